import { drainsInput } from '../../../semantics/programs.js';
import type { SimpleCommand, Span } from '../../../syntax/tree.js';
import { checkDirectoryInput } from '../../../translation/redirected-files.js';
import type { Printer } from '../printer.js';
import { fallShort } from './descriptors.js';
import { checkEarlierFunction } from './program-names.js';

/** Where output goes. Two descriptors share a destination if they hold the same object. */
export type Sink =
  | { readonly kind: 'stdout' | 'stderr' | 'null' | 'pipe' | 'capture' }
  /** `path` is one argument, as `>` takes it. A file `isShared` if the script itself appends to it. */
  | { readonly kind: 'file'; readonly path: string; readonly append: boolean; readonly isShared?: boolean };

export type Source =
  /** The shell's own input, or the pipe before the command. */
  | { readonly kind: 'inherited' }
  /** The start of a pipeline that gives one program its input. */
  | { readonly kind: 'feed'; readonly text: string; readonly isBytes?: true }
  | SharedInput;

/** A .NET stream that the commands of a compound command take turns at. */
export interface SharedInput {
  readonly kind: 'shared';
  readonly variable: string;
  /** How many loops stand around the place where it was opened. */
  readonly depth: number;
  readBy: 'read' | 'program' | undefined;
}

/**
 * A command's descriptors. PowerShell passes bytes on only from a program straight to a file or to another program, so
 * the redirects of a compound command are handed down to each program in it.
 */
export interface Streams {
  readonly input: Source;
  readonly outputs: ReadonlyMap<number, Sink>;
  /** Where PowerShell's own output leads at this place. */
  readonly current: Sink;
}

export const STDOUT: Sink = { kind: 'stdout' };
export const STDERR: Sink = { kind: 'stderr' };
export const NULL: Sink = { kind: 'null' };
export const INHERITED: Source = { kind: 'inherited' };
export const NO_INPUT: Source = { kind: 'feed', text: '@()' };

export const STANDARD_STREAMS: Streams = {
  input: INHERITED,
  outputs: new Map([
    [1, STDOUT],
    [2, STDERR],
  ]),
  current: STDOUT,
};

/** Those of a function that reads PowerShell's own pipe. */
export const PIPED_IN: Streams = { ...STANDARD_STREAMS, input: { kind: 'feed', text: '$input' } };

export const sinkOf = ({ outputs }: Streams, fd: number): Sink => outputs.get(fd) ?? NULL;

/** No redirect has been handed down. */
export const isStandard = (streams: Streams): boolean =>
  streams.input === INHERITED &&
  sinkOf(streams, 1) === streams.current &&
  sinkOf(streams, 2) === STDERR &&
  streams.outputs.size === 2;

export const withOutput = (streams: Streams, sink: Sink): Streams => ({
  ...streams,
  outputs: new Map(streams.outputs).set(1, sink),
});

/** Streams whose output is a new pipe or capture of PowerShell's. */
export function divert(streams: Streams, kind: 'pipe' | 'capture'): Streams {
  const sink: Sink = { kind };
  return { ...withOutput(streams, sink), current: sink };
}

export const sharedInput = (p: Printer, variable: string): SharedInput => ({
  kind: 'shared',
  variable,
  depth: p.place.depth,
  readBy: undefined,
});

export const utf8Bytes = (text: string): string => `[Text.Encoding]::UTF8.GetBytes(${text})`;

/** What stands before a program to give it its input. One that never `reads` takes nothing from a shared one. */
export function feed(p: Printer, at: SimpleCommand, reads: boolean): string {
  const { input } = p.place.streams;
  if (input.kind === 'inherited' || (input.kind === 'shared' && !reads)) return '';
  // It passes over a string that the program leaves unread, but not over bytes.
  if ((input.kind === 'shared' || input.isBytes) && !drainsInput(at.words) && !p.assumes.stagesSucceed)
    fallShort(
      p,
      at,
      'warn',
      'pwsh fails this command if it leaves much of its input unread',
      'Name the file as an argument.',
    );
  else if (reads) checkEarlierFunction(p, at);
  const file = at.redirects.findLast(({ fd }) => fd === 0);
  if (file?.kind === 'file' && input !== NO_INPUT && !p.fellShort) checkDirectoryInput(file, p.job, 'pwsh');
  if (input.kind === 'feed') return `${input.text} | `;
  if (p.place.depth > input.depth || input.readBy === 'program') checkSharing(p, at);
  input.readBy = 'program';
  return `${p.helper('Read-Rest')} ${input.variable} | `;
}

