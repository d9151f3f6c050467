import type { Span } from '../../syntax/tree.js';
import { type Atom, pipe, unwrap } from './code.js';
import { bind, frameOf, lookUp, type Scope } from './scope.js';
import { envPath, isReservedInEnv, letName, privatePath, storageOf } from './storage.js';

/** What nu has in place of variables that bash sets itself. Each gets a warning all the same. */
const SUBSTITUTES: ReadonlyMap<string, Atom> = new Map([
  ['RANDOM', '(random int 0..32767 | into string)'],
  ['HOSTNAME', '(sys host | get hostname)'],
  ['EPOCHSECONDS', "(date now | format date '%s')"],
]);

export interface Reading {
  /** A string, which is empty if the variable is unset. */
  readonly value: Atom;
  /** True if it is unset; missing if it is certainly set. */
  readonly isUnset?: string;
  /** The string, or null, where that is short to say. */
  readonly nullable?: Atom;
  /** The string, or an error. */
  readonly required?: Atom;
}

export function readVariable(name: string, isSet: boolean, at: Span, scope: Scope): Reading {
  const { job } = scope;
  const { findings } = scope.pass;
  const storage = storageOf(name, scope);
  findings.add('is-read', name);
  checkOwner(name, at, scope);
  if (storage === 'let') {
    const value = lookUp(name, scope);
    if (value === undefined) findings.add('escapes', name);
    return { value: value ?? "''" };
  }
  if (storage === 'private') {
    const path = privatePath(name, scope);
    if (isSet || !job.variables.usage(name).readFromOutside) return { value: `${path}.0` };
    return fromNullable(`(${path}?.0 | default ${inherited(name, at, scope)})`);
  }
  const substitute = storage === 'exported' ? SUBSTITUTES.get(name) : undefined;
  if (substitute) return { value: substitute };
  const path = envPath(name, at, scope);
  const joining = name === 'PATH' ? ['str join (char esep)'] : storage === 'either' ? ['str join'] : [];
  if (isSet) return { value: pipe(path, ...joining) };
  const { value, isUnset, nullable } = fromNullable(inherited(name, at, scope));
  if (joining.length > 0) return { value: pipe(value, ...joining), isUnset };
  return nullable === `${path}?` ? { value, isUnset, nullable, required: path } : { value, isUnset, nullable };
}

export const fromNullable = (nullable: Atom): Reading & { isUnset: string; nullable: Atom } => ({
  value: pipe(nullable, "default ''"),
  isUnset: `(${nullable} == null)`,
  nullable,
});

/** `$env.editor?` would find EDITOR, and `get` does not. */
function inherited(name: string, at: Span, scope: Scope): Atom {
  const path = envPath(name, at, scope);
  if (name === 'config') return 'null';
  return name === name.toUpperCase() && !name.endsWith('_PROXY') ? `${path}?` : `($env | get -o '${name}')`;
}

export const valueOfVariable = (name: string, at: Span, scope: Scope): Atom =>
  readVariable(name, name === 'HOME' && !scope.job.variables.usage(name).unset, at, scope).value;

/** Makes a name visible in this frame, and notes it if bash would keep the value beyond the frame. */
export function declare(name: string, text: string, scope: Scope, local = false): void {
  const holder = frameOf(name, scope.frame);
  const hidesOuter = holder !== undefined && holder !== scope.frame && !scope.frame.isolated;
  const leavesFunction = scope.boundary.kind === 'function' && !local && !holder;
  if (hidesOuter || leavesFunction) scope.pass.findings.add('escapes', name);
  bind(name, text, scope);
}

export type How = 'plain' | 'export' | 'local';

/** The statement that assigns a string. */
export function assignVariable(name: string, value: Atom, at: Span, scope: Scope, how: How = 'plain'): string {
  if (how !== 'export') scope.pass.findings.add('is-assigned', name);
  const storage = storageOf(name, scope);
  checkOwner(name, at, scope, how === 'local');
  if (storage === 'let') {
    declare(name, `$${letName(name)}`, scope, how === 'local');
    return `let ${letName(name)} = ${value}`;
  }
  scope.boundary.mutates = true;
  if (storage === 'private') return `${privatePath(name, scope)} = [${value}]`;
  const path = writablePath(name, at, scope);
  if (name === 'PATH') return `${path} = ${pipe(value, 'split row (char esep)')}`;
  if (storage === 'exported' || how === 'export') return `${path} = ${value}`;
  return `${path} = (${unwrap(value)} | if (${path}? | describe) == 'string' { $in } else { [$in] })`;
}

/** An assignment inside an expression, where `let` would end with the parentheses. */
export function assignInExpression(name: string, value: Atom, at: Span, scope: Scope): string {
  scope.pass.findings.add('escapes', name);
  return assignVariable(name, value, at, scope);
}

export function unsetVariable(name: string, at: Span, scope: Scope): string {
  if (scope.job.variables.functions.has(name)) scope.job.refuse(at, 'function', 'nu cannot unset a function');
  checkOwner(name, at, scope);
  return `hide-env -i '${writablePath(name, at, scope).slice('$env.'.length)}'`;
}

export function writablePath(name: string, at: Span, scope: Scope): string {
  if (isReservedInEnv(name))
    scope.job.refuse(
      at,
      'variable',
      `changing \`$env.${name}\` would change nu's own \`${name === 'config' ? name : name.toUpperCase()}\``,
      'Choose another name.',
    );
  return envPath(name, at, scope);
}

/** A `local` that `let` cannot hold goes into `$env`, which is right only while no other code has that name. */
export function checkOwner(name: string, at: Span, scope: Scope, declares = false): void {
  const { job, pass, owner } = scope;
  const { local, exported } = job.variables.usage(name);
  if (!local) return;
  const owners = pass.findings.table('owners');
  if (declares && !owners.has(name)) owners.set(name, `${owner?.start}`);
  if (owners.get(name) !== `${owner?.start}`) pass.findings.add('is-shared', name);
  const storage = storageOf(name, scope);
  if (storage === 'let') return;
  pass.findings.add('function-has-state');
  if (pass.findings.has('is-shared', name) || storage === 'exported' || exported)
    job.refuse(
      at,
      'function',
      `nu cannot keep the local \`${name}\` apart from the other one of that name`,
      'Give the local variable a name of its own, and do not export it.',
    );
}
