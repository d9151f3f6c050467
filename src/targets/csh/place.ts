import { Effect } from '../../analysis/effects.js';
import { assignedWhileExpanding } from '../../analysis/search.js';
import type { ShellOptions } from '../../semantics/calls.js';
import type { Block, Command, FunctionDefinition } from '../../syntax/tree.js';
import { expressionsOf } from '../../syntax/walk.js';
import type { Code } from './code.js';
import type { Printer } from './printer.js';
import type { Lines } from './words/output.js';

/** One process of the script: the top level, a subshell, a substitution or a stage of a pipeline. */
export interface Shell {
  /** None at the top level. */
  readonly parent: Shell | undefined;

  /** The variables that are certainly exported by now. */
  readonly exported: Set<string>;
  /** The helper variables that are set in this process. */
  readonly helpers: Set<string>;
}

export interface Loop {
  readonly breakFlag: string;
  readonly continueFlag: string;
}

/** One call of a function. */
export interface Frame {
  /** The list that holds its arguments. */
  readonly argumentList: string;
  /** None in a subshell, which `return` leaves as `exit` does. */
  readonly returnFlag: string | undefined;
  /** The variables that this function has made local so far. */
  readonly locals: Set<string>;
}

export interface DefinedFunction {
  readonly definition: FunctionDefinition;
  readonly argumentList: string;
  /** Where a call leaves `$?` for a body that starts by reading it. */
  readonly entry: { variable?: string };
  /** The body as printed for each kind of caller; undefined while it is being printed. */
  readonly versions: Map<string, Code | undefined>;
}

/** The status of the command before. It is saved only if `variable` is filled in, by a reader of `$?`. */
export type PreviousStatus = 'zero' | 'lost' | { variable?: string };

/** Where in the script a node stands. */
export interface Place {
  readonly printer: Printer;
  readonly functions: Map<string, DefinedFunction>;
  /** The innermost command, which is what the plans are asked about. */
  readonly command: Command | undefined;
  /** The variables that may change while its words are expanded, as in `$n $((n = 1))`. */
  readonly changing: ReadonlySet<string>;
  /** In a function that sets no option: those of its call. The plans join all calls, and a body is printed for one. */
  readonly options: ShellOptions | undefined;
  readonly shell: Shell;
  readonly frame: Frame | undefined;
  readonly loops: readonly Loop[];
  /** Variables that stand under another name here, as those of `local` do. */
  readonly renamed: Map<string, string>;
  readonly previous: PreviousStatus;
  /** What has nothing left to do after this node. */
  readonly ends: 'shell' | 'function' | undefined;
  /** Inside a compound command. */
  readonly nested: boolean;
  /** It may not run, or run again, while its shell or function goes on. */
  readonly conditional: boolean;
  /** Something reads the status. */
  readonly observed: boolean;
  /** In a condition, where `set -e` does not apply. */
  readonly tested: boolean;
  /** Nothing runs after a failure, so csh may give up the line, as it does when a builtin fails. */
  readonly mayAbort: boolean;
  /** The output goes into a pipe of the line's own. */
  readonly piped: boolean;
  /** The node is a whole stage, with a `|` after it. */
  readonly beforePipe: boolean;
  /** The node starts a line of a script file, and may take several. */
  readonly onLines: boolean;
  /** What is known of the lines on stdin. */
  readonly input: Lines;
}

/** How a shell or a function starts. */
export const STARTING = {
  loops: [],
  ends: 'shell',
  nested: false,
  conditional: false,
  mayAbort: true,
  beforePipe: false,
  onLines: false,
} as const;

export function topOf(printer: Printer): Place {
  return {
    printer,
    functions: new Map(),
    command: undefined,
    changing: new Set(),
    options: undefined,
    shell: { parent: undefined, exported: new Set(), helpers: new Set() },
    frame: undefined,
    renamed: new Map(),
    previous: 'zero',
    observed: true,
    tested: false,
    piped: false,
    input: 'any',
    ...STARTING,
  };
}

/** The start of a new process, which may set options of its own if it runs a `body`. */
export function forkOf(place: Place, body?: Block | Command): Place {
  const setsOptions = body && place.options && place.printer.job.effects.of(body).has(Effect.option);
  return {
    ...place,
    options: setsOptions ? undefined : place.options,
    shell: { parent: place.shell, exported: new Set(), helpers: new Set() },
    frame: place.frame && { ...place.frame, returnFlag: undefined },
    ...STARTING,
  };
}

/** A part of a compound command that is not the last to run. */
export const partOf = (place: Place): Place => ({
  ...place,
  ends: undefined,
  mayAbort: false,
  beforePipe: false,
  onLines: false,
});

export const conditionOf = (place: Place): Place => ({ ...partOf(place), observed: true, tested: true });

/** The place of a command's own words. */
export function placeOf(command: Command, place: Place): Place {
  if (place.printer.job.script.plain) return place;
  return { ...place, command, changing: assignedWhileExpanding(command, expressionsOf(command)) };
}

export const isExported = (name: string, shell: Shell | undefined): boolean =>
  shell !== undefined && (shell.exported.has(name) || isExported(name, shell.parent));

/** A new helper variable that lasts as long as the shell. */
export function helperIn({ printer, shell }: Place, label: string): string {
  const name = printer.fresh(label);
  shell.helpers.add(name);
  return name;
}
