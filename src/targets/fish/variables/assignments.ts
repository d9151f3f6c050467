import { mayFailToOpen } from '../../../analysis/flow/redirects.js';
import { runsCommands, somePart } from '../../../analysis/search.js';
import { isCommonlyExported, isTakenAsExported } from '../../../analysis/variables.js';
import { simpleCommand } from '../../../lower/rewriting.js';
import type { Declaration } from '../../../semantics/calls.js';
import { arrayValueOf } from '../../../syntax/parts.js';
import type { Assignment, Parameter, SimpleCommand, Span, Word, WordPart } from '../../../syntax/tree.js';
import { andOr, block, builtin, type Code, clause, inTurn, TRUE } from '../code.js';
import { redirected } from '../commands/redirects.js';
import type { Need, Printer } from '../printer.js';
import { isMany, variablePiece } from '../words/parameters.js';
import { joinPieces } from '../words/tokens.js';
import { piecesOf } from '../words/words.js';
import { numberItems, printArrayAssignment } from './array-assignments.js';
import { storageOf } from './arrays.js';
import {
  checkAssignable,
  checkRead,
  exportFlag,
  fishName,
  isReserved,
  options,
  printSet,
  scopeOption,
} from './storage.js';

/** The token for the value. `inFish` says that fish holds the variable, and that `~` may start the token. */
export function assignedValue(p: Printer, assignment: Assignment, inFish: boolean): string {
  const { name, append, value } = assignment;
  if (inFish && (name === 'PATH' || name === 'CDPATH') && mayHaveEmptyEntry(p, value.parts, append))
    p.job.warn(
      assignment,
      'variable',
      `fish writes an empty entry of ${name} as \`.\`, which means the same directory`,
    );
  if (value.literal !== undefined && !append) return p.quote(value.literal);
  const old = append ? [{ quoted: `$${fishName(p, name)}` }] : [];
  return joinPieces(p, [...old, ...piecesOf(p, value.parts, inFish && !append)]);
}

function mayHaveEmptyEntry({ job }: Printer, parts: readonly WordPart[], append: boolean): boolean {
  const outline = parts.map((part) =>
    part.kind === 'text'
      ? part.value
      : job.variables.valueOfPart(part).nonEmpty || (part.kind === 'parameter' && part.name === 'PATH')
        ? 'x'
        : '',
  );
  return `:${append ? 'x' : ''}${outline.join('')}:`.includes('::');
}

/** A command with no words. Its status is that of its last substitution, which `set` passes on. */
export function printAssignments(p: Printer, command: SimpleCommand, need: Need): Code {
  const { assignments, redirects } = command;
  const open = (): Code => redirected(p, redirects, () => TRUE, false);
  if (assignments.length === 0) {
    p.status = 'unknown';
    return open();
  }
  const [only, another] = assignments;
  const fallback = only && !another && redirects.length === 0 ? fallbackOf(p, only) : undefined;
  if (only && fallback) return printFallback(p, only, fallback, need);
  const { expanding } = p;
  expanding.wantsStatus = need !== 'none';
  let last: string[] = [];
  for (const assignment of assignments) {
    // Steps that a later value asks for must see the earlier assignments.
    if (assignment.value.literal === undefined) {
      for (const step of last) p.before(step);
      last = [];
    }
    const { name } = assignment;
    const array = arrayValueOf(assignment);
    if (array) last.push(...printArrayAssignment(p, assignment, array, scopeOption(p, name)));
    else last.push(printSet(p, name, assignedValue(p, assignment, true), assignment));
  }
  const code = inTurn(p, last.map(builtin));
  const keepsStatus = expanding.ranCommand && need !== 'none';
  // bash has run the substitutions before it applies the redirects, so `2>/dev/null` does nothing here.
  if (redirects.length > 0 && (!keepsStatus || redirects.some(mayFailToOpen) || redirects.some(({ fd }) => fd === 0))) {
    if (keepsStatus) warnOfStatus(p, command);
    p.status = 'unknown';
    return inTurn(p, [code, open()]);
  }
  if (!expanding.ranCommand) return p.succeed(code, need);
  p.status = 'unknown';
  if (need === 'none' || expanding.ran === 'command') return code;
  warnOfStatus(p, command);
  return p.succeed(code, need);
}

