import { escapeString, fitsInterpolation, stringLiteral } from './quote.js';

/** How tightly an expression holds together, by nu's rules, from the loosest. */
export const Precedence = {
  pipeline: 0,
  or: 1,
  and: 2,
  comparison: 3,
  sum: 4,
  product: 5,
  not: 6,
  operand: 7,
} as const;

type Level = (typeof Precedence)[keyof typeof Precedence];

/** What a caller may need to know of an expression, so that it never has to read the text. */
interface Traits {
  readonly constant?: string | bigint;
  /** The items of a list that is written out. */
  readonly items?: readonly string[];
  /** It gives a stream, as `str join` does, and not yet a string. */
  readonly streams?: boolean;
  /** The same string, but null in place of an empty one. */
  readonly nullable?: Atom;
  /** The number whose digits this string is. */
  readonly integer?: Atom;
  /** It is written `$"…"`. */
  readonly interpolates?: boolean;
  /** The opposite of this test, where that needs no `not`. */
  readonly opposite?: () => Atom;
}

/** An expression. It adds parentheses wherever its place needs them. */
export class Atom {
  /** The text for a place that takes a whole pipeline. */
  readonly bare: string;
  readonly precedence: Level;
  readonly traits: Traits;

  constructor(bare: string, precedence: Level, traits: Traits = {}) {
    this.bare = bare;
    this.precedence = precedence;
    this.traits = traits;
  }

  /** The text for a place that takes this precedence or a tighter one. */
  at(precedence: number): string {
    return this.precedence < precedence ? `(${this.bare})` : this.bare;
  }

  /** The text as one operand or argument. */
  get text(): string {
    return this.at(Precedence.operand);
  }

  get number(): bigint | undefined {
    return typeof this.traits.constant === 'bigint' ? this.traits.constant : undefined;
  }

  toString(): string {
    return this.text;
  }
}

/** A variable, a cell path, or a word of nu's such as `null`. */
export const atom = (text: string, traits?: Traits): Atom => new Atom(text, Precedence.operand, traits);
/** A pipeline, or several statements. */
export const group = (bare: string, traits?: Traits): Atom => new Atom(bare, Precedence.pipeline, traits);
export const string = (constant: string): Atom => atom(stringLiteral(constant), { constant });
export const number = (value: bigint | number): Atom => atom(`${value}`, { constant: BigInt(value) });
export const list = (items: readonly string[]): Atom => atom(`[${items.join(' ')}]`, { items });

/** For an operator that groups to the left. After `if`, a negative number at the start would be read as a flag. */
export function binary(left: Atom, operator: string, right: Atom, precedence: Level, traits?: Traits): Atom {
  const first = (left.number ?? 0n) < 0n ? `(${left})` : left.at(precedence);
  return new Atom(`${first} ${operator} ${right.at(precedence + 1)}`, precedence, traits);
}

export const EMPTY: Atom = string('');
export const NO_ITEMS: Atom = list([]);
export const NULL: Atom = atom('null');
export const PWD: Atom = atom('$env.PWD');
export const TRUE: Atom = atom('true');
export const FALSE: Atom = atom('false');

/** A list as the arguments of a command. */
export const spread = (items: Atom): string => items.traits.items?.join(' ') ?? `...${items}`;

export const hasNoItems = ({ traits }: Atom): boolean => traits.items?.length === 0;

export const pipe = (source: Atom, ...steps: string[]): Atom =>
  steps.length === 0 ? source : group(`${source.bare} | ${steps.join(' | ')}`);

/** For `split row`, which would drop a stream's last line end, and `default -e`, which never finds a stream empty. */
export const pipeWhole = (source: Atom, ...steps: string[]): Atom =>
  source.traits.streams ? pipe(source, 'collect', ...steps) : pipe(source, ...steps);

export const orEmpty = (nullable: Atom): Atom => group(`${nullable.bare} | default ''`, { nullable });

export const digitsOf = (integer: Atom): Atom =>
  integer.number === undefined ? group(`${integer.bare} | into string`, { integer }) : string(integer.text);

export const join = (items: Atom, separator?: Atom): Atom =>
  group(`${items.bare} | str join${separator ? ` ${separator}` : ''}`, { streams: true });

/** The value of `last`, once the statements have run. */
export const after = (statements: readonly string[], last: Atom): Atom =>
  statements.length === 0
    ? last
    : group(`${statements.join('; ')}; ${last.bare}`, { streams: last.traits.streams === true });

/** The value of `text`, or `otherwise` if it throws. A `try` whose value is not piped on swallows the next program's output. */
export const valueOr = (text: string, otherwise: Atom): Atom => group(`try { ${text} } | default ${otherwise}`);

/** Literal text, or an expression that gives a string or a number. */
export type Piece = string | Atom;

/** The string of all the pieces joined. A lone expression must be a string already. */
export function concat(pieces: readonly Piece[]): Atom {
  const merged: Piece[] = [];
  for (const given of pieces) {
    const constant = typeof given === 'string' ? given : given.traits.constant;
    const piece = constant === undefined ? given : `${constant}`;
    const last = merged.at(-1);
    if (typeof piece === 'string' && typeof last === 'string') merged[merged.length - 1] = last + piece;
    else if (piece !== '') merged.push(piece);
  }
  const toAtom = (piece: Piece): Atom => (typeof piece === 'string' ? string(piece) : piece);
  if (merged.length <= 1) return toAtom(merged[0] ?? '');
  if (!merged.every((piece) => typeof piece === 'string' || fitsInterpolation(piece.text)))
    return join(list(merged.map((piece) => toAtom(piece).text)));
  const inside = merged.map((piece) =>
    typeof piece === 'string'
      ? escapeString(piece).replaceAll('(', '\\(')
      : `(${(piece.traits.nullable ?? piece.traits.integer ?? piece).bare})`,
  );
  return atom(`$"${inside.join('')}"`, { interpolates: true });
}
