import type { Scope } from '../printer.js';
import asPath from './as-path.nu';
import asRealPath from './as-real-path.nu';
import asReplacement from './as-replacement.nu';
import asText from './as-text.nu';
import changeCase from './change-case.nu';
import checkedOutputOf from './checked-output-of.nu';
import elementAt from './element-at.nu';
import enter from './enter.nu';
import errorStatus from './error-status.nu';
import escapeRegex from './escape-regex.nu';
import exitAfterTrap from './exit-after-trap.nu';
import makeLocal from './make-local.nu';
import outputOf from './output-of.nu';
import patternToRegex from './pattern-to-regex.nu';
import readEscapes from './read-escapes.nu';
import regexMatch from './regex-match.nu';
import runErrorTrap from './run-error-trap.nu';
import scriptArguments from './script-arguments.nu';
import shTest from './sh-test.nu';
import shellportEnv from './shellport-env.nu';
import splitFields from './split-fields.nu';
import stage from './stage.nu';
import startJob from './start-job.nu';
import statusOf from './status-of.nu';
import statusesOf from './statuses-of.nu';
import tested from './tested.nu';
import traced from './traced.nu';
import waitFor from './wait-for.nu';
import withElement from './with-element.nu';
import withFiles from './with-files.nu';
import withLocals from './with-locals.nu';
import withoutElement from './without-element.nu';
import withoutPipefail from './without-pipefail.nu';
import writeOut from './write-out.nu';
import writeText from './write-text.nu';
import writeThrough from './write-through.nu';

/** The commands that a translation can carry. Each file defines the one of its name. */
export const HELPERS = {
  'as-path': asPath,
  'as-real-path': asRealPath,
  'as-replacement': asReplacement,
  'as-text': asText,
  'change-case': changeCase,
  'checked-output-of': checkedOutputOf,
  'element-at': elementAt,
  enter,
  'error-status': errorStatus,
  'escape-regex': escapeRegex,
  'exit-after-trap': exitAfterTrap,
  'make-local': makeLocal,
  'output-of': outputOf,
  'pattern-to-regex': patternToRegex,
  'read-escapes': readEscapes,
  'regex-match': regexMatch,
  'run-error-trap': runErrorTrap,
  'script-arguments': scriptArguments,
  'sh-test': shTest,
  'shellport-env': shellportEnv,
  'split-fields': splitFields,
  stage,
  'start-job': startJob,
  'status-of': statusOf,
  'statuses-of': statusesOf,
  tested,
  traced,
  'wait-for': waitFor,
  'with-element': withElement,
  'with-files': withFiles,
  'with-locals': withLocals,
  'without-element': withoutElement,
  'without-pipefail': withoutPipefail,
  'write-out': writeOut,
  'write-text': writeText,
  'write-through': writeThrough,
} as const;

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
