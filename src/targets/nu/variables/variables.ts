import { isCommonlyExported } from '../../../analysis/variables.js';
import type { Span } from '../../../syntax/tree.js';
import { systemNamesake } from '../../../windows/variables.js';
import { type Atom, atom, EMPTY, group, join, list, NULL, orEmpty, pipe, pipeWhole } from '../atom.js';
import { joinStatements } from '../code.js';
import { compare } from '../control/conditions.js';
import { isOn } from '../control/options.js';
import { helper } from '../helpers/index.js';
import { bind, frameOf, isBeyondClosure, lookUp, lookUpOutside, type Scope } from '../printer.js';
import { isValue } from '../quote.js';
import { assignFirstElement, declareArray, firstElement } from './arrays.js';
import { envPath, isNuVariable, isProxy, isReservedInEnv, letName, privateKey, storageOf } from './storage.js';
import { writesOf } from './writes.js';

/** What nu has in place of variables that bash sets itself. All but PPID get a warning all the same. */
const SUBSTITUTES: ReadonlyMap<string, Atom> = new Map([
  ['PPID', group('ps | where pid == $nu.pid | get 0.ppid | into string')],
  ['RANDOM', group('random int 0..32767 | into string')],
  ['HOSTNAME', group('sys host | get hostname')],
  ['EPOCHSECONDS', group("date now | format date '%s'")],
]);

export interface Reading {
  /** A string, which is empty if the variable is unset. */
  readonly value: Atom;
  /** True if it is unset; missing if it is certainly set. */
  readonly isUnset?: Atom;

  /** The string, or an error. */
  readonly required?: Atom;
}

export function readVariable(name: string, isTakenAsSet: boolean, at: Span, scope: Scope): Reading {
  const { job } = scope;
  // On Windows, `$env.tmp` would find the system's TMP.
  const isSet = isTakenAsSet && !(job.context.platform === 'windows' && systemNamesake(name));
  const { array, readFromOutside, unset } = job.variables.usage(name);
  if (array) return fromNullable(firstElement(name, scope));
  const storage = storageOf(name, scope);
  if (isNuVariable(storage) && !isStillInherited(name, scope)) {
    const value = nuVariable(name, scope) ?? EMPTY;
    return isSet || !mayBeNull(name, scope) ? { value } : fromNullable(value);
  }
  if (storage === 'private') {
    const path = `$env.${privateKey(name, scope)}`;
    if (isSet) return { value: atom(`${path}.0`) };
    const own = pipe(optionalKey(privateKey(name, scope), scope), 'append []', 'get -o 0');
    return fromNullable(readFromOutside ? pipe(own, `default ${inherited(name, at, scope)}`) : own);
  }
  const substitute = job.variables.usage(name).assigned ? undefined : SUBSTITUTES.get(name);
  if (substitute) return { value: substitute };
  const path = atom(envPath(name, at, scope));
  const nullable = inherited(name, at, scope);
  const isUnset = compare(nullable, '==', NULL);
  if (name === 'PATH') {
    const list = isSet ? path : pipe(nullable, "default ''");
    return { value: join(list, group('char esep')), ...(isSet ? {} : { isUnset }) };
  }
  if (storage === 'either')
    return isSet && job.context.form !== 'session'
      ? { value: join(path) }
      : { value: pipe(nullable, "append ''", 'first'), isUnset };
  if (name === 'HOME' && job.context.platform === 'windows') return { value: WINDOWS_HOME };
  if (isSet) return { value: path };
  return isFoundAsSpelled(name, scope) && !unset
    ? { ...fromNullable(nullable), required: path }
    : fromNullable(nullable);
}

const mayBeNull = (name: string, { job }: Scope): boolean => {
  const { unset, readFromOutside } = job.variables.usage(name);
  return unset || readFromOutside;
};

/** No assignment can have run yet, as on the right of `V=${V:-default}`. */
function isStillInherited(name: string, scope: Scope): boolean {
  const { job, site, owner, loops } = scope;
  if (owner || loops > 0 || !site || !job.variables.usage(name).readFromOutside) return false;
  const { order } = job.places.of(site);
  const [first, second] = job.places.writesOf(name);
  return !writesOf(name, scope).inFunction && (first?.order ?? order) >= order && second?.order !== order;
}

/** Windows sets no HOME, though a user may. */
const WINDOWS_HOME = group("$env.HOME? | default ('~' | path expand -n)");

