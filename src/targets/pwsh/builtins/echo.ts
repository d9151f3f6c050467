import { shapeOf } from '../../../analysis/word-shapes.js';
import { type Echo, joinWords } from '../../../semantics/echo.js';
import { makeWord } from '../../../syntax/parts.js';
import type { SimpleCommand, Span, Word } from '../../../syntax/tree.js';
import { enclosed, type Piece, stringOperation } from '../code.js';
import { keepsExisting } from '../commands/descriptors.js';
import { checkDevice, feedText, opensFile, withNewline } from '../commands/redirects.js';
import { consoleOf, NULL, STDERR, STDOUT, sinkOf, utf8Bytes } from '../commands/streams.js';
import { cmdlet, constant, program, type Step } from '../control/status.js';
import { mayBePattern, providerPath, redirectPath } from '../guards.js';
import type { Printer } from '../printer.js';
import { hasControl } from '../quote.js';
import { embedded, list, piecesOf, template } from '../words/words.js';

const isOneWord = (p: Printer, { words }: Echo): boolean => words.every((word) => shapeOf(word, p.job) === 'one');

function pieces(p: Printer, echo: Echo): Piece[] {
  if (isOneWord(p, echo)) return piecesOf(p, joinWords(echo.words));
  return [embedded(p, () => stringOperation(`${list(p, echo.words)} -join ' '`))];
}

/** The arguments with which `printf` writes what `echo` would. The NUL is for a value of `--%`. */
export function echoArguments(p: Printer, echo: Echo): string {
  return `'%${echo.escapes ? 'b' : 's'}${echo.newline ? '\\n' : ''}' ${template(p, [...pieces(p, echo), isComputed(echo.words) && !p.assumes.valuesArePlain ? '\0' : ''])}`;
}

export const isComputed = (words: readonly Word[]): boolean => words.some(({ literal }) => literal === undefined);

/** The start of a pipeline. */
export function echoFeed(p: Printer, echo: Echo): string {
  if (isOneWord(p, echo)) {
    const word = echo.words.length > 0 ? joinWords(echo.words) : makeWord([], 0, 0);
    return feedText(p, echo.newline ? withNewline(word) : word);
  }
  if (echo.newline && !p.windows) return template(p, pieces(p, echo));
  return `,${utf8Bytes(template(p, [...pieces(p, echo), echo.newline ? '\n' : '']))}`;
}

/** `echo` to streams that are already open. */
export function printEcho(p: Printer, echo: Echo, at: Span): Step {
  if (echo.escapes)
    p.job.refuse(
      at,
      'builtin',
      'on Windows, `echo -e` is translated only for literal text',
      "Write the escapes in $'…'.",
    );
  return write(p, pieces(p, echo), echo.newline, at);
}

/** `echo … > FILE` without a program, which would take no long argument. */
export function echoToFile(p: Printer, echo: Echo, { redirects, assignments }: SimpleCommand): Step | undefined {
  const [file, other] = redirects;
  if (!file || other || !opensFile(file) || file.fd !== 1 || !file.operator.startsWith('>')) return undefined;
  if (keepsExisting(p, file) || echo.escapes || assignments.length > 0 || !(p.native || isComputed(echo.words)))
    return undefined;
  checkDevice(p, file);
  const text = pieces(p, echo);
  const appends = file.operator === '>>';
  if (p.native && !p.windows && echo.newline && !mayBePattern(p, file.target))
    return cmdlet(`echo ${template(p, text)} ${appends ? '>>' : '>'} ${enclosed(providerPath(p, file.target))}`);
  const whole = template(p, [...text, echo.newline ? '\n' : '']);
  return cmdlet(`[IO.File]::${appends ? 'Append' : 'Write'}AllText(${redirectPath(p, file)}, ${whole})`);
}

/** Writes text to descriptor 1. */
export function write(p: Printer, text: readonly Piece[], newline: boolean, at: Span): Step {
  const { streams } = p.place;
  const sink = sinkOf(streams, 1);
  const whole = (): string => template(p, newline ? [...text, '\n'] : text);
  const isAscii = text.every((piece) =>
    typeof piece === 'string' ? /^[\0-\x7f]*$/.test(piece) : p.assumes.valuesArePlain,
  );
  p.needsUtf8 ||= p.windows && !isAscii && (sink === STDOUT || sink === STDERR);
  if (sink.kind === 'file') return constant(`[IO.File]::AppendAllText(${sink.path}, ${whole()})`);
  if (sink === NULL) return constant(text.every((piece) => typeof piece === 'string') ? '' : `$null = ${whole()}`);
  if (sink !== streams.current && newline && !p.windows)
    return succeeds(`${consoleOf(p, sink, at)}.WriteLine(${template(p, text)})`);
  if (sink !== streams.current) return succeeds(`${consoleOf(p, sink, at)}.Write(${whole()})`);
  // PowerShell's formatter may drop escape sequences from a string that it prints.
  const isPlain = text.every((piece) => typeof piece === 'string' && !hasControl(piece));
  if (sink.kind === 'capture' || (newline && (isPlain || p.assumes.builtinsAgree) && !p.windows))
    return succeeds(`echo ${template(p, text)}`);
  if (!p.windows && (p.native || text.every((piece) => typeof piece === 'string')))
    return succeeds(`printf '%s${newline ? '\\n' : ''}' ${template(p, text)}`);
  // PowerShell's own pipes and captures may be around a function, a file or a line of a session.
  if (!p.windows && (p.place.owner || p.job.context.form !== 'command' || sink !== STDOUT))
    return succeeds(`${p.helper('Write-Text')} ${whole()}`);
  if (!p.windows && newline) return succeeds(`[Console]::WriteLine(${template(p, text)})`);
  if (!newline || !(p.place.owner || p.assumes.builtinsAgree)) return succeeds(`[Console]::Write(${whole()})`);
  p.job.note(
    at,
    'assumed',
    'a line that `echo` prints is taken to be for a terminal: it ends in CR LF',
    'Redirect it to keep the LF.',
  );
  return succeeds(`echo ${template(p, text)}`);
}

const succeeds = (text: string): Step => ({ ...program(text), status: '0' });
