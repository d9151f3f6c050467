import { fileRead } from '../../../syntax/file-read.js';
import { groupOf } from '../../../syntax/nodes.js';
import { outlineOf } from '../../../syntax/parts.js';
import type { CommandSubstitution, ProcessSubstitution, SimpleCommand, WordPart } from '../../../syntax/tree.js';
import { pipelinesOf } from '../../../syntax/walk.js';
import { Code, enclosed, quoted, stringOperation, variable } from '../code.js';
import { fallShort, preferOwn, useStream } from '../commands/descriptors.js';
import { stagesEnd } from '../commands/early-exit.js';
import { isStartable, openOutput, runStages } from '../commands/pipelines.js';
import { divert, type Sink, STANDARD_STREAMS, type Streams, withOutput } from '../commands/streams.js';
import { isolated } from '../commands/subshells.js';
import { withoutErrexit } from '../control/errexit.js';
import { blockStep } from '../control/lists.js';
import { type Need, SUCCEEDED, sequence, settle } from '../control/status.js';
import { fullPath, oneName } from '../guards.js';
import type { Printer } from '../printer.js';
import { mayEndBlank, survivesLines } from './captured-lines.js';

export const NEW_FILE = '[IO.Path]::GetTempFileName()';
export const scratchSink = (path: string): Sink => ({ kind: 'file', path, append: true });

/** `ReadAllText` would drop a byte-order mark. */
const readText = (path: string): string => `[Text.Encoding]::UTF8.GetString([IO.File]::ReadAllBytes(${path}))`;

const needOf = (p: Printer): Need =>
  p.keepsSubstitutionStatus || (p.job.status.anyIsRead && p.place.command && p.job.status.sees(p.place.command))
    ? 'number'
    : 'nothing';

/** The commands, if all of them are simple and stand in no pipe. */
function simpleCommands({ body }: CommandSubstitution): SimpleCommand[] {
  const pipelines = body.statements.flatMap(pipelinesOf);
  const simple = pipelines.flatMap(({ commands: [command, piped] }) =>
    command.kind === 'simple' && !piped ? command : [],
  );
  return simple.length === pipelines.length ? simple : [];
}

const spelling = (commands: readonly SimpleCommand[]): string =>
  commands
    .map(({ words }) =>
      words
        .map(outlineOf)
        .join(' ')
        .replace(/^(?:command|builtin) /, ''),
    )
    .join('; ');

/** `$(pwd)`, and the `$(cd "$(dirname "$0")" && pwd)` with which a script asks for its own folder. */
export function automatic(p: Printer, part: CommandSubstitution): Code | undefined {
  const commands = p.native ? simpleCommands(part) : [];
  const lastPart = ([first]: readonly SimpleCommand[]): WordPart | undefined => first?.words.at(-1)?.parts[0];
  if (commands.at(-1)?.redirects.length !== 0) return undefined;
  if (spelling(commands) === 'pwd') return variable('$PWD');
  const folder = /^cd (?:-- )?\0; pwd$/.test(spelling(commands)) ? lastPart(commands) : undefined;
  const inner = folder?.kind === 'substitution' ? simpleCommands(folder) : [];
  const path = /^dirname (?:-- )?\0$/.test(spelling(inner)) ? lastPart(inner) : undefined;
  const isOwn = path?.kind === 'parameter' && path.name === '0' && !path.operation;
  return isOwn && p.job.context.form === 'script' ? variable('$PSScriptRoot') : undefined;
}

/** The statements of `$(…)` for PowerShell's own capture, unless that would lose something. */
function capture(p: Printer, part: CommandSubstitution): string | undefined {
  if (fileRead(part.body) || p.needDescriptors.has(part.body) || !survivesLines(p, part.body)) return undefined;
  const { bypassesCapture } = p;
  p.bypassesCapture = false;
  const text = subshell(p, part, divert(p.place.streams, 'capture'), needOf(p));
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
  if (file && need === 'nothing' && p.assumes.filesOpen) return trimmed(readText(fullPath(p, file).text));
  if (file) {
    const text = p.temporary('text');
    // A missing file must end only this statement, since bash goes on with an empty text.
    const read = `${text} = ''; [void](${text} = ${readText(fullPath(p, file).text)})`;
    return trimmed(`$(${read}; ${need === 'nothing' ? '' : '$global:LASTEXITCODE = [int]!$?; '}${text})`);
  }
  const lines = capturedLines(p, part);
  if (lines) return mayEndBlank(p, body) ? trimmed(`(${lines} -join "\`n")`) : stringOperation(`${lines} -join "\`n"`);
  const byFile = (): Code => {
    const path = p.temporary('file');
    const run = subshell(p, part, withOutput(p.place.streams, scratchSink(path)), need);
    return trimmed(`$(${sequence(`${path} = ${NEW_FILE}`, run, readText(path), `[IO.File]::Delete(${path})`)})`);
  };
  return preferOwn(p, body, byFile, () =>
    stringOperation(`${p.helper('Read-Output')} ${openOutput(p, () => subshell(p, part, STANDARD_STREAMS, need))}`),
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
  const run = (streams = p.place.streams): string => subshell(p, part, streams, 'nothing');
  const own = (): string => run(withOutput(p.place.streams, scratchSink(path)));
  const text = preferOwn(p, part.body, own, () => useStream(p, 1, `(${p.helper('Open-File')} w ${path})`, run).text);
  p.scratchFiles.push(path);
  return quoted(`$(${sequence(`${path} = ${NEW_FILE}`, text, path)})`);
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
  return openOutput(p, () => subshell(p, part, STANDARD_STREAMS, 'nothing'));
}

function subshell(p: Printer, part: CommandSubstitution | ProcessSubstitution, streams: Streams, need: Need): string {
  const { body } = part;
  const { keepsSubstitutionStatus } = p;
  p.keepsSubstitutionStatus = false;
  const step = p.within({ streams }, () =>
    p.layout.inline(() => isolated(p, body, need, () => blockStep(p, body, need))),
  );
  p.keepsSubstitutionStatus = keepsSubstitutionStatus;
  // A program leaves its status there by itself, if it is installed.
  const isSettled = p.native && step.ok === SUCCEEDED && !step.mayNotStart && step.status !== '0';
  const text = isSettled ? step.text : settle(step, need);
  return part.kind === 'substitution' ? withoutErrexit(p, body, text) : text;
}
