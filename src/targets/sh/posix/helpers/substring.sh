substring() (
  # Takes a text, an offset and perhaps a length. A negative number counts from the end.
  text=$1 index=0
  start=$(($2 < 0 ? ${#1} + $2 : $2))
  end=$((${3:-0} < 0 ? ${#1} + ${3:-0} : start + ${3:-${#1}}))
  while [ "$start" -ge 0 ] && [ -n "$text" ] && [ "$index" -lt "$end" ]; do
    rest=${text#?}
    [ "$index" -lt "$start" ] || printf %s "${text%"$rest"}"
    text=$rest index=$((index + 1))
  done
)
