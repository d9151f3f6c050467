import type { Call } from '../../../semantics/calls.js';
import { prints } from '../../../semantics/programs.js';
import { fileRead } from '../../../syntax/file-read.js';
import { groupOf } from '../../../syntax/nodes.js';
import { outlineOf } from '../../../syntax/parts.js';
import type { Block, Command, CommandSubstitution, ProcessSubstitution } from '../../../syntax/tree.js';
import { blocksOf, pipelinesOf, walk } from '../../../syntax/walk.js';
import { callOf } from '../builtins/printf.js';
import { Code, enclosed, quoted, stringOperation, variable } from '../code.js';
import { fallShort, preferOwn, useStream } from '../commands/descriptors.js';
import { stagesEnd } from '../commands/early-exit.js';
import { isStartable, openOutput, runStages } from '../commands/pipelines.js';
import { divert, type Sink, STANDARD_STREAMS, type Streams, withOutput } from '../commands/streams.js';
import { isolated } from '../commands/subshells.js';
import { blockStep } from '../control/lists.js';
import { type Need, SUCCEEDED, sequence, settle } from '../control/status.js';
import { fullPath, oneName } from '../guards.js';
import type { Printer } from '../printer.js';

export const NEW_FILE = '[IO.Path]::GetTempFileName()';
export const scratchSink = (path: string): Sink => ({ kind: 'file', path, append: true });

/** `ReadAllText` would drop a byte-order mark. */
const readText = (path: string): string => `[Text.Encoding]::UTF8.GetString([IO.File]::ReadAllBytes(${path}))`;

const needOf = (p: Printer): Need =>
  p.keepsSubstitutionStatus || (p.job.status.anyIsRead && p.place.command && p.job.status.sees(p.place.command))
    ? 'number'
    : 'nothing';

function isPwd({ body: { statements } }: CommandSubstitution): boolean {
  const [command, piped] = statements[0]?.first.commands ?? [];
  const isAlone = command?.kind === 'simple' && statements.length === 1 && !piped && statements[0]?.rest.length === 0;
  return isAlone && command.words.length === 1 && command.words[0]?.literal === 'pwd' && command.redirects.length === 0;
}

/** `$(cd "$(dirname "$0")" && pwd)`, with which a script asks for its own folder. */
function isOwnFolder(p: Printer, { body: { statements } }: CommandSubstitution): boolean {
  const [enter, show, more] = statements.flatMap(pipelinesOf).flatMap(({ commands }) => commands);
  const call = enter?.kind === 'simple' ? callOf(p, enter) : undefined;
  const [folder, rest] = (call?.kind === 'cd' && !call.physical && call.target?.parts) || [];
  if (
    more ||
    rest ||
    folder?.kind !== 'substitution' ||
    show?.kind !== 'simple' ||
    show.words.map(outlineOf).join(' ') !== 'pwd'
  )
    return false;
  const [dirname, other] = folder.body.statements.flatMap(pipelinesOf).flatMap(({ commands }) => commands);
  if (other || dirname?.kind !== 'simple' || !/^dirname (?:-- )?\0$/.test(dirname.words.map(outlineOf).join(' ')))
    return false;
  const [path] = dirname.words.at(-1)?.parts ?? [];
  return path?.kind === 'parameter' && path.name === '0' && !path.operation && p.job.context.form === 'script';
}

/** What PowerShell keeps in a variable itself. */
export function automatic(p: Printer, part: CommandSubstitution): Code | undefined {
  const name = p.native && (isPwd(part) ? '$PWD' : isOwnFolder(p, part) && '$PSScriptRoot');
  return name ? variable(name) : undefined;
}

/** The statements of `$(…)` for PowerShell's own capture, unless that would lose something. */
function capture(p: Printer, part: CommandSubstitution): string | undefined {
  if (fileRead(part.body) || p.needDescriptors.has(part.body) || !survivesLines(p, part)) return undefined;
  const { bypassesCapture } = p;
  p.bypassesCapture = false;
  const text = subshell(p, part.body, divert(p.place.streams, 'capture'), needOf(p));
  if (p.bypassesCapture) p.needDescriptors.add(part.body);
  p.bypassesCapture = bypassesCapture;
  return p.needDescriptors.has(part.body) ? undefined : text;
}

