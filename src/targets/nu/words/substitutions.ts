import { Effect } from '../../../analysis/effects.js';
import { readCall } from '../../../analysis/facts.js';
import { onlyCommand } from '../../../lower/rewriting.js';
import type { Call } from '../../../semantics/calls.js';
import { isBarePwd, isBareTrue } from '../../../semantics/calls.js';
import { fileRead } from '../../../syntax/file-read.js';
import { blockOf, statementOf } from '../../../syntax/nodes.js';
import type { Block, Command, CommandSubstitution, Link, ProcessSubstitution } from '../../../syntax/tree.js';
import { lastPipelineOf } from '../../../syntax/walk.js';
import { type Atom, after, atom, EMPTY, group, PWD, pipe, valueOr } from '../atom.js';
import { lookedUp } from '../builtins/echo.js';
import { type Code, fallible, NO_OUTPUT, pipeInto, safe, swallow } from '../code.js';
import { inputOfSubstitution } from '../commands/input.js';
import {
  blockWritesOnlyAtEnd,
  keepPipeOpen,
  mayRunAhead,
  printStage,
  printStages,
  requirePipefailOff,
  runsInPlace,
} from '../commands/pipelines.js';
import { printSubshell } from '../commands/subshells.js';
import { onlyPipeline, printBlock } from '../control/lists.js';
import { settingOf } from '../control/options.js';
import { boundaryBody, SAVED_STATUS, saveStatus } from '../control/status.js';
import { pathOf } from '../guards.js';
import { callOrBody, sharedHelper } from '../helpers/index.js';
import { beforeOutput, captured, inline, inSubshell, PIPE, type Scope, type Sink } from '../printer.js';

type Substitution = CommandSubstitution | ProcessSubstitution;

const TRIM = 'str trim -r -c (char nl)';

/** Runs `print` with the scope of a substitution's inside. bash turns `set -e` off there. */
function inside<Printed extends { readonly text: string }>(
  part: Substitution,
  scope: Scope,
  print: (inner: Scope) => Printed,
): Printed {
  const inner: Scope = {
    ...scope,
    errexit: false,
    needsStatus: false,
    reachesTop: false,
    streams: { ...scope.streams, out: PIPE },
    input: inputOfSubstitution(scope),
    inSubstitution: true,
    keepingStatus: undefined,
    statusFile: undefined,
  };
  const printed = scope.pass.layout.inline(() => print(inner));
  scope.pass.lastSubstitution = part;
  scope.job.bounded(printed.text, part);
  return printed;
}

const callOf = (command: Command | undefined, { job }: Scope): Call | undefined =>
  command?.kind === 'simple' && command.redirects.length + command.assignments.length === 0
    ? readCall(command, job)
    : undefined;

/** Cuts the last pipeline off a block that is one list of `&&` and `||`, and reads it as a call. */
function splitLast(
  { statements: [only, second] }: Block,
  operator: Link['operator'],
  scope: Scope,
): [Block, Call | undefined] {
  const link = only?.rest.at(-1);
  if (!only || second || only.background || (link && link.operator !== operator)) return [blockOf(), undefined];
  const last = callOf(onlyCommand([statementOf(lastPipelineOf(only))]), scope);
  return [link ? blockOf({ ...only, rest: only.rest.slice(0, -1) }) : blockOf(), last];
}

/** The programs of `a | b || true`, which prints the same and always succeeds. */
function beforeTrue(body: Block, scope: Scope): Block | undefined {
  const [rest, last] = splitLast(body, '||', scope);
  const isPlain = isBareTrue(last) && onlyPipeline(rest)?.commands.every((command) => runsInPlace(command, scope));
  return isPlain && !scope.job.effects.of(rest).has(Effect.abort) ? rest : undefined;
}

export const neverFails = ({ body }: CommandSubstitution, scope: Scope): boolean =>
  isBarePwd(callOf(onlyCommand(body.statements), scope)) || beforeTrue(body, scope) !== undefined;

