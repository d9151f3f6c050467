import { spawnSync } from 'node:child_process';
import { chmodSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { translate } from '../../src/index.js';
import { testWith } from '../support/installed.js';
import { observe } from '../support/sandbox.js';
import { scratch } from '../support/scratch.js';
import { linesOf } from './sh-family.js';

const SCRIPT = `#!/bin/bash
# Greets.
set -e

name() { echo "\${0##*/}"; }
trap 'echo bye' EXIT

while getopts n: option; do
  echo "$option" $OPTARG # each
done
shift $((OPTIND - 1))
if [[ $1 =~ ^[a-z]+$ ]]; then name; fi
echo "$@"
`;

for (const [target, interpreter] of [
  ['bash', '#!/usr/bin/env bash'],
  ['zsh', '#!/usr/bin/env zsh'],
  ['posix', '#!/bin/sh'],
])
  testWith(
    test,
    ['bash', 'zsh'],
    `a ${target} script runs by its #! line, with its arguments, comments and blank lines`,
    () => {
      const { text, warnings } = translate(SCRIPT, { shell: target, as: 'script' });
      assert.equal(warnings, []);
      assert.is(text.split('\n')[0], interpreter);
      assert.match(text, '# Greets.\nset -e\n\nname() {\n');
      assert.match(text, ' # each\n');
      const run = (script) => {
        const file = join(scratch({ greet: script }), 'greet');
        chmodSync(file, 0o755);
        const { stdout, status } = spawnSync(file, ['-n', 'a  b', 'one', 'c d'], { encoding: 'utf8' });
        return { stdout, status };
      };
      assert.equal(run(SCRIPT), { stdout: 'n a b\ngreet\none c d\nbye\n', status: 0 });
      assert.equal(run(text), run(SCRIPT));
    },
  );

const SESSION = linesOf`
status=1 # a comment
x='a b'; tool $x *.none $status
f() { tool $x *.none; } ⏎ # between ⏎ A=2
export A
f
fail
tool $? $x
set -e; fail; tool no
echo $x #{y:=1}; [[ $x =~ ^a ]] && tool "$y"
tool "$status"
`;

/** What tells the options and the functions of a shell. */
const STATE = { zsh: 'setopt; print -l ${(k)functions}', posix: 'set +o; command -v print_words matches' };

for (const [target, shell] of [
  ['zsh', ['zsh', '-fc']],
  ['posix', ['zsh', '-fc']],
  ['posix', ['dash', '-c']],
])
  testWith(test, ['bash', shell[0]], `${target} lines share a running ${shell[0]}, and leave it as it was`, () => {
    const lines = SESSION.map((line) => translate(line, { shell: target, as: 'session' }));
    assert.equal(
      lines.flatMap(({ warnings }) => warnings),
      [],
    );
    const texts = lines.map(({ text }) => text).join('\n');
    const original = SESSION.map((line) => (line.startsWith('set -e') ? `(${line})` : line)).join('\n');
    assert.equal(observe([...shell, texts]), observe(['bash', '-c', original]));
    const state = (before) => observe([...shell, `{\n${before}\n} > /dev/null\n${STATE[target]}`]).stdout;
    assert.is(state(texts), state('f() { :; }'));
  });

test('a session is warned that `set -e` closes it, where a subshell would lose its changes', () => {
  for (const shell of ['bash', 'zsh', 'posix'])
    assert.match(translate('set -e; cd sub', { shell, as: 'session' }).warnings[0].message, 'closes the running shell');
});

testWith(test, ['zsh', 'dash'], 'an EXIT trap runs when a signal ends the shell', () => {
  for (const [target, shell] of [
    ['zsh', 'zsh'],
    ['posix', 'dash'],
  ]) {
    const { text } = translate(`trap 'echo bye' EXIT; kill $$; echo no`, { shell: target });
    const { stdout, status } = observe([shell, '-c', text]);
    assert.equal({ stdout, status }, { stdout: 'bye\n', status: 143 });
  }
});

test.run();
