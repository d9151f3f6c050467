import type { Pipeline, Span, Statement } from '../../syntax/tree.js';
import { type Atom, type Code, FAILURE, fallible, joinStatements, safe, sequence } from './code.js';
import { stringLiteral } from './quote.js';
import { braces, type Scope } from './scope.js';

/** nu's own name for the last status, so that no helper is left behind. */
export const SAVED_STATUS = '$env.LAST_EXIT_CODE';

/** The status of the error `$e`: a program's, one from `raise`, or 1. A signal's is negative in nu. */
export const STATUS_OF_ERROR =
  '$e.exit_code? | default (try { $e.msg | into int } | default 1) | if $in < 0 { 128 - $in } else { $in }';

export const EXIT_WITH_RAISED =
  "catch {|e| if $e.msg =~ '^\\d+$' and not $nu.is-interactive { exit ($e.msg | into int) }; $e.raw }";

/** Only a program can give nu's errors an exit code, so any other status travels as the message. */
export function raise(status: Atom, scope: Scope): Code {
  if (status === '1') return FAILURE;
  if (scope.reachesTop) scope.pass.findings.add(scope.owner ? 'function-raises' : 'raises');
  return fallible(`error make -u {msg: ${/^\d+$/.test(status) ? `'${status}'` : `$"(${status})"`}}`);
}

export const raiseUnlessZero = (status: Atom, scope: Scope): Code =>
  fallible(`if ${status} != 0 { ${raise(status, scope).text} }`);

export function saveStatus({ text, fails }: Code): Code {
  if (!fails) return safe(joinStatements([text, `${SAVED_STATUS} = 0`]));
  return safe(`${SAVED_STATUS} = try { ${text}; 0 } catch {|e| ${STATUS_OF_ERROR} } | into int`);
}

/** `$?` after a node, which saves it wherever it is read. */
export const statusAfter =
  (node: Statement | Pipeline, scope: Scope): Scope['status'] =>
  (at) =>
    scope.job.status.isRead(node) ? SAVED_STATUS : unknownStatus(scope)(at);

export const ZERO: Scope['status'] = () => '0';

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
  if (keyword === 'return' && !scope.owner) job.refuse(at, 'control-flow', '`return` stands outside a function');
  if (keyword === 'exit' && boundary.kind !== 'subshell') {
    if (boundary.kind === 'function') scope.pass.findings.add('function-exits');
    return safe(`exit ${status}`);
  }
  if (scope.direct && /^[1-9]\d*$/.test(status)) {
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
  boundary.returns = true;
  return safe(boundary.observed ? `return ${status}` : "return ''");
}

/** What bash does when an expansion fails: it prints the message and leaves the shell. */
export function abort(message: Atom, at: Span, scope: Scope): string {
  const { boundary } = scope;
  const error = `error make -u {msg: ${message}}`;
  if (scope.direct && boundary.kind !== 'function') {
    boundary.aborts = true;
    return error;
  }
  const leaving = `print -e ${message}; ${leave('exit', '1', at, { ...scope, direct: false }).text}`;
  return boundary.kind === 'subshell' ? leaving : `if $nu.is-interactive { ${error} } else { ${leaving} }`;
}

export const unboundMessage = (name: string): Atom => stringLiteral(`${name}: unbound variable`);

/** The body of a subshell or a function in braces, with what `leave` returned turned back into an error. */
export function boundaryBody(scope: Scope, print: () => Code, value = ''): Code {
  const { boundary, pass } = scope;
  const returnsStatus = (): boolean => boundary.returns === true && boundary.observed;
  const body = braces(scope, () => sequence([print(), safe(returnsStatus() ? '0' : value)], pass.layout.separator()));
  if (!returnsStatus()) return { text: body.text, fails: body.fails || boundary.aborts === true };
  return fallible(`{ ${joinStatements([`do --env ${body.text} | ${raiseUnlessZero('$in', scope).text}`, value])} }`);
}
