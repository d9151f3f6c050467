// Traces each function once for all that its callers give it, and again only when a caller gives it something new.
import type { Command, FunctionDefinition, Script, SimpleCommand } from '../../syntax/tree.js';
import type { Assumptions } from '../assumptions.js';
import { commandsNamedBy } from '../computed-calls.js';
import { Expansions } from '../expansions.js';
import type { Usages } from '../usage.js';
import { ANYTHING, concat, EMPTY, either, eitherOrOnly, Origin, UNKNOWN, type Value } from '../values.js';
import {
  anyField,
  assigned,
  type Binding,
  type Fields,
  INHERITED,
  joinBindings,
  joinFields,
  NO_FIELDS,
  shifted,
  widen,
} from './bindings.js';
import { definitionOf, Flow, initially, isSwitch, NARROWED, settingOf, switchOf } from './flow.js';
import { Frame, type Store } from './frame.js';
import { joinStates, type State } from './state.js';
import { ANYWHERE, Around, AT_TOP, type Surroundings } from './surroundings.js';
import { Tracer } from './tracer.js';
import { EMPTY_VECTOR, itemsOf } from './vector.js';

/** What a call hands over, apart from the variables. */
interface Entry {
  readonly positionals: Fields;
  readonly around: Surroundings;
  readonly input: Value;
}

interface Summary {
  readonly frame: Frame;
  entry: Entry;
  /** Missing if it never returns. */
  exit: State | undefined;
  exited: Value | undefined;
  /** The round in which it was last traced. */
  round: number;
  /** How often it was traced in that round. */
  traces: number;
  active: boolean;
  recursive: boolean;
}

/** Functions that run at some later time, as that of a trap does. */
interface Handler {
  readonly name: string;
  readonly entry: Entry;
  /** The script goes on after it. */
  readonly returns: boolean;
}

/** Blocks inside calls inside blocks. A call beyond this is traced as a handler is, so that the stack cannot overflow. */
const MAX_DEPTH = 100;

/** In a rough trace, what a function is given after this many traces in one round waits for the next round. */
const MAX_TRACES = 4;
/** Each round may carry a value only one function further. After these, every variable holds anything. */
const MAX_ROUNDS = 40;

/** Plans ask for these at any command, so every function reads them. */
const WATCHED = ['IFS', 'LC_ALL', 'LC_CTYPE', 'LANG'];

const ANY_ARGUMENTS: Fields = { known: [], more: UNKNOWN };

const startWith = (positionals: Fields): State => ({ cells: EMPTY_VECTOR, positionals, opaque: false, printed: EMPTY });

/** The outcome of a program. */
const PROGRAM: State = { ...startWith(NO_FIELDS), printed: UNKNOWN };

export class OverBudget extends Error {}

export class Calls extends Expansions {
  readonly flow = new Flow();
  readonly usages: Usages;
  /** The state at the head of each loop. */
  readonly heads = new Map<Command, State>();
  /** What the script may have put behind a descriptor with `exec`. */
  lastingInput: Value = UNKNOWN;
  depth = 0;
  private readonly store: Store;
  private readonly watched: readonly string[];
  private readonly summaries = new Map<FunctionDefinition, Summary>();
  private readonly handlers = new Map<Command, Handler[]>();
  private budget: number;
  private round = 0;
  /** Something has grown that an earlier part of this round relied on. */
  private unsettled = false;

  /** Without a `budget` the trace is a rough one. */
  constructor(usages: Usages, assumes: Assumptions, budget?: number) {
    super(assumes);
    const { flow } = this;
    this.budget = budget ?? Infinity;
    this.usages = usages;
    const locals = new Set<string>();
    for (const [name, { local }] of usages.byName) if (local) locals.add(name);
    this.watched = [
      ...WATCHED.filter((name) => usages.byName.has(name)),
      ...(usages.byName.has('PATH') ? [NARROWED] : []),
      ...Object.keys(usages.options).map(switchOf),
    ];
    const only = budget === undefined ? new Set(this.watched) : undefined;
    this.store = { flow, slots: new Map(), volatile: new Map(), locals, writes: 0, only };
  }

