import { spells, starting } from '../../../analysis/risks.js';
import { runsCommands, somePart } from '../../../analysis/search.js';
import { makeWord, pushPart, text as textPart } from '../../../syntax/parts.js';
import type { Command, FileRedirect, HereDocument, HereString, Redirect, WordPart } from '../../../syntax/tree.js';
import { wordsOfRedirect } from '../../../syntax/walk.js';
import { asStage, begin, type Code } from '../code.js';
import { endOfOptions, printTarget } from '../guards.js';
import { streamOf } from '../place.js';
import type { Printer } from '../printer.js';
import { printOutput } from '../words/substitutions.js';
import { printValue } from '../words/words.js';

/**
 * Prints a command with its redirects. A here-document becomes a pipe into it. `compound` says that bash expands the
 * redirects before the command's own words.
 */
export function redirected(p: Printer, redirects: readonly Redirect[], print: () => Code, compound: boolean): Code {
  let code = compound ? undefined : print();
  let { streams } = p.place;
  let text = '';
  let feeder: string | undefined;
  let opened = false;
  let uncertain = false;
  let reads = false;
  const outer: string[] = [];
  const lastInput = redirects.findLast(({ fd }) => fd === 0);
  for (const redirect of redirects) {
    if (redirect !== lastInput && isOverridden(redirect, redirects)) continue;
    const input = printFeeder(p, redirect);
    if (input === undefined) {
      // fish expands every target before it opens any file, and bash has opened the earlier ones when one fails.
      const expandsEarly = opened && redirect.kind === 'file' && redirect.target.literal === undefined;
      // fish also goes on to empty the later files after one has failed to open.
      const emptiesLate = uncertain && writes(redirect) && (reads || !p.job.assumes.filesOpen) && !p.place.background;
      if (uncertain && reads && writes(redirect) && p.place.background)
        p.job.warn(
          redirect,
          'redirect',
          'if the input cannot be opened, fish still empties this file, and bash does not',
        );
      if (emptiesLate && p.expanding.ranCommand && !compound)
        p.job.warn(
          redirect,
          'redirect',
          'if an earlier redirect fails, fish skips the substitutions that bash runs first',
        );
      if (expandsEarly || emptiesLate) {
        uncertain = false;
        outer.push(text);
        text = '';
      }
      text += ` ${printRedirect(p, redirect, streams)}`;
      opened ||= writes(redirect);
      if (redirect.kind === 'file' && writes(redirect) && redirect.target.literal !== undefined) {
        p.filled ??= new Set();
        p.filled.add(redirect.target.literal);
      }
      uncertain ||= canFail(redirect, true);
      reads ||= redirect.fd === 0 && canFail(redirect, true);
    } else if (
      redirect.fd !== 0 ||
      redirect !== lastInput ||
      redirects.find(({ fd, kind }) => fd === 0 && kind === 'file') !==
        (redirect.kind === 'file' ? redirect : undefined)
    ) {
      const message =
        'fish has no here-documents, and can pipe text only into a standard input that has no other redirect';
      p.job.refuse(redirect, 'here-document', message, 'Write the text to a file first.');
    } else feeder = input;
    streams |= streamOf(redirect.fd);
  }
  if (compound && p.disturbed) p.status = 'lost';
  code = asStage(p, code ?? print());
  code = { text: code.text + text, shape: code.shape, fallible: true };
  for (const earlier of outer.reverse()) code = { text: begin(p, code.text).text + earlier, shape: 'block' };
  return feeder === undefined ? code : { text: `${feeder} | ${code.text}`, shape: 'pipeline' };
}

/** Text for the input that runs nothing as it is expanded, and that a later redirect replaces before anything reads it. */
function isOverridden(redirect: Redirect, all: readonly Redirect[]): boolean {
  if (redirect.fd !== 0 || (redirect.kind !== 'here-document' && redirect.kind !== 'here-string')) return false;
  const isCopied = all.some((other) => other.kind === 'duplicate' && other.source === 0);
  return !isCopied && !wordsOfRedirect(redirect).some((word) => somePart(word, runsCommands));
}

function printRedirect(p: Printer, redirect: Redirect, streams: number): string {
  const { fd } = redirect;
  if (redirect.kind !== 'file') return duplicate(fd, redirect.kind === 'duplicate' ? redirect.source : '-');
  const { operator, target } = redirect;
  if (operator === '<>') p.job.refuse(redirect, 'redirect', 'fish cannot open a file for both reading and writing');
  // fish opens the file itself, where these names mean its own streams and not those of the command.
  const stream = streamNamed(target.literal);
  if (stream !== undefined && streams & streamOf(stream)) return duplicate(fd, stream);
  const sign = operator === '>|' ? '>' : operator === '>' && keepsFiles(p, redirect) ? '>?' : operator;
  const isDefault = fd === (operator === '<' ? 0 : 1);
  return `${isDefault ? '' : fd}${sign}${p.form === 'script' ? '' : ' '}${printTarget(p, target, streams)}`;
}

