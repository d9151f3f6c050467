import { spawnSync } from 'node:child_process';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { prepare, translate } from '../../src/index.js';
import { testWith } from '../support/installed.js';
import { observe } from '../support/sandbox.js';
import { scratch } from '../support/scratch.js';

const SHELLS = ['dash', 'bash', 'zsh'];

test('each shell is started with -c and kept alive', () => {
  const text = (line, shell) => prepare(line, { shell, platform: 'unix' }).text;
  assert.is(text('echo hi', 'posix'), `sh -c 'echo hi && true'`);
  assert.is(text('ls *.c', 'posix'), `sh -c 'ls *.c && true'`);
  assert.is(text('ls *.c', 'zsh'), `zsh -c 'setopt nonomatch; ls *.c && true'`);
  assert.is(text('a # b', 'bash'), `bash -c 'a && true'`);
  assert.is(text('a', 'busybox'), `busybox sh -c 'a && true'`);
  assert.is(text('-a', 'mksh'), `mksh -c ' -a && true'`);
});

const LINES = [
  'tool &',
  'fail # comment',
  'fail;',
  'fail\n# comment\n',
  'tool <<END\ntext\nEND',
  'tool <<END | fail\ntext\nEND\n',
  '! pass',
  'pass || fail',
  'f() { tool; }',
  'true() { fail; }; pass',
  'set -e; { fail; tool no; }',
  'set -o errexit; f() { fail; tool no; }; f',
  'set -e; (fail; tool no)',
  'set -e; for x in a; do fail; tool no; done',
  `set -e; eval 'fail; tool no'`,
  `trap 'tool trapped' ERR; fail`,
  'tool a\\',
];

for (const shell of SHELLS) {
  testWith(test, [shell], `&& true changes nothing of raw text in ${shell}`, () => {
    for (const line of LINES)
      assert.equal(observe(prepare(line, { shell, raw: true }).argv), observe([shell, '-c', line]), line);
  });

  testWith(test, [shell, 'bash'], `&& true changes nothing of a translation in ${shell}`, () => {
    for (const line of LINES) {
      const { argv, warnings } = prepare(line, { shell });
      if (warnings.length === 0) assert.equal(observe(argv), observe(['bash', '-c', line]), line);
    }
  });

  testWith(test, [shell], `${shell} keeps the -e of its flags`, () => {
    assert.is(observe(prepare('{ fail; pass; }', { shell: `${shell} -e` }).argv).status, 3);
  });

  testWith(test, [shell, 'sh'], `${shell} outlives a program that a signal ends`, () => {
    const [program, ...args] = prepare(`sh -c 'kill -TERM $$'`, { shell }).argv;
    assert.is(spawnSync(program, args).status, 143);
  });
}

testWith(test, ['zsh'], "&& true changes nothing of zsh's own syntax", () => {
  for (const line of [
    'tool &!',
    'tool &|',
    'for x (a b) tool $x',
    'setopt err_exit; () { fail; tool no }',
    'tool ${(U)WORD} # c',
  ])
    assert.equal(observe(prepare(line, { shell: 'zsh', raw: true }).argv), observe(['zsh', '-c', line]), line);
});

for (const shell of ['posix', 'zsh'])
  testWith(test, ['zsh'], `a pasted line for ${shell} keeps its changes and leaves no option in zsh`, () => {
    const pasted = ['true *.none', 'cd sub && x=kept && true *.none'].map((line) => translate(line, { shell }).text);
    const session = ['before=$(setopt)', ...pasted, '[[ $(setopt) == $before ]] && print ${PWD:t} $x'].join('\n');
    const { stdout } = spawnSync('zsh', ['-fs'], { input: session, cwd: scratch({ 'sub/a': '' }), encoding: 'utf8' });
    assert.is(stdout, 'sub kept\n');
  });

test.run();
