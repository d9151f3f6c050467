import type { Call } from '../semantics/calls.js';
import type { Arithmetic, Block, Command, SimpleCommand, Word, WordPart } from '../syntax/tree.js';
import { walk, walkExpansions, walkNode, walkWord } from '../syntax/walk.js';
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
  walkNode(node, visitor);
  return found;
}

/** What each simple command of the script calls, in the order that they are written. */
export function callsIn(facts: Facts): (readonly [Call, SimpleCommand])[] {
  const calls: [Call, SimpleCommand][] = [];
  walk(facts.script.body, {
    command: (command) => void (command.kind === 'simple' && calls.push([readCall(command, facts), command])),
  });
  return calls;
}

/** Does the part give the same text each time that one command expands it, and do nothing else? */
export const isSteady = (part: WordPart): boolean =>
  part.kind === 'parameter'
    ? !part.operation && !/^(?:[?_]|S?RANDOM|SECONDS|EPOCH\w+)$/.test(part.name)
    : part.kind === 'text' || part.kind === 'wildcard' || part.kind === 'tilde';

/** The variables that a command assigns as it expands its own words, as by `${V:=x}` and `$((n = 1))`. */
export function assignedWhileExpanding(command: Command, except: readonly Arithmetic[] = []): Set<string> {
  const names = new Set<string>();
  walkExpansions(command, {
    enter: () => undefined,
    part: (part) => void (part.kind === 'parameter' && part.operation?.kind === 'assign' && names.add(part.name)),
    arithmetic: (node) => void ('target' in node && !except.includes(node) && names.add(node.target.name)),
  });
  return names;
}

/** Every command, inside substitutions and functions too. */
export function commandsIn(node: Block | Command): Command[] {
  const found: Command[] = [];
  const visitor = { command: (command: Command) => void found.push(command) };
  walkNode(node, visitor);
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
  walkNode(node, visitor);
  return found;
}
