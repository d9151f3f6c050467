// Extended globs and regular expressions run here. All paths advance together, so nothing backtracks.

/** Text of ASCII stands for itself. */
export type Characters = string | readonly string[];

export type Accepts = (character: string) => boolean;

export type Expression =
  | { readonly kind: 'character'; readonly accepts: Accepts }
  /** A condition on the place between two characters, such as `^`. */
  | { readonly kind: 'anchor'; readonly holds: (before: string | undefined, after: string | undefined) => boolean }
  | { readonly kind: 'sequence' | 'choice'; readonly items: readonly Expression[] }
  | { readonly kind: 'repeat'; readonly item: Expression; readonly min: number; readonly max: number }
  /** `!(…)`: any text that the item does not match. */
  | { readonly kind: 'except'; readonly item: Expression }
  /** Notes the place, as each end of a group does. */
  | { readonly kind: 'mark'; readonly slot: number };

export const ANY = { kind: 'character', accepts: () => true } as const satisfies Expression;

interface State {
  readonly test?: Extract<Expression, { kind: 'character' | 'anchor' | 'mark' }> | { kind: 'except'; inner: Automaton };
  /** The preferred one first. */
  readonly next: State[];
  /** The step in which it was last reached. */
  visit: number;
}

interface Marks {
  readonly slot: number;
  readonly index: number;
  readonly before: Marks | undefined;
}

interface Path {
  readonly state: State;
  readonly start: number;
  readonly marks: Marks | undefined;
}

export interface Match {
  readonly start: number;
  readonly end: number;
  /** By slot, the last place that was marked. */
  readonly marks: readonly (number | undefined)[];
}

const fork = (...next: State[]): State => ({ next, visit: 0 });

/** Builds backwards: gives the state that matches the expression and goes on to `next`. */
function compile(expression: Expression, next: State): State {
  switch (expression.kind) {
    case 'sequence':
      return expression.items.reduceRight((rest, item) => compile(item, rest), next);
    case 'choice':
      return { next: expression.items.map((item) => compile(item, next)), visit: 0 };
    case 'repeat': {
      const { item, min, max } = expression;
      let state = fork(next);
      if (max === Infinity) state.next.unshift(compile(item, state));
      else for (let count = min; count < max; count++) state = fork(compile(item, state), next);
      for (let count = 0; count < min; count++) state = compile(item, state);
      return state;
    }
    case 'except':
      return { test: { kind: 'except', inner: new Automaton(expression.item) }, next: [next], visit: 0 };
    case 'character':
    case 'anchor':
    case 'mark':
      return { test: expression, next: [next], visit: 0 };
  }
}

export class Automaton {
  private readonly goal = fork();
  private readonly entry: State;
  private step = 0;

  constructor(expression: Expression) {
    this.entry = compile(expression, this.goal);
  }

  /** Where the matches that start at `from` end, in order. */
  ends(text: Characters, from: number): number[] {
    const ends: number[] = [];
    this.run(text, from, true, (_, end) => ends.push(end));
    return ends;
  }

  /** The leftmost match, and of those the longest. */
  search(text: Characters, from = 0): Match | undefined {
    let best: { path: Path; end: number } | undefined;
    this.run(text, from, false, (path, end) => {
      if (!best || path.start <= best.path.start) best = { path, end };
    });
    if (!best) return undefined;
    const marks: number[] = [];
    for (let each = best.path.marks; each; each = each.before) marks[each.slot] ??= each.index;
    return { start: best.path.start, end: best.end, marks };
  }

  private run(text: Characters, from: number, anchored: boolean, arrive: (path: Path, end: number) => void): void {
    /** By the index at which they go on. There they are in order of their start, so the earliest claims a state. */
    const waiting = new Map<number, Path[]>();
    const wait = (index: number, path: Path): void =>
      void (waiting.get(index)?.push(path) ?? waiting.set(index, [path]));
    let firstStart = Infinity;
    for (let index = from; index <= text.length; index++) {
      if (index === from || (!anchored && firstStart === Infinity))
        wait(index, { state: this.entry, start: index, marks: undefined });
      if (waiting.size === 0) return;
      const pending = (waiting.get(index) ?? []).sort((a, b) => a.start - b.start).reverse();
      waiting.delete(index);
      const step = ++this.step;
      for (let path = pending.pop(); path && path.start <= firstStart; path = pending.pop()) {
        if (path.state.visit === step) continue;
        path.state.visit = step;
        if (path.state === this.goal) {
          firstStart = path.start;
          arrive(path, index);
        } else follow(path, text, index, pending, wait);
      }
    }
  }
}

/** Adds what follows a path's state: to `pending` where that takes no character, and otherwise with `wait`. */
function follow(path: Path, text: Characters, index: number, pending: Path[], wait: (at: number, path: Path) => void) {
  const { test, next } = path.state;
  const { start } = path;
  const character = text[index];
  const marks = test?.kind === 'mark' ? { slot: test.slot, index, before: path.marks } : path.marks;
  if (test?.kind === 'character') {
    if (character !== undefined && test.accepts(character)) wait(index + 1, { state: next[0] as State, start, marks });
  } else if (test?.kind === 'except') {
    const excluded = new Set(test.inner.ends(text, index));
    const after = { state: next[0] as State, start, marks };
    if (!excluded.has(index)) pending.push(after);
    for (let end = index + 1; end <= text.length; end++) if (!excluded.has(end)) wait(end, after);
  } else if (test?.kind !== 'anchor' || test.holds(text[index - 1], character))
    for (let at = next.length - 1; at >= 0; at--) pending.push({ state: next[at] as State, start, marks });
}
