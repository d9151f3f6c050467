import { type Accepts, Automaton, type Characters, type Expression } from './automaton.js';

export interface Found {
  readonly start: number;
  readonly end: number;
}

/** A pattern that is ready to use. */
export interface Matcher {
  matches(text: Characters): boolean;
  /** How many characters at that side of the text it matches, or -1. */
  edge(text: Characters, side: 'start' | 'end', longest: boolean): number;
  /** The leftmost match, and of those the longest. */
  search(text: Characters, from: number): Found | undefined;
}

/** What stands between two stars. */
type Run = readonly Accepts[];

/** For `*`, `?` and sets alone. Each run between stars has a fixed width, so the first place where it fits will do. */
export class StarMatcher implements Matcher {
  private readonly backwards: readonly Run[];

  constructor(private readonly runs: readonly Run[]) {
    this.backwards = runs.map((run) => run.toReversed()).reverse();
  }

  matches(text: Characters): boolean {
    return this.endOf(text, 0, false, true) === text.length;
  }

  edge(text: Characters, side: 'start' | 'end', longest: boolean): number {
    return this.endOf(text, 0, side === 'end', longest);
  }

  search(text: Characters, from: number): Found | undefined {
    for (let start = from; start <= text.length; start++) {
      if (!fits(this.runs[0] as Run, text, start, false)) continue;
      const end = this.endOf(text, start, false, true);
      // A later start would leave the runs after a star less room still.
      return end < 0 ? undefined : { start, end };
    }
    return undefined;
  }

  private endOf(text: Characters, from: number, backwards: boolean, longest: boolean): number {
    const runs = backwards ? this.backwards : this.runs;
    const first = runs[0] as Run;
    if (!fits(first, text, from, backwards)) return -1;
    let index = from + first.length;
    for (let number = 1; number < runs.length; number++) {
      const run = runs[number] as Run;
      const last = text.length - run.length;
      const step = longest && number === runs.length - 1 ? -1 : 1;
      let at = step < 0 ? last : index;
      while (at >= index && at <= last && !fits(run, text, at, backwards)) at += step;
      if (at < index || at > last) return -1;
      index = at + run.length;
    }
    return index;
  }
}

function fits(run: Run, text: Characters, at: number, backwards: boolean): boolean {
  if (at + run.length > text.length) return false;
  for (let index = 0; index < run.length; index++)
    if (!(run[index] as Accepts)(text[backwards ? text.length - 1 - at - index : at + index] as string)) return false;
  return true;
}

function reversed(expression: Expression): Expression {
  if ('items' in expression) return { ...expression, items: expression.items.map(reversed).reverse() };
  return 'item' in expression ? { ...expression, item: reversed(expression.item) } : expression;
}

export class ExtendedMatcher implements Matcher {
  private readonly forwards: Automaton;
  private backwards: Automaton | undefined = undefined;

  constructor(private readonly expression: Expression) {
    this.forwards = new Automaton(expression);
  }

  matches(text: Characters): boolean {
    return this.edge(text, 'start', true) === text.length;
  }

  edge(text: Characters, side: 'start' | 'end', longest: boolean): number {
    if (side === 'start') return this.forwards.ends(text, 0).at(longest ? -1 : 0) ?? -1;
    this.backwards ??= new Automaton(reversed(this.expression));
    return this.backwards.ends([...text].reverse(), 0).at(longest ? -1 : 0) ?? -1;
  }

  search(text: Characters, from: number): Found | undefined {
    return this.forwards.search(text, from);
  }
}
