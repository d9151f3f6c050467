// `command` and `builtin`, where no command follows them.

import { findProgram } from '../../process/lookup.js';
import { attempt } from '../../process/system.js';
import { BASH_BUILTINS } from '../../semantics/builtins.js';
import type { Arguments } from '../../semantics/options.js';
import { KEYWORDS } from '../../syntax/keywords.js';
import { searchPath } from '../execute/program.js';
import { Failure } from '../jumps.js';
import type { ShellState } from '../state/shell.js';

function describe(shell: ShellState, name: string): string | undefined {
  if (KEYWORDS.has(name) || shell.memory.functions.has(name) || BASH_BUILTINS.has(name)) return name;
  return attempt(() => findProgram(name, searchPath(shell), shell.dir));
}

export async function command(shell: ShellState, { flags, operands }: Arguments): Promise<number> {
  if (operands.length === 0) return 0;
  if (!flags.has('v')) throw new Failure(`${operands[0]}: command not found`, 127);
  const found = operands.flatMap((name) => describe(shell, name) ?? []);
  await shell.write(found.map((line) => `${line}\n`).join(''));
  return found.length > 0 ? 0 : 1;
}

export function builtin(_shell: ShellState, { operands: [name] }: Arguments): number {
  if (name !== undefined) throw new Failure(`${name}: not a shell builtin`);
  return 0;
}
