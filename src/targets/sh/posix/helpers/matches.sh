matches() {
  # grep reads line by line, so line breaks become form feeds.
  { printf %s "$1" | command -p tr '\n' '\f'; printf '\n'; } | command -p grep -Eq -e "$2"
}
