# Captures a function's output, and reads from a here-string.
double() { echo $(($1 * 2)); }
for ((n = 0; n < 2000; n++)); do read -r value <<< "$(double $n)"; done
echo "$value"
