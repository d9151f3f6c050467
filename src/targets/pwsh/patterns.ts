import { isUnquotedExpansion } from '../../analysis/word-shapes.js';
import { escapeRegex, setToRegex } from '../../semantics/regex.js';
import { makeWord } from '../../syntax/parts.js';
import type { Replace, Span, Wildcard, Word, WordPart } from '../../syntax/tree.js';
import type { Printer } from './printer.js';
import { operand } from './quote.js';
import { embedded, joined, type Piece, pieceOf, template } from './words.js';

/** .NET has no POSIX classes. */
const CLASSES: ReadonlyMap<string, string> = new Map([
  ['alnum', String.raw`\p{L}\p{Nd}`],
  ['alpha', String.raw`\p{L}`],
  ['blank', String.raw` \t`],
  ['cntrl', String.raw`\p{Cc}`],
  ['digit', '0-9'],
  ['graph', String.raw`!-~\u00A1-\uFFFF`],
  ['lower', String.raw`\p{Ll}`],
  ['print', String.raw` -~\u00A0-\uFFFF`],
  ['punct', String.raw`\p{P}\p{S}`],
  ['space', String.raw`\s`],
  ['upper', String.raw`\p{Lu}`],
  ['word', String.raw`\w`],
  ['xdigit', '0-9A-Fa-f'],
]);

/** .NET counts UTF-16 units, and a character may be two. */
const ONE_CHARACTER = String.raw`(?:[\uD800-\uDBFF].|\P{Cs})`;

