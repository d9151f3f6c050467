import type { Block, Command, FunctionDefinition, Parameter, WordPart } from '../../syntax/tree.js';
import { NON_EMPTY, STREAMED, textsOf, type Value, valueOfText } from '../values.js';
import { assigned, type Binding, type Fields, INHERITED, joinBindings } from './bindings.js';
import type { Frame } from './frame.js';
import type { State } from './state.js';
import type { Surroundings } from './surroundings.js';

export const DEFAULT_SEPARATORS = ' \t\n';

/** Set in every shell that a user starts. */
export const ALWAYS_SET: ReadonlySet<string> = new Set(['HOME', 'PATH', 'PWD']);

// An option, and whether a function is defined yet, are traced as variables under names that no script can spell.
export const ON = assigned(valueOfText('on'));
export const OFF = assigned(valueOfText('off'));
export const switchOf = (name: string): string => `-${name}`;
export const definitionOf = (name: string): string => `-${name}()`;
/** On once PATH may lack the system's programs. */
export const NARROWED = switchOf('PATH');
export const isSwitch = (name: string): boolean => name[0] === '-';

/** True or false if an option is certainly on or off, and else nothing. */
export function settingOf({ value }: Binding): boolean | undefined {
  return value.outlines.length > 1 ? undefined : value.outlines[0] === 'on';
}

/** The one text of IFS, if it is known. */
export function separatorsOf(value: Value): string | undefined {
  const [text, other] = textsOf(value) ?? [];
  return other === undefined ? text : undefined;
}

/** bash takes no IFS from the environment. */
const FIRST_SEPARATORS: Binding = { ...INHERITED, value: valueOfText(DEFAULT_SEPARATORS) };
const PRESENT: Binding = { ...INHERITED, value: NON_EMPTY };

/** What a name stands for as the script starts. */
export const initially = (name: string): Binding =>
  isSwitch(name) ? OFF : name === 'IFS' ? FIRST_SEPARATORS : ALWAYS_SET.has(name) ? PRESENT : INHERITED;

/** How things stand as a command starts, over all the times that it runs. */
export interface Point {
  readonly state: State;
  readonly around: Surroundings;
  readonly frame: Frame;
}

/** A node that reads a variable. A parameter is known by its `id`, which its copies share. */
export type Use = Parameter | Extract<WordPart, { readonly array: string }>;

export const keyOf = (use: Use): number | Use => (use.kind === 'parameter' ? use.id : use);
export const nameOf = (use: Use): string => (use.kind === 'parameter' ? use.name : use.array);

/** All that tracing a script has found. A node that is missing from a table cannot be reached, or is not the script's. */
export class Flow {
  readonly reads = new Map<number | Use, Binding>();
  /** The positional parameters at each use of `$@` or `$*`. */
  readonly lists = new Map<number, Fields>();
  /** What the body of each substitution gives. */
  readonly outputs = new Map<Block, Value>();
  readonly points = new Map<Command, Point>();
  /** The state after each command that lets the shell go on with the next. */
  readonly ends = new Map<Command, State>();
  /** The command that expands each use. */
  readonly commands = new Map<number | Use, Command>();
  /** All that the script puts into each variable. `@` stands for the positional parameters. */
  readonly written = new Map<string, Binding>();
  /** The variables that the script may change while they still have their value from outside. */
  readonly extended = new Set<string>();
  /** For each variable, the functions whose local copy is used by a function that they call. */
  readonly shared = new Map<string, Set<FunctionDefinition>>();
  /** The functions that each command may call. */
  readonly callees = new Map<Command, Set<FunctionDefinition>>();
  anyOutput: Value = STREAMED;

  /** What holds at every place. */
  anywhere(name: string): Binding {
    return joinBindings(initially(name), this.written.get(/^[\d@*]/.test(name) ? '@' : name));
  }

  bindingOf(use: Use): Binding {
    return this.reads.get(keyOf(use)) ?? this.anywhere(nameOf(use));
  }

  bindingAt(command: Command, name: string): Binding {
    const point = this.written.has(name) ? this.points.get(command) : undefined;
    return point ? point.frame.recall(point.state, name) : this.anywhere(name);
  }
}
