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

testFixtures(test, 'zsh');
testRandomLines(test, 'zsh', 80);
testExactLines(test, 'zsh', [
  ...TRAPS,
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
  ['x=.; [[ a =~ "$x" ]]', 'pattern 1:15'],
  ['IFS=:; x=a:; tool $x', 'word-splitting 1:19'],
  ['tool "$HOST"', 'variable 1:7'],
  ['umask', 'builtin 1:1'],
]);

testRefusals(test, 'zsh', [
  ['read -a words', 'builtin 1:6'],
  ['mapfile lines', 'builtin 1:1'],
  ['tool 10> a', 'redirect 1:6'],
  ['[[ -o errexit ]]', 'builtin 1:7'],
]);

test.run();
