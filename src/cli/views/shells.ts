import { HOST_PLATFORM } from '../../platform.js';
import { findProgram } from '../../process/lookup.js';
import { attempt } from '../../process/system.js';
import { findShell, listShells, type ShellListing } from '../../registry/registry.js';
import { print, printJson, STDOUT } from '../output.js';
import { colorsFor, columnsOf } from '../terminal.js';
import { formatTable } from './table.js';

interface Status extends ShellListing {
  /** True too for a target that needs no program. */
  readonly installed: boolean;
  readonly path: string | null;
}

function statusOf(listing: ShellListing): Status {
  const shell = findShell(listing.name, HOST_PLATFORM);
  const program = shell?.interprets ? undefined : shell?.program;
  const path = program === undefined ? undefined : attempt(() => findProgram(program, process.env));
  return { ...listing, installed: program === undefined || path !== undefined, path: path ?? null };
}

export function showShells(json: boolean): void {
  const shells = listShells().map(statusOf);
  if (json) return void printJson({ shells });
  const colors = colorsFor(STDOUT);
  const heading = ['shell', 'installed', 'description'].map((text) => ({ text, paint: colors.bold }));
  const rows = shells.map(({ name, installed, path, description, aliases }) => [
    name,
    installed ? { text: path ?? 'needs nothing', paint: colors.green } : { text: 'no', paint: colors.dim },
    aliases.length > 0 ? `${description}; also ${aliases.join(', ')}` : description,
  ]);
  print(formatTable([heading, ...rows], columnsOf(STDOUT) ?? 100));
}
