import { escapeString, stringLiteral } from './quote.js';

/** Statements in nu. A status other than 0 is a thrown error, as it is for nu's own programs. */
export interface Code {
  readonly text: string;
  /** It can throw. */
  readonly fails: boolean;
  /** An operand that does the same, and is true where `text` would not throw. */
  readonly test?: string | undefined;
}

/** An expression that can stand as one argument: a string, a variable, a list, or anything in parentheses. */
export type Atom = string;

/** Literal text, or an expression that gives a string or a number. `nullable` gives null in place of the empty string. */
export type Piece = string | { readonly atom: Atom; readonly nullable?: Atom | undefined };

export const NOTHING: Code = { text: '', fails: false, test: 'true' };

/** Ends a block whose value is written out. Null would be an error there. */
export const NO_OUTPUT: Atom = "''";

export const safe = (text: string): Code => ({ text, fails: false });
export const fallible = (text: string): Code => ({ text, fails: true });
export const not = (test: string): string => (test.startsWith('not ') ? test.slice(4) : `not ${test}`);
export const inBraces = (text: string): string => (text === '' ? '{ }' : `{ ${text} }`);
export const joinStatements = (texts: readonly string[], separator = '; '): string =>
  texts.filter((text) => text !== '').join(separator);

/** The value of `text`, or `otherwise` if it throws. A `try` whose value is not piped on swallows the next program's output. */
export const valueOr = (text: string, otherwise: Atom): Atom => `(try { ${text} } | default ${otherwise})`;

export function toTest({ text, fails, test }: Code): string {
  if (test !== undefined) return test;
  const passing = joinStatements([text, 'true']);
  return fails ? valueOr(passing, 'false') : `(${passing})`;
}

export const swallow = (code: Code): Code => (code.fails ? safe(`try { ${code.text} }`) : code);

/** One after the other, as far as the first failure. */
export function sequence(codes: readonly Code[], separator = '; '): Code {
  const active = codes.filter(({ text }) => text !== '');
  if (active.length <= 1) return active[0] ?? NOTHING;
  const tests = active.every(({ test }) => test !== undefined);
  return {
    text: active.map(({ text }) => text).join(separator),
    fails: active.some(({ fails }) => fails),
    test: tests ? `(${active.map(({ test }) => test).join(' and ')})` : undefined,
  };
}

export const unwrap = (atom: Atom): string => (atom.startsWith('(') && atom.endsWith(')') ? atom.slice(1, -1) : atom);

/** `str join` gives a stream, of which `split row` would drop a last line end, and which `default -e` never finds empty. */
const NEEDS_WHOLE_STRING = /^(?:split row|default -e [^[])/;

export function pipe(atom: Atom, ...steps: string[]): Atom {
  const [first] = steps;
  if (first === undefined) return atom;
  const collects = NEEDS_WHOLE_STRING.test(first) && atom.includes('str join');
  return `(${unwrap(atom)} | ${collects ? 'collect | ' : ''}${steps.join(' | ')})`;
}

/** The string of all the pieces joined. A lone expression must be a string already. */
export function concat(pieces: readonly Piece[]): Atom {
  const merged: Piece[] = [];
  for (const piece of pieces) {
    const last = merged.at(-1);
    if (piece === '' || (typeof piece !== 'string' && piece.atom === "''")) continue;
    if (typeof piece === 'string' && typeof last === 'string') merged[merged.length - 1] = last + piece;
    else merged.push(piece);
  }
  const toAtom = (piece: Piece): Atom => (typeof piece === 'string' ? stringLiteral(piece) : piece.atom);
  if (merged.length <= 1) return toAtom(merged[0] ?? '');
  if (!merged.every((piece) => typeof piece === 'string' || fitsInterpolation(piece.atom)))
    return `([${merged.map(toAtom).join(' ')}] | str join)`;
  const inside = merged.map((piece) =>
    typeof piece === 'string'
      ? escapeString(piece).replaceAll('(', '\\(')
      : `(${unwrap(piece.nullable ?? piece.atom)})`,
  );
  return `$"${inside.join('')}"`;
}

/** nu finds the end of `$"…"`, and of each `(…)` in it, without minding the strings inside. */
function fitsInterpolation(atom: Atom): boolean {
  if (atom.length > 200 || /["#]/.test(atom)) return false;
  return atom.split("'").every((piece, index) => index % 2 === 0 || !/[()]/.test(piece));
}
