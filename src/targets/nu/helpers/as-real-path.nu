# The same for a path that may hold `link/..`, which nu would cut out as text.
def as-real-path [name] {
  as-path $name | if $in =~ '\.\./.' { $in | path parse -e '' | update parent { path expand -s } | path join } else { $in }
}
