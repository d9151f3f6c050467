import { ENDS_SHELL } from '../../../analysis/effects.js';
import { errexitPlanOf, failsQuietly } from '../../../analysis/errexit.js';
import { readCall } from '../../../analysis/facts.js';
import { commandsIn, someCommand } from '../../../analysis/search.js';
import { pipelineOf } from '../../../syntax/nodes.js';
import type { Block, Command, FunctionDefinition, Pipeline, SimpleCommand } from '../../../syntax/tree.js';
import { bodiesOf, lastPipelineOf } from '../../../syntax/walk.js';
import { switchOf } from '../builtins/options.js';
import { type Code, FALSE, logical, negate, TRUE, variable } from '../code.js';
import { printPipeline } from '../commands/pipelines.js';
import { leave } from '../commands/subshells.js';
import type { Printer } from '../printer.js';
import { automatic } from '../words/substitutions.js';
import { nativeTest } from './conditions.js';
import {
  constant,
  hasLeft,
  type Need,
  type Step,
  SUCCEEDED,
  sequence,
  settle,
  settled,
  textFor,
  withText,
} from './status.js';
import { callErrorTrap } from './traps.js';

/** A caller sets it where `set -e` must not fire in the function. */
export const TESTED = '$_tested';

/** What makes a failure throw, as `set -e` does. */
export const THROW_ON_FAILURE = ["$ErrorActionPreference = 'Stop'", '$PSNativeCommandUseErrorActionPreference = $true'];

/** A pipeline, and what `set -e` does if it fails. */
export function printChecked(p: Printer, pipeline: Pipeline, need: Need): Step {
  const plan = p.place.tested ? undefined : errexitPlanOf(pipeline, p.job);
  const trap = callErrorTrap(p, pipeline);
  if (!trap && (!plan || plan.byRedirects)) return printSurviving(p, pipeline, need);
  const throws = p.throws && !mayFailQuietly(p, pipeline);
  const step = printPipeline(p, pipeline, throws ? 'nothing' : 'number');
  if (hasLeft(step) || (step.status === '0' && !throws)) return step;
  if (throws) return constant(step.text);
  if (!trap && !plan?.ifOn && !plan?.unlessTested)
    return constant(p.lines(textFor(step, 'number'), exitOnFailure(p, pipeline, step)));
  const kept = settled(settle(step));
  return settled(p.lines(kept.text, trap, exitOnFailure(p, pipeline, kept)));
}

/** `set -e` does not look at the status of a block, but at its redirects. */
export const exitIfUnopened = (p: Printer, command: Command): string =>
  command.kind === 'simple' ? '' : exitOnFailure(p, pipelineOf(command), constant('', false));

function exitOnFailure(p: Printer, pipeline: Pipeline, { ok, status, failure }: Step): string {
  const plan = p.place.tested ? undefined : errexitPlanOf(pipeline, p.job);
  if (!plan || ok === TRUE) return '';
  const conditions: Code[] = ok === FALSE ? [] : [negate(ok)];
  if (plan.ifOn) conditions.push(variable(switchOf('errexit')));
  if (p.place.owner && plan.unlessTested) conditions.push(negate(variable(TESTED)));
  const exit = leave(p, failure ?? status);
  return conditions.length === 0
    ? exit
    : `if (${conditions[1] ? logical('and', conditions) : conditions[0]}) { ${exit} }`;
}

/** Have these commands, or a function that they may call, a check for `set -e` with such a plan? */
function reachesCheck(p: Printer, commands: readonly Command[], kind: 'ifOn' | 'unlessTested'): boolean {
  const reached = new Set(commands.flatMap((command) => [...p.job.course.calleesOf(command)]));
  for (const definition of reached) for (const callee of p.job.course.calledBy(definition)) reached.add(callee);
  const isChecked = (command: Command): boolean => isCheckedBy(p, pipelineOf(command), kind);
  return commands.some(isChecked) || [...reached].some(({ body }) => someCommand(body, isChecked));
}

/** Does the pipeline have a check for `set -e` with such a plan? Where failures throw, most have none. */
export const isCheckedBy = (p: Printer, pipeline: Pipeline, kind: 'ifOn' | 'unlessTested'): boolean =>
  errexitPlanOf(pipeline, p.job)?.[kind] === true && (!p.throws || mayFailQuietly(p, pipeline));

