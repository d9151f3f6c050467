import { Effect, ENDS_SHELL } from '../../../analysis/effects.js';
import { alwaysSucceeds } from '../../../analysis/errexit.js';
import { readCall } from '../../../analysis/facts.js';
import { kindOf } from '../../../analysis/search.js';
import { subshellExitsOf } from '../../../analysis/subshell-exits.js';
import { onlyCommand } from '../../../lower/rewriting.js';
import { blockOf } from '../../../syntax/nodes.js';
import type { Block, SimpleCommand, Span, Statement, Word } from '../../../syntax/tree.js';
import { atom, group, pipe } from '../atom.js';
import { type Code, fallible, NOTHING, safe, swallow } from '../code.js';
import { printStatement } from '../control/lists.js';
import { boundaryBody, raiseUnlessZero } from '../control/status.js';
import { helper } from '../helpers/index.js';
import { caught, errexit, inSubshell, mustThrow, NO_INPUT, type Scope } from '../printer.js';
import { fromNullable, type Reading } from '../variables/variables.js';
import { listOf } from '../words/words.js';
import { printSubshell } from './subshells.js';

/** `a &`. It runs in a thread of nu's, which ends when nu does. */
export function printJob(statement: Statement, next: Statement | undefined, scope: Scope): Code {
  const detached: Scope = { ...caught(scope), input: { kind: 'source', source: NO_INPUT } };
  // A job that is waited for at once runs as a subshell would.
  if (next && isBareWait(next, scope) && !scope.pass.placement.has('jobs') && !scope.job.uses.script.read.has('!'))
    return swallow(printSubshell({ ...detached, needsStatus: false }, (inner) => printStatement(statement, inner)));
  scope.pass.placement.require('jobs');
  if (!scope.awaited)
    scope.job.warn(
      statement,
      'background',
      'if the script ends before it waits for this job, nu starts none of its remaining commands',
      'Put `wait` right after the jobs.',
    );
  const inner = inSubshell(detached);
  const { text } = boundaryBody(inner, () => printStatement(statement, inner));
  return safe(`${helper('start-job', scope)} ${text}`);
}

const JOBS = group('$env.jobs-sh? | default []');

/** `$!` */
export function lastJob(at: Span, scope: Scope): Reading {
  scope.job.warn(at, 'background', 'in nu this names a job for `wait`, and is no process id');
  return fromNullable(pipe(JOBS, 'reverse', 'get -o 0'));
}

export function printWait(command: SimpleCommand, operands: readonly Word[], scope: Scope): Code {
  const { job, owner } = scope;
  if (!scope.pass.placement.has('jobs') && job.context.form !== 'session' && operands.length === 0) return NOTHING;
  if (scope.inSubshell || (owner && subshellExitsOf(job).reached.has(owner.name)))
    job.warn(command, 'background', 'in nu a subshell also waits for the jobs of the shell around it');
  const waiting = `${helper('wait-for', scope)} ${operands.length === 0 ? JOBS : listOf(operands, scope)}`;
  if (operands.length === 0 || !mustThrow(scope)) return safe(`${waiting} | ignore`);
  return fallible(`${waiting} | ${raiseUnlessZero(atom('$in'), scope).text}`);
}

/** The statements of a block after which the shell certainly gets to a `wait` for all its jobs. */
export function awaitedIn({ statements }: Block, scope: Scope): ReadonlySet<Statement> {
  const { job } = scope;
  const awaited = new Set<Statement>();
  if (job.script.plain ? !statements.some(({ background }) => background) : !job.uses.script.startsJob) return awaited;
  let waits = scope.awaited;
  for (const statement of statements.toReversed()) {
    if (waits) awaited.add(statement);
    if (isBareWait(statement, scope)) waits = true;
    else if (!statement.background && mayLeave(statement, scope)) waits = false;
  }
  return awaited;
}

function mayLeave(statement: Statement, scope: Scope): boolean {
  const { job } = scope;
  const command = onlyCommand([statement]);
  if (job.effects.of(blockOf(statement)).has(ENDS_SHELL | Effect.return)) return true;
  if (command?.kind === 'for')
    return command.body.statements.some((inner) => !inner.background && mayLeave(inner, scope));
  return errexit(scope) && !alwaysSucceeds(statement.first, job) && !(command && kindOf(command, job) === 'echo');
}

function isBareWait(statement: Statement, { job }: Scope): boolean {
  const command = onlyCommand([statement]);
  const call = command?.kind === 'simple' ? readCall(command, job) : undefined;
  return call?.kind === 'wait' && call.operands.length === 0;
}
