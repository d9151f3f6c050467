import { spawnSync } from 'node:child_process';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { translate } from '../../src/index.js';
import { testFixtures } from '../support/differential.js';
import { testWith } from '../support/installed.js';
import { testRandomLines } from '../support/random-lines.js';
import { placeOf } from '../support/refusal.js';
import {
  linesOf,
  printedBy,
  TRAPS,
  testExactLines,
  testProgramNames,
  testQuoting,
  testRefusals,
  testTexts,
  testWarnings,
} from './sh-family.js';

const GUARD = '[ -z "${ZSH_VERSION-}" ] || emulate sh';

testFixtures(test, 'posix');
testRandomLines(test, 'posix', 25);
testExactLines(test, 'posix', [
  ...TRAPS,
  ...linesOf`
set -eu; a=(); pass && a+=(-v '' "$TWO" *.c); tool "#{a[@]}" #{#a[@]} "#{a[2]}" "#{a[9]-u}"; other "#{a[@]:1}"
f() { local n=$1; local a=("$@" z); tool "$n" "#{a[@]}"; }; set -- q; f a b; tool "$@"
f() { tool "#{@:2}"; for x in "#{@:3}"; do y=$x; done; tool "$y"; }; f; f a b 'c d'
[[ $MULTI =~ ^first$ ]] || tool a; [[ $MULTI =~ t.s && ! a.b =~ a\.c && '' =~ ^$ ]] && tool b; r='^[0-9]{1}$'; [[ $NUM =~ $r ]] && tool c
set -e ⏎ x=abC i=1 ⏎ tool "#{x^^}" "#{x^}" "#{x:i}" "#{x:i:1}" "#{x:1:-1}" "#{x:0:1}" "#{x:i-9}" ⏎ if [[ ! $x =~ z ]]; then tool; fi ⏎ [[ ! $x =~ b ]] ⏎ tool no
x=abcabc y=b e=; tool "#{x/b*/X}" "#{x//$y/X}" "#{x//"$y"?/}" "#{x/#a*b/X}" "#{x/%c*/X}" "#{x//$e/X}" "#{x//*/X}"
echo $ODD; echo -n $TWO; A=$(tool) echo $TWO; echo #{x:=1} $TWO; tool $x; IFS=; echo $TWO *.c
`,
]);
testQuoting(test, 'posix');
testProgramNames(
  test,
  'posix',
  'print whence which sleep realpath rename chdir array integer r repeat end type if time'.split(' '),
);

testWith(test, ['dash'], 'dash fails at a value of `-` where there is no previous directory', () => {
  const { text } = translate('d=$(echo -); cd "$d" || printf "%s\\0" failed', { shell: 'dash' });
  assert.equal(printedBy(['dash', '-c'], text), ['failed']);
});

testTexts(test, 'posix', [
  ['tool | read v'],
  ['ls -l | wc -l'],
  ['A=1 make && make test > log 2>&1 || echo failed'],
  ['tool "$A" $(other)'],
  ['tool {a,b}.c &> log', 'tool a.c b.c > log 2>&1'],
  ['echo "$A" b', `printf '%s\\n' "$A b"`],
  ['tool <<< "$A"', `printf '%s\\n' "$A" | tool`],
  ['[[ $A == b ]]', '[ "$A" = b ]'],
  ['f() { local a=$1; tool "$a"; }', 'f() (a=$1; tool "$a")'],
  ['a=(x); a+=(y); tool "${a[@]}"', 'set -- x; set -- "$@" y; tool "$@"'],
  ['ls *.c # all', `(${GUARD}; ls *.c) # all`],
  ['cd a\nls *.c', `${GUARD}\ncd a\nls *.c`],
]);

testTexts(test, 'posix', [['cat $f *.txt > $out | wc -l'], ['echo $a "$b"'], ['[ $n -gt $((m + 1)) ] && shift']], {
  idiomatic: true,
});

testWarnings(test, 'posix', [
  ['set -o pipefail; fail | pass', 'shell-option 1:18'],
  ['x=010; tool $((x + 1))', 'arithmetic 1:13'],
  ['n=100000; tool $((n * n))', 'arithmetic 1:16'],
  ['x=é; tool "${#x}"', 'variable 1:12'],
  ['tool ~nobody-here/x', 'tilde 1:6'],
  ['tool .*', 'glob 1:6'],
  ['tool [^a]*.none', 'glob 1:6'],
  ['for ((i = 0; i < 2; i++)); do tool $?; fail; done', 'exit-status 1:1'],
  ['f() { tool $?; }; f "$(fail)"', 'exit-status 1:19'],
  ['V=é; tool "${#V}"', 'variable 1:12'],
  ['tool **/*.txt', 'glob 1:6'],
  [`x='{a,b}'; tool $x`, 'word-splitting 1:17'],
  [`x='sub a'; cd $x; tool`, 'builtin 1:15'],
  [`for x in '\\x41' b; do echo -e "$x"; done`, 'builtin 1:31'],
  ['tool "$(fail)" $?', 'exit-status 1:16'],
  ['A=1 B=$A tool', 'variable 1:7'],
  ['f() { tool; }; A=1 f; other "$A"', 'variable 1:16'],
  ['f() { local a=1; b=$a; }; f; tool "$b" "$a"', 'function 1:7'],
  ['shopt -s nullglob; tool *.none', 'glob 1:25'],
  [`eval "$(echo '[[ a ]] && tool')"`, 'builtin 1:1'],
  ['[[ é == [[:alpha:]] ]]', 'variable 1:9'],
  ['x=éa; tool "${x#?}"', 'variable 1:17'],
  ['set -- a b; IFS=,; x="$@"; tool "$x"', 'variable 1:23'],
  [`read x <<< 'a \\b'; tool "$x"`, 'builtin 1:1'],
  ['IFS=, read -r a b <<< x,y,; tool "$b"', 'word-splitting 1:1'],
  [`trap 'tool' ERR; fail`, 'builtin 1:1'],
  ['tool >&$WORD', 'redirect 1:6'],
]);

testRefusals(test, 'posix', [
  ['tool "$1" "${@:2}"', 'variable 1:12'],
  ['a=(x); b=(y)', 'not-supported 1:1'],
  ['a=(x); tool "$1"', 'not-supported 1:1'],
  ['a=(x); f() { tool "${a[@]}"; }', 'not-supported 1:1'],
  ['[[ a == +(a) ]]', 'not-supported 1:1'],
  [`read -d '' a`, 'builtin 1:1'],
  ['tool 10> a', 'redirect 1:6'],
  ['tool $((a ** b))', 'arithmetic 1:6'],
]);

testWith(test, ['dash'], 'a program reads `<(…)` from a named pipe, with a warning', () => {
  const { text, warnings } = translate('cat <(echo a) <(echo b)', { shell: 'dash' });
  assert.equal(warnings.map(placeOf), ['substitution 1:5', 'substitution 1:15']);
  assert.is(spawnSync('dash', ['-c', text], { encoding: 'utf8' }).stdout, 'a\nb\n');
});

test.run();
