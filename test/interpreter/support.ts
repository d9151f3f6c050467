import { spawnSync } from 'node:child_process';
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import * as assert from 'uvu/assert';
import { Session } from '../../src/index.js';
import { testOnLinux } from '../support/processes.js';
import { scratch } from '../support/scratch.js';

const FILES = {
  'a.txt': 'alpha\nsecond line\n',
  'b c.txt': 'beta\n',
  'B.txt': '',
  'é.md': '',
  '.hidden': '',
  'sub/d.txt': 'delta\n',
  'sub/deep/e.txt': '',
  'sub-x/d.txt': '',
};

const replaceEnv = { PATH: process.env.PATH, LANG: 'C.UTF-8', HOME: '/home/someone', TWO: 'two  words', EMPTY: '' };

/** Runs in a fresh folder, whose name is taken out of the output. */
async function outcome(run) {
  const dir = scratch(FILES);
  symlinkSync('sub/deep', join(dir, 'link'));
  const { status, stdout } = await run(dir);
  return `${stdout.replaceAll(dir, '.')}<status ${status}>`;
}

/** The output and the exact status must be those of bash. The function `p` prints each of its arguments in brackets. */
export async function assertAsBash(script) {
  const line = `exec 2>/dev/null; p() { for _p; do printf '[%s]' "$_p"; done; echo; }\n${script}`;
  const options = { env: replaceEnv, encoding: 'utf8', stdio: ['ignore', 'pipe', 'ignore'] };
  const wanted = await outcome((cwd) => {
    // Through cat, so that the output is a pipe as it is for a session.
    return spawnSync('bash', ['-c', 'set -o pipefail; bash -c "$0" | cat', line], { ...options, cwd });
  });
  assert.is(await outcome((dir) => new Session({ dir, replaceEnv, timeout: 30_000 }).read(line)), wanted);
}

/** Adds such a test for each line of a table, in which ` ¶ ` stands for a line break. */
export function testAgainstBash(test, table) {
  // A template cannot hold these two as they are.
  for (const row of table.replaceAll('§{', '${').replaceAll('´', '`').trim().split('\n'))
    if (row.includes(process.env.ONLY ?? ''))
      testOnLinux(test, row, () => assertAsBash(row.replaceAll(' ¶ ', '\n')), ['bash']);
}
