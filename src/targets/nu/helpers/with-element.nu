# The list with one element set. Null stands in each gap before it.
def with-element [index: int, value: string] {
  let list = $in
  let count = $list | length
  let at = if $index < 0 { $count + $index } else { $index }
  if $at < $count { return ($list | update $at $value) }
  $list | append ($count..<$at | each -k { null }) | append $value
}
