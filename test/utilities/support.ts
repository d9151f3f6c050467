import { spawnSync } from 'node:child_process';
import {
  chmodSync,
  linkSync,
  lstatSync,
  lutimesSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  symlinkSync,
} from 'node:fs';
import { join } from 'node:path';
import { Session } from '../../src/index.js';
import { scratch } from '../support/scratch.js';

const FILES = {
  'work/a': 'one\ntwo  words\n\nfour\n',
  'work/b c': 'no line feed',
  'work/-n': '',
  'work/.dot': 'é ✓\tx\n',
  'work/run': '#!/bin/sh\n',
  'work/bytes': Buffer.from('\xff\x00\r\n\xfe a\n', 'latin1'),
  'work/d/a': 'inner\n',
  'work/d/sub/e': 'deep\n',
  'work/full/d/f': 'other\n',
  input: 'i1\ni2\ni3 x\ni4',
};
const LINKS = { 'work/to-a': 'a', 'work/to-d': 'd', 'work/broken': 'nowhere', 'work/d/up': '../a' };

export const pathsIn = (root, folder = 'work') =>
  readdirSync(join(root, folder))
    .sort()
    .map((name) => `${folder}/${name}`)
    .flatMap((path) => [path, ...(lstatSync(join(root, path)).isDirectory() ? pathsIn(root, path) : [])]);

/** Lines run in its `work`, so that `..` is still ours. No link leads out of it. */
export function tree() {
  const root = scratch(FILES);
  mkdirSync(join(root, 'work/empty'));
  chmodSync(join(root, 'work/d/a'), 0o666);
  linkSync(join(root, 'work/b c'), join(root, 'work/d/hard'));
  for (const [link, target] of Object.entries(LINKS)) symlinkSync(target, join(root, link));
  for (const [index, path] of ['work', '.', ...pathsIn(root)].entries())
    lutimesSync(join(root, path), 1e9, 1e9 + ((index * 7) % 11) * 1e5);
  return root;
}

function describe(root, path) {
  const stats = lstatSync(join(root, path));
  const content = stats.isFile()
    ? readFileSync(join(root, path), 'latin1')
    : stats.isSymbolicLink() && readlinkSync(join(root, path));
  const time = Math.abs(Date.now() - stats.mtimeMs) < 600_000 ? 'now' : stats.mtimeMs;
  return `${path} ${stats.mode.toString(8)} ${stats.nlink} ${stats.isDirectory() ? '' : time} ${JSON.stringify(content)}`;
}

const ENV = { LANG: 'C.UTF-8', TMPDIR: 'empty' };

export const withCoreutils = (line, root) =>
  spawnSync('bash', ['-c', line], { cwd: join(root, 'work'), env: { ...ENV, PATH: process.env.PATH }, stdio: 'ignore' })
    .status;

const NO_PROGRAMS = scratch();

export const bareSession = (root, options = {}) =>
  new Session({ dir: join(root, 'work'), replaceEnv: { ...ENV, PATH: NO_PROGRAMS }, timeout: 30_000, ...options });

export const withBuiltIns = async (line, root) => (await bareSession(root).run(line)).status;

/** The status, the output, whether anything was said on stderr, and the files that are left. */
export async function outcome(run, line) {
  const root = tree();
  const status = await run(`{ ${line}\n} <../input >../output 2>../errors`, root);
  const [output, errors] = ['output', 'errors'].map((name) => readFileSync(join(root, name), 'latin1'));
  return [
    `status ${status}`,
    status && errors ? 'complains' : '',
    output,
    ...pathsIn(root).map((path) => describe(root, path)),
  ].join('\n');
}
