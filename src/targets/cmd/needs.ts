import { ANY_VARIABLE, Effect } from '../../analysis/effects.js';
import { readCall } from '../../analysis/facts.js';
import { onlyCommand } from '../../lower/rewriting.js';
import type { Block, Command, SimpleCommand, Word } from '../../syntax/tree.js';
import { pipelinesOf, wordsOf } from '../../syntax/walk.js';
import type { Job } from '../../translation/job.js';
import { isHome } from './variables.js';

/** Does the command act on the shell that runs it? */
export const actsOnShell = (command: SimpleCommand, job: Job): boolean =>
  job.effects.of(command).has(ANY_VARIABLE | Effect.directory | Effect.exit);

/** Those commands of a block that act on the block's own shell. */
export function lastingCommands({ statements }: Block, job: Job, found: SimpleCommand[] = []): SimpleCommand[] {
  for (const { commands } of statements.flatMap(pipelinesOf)) {
    const [command, piped] = commands;
    if (piped) continue;
    if (command.kind === 'simple' && actsOnShell(command, job)) found.push(command);
    else if (command.kind === 'group' && command.redirects.length === 0) lastingCommands(command.body, job, found);
  }
  return found;
}

export const hasVariable = ({ parts }: Word): boolean =>
  parts.some((part) => part.kind === 'parameter' || part.kind === 'tilde');

/** `"$@"` */
export function isAllArguments({ parts }: Word): boolean {
  const [part, other] = parts.filter((each) => each.kind !== 'text' || each.value !== '');
  return !other && part?.kind === 'parameter' && part.name === '@' && part.quoted && !part.operation;
}

/** Does the command read a variable with `!V!`? `%V%` is safe only for the home directory, and only between quotes. */
export function needsDelayedExpansion(command: Command, job: Job): boolean {
  const words = wordsOf(command).filter((word) => !isAllArguments(word));
  const appends = (assignment: Word['assignment']): boolean => assignment?.append === true;
  if (command.kind === 'simple' && [...command.assignments, ...words.map((word) => word.assignment)].some(appends))
    return true;
  if (!words.some(hasVariable)) return false;
  const parts = words.flatMap((word) => word.parts);
  if (
    parts.some((part) => (part.kind === 'text' ? part.value.includes('"') : part.kind === 'parameter' && !isHome(part)))
  )
    return true;
  if (command.kind !== 'simple') return false;
  const { kind } = readCall(command, job);
  return kind === 'echo' || kind === 'export' || command.assignments.some(({ value }) => hasVariable(value));
}

/** In a shell of its own, a group needs no brackets and a block of one command is that command. */
export function unwrap(content: Block | Command): Block | Command {
  if ('kind' in content) {
    const isBracket = content.kind === 'group' || content.kind === 'subshell';
    return isBracket && content.redirects.length === 0 ? unwrap(content.body) : content;
  }
  const only = onlyCommand(content.statements);
  return only ? unwrap(only) : content;
}
