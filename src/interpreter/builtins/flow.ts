import type { Arguments } from '../../semantics/options.js';
import { Exit, Failure, LoopJump, Return } from '../jumps.js';
import type { ShellState } from '../state/shell.js';
import { readInteger } from './integers.js';

/** The one operand of `exit`, `shift` and their like. Gives nothing if it is no number. A second one ends the shell. */
export async function readCount(
  shell: ShellState,
  name: string,
  { operands }: Arguments,
  otherwise: number,
): Promise<bigint | undefined> {
  const [first = `${otherwise}`, second] = operands[0] === '--' ? operands.slice(1) : operands;
  const count = readInteger(first);
  if (count === undefined) await shell.complain(`${name}: ${first}: numeric argument required`);
  else if (second !== undefined) {
    await shell.complain(`${name}: too many arguments`);
    throw new Exit(1);
  }
  return count;
}

async function readStatus(shell: ShellState, name: string, args: Arguments): Promise<number> {
  return Number(BigInt.asUintN(8, (await readCount(shell, name, args, shell.memory.status)) ?? 2n));
}

export async function exit(shell: ShellState, args: Arguments): Promise<never> {
  const [only, second] = args.operands;
  // A program on Windows may leave a status of 32 bits, and 256 must not become a success.
  const keeps = second === undefined && (only ?? `${shell.memory.status}`) === `${shell.memory.status}`;
  throw new Exit(keeps ? shell.memory.status : await readStatus(shell, 'exit', args));
}

export async function returnFromFunction(shell: ShellState, args: Arguments): Promise<never> {
  const status = await readStatus(shell, 'return', args);
  throw shell.place.calls > 0 ? new Return(status) : new Failure('only meaningful in a function', 2);
}

export async function leaveLoop(kind: LoopJump['kind'], shell: ShellState, args: Arguments): Promise<never> {
  const { loops } = shell.place;
  if (loops === 0) throw new Failure('only meaningful in a loop', 0);
  const count = await readCount(shell, kind, args, 1);
  if (count === undefined) throw new Exit(shell.memory.status | 128);
  if (count > 0n) throw new LoopJump(kind, Math.min(Number(count), loops));
  await shell.complain(`${kind}: ${count}: loop count out of range`);
  throw new LoopJump('break', loops, 1);
}
