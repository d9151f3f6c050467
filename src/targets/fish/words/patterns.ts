import { charactersOf } from '../../../analysis/characters.js';
import { BEYOND_ASCII, mayMatch } from '../../../analysis/risks.js';
import { runsCommands, somePart } from '../../../analysis/search.js';
import type { Value } from '../../../analysis/values.js';
import { UNKNOWN } from '../../../analysis/values.js';
import { isUnquotedExpansion } from '../../../analysis/word-shapes.js';
import { patternToRegex } from '../../../semantics/regex.js';
import { markPattern } from '../../../syntax/extended-globs.js';
import { isUnquotedText, makeWord, pushPart, text } from '../../../syntax/parts.js';
import type { ExtendedGlob, Span, Word, WordPart } from '../../../syntax/tree.js';
import { markWildcards } from '../../../syntax/wildcards.js';
import { hasComputedSet } from '../../../translation/bash-state.js';
import type { Printer } from '../printer.js';
import { inQuotes, quoteFish } from '../quote.js';
import { joinPieces, type Piece } from './tokens.js';
import { piecesOf, printValue } from './words.js';

export const isWildcard = ({ kind }: { readonly kind: string }): boolean =>
  kind === 'wildcard' || kind === 'extended-glob';
export const hasWildcard = ({ parts }: Word): boolean => parts.some(isWildcard);

