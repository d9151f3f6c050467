# Runs a function's body, and then gives each variable that it made local its outer value back.
def --env with-locals [body: closure] {
  let enclosing = $env.outer-values?
  $env.outer-values = {}
  let failure = try { do --env $body; null } catch {|e| $e } | default null
  load-env $env.outer-values
  $env.outer-values = $enclosing
  $failure.raw?
}
