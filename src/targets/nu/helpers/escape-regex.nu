# A regular expression that matches just this text.
def escape-regex [] {
  str replace -ar '[\\^$.*+?()\[\]{}|]' '\$0'
}
