import { type BigIntStats, renameSync, rmdirSync, rmSync } from 'node:fs';
import { systemCode } from '../../diagnostics/system.js';
import { attempt, WINDOWS } from '../../process/system.js';
import { Failure } from '../jumps.js';
import type { UtilityHost } from '../utility.js';
import { type Call, defineUtility, quoted } from './shared/call.js';
import { Copier } from './shared/copier.js';
import { Arrivals, checkReplacement, DESTINATION_OPTIONS, destinationsOf, isUpToDate } from './shared/destinations.js';
import { findStat, isSameFile, nameOf, statOf, temporaryBeside } from './shared/paths.js';
import { reasonToKeep, removeTree } from './shared/remove.js';

export const mv = defineUtility(
  { name: 'mv', options: { force: 'f', 'no-clobber': 'n', update: 'u', ...DESTINATION_OPTIONS } },
  async (call) => {
    const { host, options } = call;
    const arrivals = new Arrivals(host);

    async function move(source: string, destination: string): Promise<void> {
      const reason = reasonToKeep(host, source);
      if (reason) throw new Failure(reason);
      const stats = statOf(host, source, false);
      const found = findStat(host, destination, false);
      const existing = onlyChangesCase(source, destination, stats, found) ? undefined : found;
      if (existing && options.last('force', 'no-clobber') === 'no-clobber') return;
      checkReplacement(host, [source, destination], stats, existing);
      if (isUpToDate(call, stats, existing)) return;
      arrivals.check(destination);
      try {
        rename(host, source, destination, existing);
      } catch (error) {
        if (systemCode(error) !== 'EXDEV') throw error;
        if (!(await moveAcrossDevices(call, source, destination, existing))) return;
      }
      arrivals.add(destination);
      if (options.has('verbose')) await host.write(`renamed ${quoted(source)} -> ${quoted(destination)}\n`);
    }

    for (const [source, destination] of destinationsOf(call))
      await call.attempt(`cannot move ${quoted(source)} to ${quoted(destination)}`, () => move(source, destination));
  },
);

/** Where the file system ignores case, `mv readme README` finds its own source at the destination. */
const onlyChangesCase = (
  source: string,
  destination: string,
  stats: BigIntStats,
  found: BigIntStats | undefined,
): boolean =>
  isSameFile(stats, found) &&
  (stats.nlink === 1n || stats.isDirectory()) &&
  nameOf(source) !== nameOf(destination) &&
  nameOf(source).toLowerCase() === nameOf(destination).toLowerCase();

function rename(host: UtilityHost, source: string, destination: string, existing: BigIntStats | undefined): void {
  // Windows does not put a directory in an empty one's place.
  if (WINDOWS && existing?.isDirectory()) attempt(() => rmdirSync(host.pathTo(destination)));
  renameSync(host.pathTo(source), host.pathTo(destination));
}

/** The source goes only once a whole copy has its place. Says whether it came to that. */
async function moveAcrossDevices(
  call: Call,
  source: string,
  destination: string,
  existing: BigIntStats | undefined,
): Promise<boolean> {
  const { host } = call;
  const copier = new Copier(call, { recursive: true, follows: 'none', keepsAttributes: true, keepsHardLinks: true });
  const temporary = temporaryBeside(destination);
  try {
    if (!(await copier.copy(source, temporary))) return false;
    rename(host, temporary, destination, existing);
  } finally {
    attempt(() => rmSync(host.pathTo(temporary), { recursive: true, force: true }));
  }
  await removeTree(call, source);
  return true;
}
