import {
  BACKSLASH,
  characterTable,
  DIGITS,
  hasNoUnicodeSymbol,
  LETTERS,
  SINGLE_QUOTE,
} from '../../syntax/characters.js';

const ALWAYS_BARE = characterTable(`${LETTERS}${DIGITS}_@+:,./=!-`);
/** Special only at the start of a word. `^` redirected stderr before fish 3.5, and only `%self` expands. */
const BARE_INSIDE = characterTable('#~^%');
const LINE_BREAKS = /([\n\r]+)/;

/** Stands for a line break inside quotes, which must not be indented. No line holds a NUL. */
export const QUOTED_BREAK = '\0';
export const withQuotedBreaks = (text: string): string => text.replaceAll('\n', QUOTED_BREAK);

/** Quotes an argument so that fish reads it back. */
export function quoteFish(word: string): string {
  let bare = word !== '';
  let ascii = true;
  for (let index = 0; index < word.length; index++) {
    const code = word.charCodeAt(index);
    if (code >= 128) ascii = false;
    else if (ALWAYS_BARE[code] === 1) continue;
    else if (code === SINGLE_QUOTE || code === BACKSLASH || code < 0x20) return inQuotes(word);
    else if (BARE_INSIDE[code] !== 1 || (index === 0 && (code !== 0x25 || word === '%self'))) bare = false;
  }
  if (bare && (ascii || hasNoUnicodeSymbol(word))) return word;
  return word === '{}' ? word : `'${word}'`;
}

/** Quotes text whether it needs it or not. A line break becomes an escape, so that one line stays one line. */
export function inQuotes(text: string): string {
  if (!text.includes('\n') && !text.includes('\r')) return quoteLine(text);
  return text
    .split(LINE_BREAKS)
    .map((piece, index) => (index % 2 === 1 ? escapeLineBreaks(piece) : piece && quoteLine(piece)))
    .join('');
}

const escapeLineBreaks = (breaks: string): string => breaks.replaceAll('\n', '\\n').replaceAll('\r', '\\r');

/** Inside quotes a backslash is text, unless it stands before another one or before what would end or expand there. */
function quoteLine(text: string): string {
  if (!text.includes("'")) return `'${text.includes('\\') ? text.replace(/\\(?=\\|$)/g, '\\\\') : text}'`;
  return /["$]/.test(text) ? `'${text.replace(/'|\\(?=['\\]|$)/g, '\\$&')}'` : `"${escapeInDoubleQuotes(text)}"`;
}

/** For text without a line break. */
export const escapeInDoubleQuotes = (text: string): string => text.replace(/["$]|\\(?=["$\\\0]|$)/g, '\\$&');

/** Quotes text with backslashes alone. */
export const withBackslashes = (text: string): string =>
  escapeLineBreaks(text.replaceAll(QUOTED_BREAK, '\n').replace(/[^\w\n\r./:,+@=\x80-\uffff-]/g, '\\$&'));