/** The lines of `$(…)`, for the inside of PowerShell's own `$(…)` or `@(…)`. */
export function nativeCapture(p: Printer, part: CommandSubstitution): Code | undefined {
  if (!p.native || p.expanded.has(part.body)) return undefined;
  const text = automatic(p, part) ?? capture(p, part);
  return typeof text === 'string' ? stringOperation(text) : text;
}

/** The last stages of its pipelines, which write its output. */
const writersOf = (p: Printer, { body }: CommandSubstitution): (Call | undefined)[] =>
  body.statements.flatMap(pipelinesOf).map(({ commands }) => {
    const last = commands.at(-1);
    return last?.kind === 'simple' ? callOf(p, last) : undefined;
  });

export function isOneLine(p: Printer, part: CommandSubstitution): boolean {
  const [call, more] = writersOf(p, part);
  if (more || !call) return false;
  return call.kind === 'program'
    ? prints(call.words, 'one')
    : call.kind === 'echo' && p.job.variables.valueOfPart(part).oneLine;
}

/** `$(…)` as an array of lines, where that loses nothing. */
export function capturedLines(p: Printer, part: CommandSubstitution): string | undefined {
  // Text that is not shown can afford a file, which keeps a carriage return.
  const { calls } = p.uses.of(part.body);
  const byFile = p.job.context.invoked && !p.assumes.valuesArePlain && calls.has('program') && !calls.has('function');
  const text = byFile ? undefined : capture(p, part);
  if (text === undefined) return undefined;
  p.needsUtf8 ||= p.windows && !p.assumes.valuesArePlain;
  const message = 'captured output is taken to hold no carriage return, which pwsh reads as a line break';
  p.job.note(part, 'assumed', message, 'Remove them in the command if it may, as with `| tr -d "\\r"`.');
  return `@(${text})`;
}

/** `$(…)` as a string. */
export function commandSubstitution(p: Printer, part: CommandSubstitution): Code {
  const { body } = part;
  const known = automatic(p, part);
  if (known) return quoted(`"${known}"`);
  const need = needOf(p);
  const trimmed = (text: string): Code => new Code(`${text}.TrimEnd("\`n")`, 'term', true);
  const file = fileRead(body)?.target;
  if (file && need === 'nothing') return trimmed(readText(fullPath(p, file).text));
  if (file) {
    const text = p.temporary('text');
    const read = `${text} = ''; [void](${text} = ${readText(fullPath(p, file).text)})`;
    return trimmed(`$(${read}; $global:LASTEXITCODE = [int]!$?; ${text})`);
  }
  const lines = capturedLines(p, part);
  // Under `--idiomatic`, only the script itself may put empty lines at the end.
  const endsWell = p.native && !writersOf(p, part).some((call) => call?.kind === 'echo' || call?.kind === 'utility');
  if (lines) return endsWell ? stringOperation(`${lines} -join "\`n"`) : trimmed(`(${lines} -join "\`n")`);
  const byFile = (): Code => {
    const path = p.temporary('file');
    const run = subshell(p, body, withOutput(p.place.streams, scratchSink(path)), need);
    return trimmed(`$(${sequence(`${path} = ${NEW_FILE}`, run, readText(path), `[IO.File]::Delete(${path})`)})`);
  };
  return preferOwn(p, body, byFile, () =>
    stringOperation(`${p.helper('Read-Output')} ${openOutput(p, () => subshell(p, body, STANDARD_STREAMS, need))}`),
  );
}

/** `<(…)` as the name of a file that holds the whole output. */
export function processSubstitution(p: Printer, part: ProcessSubstitution): Code {
  const message = 'pwsh runs this command to its end first, and passes a temporary file';
  const file = fileRead(part.body)?.target;
  if (file && p.inputs.has(part)) return fullPath(p, file);
  // As an argument, its name would show.
  if (!p.inputs.has(part)) p.job.warn(part, 'substitution', message);
  else if (!stagesEnd(p, [groupOf(part.body.statements, part)])) fallShort(p, part, 'warn', message);
  const path = p.temporary('file');
  const own = (): string => subshell(p, part.body, withOutput(p.place.streams, scratchSink(path)), 'nothing');
  const run = preferOwn(
    p,
    part.body,
    own,
    () =>
      useStream(p, 1, `(${p.helper('Open-File')} w ${path})`, () => subshell(p, part.body, p.place.streams, 'nothing'))
        .text,
  );
  p.scratchFiles.push(path);
  return quoted(`$(${sequence(`${path} = ${NEW_FILE}`, run, path)})`);
}

