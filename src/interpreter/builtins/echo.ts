import { readEchoFlags } from '../../semantics/echo.js';
import type { Arguments } from '../../semantics/options.js';
import { readEscapes } from '../bytes.js';
import type { ShellState } from '../state/shell.js';

export async function echo(shell: ShellState, { operands }: Arguments): Promise<number> {
  const { newline, escapes, count } = readEchoFlags(operands);
  const line = operands.slice(count).join(' ') + (newline ? '\n' : '');
  await shell.write(escapes ? readEscapes(line, 'echo').bytes : line);
  return 0;
}
