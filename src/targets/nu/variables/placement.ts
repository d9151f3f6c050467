import type { Askable } from '../control/options.js';
import type { Shorthand } from '../helpers/index.js';
/** From the plainest to the one that always works: `let` ends with its braces, and no closure can see a `mut`. */
export type Place = 'let' | 'mut' | 'env';

/** What one command needs of the text around it, such as an `exit` that runs the trap, or a `set` that keeps its option. */
export type Need =
  | Askable
  | 'tested'
  | 'jobs'
  | 'exit-trap'
  | 'error-trap'
  | 'source'
  | 'set-arguments'
  | 'below-dots'
  | Shorthand
  /** A call of the function of this name can throw. */
  | `fails ${string}`
  /** Throwing cannot leave it from everywhere, so its `return` gives a status. */
  | `returns ${string}`;

/**
 * Where each variable can live depends on the braces of the nu text, which the tree does not show. So each starts as a
 * `let`, a use that cannot reach it moves it on, and the script is printed again until nothing has changed.
 */
export class Placement {
  moved = false;
  private readonly places = new Map<string, Place>();
  private readonly needs = new Set<Need>();

  /** The `mut`s that are declared at the top, since blocks side by side assign them. */
  readonly hoisted = new Set<string>();

  hoist(name: string): void {
    this.move(name, 'mut');
    this.moved ||= !this.hoisted.has(name);
    this.hoisted.add(name);
  }

  of(name: string): Place {
    return this.places.get(name) ?? 'let';
  }

  move(name: string, to: Exclude<Place, 'let'>): void {
    if (this.of(name) === to || this.of(name) === 'env') return;
    this.places.set(name, to);
    this.moved = true;
  }

  has(need: Need): boolean {
    return this.needs.has(need);
  }

  require(need: Need): void {
    this.moved ||= !this.needs.has(need);
    this.needs.add(need);
  }
}
