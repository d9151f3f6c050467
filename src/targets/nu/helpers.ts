import elementAt from './helpers/element-at.nu';
import exitAfterTrap from './helpers/exit-after-trap.nu';
import makeLocal from './helpers/make-local.nu';
import patternToRegex from './helpers/pattern-to-regex.nu';
import readEscapes from './helpers/read-escapes.nu';
import regexMatch from './helpers/regex-match.nu';
import shTest from './helpers/sh-test.nu';
import shellportEnv from './helpers/shellport-env.nu';
import splitFields from './helpers/split-fields.nu';
import withElement from './helpers/with-element.nu';
import withFiles from './helpers/with-files.nu';
import withLocals from './helpers/with-locals.nu';
import withoutElement from './helpers/without-element.nu';
import writeOut from './helpers/write-out.nu';
import type { Scope } from './scope.js';

/** The commands that a translation can carry. Each file defines the one of its name. */
export const HELPERS = {
  'element-at': elementAt,
  'exit-after-trap': exitAfterTrap,
  'make-local': makeLocal,
  'pattern-to-regex': patternToRegex,
  'read-escapes': readEscapes,
  'regex-match': regexMatch,
  'sh-test': shTest,
  'shellport-env': shellportEnv,
  'split-fields': splitFields,
  'with-element': withElement,
  'with-files': withFiles,
  'with-locals': withLocals,
  'without-element': withoutElement,
  'write-out': writeOut,
} as const;

export type Helper = keyof typeof HELPERS;

/** Adds a helper to the text, and gives the name to call it by. */
export function helper(name: Helper, { pass }: Scope): string {
  pass.helpers.add(name);
  return name;
}

/** A helper's definition without its comment. A line break ends a statement unless the line is plainly unfinished. */
export const onOneLine = (name: Helper): string =>
  HELPERS[name]
    .replace(/^#.*\n/gm, '')
    .trim()
    .replace(/(?<=[{|])\n\s*|\n\s*(?=[}|])|\n\s*(?=\S.* => )/g, ' ')
    .replace(/\n\s*/g, '; ');
