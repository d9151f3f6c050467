import { isCommonlyExported, isTakenAsExported } from '../../analysis/variables.js';
import type { Span } from '../../syntax/tree.js';
import type { Scope } from './scope.js';

/**
 * Where a variable lives. A string in `$env` reaches programs and a list does not, so a list of one is not exported.
 * - `let`: in a variable of nu.
 * - `exported`: a string in `$env`.
 * - `private`: a list in `$env`.
 * - `either`: one or the other, as it turns out when the line runs.
 */
export type Storage = 'let' | 'exported' | 'private' | 'either';

/** nu's own variables, and those that translations declare. */
const TAKEN_NAME =
  /^(?:in|env|nu|it|ans|e|args|words?|out\d*|text|input|failure|row|fields|head|dir|part\d+|at|count|)_*$/;

const NU_ENV = /^(?:CONFIG|PWD|FILE_PWD|CURRENT_FILE|PROCESS_PATH|ENV_CONVERSIONS|LAST_EXIT_CODE|NU_[A-Z_]+)$/;

export const letName = (name: string): string => (TAKEN_NAME.test(name) ? `${name}_` : name);

export function storageOf(name: string, { job, pass: { findings } }: Scope): Storage {
  const { assigned, exported, local, unset, readFromOutside } = job.variables.usage(name);
  if (!assigned && !local) return 'exported';
  if (isTakenAsExported(name, job.idiomatic)) return unset && assigned ? 'either' : 'exported';
  if (exported) return job.idiomatic || !findings.has('is-assigned', name) ? 'exported' : 'either';
  if (unset || isCommonlyExported(name)) return 'either';
  if (readFromOutside) return isReservedInEnv(name) ? 'private' : 'either';
  return findings.has('escapes', name) ? 'private' : 'let';
}

/** nu ignores case in the names of `$env`, and keeps settings there. */
export function isReservedInEnv(name: string): boolean {
  const upper = name.toUpperCase();
  return NU_ENV.test(upper) || (upper !== name && isCommonlyExported(upper));
}

/** The cell path of a variable that keeps its name in `$env`. */
export function envPath(name: string, at: Span, scope: Scope): string {
  const spellings = scope.pass.findings.table('spellings');
  const twin = spellings.get(name.toUpperCase()) ?? name;
  spellings.set(name.toUpperCase(), twin);
  if (twin !== name || (name !== 'PWD' && isReservedInEnv(name))) {
    const other = twin === name ? name.toUpperCase() : twin;
    const message = NU_ENV.test(other)
      ? `nu keeps a value of its own in \`$env.${name}\``
      : `nu ignores case in its environment, so \`${name}\` and \`${other}\` are one variable`;
    scope.job.warn(at, 'variable', message, 'Choose another name.');
  }
  return `$env.${name}`;
}

/** The cell path of a variable that no program sees, which is free to take a name that clashes with nothing. */
export function privatePath(name: string, { job, pass: { findings } }: Scope): string {
  const keys = findings.table('private');
  const counts = findings.table('letter-cases');
  if (counts.size === 0)
    for (const other of job.variables.names)
      counts.set(other.toUpperCase(), counts.has(other.toUpperCase()) ? 'many' : 'one');
  const clashes = isReservedInEnv(name) || counts.get(name.toUpperCase()) === 'many';
  if (!keys.has(name)) keys.set(name, clashes ? `${name}-${keys.size + 1}` : name);
  return `$env.${keys.get(name)}`;
}
