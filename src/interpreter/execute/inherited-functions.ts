import { attempt } from '../../process/system.js';
import { checkedFile } from '../check.js';
import type { ShellState } from '../state/shell.js';
import { compileCommand } from './commands.js';

/** Defines those that `export -f` has put into the environment. One that we cannot take is only passed on to programs. */
export function defineInheritedFunctions({ memory }: ShellState): void {
  memory.inheritedFunctions = memory.inheritedFunctions.filter(([name, text]) => {
    const script =
      text.startsWith('() {') && !name.includes('/') ? attempt(() => checkedFile(`${name} ${text}`)) : undefined;
    // Nothing but the definition may run.
    const [statement, second] = script?.body.statements ?? [];
    const [command, piped] = statement?.first.commands ?? [];
    if (!script || command?.kind !== 'function' || command.name !== name || second || piped || statement?.rest[0])
      return true;
    const origin = { source: script.source, file: 'environment', line: 0 };
    memory.functions.set(name, {
      body: command.body,
      run: compileCommand(command.body),
      origin,
      exported: true,
      readOnly: false,
    });
    return false;
  });
}
