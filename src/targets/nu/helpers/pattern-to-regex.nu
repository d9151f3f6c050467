# A pattern of sh as a regular expression. `star` is what `*` becomes.
def pattern-to-regex [star: string = '.*'] {
  parse -r '(?s)(?<set>\[[!^]?+\]?+(?:\[:\w+:\]|\\.|[^]])*+\])|(?<any>[*?])|\\?(?<text>.)'
    | each {|piece|
      if $piece.text != null {
        $piece.text | str replace -r '[\\^$.*+?()\[\]{}|]' '\$0'
      } else if $piece.any != null {
        if $piece.any == '*' { $star } else { '.' }
      } else {
        let members = $piece.set | str replace -r '^.[!^]?' '' | str replace -r '.$' ''
          | str replace -ar '(\[:\w+:\])|\\([\w\s<>])|(\\.)' '$1$2$3'
          | str replace -ar '(?<!\\)(?:[&~^]|\[(?!:)|(?<!:)\])' '\$0'
        [(if $piece.set =~ '^.[!^]' { '[^' } else { '[' }) $members ']'] | str join
      }
    }
    | str join
    | collect
}