/** The parts of `NAME=${V:-word}`, where that is better as two commands: to read, or for the steps that the word needs. */
function fallbackOf(p: Printer, { name, append, value }: Assignment): { source: Parameter; word: Word } | undefined {
  const [part, other] = value.parts;
  const operation = part?.kind === 'parameter' && !isMany(part) ? part.operation : undefined;
  if (other || append || part?.kind !== 'parameter' || operation?.kind !== 'default' || !operation.orEmpty)
    return undefined;
  const { word } = operation;
  const { read, readsStatus, substitutes, calls } = p.job.uses.ofWords([word]);
  if (word.literal === '' || readsStatus || name.endsWith('PATH') || !(p.isKept || substitutes)) return undefined;
  // The word may not see the variable after it has been given the first value.
  const seesIt = read.has(name) || (substitutes && (p.job.variables.usage(name).exported || calls.has('function')));
  return seesIt && part.name !== name ? undefined : { source: part, word };
}

function printFallback(
  p: Printer,
  assignment: Assignment,
  { source, word }: { source: Parameter; word: Word },
  need: Need,
): Code {
  const { name } = assignment;
  if (source.name !== name)
    p.before(printSet(p, name, joinPieces(p, [variablePiece(p, { ...source, quoted: true })]), assignment));
  else checkRead(p, source);
  const filled = `test -n "$${fishName(p, name)}"`;
  const runs = word.parts.some(runsCommands);
  const assigning = simpleCommand([], assignment, [{ ...assignment, value: word }]);
  p.status = 'zero';
  const code = p.within({ conditional: true }, () =>
    p.command(() => printAssignments(p, assigning, runs ? need : 'none')),
  );
  p.status = 'unknown';
  // After a failed test, `set` would pass that failure on.
  if (code.shape === 'builtin' && need === 'none') return andOr(`${filled}; or ${code.text}`);
  return block(`${clause(p, `if test -z "$${fishName(p, name)}"`, code.text)}end`);
}

function warnOfStatus({ job }: Printer, at: Span): void {
  job.warn(
    at,
    'exit-status',
    'this assignment succeeds in fish even if its substitution fails',
    'Assign the substitution alone first.',
  );
}

/** `export` and `local`. bash expands all the values before it assigns any. */
export function printDeclarations(
  p: Printer,
  kind: 'export' | 'local',
  items: readonly Declaration[],
  need: Need,
): Code {
  const [only, another] = items;
  const fallback = only?.assignment && !another && p.isKept ? fallbackOf(p, only.assignment) : undefined;
  if (only?.assignment && fallback && kind === 'export') {
    p.before(printFallback(p, only.assignment, fallback, 'none').text);
    return p.succeed(builtin(printSet(p, only.name, `$${fishName(p, only.name)}`, only, true)), need);
  }
  if (only?.assignment && fallback) {
    const given = joinPieces(p, [variablePiece(p, { ...fallback.source, quoted: true })]);
    for (const step of printLocal(p, only, given)) p.before(step);
    const source = { ...fallback.source, name: only.name };
    return p.succeed(printFallback(p, only.assignment, { source, word: fallback.word }, 'none'), need);
  }
  let values = items.map(({ assignment }) =>
    assignment && !arrayValueOf(assignment) ? assignedValue(p, assignment, true) : undefined,
  );
  if (dependOnEachOther(items)) {
    const saved = p.helperName('values');
    p.declare(`set -l ${saved} ${values.map((value) => value ?? "''").join(' ')}`);
    values = values.map((value, index) => value && `$${saved}[${index + 1}]`);
  }
  const steps = items.flatMap((item, index) => {
    if (kind === 'local') return printLocal(p, item, values[index]).map(builtin);
    const { assignment } = item;
    const array = assignment && arrayValueOf(assignment);
    if (!array) return printExport(p, item, values[index]);
    return printArrayAssignment(p, assignment, array, scopeOption(p, item.name)).map(builtin);
  });
  return p.succeed(inTurn(p, steps), need);
}

