import type { Platform } from '../../../platform.js';
import type { Command, FileRedirect, Redirect, Span } from '../../../syntax/tree.js';
import { checkDirectoryInput } from '../../../translation/redirected-files.js';
import { concat } from '../atom.js';
import { type Code, fallible, NOTHING, pipeInto } from '../code.js';
import { isOn } from '../control/options.js';
import { pathOf } from '../guards.js';
import { NO_INPUT, PIPE, type Scope, type Sink, type Source, STDERR, STDOUT, type Streams } from '../printer.js';
import { outputOf } from '../words/substitutions.js';
import { piecesOf, runsCommands, textOf } from '../words/words.js';

type FileSink = Sink & { kind: 'file' };

const NULL_DEVICE: Readonly<Record<Platform, FileSink>> = {
  unix: { kind: 'file', path: '/dev/null', append: false, shared: true },
  windows: { kind: 'file', path: "'\\\\.\\NUL'", append: false, shared: true },
};

export const nullDevice = ({ job }: Scope): Sink => NULL_DEVICE[job.context.platform];

/** What is left of a command's redirects once bash has applied them in order. */
export interface Plan {
  readonly at: Span;
  readonly streams: Streams;
  readonly source: Source | undefined;
  /** The files that the command opens for `streams`. */
  readonly files: readonly FileSink[];
  /** Statements that open what bash opens besides, or earlier than nu would. */
  readonly before: readonly string[];
}

const createFile = ({ path, append }: FileSink): string => `'' ${append ? 'o>>' : 'o>'} ${path}`;

export const openAll = ({ before }: Plan, rest: readonly string[] = []): Code =>
  before.length + rest.length === 0 ? NOTHING : fallible([...before, ...rest].join('; '));

/** Opens everything, for a command that neither reads nor writes. */
export function openUnused(plan: Plan): Code {
  const { source, files } = plan;
  return openAll(plan, [...(source ? [pipeInto(source, 'ignore')] : []), ...files.map(createFile)]);
}

export function planRedirects(command: Command, scope: Scope): Plan {
  let { out, err } = scope.streams;
  let source: Source | undefined;
  const steps: { readonly redirect: Redirect; readonly opened: FileSink | Source }[] = [];
  for (const redirect of command.redirects) {
    if (redirect.kind === 'duplicate' && redirect.source === redirect.fd) continue;
    checkSupported(redirect, scope);
    if (redirect.fd === 0) {
      const opened = sourceOf(redirect, scope);
      if (opened) steps.push({ redirect, opened });
      source = opened ?? source;
      continue;
    }
    let sink = redirect.kind === 'duplicate' && redirect.source === 1 ? out : err;
    if (redirect.kind === 'close') sink = nullDevice(scope);
    else if (redirect.kind === 'file') {
      sink = sinkOf(redirect, { out, err }, scope);
      if (sink.kind === 'file' && !sink.shared && sink !== out && sink !== err) steps.push({ redirect, opened: sink });
    }
    if (redirect.fd === 1) out = sink;
    else err = sink;
  }
  const files: FileSink[] = [];
  const before: string[] = [];
  const inputAt = steps.findIndex(({ opened }) => opened === source && source.kind === 'file');
  for (const [index, { redirect, opened }] of steps.entries()) {
    if ('text' in opened) {
      if (opened !== source) before.push(pipeInto(opened, 'ignore'));
    } else if (opened !== out && opened !== err) before.push(createFile(opened));
    else {
      files.push(opened);
      if (index >= inputAt) continue;
      // nu opens the input first, so a missing one would keep this file from being made.
      if (redirect.kind === 'file' && runsCommands(redirect.target)) refuse(redirect, 'before the input', scope);
      before.push(createFile(opened));
    }
  }
  return { at: command.redirects[0] ?? command, streams: { out, err }, source, files, before };
}

function refuse(at: Span, where: string, { job }: Scope): never {
  return job.refuse(
    at,
    'redirect',
    `nu cannot redirect this stream ${where}`,
    'Send each stream to a file of its own.',
  );
}

function checkSupported(redirect: Redirect, { job }: Scope): void {
  const { kind, fd } = redirect;

  const reads = kind === 'here-document' || kind === 'here-string' || (kind === 'file' && redirect.operator === '<');
  const writes =
    kind === 'file' ? redirect.operator[0] === '>' : kind === 'duplicate' && /^[12]$/.test(`${redirect.source}`);
  if (kind === 'close' && fd <= 2)
    job.warn(redirect, 'redirect', 'nu cannot close a stream, so using this one does not fail');
  else if (fd === 0 ? !reads : fd > 2 || !writes)
    job.refuse(redirect, 'redirect', 'nu can only read stdin and write stdout and stderr: it has no other descriptors');
}

