# `$(…)` that leaves its status in `$env.LAST_EXIT_CODE`. Only a file keeps the output of a command that fails.
def --env checked-output-of [body: closure] {
  let out = mktemp -t
  $env.LAST_EXIT_CODE = try { do $body $out o>> $out; 0 } catch {|e| error-status $e } | into int
  let text = open --raw $out | str join | str trim -r -c (char nl)
  rm -p $out
  $text
}
