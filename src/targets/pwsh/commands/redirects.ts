import { makeWord, ruledOut, text } from '../../../syntax/parts.js';
import type { Command, FileRedirect, Redirect, Word } from '../../../syntax/tree.js';
import { enclosed } from '../code.js';
import { exitIfUnopened } from '../control/errexit.js';
import { type Need, type Step, sequence, setStatus, settle, settled, surround } from '../control/status.js';
import { fullPath, mayBePattern, overwrittenPath, providerPath, redirectPath } from '../guards.js';
import type { Printer } from '../printer.js';
import { joined } from '../words/words.js';
import { fallShort, keepsExisting } from './descriptors.js';
import { NO_INPUT, NULL, type Sink, type Source, STDERR, type Streams, sharedInput, utf8Bytes } from './streams.js';
import { checkInnerWriters, isSameFile } from './writers.js';

const DESCRIPTOR = /^\/dev\/(?:std(in|out|err)|fd\/(\d))$/;

/** How the files and texts of redirects become sinks and sources. */
interface Opener {
  output(redirect: FileRedirect): Sink;
  /** `/dev/stderr` or its like, which now leads to this sink. */
  reopen(redirect: FileRedirect, sink: Sink): Sink;
  file(target: Word): Source;
  text(word: Word): Source;
}

/** A redirect that opens a file, and so can fail. */
export function opensFile(redirect: Redirect): redirect is FileRedirect {
  if (redirect.kind !== 'file') return false;
  const path = redirect.target.literal ?? '';
  return path !== '/dev/null' && !DESCRIPTOR.test(path);
}

/** Can PowerShell's own `>`, `2>` and `|` stand for these redirects of one program? It opens the input first. */
export function fitsOneProgram(redirects: readonly Redirect[]): boolean {
  const opened = new Set<number>();
  return redirects.every((redirect) => {
    const { fd } = redirect;
    const opens = redirect.kind.startsWith('here') || opensFile(redirect);
    if (opened.has(fd) || (opens && (fd > 2 || (fd === 0 && opened.size > 0 && opensFile(redirect))))) return false;
    if (opens) opened.add(fd);
    return true;
  });
}

/** The streams of a program whose redirects pass `fitsOneProgram`. */
export function programStreams(p: Printer, redirects: readonly Redirect[]): Streams {
  const output = (file: FileRedirect): Sink => ({
    kind: 'file',
    path: enclosed(overwrittenPath(p, file) ?? providerPath(p, file.target)),
    append: file.operator === '>>',
    isShared: file.operator === '>>',
  });
  return applyRedirects(p, redirects, {
    output,
    reopen: (redirect, sink) =>
      !p.windows && redirect.fd === 1 && redirect.target.literal === '/dev/stderr' && sink === STDERR
        ? output(redirect)
        : sink,
    file: (target) => ({ kind: 'feed', text: `,[IO.File]::ReadAllBytes(${fullPath(p, target)})`, isBytes: true }),
    text: (word) => ({ kind: 'feed', text: feedText(p, word) }),
  });
}

/** What writes this text into a pipe. PowerShell ends a string with the system's line break. */
export function feedText(p: Printer, word: Word): string {
  const last = word.parts.at(-1);
  if (p.windows || last?.kind !== 'text' || !last.value.endsWith('\n')) return `,${utf8Bytes(joined(p, word))}`;
  return joined(p, makeWord([...word.parts.slice(0, -1), text(last.value.slice(0, -1), true)], word.start, word.end));
}

export const withNewline = ({ parts, start, end }: Word): Word => makeWord([...parts, text('\n', true)], start, end);

export const openInput = (path: string): string => `[IO.File]::Open(${path}, 'Open', 'Read', 'ReadWrite')`;

/** Creates or empties a file, as opening it for this redirect does. */
export const createFile = ({ operator }: FileRedirect, path: string): string =>
  `[IO.File]::${operator === '>>' ? 'Append' : 'Write'}AllText(${path}, '')`;

