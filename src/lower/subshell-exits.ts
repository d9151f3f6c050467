import { functionNamedBy } from '../analysis/definitions.js';
import { readCall } from '../analysis/facts.js';
import { callsIn } from '../analysis/search.js';
import { subshellExitsOf } from '../analysis/subshell-exits.js';
import type { Call } from '../semantics/calls.js';
import { allQuoted } from '../syntax/nodes.js';
import type { Block, Command } from '../syntax/tree.js';
import { blocksOf, walk } from '../syntax/walk.js';
import type { Pass } from './rewriting.js';
import { commandsFrom, onlyCommand, replaceCommands } from './rewriting.js';

/**
 * A function that a subshell calls returns in place of `exit`, and each caller passes that on.
 *
 *     f() { a || exit 3; }; x=$(f; b)
 *     →    exiting=; f() { a || { exiting=3; return "$exiting"; }; }
 *          x=$(f; if [ -n "$exiting" ]; then exit "$exiting"; fi; b)
 */
export const lowerSubshellExits: Pass = (job) => {
  const { sites, reached, exiting } = subshellExitsOf(job);
  const returns = (name: string | undefined): boolean => name !== undefined && reached.has(name) && exiting.has(name);
  const ignored = new Set<Command | undefined>();
  // A trap, like a later line of a session, would call the function and not pass its `exit` on.
  const trapsOne = ([call, command]: readonly [Call, Command]): boolean =>
    call.kind === 'trap' && (call.signals.includes('ERR') || exiting.has(functionNamedBy(command, job) ?? ''));
  if (job.context.form === 'session' || callsIn(job).some(trapsOne)) return undefined;
  const addIgnored = ({ statements }: Block): void => {
    for (const statement of statements.slice(0, -1))
      if (!job.status.isRead(statement)) ignored.add(onlyCommand([statement]));
  };
  addIgnored(job.script.body);
  walk(job.script.body, { command: (command) => blocksOf(command).forEach(addIgnored) });

  const flag = job.names.fresh('exiting');
  const body = replaceCommands(job, (command, { original, dropRedirects }) => {
    const site = original.kind === 'simple' ? sites.get(original) : undefined;
    if (!site || command.kind !== 'simple') return undefined;
    const call = readCall(command, job);
    const leave = `${returns(site.owner) ? 'return' : 'exit'} "$${flag}"`;
    if (call.kind === 'exit') {
      if (!returns(site.owner)) return undefined;
      const status = call.status ? [allQuoted(call.status)] : [];
      return commandsFrom(`${flag}=${call.status ? '@status' : '$?'}; ${leave}`, command, job, { status });
    }
    if (!returns(site.callee) || site.endsSubshell) return undefined;
    dropRedirects();
    const check = ignored.has(original)
      ? `if [ -n "$${flag}" ]; then ${leave}; fi`
      : `case $${flag} in '') (exit $?);; *) ${leave};; esac`;
    return [command, ...commandsFrom(check, command, job)];
  });
  const [first] = body?.statements ?? [];
  return body && first && { ...body, statements: [...commandsFrom(`${flag}=`, first, job), ...body.statements] };
};
