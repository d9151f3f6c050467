// Questions that a printer asks of a value before it leaves a guard or a warning out.
// `may…` takes the worst case of all that comes from outside. `spells…` looks only at what the script itself puts
// into the value, and is for the risks that the assumptions rule out in a value from outside.
import { ANY_CHARACTER, type Characters, charactersOf } from './characters.js';
import { HOLE, isCut, isExact, REST } from './outlines.js';
import type { Value } from './values.js';

/** A kind of text that needs care. */
export interface Risk {
  readonly pattern: RegExp;
  /** No such text can do without one of these. They decide where the text itself is not known. */
  readonly signs: Characters;
  /** One of them is its first character, blanks aside. */
  readonly atStart: boolean;
}

/** `holding('&')`. One letter stands for all letters, `0` for all digits, and `é` for all that is beyond ASCII. */
export const holding = (signs: string, pattern: RegExp = anyOf(signs, '')): Risk => ({
  pattern,
  signs: charactersOf(signs),
  atStart: false,
});

/** `starting('-', /^-[neE]+$/)` */
export const starting = (signs: string, pattern: RegExp = anyOf(signs, '^')): Risk => ({
  pattern,
  signs: charactersOf(signs),
  atStart: true,
});

const anyOf = (signs: string, anchor: string): RegExp => new RegExp(`${anchor}[${signs.replace(/[\\\]^-]/g, '\\$&')}]`);

export const BEYOND_ASCII: Risk = holding('é', /[^\0-\x7f]/);
export const EXTENDED_GLOB: Risk = holding('(', /[?*+@!]\(.*\)/);
/** A word that `echo` would read as its options. */
export const ECHO_OPTION: Risk = starting('-', /^-[neE]+$/);
export const NEGATIVE: Risk = starting('-', /^-[\d\0]/);

const opensWith = (outline: string, { signs, atStart }: Risk): boolean =>
  !atStart || /^[\0\s\ud800]/u.test(outline) || (charactersOf(outline.charAt(0)) & signs) !== 0;

/** Can the value be such a text? */
export const mayMatch = ({ outlines, characters }: Value, risk: Risk): boolean =>
  (characters & risk.signs) !== 0 &&
  outlines.some((outline) => (isExact(outline) ? risk.pattern.test(outline) : opensWith(outline, risk)));

/** Can the script's own text make it one? In the text that the pattern sees, each piece from outside is NUL. */
export const spells = ({ outlines, own }: Value, risk: Risk): boolean =>
  (own & risk.signs) !== 0 &&
  outlines.some((outline) => (isCut(outline) ? opensWith(outline, risk) : risk.pattern.test(outline)));

/** Anything but a decimal integer or nothing, blanks aside. */
const NO_DECIMAL: Risk = { pattern: /^(?!\s*(?:0|-?[1-9\0][\d\0]*|)\s*$)/, signs: ANY_CHARACTER, atStart: false };

/** Is it a decimal integer in arithmetic, given that each piece from outside is one? */
export const isDecimal = (value: Value): boolean => value.integer || !spells(value, NO_DECIMAL);

/** Can this outline stand for the text? */
export function fits(outline: string, text: string): boolean {
  const [first = '', ...pieces] = outline.replace(REST, HOLE).split(HOLE);
  const last = pieces.pop();
  if (last === undefined) return first === text;
  let position = first.length;
  for (const piece of pieces) {
    const found = text.indexOf(piece, position);
    if (found < 0) return false;
    position = found + piece.length;
  }
  return text.startsWith(first) && text.endsWith(last) && position + last.length <= text.length;
}

/** Can the value be just this text? */
export const mayBe = ({ outlines, characters }: Value, text: string): boolean =>
  (charactersOf(text) & ~characters) === 0 && outlines.some((outline) => fits(outline, text));
