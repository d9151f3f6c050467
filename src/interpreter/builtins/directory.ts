import { delimiter, isAbsolute, resolve } from 'node:path';
import { directoryObstacle } from '../../process/program.js';
import { WINDOWS } from '../../process/system.js';
import type { Arguments } from '../../semantics/options.js';
import { Failure } from '../jumps.js';
import { type Memory, withoutLinks } from '../state/memory.js';
import type { ShellState } from '../state/shell.js';

type Directory = Memory['directory'];

const isPhysical = (flags: Arguments['flags']): boolean => [...flags.keys()].at(-1) === 'P';

export async function pwd(shell: ShellState, { flags }: Arguments): Promise<number> {
  await shell.write(`${shell.memory.directory[isPhysical(flags) ? 'physical' : 'logical']}\n`);
  return 0;
}

/** The path with each `..` taking back the name before it, as long as that name is a directory. */
function logicalPath(from: string, target: string): string | undefined {
  if (WINDOWS) return resolve(from, target);
  let path = isAbsolute(target) ? '/' : from;
  if (!isAbsolute(path)) return undefined;
  for (const name of target.split('/')) {
    // A directory that has been removed can still be left.
    if (name === '..' && path !== from && directoryObstacle(path)) return undefined;
    path = resolve(path, name);
  }
  return directoryObstacle(path) ? undefined : path;
}

/** Gives the directory, or why it cannot be entered. */
function locate(shell: ShellState, target: string, physically: boolean): Directory | string {
  const logical = physically ? undefined : logicalPath(shell.memory.directory.logical, target);
  const path = logical ?? `${shell.pathTo(target || '.')}`;
  const physical = withoutLinks(path);
  return directoryObstacle(path) ?? { logical: logical ?? physical, physical };
}

function targetOf({ variables }: ShellState, operand: string | undefined): string {
  if (operand !== undefined && operand !== '-') return operand;
  const name = operand === '-' ? 'OLDPWD' : 'HOME';
  const value = variables.get(name);
  if (value === undefined) throw new Failure(`${name} not set`);
  return value;
}

export async function cd(shell: ShellState, { flags, operands }: Arguments): Promise<number> {
  const { variables, memory } = shell;
  const [operand, second] = operands;
  if (second !== undefined) throw new Failure('too many arguments');
  const target = targetOf(shell, operand);
  if (!target.isWellFormed()) shell.refuse('encoding', 'a directory whose name is not UTF-8');
  const searches = target === operand && !isAbsolute(target) && !/^\.\.?(?:\/|$)/.test(target);
  const bases = searches ? (variables.get('CDPATH')?.split(delimiter) ?? []) : [];
  let obstacle = '';
  for (const base of [...bases, '']) {
    const found = locate(shell, base ? `${base}/${target}` : target, isPhysical(flags));
    if (typeof found === 'string') {
      obstacle = found;
      continue;
    }
    memory.directory = found;
    variables.set('OLDPWD', variables.get('PWD'));
    variables.set('PWD', found.logical);
    if (base || operand === '-') await shell.write(`${base ? found.logical : target}\n`);
    return 0;
  }
  throw new Failure(`${target}: ${obstacle}`);
}
