// bash runs an executable text with no `#!` line as a script of its own, where the system would hand it to /bin/sh.
import { closeSync, openSync, readFileSync, readSync } from 'node:fs';
import type { Program } from '../../process/program.js';
import { attempt, WINDOWS } from '../../process/system.js';
import { decode } from '../bytes.js';
import { checkedFile } from '../check.js';
import { startMemory } from '../state/memory.js';
import type { ShellState } from '../state/shell.js';
import { defineInheritedFunctions } from './inherited-functions.js';
import type { Launch } from './program.js';
import { nest, runSubshell } from './subshells.js';
import { goDeeper, runLines } from './text.js';

function isBareScript(path: string | Buffer): boolean {
  const fd = openSync(path, 'r');
  try {
    const buffer = Buffer.allocUnsafe(80);
    const head = buffer.toString('latin1', 0, readSync(fd, buffer));
    return !head.startsWith('#!') && !head.includes('\0');
  } finally {
    closeSync(fd);
  }
}

/** Gives nothing for any other program. */
export function runAsScript(
  shell: ShellState,
  { file, args, environment }: Program,
  launch: Launch,
): Promise<number> | undefined {
  const path = shell.pathTo(file);
  if (WINDOWS || !attempt(() => isBareScript(path))) return undefined;
  // What the interpreter cannot take, sh may.
  const script = attempt(() => checkedFile(decode(readFileSync(path))));
  if (!script) return undefined;
  if (launch.last) shell.leads?.identify();
  const { directory, umask, limits } = shell.memory;
  const memory = startMemory(environment, shell.dir, { name: file, args, file });
  const child = nest(shell.fork(Object.assign(memory, { directory, umask, limits })));
  Object.assign(child, {
    origin: { source: script.source, file, line: 1 },
    call: undefined,
    depth: 0,
    trapped: undefined,
  });
  child.traps = child.traps.inherited([]);
  child.traps.shown = undefined;
  return Promise.resolve(
    runSubshell(child, async () => {
      await goDeeper(child);
      defineInheritedFunctions(child);
      return runLines(child, script, 0);
    }),
  );
}
