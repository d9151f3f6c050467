import type { OtherBuiltin } from '../../../semantics/calls.js';
import { literalWord } from '../../../syntax/nodes.js';
import { makeParameter, makeWord } from '../../../syntax/parts.js';
import type { SimpleCommand, Word } from '../../../syntax/tree.js';
import { sourcingOperands } from '../../../translation/sourcing.js';
import { printCommand } from '../commands/commands.js';
import { type Need, type Step, surround } from '../control/status.js';
import type { Printer } from '../printer.js';
import { identityOf } from '../words/early-expansion.js';
import { NEW_FILE } from '../words/substitutions.js';

/** `shellport env` runs the command, and writes what it has changed to a file, as text for PowerShell. */
export function printSourcing(p: Printer, command: SimpleCommand, call: OtherBuiltin, need: Need): Step {
  const { sourceWith } = p.job.context;
  // Assignments before it would take `env`, which cannot start a command of PowerShell's.
  if (sourceWith && command.assignments.length > 0)
    p.job.refuse(command, 'variable', `pwsh cannot set a variable for \`${sourceWith}\` alone`, 'Export it first.');
  const run = (...start: Word[]): Step =>
    printCommand(p, { ...command, words: [...start, ...sourcingOperands(command, call, p.job)] }, need);
  if (sourceWith) return run(literalWord(sourceWith, command));
  const file = p.temporary('changes');
  const placeholder = makeParameter('PWD', command);
  p.expanded = new Map(p.expanded).set(identityOf(placeholder), file);
  const words = ['shellport', 'env', '-s', 'pwsh', '-o'].map((word) => literalWord(word, command));
  const apply = `. ([scriptblock]::Create([IO.File]::ReadAllText(${file}))); [IO.File]::Delete(${file})`;
  return surround(
    `${file} = ${NEW_FILE}`,
    run(...words, makeWord([placeholder], command.start, command.end)),
    apply,
    need,
  );
}
