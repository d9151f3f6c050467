// Where `set -e` fires otherwise in zsh 5.9 than in bash, also while zsh emulates sh.

import { type ErrexitPlan, endsQuietly, errexitPlanOf } from '../../../analysis/errexit.js';
import { callsIn, hasCommand, kindOf } from '../../../analysis/search.js';
import { simpleCommand } from '../../../lower/rewriting.js';
import { blockOf, groupOf } from '../../../syntax/nodes.js';
import type { Command, CompoundCommand, FunctionDefinition, Pipeline, Statement } from '../../../syntax/tree.js';
import { bodiesOf, lastPipelineOf, pipelinesOf, walkCommand } from '../../../syntax/walk.js';
import type { Job } from '../../../translation/job.js';
import type { Rewrite } from './rewrite.js';

const runsShellCode = ({ commands }: Pipeline, job: Job): boolean =>
  commands.some((command) => bodiesOf(command).length > 0 || /^(?:function|builtin)$/.test(kindOf(command, job)));

/** zsh ends after `! function`. */
export function endsInNegatedCall(statement: Statement, job: Job): boolean {
  const last = lastPipelineOf(statement);
  return last.negated && !statement.background && runsShellCode(last, job);
}

/** Can its status come from `! a`, or from the `a` of `a && b` where a block or a function is involved? */
function endsInExemptFailure(command: Command, job: Job, nested = false): boolean {
  if (command.kind === 'subshell' || command.kind === 'function') return false;
  return bodiesOf(command).some(({ statements }) => {
    const last = statements.at(-1);
    if (!last || last.background) return false;
    const { negated, commands } = lastPipelineOf(last);
    const isPlain = !nested && command.kind === 'group' && !pipelinesOf(last).some((each) => runsShellCode(each, job));
    const isList = last.rest.some(({ operator }) => operator === '&&') && !isPlain;
    return negated || isList || (commands.length === 1 && endsInExemptFailure(commands[0], job, true));
  });
}

/** After a failure that `set -e` lets pass, zsh lets the function's call pass too, unless its body says `return`. */
export function withReturn(body: CompoundCommand, job: Job): CompoundCommand {
  if (!endsInExemptFailure(body, job)) return body;
  const group = body.kind === 'group' ? body : groupOf([body], body);
  const { statements } = blockOf(...group.body.statements, simpleCommand(['return'], body));
  return { ...group, body: { ...group.body, statements } };
}

const OR_EXIT = ' || exit $?';

/**
 * Where `set -e` ends an EXIT trap, zsh keeps the status that the script had before it. So each command of the
 * handler gets an `exit` of its own. False if only the run can tell where bash would end.
 */
export function checkFailures(
  handler: FunctionDefinition,
  trap: Command,
  { job, endings }: Rewrite,
  trapsErrors: boolean,
): boolean {
  if (!job.variables.options.errexit || job.assumes.stagesSucceed) return true;
  const { name, body } = handler;
  const staysOn =
    job.settings.option('errexit', trap) === true &&
    job.course.callersOf(handler).length === 0 &&
    !callsIn(job).some(([call]) => call.kind === 'set' && call.options.errexit === false);
  const endsOn = staysOn || job.settings.optionAfter('errexit', body);
  const checked = new Map<Pipeline, ErrexitPlan>();
  walkCommand(body, {
    statement(statement) {
      const plan = errexitPlanOf(lastPipelineOf(statement), job);
      if (plan) checked.set(lastPipelineOf(statement), plan);
    },
  });
  const varies = [...checked.values()].some((plan) => (plan.ifOn && !staysOn) || plan.unlessTested || plan.byRedirects);
  if (
    varies ||
    trapsErrors ||
    job.uses.script.runsText ||
    endsOn === undefined ||
    job.course.calledBy(handler).size > 0
  )
    return false;
  for (const pipeline of checked.keys()) endings.set(pipeline, OR_EXIT);
  if (endsOn && (endsQuietly(body) || hasCommand(body, job, 'return'))) endings.set(name, OR_EXIT);
  return true;
}
