import type { DescriptorTable } from '../process/descriptor.js';
import type { ProcessGroup } from '../process/group.js';
import type { Script } from '../syntax/tree.js';
import { runStatement } from './execute/lists.js';
import { reportExpansion } from './execute/subshells.js';
import { Exit, ExpansionError } from './jumps.js';
import { Line, type ProgramOptions } from './state/line.js';
import type { Memory } from './state/memory.js';
import { ShellState } from './state/shell.js';

export interface Surroundings {
  readonly group: ProcessGroup;
  /** They stay the caller's to close. */
  readonly descriptors: DescriptorTable;
  readonly options: ProgramOptions;
}

/** Runs a script that has been checked, and gives its status. Throws `GroupStopped` if the group was stopped. */
export async function runScript(
  script: Script,
  memory: Memory,
  { group, descriptors, options }: Surroundings,
): Promise<number> {
  if ((memory.options as Set<string>).has('noexec')) return 0;
  const line = new Line(group, options);
  const shell = new ShellState(line, memory, descriptors, {
    source: script.source,
    loops: 0,
    calls: 0,
    tested: false,
    fed: false,
    nested: false,
  });
  try {
    await runStatements(shell, script);
  } catch (error) {
    if (error instanceof Exit) memory.status = error.status;
    else line.fail(error);
  }
  shell.release();
  await line.finish();
  line.life.check();
  return memory.status;
}

async function runStatements(shell: ShellState, { body }: Script): Promise<void> {
  let dropsLine = false;
  for (const statement of body.statements) {
    dropsLine &&= !statement.startsLine;
    if (dropsLine) continue;
    try {
      await runStatement(shell, statement);
    } catch (error) {
      if (!(error instanceof ExpansionError)) throw error;
      shell.memory.status = await reportExpansion(shell, error);
      if (error.ends === 'shell') return;
      dropsLine = true;
    }
  }
}
