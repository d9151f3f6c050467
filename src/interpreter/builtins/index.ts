import { excerpt } from '../../diagnostics/diagnostic.js';
import type { Arguments } from '../../semantics/options.js';
import { Failure } from '../jumps.js';
import type { ShellState } from '../state/shell.js';
import { type BuiltinName, isBuiltinName, readArguments } from '../support.js';
import { builtin, command } from './command.js';
import { cd, pwd } from './directory.js';
import { echo } from './echo.js';
import { exit, leaveLoop, returnFromFunction } from './flow.js';
import { kill, wait } from './jobs.js';
import { printf } from './printf.js';
import { read } from './read.js';
import { set, shift } from './set.js';
import { bracket, test } from './test.js';
import { exportVariables, local, unset } from './variables.js';

/** Gives its status, or throws a `Failure`. */
export type Builtin = (shell: ShellState, args: Arguments) => number | Promise<number>;

const BUILTINS: Readonly<Record<BuiltinName, Builtin>> = {
  ':': () => 0,
  '[': bracket,
  break: (shell, args) => leaveLoop('break', shell, args),
  builtin,
  cd,
  command,
  continue: (shell, args) => leaveLoop('continue', shell, args),
  echo,
  exit,
  export: exportVariables,
  false: () => 1,
  kill,
  local,
  printf,
  pwd,
  read,
  return: returnFromFunction,
  set,
  shift,
  test,
  true: () => 0,
  unset,
  wait,
};

/** Runs one of bash's builtins. What we lack gets this far only if a value has named it. */
export function runBuiltin(shell: ShellState, name: string, args: readonly string[]): Promise<number> {
  return shell.reporting(async () => {
    if (!isBuiltinName(name)) return shell.refuse('builtin', `bash's \`${name}\``);
    const reading = readArguments(name, args);
    if (!('obstacle' in reading)) return BUILTINS[name](shell, reading);
    const culprit = args[reading.index];
    if (reading.obstacle === 'invalid') throw new Failure(`${culprit}: invalid option`, 2);
    return shell.refuse('builtin', `\`${name}\` with ${culprit === undefined ? 'no operand' : excerpt(culprit)}`);
  }, `${name}: `);
}
