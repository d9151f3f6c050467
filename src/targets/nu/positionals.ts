import type { Span } from '../../syntax/tree.js';
import { type Atom, type Code, fallible, NOTHING, pipe, safe, sequence } from './code.js';
import { bind, lookUp, mustThrow, type Scope } from './scope.js';
import { declare } from './variables.js';

/** Each function has positional parameters of its own, and so has the script. */
const keyOf = ({ owner }: Scope): string => `@${owner?.start ?? ''}`;

const envPathOf = (scope: Scope): string | undefined =>
  scope.pass.findings.has('escapes', keyOf(scope)) ? `$env.args-${scope.owner?.start ?? 'top'}` : undefined;

/** Gives a script or a function its first list, and returns the statement that this takes, if any. */
export function bindPositionals(list: Atom, scope: Scope): string {
  bind(keyOf(scope), list, scope);
  const path = envPathOf(scope);
  if (path && scope.owner) scope.pass.findings.add('function-has-state');
  return path ? `${path} = ${list}` : '';
}

export function positionals(at: Span, scope: Scope): Atom {
  const list = envPathOf(scope) ?? lookUp(keyOf(scope), scope) ?? '[]';
  if (list === '[]' && !scope.pass.findings.has('is-assigned', keyOf(scope)))
    scope.job.note(
      at,
      'assumed',
      'the line has no arguments, so `$1` and `$@` are empty, as under `bash -c`',
      'Put the line in a function, or give it arguments with `set --`.',
    );
  return list;
}

export function setPositionals(list: Atom, scope: Scope): string {
  scope.pass.findings.add('is-assigned', keyOf(scope));
  const path = envPathOf(scope);
  if (path) return `${path} = ${list}`;
  declare(keyOf(scope), '$args', scope);
  return `let args = ${list}`;
}

/** With too few arguments, `shift` fails and changes nothing. */
export function shiftPositionals(count: number, at: Span, scope: Scope): Code {
  const list = positionals(at, scope);
  const tooFew = `${pipe(list, 'length')} < ${count}`;
  const check = mustThrow(scope) ? fallible(`if ${tooFew} { ^false }`) : NOTHING;
  const skipped = pipe(list, `skip ${count}`);
  const rest = count === 1 || check.fails ? skipped : `(if ${tooFew} { ${list} } else { ${skipped} })`;
  return sequence([check, safe(setPositionals(rest, scope))]);
}
