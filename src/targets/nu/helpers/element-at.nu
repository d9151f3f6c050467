# An element of a list, or null. A negative index counts from the end.
def element-at [index: int] {
  if $index < 0 { $in | reverse | get -o (-1 - $index) } else { $in | get -o $index }
}
