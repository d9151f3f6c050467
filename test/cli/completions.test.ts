import { spawnSync } from 'node:child_process';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { shellport } from '../support/cli.js';
import { testWith } from '../support/installed.js';
import { scratch, writeFiles } from '../support/scratch.js';

const CASES = [
  ['shellport tra', 'translate'],
  ['shellport translate --idi', '--idiomatic'],
  ['shellport run --ignore-s', '--ignore-status'],
  ['shellport --oute', '--outer'],
  ['shellport translate --shell fi', 'fish'],
  ['shellport quote --batch js', 'json'],
  ['shellport completions pw', 'pwsh'],
  ['shellport exe', 'exec'],
  ['shellport env --js', '--json'],
  ['shellport init tc', 'tcsh'],
  ['shellport translate --as ses', 'session'],
];
const LINES = CASES.map(([line]) => line);

function run(cwd, program, ...args) {
  const env = { ...process.env, HOME: cwd, XDG_CONFIG_HOME: cwd, PATH: `${cwd}:${process.env.PATH}`, TERM: 'dumb' };
  return spawnSync(program, args, { cwd, env, encoding: 'utf8', timeout: 60_000 }).stdout;
}

/** zsh completes only in its line editor, so each line is typed into one, with a tab, and then run. */
const ZSH_DRIVER = String.raw`zmodload zsh/zpty
zpty shell zsh -f
zpty -w shell 'autoload compinit; compinit -uD; source ./script; shellport() { print "<""<$@[-1]>"">" }'
for line; do
  zpty -w shell "$line"$'\t'
  zpty -r shell reply '*<<*>>*'
  print -r -- ${'${${reply##*<}%%>*}'}
done`;

/** Each returns one line of candidates for each case. */
const ASK = {
  bash: (cwd) =>
    run(
      cwd,
      'bash',
      '-c',
      '. ./script; for line; do COMP_WORDS=($line); COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _shellport; echo "${COMPREPLY[@]}"; done',
      '-',
      ...LINES,
    ),
  zsh: (cwd) => run(cwd, 'zsh', '-fc', ZSH_DRIVER, '-', ...LINES),
  fish: (cwd) =>
    run(
      cwd,
      'fish',
      '-c',
      'source script; for line in $argv; echo (complete -C $line | string split -f1 \\t); end',
      ...LINES,
    ),
  nu: (cwd, script) =>
    LINES.map((line) => {
      const text = `${script}\n${line}`;
      writeFiles(cwd, { 'typed.nu': text });
      const { completions } = JSON.parse(
        run(cwd, 'nu', '-n', '--ide-complete', `${Buffer.byteLength(text)}`, 'typed.nu'),
      );
      return `${completions.map((text) => text.replace('shellport ', '')).join(' ')}\n`;
    }).join(''),
  pwsh: (cwd) =>
    run(
      cwd,
      'pwsh',
      '-NoProfile',
      '-Command',
      `Get-Content -Raw script | Invoke-Expression; '${LINES.join("', '")}' | % { (TabExpansion2 $_ $_.Length).CompletionMatches.CompletionText -join ' ' }`,
    ),
};

for (const [shell, ask] of Object.entries(ASK))
  testWith(test, [shell], `${shell} completes commands, options and their values`, () => {
    const script = shellport(['completions', shell]).stdout;
    const answers = ask(scratch({ script, shellport: '#!/bin/sh\n' }), script);
    assert.equal(
      answers.trimEnd().split('\n'),
      CASES.map(([, completed]) => completed),
    );
  });

test.run();
