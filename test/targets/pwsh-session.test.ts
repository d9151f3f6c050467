import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { translate } from '../../src/index.js';
import { BIN } from '../support/cli.js';
import { testWith } from '../support/installed.js';
import { differencesInOneStart } from '../support/pwsh-batch.js';
import { placeOf } from '../support/refusal.js';
import { allowProgram, observe } from '../support/sandbox.js';
import { scratch } from '../support/scratch.js';
import { programsFor, SHELLS } from '../support/shells.js';

const PWSH = { shell: 'pwsh', platform: 'unix' };
const testInPwsh = (name, body) => testWith(test, programsFor('pwsh'), name, body);
const pasted = (line) => translate(line, { ...PWSH, as: 'session' }).text;

testInPwsh('lines that are translated one by one share a shell as they share bash', () => {
  allowProgram('tr');
  const sessions = [
    ['DIR=/srv', 'tool "$DIR/out"', 'export MODE=dev', 'MODE=prod', 'other', 'A=abc', 'tool', 'export A', 'tool'],
    ['WORD=two', 'tool "$WORD"', 'x=1', 'unset x WORD', 'tool "${x-none}" "${WORD-none}"', 'n=1', 'n=$n$n', 'tool $n'],
    ['fail', 'echo $?', 'echo $?', 'fail', 'x=1', 'echo $?', '[[ a == b ]]', 'echo $?', 'fail; tool *.c', 'echo $?'],
    ['f() { tool "$@" *.c; fail; }', 'f -x 010 $TWO', 'echo $?', 'f && other', 'f || other', 'gc() { tool gc; }', 'gc'],
    ['up() { tr a-z "$1"; }', 'echo abc | up A-Z', 'up A-Z < a.txt'],
    [
      "alias t='tool -l'",
      't x',
      'a=(x "y z")',
      'a+=(w)',
      'tool "${a[@]}"',
      'cd sub',
      'tool',
      'cd - > /dev/null',
      'tool',
    ],
  ];
  const cases = sessions.map((lines) => ({
    line: ['shopt -s expand_aliases', ...lines].join('\n'),
    text: lines.map(pasted).join('\n'),
  }));
  assert.equal(differencesInOneStart(cases), []);
});

test('a pipe that may not reach the commands of a function has a warning', () => {
  for (const [line, places] of [
    ['f() { echo a; sort; }', ['function 1:15']],
    ['f() { while read x; do :; done; }', ['function 1:13']],
    ['echo a | f', ['function 1:10']],
    ['f <<< a', ['function 1:1']],
    ['f() { mkdir a; ls | sort; }; echo a | sort; echo a | command g', []],
  ])
    assert.equal(translate(line, { ...PWSH, as: 'session' }).warnings.map(placeOf), places, line);
});

testInPwsh('a failure ends only its line, and nothing of the translation stays', () => {
  const lines = [
    'set -e; fail; tool',
    'tool "${UNSET:?}"; tool',
    'tool $((1 / 0))',
    'return 4; tool',
    'f() { other *.c; }',
    'other *.c; (x=1; cd sub)',
    'f',
  ];
  const names = '(Get-ChildItem function:, variable:, alias:).Name';
  const leftovers = `${names} | Where-Object { $_ -notin $before }`;
  const session = [`$LASTEXITCODE = $before = 0; $before = ${names}`, ...lines.map(pasted), leftovers].join('\n');
  assert.is(observe([...SHELLS.pwsh[0], session]).stdout, 'fail-out\nother-out\nother-out\nf\n');
});

testInPwsh('`source` and a computed `eval` bring variables and the directory back', () => {
  for (const name of ['bash', 'node']) allowProgram(name);
  const bin = scratch({ settings: 'export MODE=$given; kept="a $1"; cd sub; false' });
  symlinkSync(BIN, join(bin, 'shellport'));
  const line = `PATH=$PATH:${bin}; given=x; . ${bin}/settings 'b c' || tool "$kept"; eval "$(echo export A=1)" && other`;
  const { text, warnings } = translate(line, PWSH);
  assert.match(warnings[0].message, /shellport env/);
  assert.equal(differencesInOneStart([{ line, text }]), []);
});

test.run();