/** Must this call tell its function that neither `set -e` nor a trap for ERR holds in it? */
export function tellsOfTest(p: Printer, call: SimpleCommand): boolean {
  const { errexit, errtrace } = p.job.variables.options;
  const inheritsTrap = errtrace === true && p.trapped.has('ERR');
  return p.place.tested && (inheritsTrap || (errexit === true && reachesCheck(p, [call], 'unlessTested')));
}

/** bash starts a substitution with `set -e` off, which the checks that it reaches have to see. */
export function withoutErrexit(p: Printer, body: Block, text: string): string {
  if (!p.job.variables.options.errexit || !reachesCheck(p, commandsIn(body), 'ifOn') || p.isOn('inherit_errexit'))
    return text;
  const [saved, option] = [p.temporary('saved'), switchOf('errexit')];
  const restore = `${option} = ${saved}`;
  return `${saved}, ${option} = ${option}, $false; ${p.throws ? `try { ${text} } finally { ${restore} }` : sequence(text, restore)}`;
}

/** A pipeline after whose failure the shell goes on, even where failures throw. */
export function printSurviving(p: Printer, pipeline: Pipeline, need: Need): Step {
  const { job, place } = p;
  const [command, piped] = pipeline.commands;
  const isOff = (): boolean => job.settings.option('errexit', command) === false && !job.course.is('captured', command);
  const catches = p.throws && (place.tested || pipeline.negated || job.status.isRead(pipeline) || isOff());
  if (!catches || (!piped && !mayThrow(p, command))) return printPipeline(p, pipeline, need);
  const step = p.within({ tested: true }, () => printPipeline(p, pipeline, need));
  const tried = textFor(step, need);
  return { ...withText(step, `try ${p.braced(tried)} catch { }`), tried: step.ok === SUCCEEDED ? tried : undefined };
}

function mayThrow(p: Printer, command: Command): boolean {
  if (command.kind !== 'simple') return false;
  const call = readCall(command, p.job);
  if (call.kind === 'utility') return nativeTest(p, call) === undefined;
  return call.kind === 'program' || call.kind === 'function' || call.kind === 'cd';
}

/** Can it fail though every program and cmdlet succeeds, as a test or `return 1` does? */
export function mayFailQuietly(
  p: Printer,
  { negated, commands }: Pipeline,
  seen = new Set<FunctionDefinition>(),
): boolean {
  const ofBlock = ({ statements }: Block): boolean => {
    const last = statements.at(-1);
    return last !== undefined && (failsQuietly(last) || mayFailQuietly(p, lastPipelineOf(last), seen));
  };
  const ofFunction = (definition: FunctionDefinition): boolean => {
    if (seen.has(definition)) return false;
    seen.add(definition);
    return returnsFailure(p, definition.body) || ofCommand(definition.body);
  };
  const ofCommand = (command: Command): boolean => {
    if (command.kind === 'test' || command.kind === 'arithmetic-command') return true;
    if (command.kind === 'subshell' && p.job.effects.of(command.body).has(ENDS_SHELL)) return true;
    if (command.kind !== 'simple') return bodiesOf(command).some(ofBlock);
    const call = readCall(command, p.job);
    if (call.kind === 'function') return (p.uses.functions.get(call.name) ?? []).some(ofFunction);
    if (call.kind === 'utility') return nativeTest(p, call) !== undefined;
    if (call.kind === 'constant') return !call.succeeds;
    if (call.kind !== 'nothing')
      return call.kind === 'lookup' || call.kind === 'read' || (call.kind === 'shift' && call.count > 1);
    const parts = command.assignments.flatMap(({ value }) => value.parts);
    return parts.some(
      (part) =>
        part.kind === 'substitution' &&
        !automatic(p, part) &&
        (ofBlock(part.body) || p.job.effects.of(part.body).has(ENDS_SHELL)),
    );
  };
  return negated || ofCommand(commands.at(-1) as Command);
}

export const returnsFailure = (p: Printer, body: Command): boolean =>
  someCommand(body, (command) => {
    const call = command.kind === 'simple' ? readCall(command, p.job) : undefined;
    return call?.kind === 'return' && call.status?.literal !== '0';
  });
