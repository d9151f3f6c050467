import { alwaysSucceeds, isChecked } from '../../../analysis/errexit.js';
import { kindOf } from '../../../analysis/search.js';
import type { Call } from '../../../semantics/calls.js';
import type { Pipeline, SimpleCommand } from '../../../syntax/tree.js';
import { type Code, joinStatements, NOTHING, safe, sequence } from '../code.js';
import { mayRunInSubshell } from '../commands/subshells.js';
import { helper } from '../helpers/index.js';
import { errexit, type Scope } from '../printer.js';
import { definitionOf, defNameOf } from './functions.js';
import { errorStatus } from './status.js';

/** A handler is a closure in `$env.on-exit` or `$env.on-error`. */
export function printTrap(command: SimpleCommand, { action, signals }: Call & { kind: 'trap' }, scope: Scope): Code {
  const { job, pass } = scope;
  pass.setsTrap = true;
  scope.boundary.mutates = true;
  const codes = signals.map((signal): Code => {
    if (signal !== 'EXIT' && signal !== 'ERR') return NOTHING;
    if (job.context.form === 'session')
      job.refuse(command, 'builtin', `nu has no hook for ${signal} in a session`, 'Run the text as a script.');
    if (scope.inSubshell || mayRunInSubshell(scope) || (signal === 'ERR' && scope.owner))
      job.refuse(
        command,
        'builtin',
        `nu can trap ${signal} only for the whole script`,
        'Set the trap at the top level.',
      );
    pass.placement.require(signal === 'EXIT' ? 'exit-trap' : 'error-trap');
    const key = signal === 'EXIT' ? '$env.on-exit' : '$env.on-error';
    if (typeof action === 'string') return safe(`${key} = null`);
    // Only under `set -e` does a failure of the trap become the script's status.
    const onFailure =
      job.variables.options.errexit && job.settings.option('errexit', definitionOf(action.call, scope).body)
        ? ` catch {|e| exit ${errorStatus(scope)} }`
        : '';
    return safe(`${key} = {|| try { ${defNameOf(action.call, scope)}; null }${onFailure} }`);
  });
  return sequence(codes);
}

/** Functions and subshells inherit the trap for ERR only under `set -E`. */
const seesErrorTrap = ({ owner, inSubshell, job }: Scope): boolean =>
  !(owner || inSubshell) || job.variables.options.errtrace === true;

/** Does a failure of this pipeline run the trap for ERR, or end the script without it? */
export function trapsError(pipeline: Pipeline, scope: Scope): boolean {
  const { job, pass } = scope;
  if (!pass.placement.has('error-trap') || scope.exempt || !isChecked(pipeline) || alwaysSucceeds(pipeline, job))
    return false;
  const leaves =
    pipeline.commands.length === 1 && /^(?:exit|return|break|continue)$/.test(kindOf(pipeline.commands[0], job));
  return !leaves && (seesErrorTrap(scope) || (errexit(scope) && !scope.inSubshell));
}

export function withErrorTrap({ text, fails }: Code, scope: Scope): Code {
  if (!fails) return safe(text);
  const run = seesErrorTrap(scope) ? `${helper('run-error-trap', scope)} ${errorStatus(scope)}` : '';
  // Under `set -e` the error ends the shell, and must not run the trap again in each caller.
  const rest = errexit(scope) ? '$env.on-error = null; $e.raw' : scope.needsStatus ? '$e.raw' : '';
  return { text: `try { ${text}; null } catch {|e| ${joinStatements([run, rest])} }`, fails: rest !== '' };
}