function sourceOf(redirect: Redirect, scope: Scope): Source | undefined {
  if (redirect.kind === 'here-document') return { text: textOf(redirect.body, scope).text, kind: 'string' };
  if (redirect.kind === 'here-string')
    return { text: concat([...piecesOf(redirect.word.parts, scope), '\n']).text, kind: 'string' };
  if (redirect.kind !== 'file') return NO_INPUT;
  const { literal, parts } = redirect.target;
  if (literal === '/dev/null') return NO_INPUT;
  if (literal === '/dev/stdin' && (scope.input || scope.job.context.platform === 'windows')) return undefined;
  const [only] = parts;
  if (parts.length === 1 && only?.kind === 'process' && only.operator === '<')
    return { ...outputOf(only, scope), kind: 'pipe' };
  checkDirectoryInput(redirect, scope.job, 'nu');
  return { text: `open --raw ${pathOf(redirect.target, scope, 'read')}`, kind: 'file' };
}

function newPathOf({ target, operator }: FileRedirect, scope: Scope): string {
  const path = pathOf(target, scope, operator === '>>' ? 'append' : 'overwrite');
  if (operator !== '>' || !isOn('noclobber', scope)) return path;
  scope.job.warn(
    target,
    'shell-option',
    'nu looks for this file and then creates it, so two scripts at once may both succeed',
  );
  return `(echo ${path} | if ($in | path expand | path type) == 'file' { error make -u {msg: 'cannot overwrite existing file'} } else { $in })`;
}

function sinkOf(redirect: FileRedirect, streams: Streams, scope: Scope): Sink {
  const { target, operator } = redirect;
  const { literal } = target;
  if (literal === '/dev/null') return nullDevice(scope);
  const append = operator === '>>';
  if (literal !== '/dev/stdout' && literal !== '/dev/stderr')
    return { kind: 'file', path: newPathOf(redirect, scope), append, shared: false };
  // These name the command's streams in bash, and nu's own in nu.
  const named = literal === '/dev/stdout' ? streams.out : streams.err;
  if (named.kind !== 'own' || scope.owner || scope.job.context.platform === 'windows') return named;
  return { kind: 'file', path: named === STDOUT ? '/dev/stdout' : '/dev/stderr', append, shared: false };
}

/** nu's redirects for the streams that go to files. The others must be where nu sends them anyway, or be `piped`. */
function fileRedirects(
  { streams: { out, err }, files, at }: Plan,
  scope: Scope,
  piped: (sink: Sink) => boolean,
): string {
  const redirect = (name: string, sink: Sink, ambient: Sink): string => {
    if (sink === ambient || piped(sink)) return '';
    if (sink.kind !== 'file' || !(sink.shared || files.includes(sink)))
      refuse(at, 'to where the other one goes here', scope);
    return ` ${name}${sink.append ? '>>' : '>'} ${sink.path}`;
  };
  const { ambient } = scope;
  if (out === err && out !== ambient.out && err !== ambient.err) return redirect('o+e', out, PIPE);
  const [first, second] = [redirect('o', out, ambient.out), redirect('e', err, ambient.err)];
  return files[0] === err ? second + first : first + second;
}

/** One of nu's own streams that the command has to write through `print`, as nu has no `2>&1` or `>&2`. */
export function relayOf({ out, err }: Streams, scope: Scope): (Sink & { kind: 'own' }) | undefined {
  const { ambient } = scope;
  const relay =
    out.kind === 'own' && out !== ambient.out ? out : err.kind === 'own' && err !== ambient.err ? err : undefined;
  if (relay && scope.owner)
    scope.pass.relaying.set(relay, (scope.pass.relaying.get(relay) ?? new Set()).add(scope.owner));
  return relay;
}

/** What follows a program's arguments, the operator that pipes its stderr on, and whether anything goes to `piped`. */
export function redirectProgram(
  plan: Plan,
  piped: Sink,
  scope: Scope,
): { suffix: string; operator: string | undefined; pipes: boolean } {
  const { out, err } = plan.streams;
  if (piped !== PIPE && err !== piped && err === scope.ambient.err) refuse(plan.at, 'inside a redirected block', scope);
  const files = fileRedirects(plan, scope, (sink) => sink === piped);
  const operator = err === piped ? `${out === piped ? 'o+e' : 'e'}>|` : undefined;
  return { suffix: files, operator, pipes: out === piped || err === piped };
}

/** What follows a closure. A stream that goes to another of nu's own is left for each command inside to send there. */
export function redirectBlock(plan: Plan, scope: Scope): { suffix: string; ambient: Streams } {
  const { out, err } = plan.streams;
  const suffix = fileRedirects(plan, scope, (sink) => sink === STDOUT || sink === STDERR || sink === PIPE);
  const { ambient } = scope;
  return {
    suffix,
    ambient: { out: out.kind === 'file' ? out : ambient.out, err: err.kind === 'file' ? err : ambient.err },
  };
}
