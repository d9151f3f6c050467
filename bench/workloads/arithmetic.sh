# The longest Collatz chain below 2,000.
best=0
for ((start = 1; start < 2000; start++)); do
  for ((n = start, steps = 0; n != 1; steps++)); do
    n=$((n % 2 ? 3 * n + 1 : n / 2))
  done
  ((steps > best)) && best=$steps
done
echo "$best"
