# `$(…)` for several commands, whose output only a file can gather.
def output-of [body: closure] {
  let out = mktemp -t
  try { do $body $out o>> $out }
  let text = open --raw $out | str join | str trim -r -c (char nl)
  rm -p $out
  $text
}
