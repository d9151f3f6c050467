import { test } from 'uvu';
import { testFixtures } from '../support/differential.js';
import { testRandomLines } from '../support/random-lines.js';
import {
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
testExactLines(test, 'posix', TRAPS);
testQuoting(test, 'posix');
testProgramNames(
  test,
  'posix',
  'print whence which sleep realpath rename chdir array integer r repeat end type if time'.split(' '),
);

testTexts(test, 'posix', [
  ['ls -l | wc -l'],
  ['A=1 make && make test > log 2>&1 || echo failed'],
  ['tool "$A" $(other)'],
  ['tool {a,b}.c &> log', 'tool a.c b.c > log 2>&1'],
  ['echo "$A" b', `printf '%s\\n' "$A b"`],
  ['tool <<< "$A"', `printf '%s\\n' "$A" | tool`],
  ['[[ $A == b ]]', '[ "$A" = b ]'],
  ['f() { local a=$1; tool "$a"; }', 'f() (a=$1; tool "$a")'],
  ['ls *.c # all', `(${GUARD}; ls *.c) # all`],
  ['cd a\nls *.c', `${GUARD}\ncd a\nls *.c`],
]);

testTexts(test, 'posix', [['cat $f *.txt > $out | wc -l'], ['echo $a "$b"'], ['[ $n -gt $((m + 1)) ] && shift']], {
  idiomatic: true,
});

testWarnings(test, 'posix', [
  ['set -o pipefail; fail | pass', 'shell-option 1:1'],
  ['x=010; tool $((x + 1))', 'arithmetic 1:13'],
  ['n=100000; tool $((n * n))', 'arithmetic 1:16'],
  ['x=é; tool "${#x}"', 'variable 1:12'],
  ['tool .*', 'glob 1:6'],
  ['tool [^a].none', 'glob 1:6'],
  ['tool **/*.txt', 'glob 1:6'],
  [`x='{a,b}'; tool $x`, 'word-splitting 1:17'],
  [`x='sub a'; cd $x; tool`, 'builtin 1:15'],
  [`x='\\x41'; echo -e "$x"`, 'builtin 1:19'],
  ['tool "$(fail)" $?', 'exit-status 1:16'],
  ['A=1 B=$A tool', 'variable 1:7'],
  ['f() { tool; }; A=1 f; other "$A"', 'variable 1:16'],
  ['f() { local a=1; b=$a; }; f; tool "$b"', 'function 1:7'],
  [`eval '[[ a ]] && tool'`, 'builtin 1:1'],
]);

testRefusals(test, 'posix', [
  ['diff <(a) b', 'substitution 1:6'],
  ['tool "${A^^}"', 'variable 1:7'],
  ['tool "${@:2}"', 'variable 1:7'],
  ['tool "${A/b*/c}"', 'pattern 1:7'],
  ['[[ $A =~ b ]]', 'pattern 1:10'],
  [`read -d '' a`, 'builtin 1:1'],
  ['tool 10> a', 'redirect 1:6'],
  ['tool $((a ** b))', 'arithmetic 1:6'],
  ['shopt -s nullglob', 'builtin 1:1'],
]);

test.run();
