import { join } from 'node:path';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { prepare, quote, ShellportError, translate } from '../../src/index.js';
import { fixtures, outcomeOf } from '../support/differential.js';
import { testWith } from '../support/installed.js';
import { propertyOptions } from '../support/random-lines.js';
import { refusalOf } from '../support/refusal.js';
import { allowProgram, observe } from '../support/sandbox.js';
import { scratch } from '../support/scratch.js';
import { programsFor, SHELLS } from '../support/shells.js';
import { awkwardWord, printedBy, testQuoting, testTexts } from './sh-family.js';

const XONSH = ['xonsh', '--no-rc', '-c'];
const LOGIN_SHELLS = [...SHELLS.portable, XONSH];
const PROGRAMS = LOGIN_SHELLS.map(([program]) => program);

function assertLikeBash(line, text, shells) {
  for (const program of ['sh', 'bash']) allowProgram(program);
  const wanted = observe(['bash', '-c', line]);
  for (const shell of shells) {
    const got = observe([...shell, text]);
    // elvish reports every failure as 2.
    if (shell[0] === 'elvish' && wanted.status !== 0 && got.status === 'failed') got.status = wanted.status;
    assert.equal(got, wanted, `${shell[0]}: ${text}`);
  }
}

// The inner shell does the work, so each fixture meets two of the outer ones in turn.
for (const [index, { name, line }] of fixtures.entries())
  if (name.includes(process.env.ONLY ?? ''))
    testWith(test, programsFor('portable'), `portable runs ${name} as bash does`, () => {
      const shells = [index, index + 4].map((turn) => SHELLS.portable[turn % SHELLS.portable.length]);
      assertLikeBash(line, translate(line, { shell: 'portable' }).text, shells);
    });

testQuoting(test, 'portable', LOGIN_SHELLS, 3);

testWith(test, PROGRAMS, 'a long line is cut into words that bsd-csh can hold', () => {
  const words = ["'é-".repeat(3000), 'a'.repeat(9000)];
  const { text } = translate(['printf', '%s\\0', ...words], { shell: 'portable' });
  for (const shell of LOGIN_SHELLS) assert.equal(printedBy(shell, text), words, shell[0]);
});

testWith(test, PROGRAMS, 'variables are expanded by the inner shell alone', () => {
  const line = `WORD=inner; tool "$WORD" 'a b' A=~`;
  const { text } = translate(line, { shell: 'portable' });
  assert.is(text, `sh -c 'WORD=inner; tool "\${WORD}" "a b" A="\${HOME}"'`);
  assertLikeBash(line, text, LOGIN_SHELLS);
});

testWith(test, PROGRAMS, 'every shell reads a quoted word alike, unless it is refused', () => {
  const isQuotable = (word) => {
    try {
      return Boolean(quote(word, { shell: 'portable' }));
    } catch (error) {
      if (error instanceof ShellportError) return false;
      throw error;
    }
  };
  const listed = [
    '',
    'and',
    'not',
    'in',
    '007',
    '1kb',
    '-',
    '--',
    '-1',
    '...',
    'a=b',
    'a.',
    '.5',
    '1.',
    'true',
    'null',
    'a! b',
    '$ $(a) ${b}',
  ];
  const words = [...listed, ...fc.sample(awkwardWord, propertyOptions(600)).filter(isQuotable)];
  const probe = join(scratch({ probe: `#!/bin/sh\nprintf '%s\\0' "$@"\n` }), 'probe');
  const text = quote(['env', probe, ...words], { shell: 'portable' });
  for (const shell of LOGIN_SHELLS) assert.equal(printedBy(shell, text), words, shell[0]);
});

test('a word that no quoting fits is refused with a remedy', () => {
  for (const word of ["it's", 'a\\b', 'a\nb', 'a!b', '$HOME', '~/a', 'a'.repeat(9000)]) {
    const { code, hint } = refusalOf(() => quote(word, { shell: 'portable' }));
    assert.is(code, 'quoting');
    assert.match(hint, '--argv');
  }
});

testTexts(test, 'portable', [
  ['uptime', 'sh -c uptime'],
  ['ls *.c | wc -l', `sh -c 'ls *.c | wc -l'`],
  [`git commit -m 'fix it'`, `sh -c 'git commit -m "fix it"'`],
  ['tool {a,b} &> log', `sh -c 'tool a b > log 2>&1'`],
  ['diff <(a) <(b)', `bash -c 'diff <(a) <(b)'`],
  ['x=(a b); y=(c)', `bash -c 'x=(a b); y=(c)'`],
  ['set -o pipefail; a | b', `bash -c 'set -o pipefail; a | b'`],
]);

test('an alias starts its own program', () => {
  assert.equal(prepare('uptime', { shell: 'elvish' }).argv, ['elvish', '-c', 'sh -c uptime']);
});

/** Lines that most targets refuse or warn of: one that sh can run, and some that need bash. */
const HARD_LINES = [
  `x='*.c'; tool $x "it's" 'b!'; fail`,
  `declare -n r=x; x=(a 'b "c'); tool "\${r[@]}" '\\n' | other\neval fail`,
];

for (const target of ['posix', 'zsh', 'fish', 'csh', 'tcsh', 'nu', 'pwsh', 'none'])
  testWith(test, programsFor(target), `--fallback makes a hard line exact for ${target}`, () => {
    for (const line of HARD_LINES) {
      const { text, warnings, notes } = translate(line, { shell: target, fallback: true });
      assert.equal(warnings, []);
      assert.is(
        notes.some(({ code }) => code === 'fallback'),
        outcomeOf(line, target).outcome !== 'exact',
      );
      assertLikeBash(line, text, SHELLS[target]);
    }
  });

test('--fallback picks bash only where the line needs it', () => {
  const text = (line) => translate(line, { shell: 'fish', fallback: true }).text;
  assert.match(text(HARD_LINES[0]), /^sh -c /);
  assert.match(text(HARD_LINES[1]), /^bash -c /);
  assert.is(text('ls -l'), 'ls -l');
});

test.run();
