import type { FunctionDefinition } from '../../syntax/tree.js';
import { type Binding, GLOBAL, INHERITED, joinBindings, NO_FIELDS, widen } from './bindings.js';
import { type Flow, initially, isSwitch } from './flow.js';
import { type Cell, type Change, followedBy, type State, untouched } from './state.js';
import { EMPTY_VECTOR, get, itemsOf, set, type Vector } from './vector.js';

/** What all frames of one script have in common. */
export interface Store {
  readonly flow: Flow;
  /** The index of each variable's cell. */
  readonly slots: Map<string, number>;
  /** What a trap may write between any two commands, and in a rough trace what any function may. */
  readonly volatile: Map<string, Binding>;
  /** The variables that some function makes local. */
  readonly locals: ReadonlySet<string>;
  /** Counts the times that `flow.written` or `volatile` has grown. */
  writes: number;
  /** In a rough trace: the only names that are followed into and out of functions. */
  readonly only: ReadonlySet<string> | undefined;
}

/** A translation runs unknown text in a shell of its own, and warns that these do not come back. */
const survivesUnknownText = (name: string): boolean => isSwitch(name) || name === 'IFS';

const OUTSIDE: Change = { binding: INHERITED, keeps: true };

/** The variables of one function over all its calls, or those of the script's own list. */
export class Frame {
  readonly owner: FunctionDefinition | undefined;
  /** What its callers had in each variable that it has asked for. */
  readonly inputs = new Map<string, Binding>();
  /** Reads a variable in the present caller. */
  caller: ((name: string) => Binding) | undefined = undefined;
  private readonly store: Store;
  private forgotten: WeakMap<Vector<Cell>, Vector<Cell>> | undefined = undefined;

  constructor(owner: FunctionDefinition | undefined, store: Store) {
    this.owner = owner;
    this.store = store;
  }

  /** Only while the frame is being traced, since it may have to ask its caller. */
  read(state: State, name: string): Binding {
    if (this.cellOf(state, name).seen.keeps) this.ask(name);
    return this.recall(state, name);
  }

  /** The same at any later time. What the frame never asked for can be anything that the script gives. */
  recall(state: State, name: string): Binding {
    const { volatile } = this.store;
    const { binding, keeps } = this.cellOf(state, name).seen;
    let found = binding as Binding;
    if (keeps) {
      found = this.input(name);
      if (state.opaque && !survivesUnknownText(name)) found = joinBindings(found, INHERITED);
      found = joinBindings(found, binding);
    }
    return volatile.size > 0 ? joinBindings(found, volatile.get(name)) : found;
  }

  /** The script's own text names the variable here. Notes whose local it may be. */
  use(state: State, name: string): Binding {
    const binding = this.read(state, name);
    if (!this.owner || !this.store.locals.has(name) || this.cellOf(state, name).local === true) return binding;
    const { shared } = this.store.flow;
    this.ask(name);
    for (const holder of this.input(name).holders)
      if (holder) shared.set(name, (shared.get(name) ?? new Set<FunctionDefinition>()).add(holder));
    return binding;
  }

  isLocal(state: State, name: string): boolean | 'maybe' {
    return this.cellOf(state, name).local;
  }

  /** With `keeps`, the write may not happen. */
  write(state: State, name: string, written: Binding, keeps = false): State {
    const cell = this.cellOf(state, name);
    const holders = !this.store.locals.has(name) ? GLOBAL : this.use(state, name).holders;
    const binding = holders === written.holders ? written : { ...written, holders };
    if (widen(this.store.flow.written, name, binding)) this.store.writes++;
    const change = { binding, keeps };
    const seen = followedBy(cell.seen, change);
    const escapes = cell.local !== true;
    const isFollowed = !this.owner || this.store.only?.has(name) !== false;
    if (escapes && !isFollowed && widen(this.store.volatile, name, binding)) this.store.writes++;
    const left =
      escapes && isFollowed ? followedBy(cell.left, cell.local ? { binding, keeps: true } : change) : cell.left;
    return this.withCell(state, { name, seen, left, local: cell.local });
  }

  /** `local NAME`. A variable that is local already keeps its value. */
  declare(state: State, name: string, unset: Binding, getsValue: boolean): State {
    const { seen, left, local } = this.cellOf(state, name);
    if (local === true) return state;
    const fresh = { ...unset, holders: [this.owner] };
    const binding = local ? { ...joinBindings(fresh, seen.binding), holders: fresh.holders } : fresh;
    if (!getsValue && widen(this.store.flow.written, name, fresh)) this.store.writes++;
    return this.withCell(state, { name, seen: { binding, keeps: false }, left, local: true });
  }

  /** Gives a variable back the cell that it had, as after `NAME=value command`. */
  restore(state: State, before: State, name: string): State {
    return this.withCell(state, this.cellOf(before, name));
  }

  /** After text that is not known, any variable may hold anything from outside. */
  forget(state: State): State {
    this.forgotten ??= new WeakMap();
    let cells = this.forgotten.get(state.cells);
    if (!cells) {
      let after = state;
      for (const { name, seen, left, local } of itemsOf(state.cells))
        if (!survivesUnknownText(name) && seen.binding?.inherited === false)
          after = this.withCell(after, {
            name,
            seen: followedBy(seen, OUTSIDE),
            left: followedBy(left, OUTSIDE),
            local,
          });
      cells = after.cells;
      this.forgotten.set(state.cells, cells).set(cells, cells);
    }
    return { cells, positionals: state.positionals, opaque: true, printed: state.printed };
  }

  /** What is left for the caller of a function that ends in this state. */
  outcome({ cells, opaque, printed }: State): State {
    let outcome: State = { cells: EMPTY_VECTOR, positionals: NO_FIELDS, opaque, printed };
    for (const { name, left } of itemsOf(cells))
      if (left.binding) outcome = this.withCell(outcome, { name, seen: left, left, local: false });
    return outcome;
  }

  /** Does to the caller's variables what a function with this outcome did. */
  apply(state: State, exit: State): State {
    let after = exit.opaque ? this.forget(state) : state;
    for (const { name, left } of itemsOf(exit.cells))
      after = this.write(after, name, left.binding as Binding, left.keeps);
    return after;
  }

  private ask(name: string): void {
    if (this.caller && !this.inputs.has(name) && this.store.only?.has(name) !== false)
      this.inputs.set(name, this.caller(name));
  }

  private input(name: string): Binding {
    return this.owner ? (this.inputs.get(name) ?? this.store.flow.anywhere(name)) : initially(name);
  }

  private cellOf({ cells }: State, name: string): Cell {
    const slot = this.store.slots.get(name);
    return (slot === undefined ? undefined : get(cells, slot)) ?? untouched(name);
  }

  private withCell({ cells, positionals, opaque, printed }: State, cell: Cell): State {
    const { slots } = this.store;
    if (!slots.has(cell.name)) slots.set(cell.name, slots.size);
    return { cells: set(cells, slots.get(cell.name) as number, cell), positionals, opaque, printed };
  }
}
