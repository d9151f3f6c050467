// Writing over a user's file without losing anything.
import { chmodSync, fstatSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { usingFile } from '../diagnostics/system.js';

/** Is `path` the regular file that `input` names, through whatever links? `-` is standard input. */
export function isSameFile(input: string, path: string): boolean {
  try {
    const read = input === '-' ? fstatSync(0, { bigint: true }) : statSync(input, { bigint: true });
    const written = statSync(path, { bigint: true });
    return read.isFile() && read.ino === written.ino && read.dev === written.dev;
  } catch {
    return false;
  }
}

/** Replaces a file in one step, and keeps its mode and a link to it. Whoever may read an `executable` may run it. */
export function writeAtomically(path: string, text: string, executable = false): void {
  usingFile('write', path, () => {
    const old = statSync(path, { throwIfNoEntry: false });
    // A device or a pipe must stay what it is.
    if (old && !old.isFile()) return writeFileSync(path, text);
    const target = old ? realpathSync(path) : path;
    const temporary = `${target}.${process.pid}.tmp`;
    try {
      writeFileSync(temporary, text, { mode: old ? 0o600 : executable ? 0o777 : 0o666, flag: 'wx', flush: true });
      if (old) chmodSync(temporary, (old.mode & 0o777) | (executable ? (old.mode & 0o444) >> 2 : 0));
      renameSync(temporary, target);
    } finally {
      rmSync(temporary, { force: true });
    }
  });
}
