# The words that sh makes of an unquoted value.
def split-fields [] {
  default '' | str join | collect | split row -r '[ \t\n]' | compact -e
}