export function checkSharing(p: Printer, at: Span): void {
  const message = 'pwsh hands all of a shared input to the first program, even if that reads none of it';
  fallShort(p, at, p.windows ? 'warn' : 'refuse', message, 'Redirect the input of each program.');
}

/** A call, with its output sent where the descriptors lead. */
interface Routed {
  readonly text: string;
  /** It stands in a script block, after which `$?` no longer tells of it. */
  readonly hidesFailure?: true;
}

export function route(p: Printer, call: string, at: Span): Routed {
  const { streams } = p.place;
  const [out, err] = [sinkOf(streams, 1), sinkOf(streams, 2)];
  p.passesBytes ||= out.kind === 'file' || streams.input.kind !== 'inherited';
  if (out === NULL && err === NULL) return { text: `${call} *> $null` };
  if (err === STDERR) return { text: call + deliver(p, out, at) };
  if (err === NULL) return { text: `${call} 2> $null${deliver(p, out, at)}` };
  if (err.kind === 'file' && err !== out) {
    passAsLines(p, at);
    return { text: `${call} 2${redirectTo(err)}${deliver(p, out, at)}` };
  }
  const message = 'pwsh joins stderr to other output as lines of text, and not in the order that they were written';
  fallShort(p, at, 'warn', message, 'Send stderr to a file of its own.');
  if (err === out) return { text: `${call} 2>&1${deliver(p, out, at, true)}` };
  const [toOut, toErr] = [deliver(p, out, at), deliver(p, err, at, out.kind === 'file' || out === NULL)];
  if (out.kind === 'file' || out === NULL) return { text: `& { ${call}${toOut} } 2>&1${toErr}`, hidesFailure: true };
  return { text: `${call} 2>&1 | ForEach-Object { if ($_ -is [string]) { $_${toOut} } else { "$_"${toErr} } }` };
}

const redirectTo = (sink: Sink & { kind: 'file' }): string => `${sink.append ? '>>' : '>'} ${sink.path}`;

/** `records`: the output holds lines of stderr, which PowerShell would format as errors. */
function deliver(p: Printer, sink: Sink, at: Span, records = false): string {
  if (sink === p.place.streams.current) return records && sink.kind === 'stdout' ? ' | ForEach-Object { "$_" }' : '';
  if (sink.kind === 'file') return ` ${redirectTo(sink)}`;
  if (sink === NULL) return ' > $null';
  passAsLines(p, at);
  return ` | ForEach-Object { ${consoleOf(p, sink, at)}.WriteLine("$_") }`;
}

/** The writer for the shell's own stdout or stderr, from a place where PowerShell's output leads elsewhere. */
export function consoleOf(p: Printer, sink: Sink, at: Span): string {
  if (sink === STDERR) return '[Console]::Error';
  if (sink !== STDOUT || !p.windows)
    fallShort(p, at, 'refuse', 'pwsh cannot write from here to a pipe or substitution further out');
  return '[Console]::Out';
}

/** A line to paste keeps PowerShell's own form. */
function passAsLines(p: Printer, at: Span): void {
  const { form, invoked } = p.job.context;
  const message = 'stderr is taken to be lines of plain text: pwsh ends each with a newline, and may drop colours';
  if (!p.windows && !p.assumes.builtinsAgree && (invoked || form === 'script')) p.fellShort = true;
  else p.job.note(at, 'assumed', message, 'Only stdout keeps its bytes when pwsh redirects it.');
}
