import { readCall } from '../analysis/facts.js';
import { DECLARATIONS } from '../syntax/commands.js';
import { mapBlock } from '../syntax/map.js';
import { groupOf, literalWord } from '../syntax/nodes.js';
import { bareText, makeParameter, makeWord, outlineOf } from '../syntax/parts.js';
import type { Block, Command, SimpleCommand, Statement, Word } from '../syntax/tree.js';
import { walk } from '../syntax/walk.js';
import type { Job } from '../translation/job.js';
import type { Pass, Replacement } from './rewriting.js';
import { onlyCommand, parseInner, replaceBuiltins, replaceCommands, simpleCommand } from './rewriting.js';

/** The text of an alias, and the operand that gave it. */
interface Alias {
  readonly text: string;
  readonly at: Word;
}

/**
 * A running shell keeps an alias as a function. A script has none unless it says `shopt -s expand_aliases`, and then
 * each call is written out.
 *
 *     alias ll='ls -l'    →    ll() { ls -l "$@"; }    in a session
 *     ll src              →    ls -l src               on the lines after it in a script
 */
export const lowerAliases: Pass = (job) => {
  if (job.context.form === 'session') return replaceBuiltins(job, /^alias$/, (words) => asFunctions(words, job));
  const expands = job.variables.options.expand_aliases === true;
  const written = new Map<string, Alias>();
  let known = new Map<string, Alias>();
  let switched = false;
  let on = false;
  let complete = true;
  let top: Statement | undefined;
  const body = replaceCommands(job, (command, { original }) => {
    const place = job.places.of(original);
    // bash has read a whole line before it runs any of it.
    if (place.top !== top && place.top.startsLine) [known, on] = [new Map(written), switched];
    top = place.top;
    if (command.kind !== 'simple') return undefined;
    const call = readCall(command, job);
    const isSwitch = call.kind === 'shopt' && call.options.expand_aliases !== undefined;
    const changes = call.kind === 'builtin' && /^(?:un)?alias$/.test(call.name);
    if (isSwitch || changes) complete &&= !expands || (place.certain && !place.owner);
    // The text of an `eval` or a trap is read later, with the aliases of that time.
    if (expands && call.kind === 'builtin' && /^(?:eval|trap)$/.test(call.name))
      complete &&= !call.words.some((word) =>
        outlineOf(word)
          .split(/[\s;&|()]/)
          .some((name) => written.has(name)),
      );
    if (isSwitch) switched = call.options.expand_aliases === true;
    if (changes) {
      complete &&= record(call.words, written, expands);
      if (!expands)
        job.note(
          command,
          'assumed',
          'bash expands no aliases in a command or a script, so this does nothing',
          'With --as session it lasts in the running shell.',
        );
      return [];
    }
    const expanded =
      on && known.has(bareText(command.words[0] ?? { parts: [] }) ?? '')
        ? expand(command, known, job, onlyCommand([place.top]) === original)
        : undefined;
    if (expanded === null) complete = false;
    return expanded ?? undefined;
  });
  return complete ? body : undefined;
};

function definitionsOf([, ...operands]: readonly Word[]): Map<string, Alias> | undefined {
  const found = operands.map((at) => /^([\w.:+-]+)=(.*)$/s.exec(outlineOf(at)));
  if (operands.length === 0 || found.some((match) => !match || match[1]?.startsWith('-'))) return undefined;
  return new Map(
    found.map((match, index) => [match?.[1] ?? '', { text: match?.[2] ?? '', at: operands[index] as Word }]),
  );
}

/** Says whether the command is one that prints nothing and succeeds. */
function record(words: readonly Word[], aliases: Map<string, Alias>, needsText: boolean): boolean {
  if (words[0]?.literal === 'unalias') {
    if (words[1]?.literal === '-a') aliases.clear();
    return (
      words[1]?.literal === '-a' ||
      (words.length > 1 && words.slice(1).every(({ literal = '' }) => aliases.delete(literal)))
    );
  }
  const definitions = definitionsOf(words);
  for (const [name, alias] of definitions ?? []) aliases.set(name, alias);
  const isInert = ({ parts, literal }: Word): boolean =>
    literal !== undefined ||
    (!needsText &&
      parts.every((part) => part.kind === 'text' || (part.kind === 'parameter' && part.quoted && !part.operation)));
  return definitions !== undefined && words.every(isInert);
}

