import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { drainsInput, prints } from '../../src/semantics/programs.js';
import { parse } from '../../src/syntax/parse.js';
import { runInSandbox } from '../support/sandbox.js';

const wordsOf = (line) => parse(line).body.statements[0].first.commands[0].words;

test('a program drains its input only where the real one leaves nothing for the next reader', () => {
  const draining = [
    'sort -k 2 -t x',
    'grep -A 3 -e 1',
    "sed -n -e '$p'",
    "awk -F : 'BEGIN { n = 1 } { n++ }'",
    'tr a b',
    'comm - /dev/null',
    'gzip -c',
    'paste -sd ,',
    'uniq --skip-chars 5',
  ];
  const stopping = [
    'head -n 1',
    'sed 2q',
    "awk 'NR > 1 { exit }'",
    "awk 'BEGIN { print }'",
    'cat /dev/null',
    'comm /dev/null /dev/null',
    'grep -nq 1',
  ];
  const lines = [...draining, ...stopping];
  const script = lines.map((line) => `seq 99999 | { ${line} > /dev/null; head -c 1 | wc -c; }`).join('\n');
  const left = runInSandbox(['bash', '-c', `PATH='${process.env.PATH}'\n${script}`])
    .stdout.trim()
    .split(/\s+/);
  assert.equal(
    lines.map((line) => drainsInput(wordsOf(line))),
    left.map((count) => count === '0'),
  );
});

test('a computed script, option or file is the worst case', () => {
  for (const line of ['sed "$s"', 'grep -$o x', 'grep $x', 'sort "$f"', 'unknown-tool'])
    assert.not(drainsInput(wordsOf(line)), line);
  assert.ok(drainsInput(wordsOf('grep "$x"')));
});

test("a program that prints a file's name promises no lines, unless the name is known", () => {
  for (const line of [
    'mktemp',
    'find .',
    'dirname "$0"',
    'wc -l *.c',
    'grep -l a "$f"',
    'git rev-parse --show-toplevel',
  ])
    assert.not(prints(wordsOf(line), 'one') || prints(wordsOf(line), 'filled'), line);
  for (const line of ['dirname a/b', 'wc -l', 'grep -c a "$f"', 'git rev-parse --short HEAD'])
    assert.ok(prints(wordsOf(line), 'filled'), line);
});

test('date prints one line unless its format can break it', () => {
  assert.ok(prints(wordsOf('date -d "$when" +%F'), 'one'));
  for (const line of ['date +%Y%n%Y', 'date "+$format"', 'date "$format"'])
    assert.not(prints(wordsOf(line), 'one'), line);
});

test.run();
