import { isUnquotedExpansion } from '../../analysis/word-shapes.js';
import { patternToRegex } from '../../semantics/regex.js';
import type { Word, WordPart } from '../../syntax/tree.js';
import { hasComputedSet } from '../../translation/bash-state.js';
import type { Printer } from './printer.js';
import { inQuotes, quoteFish } from './quote.js';
import { joinPieces, type Piece } from './tokens.js';
import { printValue } from './values.js';

export const hasWildcard = ({ parts }: Word): boolean => parts.some((part) => part.kind === 'wildcard');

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

/** The pattern as an unanchored regular expression, which needs `(?s)` before it. */
export function regexPieces(p: Printer, pattern: Word, lazy: boolean): Piece[] {
  return patternToRegex(pattern, { lazy, className }).map((piece) =>
    typeof piece === 'string' ? piece : escaped(p, piece),
  );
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
export function escaped(p: Printer, part: WordPart): Piece {
  return { bare: p.helper(`string escape --style=regex -- ${printValue(p, [part])} | string join '\\n'`) };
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

/** The command that tests a value against a pattern. */
export function printMatch(p: Printer, subject: string, pattern: Word): string {
  checkPattern(p, pattern);
  if (!hasWildcard(pattern)) return `test ${subject} = ${printValue(p, pattern.parts)}`;
  const wildcard = asWildcard(pattern);
  if (wildcard !== undefined) return `string match -q -- ${wildcard} ${subject}`;
  return `string match -rq -- ${joinPieces(['(?s)^', ...regexPieces(p, pattern, false), '\\z'])} ${subject}`;
}