function dependOnEachOther(items: readonly Declaration[]): boolean {
  const earlier = new Set<string>();
  const seesEarlier = (part: WordPart): boolean =>
    runsCommands(part) || (part.kind === 'parameter' && earlier.has(part.name));
  for (const { name, assignment } of items) {
    if (assignment && earlier.size > 0 && somePart(assignment.value, seesEarlier)) return true;
    earlier.add(name);
  }
  return false;
}

function printExport(p: Printer, item: Declaration, value: string | undefined): Code {
  const { name } = item;
  if (value !== undefined) return builtin(printSet(p, name, value, item, true));
  if (p.job.variables.usage(name).array) return TRUE;
  const set = printSet(p, name, `$${name}`, item, true);
  if (p.job.variables.isAssigned(item.variable)) return builtin(set);
  p.exportedAhead ??= new Set();
  p.exportedAhead.add(name);
  p.status = 'unknown';
  return andOr(`set -q ${name}[1]; and ${set}`);
}

function printLocal(p: Printer, item: Declaration, value: string | undefined): string[] {
  const { name, assignment } = item;
  const { job, place } = p;
  if (!place.owner) job.refuse(item, 'builtin', '`local` stands outside a function', 'Drop the word `local`.');
  checkAssignable(p, name, item, false);
  const { command } = p.expanding;
  const isOwn = command?.redirects.length === 0 && place.scope.outermost?.has(command) === true;
  // A subshell has made its copy at its start, and so has a function that sees its caller's variables.
  const hasCopy = place.scope.kind !== 'function' || (place.scope.shares === true && !isOwn);
  if (!hasCopy && !isOwn) p.needsRecentFish('`set -f`');
  const scope = hasCopy ? '' : isOwn ? 'l' : 'f';
  const array = assignment && arrayValueOf(assignment);
  if (array?.kind === 'array' && !assignment?.append)
    return printArrayAssignment(p, assignment as Assignment, array, scope);
  if (value === undefined) {
    const empty = storageOf(p, name).map((variable) => `set -${scope || 'u'} ${variable}`);
    return array ? [...empty, ...printArrayAssignment(p, assignment, array, '')] : empty;
  }
  const mayBeExported = isCommonlyExported(name) || job.variables.usage(name).exported;
  const exported =
    (!isReserved(name) && p.isOn('allexport')) ||
    (mayBeExported && (job.assumes.environmentIsCommon || isTakenAsExported(name, false)));
  const asks = mayBeExported && !exported && !hasCopy ? ` ${p.helper(exportFlag(name))}` : '';
  const set = `set${options(scope + (exported ? 'x' : ''))}${asks} ${fishName(p, name)} ${value}`;
  return storageOf(p, name).length > 1 ? [set, numberItems(p, name, scope)] : [set];
}

/** Erasing a local copy would uncover the outer variable, so it becomes an empty list that is not exported. */
export function printUnset(p: Printer, names: readonly string[], at: Span, need: Need): Code {
  const steps = names.flatMap((name) => {
    checkAssignable(p, name, at, false);
    p.exportedAhead?.delete(name);
    const { owner } = p.place;
    const isErased =
      !p.isShadowed(name) && !(owner && p.holdings.mayBeCallers(name, owner)) && !p.holdings.isNeeded(name);
    const erase = `set -${isErased ? 'eg' : 'u'}`;
    return storageOf(p, name).map((variable) => builtin(`${erase} ${variable}`));
  });
  p.status = 'unknown';
  return steps.length === 0 ? TRUE : p.succeed(inTurn(p, steps), need);
}
