# A path that nu opens as it is. nu would expand `~` and `...` even in a value.
def as-path [name] {
  let path = $env.PWD | path join $name
  if '/...' not-in $path { return $path }
  let link = mktemp -t
  ^ln -sfn $path $link
  $link
}
