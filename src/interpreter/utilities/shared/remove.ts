import { type BigIntStats, rmdirSync, unlinkSync } from 'node:fs';
import { systemCode } from '../../../diagnostics/system.js';
import { sleep, WINDOWS } from '../../../process/system.js';
import type { UtilityHost } from '../../utility.js';
import { type Call, quoted } from './call.js';
import { endsWithSlash, entriesOf, findStat, inside, isSameFile, nameOf, statOf, withoutEndSlashes } from './paths.js';

/** Why an operand must be neither removed nor moved, whatever the options say. It only looks. */
export function reasonToKeep(host: UtilityHost, path: string): string | undefined {
  if (path === '') return undefined;
  // On Windows, `C:` is the working directory of that drive.
  if (/^\.\.?$/.test(nameOf(path)) || (WINDOWS && /^[a-z]:\.{0,2}[\\/]*$/i.test(path)))
    return "it is '.', '..' or a drive";
  const stats = findStat(host, withoutEndSlashes(path), false);
  if (stats && !stats.isDirectory())
    return endsWithSlash(path) && stats.isSymbolicLink() ? 'it is a link, not a directory' : undefined;
  const parent = inside(path, '..');
  const isRoot = host.pathTo(parent) === host.pathTo(path) || isSameFile(stats, findStat(host, parent, false));
  return isRoot ? 'it is a root' : undefined;
}

/** On Windows, an indexer or a virus scanner often holds a file for a moment. */
async function patiently(host: UtilityHost, action: () => void): Promise<void> {
  for (let pause = 25; ; pause *= 2) {
    try {
      return action();
    } catch (error) {
      if (!WINDOWS || pause > 1000 || !['EBUSY', 'EPERM', 'ENOTEMPTY'].includes(systemCode(error) ?? '')) throw error;
    }
    await host.guard(sleep(pause));
  }
}

/** Removes a file or a whole tree, and says whether all of it went. Links and junctions go, and are not followed. */
export async function removeTree(
  call: Call,
  path: string,
  removed?: (path: string, stats: BigIntStats) => Promise<void>,
): Promise<boolean> {
  const { host } = call;
  let emptied = true;
  const done = await call.attempt(`cannot remove ${quoted(path)}`, async () => {
    try {
      const stats = statOf(host, path, false);
      for (const name of stats.isDirectory() ? entriesOf(host, path) : [])
        emptied = (await removeTree(call, inside(path, name), removed)) && emptied;
      if (!emptied) return;
      await patiently(host, () => (stats.isDirectory() ? rmdirSync : unlinkSync)(host.pathTo(path)));
      await removed?.(path, stats);
    } catch (error) {
      // Another process has removed it meanwhile.
      if (systemCode(error) !== 'ENOENT') throw error;
    }
  });
  return done && emptied;
}
