import type { Call } from '../semantics/calls.js';
import type { Block, Command, Word, WordPart } from '../syntax/tree.js';
import { walk, walkCommand, walkWord } from '../syntax/walk.js';
import { type Facts, readCall } from './facts.js';

/** Looks at the parts of operands and of substitutions too. */
export function somePart(word: Word, matches: (part: WordPart) => boolean): boolean {
  if (word.literal !== undefined) return false;
  let found = false;
  walkWord(word, {
    part(part) {
      found ||= matches(part);
    },
  });
  return found;
}

/** Looks inside substitutions and functions too. */
export function someCommand(node: Block | Command, matches: (command: Command) => boolean): boolean {
  let found = false;
  const visitor = {
    command(command: Command) {
      found ||= matches(command);
    },
  };
  if ('statements' in node) walk(node, visitor);
  else walkCommand(node, visitor);
  return found;
}

export const runsCommands = (part: WordPart): boolean => part.kind === 'substitution' || part.kind === 'process';

/** What a simple command calls, or the kind of any other. */
export type Kind = Call['kind'] | Exclude<Command['kind'], 'simple' | 'function'> | 'definition';

export function kindOf(command: Command, facts: Facts): Kind {
  if (command.kind === 'simple') return readCall(command, facts).kind;
  return command.kind === 'function' ? 'definition' : command.kind;
}

/** Is there a command of one of these kinds, outside substitutions? */
export function hasCommand(node: Block | Command, facts: Facts, ...kinds: Kind[]): boolean {
  let found = false;
  const visitor = {
    enter: () => undefined,
    command(command: Command) {
      found ||= kinds.includes(kindOf(command, facts));
    },
  };
  if ('statements' in node) walk(node, visitor);
  else walkCommand(node, visitor);
  return found;
}