/** `set -C` */
function keepsFiles(p: Printer, redirect: FileRedirect): boolean {
  const { job } = p;
  if (redirect.target.literal?.startsWith('/dev/') || !p.isOn('noclobber')) return false;
  if (spells(job.variables.valueOfWord(redirect.target), DEVICE))
    job.warn(redirect, 'redirect', 'under `set -C` bash still writes to a device, and fish does not');
  return true;
}

const DEVICE = starting('/', /^\/dev\//);

const duplicate = (fd: number, source: number | '-'): string =>
  `${fd === 0 ? '<' : fd === 1 ? '>' : `${fd}>`}&${source}`;

function streamNamed(path: string | undefined): number | undefined {
  if (!path?.startsWith('/dev/')) return undefined;
  const standard = ['/dev/stdin', '/dev/stdout', '/dev/stderr'].indexOf(path);
  if (standard >= 0) return standard;
  return /^\/dev\/fd\/\d{1,3}$/.test(path) ? Number(path.slice('/dev/fd/'.length)) : undefined;
}

/** The command that writes what a here-document, a here-string or `< <(…)` feeds in. */
function printFeeder(p: Printer, redirect: Redirect): string | undefined {
  if (redirect.kind === 'here-document' || redirect.kind === 'here-string') return printText(p, redirect);
  if (redirect.kind !== 'file' || redirect.operator !== '<' || redirect.fd !== 0) return undefined;
  const { parts } = redirect.target;
  const [only] = parts;
  if (parts.length !== 1 || only?.kind !== 'process' || only.operator !== '<') return undefined;
  return printOutput(p, only);
}

function printText(p: Printer, redirect: HereDocument | HereString): string {
  const lines = redirect.kind === 'here-string' ? [redirect.word.parts] : linesOf(redirect.body.parts);
  if (lines.length === 0) return 'true';
  const parts: WordPart[] = [];
  for (const part of lines.flatMap((line, index) => (index > 0 ? [textPart('\n', true), ...line] : line)))
    pushPart(parts, part);
  // A text reads best as it was written.
  if (
    p.isKept &&
    (lines.length === 1 || (p.tall && parts.every(({ kind }) => kind === 'text' || kind === 'parameter')))
  ) {
    const word = makeWord(parts, redirect.start, redirect.end);
    return `echo${endOfOptions(p, word)} ${printValue(p, word.parts)}`;
  }
  const separator = p.tall && lines.length > 1 ? ' \\\n    ' : ' ';
  return `printf '%s\\n'${lines.map((line) => separator + printValue(p, line)).join('')}`;
}

function linesOf(parts: readonly WordPart[]): WordPart[][] {
  const lines: WordPart[][] = [[]];
  for (const part of parts) {
    const pieces = part.kind === 'text' ? part.value.split('\n').map((piece) => textPart(piece, true)) : [part];
    for (const [index, piece] of pieces.entries()) {
      if (index > 0) lines.push([]);
      lines.at(-1)?.push(piece);
    }
  }
  return lines.slice(0, -1);
}

const isDevice = ({ target }: FileRedirect): boolean =>
  /^\/dev\/(?:null|zero|u?random|std(?:in|out|err))$/.test(target.literal ?? '');

const writes = (redirect: Redirect): boolean =>
  redirect.kind === 'file' && redirect.operator !== '<' && !isDevice(redirect);

function canFail(redirect: Redirect, likely: boolean): boolean {
  if (redirect.kind !== 'file' || isDevice(redirect) || redirect.target.parts[0]?.kind === 'process') return false;
  return !likely || redirect.operator === '<' || (redirect.target.literal?.includes('/') ?? true);
}

/** Can a redirect of this command fail? With `likely`, a new file in the current directory is taken to be writable. */
export function mayFail({ redirects }: Command, likely: boolean): boolean {
  return redirects.some((redirect) => canFail(redirect, likely));
}

/** Is the command's input known to end with a line break? */
export function givesWholeLines({ place }: Printer, { redirects }: Command): boolean {
  const input = redirects.findLast(({ fd }) => fd === 0);
  return input ? input.kind === 'here-document' || input.kind === 'here-string' : place.wholeLines;
}

/** fish hands a descriptor above 2 on to programs alone. */
export function checkInput({ job }: Printer, command: Command): void {
  const input = command.redirects.findLast(({ fd }) => fd === 0);
  if (input?.kind !== 'duplicate' || input.source <= 2) return;
  const { calls } = job.uses.of(command);
  const reads = (kinds: ReadonlySet<string>): boolean => kinds.has('read') || kinds.has('mapfile');
  if (reads(calls) || (calls.has('function') && reads(job.uses.ofFunctions.calls)))
    job.refuse(
      input,
      'redirect',
      "fish's `read` gets nothing from a descriptor above 2",
      'Redirect the input of the loop itself, and give the programs in it `< /dev/null`.',
    );
}

export const namesStream = (redirect: Redirect): boolean =>
  redirect.kind === 'file' && streamNamed(redirect.target.literal) !== undefined;
