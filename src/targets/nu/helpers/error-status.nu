# The status that sh would have for an error: a program's, the one in its message, or 1. A signal's is negative in nu.
def error-status [e] {
  $e.exit_code? | default (try { $e.msg | into int } | default 1) | if $in < 0 { 128 - $in } else { $in }
}
