import { shapeOf } from '../../analysis/word-shapes.js';
import { BASH_BUILTINS } from '../../semantics/builtins.js';
import type { Echo } from '../../semantics/echo.js';
import type { SimpleCommand, Word } from '../../syntax/tree.js';
import { ignoreAssignments } from './builtins.js';
import { type Code, concat, fallible, type Piece, pipe, safe } from './code.js';
import { printCall } from './programs.js';
import { planRedirects, relayOf } from './redirects.js';
import { PIPE, type Scope } from './scope.js';
import { listOf, piecesOf, textOf } from './words.js';

export function printEcho(command: SimpleCommand, { words, newline, escapes }: Echo, scope: Scope): Code {
  const pieces: Piece[] = words.every((word) => shapeOf(word, scope.job) === 'one')
    ? words.flatMap(({ parts }, index) => [index > 0 ? ' ' : '', ...piecesOf(parts, scope)])
    : [{ atom: pipe(listOf(words, scope), "str join ' '") }];
  return write(pieces, { newline, escapes }, command, scope);
}

/** `command -v` */
export function printLookup(command: SimpleCommand, name: Word, scope: Scope): Code {
  const { job } = scope;
  if (
    name.literal === undefined ||
    BASH_BUILTINS.has(name.literal) ||
    name.literal.includes('/') ||
    job.variables.functions.has(name.literal)
  )
    job.warn(
      name,
      'builtin',
      "nu's `which` finds only programs, and gives their full path; bash also finds its builtins and functions",
    );
  const atom = `(which -a ${textOf(name, scope)} | where type == external | get 0.path)`;
  return fallible(write([{ atom }], { newline: true, escapes: false }, command, scope).text);
}

/** nu's `print` always goes to nu's own streams, so everything else takes a string or a program. */
function write(
  pieces: readonly Piece[],
  style: Pick<Echo, 'newline' | 'escapes'>,
  command: SimpleCommand,
  scope: Scope,
): Code {
  const { newline, escapes } = style;
  ignoreAssignments(command, scope);
  const plan = planRedirects(command, scope);
  const { out } = plan.streams;
  const opensOthers = plan.source !== undefined || plan.before.length > 0 || plan.files.some((file) => file !== out);
  const line = (): string => concat([...pieces, newline ? '\n' : '']);
  const end = scope.streams.out === PIPE ? "; ''" : '';
  if (!escapes && !opensOthers) {
    if (out === PIPE) return safe(line());
    if (out.kind === 'file' && (out.shared || plan.files.includes(out)))
      return fallible(`${line()} | save ${out.append ? '-ra' : '-rf'} ${out.path}${end}`);
    // A function's output goes wherever its caller says.
    if (out.kind === 'own' && (relayOf({ out, err: scope.ambient.err }, scope) || !scope.owner))
      return safe(`${out.print}${newline ? '' : ' -n'} ${concat(pieces)}${end}`);
  }
  const head = `^printf '${escapes ? '%b' : '%s'}${newline ? '\\n' : ''}'`;
  const text = concat(pieces);
  const early = plan.files.length > 0 || plan.source !== undefined || plan.before.length > 0;
  const call = { head, words: early ? `[${text}]` : ` ${text}`, early, readsInput: false, doubtful: false };
  // It writes no errors, so only a file to open makes stderr matter.
  const err =
    plan.files.some((file) => file === plan.streams.err) || out.kind === 'own' ? plan.streams.err : scope.ambient.err;
  const code = printCall(call, command, scope, { ...plan, streams: { out, err } });
  return early || out !== scope.ambient.out ? code : safe(code.text);
}
