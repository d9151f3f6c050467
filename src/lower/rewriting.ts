// What the passes build new commands with.
import { readCall } from '../analysis/facts.js';
import { ShellportError } from '../diagnostics/diagnostic.js';
import type { Mapper } from '../syntax/map.js';
import { mapBlock } from '../syntax/map.js';
import { blockOf, groupOf, literalWord } from '../syntax/nodes.js';
import { parse } from '../syntax/parse.js';
import type { Assignment, Block, Command, SimpleCommand, Span, Statement, Word } from '../syntax/tree.js';
import type { Job } from '../translation/job.js';

/** A pass that finds nothing to replace gives no block. */
export type Pass = (job: Job) => Block | undefined;

/**
 * Commands from sh text of our own, all placed at `at`. An argument, a `case` subject or an assigned value that is
 * spelled `@name` becomes the words of that name in `holes`, so that a user's text is never parsed again.
 */
export function commandsFrom(
  text: string,
  at: Span,
  { script }: Pick<Job, 'script'>,
  holes: Readonly<Record<string, readonly Word[]>> = {},
): readonly Statement[] {
  const { body } = parse(text, { within: { source: script.source, origin: () => at.start } });
  const fill = (word: Word): readonly Word[] =>
    (word.literal?.startsWith('@') && holes[word.literal.slice(1)]) || [word];
  const one = (word: Word): Word => fill(word)[0] ?? word;
  return mapBlock(body, {
    assignment: (assignment) => ({ ...assignment, value: one(assignment.value) }),
    command(command) {
      if (command.kind === 'case') return { ...command, subject: one(command.subject) };
      return command.kind === 'simple' ? { ...command, words: command.words.flatMap(fill) } : command;
    },
  }).statements;
}

export function simpleCommand(
  words: readonly (Word | string)[],
  at: Span,
  assignments: readonly Assignment[] = [],
): SimpleCommand {
  const { start, end } = at;
  return {
    kind: 'simple',
    assignments,
    words: words.map((word) => (typeof word === 'string' ? literalWord(word, at) : word)),
    redirects: [],
    program: false,
    start,
    end,
  };
}

export interface Replacing {
  /** The command as the facts know it. The one that is handed over has had its insides replaced already. */
  readonly original: Command;
  /** Puts statements in the script's own list, before the one that holds this command. */
  hoist(statements: readonly Statement[]): void;
  dropRedirects(): void;
}

/** The redirects of the command stay on what replaces it. */
export type Replacement = readonly (Command | Statement)[] | undefined;

export function replaceCommands(
  job: Job,
  replace: (command: Command, replacing: Replacing) => Replacement,
  mapper: Mapper = {},
): Block | undefined {
  /** Groups that only hold a replacement together, and can be opened where they are a whole statement. */
  const loose = new WeakSet<Command>();
  let replaced = false;
  let hoisted: Statement[] = [];
  const opened = (statement: Statement): readonly Statement[] => {
    const { startsLine, leading, gaps, trailing } = statement;
    const command = onlyCommand([statement]);
    if (command?.kind !== 'group' || !loose.has(command)) return [statement];
    const { statements } = command.body;
    return statements.map((inner, index) => ({
      ...inner,
      ...(index === 0 && { startsLine, leading, gaps }),
      trailing: index === statements.length - 1 ? trailing : undefined,
    }));
  };
  const replacing: Mapper = {
    ...mapper,
    block: (block) => ({ ...block, statements: block.statements.flatMap(opened) }),
    command(command, original) {
      let { redirects } = command;
      const commands = replace(command, {
        original,
        hoist: (statements) => hoisted.push(...statements),
        dropRedirects() {
          redirects = [];
        },
      });
      if (!commands) return command;
      replaced = true;
      const only = onlyCommand(commands);
      if (only && (only.kind !== 'function' || redirects.length === 0))
        return { ...only, redirects: [...redirects, ...only.redirects] };
      const group = {
        ...groupOf(commands.length > 0 ? commands : [simpleCommand(['true'], command)], command),
        redirects,
      };
      if (redirects.length === 0) loose.add(group);
      return group;
    },
  };
  const { body } = job.script;
  const statements = body.statements.flatMap((statement) => {
    hoisted = [];
    const own = mapBlock(blockOf(statement), replacing).statements;
    return [...hoisted.map((added) => ({ ...added, startsLine: added.startsLine || statement.startsLine })), ...own];
  });
  return replaced ? { ...body, statements } : undefined;
}

export function onlyCommand([only, second]: readonly (Command | Statement)[]): Command | undefined {
  if (!only || second) return undefined;
  if ('kind' in only) return only;
  const { commands, negated, timed } = only.first;
  return only.rest.length > 0 || only.background || negated || timed || commands.length > 1 ? undefined : commands[0];
}

/** Replaces calls of these builtins that have no reading of their own. `words` start with the name. */
export function replaceBuiltins(
  job: Job,
  names: RegExp,
  replace: (words: readonly Word[], command: SimpleCommand, replacing: Replacing) => Replacement,
  mapper?: Mapper,
): Block | undefined {
  return replaceCommands(
    job,
    (command, replacing) => {
      if (command.kind !== 'simple' || command.assignments.length > 0) return undefined;
      const call = readCall(command, job);
      return call.kind === 'builtin' && names.test(call.name) ? replace(call.words, command, replacing) : undefined;
    },
    mapper,
  );
}

/** The commands in a user's text that bash would parse as it runs, placed inside the word `at`. Faulty text gives none. */
export function parseInner(text: string, at: Span, { script, variables }: Job): Block | undefined {
  // One is added for the opening quote, which makes the place exact for the usual word in single quotes.
  const origin = (position: number): number => Math.min(at.start + 1 + position, at.end);
  try {
    const { body, unsupported } = parse(text, {
      within: { source: script.source, origin },
      extendedGlobs: variables.options.extglob === true,
    });
    return unsupported ? undefined : body;
  } catch (error) {
    if (error instanceof ShellportError && error.code !== 'limit') return undefined;
    throw error;
  }
}

export function discardsOutput({ redirects }: Command): boolean {
  const last = redirects.findLast(({ fd }) => fd === 1);
  return last?.kind === 'file' && last.target.literal === '/dev/null';
}
