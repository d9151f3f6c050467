import { Effect } from '../../../analysis/effects.js';
import { readCall } from '../../../analysis/facts.js';
import { kindOf } from '../../../analysis/search.js';
import { endsByItself } from '../../../semantics/programs.js';
import { blockOf } from '../../../syntax/nodes.js';
import type { Block, Command, Pipeline, Span } from '../../../syntax/tree.js';
import { pipelinesOf, type Visitor, walkCommand, walkNode } from '../../../syntax/walk.js';
import { after, atom } from '../atom.js';
import { type Code, NO_OUTPUT, NOTHING, pipeInto, safe, sequence } from '../code.js';
import { isTest } from '../control/lists.js';
import { settingOf } from '../control/options.js';
import { SAVED_STATUS } from '../control/status.js';
import { captured, type Input, inSubshell, PIPE, type Scope } from '../printer.js';
import { spool } from '../words/substitutions.js';
import { printCommand } from './commands.js';
import { hasOwnInput } from './input.js';
import { processesOf } from './process-files.js';
import { isPlainEcho, needsStageStatuses, withStageStatuses } from './stage-statuses.js';
import { printSubshell } from './subshells.js';

const MAX_BLOCK_STAGES = 16;

const SILENT_CALLS: ReadonlySet<string> = new Set(['nothing', 'constant', 'export', 'local', 'unset', 'shift']);

export function requirePipefailOff(at: Span, { job, pass }: Scope): void {
  if (job.assumes.stagesSucceed && !job.context.invoked) return;
  pass.needsPipefailOff = true;
  if (job.context.form === 'script') return;
  job.requireFlags(
    at,
    ['--experimental-options', '[pipefail=false]'],
    'nu 0.115 stops at a program that fails inside a pipeline, where bash goes on',
    "Start nu with --experimental-options '[pipefail=false]', as `prepare` and `run` do.",
  );
}

export function printStages(pipeline: Pipeline, outer: Scope): Code {
  const { commands } = pipeline;
  if (commands.length === 1) return printCommand(commands[0], outer);
  // A block takes the stages before it into its own closure.
  const records = needsStageStatuses(pipeline, outer);
  const inPlace = !records && commands.every((command) => runsInPlace(command, outer));
  const scope = inPlace ? outer : { ...captured(outer), needsStatus: outer.needsStatus || records };
  requirePipefailOff(pipeline, scope);
  const early: Scope = { ...scope, streams: { ...scope.streams, out: PIPE }, needsStatus: false, reachesTop: false };
  let line = NOTHING;
  let blocks = 0;
  for (const [index, command] of commands.entries()) {
    const isLast = index === commands.length - 1;
    const role = index === 0 ? 'first' : roleOf(command, scope);
    let { input } = scope;
    if (role === 'takes') {
      if (++blocks > MAX_BLOCK_STAGES)
        scope.job.refuse(
          command,
          'pipeline',
          `nu nests each block of a pipeline inside the next, and this has over ${MAX_BLOCK_STAGES}`,
        );
      input = { kind: 'source', source: { ...line, kind: 'pipe' } };
    } else if (role !== 'first') input = PIPED;
    const before =
      input === PIPED && index > 0
        ? pipeInto(line, role === 'reads' ? '' : 'ignore; ', scope.pass.layout.gap(command))
        : '';
    const statusFile = records && !isLast ? atom(`$stages.${index}`) : undefined;
    const code = printStage(command, { ...(isLast ? scope : early), input, statusFile });
    const { text, fails, openPipe } = isLast ? code : keepPipeOpen(code);
    line = { text: before + text, fails, openPipe: openPipe && before + openPipe };
  }
  return records ? withStageStatuses(pipeline, line, outer) : line;
}

const PIPED: Input = { kind: 'piped' };

/** A program `reads` the pipe itself, shell code `takes` it as a source, and the rest `ignores` it. */
function roleOf(command: Command, { job }: Scope): 'reads' | 'takes' | 'ignores' {
  if (hasOwnInput(command)) return 'ignores';
  const kind = kindOf(command, job);
  if (command.kind !== 'simple')
    return ['test', 'arithmetic-command', 'definition'].includes(kind) ? 'ignores' : 'takes';
  if (kind === 'program') return processesOf(command).length > 0 ? 'takes' : 'reads';
  return kind === 'function' || kind === 'read' || kind === 'mapfile' ? 'takes' : 'ignores';
}

/** A stage that cannot start must not stop the others, nor leave the next one reading the terminal. */
export const keepPipeOpen = (code: Code): Code => (code.fails ? safe(`do -i { ${code.text} } | default ''`) : code);

