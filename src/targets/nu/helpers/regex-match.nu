# Does the text match? The match and its groups go to `$env.BASH_REMATCH`.
def --env regex-match [text: string, regex: string] {
  let groups = $text | parse -r (['(' $regex ')'] | str join) | get -o 0
  $env.BASH_REMATCH = $groups | default {} | values | each { default '' }
  $groups != null
}
