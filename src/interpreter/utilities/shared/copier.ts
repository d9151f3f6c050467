import { type BigIntStats, chmodSync, lchownSync, linkSync, lutimesSync, mkdirSync, unlinkSync } from 'node:fs';
import { sep } from 'node:path';
import { attempt, WINDOWS } from '../../../process/system.js';
import { Failure } from '../../jumps.js';
import { type Call, quoted } from './call.js';
import { checkReplacement, isUpToDate } from './destinations.js';
import {
  entriesOf,
  findStat,
  inside,
  isSameFile,
  linkTarget,
  parentOf,
  permissionsOf,
  realPath,
  statOf,
  timesOf,
} from './paths.js';
import { chunksOf, closing, descriptorNamed, openStream, type Stream } from './streams.js';
import { makeSymlink } from './symlink.js';

export interface CopyRules {
  readonly recursive: boolean;
  /** Which symbolic links are followed. The others are copied as links. */
  readonly follows: 'all' | 'operands' | 'none';
  /** Mode, owner and times. */
  readonly keepsAttributes: boolean;
  readonly keepsHardLinks: boolean;
  readonly keepsExisting?: boolean;
  /** A destination that cannot be opened is removed first. */
  readonly forces?: boolean;
  readonly verbose?: boolean;
}

const OWNER_ALL = 0o700;

/** Copies files and trees, for `cp`, and for `mv` across devices. */
export class Copier {
  /** Where each file with several names went first. */
  private readonly copies = new Map<string, string>();

  constructor(
    private readonly call: Call,
    private readonly rules: CopyRules,
  ) {}

  /** Says whether all of it was copied. `above` holds the directories of the source that lead to it. */
  async copy(source: string, destination: string, above: readonly BigIntStats[] = []): Promise<boolean> {
    const { call, rules } = this;
    const { host } = call;
    let whole = true;
    const done = await call.attempt(`cannot copy ${quoted(source)} to ${quoted(destination)}`, async () => {
      if (this.isDevice(source) || this.isDevice(destination)) return this.copyData(source, destination, 'w', 0o666);
      const stats = statOf(
        host,
        source,
        rules.follows === 'all' || (rules.follows === 'operands' && above.length === 0),
      );
      if (stats.isDirectory() && !rules.recursive) throw new Failure('it is a directory, and -r is not given');
      // Only a file's data is written through a link.
      const writesThrough = !stats.isDirectory() && !stats.isSymbolicLink();
      const existing = findStat(host, destination, writesThrough);
      if (existing && rules.keepsExisting && !stats.isDirectory()) return;
      checkReplacement(host, [source, destination], stats, existing);
      if (isUpToDate(call, stats, existing)) return;
      if (stats.isDirectory()) whole = await this.copyDirectory(source, destination, stats, existing, above);
      else await this.copyFile(source, destination, stats, existing);
      if (rules.keepsAttributes) this.keepAttributes(writesThrough ? realPath(host, destination) : destination, stats);
    });
    return done && whole;
  }

  /** A name that Windows has no file for, or whose file is not the script's. */
  private isDevice(path: string): boolean {
    return descriptorNamed(path) !== undefined || (WINDOWS && path === '/dev/null');
  }

  private async tell(source: string, destination: string): Promise<void> {
    if (this.rules.verbose) await this.call.host.write(`${quoted(source)} -> ${quoted(destination)}\n`);
  }

  private async copyDirectory(
    source: string,
    destination: string,
    stats: BigIntStats,
    existing: BigIntStats | undefined,
    above: readonly BigIntStats[],
  ): Promise<boolean> {
    const { call } = this;
    const { host } = call;
    if (above.some((each) => isSameFile(each, stats))) throw new Failure('its links form a loop');
    if (above.some((each) => isSameFile(each, existing))) throw new Failure('that would overwrite the source');
    const folder = realPath(host, existing ? destination : parentOf(destination));
    const from = realPath(host, source);
    if ((folder + sep).startsWith(from.endsWith(sep) ? from : from + sep))
      throw new Failure('a directory cannot go into itself');

    const names = entriesOf(host, source);
    const mode = permissionsOf(stats) & 0o1777;
    if (!existing) {
      call.create(() => mkdirSync(host.pathTo(destination), mode | OWNER_ALL));
      await this.tell(source, destination);
    }
    let whole = true;
    for (const name of names)
      whole = (await this.copy(inside(source, name), inside(destination, name), [...above, stats])) && whole;
    if (!existing && !WINDOWS && (mode & OWNER_ALL) !== OWNER_ALL)
      chmodSync(host.pathTo(destination), mode & ~host.umask);
    return whole;
  }

  private async copyFile(
    source: string,
    destination: string,
    stats: BigIntStats,
    existing: BigIntStats | undefined,
  ): Promise<void> {
    const { host } = this.call;
    const identity = this.rules.keepsHardLinks && stats.nlink > 1n ? `${stats.dev} ${stats.ino}` : undefined;
    const earlier = identity && this.copies.get(identity);
    if (this.rules.recursive && !stats.isFile() && !stats.isSymbolicLink())
      throw new Failure('Node cannot make a FIFO, a socket or a device');
    if (!existing && findStat(host, destination, false))
      throw new Failure('the destination is a link that leads nowhere');
    await this.tell(source, destination);
    // To write into a file with several names would change it under the others too.
    const isShared = this.rules.keepsHardLinks && (findStat(host, destination, false)?.nlink ?? 0n) > 1n;
    const replaces = existing && (earlier || isShared || stats.isSymbolicLink());
    if (replaces) unlinkSync(host.pathTo(destination));
    if (earlier) linkSync(host.pathTo(earlier), host.pathTo(destination));
    else if (stats.isSymbolicLink()) makeSymlink(host, linkTarget(host, source), destination);
    else await this.copyData(source, destination, existing && !replaces ? 'w' : 'wx', permissionsOf(stats) & 0o777);
    if (identity && !earlier) this.copies.set(identity, destination);
  }

  /** In chunks, since a timeout could not stop `copyFile`. The source is opened first, so that its failure empties nothing. */
  private async copyData(source: string, destination: string, flags: 'w' | 'wx', mode: number): Promise<void> {
    await closing(await openStream(this.call, source, 'r'), async (input) =>
      closing(await this.openDestination(destination, flags, mode), async (output) => {
        for await (const chunk of chunksOf(input)) await output.write(chunk);
      }),
    );
  }

  private async openDestination(path: string, flags: 'w' | 'wx', mode: number): Promise<Stream> {
    const { call } = this;
    try {
      return await openStream(call, path, flags, mode);
    } catch (error) {
      if (!this.rules.forces || !findStat(call.host, path, true)?.isFile()) throw error;
      await call.host.breathe();
      unlinkSync(call.host.pathTo(path));
      return openStream(call, path, 'wx', mode);
    }
  }

  private keepAttributes(destination: string, stats: BigIntStats): void {
    const path = this.call.host.pathTo(destination);
    lutimesSync(path, ...timesOf(stats));
    const sameOwner = attempt(() => lchownSync(path, Number(stats.uid), Number(stats.gid)) ?? true);
    // Under another owner, set-user-ID and set-group-ID would grant that one's rights.
    if (!stats.isSymbolicLink()) chmodSync(path, permissionsOf(stats) & (sameOwner ? 0o7777 : 0o1777));
  }
}
