import { shapeOf } from '../../analysis/word-shapes.js';
import type { Word, WordPart } from '../../syntax/tree.js';
import type { Printer } from './printer.js';
import { hasControl, operand, upsetsNesting } from './quote.js';
import { fields, joined, pieceOf } from './words.js';

/** The word as arguments of a program. */
export function argument(p: Printer, word: Word): string {
  const { literal } = word;
  if (literal !== undefined)
    return p.place.nested && (upsetsNesting(literal) || hasControl(literal)) ? p.string(literal) : p.job.quote(literal);
  if (shapeOf(word, p.job) === 'one') return joined(p, word);
  if (p.job.idiomatic && !p.windows && isNativeGlob(word)) return word.parts.map((part) => pieceOf(p, part)).join('');
  guardArray(p, word);
  return operand(fields(p, word));
}

const isNativeGlob = ({ parts }: Word): boolean =>
  parts.every((part) =>
    part.kind === 'text' ? /^[\w./][\w./-]*$/.test(part.value) : part.kind === 'wildcard' && !part.set,
  );

function mayGiveTilde(p: Printer, word: Word): boolean {
  if (p.job.idiomatic) return false;
  if (shapeOf(word, p.job) !== 'glob') return true;
  const fixed = word.parts.find(({ kind }) => kind === 'text' || kind === 'tilde');
  if (fixed?.kind !== 'text') return fixed === undefined;
  return fixed.value.startsWith('~') || (fixed.value.startsWith('/') && fixed !== word.parts[0]);
}

/** A capital beside a wildcard, as in `*.JPG` or `[A-Z]*`, is there to leave other files out. */
function caresForCase({ parts }: Word): boolean {
  if (!parts.some(({ kind }) => kind === 'wildcard')) return false;
  const outline = parts.map((part) =>
    part.kind === 'wildcard' ? `\0${part.value}` : part.kind === 'text' ? part.value : '',
  );
  return outline
    .join('')
    .split('/')
    .some((name) => name.includes('\0') && /[A-Z]/.test(name));
}

/** PowerShell expands each member of an array again. Its `~` can be made harmless, but on Unix not its wildcards. */
export function guardArray(p: Printer, word: Word): void {
  p.mayPassTilde ||= mayGiveTilde(p, word);
  if (p.windows) return;
  const hasQuotedWildcard = (part: WordPart): boolean =>
    part.kind === 'text'
      ? part.quoted && /[*?[]/.test(part.value)
      : part.kind === 'parameter' && part.quoted && p.job.variables.valueOfPart(part).wildcards;
  if (word.parts.some(hasQuotedWildcard)) {
    const message = 'pwsh matches the quoted wildcard in this word against files, and bash does not';
    p.job.warn(word, 'glob', message, 'Pass it as one word, all in double quotes.');
  } else if (caresForCase(word) && !p.job.idiomatic) {
    const message = 'if no file matches, pwsh tries this pattern again and ignores case';
    p.job.warn(word, 'glob', message, 'Pass each match from a `for` loop, in double quotes.');
  } else if (word.parts.some((part) => part.kind === 'wildcard' || (part.kind === 'parameter' && part.name === '@'))) {
    const message =
      'pwsh reads what this word gives as patterns again, ignoring case; they are taken to match no other file';
    p.job.note(word, 'assumed', message, 'A `for` loop that passes each word in double quotes is safe from that.');
  }
}
