import type { Scope } from '../printer.js';
import * as sources from './sources.js';

export const HELPERS = { ...sources };

export type Helper = keyof typeof HELPERS;

/** The helpers that each one calls. */
const NEEDS: { readonly [Name in Helper]?: Helper } = {
  'as-real-path': 'as-path',
  'checked-output-of': 'error-status',
  'start-job': 'status-of',
  'statuses-of': 'status-of',
};

/** Adds a helper to the text, and gives the name to call it by. */
export function helper(name: Helper, { pass }: Scope): string {
  pass.helpers.add(NEEDS[name] ?? name).add(name);
  return name;
}

/** Helpers whose work can be written out in place, and from how many uses on their definition is the shorter. */
const BREAK_EVEN = {
  'as-text': 5,
  'checked-output-of': 2,
  'error-status': 2,
  'escape-regex': 3,
  'output-of': 2,
  'split-fields': 3,
} as const;

export type Shorthand = keyof typeof BREAK_EVEN;

/** Counts a use, and gives the helper if the text has enough of them. A session would have to hide it again. */
export function sharedHelper(name: Shorthand, scope: Scope): string | undefined {
  const { placement, uses } = scope.pass;
  uses.set(name, (uses.get(name) ?? 0) + 1);
  if (uses.get(name) === BREAK_EVEN[name] && scope.job.context.form !== 'session') placement.require(name);
  return placement.has(name) ? helper(name, scope) : undefined;
}

/** A call of a helper that is one pipeline, or else that pipeline itself. */
export function callOrBody(name: 'as-text' | 'error-status' | 'escape-regex', scope: Scope, operands = ''): string {
  return sharedHelper(name, scope) ? name + operands : (HELPERS[name].split('\n')[2] ?? '').trim();
}

/** A helper's definition without its comment. A line break ends a statement unless the line is plainly unfinished. */
export const onOneLine = (name: Helper): string =>
  HELPERS[name]
    .replace(/^#.*\n/gm, '')
    .trim()
    .replace(/(?<=[{|])\n\s*|\n\s*(?=[}|])|\n\s*(?=\S.* => )/g, ' ')
    .replace(/\n\s*/g, '; ');
