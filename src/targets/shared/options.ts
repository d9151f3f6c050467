/** The options that are worked into a function's text, where a shell has no such setting. */
export const COMPILED_OPTIONS = [
  'errexit',
  'nounset',
  'allexport',
  'noglob',
  'nullglob',
  'dotglob',
  'globstar',
  'failglob',
  'nocasematch',
  'inherit_errexit',
] as const;
