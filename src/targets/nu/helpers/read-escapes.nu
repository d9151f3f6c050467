# The text with the escapes of `echo -e` read. `\c` ends it.
def read-escapes [] {
  let letters = {a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13, e: 27, E: 27, '\': 92}
  $in | parse -r '(?s)\\(?<octal>0[0-7]{0,3})|\\x(?<hex>[0-9a-fA-F]{1,2})|\\(?<letter>[abtnvfreEc\\])|(?<text>.[^\\]*)'
    | take until { $in.letter == 'c' }
    | each {|piece|
      if $piece.text != null { return $piece.text }
      if $piece.letter != null { return (char -i ($letters | get $piece.letter)) }
      char -i (if $piece.hex != null { $piece.hex | into int -r 16 } else { $piece.octal | into int -r 8 })
    }
    | str join
    | collect
}
