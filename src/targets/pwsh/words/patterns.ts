import { isUnquotedExpansion } from '../../../analysis/word-shapes.js';
import { escapeRegex, setToRegex } from '../../../semantics/regex.js';
import { isStar, isUnquotedText, makeWord } from '../../../syntax/parts.js';
import type { ExtendedGlob, Replace, Span, Word, WordPart } from '../../../syntax/tree.js';
import { hasComputedSet } from '../../../translation/bash-state.js';
import { type Code, comparison, enclosed, type Piece, stringOperation, term } from '../code.js';
import type { Printer } from '../printer.js';
import { embedded, joined, pieceOf, stringValue, template } from './words.js';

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

export function classRegex(p: Printer, name: string, at: Span): string {
  return CLASSES.get(name) ?? p.job.refuse(at, 'pattern', `[:${name}:] is no class of characters`);
}

/** A pattern as pieces of a regular expression in which `.` matches a newline. */
function regexPieces(p: Printer, pattern: Word, lazy = false): Piece[] {
  if (hasComputedSet(pattern))
    p.job.warn(
      pattern,
      'pattern',
      'bash reads these brackets as a set of characters, and pwsh as text',
      'Write the set in place.',
    );
  const bytewise = p.place.command !== undefined && p.job.settings.countsBytes(p.place.command);
  return pattern.parts.flatMap((part, index): Piece | Piece[] => {
    if (part.kind === 'text') return escapeRegex(part.value);
    if (part.kind === 'extended-glob') return groupPieces(p, part, pattern);
    if (part.kind !== 'wildcard') return escapedValue(p, part, pattern);
    if (bytewise && part.value !== '*')
      p.job.warn(pattern, 'pattern', 'pwsh matches characters in every locale, and bash bytes in the C locale');
    if (part.set) return setToRegex(part.set, (name) => classRegex(p, name, pattern));
    if (part.value === '?') return p.native ? '.' : ONE_CHARACTER;
    return isStar(pattern.parts[index - 1]) ? '' : lazy ? '.*?' : '.*';
  });
}

function groupPieces(p: Printer, group: ExtendedGlob, at: Span): Piece[] {
  const choices = group.alternatives.flatMap((parts, index) => [
    index > 0 ? '|' : '',
    ...regexPieces(p, makeWord(parts, at.start, at.end)),
  ]);
  if (group.operator === '!') return negation(p, group, choices, '.*', at);
  return ['(?:', ...choices, group.operator === '@' ? ')' : `)${group.operator}`];
}

const negates = (parts: readonly WordPart[]): boolean =>
  parts.some((part) => part.kind === 'extended-glob' && (part.operator === '!' || negates(part.alternatives.flat())));

/** Takes `any` text, then looks back to see that no choice spans exactly that text. */
export function negation(p: Printer, group: ExtendedGlob, choices: Piece[], any: string, at: Span): Piece[] {
  if (negates(group.alternatives.flat())) refuseNegation(p, at);
  return [`(?=(?<rest>${any}))${any}(?<!(?=\\k<rest>\\z)(?:`, ...choices, '))'];
}

function refuseNegation(p: Printer, at: Span): never {
  return p.job.refuse(at, 'pattern', 'pwsh cannot match `!(…)` here', 'Write what the pattern should match.');
}

/** A regular expression takes the first choice that fits. To get the longest or the shortest, the length is chosen first. */
function byLength(p: Printer, pattern: Word, length: string): Piece[] | undefined {
  if (!pattern.parts.some(({ kind }) => kind === 'extended-glob')) return undefined;
  if (negates(pattern.parts)) refuseNegation(p, pattern);
  return [`(?=(?<rest>.*))${length}(?<=(?=\\k<rest>\\z)`, ...regexPieces(p, pattern), ')'];
}

function escapedValue(p: Printer, part: WordPart, at: Span): Piece {
  if (isUnquotedExpansion(part) && p.job.variables.valueOfPart(part).wildcards)
    p.job.warn(
      at,
      'pattern',
      'bash reads the wildcards in this value, and pwsh does not',
      'Write the pattern in place.',
    );
  return embedded(p, () => escaped(p, part, at));
}

export const escaped = (p: Printer, part: WordPart, { start, end }: Span): Code =>
  term(`[regex]::Escape(${enclosed(stringValue(p, makeWord([part], start, end)))})`);