/** The alias's commands, with `operands` after the last. Text that is not whole commands gives none. */
function withOperands({ text, at }: Alias, operands: readonly Word[], job: Job): Block | undefined {
  const mark = job.names.shared('_operands');
  const body = parseInner(`${text} ${mark}`, at, job);
  let placed = false;
  const block =
    body &&
    mapBlock(body, {
      command(command) {
        if (command.kind !== 'simple' || command.words.at(-1)?.literal !== mark) return command;
        placed = true;
        const words = [...command.words.slice(0, -1), ...operands];
        return words.length + command.assignments.length + command.redirects.length > 0
          ? { ...command, words }
          : simpleCommand(['true'], at);
      },
    });
  return placed ? block : undefined;
}

const hasQuotes = ({ parts }: Word): boolean => parts.some((part) => 'quoted' in part && part.quoted);

/** Gives null where the alias is more than one simple command and the call is not `alone`, so that grouping would matter. */
function expand(
  command: SimpleCommand,
  aliases: ReadonlyMap<string, Alias>,
  job: Job,
  alone = false,
): readonly (Command | Statement)[] | null {
  const [first, ...written] = command.words;
  const name = (first && bareText(first)) ?? '';
  const alias = aliases.get(name);
  if (!alias) return [{ ...command, redirects: [] }];
  // After an alias that ends in a blank, the next word without quotes may be one too.
  const next = /[ \t]$/.test(alias.text) ? written.findIndex((word) => !hasQuotes(word)) : -1;
  const rest =
    next < 0
      ? simpleCommand([], command)
      : onlyCommand(expand(simpleCommand(written.slice(next), command), aliases, job) ?? []);
  const kept = next < 0 ? written : written.slice(0, next);
  const body =
    rest?.kind === 'simple' && rest.assignments.length === 0
      ? withOperands(alias, [...kept, ...rest.words], job)
      : undefined;
  if (!body) return null;
  const others = new Map([...aliases].filter(([other]) => other !== name));
  const inner = onlyCommand(body.statements);
  if (inner?.kind === 'simple' && inner.redirects.length === 0)
    return DECLARATIONS.has(inner.words[0]?.literal) && written.length > 0
      ? null
      : expand({ ...inner, assignments: [...command.assignments, ...inner.assignments] }, others, job);
  let callsAlias = false;
  walk(body, {
    command(each) {
      callsAlias ||= each.kind === 'simple' && others.has(each.words[0]?.literal ?? '');
    },
  });
  return alone && !callsAlias && command.assignments.length + command.redirects.length === 0 ? body.statements : null;
}

function asFunctions(words: readonly Word[], job: Job): Replacement {
  const definitions = words.every(({ literal }) => literal !== undefined) ? definitionsOf(words) : undefined;
  const functions = [...(definitions ?? [])].map(([name, alias]) => {
    const { start, end } = alias.at;
    const body = withOperands(alias, [makeWord([makeParameter('@', alias.at)], start, end)], job);
    // Inside its own text, the name means the program.
    const own =
      body &&
      mapBlock(body, {
        command: (command) =>
          command.kind === 'simple' && command.words[0]?.literal === name
            ? { ...command, words: [literalWord('command', command), ...command.words] }
            : command,
      });
    const written = parseInner(alias.text, alias.at, job);
    const usesCaller = written && (job.uses.of(written).read.has('@') || job.uses.of(written).calls.has('return'));
    return own && !usesCaller
      ? ({ kind: 'function', name, body: groupOf(own.statements, alias.at), redirects: [], start, end } as const)
      : undefined;
  });
  return definitions && functions.every((each) => each !== undefined) ? functions : undefined;
}
