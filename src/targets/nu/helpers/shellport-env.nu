# Has bash run a command, and takes over the variables and the directory that it leaves.
def --env shellport-env [...operands: string] {
  let file = mktemp --tmpdir
  let failure = try { ^shellport env -s nu --json -o $file ...$operands; null } catch {|e| $e } | default null
  let changes = open --raw $file | from json
  rm --permanent $file
  if $changes != null {
    for name in $changes.unset { load-env {($name): null} }
    load-env $changes.exported
    for name in ($changes.assigned | columns) { load-env {($name): [($changes.assigned | get $name)]} }
    if ($env.PATH? | describe) == 'string' { $env.PATH = $env.PATH | split row (char esep) }
    if $changes.directory != null { cd $changes.directory }
  }
  $failure.raw?
}
