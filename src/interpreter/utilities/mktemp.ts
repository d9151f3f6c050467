import { closeSync, mkdirSync, openSync } from 'node:fs';
import { isAbsolute } from 'node:path';
import { systemCode } from '../../diagnostics/system.js';
import { isPath } from '../../process/lookup.js';
import { os, WINDOWS } from '../../process/system.js';
import { Failure } from '../jumps.js';
import { type Call, defineUtility, quoted } from './shared/call.js';
import { findStat, inside } from './shared/paths.js';

const LETTERS = 'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789';
const MOST_TRIES = 1000;

const randomLetters = (length: number): string =>
  Array.from(crypto.getRandomValues(new Uint32Array(length)), (number) => LETTERS[number % LETTERS.length]).join('');

export const mktemp = defineUtility(
  { name: 'mktemp', options: { directory: 'd', 'dry-run': 'u', p: 'p:', tmpdir: '?', t: 't', suffix: ':' } },
  async (call) => {
    const { host, options } = call;
    call.requireOperands(0, 1);
    const template = templateOf(call);
    const [, start = '', marks = '', end = ''] = /^(.*?)(X+)([^X/]*)$/s.exec(template) ?? [];
    const suffix = options.value('suffix');
    if (marks.length < 3 || (suffix !== undefined && (end !== '' || suffix.includes('/'))))
      throw new Failure(`the template ${quoted(template)} must end with XXX`);

    function create(path: string): boolean {
      if (options.has('dry-run')) return !findStat(host, path, false);
      try {
        const at = host.pathTo(path);
        call.create(() => (options.has('directory') ? mkdirSync(at, 0o700) : closeSync(openSync(at, 'wx', 0o600))));
        return true;
      } catch (error) {
        if (systemCode(error) === 'EEXIST') return false;
        throw error;
      }
    }

    await call.attempt(`cannot create ${quoted(template)}`, () => {
      for (let tries = 0; tries < MOST_TRIES; tries++) {
        const path = start + randomLetters(marks.length) + (suffix ?? end);
        if (create(path)) return host.write(`${path}\n`);
      }
      throw new Failure('every name that was tried is taken');
    });
  },
);

function templateOf({ host, options, operands: [written] }: Call): string {
  const folderOption = options.last('p', 'tmpdir');
  if (written !== undefined && !folderOption && !options.has('t')) return written;
  const template = written ?? 'tmp.XXXXXXXXXX';
  if (options.has('t') ? isPath(template) : isAbsolute(template))
    throw new Failure(`the template ${quoted(template)} cannot go into another directory`);
  const named = folderOption && options.value(folderOption);
  const { TMPDIR } = host.environment;
  // A backslash would not survive a glob, or `echo -e`.
  const usual = WINDOWS ? os().tmpdir().replaceAll('\\', '/') : '/tmp';
  return inside((options.has('t') ? TMPDIR || named : named || TMPDIR) || usual, template);
}
