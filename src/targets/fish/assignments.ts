import { runsCommands, somePart } from '../../analysis/search.js';
import { isCommonlyExported, isTakenAsExported } from '../../analysis/variables.js';
import type { Declaration } from '../../semantics/calls.js';
import type { Assignment, SimpleCommand, Span, WordPart } from '../../syntax/tree.js';
import { builtin, type Code, list, TRUE, withStatus } from './code.js';
import type { Need, Printer } from './printer.js';
import { redirected } from './redirects.js';
import { joinPieces } from './tokens.js';
import { piecesOf } from './values.js';
import { checkAssignable, exportFlag, fishName, options, printSet, scopeOption } from './variables.js';

/** The token for the value. `inFish` says that fish holds the variable, and that `~` may start the token. */
export function assignedValue(p: Printer, assignment: Assignment, inFish: boolean): string {
  const { name, append, value } = assignment;
  if (inFish && (name === 'PATH' || name === 'CDPATH') && mayHaveEmptyEntry(p, value.parts, append))
    p.job.warn(
      assignment,
      'variable',
      `fish writes an empty entry of ${name} as \`.\`, which means the same directory`,
    );
  if (value.literal !== undefined && !append) return p.job.quote(value.literal);
  const old = append ? [{ quoted: `$${fishName(p, name)}` }] : [];
  return joinPieces([...old, ...piecesOf(p, value.parts, inFish && !append)]);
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
  const { expanding } = p;
  expanding.wantsStatus = need !== 'none';
  let last = '';
  for (const assignment of assignments) {
    // Steps that a later value asks for must see the earlier assignments.
    if (last && assignment.value.literal === undefined) {
      p.before(last);
      last = '';
    }
    last += `${last && '; '}${printSet(p, assignment.name, assignedValue(p, assignment, true), assignment)}`;
  }
  const code = assignments.length > 1 ? list(last) : builtin(last);
  if (redirects.length > 0) {
    if (expanding.ranCommand && need !== 'none') warnOfStatus(p, command);
    p.status = 'unknown';
    return list(`${code.text}; ${open().text}`);
  }
  if (!expanding.ranCommand) return p.succeed(code, need);
  p.status = 'unknown';
  if (need === 'none' || expanding.ran === 'command') return code;
  if (expanding.ran === 'hoisted' && expanding.steps?.at(-1)?.includes('| read -lz')) {
    const status = p.helperName('code');
    expanding.steps.push(`set -l ${status} $pipestatus[1]`);
    return list(`${code.text}; ${withStatus(`$${status}`)}`);
  }
  warnOfStatus(p, command);
  return p.succeed(code, need);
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
  let values = items.map(({ assignment }) => assignment && assignedValue(p, assignment, true));
  if (dependOnEachOther(items)) {
    const saved = p.helperName('values');
    p.declare(`set -l ${saved} ${values.map((value) => value ?? "''").join(' ')}`);
    values = values.map((value, index) => value && `$${saved}[${index + 1}]`);
  }
  const steps = items.map((item, index) => (kind === 'export' ? printExport : printLocal)(p, item, values[index]));
  const text = steps.join('; ');
  if (values.includes(undefined) && text.includes('set -q')) p.status = 'unknown';
  return p.succeed(text.includes('; ') ? list(text) : builtin(text), need);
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

function printExport(p: Printer, item: Declaration, value: string | undefined): string {
  const { name } = item;
  if (value !== undefined) return printSet(p, name, value, item, true);
  const set = printSet(p, name, `$${name}`, item, true);
  if (p.job.variables.isAssigned(item.variable)) return set;
  p.exportedAhead ??= new Set();
  p.exportedAhead.add(name);
  return `set -q ${name}[1]; and ${set}`;
}

function printLocal(p: Printer, item: Declaration, value: string | undefined): string {
  const { name } = item;
  const { job, place } = p;
  if (!place.inFunction) job.refuse(item, 'builtin', '`local` stands outside a function', 'Drop the word `local`.');
  checkAssignable(p, name, item, false);
  // A subshell, and a function that shares its caller's variables, has made its copy at its start.
  const hasCopy = place.scope.kind !== 'function' || p.survey.sharesLocals;
  const mayBeExported = value !== undefined && (isCommonlyExported(name) || job.variables.usage(name).exported);
  const exported = mayBeExported && (job.idiomatic || isTakenAsExported(name, false));
  const asks = mayBeExported && !exported && !hasCopy;
  const letters = hasCopy ? (value === undefined ? 'u' : '') : exported ? 'fx' : 'f';
  return `set${options(letters)}${asks ? ` ${p.helper(exportFlag(name))}` : ''} ${fishName(p, name)}${value === undefined ? '' : ` ${value}`}`;
}

/** Erasing a local copy would uncover the outer variable, so it becomes an empty list that is not exported. */
export function printUnset(p: Printer, names: readonly string[], at: Span, need: Need): Code {
  const steps = names.map((name) => {
    checkAssignable(p, name, at, false);
    p.exportedAhead?.delete(name);
    return `set -${scopeOption(p, name) === 'g' ? 'eg' : 'u'} ${fishName(p, name)}`;
  });
  p.status = 'unknown';
  return steps.length === 0
    ? TRUE
    : p.succeed(steps.length > 1 ? list(steps.join('; ')) : builtin(steps.join('')), need);
}
