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
} as const satisfies Record<string, Description>;

export type Feature = keyof typeof FEATURES;

export const describeFeature = (feature: Feature): Description => FEATURES[feature];

/** With `native` the printer takes the feature, and itself warns where that depends on how it is printed. */
export type Support =
  | 'native'
  | 'refuse'
  | { readonly warn: string; readonly remedy?: string }
  | { readonly refuse: string; readonly remedy?: string };

/** For the case of a printer's switch that its table keeps from ever arising. */
export function ruledOut({ kind }: { readonly kind: string }): never {
  throw new Error(`a node of the kind ${kind} reached a printer whose table rules it out`);
}