/** Text for `Expand-Glob`. */
export const escapeGlob = (text: string): string => text.replace(/[\\^$*+?()[{|]/g, '\\$&');

export function globOfWildcard(p: Printer, { value, set }: Wildcard, at: Span): string {
  if (!set) return value;
  if (!set.members.every((member) => member.kind === 'range' && member.from <= member.to) || value.includes('/'))
    p.job.refuse(
      at,
      'glob',
      'this set of characters cannot be matched against files in pwsh',
      'List them, as in [0-9].',
    );
  const opening = value.slice(0, set.negated ? 2 : 1);
  return opening + escapeGlob(value.slice(opening.length));
}

function classRegex(p: Printer, name: string, at: Span): string {
  return CLASSES.get(name) ?? p.job.refuse(at, 'pattern', `[:${name}:] is no class of characters`);
}

/** A pattern as pieces of a regular expression in which `.` matches a newline. */
function regexPieces(p: Printer, pattern: Word, lazy = false): Piece[] {
  return pattern.parts.map((part, index) => {
    if (part.kind === 'text') return escapeRegex(part.value);
    if (part.kind !== 'wildcard') return escapedValue(p, part, pattern);
    if (part.set) return setToRegex(part.set, (name) => classRegex(p, name, pattern));
    if (part.value === '?') return ONE_CHARACTER;
    return isStar(pattern.parts[index - 1]) ? '' : lazy ? '.*?' : '.*';
  });
}

const isStar = (part: WordPart | undefined): boolean => part?.kind === 'wildcard' && part.value === '*';

function escapedValue(p: Printer, part: WordPart, at: Span): Piece {
  if (isUnquotedExpansion(part) && p.job.variables.valueOfPart(part).wildcards)
    p.job.warn(
      at,
      'pattern',
      'bash reads the wildcards in this value, and pwsh does not',
      'Write the pattern in place.',
    );
  return embedded(p, () => `[regex]::Escape(${joined(p, makeWord([part], at.start, at.end))})`);
}

/** A condition: does the text match one of the patterns? */
export function matches(p: Printer, subject: string, patterns: readonly Word[]): string {
  const choices = patterns.flatMap((pattern, index) => [...(index > 0 ? ['|'] : []), ...regexPieces(p, pattern)]);
  const flags = patterns.some(({ parts }) => parts.some((part) => part.kind === 'wildcard')) ? '(?s)' : '';
  const [open, close] = patterns.length > 1 ? ['(?:', ')'] : ['', ''];
  return `${subject} -cmatch ${regex(p, [`${flags}^${open}`, ...choices, `${close}\\z`])}`;
}

/** Joins neighbouring text first, so that its parentheses are seen to pair. */
function regex(p: Printer, pieces: readonly Piece[]): string {
  const merged: Piece[] = [];
  for (const piece of pieces) {
    const last = merged.at(-1);
    if (typeof piece === 'string' && typeof last === 'string') merged[merged.length - 1] = last + piece;
    else merged.push(piece);
  }
  return template(p, merged);
}

export function trim(p: Printer, value: string, side: 'start' | 'end', longest: boolean, pattern: Word): string {
  const pieces = regexPieces(p, pattern, side === 'start' && !longest);
  if (side === 'start') return `${value} -creplace ${regex(p, ['(?s)^', ...pieces])}`;
  if (longest || !pattern.parts.some(isStar)) return `${value} -creplace ${regex(p, ['(?s)', ...pieces, '\\z'])}`;
  return `${value} -creplace ${regex(p, ['(?s)^(.*)', ...pieces, '\\z'])}, '$1'`;
}

export function replace(p: Printer, value: string, { which, pattern, replacement }: Replace): string {
  const anchored = which === 'start' || which === 'end';
  if (pattern.literal === '' && !anchored) return value;
  const pieces = regexPieces(p, pattern);
  const mayBeEmpty = pattern.parts.every((part) => part.kind !== 'text' && part.kind !== 'wildcard');
  const next = replacementOf(p, replacement);
  if (which === 'start' || (pattern.parts.length > 0 && pattern.parts.every(isStar)))
    return `${value} -creplace ${regex(p, ['(?s)^', ...pieces])}, ${next}`;
  let search = regex(p, ['(?s)', ...pieces, which === 'end' ? '\\z' : '']);
  // An empty pattern replaces nothing in bash.
  if (mayBeEmpty && !anchored) search = `(${search} -replace '^.{4}\\z', '(?!)')`;
  return which === 'all'
    ? `${value} -creplace ${search}, ${next}`
    : `[regex]::new(${search}).Replace(${value}, ${next}, 1)`;
}

/** An unquoted `&` stands for the match, as `$&` does in .NET. */
function replacementOf(p: Printer, { parts }: Word): string {
  const pieces = parts.map((part) => {
    if (part.kind === 'text' || part.kind === 'wildcard')
      return part.value.replace(part.kind === 'text' && !part.quoted ? /[$&]/g : /\$/g, '$$$&');
    const special = isUnquotedExpansion(part) ? "'[$&]'" : "'\\$'";
    return embedded(p, () => `${operand(template(p, [pieceOf(p, part)]))} -replace ${special}, '$$$&'`);
  });
  return template(p, pieces);
}

/** The right side of `=~`: a POSIX regular expression, in which quoted text is literal. */
export function posixRegex(p: Printer, word: Word): string {
  const pieces = word.parts.map((part) => {
    if (part.kind === 'text' && part.quoted) return escapeRegex(part.value);
    if (part.kind === 'text' || part.kind === 'wildcard') return convertPosix(p, part.value, word);
    if (!isUnquotedExpansion(part)) return escapedValue(p, part, word);
    p.job.warn(word, 'pattern', "pwsh reads this value as one of .NET's regular expressions, not as one of POSIX");
    return pieceOf(p, part);
  });
  return regex(p, ['(?s)', ...pieces]);
}

function convertPosix(p: Printer, source: string, at: Span): string {
  return source.replace(/\[\^?\]?(?:\[:\w+:\]|[^\]])*\]?|\\.|\$/gs, (token) => {
    if (token === '$') return '\\z';
    if (token.startsWith('\\')) return /[<>]/.test(token) ? '\\b' : token;
    const inside = token.slice(1).replace(/\[:(\w+):\]|[\\[]/g, (special, name?: string) => {
      return name === undefined ? `\\${special}` : classRegex(p, name, at);
    });
    return `[${inside}`;
  });
}
