import type { Pipeline, Span, Statement } from '../../../syntax/tree.js';
import { type Atom, after, atom, concat, FALSE, group, number, string } from '../atom.js';
import { type Code, fallible, joinStatements, safe, sequence } from '../code.js';
import { markExit, mayRunInSubshell } from '../commands/subshells.js';
import { callOrBody, helper } from '../helpers/index.js';
import { braces, hasUnixTools, type Scope, STDOUT } from '../printer.js';
import { choice, compare, ifNot } from './conditions.js';

/** nu's own name for the last status, so that no helper is left behind. */
export const SAVED_STATUS: Atom = atom('$env.LAST_EXIT_CODE');

/** The status of the error `$e`. */
export const errorStatus = (scope: Scope): Atom => group(callOrBody('error-status', scope, ' $e'));

/** The `catch` that turns a status from `raise` into nu's own. A pasted line must not end the user's shell. */
export const exitWithRaised = ({ job }: Scope): string =>
  `catch {|e| if $e.msg =~ '^\\d+$'${job.context.form === 'script' ? '' : ' and not $nu.is-interactive'} { exit ($e.msg | into int) }; $e.raw }`;

/** Ends nu, after the exit trap. */
const exitWith = (status: Atom, scope: Scope): string =>
  `${scope.pass.placement.has('exit-trap') ? helper('exit-after-trap', scope) : 'exit'} ${status}`;

/** Only a program can give nu's errors an exit code, so any other status travels as the message. */
function raise(status: Atom, scope: Scope): Code {
  const { form } = scope.job.context;
  const test = status.number ? FALSE : undefined;
  const failing = (text: string): Code => ({ text, fails: true, test });
  if (form === 'script' && scope.direct && scope.boundary.kind === 'script') return failing(exitWith(status, scope));
  if (status.number === 1n && hasUnixTools(scope)) return failing('^false');
  // A prompt would show the error, and turn its status into 1.
  if (form === 'session') return failing(`^$nu.current-exe -n -c ${concat(['exit ', status])}`);
  if (scope.reachesTop) scope.pass.raises.add(scope.owner ? 'function' : 'script');
  return failing(`error make -u {msg: ${test ? string(status.text) : `$"(${status.bare})"`}}`);
}

export const failure = (scope: Scope): Code => raise(number(1), scope);

export const fromTest = (test: Atom, scope: Scope): Code => ({
  text: `${ifNot(test)} { ${failure(scope).text} }`,
  fails: true,
  test,
});

export const raiseUnlessZero = (status: Atom, scope: Scope): Code =>
  fallible(`if ${status} != 0 { ${raise(status, scope).text} }`);

export function saveStatus({ text, fails, saving }: Code, scope: Scope): Code {
  if (!fails) return safe(joinStatements([text, `${SAVED_STATUS} = 0`]));
  return safe(saving ?? `${SAVED_STATUS} = try { ${text}; 0 } catch {|e| ${errorStatus(scope).bare} } | into int`);
}

/** The test for statements that leave their status in `SAVED_STATUS`. */
export const savedZero = (saving: string): Atom => after([saving], compare(SAVED_STATUS, '==', number(0)));

/** `$?` after a node, which saves it wherever it is read. */
export const statusAfter =
  (node: Statement | Pipeline, scope: Scope): Scope['status'] =>
  (at) =>
    scope.job.status.isRead(node) ? SAVED_STATUS : unknownStatus(scope)(at);

export const ZERO: Scope['status'] = () => number(0);

export const unknownStatus =
  ({ job }: Scope): Scope['status'] =>
  (at) =>
    job.refuse(
      at,
      'exit-status',
      'nu keeps no status that `$?` could read at this place',
      'Save it in a variable right after its command.',
    );

/** Leaves the subshell, the function or the script, as `exit` and `return` do. */
export function leave(keyword: 'exit' | 'return', status: Atom, at: Span, scope: Scope): Code {
  const { boundary, job } = scope;
  if (keyword === 'exit' && boundary.kind !== 'subshell') {
    if (!scope.owner && scope.ambient.out !== STDOUT && scope.pass.placement.has('exit-trap'))
      job.warn(at, 'redirect', "if the script ends here, nu runs the EXIT trap under this block's redirect");
    if (!mayRunInSubshell(scope)) return safe(exitWith(status, scope));
    const known = status.number === undefined ? atom('$count') : status;
    const marking = [known === status ? '' : `let count = ${status}`, markExit(known, exitWith(known, scope))];
    return sequence([safe(joinStatements(marking)), leave('return', known, at, scope)]);
  }
  if (scope.direct && status.number) {
    boundary.aborts = true;
    return { ...raise(status, scope), test: undefined };
  }
  if (scope.sealed)
    job.refuse(
      at,
      'control-flow',
      `nu cannot ${keyword} from inside a redirected block`,
      'Redirect each command by itself.',
    );
  if (boundary.kind === 'function' && scope.owner) {
    if (status.number === 0n && !scope.pass.placement.has(`returns ${scope.owner.name}`)) return safe('return');
    scope.pass.placement.require(`returns ${scope.owner.name}`);
  }
  boundary.returns = true;
  return safe(boundary.observed ? `return ${status}` : "return ''");
}

/** In a session `return` ends the text, which takes a closure around it. */
export function checkSourcedReturn(at: Span, { job }: Scope): void {
  if (job.context.form !== 'session') job.refuse(at, 'control-flow', '`return` stands outside a function');
  if ([...job.uses.functions.values()].flat().some(({ start }) => start > at.start))
    job.warn(at, 'function', 'nu defines the functions and aliases that follow, even when the text returns here');
}

/** Does a plain error end the shell here, as a failed expansion does in bash? */
export const errorEndsShell = ({ direct, boundary, pass }: Scope): boolean =>
  direct && boundary.kind !== 'function' && !pass.placement.has('exit-trap');

/** What bash does when an expansion fails: it prints the message and leaves the shell. */
export function abort(message: Atom, at: Span, scope: Scope): Atom {
  const { boundary, job } = scope;
  const error = group(`error make -u {msg: ${job.bounded(message.text, at)}}`);
  if (errorEndsShell(scope)) {
    boundary.aborts = true;
    return error;
  }
  const leaving = group(`print -e ${message}; ${leave('exit', number(1), at, { ...scope, direct: false }).text}`);
  const mayBePasted = boundary.kind !== 'subshell' && job.context.form !== 'script' && !mayRunInSubshell(scope);
  return mayBePasted ? choice(atom('$nu.is-interactive'), error, leaving) : leaving;
}

/** Runs a closure whose value is a status. */
export const withReturns = (closure: string, scope: Scope): string =>
  `do --env ${closure} | ${raiseUnlessZero(atom('$in'), scope).text}`;

/** The body of a subshell or a function in braces, with what `leave` returned turned back into an error. */
export function boundaryBody(scope: Scope, print: () => Code, value = '', parameters = ''): Code {
  const { boundary, pass } = scope;
  const returnsStatus = (): boolean => boundary.returns === true && boundary.observed;
  const inside = (): Code => sequence([print(), safe(returnsStatus() ? '0' : value)], pass.layout.separator());
  const body = braces(scope, inside, () => (returnsStatus() ? '' : parameters));
  if (!returnsStatus()) return { text: body.text, fails: body.fails || boundary.aborts === true };
  return fallible(`{${parameters} ${joinStatements([withReturns(body.text, scope), value])} }`);
}
