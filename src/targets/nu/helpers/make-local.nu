# Keeps a variable's value for `with-locals` to put back.
def --env make-local [name: string] {
  if $name not-in $env.outer-values {
    $env.outer-values = $env.outer-values | insert $name ($env | get -o $name)
  }
}
