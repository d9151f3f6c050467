# The list with a gap in place of one element. A gap at the end is dropped.
def without-element [index: int] {
  let list = $in
  let at = if $index < 0 { ($list | length) + $index } else { $index }
  $list | enumerate | each -k { if $in.index != $at { $in.item } } | reverse | skip while { $in == null } | reverse
}
