import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { BIN, CLEAN_ENV, ROOT } from '../support/cli.js';
import { testWith } from '../support/installed.js';
import { scratch, writeFiles } from '../support/scratch.js';

const PAGES = [
  'README.md',
  ...readdirSync(join(ROOT, 'docs'), { recursive: true }).map((name) => join('docs', name)),
].filter((name) => name.endsWith('.md'));

/** `ssh HOST TEXT` gives TEXT to the login shell; here the host's name is that shell. */
const bin = scratch({ ssh: '#!/bin/sh\nexec "$1" -c "$2"\n' });
symlinkSync(BIN, join(bin, 'shellport'));
symlinkSync(join(ROOT, 'bin', 'shellport-sh.js'), join(bin, 'shellport-sh'));
const env = { ...CLEAN_ENV, PATH: `${bin}:${process.env.PATH}`, COLUMNS: undefined, LC_ALL: 'C.UTF-8' };

const output = (cwd, program, ...args) =>
  spawnSync(program, args, { cwd, env, encoding: 'utf8', timeout: 120_000, stdio: ['ignore', 'pipe', 'pipe'] });

/** Runs the `$ ` lines, with their `> ` continuations, and returns the session as a terminal would show it. */
function replay(block, cwd) {
  const commands = block.match(/^\$ .*\n(?:> .*\n)*/gm);
  const steps = commands.map(
    (command, index) => `last=$?; printf %s "\${${index + 1}}"; (exit $last)\n${command.replace(/^[$>] /gm, '')}`,
  );
  return output(cwd, 'bash', '-c', `exec 2>&1\n${steps.join('')}`, 'bash', ...commands).stdout;
}

for (const page of PAGES) {
  const text = readFileSync(join(ROOT, page), 'utf8');
  const cwd = scratch();
  mkdirSync(join(cwd, 'node_modules'));
  symlinkSync(ROOT, join(cwd, 'node_modules', 'shellport'));

  // A block whose fence names a file, as in ```js config.mjs, is written for the examples after it.
  for (const { 1: language, 2: file, 3: block, index } of text.matchAll(/^```(\w+)(?: (\S+))?\n(.*?)^```$/gms)) {
    const name = `${page}:${text.slice(0, index).split('\n').length}`;
    if (file) writeFiles(cwd, { [file]: block });
    else if (language === 'console')
      testWith(test, ['bash', 'fish', 'nu', 'tcsh', 'zsh'], `${name} prints what it shows`, () =>
        assert.fixture(replay(block, cwd), block),
      );
    else if (language === 'js')
      testWith(test, ['sh'], `${name} prints what it shows`, () => {
        writeFiles(cwd, { 'example.mjs': block });
        const { status, stdout, stderr } = output(cwd, process.execPath, 'example.mjs');
        assert.is(status, 0, stderr);
        assert.fixture(
          stdout,
          [...block.matchAll(/\/\/ =>(?: (.*))?$/gm)].map(([, shown = '']) => `${shown}\n`).join(''),
        );
      });
  }

  test(`the links of ${page} lead somewhere`, () => {
    const links = [
      ...text
        .replace(/^```.*?^```$/gms, '')
        .replace(/`[^`]*`/g, '')
        .matchAll(/\]\((?!https?:|#)([^)#]+)/g),
    ];
    assert.equal(
      links.map(([, path]) => path).filter((path) => !existsSync(join(ROOT, dirname(page), path))),
      [],
    );
  });
}

test.run();
