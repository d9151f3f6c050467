import { type Value, valueOfText } from '../../../analysis/values.js';
import type { Printer } from '../printer.js';
import { fitsDoubleQuotes } from '../quote.js';
import type { Steps } from '../steps.js';

export interface Literal {
  readonly kind: 'literal';
  readonly text: string;
}

/** A csh variable that is certainly set. */
export interface Reference {
  readonly kind: 'reference';
  readonly name: string;
  readonly value: Value;
  /** What edits it, such as `:t`. */
  readonly modifier?: string;
  /** How it gives any number of words: `:q` drops the empty ones, `:x` also splits at blanks, `:gx` does so for a list. */
  readonly fields?: '' | ':q' | ':x' | ':gx';
}

/** Text in csh's own syntax, such as a wildcard. */
export interface Syntax {
  readonly kind: 'syntax';
  readonly isTilde?: boolean;
  readonly text: string;
}

export type Piece = Literal | Reference | Syntax;

export const literal = (text: string): Literal => ({ kind: 'literal', text });
export const syntax = (text: string): Syntax => ({ kind: 'syntax', text });
export const reference = (name: string, value: Value): Reference => ({ kind: 'reference', name, value });

export const valueOfPiece = (piece: Literal | Reference): Value =>
  piece.kind === 'literal' ? valueOfText(piece.text) : piece.value;

/** Writes pieces as one word. */
export function spell(given: readonly Piece[], { place: { printer } }: Steps): string {
  const pieces = joinLiterals(given);
  const [only] = pieces;
  if (!only || (pieces.length === 1 && only.kind === 'literal'))
    return printer.quote(only?.kind === 'literal' ? only.text : '');
  const needsQuotes = pieces.some((piece) => piece.kind === 'reference' && !piece.value.integer);
  if (needsQuotes && pieces.every(fitsInDoubleQuotes))
    return `"${pieces.map((piece, index) => (piece.kind === 'reference' ? dollar(piece, '', pieces[index + 1]) : piece.text)).join('')}"`;

  const splits = pieces.some((piece) => piece.kind === 'reference' && piece.fields !== undefined);
  const neverEmpty = !splits && pieces.some((piece) => piece.kind !== 'reference' || piece.value.nonEmpty);
  return pieces
    .map((piece, index) => {
      if (piece.kind === 'syntax') return piece.text;
      if (piece.kind === 'literal') return quoteFragment(piece.text, pieces[index - 1], printer);
      const { value, fields } = piece;
      const next = pieces[index + 1];
      if (value.integer) return dollar(piece, '', next);
      if (fields !== undefined) return dollar(piece, fields, next);
      // `"$V"` is an error if the value has a line break, and `$V:q` alone gives no word if it is empty.
      return neverEmpty || value.nonEmpty || (next && !splits)
        ? dollar(piece, ':q', next)
        : `${dollar(piece, ':q', undefined)}""`;
    })
    .join('');
}

function quoteFragment(text: string, previous: Piece | undefined, printer: Printer): string {
  // Bare, these two mean something else once more of the word follows.
  if (text === '{}' || text === '=') return `'${text}'`;
  // A quoted slash does not end the name of a user.
  const afterTilde = previous?.kind === 'syntax' && previous.isTilde && text.length > 1;
  return afterTilde ? `/${quoteFragment(text.slice(1), undefined, printer)}` : printer.quote(text);
}

function fitsInDoubleQuotes(piece: Piece): boolean {
  if (piece.kind === 'reference') return piece.value.oneLine && piece.fields === undefined;
  return piece.kind === 'literal' && fitsDoubleQuotes(piece.text);
}

function dollar({ name, modifier = '' }: Reference, quoting: string, next: Piece | undefined): string {
  const suffix = modifier + quoting;
  const runsOn = next !== undefined && next.kind !== 'reference' && (suffix !== '' || !/^[ ./*-]/.test(next.text));
  return runsOn ? `\${${name}${suffix}}` : `$${name}${suffix}`;
}

function joinLiterals(pieces: readonly Piece[]): Piece[] {
  const joined: Piece[] = [];
  for (const piece of pieces) {
    const last = joined.at(-1);
    if (piece.kind === 'literal' && last?.kind === 'literal')
      joined[joined.length - 1] = literal(last.text + piece.text);
    else joined.push(piece);
  }
  return joined;
}
