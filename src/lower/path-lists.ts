import { operandWithWindowsSeparators, withWindowsSeparators } from '../semantics/path-lists.js';
import { mapBlock } from '../syntax/map.js';
import type { Block, SimpleCommand } from '../syntax/tree.js';

/** Commands that read an operand `NAME=value` as an assignment. */
const ASSIGNERS: ReadonlySet<string | undefined> = new Set(['export', 'declare', 'typeset', 'local', 'readonly']);

/**
 * For Windows, joins lists of folders with `;`.
 *
 *     export PATH="$PWD/bin:$PATH"    →    export PATH="$PWD/bin;$PATH"
 */
export const lowerPathLists = (body: Block): Block =>
  mapBlock(body, { command: (command) => (command.kind === 'simple' ? withSeparators(command) : command) });

function withSeparators(command: SimpleCommand): SimpleCommand {
  const end = endOfAssigningOperands(command);
  return {
    ...command,
    assignments: command.assignments.map(withWindowsSeparators),
    words: command.words.map((word, index) => (index < end ? operandWithWindowsSeparators(word) : word)),
  };
}

/** For `env`, that is at the program that it starts. */
function endOfAssigningOperands({ words }: SimpleCommand): number {
  const name = words[0]?.literal;
  if (name !== 'env') return ASSIGNERS.has(name) ? words.length : 0;
  const program = words.findIndex(
    ({ literal }, index) =>
      index > 0 && literal !== undefined && !/^-|=/.test(literal) && words[index - 1]?.literal !== '-u',
  );
  return program < 0 ? words.length : program;
}
