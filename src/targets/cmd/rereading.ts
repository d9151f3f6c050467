// A pipe, `call` and a second cmd each read a command once more, after its escapes are gone.

import { someCommand } from '../../analysis/search.js';
import type { Call } from '../../semantics/calls.js';
import { outlineOf } from '../../syntax/parts.js';
import type { Block, Command, SimpleCommand, Word } from '../../syntax/tree.js';
import { wordsOf } from '../../syntax/walk.js';
import type { Job } from '../../translation/job.js';
import { escapeSyntax } from '../../windows/cmd-escapes.js';
import { hasVariable, needsDelayedExpansion } from './needs.js';
import { hasOddQuotes } from './quote.js';
import type { Scope } from './scope.js';

/** Would the cmd that runs a stage of a pipeline read it as the first one does? Quotes hold, but carets and guarded `%` do not. */
export function survivesPipe(command: SimpleCommand, call: Call, { delayed }: Scope): boolean {
  if (call.kind === 'echo') {
    const said = call.words.map(outlineOf).join(' ');
    return command.redirects.length === 0 && !(delayed ? /[%^!]/ : /[%^]/).test(said) && escapeSyntax(said) === said;
  }
  const words = wordsOf(command);
  // Only among literal arguments do quotes alone keep a `%` from starting a name.
  const quoted = new Set(command.words.slice(1).filter((word) => !hasVariable(word)));
  const hasPercent = words.some((word) => !quoted.has(word) && outlineOf(word).includes('%'));
  return call.kind === 'program' && !hasPercent && (command.redirects.length === 0 || !words.some(needsCarets));
}

/** `call` reads `%` and `^` once more, and answers `/?` itself. */
export const survivesCall = (command: SimpleCommand): boolean =>
  !wordsOf(command).some((word) => /[%^]|\/\?/.test(outlineOf(word)) || needsCarets(word));

const needsCarets = (word: Word): boolean => hasOddQuotes(outlineOf(word));

/** Will its text have a `!`, either its own or that of a variable? */
export const hasExclamation = (content: Block | Command, job: Job): boolean =>
  someCommand(
    content,
    (command) => needsDelayedExpansion(command, job) || wordsOf(command).some((word) => outlineOf(word).includes('!')),
  );