/** The `let` or `mut` that holds a variable. If this place cannot see it, it is moved for the next printing. */
export function nuVariable(name: string, scope: Scope): Atom | undefined {
  const { placement } = scope.pass;
  const own = lookUp(name, scope);
  const { count, inFunction } = writesOf(name, scope);
  // A function can keep the value of a variable that is assigned only once.
  const value = own ?? (count === 1 && placement.of(name) === 'let' ? lookUpOutside(name, scope) : undefined);
  const isOutOfReach = value ? placement.of(name) === 'mut' && isBeyondClosure(name, scope) : scope.owner || inFunction;
  if (isOutOfReach) placement.move(name, 'env');
  else if (value === undefined) placement.hoist(name);
  return value;
}

export const fromNullable = (nullable: Atom): Reading => ({
  value: orEmpty(nullable),
  isUnset: compare(nullable, '==', NULL),
});

/** `$env.editor` would find EDITOR, if the environment may hold more than the usual names. */
const isFoundAsSpelled = (key: string, { job: { assumes, context } }: Scope): boolean =>
  !isProxy(key) &&
  !isValue(key) &&
  (key === key.toUpperCase() ||
    (assumes.environmentIsCommon &&
      context.platform !== 'windows' &&
      context.form === 'script' &&
      !isReservedInEnv(key)));

/** The value of a key of `$env`, or null. Unlike a cell path, `get` minds case. */
export const optionalKey = (key: string, scope: Scope): Atom =>
  isFoundAsSpelled(key, scope)
    ? atom(`$env.${key}?`)
    : group(`$env | get -o ${isValue(key) || key[0] === '_' ? `'${key}'` : key}`);

function inherited(name: string, at: Span, scope: Scope): Atom {
  envPath(name, at, scope);
  return name === 'config' ? NULL : optionalKey(name, scope);
}

export const valueOfVariable = (name: string, at: Span, scope: Scope): Atom =>
  readVariable(name, name === 'HOME' && !scope.job.variables.usage(name).unset, at, scope).value;

/** Assigns to a `let` or `mut`, and moves the variable on if bash would keep the value where nu does not. */
export function assignNuVariable(
  key: string,
  name: string,
  value: Atom,
  scope: Scope,
  local = false,
  type = '',
): string {
  const { placement } = scope.pass;
  const holder = frameOf(key, scope.frame);
  const isOuter = holder !== undefined && holder !== scope.frame;
  const outlivesCall = !local && !holder && scope.boundary.kind === 'function';
  if (outlivesCall && (writesOf(key, scope).severalWriters || mayRecurse(scope))) placement.move(key, 'env');
  if (placement.of(key) === 'mut' && holder) return `${nuVariable(key, scope)} = ${value}`;
  if (isOuter && !scope.frame.isolated) placement.move(key, 'mut');
  bind(key, atom(`$${name}`), scope);
  return placement.of(key) === 'mut'
    ? `mut ${name}${type || (mayBeNull(key, scope) ? ': any' : '')} = ${value}`
    : `let ${name} = ${value}`;
}

/** The statements that declare the hoisted variables.  */
export function declareHoisted(scope: Scope): string[] {
  const { job, pass } = scope;
  const names = [...pass.placement.hoisted].filter((name) => storageOf(name, scope) === 'mut');
  return names.map((name) =>
    job.variables.usage(name).array
      ? declareArray(name, scope)
      : assignNuVariable(
          name,
          letName(name),
          job.variables.usage(name).readFromOutside ? optionalKey(name, scope) : EMPTY,
          scope,
        ),
  );
}

export type How = 'plain' | 'export' | 'local';

/** The statement that assigns a string. */
export function assignVariable(name: string, value: Atom, at: Span, scope: Scope, how: How = 'plain'): string {
  if (scope.job.variables.usage(name).array) return assignFirstElement(name, value, at, scope, how === 'local');
  const storage = storageOf(name, scope);
  if (isNuVariable(storage)) return assignNuVariable(name, letName(name), value, scope, how === 'local');
  scope.boundary.mutates = true;
  const saving = how === 'local' ? saveOuterValue(name, at, scope) : '';
  return joinStatements([saving, assignInEnv(name, value, at, scope, how === 'export' || isOn('allexport', scope))]);
}