  /** In a session the user goes on to call any function, and to change any variable. */
  trace({ body }: Script, isSession: boolean): Flow {
    const frame = new Frame(undefined, this.store);
    do {
      if (++this.round === MAX_ROUNDS) for (const name of this.usages.byName.keys()) this.distrust(name, ANYTHING);
      const { writes } = this.store;
      this.unsettled = false;
      const tracer = new Tracer(startWith({ known: [], more: { ...UNKNOWN, origins: Origin.argument } }), frame, this);
      tracer.around = AT_TOP;
      tracer.block(body);
      if (this.usages.functions.size === 0) continue;
      this.runHandlers();
      this.runUncalled(tracer, isSession);
      this.runHandlers();
      this.unsettled ||= this.store.only !== undefined && this.store.writes !== writes;
    } while (this.unsettled);
    return this.flow;
  }

  spend(steps: number): void {
    this.budget -= steps;
    if (this.budget < 0) throw new OverBudget();
  }

  /** Traces a call of one of these functions. `other` is the outcome if the command may be something else. */
  call(names: readonly string[], command: Command, positionals: Fields, tracer: Tracer, other?: State): void {
    const { state, around, input, frame } = tracer;
    if (!state) return;
    const entry = { positionals, around, input };
    const callees = this.flow.callees.get(command) ?? new Set();
    const read = (variable: string): Binding => frame.read(state, variable);
    let outcome = other;
    for (const name of names) {
      // Until it is defined, the name is that of a program.
      if (settingOf(tracer.read(definitionOf(name))) !== true) outcome = joinStates(outcome, PROGRAM);
      if (this.depth > MAX_DEPTH) this.handle(command, { name, entry, returns: true });
      for (const definition of this.usages.definitions.get(name) ?? []) {
        this.flow.callees.set(command, callees.add(definition));
        const { exit, exited } = this.depth > MAX_DEPTH ? this.later(definition) : this.invoke(definition, entry, read);
        if (exited) tracer.exited = eitherOrOnly(tracer.exited, concat(state.printed, exited));
        outcome = joinStates(outcome, exit);
      }
    }
    tracer.state = outcome && frame.apply(state, outcome);
    if (outcome) tracer.print(outcome.printed);
  }

  /** What a function does that is traced as a handler. Its writes reach its caller as volatile ones. */
  private later(definition: FunctionDefinition): Pick<Summary, 'exit' | 'exited'> {
    const { exit, exited } = this.summaries.get(definition) ?? {};
    return { exit: { ...PROGRAM, printed: either(UNKNOWN, exit?.printed ?? UNKNOWN) }, exited };
  }

  /** The first of `words` names the command. A builtin that it names may change any variable. */
  callComputed(command: SimpleCommand, words: Fields, tracer: Tracer): void {
    const { functions } = this.usages;
    const named = commandsNamedBy(words.known[0] ?? words.more ?? EMPTY, functions);
    const own = named.filter((name) => functions.has(name));
    this.call(own, command, shifted(words, 1), tracer, { ...PROGRAM, opaque: own.length < named.length });
  }

  trap(name: string, signals: readonly string[], command: Command): void {
    const { around = AT_TOP } = this.flow.points.get(command) ?? {};
    const entry = {
      positionals: ANY_ARGUMENTS,
      around: around | Around.redirected | Around.diverted | Around.fed,
      input: UNKNOWN,
    };
    this.handle(command, { name, entry, returns: signals.some((signal) => signal !== 'EXIT') });
  }

  /** The variable, or every one, may change at any time in ways that are not traced. */
  distrust(name?: string, value: Value = UNKNOWN): void {
    for (const each of name === undefined ? this.usages.byName.keys() : [name])
      if (each !== 'IFS' && widen(this.store.volatile, each, name ? assigned(value) : INHERITED)) this.unsettled = true;
  }

  keepInput(input: Value): void {
    const before = this.lastingInput;
    this.lastingInput = either(before, input);
    this.unsettled ||= this.lastingInput !== before;
  }

  noteArguments(positionals: Fields): void {
    const value = anyField(positionals);
    if (value) widen(this.flow.written, '@', assigned(value));
  }

  private handle(command: Command, handler: Handler): void {
    const others = this.handlers.get(command) ?? [];
    const old = others.find(({ name }) => name === handler.name);
    const entry = old ? joinEntries(old.entry, handler.entry) : handler.entry;
    this.unsettled ||= old !== undefined && entry !== old.entry;
    this.handlers.set(command, [...others.filter((other) => other !== old), { ...handler, entry }]);
  }

