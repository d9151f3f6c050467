# A program's output as `$(…)` gives it, even if the program fails.
def as-text [] {
  str join | str trim -r -c (char nl)
}