/** Prints a command as a subshell. Where its output is piped on, `fails` leaves out the last program's status. */
export function printStage(command: Command, scope: Scope): Code {
  const { statusFile } = scope;
  const piped = scope.streams.out === PIPE;
  const savesItself =
    isPlainEcho(command, scope) || (kindOf(command, scope.job) === 'program' && runsInPlace(command, scope));
  if (piped && (statusFile ? !savesItself : !writesOnlyAtEnd(command, scope))) {
    if (!mayRunAhead(command, scope))
      scope.job.warn(
        command,
        'pipeline',
        'nu pipes only the last command of a block, so this one has to end before the next stage gets its output',
      );
    const output = spool({ ...scope, needsStatus: statusFile !== undefined }, 'bytes', (inner) =>
      printCommand(command, inner),
    );
    return safe(
      (statusFile
        ? after([`let text = ${output}`, `$"(${SAVED_STATUS})" | save -f ${statusFile}`], atom('$text'))
        : output
      ).text,
    );
  }
  const observed = piped ? { ...scope, needsStatus: true } : scope;
  if (command.kind === 'subshell' && command.redirects.length === 0 && scope.input?.kind !== 'source')
    return printCommand(command, observed);
  if (!runsInPlace(command, scope))
    return printSubshell(observed, (inner) => endWithOutput(command, printCommand(command, inner), inner));
  const subshell = inSubshell({ ...observed, needsStatus: true });
  const inner = { ...subshell, statusFile, frame: { ...subshell.frame, closure: !needsNoClosure(command, scope) } };
  const code = printCommand(command, inner);
  const { mutates, aborts } = inner.boundary;
  const fails = code.fails || aborts === true;
  return mutates ? { text: `do { ${code.text} }`, fails } : { text: code.text, fails, openPipe: code.openPipe };
}

/** Nothing can keep it from starting, so that it is never put into a `do`. */
function needsNoClosure(command: Command, scope: Scope): boolean {
  const { job, input } = scope;
  if (command.kind !== 'simple' || (input && input.kind !== 'piped')) return false;
  const isOnPath = /^[\w.+-]+$/.test(command.words[0]?.literal ?? '') && command.assignments.length === 0;
  const opensNothing = command.redirects.every(({ kind }) => kind === 'here-string' || kind === 'here-document');
  const isInert = settingOf('failglob', scope) === false && job.effects.of(command).kinds === 0;
  return isOnPath && opensNothing && isInert && readCall(command, job).kind !== 'lookup';
}

/** These change nothing in the shell, unless an expansion does. */
export function runsInPlace(command: Command, { job }: Scope): boolean {
  if (command.kind !== 'simple' || processesOf(command).length > 0) return false;
  return ['program', 'utility', 'echo', 'lookup'].includes(readCall(command, job).kind);
}

function endWithOutput(command: Command, code: Code, scope: Scope): Code {
  if (scope.streams.out !== PIPE || !isSilentBuiltin(command, scope)) return code;
  return sequence([code, safe(NO_OUTPUT)]);
}

/** Is the command's value all that it writes? nu pipes no more than that. */
export function writesOnlyAtEnd(command: Command, scope: Scope): boolean {
  if (runsInPlace(command, scope) || isSilentBuiltin(command, scope)) return true;
  const isBlock = command.kind === 'group' || command.kind === 'subshell';
  return isBlock && command.redirects.length === 0 && blockWritesOnlyAtEnd(command.body, scope);
}

export function blockWritesOnlyAtEnd({ statements }: Block, scope: Scope): boolean {
  const last = statements.at(-1);
  if (!last || last.rest.some(({ operator }) => operator === '||')) return false;
  if (statements.some(({ background }) => background)) return false;
  // Leaving a block from its middle takes a `return`, and the block's value is then its status and not its output.
  if (scope.job.effects.of(blockOf(...statements.slice(0, -1))).has(Effect.abort)) return false;
  const pipelines = statements.flatMap(pipelinesOf);
  return pipelines.every(({ commands, negated, timed }, index) => {
    const command = commands.at(-1) ?? commands[0];
    if (timed) return false;
    if (index < pipelines.length - 1) return isSilent(command, scope);
    return !negated && !isSilentBuiltin(command, scope) && writesOnlyAtEnd(command, scope);
  });
}

function isSilent(command: Command, scope: Scope): boolean {
  const [redirect] = command.redirects;
  if (redirect?.kind === 'file' && redirect.fd === 1 && redirect.target.literal !== '/dev/stdout') return true;
  return isSilentBuiltin(command, scope) || isTest(command, scope);
}

function isSilentBuiltin(command: Command, { job }: Scope): boolean {
  if (command.kind !== 'simple') return command.kind === 'test' || command.kind === 'arithmetic-command';
  const call = readCall(command, job);
  return SILENT_CALLS.has(call.kind) || (call.kind === 'cd' && !call.previous);
}

/** Does the stage come to an end by itself, so that only the order of things shows whether the next one waited for it? */
export function mayRunAhead(node: Command | Block, { job }: Scope): boolean {
  const called = new Set<string>();
  let ends = true;
  const visitor: Visitor = {
    command(command) {
      const call = command.kind === 'simple' ? readCall(command, job) : undefined;
      if (call?.kind === 'function') called.add(call.name);
      else if (call?.kind === 'program') ends &&= endsByItself(call.words);
      else ends &&= command.kind !== 'while' && command.kind !== 'arithmetic-for' && call?.kind !== 'builtin';
    },
  };
  walkNode(node, visitor);
  for (const name of called) for (const { body } of job.uses.functions.get(name) ?? []) walkCommand(body, visitor);
  return ends;
}
