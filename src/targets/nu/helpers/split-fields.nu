# The words that sh makes of an unquoted value.
def split-fields [] {
  default '' | collect | split row -r '[ \t\n]+' | compact -e
}