/** `pat='*.py'; [[ $f == $pat ]]`: a variable that can hold only one text is written out, so that its wildcards count. */
export function withKnownPatterns(p: Printer, pattern: Word): Word {
  const { job } = p;
  if (pattern.literal !== undefined) return pattern;
  const isSet = hasComputedSet(pattern);
  const parts: WordPart[] = [];
  let changed = false;
  for (const part of pattern.parts) {
    const [only, other] = isUnquotedExpansion(part) ? (job.variables.textsOf(part) ?? []) : [];
    const isPattern =
      only !== undefined && other === undefined && !only.includes('\\') && (isSet || /[*?[(]/.test(only));
    changed ||= isPattern;
    pushPart(parts, isPattern ? text(only, false) : part);
  }
  if (!changed) return pattern;
  const isExtended = job.variables.options.extglob === true || p.expanding.command?.kind === 'test';
  return makeWord(isExtended ? markPattern(parts) : markWildcards(parts), pattern.start, pattern.end);
}

/** Warns where bash reads wildcards out of a value in the pattern. */
export function checkPattern({ job }: Printer, pattern: Word): void {
  const computed = pattern.parts.filter(isUnquotedExpansion);
  if (hasComputedSet(pattern) || computed.some((part) => job.variables.valueOfPart(part).wildcards))
    job.warn(
      pattern,
      'pattern',
      'bash reads wildcards in this value, and fish takes it as text',
      'Write the pattern where it is used.',
    );
}

export function checkLocale({ job, expanding: { site } }: Printer, at: Span, value: Value = UNKNOWN): void {
  if (site && job.settings.mayCountBytes(site) && mayMatch(value, BEYOND_ASCII))
    job.warn(at, 'pattern', 'the line changes the locale, in which bash may count bytes where fish counts characters');
}

export const regexFlags = (hasDot: boolean, ignoresCase: boolean): string =>
  hasDot || ignoresCase ? `(?${hasDot ? 's' : ''}${ignoresCase ? 'i' : ''})` : '';

/** The parts of a pattern whose values are computed already. */
type Values = ReadonlyMap<WordPart, Piece>;

/** The pattern as an unanchored regular expression, which needs `(?s)` before it. */
export function regexPieces(p: Printer, pattern: Word, lazy: boolean, values?: Values): Piece[] {
  return patternToRegex(pattern, { lazy, className }).flatMap((piece): Piece[] => {
    if (typeof piece === 'string') return [piece];
    return piece.kind === 'extended-glob' ? groupPieces(p, pattern, piece, lazy, values) : [escaped(p, piece, values)];
  });
}

function groupPieces(p: Printer, pattern: Word, group: ExtendedGlob, lazy: boolean, values?: Values): Piece[] {
  const { job } = p;
  const regexOf = (parts: readonly WordPart[]): Piece[] =>
    regexPieces(p, makeWord(parts, pattern.start, pattern.end), lazy, values);
  for (const parts of group.alternatives) {
    const word = makeWord(parts, pattern.start, pattern.end);
    checkPattern(p, word);
    if (somePart(word, (part) => runsCommands(part) || (part.kind === 'extended-glob' && part.operator === '!')))
      job.refuse(
        pattern,
        'pattern',
        'fish cannot match a group that has `!(…)` or a substitution inside it',
        'Test the parts one by one.',
      );
  }
  const inner = ['(?:', ...group.alternatives.flatMap((parts) => ['|', ...regexOf(parts)]).slice(1), ')'];
  if (group.operator !== '!') return [...inner, group.operator === '@' ? '' : `${group.operator}${lazy ? '?' : ''}`];
  // Only if the rest has a fixed length is there one way to cut the text, which a look ahead can then rule out.
  const rest = pattern.parts.slice(pattern.parts.indexOf(group) + 1);
  if (rest.some((part) => part.kind === 'extended-glob' || (part.kind === 'wildcard' && part.value === '*')))
    job.warn(pattern, 'pattern', 'with a wildcard after `!(…)`, fish can reject a text that bash matches');
  return ['(?!', ...inner, ...regexOf(rest.filter(({ kind }) => kind !== 'extended-glob')), '\\z).*'];
}

/** PCRE's classes are ASCII alone, where bash follows the locale. */
const UNICODE_CLASSES: ReadonlyMap<string, string> = new Map([
  ['alpha', '\\p{L}'],
  ['alnum', '\\p{L}0-9'],
  ['lower', '\\p{Ll}'],
  ['upper', '\\p{Lu}'],
]);

const className = (name: string): string => UNICODE_CLASSES.get(name) ?? `[:${name}:]`;

/** A value as a regular expression that matches only itself. */
export function escaped(p: Printer, part: WordPart, values?: Values): Piece {
  const known = values?.get(part);
  const token = known ? joinPieces(p, [known]) : printValue(p, [part]);
  return { bare: p.helper(`string escape --style=regex -- ${token} | string join '\\n'`) };
}

/** The pattern in fish's own notation, if `*` is all that it needs. */
export function asWildcard({ parts }: Word): string | undefined {
  let text = '';
  for (const part of parts) {
    if (part.kind === 'wildcard' ? part.value !== '*' : part.kind !== 'text' || /[*?\\]/.test(part.value))
      return undefined;
    if ('value' in part) text += part.value;
  }
  return text.includes('*') ? inQuotes(text.replace(/\*+/g, '*')) : quoteFish(text);
}

const LETTERS_AND_DIGITS = charactersOf('a0');

/** `*[!$allowed]*`, where the value has only letters and digits, which mean the same in a regular expression's set. */
function computedSetPieces(p: Printer, pattern: Word): Piece[] | undefined {
  const { parts, start, end } = pattern;
  const index = parts.findIndex(isUnquotedExpansion);
  const [open, members, close] = parts.slice(Math.max(index - 1, 0));
  if (!open || !members || !close || !isUnquotedText(open) || !isUnquotedText(close) || index < 1) return undefined;
  const [, head, negation] = /^([^[]*)\[([!^]?)$/.exec(open.value) ?? [];
  const { nonEmpty, characters } = p.job.variables.valueOfPart(members);
  const rest = parts.slice(index + 2);
  if (head === undefined || !/^\][^[]*$/.test(close.value) || rest.some(isUnquotedExpansion)) return undefined;
  if (!nonEmpty || (characters & ~LETTERS_AND_DIGITS) !== 0) return undefined;
  const regexOf = (...some: WordPart[]): Piece[] => regexPieces(p, makeWord(some, start, end), false);
  return [
    ...regexOf(...parts.slice(0, index - 1), text(head, false)),
    negation ? '[^' : '[',
    ...piecesOf(p, [members]),
    ']',
    ...regexOf(text(close.value.slice(1), false), ...rest),
  ];
}

/** The command that tests a value against a pattern. */
export function printMatch(p: Printer, subject: string, written: Word): string {
  const pattern = withKnownPatterns(p, written);
  const ignoresCase = p.isOn('nocasematch');
  const withSet = computedSetPieces(p, pattern);
  if (withSet)
    return `string match -rq -- ${joinPieces(p, [regexFlags(true, ignoresCase), '^', ...withSet, '\\z'])} ${subject}`;
  checkPattern(p, pattern);
  if (!hasWildcard(pattern) && !ignoresCase) return `test ${subject} = ${printValue(p, pattern.parts)}`;
  const wildcard = asWildcard(pattern);
  if (wildcard !== undefined) return `string match -q${ignoresCase ? 'i' : ''} -- ${wildcard} ${subject}`;
  checkLocale(p, pattern);
  const regex = [regexFlags(true, ignoresCase), '^', ...regexPieces(p, pattern, false), '\\z'];
  return `string match -rq -- ${joinPieces(p, regex)} ${subject}`;
}
