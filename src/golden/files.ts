import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { usageError } from '../diagnostics/diagnostic.js';
import { usingFile } from '../diagnostics/system.js';

export const goldenPathOf = (fixture: string): string => fixture.replace(/\.sh$/, '.golden');

/** Every `NAME.sh` at or below these paths, in order. Links to folders are not followed. */
export function findFixtures(paths: readonly string[]): string[] {
  return [...new Set(paths.flatMap(fixturesAt))];
}

function fixturesAt(path: string): string[] {
  if (usingFile('read', path, () => statSync(path)).isDirectory()) return fixturesBelow(path);
  if (/\.(?:sh|golden)$/.test(path)) return [path.replace(/\.golden$/, '.sh')];
  throw usageError(`${path} is not a fixture`, 'Name a folder, or a file that ends in .sh.');
}

function fixturesBelow(folder: string): string[] {
  return usingFile('read', folder, () => readdirSync(folder, { withFileTypes: true }))
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) => {
      const path = join(folder, entry.name);
      if (!entry.isDirectory()) return entry.name.endsWith('.sh') ? [path] : [];
      return entry.name === 'node_modules' || entry.name === '.git' ? [] : fixturesBelow(path);
    });
}
