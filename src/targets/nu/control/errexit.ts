// An error that nothing catches does what `set -e` does. Where one would be caught, or may have to be, the text exits.

import { Effect } from '../../../analysis/effects.js';
import { type ErrexitPlan, errexitPlanOf } from '../../../analysis/errexit.js';
import { kindOf } from '../../../analysis/search.js';
import type { FunctionDefinition, Pipeline, SimpleCommand, Span, Statement } from '../../../syntax/tree.js';
import { lastPipelineOf } from '../../../syntax/walk.js';
import { type Code, joinStatements } from '../code.js';
import { mayRunInSubshell } from '../commands/subshells.js';
import { helper } from '../helpers/index.js';
import type { Scope } from '../printer.js';
import { askOption, settingOf } from './options.js';
import { errorStatus, leave } from './status.js';

/** A function that changes an option may return to a caller that no longer has `set -e`. */
export const changesOptions = (definition: FunctionDefinition | undefined, { job }: Scope): boolean =>
  definition !== undefined &&
  job.variables.options.errexit === true &&
  job.effects.of(definition.body).has(Effect.option);

/** The scope of a statement of a block, which knows whether a thrown error stands for `set -e` there. */
export function withErrexit(statement: Statement, scope: Scope): Scope {
  const { job, boundary } = scope;
  if (job.script.plain || !job.variables.options.errexit) return scope;
  const [command, piped] = lastPipelineOf(statement).commands;
  const on = piped ? job.settings.option('errexit', command) : job.settings.optionAfter('errexit', command);
  const reachesEnd =
    boundary.kind === 'subshell' ? scope.direct || scope.certain : scope.direct && !changesOptions(scope.owner, scope);
  const errexit = on === true && reachesEnd && job.course.is('tested', command) === false;
  return errexit === scope.errexit ? scope : { ...scope, errexit, direct: scope.direct || errexit };
}

/** The plan of a pipeline for which throwing is not enough. */
export function unthrownPlanOf(pipeline: Pipeline, scope: Scope): ErrexitPlan | undefined {
  if (scope.errexit || scope.exempt || scope.job.script.plain) return undefined;
  const plan = errexitPlanOf(pipeline, scope.job) ?? planOfLastCall(pipeline, scope);
  // The failure of a block's last command would look like one of its redirects.
  return plan?.byRedirects && scope.needsStatus ? undefined : plan;
}

export function exitingOnFailure(code: Code, plan: ErrexitPlan, at: Span, scope: Scope): Code {
  if (!code.fails) return code;
  // The caller of a function is under the same `set -e`, and so ends too.
  const returns = mayRunInSubshell(scope) && !changesOptions(scope.owner, scope);
  const isStuck = scope.sealed && (scope.inSubshell || mayRunInSubshell(scope));
  if (isStuck) scope.job.warn(at, 'shell-option', 'under `set -e`, nu leaves only the redirected block if this fails');
  const leaving = isStuck ? '$e.raw' : leave(returns ? 'return' : 'exit', errorStatus(scope), at, scope).text;
  if (plan.unlessTested) scope.pass.placement.require('tested');
  const conditions = [
    plan.ifOn ? askOption('errexit', scope).bare : '',
    plan.unlessTested ? '$env.is-tested? == null' : '',
  ];
  const condition = joinStatements(conditions, ' and ');
  const rest = scope.needsStatus ? '; $e.raw' : '';
  const handler = condition ? `if ${condition} { ${leaving} }${rest}` : leaving;
  return { text: `try { ${code.text}; null } catch {|e| ${handler} }`, fails: scope.needsStatus || isStuck };
}

/** Tells a function that is called both ways that `set -e` does nothing in this call. */
export function withoutErrexit(
  command: SimpleCommand,
  { body }: FunctionDefinition,
  call: string,
  scope: Scope,
): string {
  const { job, pass } = scope;
  const isOff = pass.placement.has('errexit') && scope.inSubstitution && settingOf('errexit', scope) === false;
  const isTested = pass.placement.has('tested') && job.course.is('tested', command) && !job.course.is('tested', body);
  return joinStatements([
    isOff ? '$env.set-errexit = null' : '',
    isTested ? `${helper('tested', scope)} { ${call} }` : call,
  ]);
}

/** A function such as `die` never comes back in bash. Here it does, if `set -e` has ended it. */
function planOfLastCall({ commands: [command, piped], negated }: Pipeline, { job }: Scope): ErrexitPlan | undefined {
  if (piped || negated || kindOf(command, job) !== 'function' || job.course.completes(command)) return undefined;
  const [on, tested] = [job.settings.option('errexit', command), job.course.is('tested', command)];
  return on === false || tested ? undefined : { ifOn: !on, unlessTested: tested === undefined, byRedirects: false };
}
