import { readCall } from '../analysis/facts.js';
import { callsIn } from '../analysis/search.js';
import { BASH_BUILTINS } from '../semantics/builtins.js';
import { mapBlock } from '../syntax/map.js';
import { groupOf, literalWord, pipelineOf, statementOf } from '../syntax/nodes.js';
import { bareText, makeParameter, makeWord } from '../syntax/parts.js';
import type { Block, Command, FunctionDefinition, SimpleCommand, Statement, Word, WordPart } from '../syntax/tree.js';
import { lastPipelineOf, walk } from '../syntax/walk.js';
import type { Job } from '../translation/job.js';
import { type Alias, definitionsOf, withOperands } from './alias-text.js';
import { commandsFrom, onlyCommand, type Pass, parseInner, replaceCommands } from './rewriting.js';

/**
 * A running shell keeps an alias as a function. Where bash would not expand the alias, the name still means the program.
 *
 *     f() { ls; }; alias ls='ls -F'    →    f() { command ls; }; ls() { command ls -F "$@"; }
 */
export const lowerSessionAliases: Pass = (job) => {
  const operandsOf = (command: Command): readonly Word[] | undefined => {
    const call = command.kind === 'simple' && command.assignments.length === 0 ? readCall(command, job) : undefined;
    return call?.kind === 'builtin' && call.name === 'alias' ? call.words : undefined;
  };
  const definedAt = new Map<string, number>();
  const texts = new Map<string, string>();
  for (const [, command] of callsIn(job))
    for (const [name, { text }] of definitionsOf(operandsOf(command) ?? []) ?? []) {
      if (!definedAt.has(name)) definedAt.set(name, command.start);
      texts.set(name, text);
    }
  return replaceCommands(job, (command) => {
    const words = operandsOf(command);
    if (words) {
      const functions = [...(definitionsOf(words) ?? [])].map(([name, alias]) => asFunction(name, alias, texts, job));
      return functions.length > 0 && functions.every((each) => each !== undefined) ? functions : undefined;
    }
    const first = command.kind === 'simple' ? command.words[0] : undefined;
    const start = definedAt.get(first?.literal ?? '');
    if (command.kind !== 'simple' || !first || start === undefined) return undefined;
    const passesBy = command.start < start || bareText(first) === undefined;
    return passesBy && readCall(command, job).kind === 'program'
      ? [{ ...asProgram(command), redirects: [] }]
      : undefined;
  });
};

const asProgram = (command: SimpleCommand): SimpleCommand => ({
  ...command,
  words: [literalWord('command', command), ...command.words],
});

function asFunction(
  name: string,
  given: Alias,
  texts: ReadonlyMap<string, string>,
  job: Job,
): FunctionDefinition | undefined {
  const { at } = given;
  const alias = withVariables(given, job);
  const written = alias && parseInner(alias.text, at, job);
  if (!written || job.uses.of(written).read.has('@') || job.uses.of(written).calls.has('return')) return undefined;
  const body = withOperands(alias, [makeWord([makeParameter('@', at)], at.start, at.end)], job);
  if (!body || callsItselfThroughOthers(name, texts)) return undefined;
  if (/[ \t]$/.test(alias.text))
    job.warn(
      at,
      'function',
      'after this alias bash expands another, and the translation does not',
      'Drop the last blank.',
    );
  const own = mapBlock(body, {
    command(command) {
      const first = command.kind === 'simple' ? command.words[0] : undefined;
      const isQuoted = first && bareText(first) === undefined && texts.has(first.literal ?? '');
      const passesBy = first?.literal === name || (isQuoted && !BASH_BUILTINS.has(first.literal ?? ''));
      return command.kind === 'simple' && passesBy ? asProgram(command) : command;
    },
  });
  const statements = withoutOperands(name, own, written, job) ?? own.statements;
  return { kind: 'function', name, body: groupOf(statements, at), redirects: [], start: at.start, end: at.end };
}

/** As with `alias vi=vim vim=vi`. bash stops at the second turn, and functions would never end. */
function callsItselfThroughOthers(name: string, texts: ReadonlyMap<string, string>): boolean {
  const seen: string[] = [];
  let next = name;
  for (; texts.has(next) && !seen.includes(next); next = /\S*/.exec(texts.get(next) ?? '')?.[0] ?? '') seen.push(next);
  return next === name && seen.length > 1;
}

/** `alias p="cd $DIR"` pastes the value into the text. The function reads the variable in its place. */
function withVariables(alias: Alias, job: Job): Alias | undefined {
  const { at } = alias;
  if (at.literal !== undefined) return alias;
  const names = at.parts.flatMap((part) =>
    part.kind === 'text' || part.kind === 'wildcard' ? [] : [variableOf(part)],
  );
  if (names.includes(undefined)) return undefined;
  const pending = [...names];
  const text = alias.text.replaceAll('\0', () => `\${${pending.shift()}}`);
  // Inside single quotes, as in "cd '$DIR'", the name would stay text.
  let isRead = true;
  walk(parseInner(text, at, job) ?? { statements: [], closing: [] }, {
    word({ parts }) {
      isRead &&= !parts.some(
        (part) => part.kind === 'text' && names.some((name) => part.value.includes(`\${${name}}`)),
      );
    },
  });
  if (!isRead) return undefined;
  if (names.length > 0)
    job.warn(
      at,
      'function',
      'bash pastes the value into this alias now, and the translation reads the variable at each call',
      'Put the text of the alias in single quotes.',
    );
  return { text, at };
}

function variableOf(part: WordPart): string | undefined {
  if (part.kind === 'tilde') return part.user === '' ? 'HOME' : undefined;
  return part.kind === 'parameter' && !part.operation && /^[A-Za-z_]/.test(part.name) ? part.name : undefined;
}

function lastCommandOf({ statements }: Block): SimpleCommand | undefined {
  const last = statements.at(-1);
  const command = last && lastPipelineOf(last).commands.at(-1);
  return command?.kind === 'simple' ? command : undefined;
}

/** For an alias that ends in a builtin which is translated only if its operands are known, as `cd ..` is. */
function withoutOperands(name: string, body: Block, written: Block, job: Job): readonly Statement[] | undefined {
  const last = lastCommandOf(written);
  const [given, plain] = [lastCommandOf(body), last].map((command) => command && readCall(command, job));
  if (!last || given?.kind !== 'builtin' || !plain || plain.kind === 'builtin') return undefined;
  if (plain.kind !== 'cd' || !(plain.target || plain.previous)) {
    job.warn(
      last,
      'function',
      `bash hands the operands of \`${name}\` on to \`${given.name}\`, and the translation drops them`,
    );
    return written.statements;
  }
  if (job.assumes.programsSucceed) return written.statements;
  // bash's `cd` fails if it gets a second operand.
  const [check] = commandsFrom('[[ $# == 0 ]]', last, job) as [Statement];
  const checked = statementOf(check.first, [{ operator: '&&', pipeline: pipelineOf(last) }]);
  if (onlyCommand(written.statements) === last) return [checked];
  return mapBlock(written, { command: (command, original) => (original === last ? groupOf([checked], last) : command) })
    .statements;
}