  /** A handler sees what held when it was set up, or anything that is written later. */
  private runHandlers(): void {
    const { flow, store } = this;
    for (let writes = -1; writes !== store.writes && this.handlers.size > 0; ) {
      writes = store.writes;
      for (const [command, handlers] of this.handlers)
        for (const { name, entry, returns } of handlers)
          for (const definition of this.usages.definitions.get(name) ?? []) {
            const read = (variable: string): Binding =>
              joinBindings(flow.bindingAt(command, variable), flow.written.get(variable));
            const before = this.summaries.get(definition)?.exit;
            const { exit } = this.invoke(definition, entry, read);
            if (!exit || !returns) continue;
            this.unsettled ||= exit.printed !== (before?.printed ?? EMPTY);
            if (exit.opaque) this.distrust();
            for (const { name: variable, left } of itemsOf(exit.cells))
              if (left.binding && widen(store.volatile, variable, left.binding)) this.unsettled = true;
          }
    }
  }

  /** A function that the script never calls is there for whoever reads the text in, and calls it afterwards. */
  private runUncalled(tracer: Tracer, isSession: boolean): void {
    const all = [...this.usages.definitions.values()].flat();
    const uncalled = isSession ? all : all.filter((definition) => this.summaries.get(definition)?.round !== this.round);
    const defined = (definition: FunctionDefinition): State | undefined => {
      const point = this.flow.points.get(definition);
      return point?.frame === tracer.frame ? point.state : undefined;
    };
    let state = tracer.state ?? uncalled.map(defined).reduce(joinStates, undefined) ?? startWith(ANY_ARGUMENTS);
    for (let before: State | undefined; state !== before; ) {
      before = state;
      for (const definition of uncalled) {
        const now = state;
        const read = (name: string): Binding =>
          joinBindings(tracer.frame.read(now, name), isSession && !isSwitch(name) ? initially(name) : undefined);
        const { exit } = this.invoke(
          definition,
          { positionals: ANY_ARGUMENTS, around: ANYWHERE, input: UNKNOWN },
          read,
        );
        state = joinStates(state, exit && tracer.frame.apply(state, exit)) as State;
      }
    }
  }

  private invoke(definition: FunctionDefinition, entry: Entry, read: (name: string) => Binding): Summary {
    const summary = this.summaryOf(definition, entry);
    const { frame, exit, exited } = summary;
    const joined = joinEntries(summary.entry, entry);
    let grown = joined !== summary.entry;
    summary.entry = joined;
    this.spend(frame.inputs.size / 4);
    for (const name of frame.inputs.keys()) grown = widen(frame.inputs, name, read(name)) || grown;
    if (summary.round !== this.round) summary.traces = 0;
    const waits = summary.active || (this.store.only !== undefined && summary.traces >= MAX_TRACES);
    if (waits) {
      this.unsettled ||= grown || (summary.active && !summary.recursive);
      summary.recursive ||= summary.active;
    }
    if (waits || (!grown && summary.round === this.round)) return summary;

    const asked = frame.inputs.size;
    summary.traces++;
    [summary.active, summary.round, frame.caller] = [true, this.round, read];
    const tracer = new Tracer(startWith(joined.positionals), frame, this);
    [tracer.around, tracer.input] = [joined.around, joined.input];
    this.noteArguments(joined.positionals);
    for (const name of this.watched) tracer.read(name);
    tracer.command(definition.body);
    const end = joinStates(tracer.state, tracer.returned);
    summary.exit = joinStates(exit, end && frame.outcome(end));
    summary.exited = eitherOrOnly(exited, tracer.exited);
    [summary.active, frame.caller] = [false, undefined];
    // A call of itself has gone by what was known before.
    this.unsettled ||=
      summary.recursive && (summary.exit !== exit || summary.exited !== exited || frame.inputs.size > asked);
    return summary;
  }

  private summaryOf(definition: FunctionDefinition, entry: Entry): Summary {
    const summary = this.summaries.get(definition) ?? {
      frame: new Frame(definition, this.store),
      entry,
      exit: undefined,
      exited: undefined,
      round: 0,
      traces: 0,
      active: false,
      recursive: false,
    };
    this.summaries.set(definition, summary);
    return summary;
  }
}

function joinEntries(a: Entry, b: Entry): Entry {
  const positionals = joinFields(a.positionals, b.positionals);
  const [around, input] = [a.around | b.around, either(a.input, b.input)];
  return positionals === a.positionals && around === a.around && input === a.input ? a : { positionals, around, input };
}
