import type { Piece } from './code.js';

/** PowerShell cuts `-a.b` in two, joins `-a:` to the next word, and may read a word that starts with a digit as a number. */
const BARE =
  /^(?:(?:[A-Za-z_/%]|\.[A-Za-z_./]|\+[A-Za-z%]|--[A-Za-z])[\w./:=+@%-]*|-[A-Za-z][\w=-]*|[-+]?\d{1,9}|[-.=])$/;
const CONTROL = /[\0-\x1f\x7f-\x9f\u2028\u2029]/;

const ESCAPES: ReadonlyMap<string, string> = new Map([
  ['\0', '`0'],
  ['\t', '`t'],
  ['\n', '`n'],
  ['\r', '`r'],
]);

/** Stands for a line break inside a string until the text is indented. No string or comment holds this character raw. */
export const KEPT_BREAK = '\u2028';

const byNumber = (character: string): string => `$([char]${character.charCodeAt(0)})`;

export const hasControl = (text: string): boolean => CONTROL.test(text);

/** Quotes a literal argument of a program. */
export function quotePwsh(word: string): string {
  // Even in quotes this word would end the parsing of arguments. An array's member does not.
  if (word === '--%') return "(,'--%')";
  return BARE.test(word) ? word : stringLiteral(word);
}

/** 5.1 drops an empty argument, and puts any other on the command line as it is. */
export const quoteWindowsPowerShell = (word: string): string => (word === '' ? `'""'` : quotePwsh(word));

/** A string. `nested` is for code that stands inside `"$(…)"`. */
export function stringLiteral(text: string, nested = false, keepsBreaks = false): string {
  const escapes = hasControl(keepsBreaks ? text.replace(/[\t\n]/g, '') : text) || (nested && upsetsNesting(text));
  if (escapes) return interpolated([text], nested, keepsBreaks);
  return `'${text.replace(/['‘’‚‛]/g, '$&$&').replaceAll('\n', KEPT_BREAK)}'`;
}

/** A string in double quotes. Neighbouring text is joined first, so that its parentheses are seen to pair. */
export function interpolated(pieces: readonly Piece[], nested = false, keepsBreaks = false): string {
  let [after, inside] = ['', ''];
  for (const piece of pieces.toReversed()) {
    if (typeof piece === 'string') after = piece + after;
    else {
      const name = /^(?:[\w:?]|[^\0-\x7f])/.test(after) ? `\${${piece.text.slice(1)}}` : piece.text;
      inside =
        (piece.rank === 'variable' ? name : `$(${piece})`) + escapeInTemplate(after, nested, keepsBreaks) + inside;
      after = '';
    }
  }
  return `"${escapeInTemplate(after, nested, keepsBreaks)}${inside}"`;
}

function escapeInTemplate(text: string, nested: boolean, keepsBreaks: boolean): string {
  const pattern =
    nested && !isBalanced(text) ? /[()$`"“”„\0-\x1f\x7f-\x9f\u2028\u2029]/g : /[$`"“”„\0-\x1f\x7f-\x9f\u2028\u2029]/g;
  return text.replace(pattern, (character) => {
    if (keepsBreaks && character === '\n') return KEPT_BREAK;
    const escapable = character === '$' || (!nested && !hasControl(character));
    return ESCAPES.get(character) ?? (escapable ? `\`${character}` : byNumber(character));
  });
}

/** To find the end of `"$(…)"`, PowerShell counts parentheses and undoes escaped double quotes, even in inner strings. */
export const upsetsNesting = (text: string): boolean => /[`"“”„]["“”„]/.test(text) || !isBalanced(text);

function isBalanced(text: string): boolean {
  let depth = 0;
  for (const character of text) {
    if (character === '(') depth++;
    else if (character === ')' && --depth < 0) return false;
  }
  return depth === 0;
}
