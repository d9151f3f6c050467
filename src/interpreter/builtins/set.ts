import type { Arguments, Settings } from '../../semantics/options.js';
import { readSet } from '../../semantics/options.js';
import { Failure } from '../jumps.js';
import { Positionals } from '../state/positionals.js';
import type { ShellState } from '../state/shell.js';
import type { OptionName } from '../support.js';
import { OUR_OPTIONS } from '../support.js';
import { readCount } from './flow.js';

export function set({ memory }: ShellState, { operands }: Arguments): number {
  const { changes, positionals } = readSet(operands, OUR_OPTIONS) as Settings<OptionName>;
  for (const [option, on] of changes) memory.options[on ? 'add' : 'delete'](option);
  if (positionals) memory.positionals = new Positionals(positionals);
  return 0;
}

export async function shift(shell: ShellState, args: Arguments): Promise<number> {
  const { memory } = shell;
  const count = await readCount(shell, 'shift', args, 1);
  if (count === undefined || count > memory.positionals.length) return 1;
  if (count < 0n) throw new Failure(`${count}: shift count out of range`);
  memory.positionals = memory.positionals.shifted(Number(count));
  return 0;
}
