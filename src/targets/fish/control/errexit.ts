import { alwaysSucceeds, endsQuietly, errexitPlanOf, isChecked } from '../../../analysis/errexit.js';
import { readCall } from '../../../analysis/facts.js';
import { kindOf } from '../../../analysis/search.js';
import type { Command, FunctionDefinition, Pipeline, SimpleCommand, WordPart } from '../../../syntax/tree.js';
import { lastPipelineOf, walk } from '../../../syntax/walk.js';
import type { Code } from '../code.js';
import { begin, sequence, withStatus } from '../code.js';
import { printPipeline } from '../commands/pipelines.js';
import { mayFail } from '../commands/redirects.js';
import { helperFunction } from '../helpers/index.js';
import type { Need, Printer } from '../printer.js';
import { ownFormOf } from '../words/own-forms.js';
import { leaveFailing, leaveScope, tailsOf } from './status.js';

/**
 * Where only the run can tell whether `set -e` counts, a failure runs the command in a variable. That is `return`, or
 * this one, which keeps the status.
 */
const SWITCH = '_on_failure';
const GO_ON = 'set -l _ignored';

export function printChecked(p: Printer, pipeline: Pipeline, need: Need): Code {
  if (p.job.script.plain || (!p.job.variables.options.errexit && p.place.scope.errorTrap === undefined))
    return printPipeline(p, pipeline, need);
  return checked(p, pipeline, need, (wanted) => printPipeline(p, pipeline, wanted));
}

/** Adds what `set -e` and `trap … ERR` do when `pipeline` fails, which is the last of those that `print` gives. */
export function checked(p: Printer, pipeline: Pipeline, need: Need, print: (need: Need) => Code): Code {
  const { job } = p;
  const { errorTrap, tails } = p.place.scope;
  const [command] = pipeline.commands;
  const plan = errexitPlanOf(pipeline, job);
  const isCertain = plan !== undefined && !plan.ifOn && !plan.unlessTested;
  const traps = errorTrap !== undefined && !job.course.is('tested', command);
  const exits = plan !== undefined && p.place.scope.kind === 'function' && mustExitFrom(p, p.place.owner);
  if (isCertain && !traps && !exits) p.fatal = pipeline.commands.at(-1);
  const leaves = plan !== undefined && need !== 'final' && (exits || !(p.isKept && tails?.has(command)));
  if ((!leaves && !traps) || !canFail(p, pipeline)) return print(need);
  if (!isChecked(pipeline) && endsQuietly(command)) {
    job.warn(command, 'shell-option', 'if its redirect fails, `set -e` ends the line in bash, and fish goes on');
    return print(need);
  }
  const { text, shape } = print('tested');
  p.status = leaves && isCertain ? 'zero' : 'unknown';
  if (exits && job.course.is('forked', command) !== false)
    job.warn(command, 'subshell', 'fish has no subshells, so a failure of this inside one ends the whole line');
  const leave = !leaves ? undefined : exits ? 'exit' : isCertain ? leaveFailing(p) : switchedReturn(p);
  const reaction = errorTrap === undefined && (isCertain || !exits) ? leave : printReaction(p, leave, isCertain);
  return { text: `${text}; or ${reaction}`, shape: shape === 'list' ? shape : 'and-or' };
}

/**
 * A failure in a function usually returns, and the caller checks again. That will not do for a function such as `die`,
 * whose calls have no check, nor where it would reach a `trap … ERR` that bash skips.
 */
function mustExitFrom(p: Printer, owner: FunctionDefinition | undefined): boolean {
  const { course, variables } = p.job;
  if (!owner) return false;
  const skipsTrap =
    p.form !== 'session' &&
    p.traps.caught.has('ERR') &&
    !variables.options.errtrace &&
    !course.is('forked', owner.body);
  return course
    .callersOf(owner)
    .some((caller) => kindOf(caller, p.job) !== 'trap' && (skipsTrap || !course.completes(caller)));
}

