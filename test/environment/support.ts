import { spawnSync } from 'node:child_process';
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { BIN, CLEAN_ENV } from '../support/cli.js';
import { scratch } from '../support/scratch.js';

const bin = scratch();
symlinkSync(BIN, join(bin, 'shellport'));

/** An environment with `shellport` on PATH. */
export const ENV = { ...CLEAN_ENV, PATH: `${bin}:${process.env.PATH}`, LC_ALL: 'C.UTF-8', NO_COLOR: '1' };

const FISH = ['--no-config'];
const NU = ['--no-config-file'];

/** For each target, the real shells, each with the flags that stand before a script's file. */
export const HOSTS = {
  fish: { fish: FISH, 'fish-old': FISH, 'fish-new': FISH },
  nu: { nu: NU, 'nu-old': NU },
  csh: { 'bsd-csh': ['-f'], tcsh: ['-f'] },
  tcsh: { tcsh: ['-f'] },
  pwsh: { pwsh: ['-NoProfile', '-NonInteractive', '-File'] },
  zsh: { zsh: ['-f'] },
  posix: { dash: [], mksh: [], yash: [] },
};

/** Runs a script of the target's own language in a folder, and returns its output. */
export function runIn(target, program, script, cwd, env = {}) {
  const file = join(scratch({ 'script.ps1': `${script}\n` }), 'script.ps1');
  const options = { cwd, env: { ...ENV, ...env }, encoding: 'utf8', timeout: 120_000, input: '' };
  const { status, stdout, stderr } = spawnSync(program, [...HOSTS[target][program], file], options);
  return { status, stdout, stderr };
}

/** Reads what `env -0` prints. */
export const readEnvironment = (listing) =>
  Object.fromEntries(listing.split('\0').map((entry) => entry.split(/=(.*)/s, 2)));
