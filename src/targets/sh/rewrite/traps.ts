import { callsIn, hasCommand } from '../../../analysis/search.js';
import { onlyCommand } from '../../../lower/rewriting.js';
import type { CallOf } from '../../../semantics/calls.js';
import { readTrap } from '../../../semantics/traps.js';
import type { FunctionDefinition, Parameter, SimpleCommand } from '../../../syntax/tree.js';
import type { Job } from '../../../translation/job.js';
import type { Rewrite } from './rewrite.js';
import { checkFailures } from './zsh-errexit.js';

/** bash runs the EXIT trap when one of these ends it. Other shells do so only if they `exit`. */
const FATAL_SIGNALS = { HUP: 1, INT: 2, PIPE: 13, TERM: 15 };

/** The commands that set the trap. */
export function printTrap({ action, signals }: CallOf<'trap'>, rewrite: Rewrite): string[] {
  const { job } = rewrite;
  const call = (name: string): string => job.quote(rewrite.functionName(name) + (rewrite.endings.get(name) ?? ''));
  const handler = action === 'reset' ? '-' : action === 'ignore' ? "''" : call(action.call);
  const commands = [`trap ${handler} ${signals.join(' ')}`];
  if (typeof action === 'string' || !signals.includes('EXIT')) return commands;
  // Without it zsh runs the trap when the function that set it returns, and not when `set -e` ends one.
  rewrite.options.add('posixtraps');
  if (job.context.form === 'session') return commands;
  const handled = handledSignals(job);
  for (const [signal, number] of Object.entries(FATAL_SIGNALS))
    if (!handled.has(signal)) commands.push(`trap 'exit ${128 + number}' ${signal}`);
  return commands;
}

const known = new WeakMap<Job, Set<string>>();

/** The signals that the script itself catches or ignores. */
function handledSignals(job: Job): Set<string> {
  const handled = known.get(job) ?? new Set<string>();
  if (known.has(job)) return handled;
  known.set(job, handled);
  for (const [call] of callsIn(job))
    if (call.kind === 'trap' && call.action !== 'reset') for (const signal of call.signals) handled.add(signal);
    else if (call.kind === 'builtin' && call.name === 'trap' && call.words.length > 2)
      for (const signal of readTrap(call.words)?.signals ?? Object.keys(FATAL_SIGNALS)) handled.add(signal);
  return handled;
}

/** Where `set -u` ends zsh, it may leave out the EXIT trap. Then `${V?}` has to fail first, which runs the trap. */
export function skipsTrap(part: Parameter, rewrite: Rewrite): boolean {
  const { job, flavour } = rewrite;
  if (job.script.plain || /^[@*]$/.test(part.name) || (part.operation && 'word' in part.operation)) return false;
  if (!flavour.mayBe('zsh') || !job.variables.mayFail(part) || !handledSignals(job).has('EXIT')) return false;
  if (job.context.form === 'script' && !rewrite.mayHave('errexit')) return false;
  const on = job.settings.option('nounset', rewrite.around);
  // Only zsh can apply an operator to `${V?}`.
  if (on === false || (on && !(flavour.isFamily && part.operation))) return on;
  job.warn(part, 'builtin', 'if `set -u` ends zsh here, it does not run the EXIT trap', 'Check the variable earlier.');
  return false;
}

export function checkTrap({ action, signals }: CallOf<'trap'>, at: SimpleCommand, rewrite: Rewrite): void {
  const { job, flavour } = rewrite;
  if (typeof action === 'string' || !flavour.nativeZsh) return;
  const handlers = (signals.includes('EXIT') && job.uses.functions.get(action.call)) || [];
  if (handlers.some((handler) => exitsInCallee(handler, job)))
    job.warn(
      at,
      'control-flow',
      'in a function that this trap calls, `exit` ends only that function in zsh',
      'Put the `exit` into the handler itself.',
    );
  if (!flavour.isFamily && signals.includes('ERR') && hasInnerFailures(action.call, job))
    job.warn(at, 'builtin', 'inside functions and subshells zsh runs this trap at other failures than bash does');
  // An `||` would keep an ERR trap from running.
  if (!handlers.every((handler) => checkFailures(handler, at, rewrite, handledSignals(job).has('ERR'))))
    job.warn(at, 'exit-status', 'if this trap fails, `set -e` changes the status in bash, and not in zsh');
}

/** A handler that is one call has nothing left to run after it. */
function exitsInCallee(handler: FunctionDefinition, job: Job): boolean {
  const { body } = handler;
  const isOneCall = body.kind === 'group' && onlyCommand(body.body.statements)?.kind === 'simple';
  const direct = [...job.course.calledBy(handler)];
  const callees = new Set(isOneCall ? direct.flatMap((callee) => [...job.course.calledBy(callee)]) : direct);
  for (const callee of callees) for (const next of job.course.calledBy(callee)) callees.add(next);
  return [...callees].some((callee) => hasCommand(callee.body, job, 'exit'));
}

function hasInnerFailures(handler: string, job: Job): boolean {
  const { substitutes, pipes } = job.uses.script;
  return (
    substitutes ||
    pipes ||
    [...job.variables.functions].some((name) => name !== handler) ||
    hasCommand(job.script.body, job, 'subshell')
  );
}
