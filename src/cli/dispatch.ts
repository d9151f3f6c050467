import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { usageError } from '../diagnostics/diagnostic.js';
import { didYouMean } from '../diagnostics/suggest.js';
import type { CliCommand } from './command.js';
import { prepareCommand } from './commands/prepare.js';
import type { Flags } from './options.js';
import { buildCommand, COMMANDS } from './program.js';

export interface Dispatch {
  /** Nothing, for the help or the version of shellport as a whole. */
  readonly command: CliCommand | undefined;
  readonly args: readonly string[];
}

const named = (name: string | undefined): CliCommand | undefined => COMMANDS.find((command) => command.name === name);

/** Finds the command: the first operand, if it names one and neither `--` nor `--argv` stands before it. */
export function dispatch(args: readonly string[]): Dispatch {
  const [first = '', second] = args;
  if (first === 'help' && args.length <= 2) return { command: named(second), args: ['--help'] };
  if (['-h', '--help', '-V', '--version'].includes(first)) return { command: undefined, args };
  const index = args.findIndex(
    (arg, at) => arg === '--' || arg === '--argv' || (named(arg) !== undefined && onlyOptions(args.slice(0, at), arg)),
  );
  const command = named(args[index]);
  const rest = args.toSpliced(index, 1);
  if (!command || (command.alsoALine && namesALine(command, rest))) return { command: prepareCommand, args };
  return { command, args: rest };
}

/** Is the command's name the input of `prepare`, as in `shellport -s fish env`? `rest` is the call without that name. */
function namesALine({ passesOptionsOn = false }: CliCommand, rest: readonly string[]): boolean {
  const parser = buildCommand(prepareCommand).passThroughOptions(passesOptionsOn);
  try {
    const { operands, unknown } = parser.parseOptions([...rest]);
    const { argv, file } = parser.opts<Flags>();
    return argv ?? (operands.length === 0 && unknown.length === 0 && file === undefined);
  } catch {
    return false;
  }
}

/** Are these complete options of the command, so that its name is no option's value and no later operand? */
function onlyOptions(before: readonly string[], name: string): boolean {
  if (before.length === 0) return true;
  try {
    const { operands, unknown } = buildCommand(named(name) ?? prepareCommand).parseOptions([...before]);
    return operands.length === 0 && unknown.length === 0;
  } catch {
    return false;
  }
}

/** `shellport tranlsate LINE` reaches the default command as two operands. */
export function rejectMistypedCommand(args: readonly string[], operands: readonly string[]): void {
  const [first = ''] = args;
  if (operands.length < 2 || operands[0] !== first) return;
  const hint = didYouMean(
    first,
    COMMANDS.map(({ name }) => name),
  );
  if (hint) throw usageError(`\`${first}\` is not a command`, hint);
}

/** Under `#!/usr/bin/env shellport` we get the script's path, and would print an invocation for it. */
export function rejectOwnShebang([path = '']: readonly string[]): void {
  if (!path.includes('/') || !/^#!(?:\S*env +)? *(?:\S*\/)?shellport(?:\.js)?[ \t\r]*(?:\n|$)/.test(startOfFile(path)))
    return;
  throw usageError(
    `${path} names shellport in its #! line, and that prints a command where the script should run`,
    'Write `#!/usr/bin/env shellport-sh`.',
  );
}

function startOfFile(path: string): string {
  try {
    if (!statSync(path, { throwIfNoEntry: false })?.isFile()) return '';
    const start = Buffer.alloc(256);
    const fd = openSync(path, 'r');
    const length = readSync(fd, start);
    closeSync(fd);
    return start.toString('latin1', 0, length);
  } catch {
    return '';
  }
}