/** The text of `$(pwd)`, `$(cd a && pwd)` and `$(command -v a)`, which nu has as a value. It throws where they fail. */
function knownValue(part: CommandSubstitution, scope: Scope): Atom | undefined {
  const { job } = scope;
  const [rest, last] = splitLast(part.body, '&&', scope);
  const first = onlyCommand(rest.statements);
  if (rest.statements.length === 0 && last?.kind === 'lookup')
    return inside(part, captured(scope), (inner) => lookedUp(last.name, inner));
  if (rest.statements.length === 0) return isBarePwd(last) ? PWD : undefined;
  const call = first?.kind === 'simple' ? readCall(first, job) : undefined;
  if (!isBarePwd(last) || call?.kind !== 'cd' || call.previous || job.effects.of(rest).has(Effect.abort))
    return undefined;
  return inside(part, scope, (inner) => {
    const exempt = { ...beforeOutput(inner), needsStatus: true, exempt: true };
    return group(printSubshell(exempt, (subshell) => printBlock(rest, subshell), PWD.text).text);
  });
}

/** `$(< file)` */
function fileContent(body: Block, scope: Scope): Code | undefined {
  const redirect = fileRead(body);
  if (!redirect) return undefined;
  const { out } = scope.streams;
  return fallible(
    `open --raw ${pathOf(redirect.target, scope, 'read')}${out.kind === 'file' ? ` | save -ra ${out.path}` : ''}`,
  );
}

/** A pipeline whose value is all that the block writes, if there is one. */
function asStream(body: Block, scope: Scope): Code | undefined {
  const file = fileContent(body, scope);
  if (file) return file;
  const pipeline = onlyPipeline(body);
  const [command, piped] = pipeline?.commands ?? [];
  if (!blockWritesOnlyAtEnd(body, scope)) return undefined;
  if (pipeline && piped) return printStages(pipeline, scope);
  if (command && runsInPlace(command, scope)) return printStage(command, scope);
  return fallible(printSubshell({ ...scope, needsStatus: true }, (inner) => printBlock(body, inner)).text);
}

/** Pipes a substitution's output into `reading`. Its status is ignored, and `otherwise` stands in if it cannot start. */
export function readOutput(
  part: CommandSubstitution,
  reading: string | undefined,
  otherwise: Atom,
  scope: Scope,
): Atom {
  if (part.body.statements.length === 0) return otherwise;
  const read = (text: Atom): Atom => (reading === undefined ? text : pipe(text, reading));
  const known = knownValue(part, scope);
  const isFound = scope.job.assumes.programsSucceed && !scope.job.uses.of(part.body).calls.has('lookup');
  if (known) return read(known === PWD || isFound ? known : valueOr(known.bare, EMPTY));
  return inside(part, scope, (inner) => {
    const stream = asStream(beforeTrue(part.body, inner) ?? part.body, inner);
    if (!stream) return read(spool(inner, 'text', (spooled) => printBlock(part.body, spooled)));
    requirePipefailOff(part, scope);
    const text = pipeInto(stream, reading ?? callOrBody('as-text', scope));
    return stream.fails ? valueOr(text, otherwise) : group(text);
  });
}

/** `$(…)`. nu's own `(…)` drops the last line break only if it `staysWhole`, with no further step piped onto it. */
export function substitutionText(part: CommandSubstitution, scope: Scope, staysWhole: boolean): Atom {
  if (!staysWhole || !scope.job.assumes.programsSucceed || !isPlainCapture(part.body, scope))
    return readOutput(part, undefined, EMPTY, scope);
  return inside(part, scope, (inner) => group(asStream(part.body, inner)?.text ?? ''));
}

/** Programs from PATH, with nothing redirected. Whoever hides a program's errors expects it to fail at times. */
export function isPlainCapture(body: Block, scope: Scope): boolean {
  const { job } = scope;
  const commands = onlyPipeline(body)?.commands ?? [];
  const last = commands.at(-1);
  const call = last?.kind === 'simple' ? readCall(last, job) : undefined;
  const name = call?.kind === 'program' ? call.words[0]?.literal : undefined;
  return (
    name !== undefined &&
    !name.includes('/') &&
    commands.every((command) => command.redirects.length === 0 && runsInPlace(command, scope))
  );
}

