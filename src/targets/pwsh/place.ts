import type { Command, FunctionDefinition } from '../../syntax/tree.js';
import { STANDARD_STREAMS, type Streams } from './commands/streams.js';

export interface Loop {
  /** Given once a `break 2` or its like names this loop. */
  label: string | undefined;
  readonly keepsStatus: boolean;
}

/** Where in the script the printer stands. */
export interface Place {
  readonly streams: Streams;
  /** The loops that `break` can reach. */
  readonly loops: readonly Loop[];
  /** How many loops stand around this place, those outside a subshell too. */
  readonly depth: number;
  /** The nearest thing that `return` and `exit` would end. It learns here whether one of them needs its label. */
  readonly frame: { readonly kind: 'script' | 'function' | 'subshell'; exits: boolean };
  /** The function around it. */
  readonly owner: FunctionDefinition | undefined;
  /** The script's own command that is being printed, which the plans know. */
  readonly command: Command | undefined;
  /** The status is asked about, so a failure must not stop the shell. */
  readonly tested: boolean;
  /** It stands in a block that a helper runs, which is all that `return` would leave. */
  readonly inBlock: boolean;
  /** Its errors go elsewhere, so the script may be trying whether a program is there. */
  readonly probes: boolean;
  /** How many functions are being printed ahead of their place, for a text that is dropped. */
  readonly lookAhead: number;
  /** The program is only to be started, and not waited for. */
  readonly detached: boolean;
  /** The code may end up inside `"$(…)"`. */
  readonly nested: boolean;
  /** The text of a pipeline around this place is written more than once. */
  readonly repeated: boolean;
  /** The command is a stage of a pipeline of PowerShell, or stands in the words of one. */
  readonly piped: boolean;
}

/** Where the script starts, or the body of its `owner`. */
export const startOf = (owner: FunctionDefinition | undefined): Place => ({
  streams: STANDARD_STREAMS,
  loops: [],
  depth: 0,
  frame: { kind: owner ? 'function' : 'script', exits: false },
  owner,
  command: undefined,
  inBlock: false,
  detached: false,
  lookAhead: 0,
  probes: false,
  tested: false,
  nested: false,
  repeated: false,
  piped: false,
});
