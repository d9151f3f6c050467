// What a running line may grow to. Each of these ends what would otherwise take all of the machine's memory.
import { limit } from '../diagnostics/limits.js';

export const MAX_CALLS = 1000;
export const MAX_SUBSHELLS = 2000;
export const MAX_CAPTURED_BYTES = 256 * 1024 * 1024;

export const TOO_MANY_CALLS = limit(
  'functions, `eval` and `source` are nested over the limit of 1,000 calls',
  'Check that the recursion ends. To call the program that a function is named after, write `command NAME`.',
);
export const TOO_MANY_SUBSHELLS = limit(
  'the subshells that run at once are over the limit of 2,000',
  'Check that the recursion ends, or `wait` for some jobs before you start more.',
);
export const CAPTURE_TOO_LARGE = limit(
  'the output of a command substitution is over the limit of 256 MiB',
  'Send it to a file, or through a pipe.',
);
