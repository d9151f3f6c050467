import { fileRead } from '../../../syntax/file-read.js';
import { ruledOut } from '../../../syntax/parts.js';
import type {
  FileRedirect,
  HereDocument,
  HereString,
  ProcessSubstitution,
  Redirect,
  Span,
} from '../../../syntax/tree.js';
import { builtin, type Code, combine, program, Rank, subshell } from '../code.js';
import { printBlock } from '../control/lists.js';
import { exitOnFailure } from '../control/options.js';
import { catchExit } from '../control/status.js';
import { asInput, mayBeLong, printLong } from '../guards.js';
import type { Place } from '../place.js';
import { forkOf } from '../place.js';
import { list } from '../printer.js';
import type { Steps } from '../steps.js';
import { printFields } from '../words/fields.js';
import { printFile } from '../words/substitutions.js';
import { cutWord, printValue } from '../words/words.js';
import { connect } from './pipelines.js';

interface File {
  readonly word: string;
  readonly operator: '<' | '>' | '>>';
  /** `>|`: it is written even if a start-up file has set `noclobber`. */
  readonly forced?: boolean;
  /** It is /dev/null. */
  readonly discards?: boolean;
  /** Its folder may not exist. */
  readonly mayFail: boolean;
  /** Something else may write to it while it is open. */
  readonly shared?: boolean;
}

/** A file, or the stream that the command had under this number before its redirects. */
type Output = File | 1 | 2;

/** Where a command's streams lead once all its redirects are done. csh knows only such end states, and only a few. */
export interface Streams {
  readonly input: File | Code | undefined;
  readonly output: Output;
  readonly errors: Output;
  /** Every file, in the order that bash opens them. */
  readonly files: readonly File[];
  readonly at: Span;
}

const STANDARD_STREAMS: ReadonlyMap<string | undefined, 1 | 2> = new Map([
  ['/dev/stdout', 1],
  ['/dev/stderr', 2],
]);

export function planStreams(redirects: readonly Redirect[], steps: Steps): Streams | undefined {
  const at = redirects.at(-1);
  if (!at) return undefined;
  const { job, flavor } = steps;
  const refuse = (redirect: Span): never =>
    job.refuse(redirect, 'redirect', `${flavor} can only read a file into stdin, and write stdout and stderr`);
  let input: Streams['input'];
  const outputs = new Map<number, Output>([
    [1, 1],
    [2, 2],
  ]);
  const files: File[] = [];
  for (const redirect of redirects) {
    const { fd } = redirect;
    const reads =
      redirect.kind === 'here-document' ||
      redirect.kind === 'here-string' ||
      (redirect.kind === 'file' && redirect.operator === '<');
    if (redirect.kind === 'computed' || redirect.kind === 'named') ruledOut(redirect);
    if (fd > 2 || (fd === 0) !== reads) refuse(redirect);
    if (redirect.kind === 'duplicate') outputs.set(fd, outputs.get(redirect.source) ?? refuse(redirect));
    else if (redirect.kind === 'close') {
      job.warn(
        redirect,
        'redirect',
        `${flavor} cannot close a stream, so it goes to /dev/null, where writing succeeds`,
      );
      outputs.set(fd, nullFile('>'));
    } else if (redirect.kind !== 'file') input = feed(redirect, steps);
    else if (reads && redirect.target.parts.length === 1 && redirect.target.parts[0]?.kind === 'process')
      input = printProducer(redirect.target.parts[0], steps);
    else if (redirect.operator === '<>') refuse(redirect);
    else {
      // These names mean something else once csh has applied the other redirects in its own order.
      const stream = !reads && (redirects.length > 1 || fd === 2) && STANDARD_STREAMS.get(redirect.target.literal);
      const file = stream ? undefined : fileOf(redirect, steps);
      if (file) files.push(file);
      if (reads) input = file;
      else outputs.set(fd, file ?? outputs.get(stream || fd) ?? 1);
    }
  }
  const [output = 1, errors = 2] = outputs.values();
  if (!isOneFile(output, errors)) return { input, output, errors, files, at };
  return { input, output, errors: output, files: files.filter((file) => file !== errors || file === output), at };
}

