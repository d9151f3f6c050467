// Most lines only start programs. That is quick to see, and spares them the search for features.
import { BASH_BUILTINS } from '../semantics/builtins.js';
import type { Command, Pipeline, Script, Statement, Word } from '../syntax/tree.js';

/** Such a script has none of the features. */
export const onlyStartsPrograms = ({ plain, body }: Script): boolean => plain && body.statements.every(isOrdinary);

function isOrdinary({ first, rest, background }: Statement): boolean {
  return (
    !background && isOfPrograms(first) && (rest.length === 0 || rest.every(({ pipeline }) => isOfPrograms(pipeline)))
  );
}

function isOfPrograms({ commands }: Pipeline): boolean {
  for (let index = 0; index < commands.length; index++)
    if (!isOrdinaryProgram(commands[index] as Command)) return false;
  return true;
}

/** Only its words can have a feature. */
export function isOrdinaryProgram(command: Command): boolean {
  if (command.kind !== 'simple' || command.assignments.length > 0 || command.words.length === 0) return false;
  const name = (command.words[0] as Word).literal;
  if (name === undefined || BASH_BUILTINS.has(name)) return false;
  return (
    command.redirects.length === 0 || !command.redirects.some(({ kind }) => kind === 'named' || kind === 'computed')
  );
}
