import { linkSync, renameSync, unlinkSync } from 'node:fs';
import { isAbsolute, relative, resolve } from 'node:path';
import { attempt, WINDOWS } from '../../process/system.js';
import { Failure } from '../jumps.js';
import type { UtilityHost } from '../utility.js';
import { defineUtility, quoted } from './shared/call.js';
import { Arrivals, DESTINATION_OPTIONS, destinationsOf } from './shared/destinations.js';
import { findStat, inside, isSameFile, nameOf, parentOf, realPath, statOf, temporaryBeside } from './shared/paths.js';
import { makeSymlink } from './shared/symlink.js';

const OPTIONS = { symbolic: 's', force: 'f', 'no-dereference': 'n', relative: 'r', ...DESTINATION_OPTIONS };

export const ln = defineUtility({ name: 'ln', options: OPTIONS }, async (call) => {
  const { host, options, operands } = call;
  const symbolic = options.has('symbolic');
  if (options.has('relative') && !symbolic) throw new Failure('-r needs -s');
  const arrivals = new Arrivals(host);

  async function link(source: string, destination: string): Promise<void> {
    if (!symbolic && statOf(host, source, false).isDirectory())
      throw new Failure('a directory cannot have a hard link');
    const target = options.has('relative')
      ? relative(withoutLinks(host, parentOf(destination)), withoutLinks(host, source)) || '.'
      : source;
    const make = (at: string): void =>
      symbolic ? makeSymlink(host, target, at) : linkSync(host.pathTo(source), host.pathTo(at));
    const existing = options.has('force') && findStat(host, destination, false);
    if (existing) {
      if (existing.isDirectory()) throw new Failure('a link cannot replace a directory');
      const sameName = nameOf(source) === nameOf(destination) && isSameFile(...parentsOf(host, source, destination));
      if (isSameFile(findStat(host, source, symbolic), existing) && (existing.nlink === 1n || sameName))
        throw new Failure('they are the same file');
      arrivals.check(destination);
      replace(host, destination, make);
    } else make(destination);
    if (!symbolic) arrivals.add(destination);
    if (options.has('verbose'))
      await host.write(`${quoted(destination)} ${symbolic ? '->' : '=>'} ${quoted(target)}\n`);
  }

  const [only = ''] = operands;
  const intoHere = operands.length === 1 && !options.last('target-directory', 'no-target-directory');
  const pairs = intoHere
    ? [[only, `./${nameOf(only)}`] as const]
    : destinationsOf(call, !options.has('no-dereference'));
  for (const [source, destination] of pairs)
    await call.attempt(`cannot link ${quoted(destination)} to ${quoted(source)}`, () => link(source, destination));
});

const parentsOf = (host: UtilityHost, a: string, b: string) =>
  [findStat(host, parentOf(a), true), findStat(host, parentOf(b), true)] as const;

/** The old file stays until the new link exists. */
function replace(host: UtilityHost, destination: string, make: (at: string) => void): void {
  const temporary = temporaryBeside(destination);
  make(temporary);
  try {
    // Windows renames nothing onto a link to a directory.
    if (WINDOWS) unlinkSync(host.pathTo(destination));
    renameSync(host.pathTo(temporary), host.pathTo(destination));
  } finally {
    attempt(() => unlinkSync(host.pathTo(temporary)));
  }
}

/** As much of the path as exists is resolved. */
function withoutLinks(host: UtilityHost, path: string): string {
  const whole = isAbsolute(path) ? path : inside(host.directory, path);
  const parent = parentOf(whole);
  return (
    attempt(() => realPath(host, whole)) ??
    (parent === whole ? whole : resolve(withoutLinks(host, parent), nameOf(whole)))
  );
}