/** Does the text match one of the patterns? */
export function matches(p: Printer, subject: string, patterns: readonly Word[]): Code {
  const simple = p.native ? nativeMatch(p, subject, patterns) : undefined;
  if (simple) return simple;
  const choices = patterns.flatMap((pattern, index) => [...(index > 0 ? ['|'] : []), ...regexPieces(p, pattern)]);
  const flags = patterns.some(({ parts }) => parts.some(({ kind }) => kind === 'wildcard' || kind === 'extended-glob'))
    ? '(?s)'
    : '';
  const [open, close] = patterns.length > 1 ? ['(?:', ')'] : ['', ''];
  return compareText(p, subject, 'match', template(p, [`${flags}^${open}`, ...choices, `${close}\\z`]));
}

export function compareText(
  p: Printer,
  subject: string,
  operator: 'eq' | 'in' | 'like' | 'match',
  other: string,
): Code {
  const prefix = p.isOn('nocasematch') ? '-' : '-c';
  return comparison(subject, prefix + operator, prefix + (operator === 'eq' ? 'ne' : `not${operator}`), other);
}

function nativeMatch(p: Printer, subject: string, patterns: readonly Word[]): Code | undefined {
  const [only, more] = patterns;
  if (patterns.every(({ literal }) => literal !== undefined))
    return compareText(p, subject, more ? 'in' : 'eq', patterns.map((word) => joined(p, word)).join(', '));
  const isLike = (part: WordPart): boolean =>
    part.kind === 'text' ? !/[*?[\]`]/.test(part.value) : part.kind === 'wildcard' && !part.set;
  return only?.parts.every(isLike) && !more ? compareText(p, subject, 'like', joined(p, only)) : undefined;
}

export function trim(p: Printer, value: string, side: 'start' | 'end', longest: boolean, pattern: Word): string {
  const spanned = side === 'start' ? byLength(p, pattern, longest ? '.*' : '.*?') : undefined;
  const pieces = spanned ?? regexPieces(p, pattern, side === 'start' && !longest);
  const varies = pattern.parts.some((part) => isStar(part) || part.kind === 'extended-glob');
  const flags = pattern.literal === undefined && !p.native ? '(?s)' : '';
  if (side === 'start') return `${value} -creplace ${template(p, [`${flags}^`, ...pieces])}`;
  if (longest || !varies) return `${value} -creplace ${template(p, [flags, ...pieces, '\\z'])}`;
  return `${value} -creplace ${template(p, ['(?s)^(.*)', ...pieces, '\\z'])}, '$1'`;
}

export function replace(p: Printer, value: string, { which, pattern, replacement }: Replace): string {
  const anchored = which === 'start' || which === 'end';
  if (pattern.literal === '' && !anchored) return value;
  const spanned = which === 'end' ? undefined : byLength(p, pattern, anchored ? '.*' : '.+');
  if (pattern.parts.some((part) => part.kind === 'extended-glob' && /[?*!]/.test(part.operator)))
    p.job.warn(pattern, 'pattern', 'where this pattern matches the empty string, pwsh replaces otherwise than bash');
  const pieces = [p.isOn('nocasematch') ? '(?i)' : '', ...(spanned ?? regexPieces(p, pattern))];
  const mayBeEmpty = pattern.parts.every((part) => part.kind !== 'text' && part.kind !== 'wildcard') && !spanned;
  const next = replacementOf(p, replacement);
  if (which === 'start' || (pattern.parts.length > 0 && pattern.parts.every(isStar)))
    return `${value} -creplace ${template(p, ['(?s)^', ...pieces])}, ${next}`;
  let search = template(p, [pattern.literal === undefined ? '(?s)' : '', ...pieces, which === 'end' ? '\\z' : '']);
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
    return embedded(p, () => stringOperation(`${template(p, [pieceOf(p, part)])} -replace ${special}, '$$$&'`));
  });
  return template(p, pieces);
}

/** The right side of `=~`: a POSIX regular expression, in which quoted text is literal. */
export function posixRegex(p: Printer, word: Word): string {
  const [first] = word.parts;
  if (isUnquotedText(first) && /^[{*+?]/.test(first.value))
    p.job.warn(word, 'pattern', 'bash rejects this regular expression with status 2, and pwsh does not');
  const pieces = word.parts.map((part) => {
    if (part.kind === 'text' && part.quoted) return escapeRegex(part.value);
    if (part.kind === 'text' || part.kind === 'wildcard') return convertPosix(p, part.value, word);
    if (!isUnquotedExpansion(part)) return escapedValue(p, part, word);
    p.job.warn(word, 'pattern', "pwsh reads this value as one of .NET's regular expressions, not as one of POSIX");
    return pieceOf(p, part);
  });
  return template(p, ['(?s)', ...pieces]);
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
