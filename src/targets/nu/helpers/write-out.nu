# Writes where a program's output would go. `print` ignores the redirects around it.
def write-out [...texts: string] {
  $texts | str join | ^$nu.current-exe -n --stdin -c 'print -rn $in'
}