const spell = ({ operator, forced, word }: File, both: '&' | '' = ''): string =>
  `${operator}${both}${forced ? '!' : ''} ${word}`;

const nullFile = (operator: '<' | '>'): File => ({ word: '/dev/null', operator, discards: true, mayFail: false });

/** `>> log 2>> log` is `>>& log`. */
function isOneFile(a: Output, b: Output): boolean {
  if (typeof a === 'number' || typeof b === 'number' || a.word !== b.word) return false;
  return a.discards || (a.operator === '>>' && b.operator === '>>');
}

function fileOf(redirect: FileRedirect, steps: Steps): File {
  const { operator, target } = redirect;
  return {
    word: (operator === '<' ? asInput : printFields)(target, steps),
    operator: operator === '<' || operator === '>>' ? operator : '>',
    forced: operator === '>|',
    discards: target.literal === '/dev/null',
    mayFail: operator === '<' || (target.literal?.includes('/') ?? true),
    shared: operator === '>>' && steps.printer.sharesFile(redirect, steps.place.command),
  };
}

/** csh's own here-document is read only if its command runs, and not at all inside `eval`, so printf writes the text. */
function feed(redirect: HereDocument | HereString, steps: Steps): File | Code {
  const lines = redirect.kind === 'here-string' ? [redirect.word] : cutWord(redirect.body, /\n/, true).slice(0, -1);
  if (lines.length === 0) return nullFile('<');
  const whole = redirect.kind === 'here-string' ? redirect.word : redirect.body;
  if (mayBeLong(whole.parts, steps)) return printLong(printValue(whole, steps), redirect.kind === 'here-string');
  return { ...program(`printf '%s\\n' ${lines.map((line) => printValue(line, steps)).join(' ')}`), onlyPrints: true };
}

/** `< <(…)` is a pipe. */
function printProducer({ body }: ProcessSubstitution, { place }: Steps): Code {
  const child = { ...forkOf(place, body), piped: true, observed: false };
  const file = fileRead(body);
  return subshell(file ? printFile(file, child) : catchExit(printBlock(body, child), child));
}

/** The place of a command that has these streams. */
export function behind(streams: Streams | undefined, place: Place): Place {
  return streams ? { ...place, piped: place.piped && streams.output === 1, mayAbort: false, onLines: false } : place;
}

/** The streams of a command that prints nothing on stdout, which can then follow stderr. */
export function withoutOutput(streams: Streams | undefined): Streams | undefined {
  if (!streams || typeof streams.output === 'object') return streams;
  return {
    ...streams,
    output: typeof streams.errors === 'object' ? streams.errors : 1,
    errors: streams.errors === 1 ? 2 : streams.errors,
  };
}

/** `eval` does not hand its input on, and the saved output is found only in a subshell. */
export const needsSubshell = ({ input, output, errors }: Streams): boolean =>
  input !== undefined || (typeof errors === 'object' && typeof output === 'number');

export function redirect(command: Code, streams: Streams | undefined, steps: Steps): Code {
  if (!streams) return command;
  const { printer, ends, mayAbort } = steps.place;
  const { input } = streams;
  let code = printer.group(command, Rank.command);
  if (code.changesState && needsSubshell(streams)) {
    if (ends !== 'shell' || code.jumps.length > 0)
      printer.job.refuse(
        streams.at,
        'redirect',
        `${printer.flavor} can redirect this only in a subshell, which would lose what it changes`,
        'Put it in parentheses.',
      );
    code = subshell(command);
  }
  if (code.redirectsInput || code.redirectsOutput || code.prefixed || (code.builtin && input && 'word' in input))
    code = code.changesState ? printer.evaluate(code) : subshell(code);

  if (input && 'word' in input) code = { ...append(code, `< ${input.word}`), redirectsInput: true, drains: false };
  code = redirectOutputs(code, streams, steps);
  // csh traces a command after its redirects, and so into them.
  if (!code.changesState && catchesTrace(streams, steps)) code = subshell(list([builtin('unset echo'), code]));
  // A builtin that cannot open its file ends the line.
  const assumed = printer.job.assumes.filesOpen && printer.form === 'script' && command.onlyPrints;
  if (code.builtin && !code.changesState && !mayAbort && !assumed)
    code = { ...subshell(code), pipesErrors: code.pipesErrors };
  if (input && !('word' in input)) code = connect([input, code], steps.place, false, code.isProgram === true);
  return openFirst(code, streams, steps);
}

