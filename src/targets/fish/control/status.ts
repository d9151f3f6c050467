import { Effect, ENDS_SHELL } from '../../../analysis/effects.js';
import type { Block, Command } from '../../../syntax/tree.js';
import { bodiesOf, lastPipelineOf } from '../../../syntax/walk.js';
import type { Code } from '../code.js';
import type { Scope } from '../place.js';
import type { Need, Printer } from '../printer.js';

/** What a condition is needed for. */
export function needOfCondition({ job }: Printer, { statements }: Block): Need {
  const last = statements.at(-1);
  return last && job.status.isRead(last) ? 'tested' : 'truth';
}

/** The pipelines after which a body has nothing left to run, so that their status is its own. */
export function tailsOf(p: Printer, node: Block | Command, found = new Set<Command>()): ReadonlySet<Command> {
  if (!('statements' in node)) {
    const branches = node.kind === 'group' || node.kind === 'if' || node.kind === 'case';
    for (const body of branches ? bodiesOf(node) : []) tailsOf(p, body, found);
    return found;
  }
  const last = node.statements.at(-1);
  const pipeline = last && !last.background ? lastPipelineOf(last) : undefined;
  if (!pipeline || pipeline.negated) return found;
  found.add(pipeline.commands[0]);
  return pipeline.commands.length === 1 && p.isKept ? tailsOf(p, pipeline.commands[0], found) : found;
}

/** The command that ends a scope. Where the text may be pasted, it leaves an interactive shell open. */
export function leaveScope({ place, form, job }: Printer, scope: Scope = place.scope): string {
  if (scope.kind === 'script' && (form === 'script' || job.context.invoked)) return 'exit';
  scope.returns = true;
  return 'return';
}

/** The same for a failure, which may as well end the scope that it would end next. */
export const leaveFailing = (p: Printer): string => leaveScope(p, p.place.scope.failsWith);

/** Can this code leave its function or the line? `not`, `while` and an `if` without `else` change that status in fish. */
export function mayLeave({ job }: Printer, node: Block | Command, { shape }: Code): boolean {
  if (shape === 'program' || shape === 'pipeline') return false;
  return job.effects.of(node).has(ENDS_SHELL | Effect.return);
}

/** The commands that print an error and end the line unless `test` succeeds, as a failed expansion does in bash. */
export function failUnless(p: Printer, test: string, message: string): string {
  const { kind } = p.place.scope.failsWith ?? p.place.scope;
  const leave = kind === 'function' && p.form !== 'session' ? 'exit' : leaveFailing(p);
  return `${test}; or not echo ${message} >&2; or ${leave}`;
}
