# The `test` of sh, for a system that has no such program.
def sh-test [...words: string] {
  let count = $words | length
  let joint = [-o -a] | where $it in ($words | skip 1 | drop) | get -o 0
  if $count < 2 { return ($words.0? | is-not-empty) }
  if $joint != null and not ($count == 3 and $words.1 != $joint) {
    let results = $words | split list $joint | each {|part| sh-test ...$part }
    return (if $joint == '-o' { true in $results } else { false not-in $results })
  }
  match $words {
    [$a '=' $b] | [$a '==' $b] => ($a == $b)
    [$a '!=' $b] => ($a != $b)
    ['!' ..$rest] => (not (sh-test ...$rest))
    ['(' $a ')'] => ($a != '')
    ['-n' $a] => ($a != '')
    ['-z' $a] => ($a == '')
    ['-L' $path] | ['-h' $path] => ((try { $path | path type } | default '') == 'symlink')
    [$operator $path] if $operator in [-a -e -f -d -s -r -w -x] => {
      let file = try { ls -Dl ($path | default -e null | path expand -s) | get 0 } | default null
      $file != null and (match $operator {
        '-f' => ($file.type == 'file')
        '-d' => ($file.type == 'dir')
        '-s' => ($file.type == 'dir' or $file.size > 0b)
        '-w' => (not $file.readonly)
        '-x' => ($file.type == 'dir' or ($file.mode? | default '') =~ 'x' or $file.name =~ '(?i)\.(exe|com|bat|cmd)$')
        _ => true
      })
    }
    [$a $operator $b] if $operator in [-eq -ne -lt -le -gt -ge] and ([$a $b] | all { $in =~ '^\s*[-+]?\d+\s*$' }) => {
      let sign = ($a | str trim | into int) - ($b | str trim | into int)
      $operator in (if $sign < 0 { [-ne -lt -le] } else if $sign > 0 { [-ne -gt -ge] } else { [-eq -le -ge] })
    }
    _ => (print -e $"test: cannot read ($words | to nuon)"; false)
  }
}
