import { readCall } from '../analysis/facts.js';
import { someCommand } from '../analysis/search.js';
import { DECLARATIONS } from '../syntax/commands.js';
import { bareText, outlineOf } from '../syntax/parts.js';
import type { Command, SimpleCommand, Statement, Word } from '../syntax/tree.js';
import type { Job } from '../translation/job.js';
import { type Alias, definitionsOf, withOperands } from './alias-text.js';
import type { Pass } from './rewriting.js';
import { onlyCommand, replaceCommands, simpleCommand } from './rewriting.js';
import { lowerSessionAliases } from './session-aliases.js';

/**
 * A script has no aliases unless it says `shopt -s expand_aliases`, and then each call is written out.
 *
 *     alias ll='ls -l'    →    true
 *     ll src              →    ls -l src
 */
export const lowerAliases: Pass = (job) => {
  if (job.context.form === 'session') return lowerSessionAliases(job);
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
  const callsAlias = someCommand(body, (each) => each.kind === 'simple' && others.has(each.words[0]?.literal ?? ''));
  return alone && !callsAlias && command.assignments.length + command.redirects.length === 0 ? body.statements : null;
}
