import type { Code } from '../diagnostics/codes.js';

interface Description {
  readonly code: Code;
  /** As in "fish has nothing that means the same as …". */
  readonly what: string;
  readonly remedy?: string;
}

/** What some target lacks, or does otherwise than bash. Each target has a table with a row for every one. */
const FEATURES = {
  'arithmetic-step': { code: 'arithmetic', what: '`++` or `--`' },
  'arithmetic-update': { code: 'arithmetic', what: '`+=` and its like in arithmetic' },
  'negated-redirect': { code: 'exit-status', what: '`!` before a redirected block' },
  'process-output': { code: 'substitution', what: '`>(…)`', remedy: 'Use a pipe or a file.' },
  background: { code: 'background', what: '`&`', remedy: 'Drop the `&` to run it in the foreground.' },
  xtrace: { code: 'shell-option', what: '`set -x`' },
  array: {
    code: 'not-supported',
    what: 'an array',
    remedy: 'Keep the words in the positional parameters, with `set --`.',
  },
  'element-assignment': {
    code: 'not-supported',
    what: 'assigning to one element of an array',
    remedy: 'Build the array with `a=(…)` and `a+=(…)`.',
  },
  'element-arithmetic': {
    code: 'not-supported',
    what: 'changing an element of an array inside arithmetic',
    remedy: 'Write `a[i]=$((…))`.',
  },
  'sparse-array': {
    code: 'not-supported',
    what: 'an array with gaps',
    remedy: 'Build the array with `a=(…)` and `a+=(…)`.',
  },
  'array-keys': { code: 'not-supported', what: '`${!a[@]}`', remedy: 'Count from 0 up to `${#a[@]}`.' },
  'associative-array': { code: 'not-supported', what: 'an associative array', remedy: 'Use `case`.' },
  'read-array': { code: 'builtin', what: '`read -a`', remedy: 'Name a variable for each field.' },
  mapfile: { code: 'builtin', what: '`mapfile`', remedy: 'Use `while read`.' },
  'pipe-status': { code: 'not-supported', what: '`PIPESTATUS`', remedy: 'Use `set -o pipefail`.' },
  'regex-groups': {
    code: 'not-supported',
    what: '`BASH_REMATCH`',
    remedy: 'Cut the text with `${V#…}` and `${V%…}`, or with `sed`.',
  },
  'bash-array': { code: 'not-supported', what: 'an array that bash keeps about itself' },
  indirect: { code: 'not-supported', what: '`${!name}`', remedy: 'Use `case` on the name.' },
  'variable-names': { code: 'not-supported', what: '`${!prefix@}`', remedy: 'List the names.' },
  transform: { code: 'not-supported', what: 'this `${name@…}`' },
  'extended-glob': { code: 'not-supported', what: 'an extended glob', remedy: 'Write a pattern for each alternative.' },
  'pasted-arithmetic': {
    code: 'not-supported',
    what: 'arithmetic that is pasted together from pieces, or is not well formed',
  },
  select: { code: 'not-supported', what: '`select`', remedy: 'Print the menu, and use `read`.' },
  'fall-through': {
    code: 'not-supported',
    what: 'a `case` branch that falls through',
    remedy: 'Repeat the commands in each branch.',
  },
  'named-descriptor': {
    code: 'not-supported',
    what: 'a descriptor that is kept in a variable',
    remedy: 'Choose a number from 3 to 9.',
  },
  'computed-descriptor': {
    code: 'not-supported',
    what: 'a descriptor that is computed or moved',
    remedy: 'Write its number.',
  },
  'exit-trap': { code: 'builtin', what: '`trap … EXIT`', remedy: 'Run the clean-up at the end.' },
  'error-trap': { code: 'builtin', what: '`trap … ERR`', remedy: 'Put `||` after the commands that may fail.' },
  'signal-trap': { code: 'builtin', what: 'a trap for a signal' },
  allexport: { code: 'shell-option', what: '`set -a`' },
  noglob: { code: 'shell-option', what: '`set -f`' },
  noclobber: { code: 'shell-option', what: '`set -C`' },
  errtrace: { code: 'shell-option', what: '`set -E`' },
  nullglob: { code: 'shell-option', what: '`shopt -s nullglob`' },
  dotglob: { code: 'shell-option', what: '`shopt -s dotglob`' },
  globstar: { code: 'shell-option', what: '`shopt -s globstar`' },
  failglob: { code: 'shell-option', what: '`shopt -s failglob`' },
  nocasematch: { code: 'shell-option', what: '`shopt -s nocasematch`' },
  lastpipe: { code: 'shell-option', what: '`shopt -s lastpipe`' },
  inherit_errexit: { code: 'shell-option', what: '`shopt -s inherit_errexit`' },
} as const satisfies Record<string, Description>;

export type Feature = keyof typeof FEATURES;

export const describeFeature = (feature: Feature): Description => FEATURES[feature];

/** With `native` the printer takes the feature, and itself warns where that depends on how it is printed. */
export type Support =
  | 'native'
  | 'refuse'
  | { readonly warn: string; readonly remedy?: string }
  | { readonly refuse: string; readonly remedy?: string };