/** `$(…)` that throws when it fails, if it is one pipeline of programs. */
export function checkedOutput(part: CommandSubstitution, scope: Scope): Atom | undefined {
  const known = knownValue(part, scope);
  if (known) return known;
  const pipeline = onlyPipeline(part.body);
  const last = pipeline?.commands.at(-1);
  const keepsStreams = last?.redirects.every(({ kind, fd }) => fd !== 1 && kind !== 'duplicate');
  if (
    !pipeline ||
    !last ||
    !keepsStreams ||
    !runsInPlace(last, scope) ||
    (pipeline.commands.length > 1 && !scope.job.assumes.stagesSucceed && settingOf('pipefail', scope) !== false)
  )
    return undefined;
  return inside(part, captured(scope), (inner) => {
    const { text } = pipeline.commands.length > 1 ? printStages(pipeline, inner) : printStage(last, inner);
    // `(…)` alone would drop a last carriage return, and a pipe would hide the failure in nu 0.108.
    return group(
      scope.job.assumes.stagesSucceed
        ? `(${text}) + '' | ${TRIM}`
        : `do -c { ${text} } | ${callOrBody('as-text', scope)}`,
    );
  });
}

/** `$(…)` that also saves its status. */
export function outputWithStatus(part: CommandSubstitution, scope: Scope): Atom {
  const known = knownValue(part, scope);
  // None of these is empty unless it fails.
  if (known)
    return after(
      [`let text = ${valueOr(known.bare, EMPTY)}`, `${SAVED_STATUS} = ($text == '' | into int)`],
      atom('$text'),
    );
  const print = (spooled: Scope): Code => fileContent(part.body, spooled) ?? printBlock(part.body, spooled);
  return inside(part, scope, (inner) => spool({ ...inner, needsStatus: true }, 'text', print));
}

/** `<(…)` as the pipeline that gives its output. */
export function outputOf(part: ProcessSubstitution, scope: Scope): Code {
  return inside(part, captured(scope), (inner) => {
    requirePipefailOff(part, scope);
    const stream = asStream(part.body, inner);
    if (stream) return keepPipeOpen(stream);
    if (!mayRunAhead(part.body, scope))
      scope.job.warn(
        part,
        'pipeline',
        'nu pipes only the last command of a block, so this one has to end before its output is read',
      );
    return safe(spool(inner, 'bytes', (spooled) => printBlock(part.body, spooled)).text);
  });
}

/** Runs a subshell with its output in a temporary file, the only place where nu gathers that of several commands. */
export function spool(scope: Scope, as: 'text' | 'bytes', print: (inner: Scope) => Code): Atom {
  const name = `out${scope.spools === 0 ? '' : scope.spools + 1}`;
  const out: Sink = { kind: 'file', path: `$${name}`, append: true, shared: true };
  const spooled: Scope = {
    ...scope,
    spools: scope.spools + 1,
    reachesTop: false,
    streams: { ...scope.streams, out },
    ambient: { ...scope.ambient, out },
  };
  const gatherer = as === 'text' && sharedHelper(scope.needsStatus ? 'checked-output-of' : 'output-of', scope);
  const inner = inSubshell(spooled);
  const parameters = gatherer ? `|${name}|` : '';
  const { text, fails } = inline(scope, () => boundaryBody(inner, () => print(inner), NO_OUTPUT, parameters));
  if (gatherer) return group(`${gatherer} ${text}`);
  const run = { text: `do ${text} o>> $${name}`, fails };
  const statements = [
    `let ${name} = mktemp -t`,
    (scope.needsStatus ? saveStatus(run, scope) : swallow(run)).text,
    `let text = open --raw $${name} | ${as === 'text' ? callOrBody('as-text', scope) : 'into binary'}`,
    `rm -p $${name}`,
  ];
  return after(statements, atom('$text'));
}
