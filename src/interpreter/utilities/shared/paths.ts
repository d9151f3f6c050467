// Paths as the script wrote them. `node:path` would tidy `..` away, which is wrong after a link.
import { type BigIntStats, lstatSync, readdirSync, readlinkSync, realpathSync, statSync } from 'node:fs';
import { attempt, WINDOWS } from '../../../process/system.js';
import { decode } from '../../bytes.js';
import type { UtilityHost } from '../../utility.js';

const isSlash = (character: string | undefined): boolean => character === '/' || (WINDOWS && character === '\\');

export const endsWithSlash = (path: string): boolean => isSlash(path.at(-1));

/** A root keeps its own. */
export function withoutEndSlashes(path: string): string {
  const shortest = WINDOWS && /^[a-z]:/i.test(path) ? 3 : 1;
  let end = path.length;
  while (end > shortest && isSlash(path[end - 1])) end--;
  return path.slice(0, end);
}

function startOfName(path: string): number {
  let start = path.length;
  while (start > 0 && !isSlash(path[start - 1])) start--;
  return start;
}

/** What `basename` prints. */
export function nameOf(path: string): string {
  const whole = withoutEndSlashes(path);
  return whole.slice(startOfName(whole)) || whole;
}

/** What `dirname` prints. */
export function parentOf(path: string): string {
  const whole = withoutEndSlashes(path);
  return withoutEndSlashes(whole.slice(0, startOfName(whole))) || '.';
}

export const inside = (folder: string, name: string): string =>
  endsWithSlash(folder) ? folder + name : `${folder}/${name}`;

/** A name beside a path, under which its replacement is made before it is renamed into place. */
export const temporaryBeside = (path: string): string =>
  inside(parentOf(path), `.shellport-${crypto.randomUUID().slice(0, 13)}`);

/** Big integers, since Windows' file numbers do not fit a double. */
export const statOf = (host: UtilityHost, path: string, follow: boolean): BigIntStats =>
  (follow ? statSync : lstatSync)(host.pathTo(path), { bigint: true });

export const findStat = (host: UtilityHost, path: string, follow: boolean): BigIntStats | undefined =>
  attempt(() => statOf(host, path, follow));

/** Some file systems of Windows number every file 0. */
export const isSameFile = (a: BigIntStats | undefined, b: BigIntStats | undefined): boolean =>
  a !== undefined && a.ino !== 0n && a.ino === b?.ino && a.dev === b.dev;

export const permissionsOf = ({ mode }: BigIntStats): number => Number(mode) & 0o7777;

export const entriesOf = (host: UtilityHost, folder: string): string[] =>
  readdirSync(host.pathTo(folder), 'buffer').map(decode);

export const linkTarget = (host: UtilityHost, link: string): string =>
  decode(readlinkSync(host.pathTo(link), 'buffer'));

/** Windows' own call fails on some drives, such as those in memory. */
export const realPath = (host: UtilityHost, path: string): string =>
  decode((WINDOWS ? realpathSync : realpathSync.native)(host.pathTo(path), 'buffer'));

/** Seconds since 1970, as text: given as a number, a time before then would mean now to Node. */
export type Times = readonly [accessed: string, modified: string];

const seconds = (nanoseconds: bigint): string => `${Number(nanoseconds / 1000n) / 1e6}`;

export const timesOf = ({ atimeNs, mtimeNs }: BigIntStats): Times => [seconds(atimeNs), seconds(mtimeNs)];
