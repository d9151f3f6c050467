for ((n = 0; n < 300; n++)); do sleep 0; done
