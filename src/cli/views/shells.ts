import { isOlder } from '../../diagnostics/report.js';
import { HOST_PLATFORM } from '../../platform.js';
import { findProgram } from '../../process/lookup.js';
import { attempt } from '../../process/system.js';
import { findShell, listShells, type ShellListing } from '../../registry/registry.js';
import { resolveTarget } from '../../registry/target.js';
import { versionsOf } from '../../registry/versions.js';
import { installedVersion } from '../installed-version.js';
import { print, printJson, STDOUT } from '../output.js';
import { type Colors, colorsFor, columnsOf } from '../terminal.js';
import { type Cell, formatTable } from './table.js';

interface Status extends ShellListing {
  /** True too for a target that needs no program. */
  readonly installed: boolean;
  readonly path: string | null;
  /** Null where the program has no way to be asked, or did not answer. */
  readonly version: string | null;
  /** The oldest version that translations are written for, and the oldest that reads them all. */
  readonly minimum: string | null;
  readonly recommended: string | null;
  readonly tooOld: boolean;
}

async function statusOf(listing: ShellListing): Promise<Status> {
  const shell = findShell(listing.name, HOST_PLATFORM);
  const program = shell?.interprets ? undefined : shell?.program;
  const path = program === undefined ? undefined : attempt(() => findProgram(program, process.env));
  // A definition may start another program, such as ssh, whose version is not the shell's.
  const versions = shell && program !== undefined ? versionsOf(shell) : undefined;
  const isShell = versions && resolveTarget(program ?? '', HOST_PLATFORM).shell.name === versions.name;
  const version = path && isShell ? await installedVersion(path, versions.ask).catch(() => null) : null;
  const minimum = versions?.oldest ?? null;
  return {
    ...listing,
    installed: program === undefined || path !== undefined,
    path: path ?? null,
    version,
    minimum,
    recommended: versions?.enough ?? null,
    tooOld: version !== null && minimum !== null && isOlder(version, minimum),
  };
}

function versionCell({ version, minimum, recommended, tooOld }: Status, colors: Colors): Cell {
  if (tooOld) return { text: `${version}: too old,\nneeds ${minimum}`, paint: colors.red };
  if (version && recommended && isOlder(version, recommended))
    return { text: `${version}: too old for\nlines that need ${recommended}`, paint: colors.yellow };
  return { text: version ?? '' };
}

export async function showShells(json: boolean): Promise<void> {
  const shells = await Promise.all(listShells().map(statusOf));
  if (json) return void printJson({ shells });
  const colors = colorsFor(STDOUT);
  const heading = ['shell', 'installed', 'version', 'description'].map((text) => ({ text, paint: colors.bold }));
  const rows = shells.map((status) => {
    const { name, installed, path, description, aliases } = status;
    return [
      name,
      installed ? { text: path ?? 'needs nothing', paint: colors.green } : { text: 'no', paint: colors.dim },
      versionCell(status, colors),
      aliases.length > 0 ? `${description}; also ${aliases.join(', ')}` : description,
    ];
  });
  print(formatTable([heading, ...rows], columnsOf(STDOUT) ?? 100));
}
