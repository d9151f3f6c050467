import { test } from 'uvu';
import { testFixtures } from '../support/differential.js';
import { testRandomLines } from '../support/random-lines.js';
import {
  linesOf,
  TRAPS,
  testExactLines,
  testProgramNames,
  testQuoting,
  testRefusals,
  testTexts,
  testWarnings,
} from './sh-family.js';

testFixtures(test, 'zsh');
testRandomLines(test, 'zsh', 80);
testExactLines(test, 'zsh', [
  ...TRAPS,
  'd=$(/bin/echo -); cd "$d" || other; cd sub; cd "$d"; tool',
  `set -e; trap 'tool; fail; other' EXIT; exit 0`,
  'set -e; f() { fail && tool; }; trap f EXIT; exit 0',
  `set -e; trap 'set +e; fail; tool' EXIT; exit 4`,
  'tool "${WORD/$EMPTY/}"',
  ...linesOf`
a=(x '' 'b c'); a+=(*.c); tool "#{a[@]}" #{a[@]} "#{a[*]}" #{#a[@]} "#{a[-1]}" "$a" "x#{a[@]}y" "#{a[9]-u}" "#{!a[*]}"
a=(x y z); for i in "#{!a[@]}"; do a[i]=$i#{a[i]}; done; b=(); tool "#{a[@]}" "#{!b[@]}" "k#{!b[@]}"; unset 'a[-1]'; tool "#{a[@]}"
a=(x y z); for ((i = 2; i >= -3; i -= 2)); do tool "#{a[i]}"; done; j=0; tool "#{a[j++]}" "#{a[#{#a[@]}-1]}" "#{a[$(echo -1)]}" $((a[5] + 1))
set -u; f() { tool "#{a[@]}" "#{a[*]}" #{a[@]} "#{a[@]+"#{a[@]}"}" "#{a[@]-}" "#{a[@]/#/-I}"; }; f; a=(); f; a=(''); f; a=('x y' z); f
f() { tool "#{a[@]:-d}" "#{a[*]:-d}" #{a[@]:-d} #{a[@]:+s} "#{a[*]+s}"; }; f; a=(''); f; a=('' ''); f; a=(x 'y z'); f
a=(ax bx); IFS=,; tool "#{a[*]%x}" "#{a[*]^^}" "#{a[@]:1}" "#{a[@]: -5}"; set -- a b; x="$@" y="#{a[@]}"; tool "$x" "$y" "#{*%a}"
f() { local a; a+=(1); local -A m=([k]=v); m[j]=w; tool "#{a[@]}" "#{m[k]}#{m[j]}" #{#m[@]}; }; f; f; tool "#{a[@]}" "#{WORD[0]}" #{#WORD[@]}
declare -A m=([a]=1 ['b c']=2); m[$ODD]=3; m["q]"]=4; ((m[$ODD]++)); tool "#{m[$ODD]}" "#{m[b c]}" "#{m["q]"]}"; unset 'm[a]' 'm[$ODD]'; [[ -v m[a] ]] || tool #{#m[@]}
IFS=, read -ra a <<< 'x,,y,'; tool "#{a[@]}"; read -a a < /dev/null; tool $? #{#a[@]}; for l in x,y, x,y,, x,,; do IFS=, read -r b c <<< "$l"; tool "$c"; done
mapfile -t a < <(printf 'a\n\nb c'); readarray b < a.txt; mapfile -t c < /dev/null; tool "#{a[@]}" "#{b[@]}" #{#c[@]}
fail | pass; tool "#{PIPESTATUS[@]}"; fail | pass; if [ "#{PIPESTATUS[0]}" = 3 ]; then tool; fi
[[ v1.2 =~ ^v(.)\.(.)(x)?$ ]] && tool "#{BASH_REMATCH[@]}"; [[ x =~ (b) ]]; tool $? "#{BASH_REMATCH[@]}"
tool " #{none[@]/%/x}"
tool #{!UNSET}
match=kept; [[ ab =~ (a) ]]; tool $match; for n in WORD TWO; do tool "#{!n}" #{!n} "#{!n^^}" "#{!n#o}"; done; x="it's"; my_a=1; tool "#{x@Q}" "#{!my_@}"
exec {fd}> log; tool >&$fd; exec {fd}>&-; for x in a b c; do case $x in a) tool 1 ;& b) tool 2 ;;& [ab]) tool 3 ;; esac; done
shopt -s nullglob dotglob globstar lastpipe; tool * *.none **/*.txt; words | read x; shopt -u nullglob; tool *.none "$x"
set -e; shopt -s failglob inherit_errexit; x=$(fail; tool) || other; tool *.none; other
shopt -s extglob ⏎ tool *.@(c|h) !(*.txt) +(a).txt "#{WORD##+(o|n)}"; g='@(a|o)*'; [[ $WORD == $g && '' == @() ]] && tool
f() { local x; tool "#{x-unset}"; }; x=1; f; x=-e; echo $x 'a\tb'; tool {01..003}; other < <(< a.txt)
trap 'tool $?' ERR; fail; fail || pass; other
`,
  'tool **/*.txt **/*.none ~/**/d.* $path',
  'x=010; i=2; tool $((x + 1)) ${TWO:i} ${TWO:$i:i+1} ${TWO:i-99} "${TWO^}" ${TWO^^}',
  `tool "\${ODD//\\\\/x}" "\${ODD//\\"/\\'}" "\${MULTI//$'\\n'/ }"`,
  '[[ a.b =~ ^(a|x)"."b$ && ! axb =~ a\\.b ]] && tool',
  'set -- a b c; tool "${@:2}" "${@: -1}" "${@: -5}" "${@%a}"',
  `printf 'a\\0b\\0' | while IFS= read -r -d '' x; do tool "$x" < /dev/null; done`,
]);
testQuoting(test, 'zsh');
testProgramNames(
  test,
  'zsh',
  'print where which log limit r repeat foreach end noglob nocorrect integer run-help type if'.split(' '),
);