/** Opens every file once and in order, then prints the command with those streams, or fails as bash does. */
export function withRedirects(p: Printer, command: Command, need: Need, print: () => Step): Step {
  const { redirects } = command;
  if (redirects.length === 0) return print();
  checkInnerWriters(p, command);
  const openings: string[] = [];
  const closings: string[] = [];
  const share = (stream: string): Source => {
    const variable = p.temporary('in');
    openings.push(`[void](${variable} = ${stream})`);
    closings.unshift(`${variable}.Close()`);
    return sharedInput(p, variable);
  };
  const streams = applyRedirects(p, redirects, {
    output(redirect) {
      const path = p.temporary('out');
      openings.push(createFile(redirect, `(${path} = ${redirectPath(p, redirect)})`));
      return { kind: 'file', path, append: true, isShared: redirect.operator === '>>' };
    },
    reopen: (_redirect, sink) => sink,
    file: (target) => share(openInput(fullPath(p, target).text)),
    text: (word) => share(`[IO.MemoryStream]::new(${utf8Bytes(joined(p, word))})`),
  });
  const printInside = (): Step => p.within({ streams }, print);
  if (!redirects.some(opensFile)) return surround(openings.join('; '), printInside(), '', need);
  const run = (): string => p.lines(settle(printInside(), need), closings.join('; '));
  if (p.native && need === 'nothing') return settled(p.lines(...openings, run()));
  const failure = sequence(need === 'nothing' ? '' : setStatus(1), exitIfUnopened(p, command));
  return settled(p.lines(openings.join(' && '), `if ($?) ${p.body(run)}${failure && ` else { ${failure} }`}`));
}

function applyRedirects(p: Printer, redirects: readonly Redirect[], opener: Opener): Streams {
  const { streams } = p.place;
  if (redirects.length === 0) return streams;
  let { input } = streams;
  const outputs = new Map(streams.outputs);
  const appended: { file: FileRedirect; sink: Sink }[] = [];
  for (const redirect of redirects) {
    const cannot = (what: string): Sink => {
      fallShort(p, redirect, 'refuse', `on Windows, pwsh cannot ${what}`);
      return NULL;
    };
    const { fd } = redirect;
    const copy = (source: number): Sink => outputs.get(source) ?? cannot(`write to descriptor ${source}`);
    if (redirect.kind === 'computed' || redirect.kind === 'named') ruledOut(redirect);
    const reads = redirect.kind === 'file' ? redirect.operator.startsWith('<') : redirect.kind !== 'duplicate';
    if (redirect.kind === 'close') cannot('close a descriptor');
    else if (redirect.kind === 'file' && redirect.operator === '<>') cannot('open a file for reading and writing');
    else if (reads !== (fd === 0)) cannot(`${reads || fd === 0 ? 'read from' : 'write to'} this descriptor`);
    else if (redirect.kind === 'here-document') input = opener.text(redirect.body);
    else if (redirect.kind === 'here-string') input = opener.text(withNewline(redirect.word));
    else if (redirect.kind === 'duplicate') outputs.set(fd, copy(redirect.source));
    else if (!opensFile(redirect)) {
      const source = descriptorNamed(redirect);
      if (!reads) outputs.set(fd, source === undefined ? NULL : opener.reopen(redirect, copy(source)));
      else if (source === undefined) input = NO_INPUT;
      else if (source !== 0) cannot(`read from descriptor ${source}`);
    } else if (reads) {
      checkInput(p, redirect);
      input = opener.file(redirect.target);
    } else {
      checkDevice(p, redirect);
      if (keepsExisting(p, redirect)) cannot('keep an existing file, as `set -C` does');
      if (fd === 2 && mayBePattern(p, redirect.target))
        fallShort(
          p,
          redirect.target,
          'warn',
          'pwsh reads the name after `2>` as a pattern',
          'Choose a name without wildcards.',
        );
      const twin = appended.find(({ file }) => redirect.operator === '>>' && isSameFile(file, redirect));
      const sink = twin?.sink ?? opener.output(redirect);
      if (redirect.operator === '>>') appended.push({ file: redirect, sink });
      outputs.set(fd, sink);
    }
    // A descriptor above 2 can hold a destination for a later redirect, but no program inherits it.
    if (fd > 2 && !p.windows) p.fellShort = true;
    else if (fd > 2 && redirect.kind !== 'close')
      p.job.warn(redirect, 'redirect', `pwsh does not pass descriptor ${fd} on to programs`);
  }
  return { ...streams, input, outputs };
}

export function descriptorNamed({ target }: FileRedirect): number | undefined {
  const [, name, number] = DESCRIPTOR.exec(target.literal ?? '') ?? [];
  return name ? ['in', 'out', 'err'].indexOf(name) : number ? Number(number) : undefined;
}

const startOf = ({ parts: [first] }: Word): string => (first?.kind === 'text' ? first.value : '');

export function checkDevice(p: Printer, { target }: FileRedirect): void {
  if ((p.windows ? /^\/dev\// : /^\/dev\/(?:tcp|udp)\//).test(startOf(target)))
    p.job.refuse(target, 'redirect', 'pwsh has no such device here');
}

function checkInput(p: Printer, redirect: FileRedirect): void {
  const { target } = redirect;
  checkDevice(p, redirect);
  for (const part of target.parts) p.inputs.add(part);
  if (startOf(target).startsWith('/dev/'))
    fallShort(
      p,
      target,
      'warn',
      'pwsh reads an input to its end first, and a device may have none',
      'Pipe it from `cat`.',
    );
}