/** The block for a failure that runs a trap, or that has to ask whether `set -e` counts before it exits. */
function printReaction(p: Printer, leave: string | undefined, isCertain: boolean): string {
  const { errorTrap } = p.place.scope;
  const status = p.helperName('code');
  const steps = [`set -l ${status} $status`, ...(errorTrap === undefined ? [] : [errorTrap])];
  if (leave && isCertain) steps.push(`${leave} $${status}`);
  else if (leave === 'exit') steps.push(`test "$${SWITCH}" = return; and exit $${status}`, withStatus(`$${status}`));
  else steps.push(withStatus(`$${status}`), ...(leave ? [leave] : []));
  return begin(p, sequence(p, steps)).text;
}

function switchedReturn(p: Printer): string {
  if (leaveScope(p) === 'exit') p.needsRecentFish('`return` outside a function');
  return `$${SWITCH}`;
}

function canFail(p: Printer, pipeline: Pipeline): boolean {
  const { job, isKept } = p;
  const [command, piped] = pipeline.commands;
  if (pipeline.negated || piped) return !pipeline.negated;
  if (!job.course.completes(command) || alwaysSucceeds(pipeline, job)) return false;
  if (mayFail(command, false)) return true;
  if (command.kind !== 'simple') return isChecked(pipeline);
  const call = readCall(command, job);
  if (call.kind === 'constant') return !call.succeeds;
  const isCertain = (part: WordPart): boolean =>
    part.kind === 'substitution'
      ? ownFormOf(p, part.body) !== undefined
      : !('operation' in part && part.operation) && 'quoted' in part && part.kind !== 'arithmetic';
  if (call.kind === 'nothing') return !command.assignments.every(({ value }) => value.parts.every(isCertain));
  if (call.kind === 'shift') return !job.assumes.variablesAreSet;
  if (call.kind === 'function')
    return (
      !isKept ||
      [...job.course.calleesOf(command)].some(({ body }) => !onlyPrints(p, body)) ||
      !job.course.isDefined(call.name, command)
    );
  const prints = call.kind === 'echo' || (call.kind === 'utility' && call.name === 'printf');
  return !(prints && isKept && job.assumes.programsSucceed);
}

/** The body of a function such as `log() { echo "$*" >&2; }`. */
const onlyPrints = (p: Printer, body: Command): boolean =>
  body.kind === 'group' &&
  !mayFail(body, false) &&
  body.body.statements.every(
    ({ first, rest }) =>
      rest.length === 0 &&
      !first.negated &&
      /^(?:echo|utility|local)$/.test(kindOf(first.commands[0], p.job)) &&
      !canFail(p, first),
  );

/** The functions with a check that only the run can decide. `undefined` stands for the script itself. */
export function findSwitched(p: Printer): ReadonlySet<FunctionDefinition | undefined> {
  const { job } = p;
  const owners = new Set<FunctionDefinition | undefined>();
  if (!job.variables.options.errexit) return owners;
  const tails = new Set<Command>();
  walk(job.script.body, {
    command: (command) => void (command.kind === 'function' && p.isKept && tailsOf(p, command.body, tails)),
    statement(statement) {
      const pipeline = lastPipelineOf(statement);
      const { owner } = job.places.of(pipeline.commands[0]);
      const plan =
        tails.has(pipeline.commands[0]) && !mustExitFrom(p, owner) ? undefined : errexitPlanOf(pipeline, job);
      if ((plan?.ifOn || plan?.unlessTested) && canFail(p, pipeline)) owners.add(owner);
    },
  });
  return owners;
}

/** Does it matter to this function, or to one that it calls, whether its caller has switched `set -e` off? */
export function switchesErrexitIn({ job, switched }: Printer, definition: FunctionDefinition): boolean {
  return switched.has(definition) || (switched.size > 0 && job.course.calledBy(definition).size > 0);
}

/** What stands before the call of a function, where bash runs it without `set -e`. */
export function uncheckedPrefix(p: Printer, command: SimpleCommand): string {
  const { course, settings } = p.job;
  if (![...course.calleesOf(command)].some((callee) => switchesErrexitIn(p, callee))) return '';
  const isOff =
    course.is('tested', command) || (course.is('captured', command) && settings.option('errexit', command) === false);
  return isOff ? `${helperFunction(p, 'unchecked')} ` : '';
}

/** The command for `set -e` and `set +e`, if some check asks as it runs. */
export function printSwitch(p: Printer, on: boolean): string {
  return `set -${p.place.scope.kind === 'subshell' ? 'l' : 'g'} ${SWITCH} ${on ? 'return' : GO_ON}`;
}
