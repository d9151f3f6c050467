import type { Command, FunctionDefinition } from '../../syntax/tree.js';

/** What `return` would leave here. */
export interface Scope {
  readonly kind: 'script' | 'subshell' | 'function';
  /** Its text has a `return` that stands for an exit, so it has to become a function. */
  returns: boolean;
  /** The commands that stand directly in a function's body, where `set -l` lasts to its end. */
  readonly outermost?: ReadonlySet<Command | undefined>;
  /** The function sees its caller's local variables. */
  readonly shares?: boolean;
  /** The pipelines after which it has nothing left to run, each by its first command. */
  readonly tails?: ReadonlySet<Command> | undefined;
  /** A scope around this subshell that ends at once, and with the same status, if the subshell fails. */
  readonly failsWith?: Scope | undefined;
  /** The function that `trap … ERR` has named. */
  errorTrap?: string | undefined;
  /** The variables that `set -u` has certainly looked at. */
  checked?: Set<string>;
}

/** Variables that have a local copy, innermost first. */
export interface Shadows {
  readonly names: ReadonlySet<string>;
  readonly outer: Shadows | undefined;
}

/** fish 3 collects what programs write into a `$(…)` on a thread, which the output of a later builtin can overtake. */
export interface Capture {
  afterProgram: boolean;
}

export const STDIN = 1;
export const STDOUT = 2;
export const STDERR = 4;
export const HIGHER_STREAMS = ~7;
export const streamOf = (fd: number): number => 1 << Math.min(fd, 30);

/** What surrounds the command that is being printed. */
export interface Place {
  readonly scope: Scope;
  readonly shadows: Shadows | undefined;
  /** The streams that a pipe or a block around it has redirected. */
  readonly streams: number;
  /** `PIPESTATUS` may be read after it. */
  readonly savesStages: boolean;
  /** Set where the output goes straight to a `$(…)`. */
  readonly capture: Capture | false;
  /** It stands inside `$(…)`. */
  readonly captured: boolean;
  /** The function that it stands in. */
  readonly owner: FunctionDefinition | undefined;
  readonly inLoop: boolean;
  /** It may be skipped while its scope goes on. */
  readonly conditional: boolean;
  /** Its input is known to end with a line break. */
  readonly wholeLines: boolean;
  /** It stands before `&`, which a block around it would defeat. */
  readonly background: boolean;
}

export const topPlace = (): Place => ({
  scope: { kind: 'script', returns: false },
  shadows: undefined,
  streams: 0,
  savesStages: false,
  capture: false,
  captured: false,
  owner: undefined,
  inLoop: false,
  conditional: false,
  wholeLines: false,
  background: false,
});

/** Spreading is many times slower, and this runs for every stage of a pipeline. */
export const changedPlace = (place: Place, changes: Partial<Place>): Place => ({
  scope: changes.scope ?? place.scope,
  shadows: changes.shadows ?? place.shadows,
  streams: changes.streams ?? place.streams,
  savesStages: changes.savesStages ?? place.savesStages,
  capture: changes.capture ?? place.capture,
  captured: changes.captured ?? place.captured,
  owner: changes.owner ?? place.owner,
  inLoop: changes.inLoop ?? place.inLoop,
  conditional: changes.conditional ?? place.conditional,
  wholeLines: changes.wholeLines ?? place.wholeLines,
  background: changes.background ?? place.background,
});
