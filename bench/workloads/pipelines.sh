for ((n = 0; n < 200; n++)); do last=$(seq 3 | tail -n 1); done
echo "$last"
