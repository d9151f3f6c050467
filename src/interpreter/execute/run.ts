// Each node of the tree is turned into a `Run` once, when it is first reached.
import type { Eventually } from '../eventually.js';
import type { ShellState } from '../state/shell.js';

/** Gives the status. `mode` is a sum of the flags below. */
export type Run = (shell: ShellState, mode: number) => Eventually<number>;

/** The status is being tested, so neither `set -e` nor the ERR trap applies. */
export const TESTED = 1;
/**
 * The shell ends with this command. It can then close its files as soon as the program has started, as bash does by
 * exec, so that a pipe's other end waits for the program alone.
 */
export const LAST = 2;
/** As `TESTED`, but for the command's own status alone, and not for the commands inside it. */
export const EXEMPT = 4;

/** The mode for commands that the running one starts, such as those of `$(…)` or `eval`. */
export const modeOf = ({ tested }: ShellState): number => (tested ? TESTED : 0);

export const isLast = (shell: ShellState, mode: number): boolean => (mode & LAST) !== 0 && !shell.traps.armed;