function assignInEnv(name: string, value: Atom, at: Span, scope: Scope, exports: boolean): string {
  const storage = storageOf(name, scope);
  const key = envKey(name, at, scope);
  if (storage === 'private') return setKey(key, list([value.text]), scope);
  if (name === 'PATH') return setKey(key, pipeWhole(value, 'split row (char esep)'), scope);
  const stored =
    storage === 'exported' || exports
      ? value
      : pipe(value, `if (${optionalKey(name, scope).bare} | describe) == 'string' { $in } else { [$in] }`);
  return setKey(name, stored, scope);
}

/** Prepares for an assignment inside an expression, where a `let` would end with the parentheses. */
export function keepAssignable(name: string, scope: Scope): void {
  scope.pass.placement.move(name, lookUp(name, scope) === undefined ? 'env' : 'mut');
}

export function assignInExpression(name: string, value: Atom, at: Span, scope: Scope): string {
  keepAssignable(name, scope);
  return assignVariable(name, value, at, scope);
}

export function unsetVariable(name: string, at: Span, scope: Scope): string {
  const { job, owner } = scope;
  if (owner && job.variables.usage(name).prefixed)
    job.warn(at, 'variable', `if the call has set \`${name}\`, bash now shows the one outside it, and nu none`);
  if (isNuVariable(storageOf(name, scope))) {
    const mayBeInherited =
      !job.assumes.environmentIsCommon && !job.scopes.isAlwaysLocal(name) && !isReservedInEnv(name);
    scope.boundary.mutates ||= mayBeInherited;
    return joinStatements([assignVariable(name, NULL, at, scope), mayBeInherited ? setKey(name, NULL, scope) : '']);
  }
  scope.boundary.mutates = true;
  const isInherited =
    !job.variables.usage(name).assigned && !scope.frame.parent && !owner && job.context.form !== 'session';
  if (name === 'PATH' && scope.frame.parent) job.warn(at, 'variable', 'inside a block, nu 0.108 may keep PATH');
  // `hide-env` ignores case.
  return (isInherited && isFoundAsSpelled(name, scope)) || name === 'PATH'
    ? `hide-env -i '${envKey(name, at, scope)}'`
    : clearVariable(name, at, scope);
}

/** No program gets a null. `hide-env` would bring back the value from before the last assignment or closure. */
export function clearVariable(name: string, at: Span, scope: Scope): string {
  return setKey(envKey(name, at, scope), NULL, scope);
}

/** The key under which the script may change a variable in `$env`. */
export function envKey(name: string, at: Span, scope: Scope): string {
  if (storageOf(name, scope) === 'private') return privateKey(name, scope);
  if (isReservedInEnv(name))
    scope.job.refuse(
      at,
      'variable',
      `changing \`$env.${name}\` would change nu's own \`${name === 'config' ? name : name.toUpperCase()}\``,
      'Choose another name.',
    );
  envPath(name, at, scope);
  return name;
}

/** What `local` does first for a variable in `$env`. It needs nothing if no other code, and no program, knows the name. */
export function saveOuterValue(name: string, at: Span, scope: Scope): string {
  const { job } = scope;
  const reachesPrograms = job.variables.usage(name).exported || isCommonlyExported(name);
  const isSeen =
    reachesPrograms ||
    job.scopes.isShared(name) ||
    job.variables.usage(name).readFromOutside ||
    writesOf(name, scope).severalWriters ||
    job.context.form === 'session';
  return isSeen || mayRecurse(scope) ? makeLocal(envKey(name, at, scope), scope) : '';
}

export function mayRecurse({ owner, job }: Scope): boolean {
  const calls = owner && job.effects.of(owner.body).calls;
  return calls !== undefined && (calls.has(owner?.name ?? '') || calls.has(''));
}

export function makeLocal(key: string, scope: Scope): string {
  // A subshell keeps its changes to itself anyway.
  if (scope.boundary.kind !== 'function') return '';
  scope.boundary.restores = true;
  scope.boundary.mutates = true;
  return `${helper('make-local', scope)} '${key}'`;
}

/** `$env.no_proxy = …` would change an inherited NO_PROXY. */
export const setKey = (key: string, value: Atom, scope: Scope): string =>
  isFoundAsSpelled(key, scope) ? `$env.${key} = ${value}` : `load-env {${isValue(key) ? `'${key}'` : key}: ${value}}`;
