import { subshellExitsOf } from '../../../analysis/subshell-exits.js';
import type { SimpleCommand } from '../../../syntax/tree.js';
import { type Atom, atom } from '../atom.js';
import { type Code, safe, sequence } from '../code.js';
import { changesOptions } from '../control/errexit.js';
import { definitionOf } from '../control/functions.js';
import { boundaryBody, leave } from '../control/status.js';
import { inSubshell, mustThrow, type Scope } from '../printer.js';

/** A closure keeps its changes to `$env` to itself, and so is a subshell. */
export function printSubshell(scope: Scope, print: (inner: Scope) => Code, value = ''): Code {
  const inner = inSubshell(scope);
  const { text, fails } = boundaryBody(inner, () => print(inner), value);
  return { text: `do ${text}`, fails };
}

/**
 * nu's `exit` ends all of nu. So a subshell puts an empty list in here before it calls a function that may exit. The
 * function then puts its status into the list and returns, and so does each of its callers.
 */
const EXITING = '$env.exiting';

/** May the function that is being printed run in a subshell? */
export const mayRunInSubshell = ({ owner, job }: Scope): boolean =>
  owner !== undefined && subshellExitsOf(job).reached.has(owner.name);

/** May this function end a subshell that has called it? */
export function passesExitOn(name: string, scope: Scope): boolean {
  const { reached, ending } = subshellExitsOf(scope.job);
  return reached.has(name) && (ending.has(name) || changesOptions(definitionOf(name, scope), scope));
}

/** What such a function does for `exit`, before it returns. `exiting` ends all of nu. */
export const markExit = (status: Atom, exiting: string): string =>
  `if ${EXITING}? == null { ${exiting} }; ${EXITING} = [${status}]`;

/** Ends the subshell, or the calling function, if this call has exited. */
export function passingExitOn(command: SimpleCommand, name: string, call: Code, scope: Scope): Code {
  if (!passesExitOn(name, scope) || !(scope.inSubshell || mayRunInSubshell(scope))) return call;
  const start = safe(scope.inSubshell ? `${EXITING} = []` : '');
  if (subshellExitsOf(scope.job).sites.get(command)?.endsSubshell) return sequence([start, call]);
  const check = `if (${EXITING}? | is-not-empty) { ${leave('return', atom(`${EXITING}.0`), command, scope).text} }`;
  if (scope.direct) return sequence([start, call, safe(check)]);
  const attempt = `try { ${call.text}; null }${mustThrow(scope) ? ` catch {|e| if (${EXITING}? | is-empty) { $e.raw } }` : ''}`;
  return sequence([start, { text: attempt, fails: mustThrow(scope) }, safe(check)]);
}
