import { commandsNamedBy } from '../../../analysis/computed-calls.js';
import { Origin } from '../../../analysis/values.js';
import { hasInnerStructure, shapeOf } from '../../../analysis/word-shapes.js';
import { discardsOutput } from '../../../lower/rewriting.js';
import { BASH_BUILTINS } from '../../../semantics/builtins.js';
import type { Echo } from '../../../semantics/echo.js';
import { KEYWORDS } from '../../../syntax/keywords.js';
import type { SimpleCommand, Word } from '../../../syntax/tree.js';
import { type Atom, atom, concat, group, type Piece, pipe, string } from '../atom.js';
import { type Code, fallible, safe } from '../code.js';
import { printCall } from '../commands/programs.js';
import { planRedirects, relayOf } from '../commands/redirects.js';
import { compare } from '../control/conditions.js';
import { fromTest } from '../control/status.js';
import { helper } from '../helpers/index.js';
import { captured, hasUnixTools, PIPE, type Scope, STDOUT } from '../printer.js';
import { joined } from '../words/parameters.js';
import { listOf, piecesOf, textOf } from '../words/words.js';
import { ignoreAssignments } from './builtins.js';

/** `echo "error: $@"` puts the blanks back between the words, of which there is always one. */
const isJoinedAnyway = ({ parts }: Word): boolean =>
  parts.some((part) => part.kind === 'text' && part.value !== '') &&
  parts.every((part) => part.kind === 'text' || ('quoted' in part && part.quoted && !hasInnerStructure(part)));

export function printEcho(command: SimpleCommand, { words, newline, escapes }: Echo, scope: Scope): Code {
  const pieces: Piece[] = words.every((word) => shapeOf(word, scope.job) === 'one' || isJoinedAnyway(word))
    ? words.flatMap(({ parts }, index) => [index > 0 ? ' ' : '', ...piecesOf(parts, scope, true)])
    : [joined(listOf(words, scope))];
  return write(pieces, { newline, escapes }, command, scope);
}

const isOwnCommand = ({ literal }: Word, { job }: Scope): boolean =>
  literal !== undefined &&
  (BASH_BUILTINS.has(literal) || KEYWORDS.has(literal) || job.variables.functions.has(literal));

/** What `command -v` prints. It throws if there is no such command. */
export function lookedUp(name: Word, scope: Scope): Atom {
  const text = programName(name, scope);
  if (isOwnCommand(name, scope)) return text;
  const found = `which -a ${text} | where type == external | get 0.path`;
  // `which` would make a path absolute.
  return group(name.literal?.includes('/') ? `${found} | ignore; ${text}` : found);
}

/** `command -v` */
export function printLookup(command: SimpleCommand, name: Word, scope: Scope): Code {
  const writePath = (): Code => write([lookedUp(name, scope)], { newline: true, escapes: false }, command, scope);
  if (isOwnCommand(name, scope)) return writePath();
  const opensNothing = command.redirects.every(
    (redirect) =>
      redirect.kind === 'duplicate' || (redirect.kind === 'file' && redirect.target.literal === '/dev/null'),
  );
  if (!opensNothing || !discardsOutput(command) || scope.streams.out === PIPE) return fallible(writePath().text);
  ignoreAssignments(command, scope);
  return fromTest(compare(string('external'), 'in', atom(`(which -a ${programName(name, scope)}).type`)), scope);
}

/** Is `print` right here? It ignores the redirects of a function's caller. */
const printsDirectly = ({ owner, job }: Scope): boolean =>
  !owner || (job.context.form !== 'session' && job.course.is('redirected', owner.body) === false);

/** Writes a line to where a program's output would go. */
export function writeLine(text: Atom, scope: Scope): string {
  if (scope.ambient.out === STDOUT && printsDirectly(scope)) return `print ${text}`;
  return hasUnixTools(scope) ? `^printf '%s\\n' ${text}` : `${helper('write-out', scope)} ${concat([text, '\n'])}`;
}

/** nu's `print` always goes to nu's own streams, so everything else takes a string or a program. */
export function write(
  pieces: readonly Piece[],
  style: Pick<Echo, 'newline' | 'escapes'>,
  command: SimpleCommand,
  scope: Scope,
): Code {
  const { newline, escapes } = style;
  if (escapes && !hasUnixTools(scope)) {
    const atom = pipe(concat([...pieces, newline ? '\n' : '']), helper('read-escapes', scope));
    return write([atom], { newline: false, escapes: false }, command, scope);
  }
  ignoreAssignments(command, scope);
  const plan = planRedirects(
    command,
    command.redirects.length > 1 || escapes || command.redirects[0]?.fd !== 1 ? captured(scope) : scope,
  );
  const { out } = plan.streams;
  const opensOthers = plan.source !== undefined || plan.before.length > 0 || plan.files.some((file) => file !== out);
  const line = (): Atom => concat([...pieces, newline ? '\n' : '']);
  const end = scope.streams.out === PIPE ? "; ''" : '';
  if (!escapes && !opensOthers) {
    if (out === PIPE) return safe(line().text);
    if (out.kind === 'file' && (out.shared || plan.files.includes(out)))
      return fallible(`${line()} | save ${out.append ? '-ra' : '-rf'} ${out.path}${end}`);
    if (out.kind === 'own' && (relayOf({ out, err: scope.ambient.err }, scope) || printsDirectly(scope)))
      return safe(`${out.print}${newline ? '' : ' -n'} ${concat(pieces)}${end}`);
  }
  const mayBeLong = !escapes && command.words.some((word) => isLong(word, scope));
  const ownWriter = mayBeLong || !hasUnixTools(scope);
  const head = ownWriter
    ? helper(hasUnixTools(scope) ? 'write-text' : 'write-out', scope)
    : `^printf '${escapes ? '%b' : '%s'}${newline ? '\\n' : ''}'`;
  const text = ownWriter ? line() : concat(pieces);
  const early = plan.files.length > 0 || plan.source !== undefined || plan.before.length > 0;
  const call = { head, words: early ? `[${text}]` : ` ${text}`, early, readsInput: false, doubtful: false };
  // It writes no errors, so only a file to open makes stderr matter.
  const err =
    plan.files.some((file) => file === plan.streams.err) || out.kind === 'own' ? plan.streams.err : scope.ambient.err;
  // Only a file can make it fail.
  const code = printCall(
    call,
    command,
    { ...scope, needsStatus: false, errexit: false },
    { ...plan, streams: { out, err } },
  );
  return early || (out !== scope.ambient.out && out.kind !== 'own') ? code : safe(code.text);
}

/** A value from outside names no function or builtin, but the script's own text may. */
function programName(name: Word, scope: Scope): Atom {
  const { job } = scope;
  const value = job.variables.valueOfWord(name);
  const isOwn = (text: string): boolean => BASH_BUILTINS.has(text) || KEYWORDS.has(text);
  if (
    name.literal === undefined &&
    (commandsNamedBy(value, job.variables.functions).length > 0 || value.outlines.some(isOwn))
  )
    job.warn(name, 'builtin', "nu's `which` finds only programs; bash also finds its builtins and functions");
  return textOf(name, scope);
}

/** No program takes an argument of 128 KiB, which only a value from a command or from `read` can reach. */
export const isLong = (word: Word, { job }: Scope): boolean =>
  word.literal === undefined &&
  !job.assumes.builtinsAgree &&
  (job.variables.valueOfWord(word).origins & Origin.stream) !== 0;
