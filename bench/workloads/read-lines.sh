# Turns the fields of each line round.
seq -f '%g,some text' 100000 | while IFS=, read -r number text; do
  echo "$text: $number"
done | tail -n 1