/** `< <(…)` as a handle. */
export function openProcess(p: Printer, part: ProcessSubstitution): string {
  const file = fileRead(part.body)?.target;
  if (file) return `(${p.helper('Open-File')} r ${enclosed(oneName(p, file))})`;
  const [only, more] = part.body.statements.flatMap(pipelinesOf);
  if (only && !more && !only.negated && only.commands.every((command) => isStartable(p, command)))
    return openOutput(p, () => runStages(p, only.commands), 'Open-Pipe');
  if (!stagesEnd(p, [groupOf(part.body.statements, part)]))
    p.job.warn(part, 'substitution', 'pwsh runs this command to its end first, and passes a temporary file');
  return openOutput(p, () => subshell(p, part.body, STANDARD_STREAMS, 'nothing'));
}

function subshell(p: Printer, body: Block, streams: Streams, need: Need): string {
  const { keepsSubstitutionStatus } = p;
  p.keepsSubstitutionStatus = false;
  const step = p.within({ streams, captured: true }, () =>
    p.layout.inline(() => isolated(p, body, need, () => blockStep(p, body, need))),
  );
  p.keepsSubstitutionStatus = keepsSubstitutionStatus;
  // A program leaves its status there by itself, if it is installed.
  return p.native && step.ok === SUCCEEDED && !step.mayNotStart && step.status !== '0' ? step.text : settle(step, need);
}

/** PowerShell captures lines, and forgets how each one ended. That loses nothing if only the last may be unfinished. */
export function survivesLines(p: Printer, { body }: { readonly body: Block }, toTheEnd = false): boolean {
  let spellsReturn = false;
  walk(body, {
    word(word) {
      spellsReturn ||= /\\r|\r/.test(outlineOf(word));
    },
  });
  if (spellsReturn) return false;
  const writers = new Writers(p);
  writers.block(body, false);
  return writers.whole && !(toTheEnd && writers.unfinished);
}

class Writers {
  whole = true;
  unfinished = false;
  private readonly entered = new Set<string>();
  private readonly p: Printer;

  constructor(p: Printer) {
    this.p = p;
  }

  block({ statements }: Block, repeats: boolean): void {
    for (const statement of statements)
      for (const { commands } of pipelinesOf(statement)) this.command(commands.at(-1) as Command, repeats);
  }

  private command(command: Command, repeats: boolean): void {
    if (command.kind !== 'simple') {
      if (command.redirects.some((redirect) => redirect.fd !== 0 && (redirect.fd !== 2 || redirect.kind !== 'file')))
        this.whole = false;
      const loops = /for|while/.test(command.kind);
      for (const block of blocksOf(command)) this.block(block, repeats || loops);
      return;
    }
    const call = callOf(this.p, command);
    const silenced = command.redirects.some(({ kind, fd }) => kind === 'file' && fd === 1);
    if (silenced && !command.redirects.some(({ kind }) => kind === 'duplicate')) return;
    if (call.kind === 'function') this.call(call.name, repeats);
    // On Windows a function writes an unfinished line to the console, past any capture.
    else if (call.kind === 'echo' && !call.newline && this.p.windows) this.whole = false;
    else if (call.kind === 'echo') this.write(call.newline && !call.escapes, repeats);
    else if (call.kind === 'lookup' || (call.kind === 'cd' && call.previous)) this.write(true, repeats);
    else if (call.kind === 'program' || call.kind === 'exec') this.write(this.p.native, repeats);
    else if (call.kind === 'utility' && call.name !== 'test' && call.name !== '[')
      this.write(call.name === 'pwd' || /\\n$/.test(call.words[1]?.literal ?? ''), repeats);
  }

  private call(name: string, repeats: boolean): void {
    if (this.entered.has(name)) this.whole &&= !this.unfinished;
    else {
      this.entered.add(name);
      for (const { body } of this.p.uses.functions.get(name) ?? []) this.command(body, repeats);
    }
  }

  private write(endsLine: boolean, repeats: boolean): void {
    if (this.unfinished || (repeats && !endsLine)) this.whole = false;
    this.unfinished ||= !endsLine;
  }
}
