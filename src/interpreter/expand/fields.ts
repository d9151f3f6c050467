import { escapePattern } from '../match/pattern.js';

/** What a word expands to, before it is split. */
export interface Piece {
  /**
   * `bare` is unquoted text of the word itself, and `value` the result of an unquoted expansion, which is split at IFS.
   * A `gap` stands between two words of a list, and is its `value` where nothing is split.
   */
  readonly kind: 'quoted' | 'bare' | 'value' | 'gap';
  readonly value: string;
  /** For a set with quotes in it, how it reads as a pattern. For a gap, the separator that it splits as. */
  readonly other?: string;
}

export const valuePiece = (value: string, quoted: boolean): Piece => ({ kind: quoted ? 'quoted' : 'value', value });

export function textOf(pieces: readonly Piece[]): string {
  let text = '';
  for (const { value } of pieces) text += value;
  return text;
}

export function patternOf(pieces: readonly Piece[]): string {
  let pattern = '';
  for (const { kind, value, other } of pieces)
    pattern += kind === 'quoted' ? escapePattern(value) : kind === 'bare' ? (other ?? value) : value;
  return pattern;
}

/** Blanks in IFS merge with the separators beside them. Any other separator ends a field, even an empty one. */
export const isBlank = (character: string): boolean => character === ' ' || (character >= '\t' && character <= '\r');

export function splitFields(pieces: readonly Piece[], separators: string): Piece[][] {
  const fields: Piece[][] = [];
  let field: Piece[] = [];
  let endedByBlank = false;
  const endField = (): void => {
    fields.push(field);
    field = [];
  };
  const separate = (separator: string): void => {
    const blank = isBlank(separator);
    const started = field.length > 0;
    if (started || (!blank && !endedByBlank)) endField();
    endedByBlank = blank && (started || endedByBlank);
  };
  for (const piece of pieces) {
    if (piece.kind === 'gap') separate(piece.other || ' ');
    else if (piece.kind !== 'value') field.push(piece);
    else {
      let from = 0;
      let index = 0;
      for (const character of piece.value) {
        if (separators.includes(character)) {
          if (index > from) field.push(valuePiece(piece.value.slice(from, index), false));
          separate(character);
          from = index + character.length;
        }
        index += character.length;
      }
      if (index > from) field.push(valuePiece(piece.value.slice(from), false));
    }
  }
  if (field.length > 0) endField();
  return fields;
}