testTexts(test, 'zsh', [
  ['ls -l | wc -l'],
  ['[[ -n $A ]] && cp a.{c,h} "$B" &> log'],
  [`tool $'a\\nb'`],
  ['tool $A "$A:h"', 'tool ${=A} "${A}:h"'],
  ['a=(x y); tool "${a[0]}" "${a[@]}"', 'a=(x y); tool "${a[1]}" "${a[@]}"'],
  [
    'a=(x); for i in 0; do tool "${a[i]}" "${a[N]}"; done',
    `emulate zsh -o octalzeroes -c 'a=(x); for i in 0; do tool "\${a[i + 1]}" "\${a[N + (N >= 0)]}"; done'`,
  ],
  ['echo "$A"', 'print -r -- "$A"'],
  ['status=1; tool $status', 'status_=1; tool $status_'],
  ['ls *.c', '(setopt nonomatch; ls *.c)'],
  ['cd a && ls *.c', `emulate zsh -o nonomatch -c 'cd a && ls *.c'`],
  ['cd a\nls *.c', 'setopt nonomatch\ncd a\nls *.c'],
]);

testTexts(test, 'zsh', [['cat $f *.txt | wc -l > $out'], ['echo $a $((n + 1))']], { idiomatic: true });

testWarnings(test, 'zsh', [
  ['[[ a.txt -nt none ]]', 'builtin 1:14'],
  ['tool "${WORD//$EMPTY/-}"', 'pattern 1:7'],
  ['x=.; [[ a =~ ^"$x" ]]', 'pattern 1:16'],
  ['a=(x); a[3]=y; tool "${a[@]}"', 'variable 1:8'],
  [`a=(x y z); unset 'a[0]'; tool "\${a[1]}"`, 'variable 1:18'],
  ['declare -A m=([a]=1 [b]=2 [c]=3); tool "${!m[@]}"', 'variable 1:41'],
  ['fail | pass; x=1; tool "${PIPESTATUS[0]}"', 'exit-status 1:25'],
  [`a=(x y); for n in 'a[1]' a; do tool "\${!n}"; done`, 'variable 1:38'],
  [`trap 'tool' ERR; f() { fail; pass; }; f`, 'builtin 1:1'],
  [`set -e; pass && set -u; trap 'tool' EXIT; other "$UNSET"`, 'builtin 1:50'],
  ['tool $((4 ** (NUM - 100)))', 'arithmetic 1:1'],
  ['n=62#Zz; tool $((n))', 'arithmetic 1:15'],
  ['r=$(/bin/echo "<&>"); tool "${WORD/n/$r}"', 'pattern 1:38'],
  [`set -e; f() { fail; }; trap 'tool; f' EXIT; exit 0`, 'exit-status 1:24'],
  [`die() { exit 5; }; trap 'die; tool' EXIT`, 'control-flow 1:20'],
  ['select x in a; do :; done', 'not-supported 1:1'],
  [`x='\\a'; [[ a == $x ]]`, 'pattern 1:17'],
  [`read -d , x <<< 'a\\,b,'; tool "$x"`, 'builtin 1:1'],
  [`read -n 3 x <<< a; tool "$x"`, 'builtin 1:6'],
  ['f() { unset x; tool "$x"; }; x=1; x=2 f', 'variable 1:35'],
  ['test -o errexit; tool $?', 'builtin 1:6'],
  ['[ -a -a -a -a -a ]', 'builtin 1:3'],
  ['c=print; $c a', 'program-name 1:10'],
  ['kill -0 $$ 99999999 && tool', 'exit-status 1:1'],
  ['fail && shopt -s globstar; tool **/*.txt', 'shell-option 1:28'],
  ['IFS=:; x=a:; tool $x', 'word-splitting 1:19'],
  ['tool "$HOST"', 'variable 1:7'],
  ['x=1.5; tool $((x + 1))', 'arithmetic 1:13'],
  [`r='&'; tool "\${WORD/n/$r}"`, 'pattern 1:23'],
  [`IFS=', ' read a b <<< x,y,; tool "$b"`, 'word-splitting 1:1'],
  ['umask', 'builtin 1:1'],
  ['echo a >&- 2>&- || tool', 'redirect 1:8'],
  ['tool ${!UNSET}\nother', 'variable 1:6'],
  ['set -- a b; IFS=; x=$(echo $*); tool "$x"', 'word-splitting 1:28'],
]);

testRefusals(test, 'zsh', [
  ['shopt -s nocasematch', 'shell-option 1:1'],
  ['tool "${A@P}"', 'not-supported 1:7'],
  ['{ tool; } {fd}> a', 'redirect 1:11'],
  ['tool 10> a', 'redirect 1:6'],
  ['[[ -o errexit ]]', 'builtin 1:7'],
]);

test.run();
