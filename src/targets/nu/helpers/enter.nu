# `cd`, which would expand `~` and `...` even in a value, and pass over `missing/..`. `cd -` takes a folder as it is.
def --env enter [to: string, --quiet] {
  let path = $env.PWD | path join (if $to == '-' { $env.OLDPWD } else { $to })
  let tidy = $path | path split | reduce {|name, above| if $name == '..' { $above | path dirname | default -e $above } else { $above | path join $name } }
  do { for folder in [($path | str replace -r '(.*/\.\.)/.*' '$1') $tidy] { $env.OLDPWD = $folder; cd - } }
  $env.OLDPWD = $tidy
  cd -
  if $to == '-' and not $quiet { print $tidy }
}