function catchesTrace({ errors }: Streams, { job, place: { command } }: Steps): boolean {
  const isKept = typeof errors === 'object' ? !errors.discards : errors === 1;
  return isKept && command !== undefined && job.settings.option('xtrace', command) !== false;
}

const append = (code: Code, redirection: string): Code => ({
  ...combine(`${code.text} ${redirection}`, Rank.command, [code]),
  builtin: code.builtin,
  redirectsInput: code.redirectsInput,
  drains: code.drains,
});

const writeTo = (code: Code, redirection: string): Code => ({ ...append(code, redirection), redirectsOutput: true });

function redirectOutputs(command: Code, streams: Streams, steps: Steps): Code {
  const { input, output, errors, files } = streams;
  const { printer, beforePipe } = steps.place;
  const alone = (code: Code): Code => (code.changesState ? printer.evaluate(code) : subshell(code));
  let code = command;
  if (output !== errors && typeof output === 'object') code = writeTo(code, spell(output));
  if (errors === 2) return output === 2 ? writeTo(code, `>> ${reopen('/dev/stderr', 2, streams, steps)}`) : code;
  if (output !== errors) {
    // stderr goes nowhere without stdout, but a subshell keeps copies of both as descriptors 17 and 18.
    if (typeof output === 'number')
      code = printer.evaluate(writeTo(code, `>> ${reopen(`/dev/fd/${16 + output}`, output, streams, steps)}`));
    else code = alone(code);
  }
  if (errors !== 1) {
    const both = writeTo(code, spell(errors, '&'));
    return typeof output === 'number' ? subshell(both) : both;
  }
  const standsAlone = !steps.substitutes && !code.changesState && files.length < 2 && (!input || 'word' in input);
  if (beforePipe && standsAlone && !catchesTrace(streams, steps)) return { ...code, pipesErrors: true };
  return writeTo(code, `>>& ${reopen('/dev/stdout', 1, streams, steps)}`);
}

/** csh cannot copy a descriptor, so it opens the stream's name. */
function reopen(path: string, fd: 1 | 2, { at }: Streams, { place }: Steps): string {
  const { job, flavor } = place.printer;
  if (fd === 1 && place.piped)
    job.note(
      at,
      'assumed',
      `${flavor} cannot copy a stream, so the system is taken to have ${path}`,
      'On FreeBSD, mount fdescfs.',
    );
  else
    job.warn(
      at,
      'redirect',
      `${flavor} has to open ${fd === 1 ? 'stdout' : 'stderr'} anew for this, which fails if it is a socket and can garble a file`,
      'Send both streams to files, or into a pipe.',
    );
  return path;
}

/**
 * bash opens every file, in order, and stops at the first that fails. csh opens only those that are used, from the
 * outside in, and gives up the line if it cannot open one for `eval`.
 */
function openFirst(code: Code, { input, output, errors, files }: Streams, { place }: Steps): Code {
  const { printer, mayAbort } = place;
  const real = files.filter(({ discards }) => !discards);
  const opened = new Set(output === errors ? [input, output] : [errors, input, output]);
  const order = [...opened].filter((stream) => real.some((file) => file === stream));
  const all = real.length > order.length || (code.changesState && !mayAbort);
  const misordered =
    !printer.job.assumes.filesOpen && real.some((file, index) => file.mayFail && order[index] !== file);
  // Where `>>` creates the file, csh opens it as `>` does, and would write over what another writer appends.
  const early = all || real.some(({ shared }) => shared) ? real : misordered ? real.slice(0, -1) : [];
  const probes = early.map((file) => program(`true ${spell(file)}`));
  return printer.all([...probes, code]);
}

/** Under `set -e`, a file that a block cannot open ends the shell. */
export const exitUnlessOpened = ({ files }: Streams, place: Place): Code[] =>
  files.filter(({ mayFail }) => mayFail).map((file) => exitOnFailure(program(`true ${spell(file)}`), place));
