// POSIX extended regular expressions, with GNU's additions.
import { MAX_NESTING } from '../../diagnostics/limits.js';
import type { SetMember } from '../../syntax/tree.js';
import { ANY, Automaton, type Expression } from './automaton.js';
import { CLASSES, isInClass, literal, oneOf, pointOf } from './sets.js';

/** Counted repeats multiply, so a short expression could fill the memory. */
const MAX_STATES = 1_000_000;

export interface RegexCharacter {
  readonly value: string;
  readonly quoted: boolean;
}

/** The expression is not valid, or with `lacking` set, it is valid and holds what the automaton cannot match. */
export class RegexError {
  constructor(readonly lacking?: string) {}
}

const isWord = (character: string | undefined): boolean => character !== undefined && isInClass('word', character);
const anchor = (holds: Extract<Expression, { kind: 'anchor' }>['holds']): Expression => ({ kind: 'anchor', holds });
const inClass = (name: string, negated: boolean): Expression => oneOf({ negated, members: [{ kind: 'class', name }] });

const START = anchor((before) => before === undefined);
const END = anchor((_, after) => after === undefined);

const ESCAPES: ReadonlyMap<string, Expression> = new Map(
  Object.entries({
    w: inClass('word', false),
    W: inClass('word', true),
    s: inClass('space', false),
    S: inClass('space', true),
    b: anchor((before, after) => isWord(before) !== isWord(after)),
    B: anchor((before, after) => isWord(before) === isWord(after)),
    '<': anchor((before, after) => !isWord(before) && isWord(after)),
    '>': anchor((before, after) => isWord(before) && !isWord(after)),
    '`': START,
    "'": END,
  }),
);

function sizeOf(expression: Expression): number {
  if ('items' in expression) return expression.items.reduce((sum, item) => sum + sizeOf(item), 1);
  if (expression.kind !== 'repeat') return 1;
  return 1 + sizeOf(expression.item) * (expression.max === Infinity ? expression.min + 1 : expression.max);
}

export interface Regex {
  /** Group `n` is marked in the slots `2n` and `2n + 1`, counting from 0. */
  readonly automaton: Automaton;
  readonly groups: number;
}

export function compileRegex(characters: readonly RegexCharacter[], ignoresCase: boolean): Regex {
  const parser = new RegexParser(characters, ignoresCase);
  const expression = parser.choice(0);
  if (sizeOf(expression) > MAX_STATES) throw new RegexError('a regular expression with this many repeats');
  return { automaton: new Automaton(expression), groups: parser.groups };
}

class RegexParser {
  groups = 0;
  private index = 0;
  /** Between brackets, bash drops the quotes and leaves each sign its meaning. */
  private inSet = false;

  constructor(
    private readonly characters: readonly RegexCharacter[],
    private readonly ignoresCase: boolean,
  ) {}

  choice(depth: number): Expression {
    const items: Expression[] = [];
    do {
      const sequence: Expression[] = [];
      while (this.index < this.characters.length && !this.sees('|') && !(depth > 0 && this.sees(')')))
        sequence.push(this.repeated(depth));
      items.push({ kind: 'sequence', items: sequence });
    } while (this.eat('|'));
    return { kind: 'choice', items };
  }

  private repeated(outerDepth: number): Expression {
    let item = this.atom(outerDepth);
    for (let depth = outerDepth, bounds = this.bounds(); bounds; bounds = this.bounds()) {
      if (item.kind === 'anchor') throw new RegexError();
      item = { kind: 'repeat', item, min: bounds[0], max: bounds[1] };
      depth = deeper(depth);
    }
    return item;
  }

  private bounds(): readonly [min: number, max: number] | undefined {
    if (this.eat('*')) return [0, Infinity];
    if (this.eat('+')) return [1, Infinity];
    if (this.eat('?')) return [0, 1];
    if (!this.eat('{')) return undefined;
    const [whole, low, high = low] = /^(\d*)(?:,(\d*))?$/.exec(this.readUntil('}')) ?? [];
    const [min, max] = [Number(low), high === '' ? Infinity : Number(high)];
    if (!whole || min > max) throw new RegexError();
    return [min, max];
  }

  private atom(depth: number): Expression {
    if (this.bounds()) throw new RegexError();
    if (this.eat('.')) return ANY;
    if (this.eat('^')) return START;
    if (this.eat('$')) return END;
    if (this.eat('[')) return this.set();
    if (this.eat('(')) {
      const slot = 2 * this.groups++;
      const inner = this.choice(deeper(depth));
      if (!this.eat(')')) throw new RegexError();
      return { kind: 'sequence', items: [{ kind: 'mark', slot }, inner, { kind: 'mark', slot: slot + 1 }] };
    }
    if (!this.eat('\\')) return literal(this.take(), this.ignoresCase);
    const escaped = this.take();
    if (/[1-9]/.test(escaped)) throw new RegexError('a back-reference in a regular expression');
    return ESCAPES.get(escaped) ?? literal(escaped, this.ignoresCase);
  }

  private set(): Expression {
    this.inSet = true;
    const negated = this.eat('^');
    const members: SetMember[] = [];
    while (members.length === 0 || !this.eat(']')) {
      if (this.sees('[') && this.sees(':', 1)) {
        const name = this.readUntil(']').slice(2, -1);
        if (!CLASSES.has(name) || name === 'word' || name === 'ascii') throw new RegexError();
        members.push({ kind: 'class', name });
        continue;
      }
      const from = this.setCharacter();
      const to = !this.sees(']', 1) && this.eat('-') ? this.setCharacter() : from;
      if (pointOf(from) > pointOf(to)) throw new RegexError();
      members.push({ kind: 'range', from, to });
    }
    this.inSet = false;
    return oneOf({ negated, members }, this.ignoresCase);
  }

  /** `[.x.]` and `[=x=]` are spellings of `x`. */
  private setCharacter(): string {
    const sign = ['.', '='].find((each) => this.sees('[') && this.sees(each, 1));
    if (sign === undefined) return this.take();
    this.index += 2;
    const character = this.take();
    if (!this.eat(sign) || !this.eat(']')) throw new RegexError();
    return character;
  }

  private readUntil(closer: string): string {
    let read = '';
    while (!this.eat(closer)) read += this.take();
    return read;
  }

  private take(): string {
    const character = this.characters[this.index++];
    if (!character) throw new RegexError();
    return character.value;
  }

  private sees(sign: string, ahead = 0): boolean {
    const character = this.characters[this.index + ahead];
    return character?.value === sign && (this.inSet || !character.quoted);
  }

  private eat(sign: string): boolean {
    return this.sees(sign) && ++this.index > 0;
  }
}

function deeper(depth: number): number {
  if (depth >= MAX_NESTING) throw new RegexError('a regular expression that is nested this deep');
  return depth + 1;
}
