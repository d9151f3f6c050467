import type { Command } from '../../syntax/tree.js';
import { walkCommand } from '../../syntax/walk.js';
import type { ShellState } from '../state/shell.js';
import { isBuiltinName } from '../support.js';

const RUNS_COMMANDS = /^(?:\.|builtin|command|compgen|eval|exec|mapfile|readarray|source|trap|ulimit)$/;

/** Whether the command is sure to start no program. A pipe that only it reads can then be read in blocks. */
export function runsOnlyBuiltins(shell: ShellState, command: Command): boolean {
  const bodies = new Set([command]);
  let holds = !shell.traps.actions.has('ERR') && !shell.traps.actions.has('RETURN');
  for (const body of bodies)
    walkCommand(body, {
      command(each) {
        if (each.kind === 'function') holds = false;
        if (each.kind !== 'simple' || !each.words[0]) return;
        const name = each.words[0].literal ?? '';
        const called = shell.memory.functions.get(name);
        if (called) bodies.add(called.body);
        else holds &&= isBuiltinName(name) && !RUNS_COMMANDS.test(name);
      },
    });
  return holds;
}
