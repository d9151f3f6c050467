# Runs `body` with a temporary file for the output of each closure.
def --env with-files [producers: list<closure>, body: closure] {
  let files = $producers | each { mktemp --tmpdir }
  for pair in ($producers | zip $files) { try { do $pair.0 | save -rf $pair.1 } }
  let failure = try { do --env $body $files; null } catch {|e| $e } | default null
  rm --permanent --force ...$files
  $failure.raw?
}
