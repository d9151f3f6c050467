# Runs the closure in `$env.on-exit`, at most once, and exits.
def --env exit-after-trap [status: int] {
  let handler = $env.on-exit? | default { {|| } }
  $env.on-exit = null
  $env.LAST_EXIT_CODE = $status
  do --env $handler
  exit $status
}
