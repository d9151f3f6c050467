import { spawnSync } from 'node:child_process';
import { chmodSync, lstatSync, openSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { prepare, translate } from '../../src/index.js';
import { shellport } from '../support/cli.js';
import { testWith } from '../support/installed.js';
import { refusalOf } from '../support/refusal.js';
import { scratch } from '../support/scratch.js';

const run = (program, args, cwd) => {
  const { status, stdout } = spawnSync(program, args, { cwd, encoding: 'utf8' });
  return { status, stdout };
};

test('a form is a usage error where it has no meaning', () => {
  for (const call of [
    () => prepare('ls', { shell: 'fish', as: 'script' }),
    () => translate('ls', { shell: 'msvc', as: 'script' }),
    () => translate('ls', { shell: 'elvish', as: 'session' }),
    () => translate('ls', { shell: 'cmd', as: 'session', batchFile: true }),
  ])
    assert.is(refusalOf(call).code, 'usage');
  assert.is(shellport(['run', '--as', 'script', 'ls']).status, 125);
});

test('for cmd, a script is the batch file', () =>
  assert.equal(
    translate('tool 50%', { shell: 'cmd', as: 'script' }),
    translate('tool 50%', { shell: 'cmd', batchFile: true }),
  ));

test('the note of --idiomatic lists what the form assumes', () => {
  const tells = (as) =>
    translate('ls', { shell: 'fish', idiomatic: true, as }).notes.some(({ message }) =>
      /longer word.*tests its status/.test(message),
    );
  assert.equal(['command', 'script', 'session'].map(tells), [false, true, true]);
});

for (const shell of ['fish', 'nu', 'tcsh', 'zsh']) {
  testWith(test, ['bash', shell], `a script for ${shell} keeps the options of its #! line`, () => {
    const cwd = scratch({ 'a.sh': '#!/bin/bash -e\necho "$1"\nfalse\necho never\n' });
    assert.is(shellport(['translate', '-s', shell, '-f', 'a.sh', '-o', 'a'], { cwd }).status, 0);
    assert.equal(run('./a', ['x y'], cwd), run('./a.sh', ['x y'], cwd));
  });

  testWith(test, ['bash', shell], `a script for ${shell} passes its arguments to the fallback`, () => {
    const cwd = scratch({ 'a.sh': '#!/bin/bash\ncoproc true\nprintf "[%s]" "$@"\nexit 4\n' });
    assert.is(shellport(['translate', '-s', shell, '--fallback', '-f', 'a.sh', '-o', 'a'], { cwd }).status, 0);
    assert.equal(run('./a', ['x y', '*'], cwd), run('./a.sh', ['x y', '*'], cwd));
  });
}

test('a #! line keeps its warning where the options cannot be kept', () => {
  for (const [line, as] of [
    ['#!/bin/bash -e\nls', 'command'],
    ['#!/bin/bash -e\nls', 'session'],
    ['#!/bin/bash -l\nls', 'script'],
  ])
    assert.is(translate(line, { shell: 'fish', as }).warnings[0]?.code, 'shell-option');
});

test('in a session, the fallback warns of what a child shell loses', () => {
  const outcome = (line) => {
    const { notes, warnings } = translate(line, { shell: 'fish', as: 'session', fallback: true });
    return [notes.some(({ code }) => code === 'fallback'), warnings.map(({ code }) => code)];
  };
  assert.equal(outcome('(ulimit -n 100; tool)'), [true, []]);
  assert.equal(outcome('ulimit -n 100'), [true, ['subshell']]);
  assert.equal(outcome('source ./a.sh'), [false, ['builtin']]);
});

test('-o replaces a file through its link, and keeps who may read it', () => {
  const cwd = scratch({ real: 'old' });
  chmodSync(join(cwd, 'real'), 0o640);
  symlinkSync('real', join(cwd, 'link'));
  assert.is(shellport(['translate', '-s', 'fish', '-o', 'link', 'ls'], { cwd }).status, 0);
  assert.is(readFileSync(join(cwd, 'real'), 'utf8'), `${translate('ls', { shell: 'fish', as: 'script' }).text}\n`);
  assert.equal(
    [lstatSync(join(cwd, 'link')).isSymbolicLink(), statSync(join(cwd, 'real')).mode & 0o777, readdirSync(cwd)],
    [true, 0o750, ['link', 'real']],
  );
});

test('-o loses nothing on a refusal or a wrong call', () => {
  const cwd = scratch({ 'a.sh': 'ls', old: 'old', 'folder/file': '' });
  symlinkSync('a.sh', join(cwd, 'link'));
  const status = (...args) =>
    shellport(['translate', '-s', 'fish', ...args], { cwd, stdio: [openSync(join(cwd, 'a.sh'), 'r'), 'pipe', 'pipe'] })
      .status;
  assert.equal(
    [
      status('-o', 'old', 'ls |'),
      status('-o', 'link', '-f', 'a.sh'),
      status('-o', 'a.sh'),
      status('-o', 'folder', 'ls'),
      status('-o', 'missing/a', 'ls'),
      status('-o', 'old', '--batch', 'lines'),
    ],
    [1, 2, 2, 2, 2, 2],
  );
  assert.equal(readdirSync(cwd), ['a.sh', 'folder', 'link', 'old']);
  assert.equal(
    ['a.sh', 'old'].map((name) => readFileSync(join(cwd, name), 'utf8')),
    ['ls', 'old'],
  );
});

test('text that needs a recent shell says so, and other text does not', () => {
  for (const verb of [translate, prepare]) {
    const { requires, notes } = verb('tool "$(other)/x"', { shell: 'fish' });
    assert.equal([requires, notes.map(({ code }) => code)], [{ shell: 'fish', version: '3.4' }, ['version']]);
    assert.not('requires' in verb('tool', { shell: 'fish' }));
  }
});

test('a fallback tells which bash it needs', () => {
  const { requires, notes } = translate('coproc tool', { shell: 'fish', fallback: true });
  assert.is(requires, undefined);
  assert.ok(notes.some(({ message }) => message.includes('bash 4.0')));
});

test.run();
