import type { Span } from '../../../syntax/tree.js';
import { type Atom, atom, group, hasNoItems, NO_ITEMS, number, pipe } from '../atom.js';
import { type Code, fallible, joinStatements, NOTHING, safe, sequence } from '../code.js';
import { choice, compare } from '../control/conditions.js';
import { failure } from '../control/status.js';
import { bind, mustThrow, type Scope } from '../printer.js';
import { assignNuVariable, makeLocal, mayRecurse, nuVariable } from './variables.js';

/** Each function has positional parameters of its own, and so has the script. */
const keyOf = ({ owner, pass }: Scope): string => `args-${owner ? pass.defNames.get(owner)?.replace('.', '-') : 'top'}`;

/** nu may have read a bare argument as a number or a glob. */
export const ARGUMENT_STRINGS: Atom = group('$args | each { into string }');

export const changesPositionals = (scope: Scope): boolean => scope.pass.placement.of(keyOf(scope)) !== 'let';

const envPathOf = (scope: Scope): Atom | undefined =>
  scope.pass.placement.of(keyOf(scope)) === 'env' ? atom(`$env.${keyOf(scope)}`) : undefined;

/** Gives a script or a function its first list, and returns the statements that this takes, if any. */
export function bindPositionals(list: Atom, scope: Scope): string {
  const path = envPathOf(scope);
  if (scope.pass.placement.of(keyOf(scope)) === 'mut')
    return assignNuVariable(keyOf(scope), 'args', list, scope, true, ': list');
  bind(keyOf(scope), list, scope);
  if (!path) return '';
  scope.boundary.mutates = true;
  const saving = mayRecurse(scope) || scope.job.context.form === 'session' ? makeLocal(keyOf(scope), scope) : '';
  return joinStatements([saving, `${path} = ${list}`]);
}

export function positionals(at: Span, scope: Scope): Atom {
  const { job, pass, owner } = scope;
  const list = envPathOf(scope) ?? (job.script.plain ? undefined : nuVariable(keyOf(scope), scope)) ?? NO_ITEMS;
  if (!owner && job.context.form === 'script' && !pass.placement.has('set-arguments') && !pass.takesArguments)
    job.note(
      at,
      'assumed',
      job.assumes.valuesArePlain
        ? "nu reads a script's arguments as words of its own: it expands `~` and `...`, and 0.108 drops an empty one and reads `007` as 7"
        : 'outside Linux, nu stops with an error at an argument that it cannot read as one word of its own, such as `)`',
      'Pass such values in the environment.',
    );
  if (!owner) pass.takesArguments = true;
  if (hasNoItems(list) && !pass.placement.has('set-arguments'))
    job.note(
      at,
      'assumed',
      'the line has no arguments, so `$1` and `$@` are empty, as under `bash -c`',
      'Put the line in a function, or give it arguments with `set --`.',
    );
  return list;
}

export function setPositionals(list: Atom, scope: Scope): string {
  const path = envPathOf(scope);
  return path ? `${path} = ${list}` : assignNuVariable(keyOf(scope), 'args', list, scope, false, ': list');
}

/** With too few arguments, `shift` fails and changes nothing. */
export function shiftPositionals(count: number, at: Span, scope: Scope): Code {
  const list = positionals(at, scope);
  const tooFew = compare(pipe(list, 'length'), '<', number(count));
  const check =
    mustThrow(scope) && (scope.tested || !scope.job.assumes.programsSucceed)
      ? fallible(`if ${tooFew.bare} { ${failure(scope).text} }`)
      : NOTHING;
  const skipped = pipe(list, `skip ${count}`);
  const rest = count === 1 || mustThrow(scope) ? skipped : choice(tooFew, list, skipped);
  return sequence([check, safe(setPositionals(rest, scope))]);
}
