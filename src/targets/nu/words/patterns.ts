import { EXTENDED_GLOB, holding, spells } from '../../../analysis/risks.js';
import { isUnquotedExpansion } from '../../../analysis/word-shapes.js';
import { patternToRegex } from '../../../semantics/regex.js';
import { isStar, makeWord } from '../../../syntax/parts.js';
import type { ExtendedGlob, Span, Word, WordPart } from '../../../syntax/tree.js';
import { hasComputedSet } from '../../../translation/bash-state.js';
import { type Atom, concat, type Piece, pipe, pipeWhole } from '../atom.js';
import { compare } from '../control/conditions.js';
import { isOn } from '../control/options.js';
import { callOrBody, helper } from '../helpers/index.js';
import type { Scope } from '../printer.js';
import { piecesOf, textOf } from './words.js';

export const escapeStep = (scope: Scope): string => callOrBody('escape-regex', scope);

/** In nu a class such as `[:alpha:]` holds only ASCII. */
const WIDE_CLASSES: Readonly<Record<string, string>> = {
  alpha: '\\p{Alphabetic}',
  alnum: '\\p{Alphabetic}\\d',
  word: '\\p{Alphabetic}\\d_',
  upper: '\\p{Uppercase}',
  lower: '\\p{Lowercase}',
  print: '\\P{Cc}',
  graph: '[^\\p{Cc}\\s]',
  punct: '[^\\p{Alphabetic}\\d\\p{Cc}\\s]',
};

export const className = (name: string): string => WIDE_CLASSES[name] ?? `[:${name}:]`;

export const isWildcard = ({ kind }: WordPart): boolean => kind === 'wildcard' || kind === 'extended-glob';
export const hasWildcard = ({ parts }: Word): boolean => parts.some(isWildcard);

/** May a value bring wildcards, or the members of a set, into the pattern? */
const isComputed = (pattern: Word, { job }: Scope): boolean =>
  hasComputedSet(pattern) ||
  pattern.parts.some(
    (part) =>
      isUnquotedExpansion(part) &&
      (job.variables.valueOfPart(part).wildcards || spells(job.variables.valueOfPart(part), SPECIAL_IN_VALUE)),
  );

const SPECIAL_IN_VALUE = holding('\\(', /\\|[@+!]\(/);

/** `(?s)` lets `.` match a line break. `nocasematch` applies to matching and replacing, and not to trimming. */
export function flagsOf(pattern: Word, scope: Scope, mayIgnoreCase: boolean): string {
  const flags = `${hasWildcard(pattern) || isComputed(pattern, scope) ? 's' : ''}${mayIgnoreCase && isOn('nocasematch', scope) ? 'i' : ''}`;
  return flags && `(?${flags})`;
}

/** A pattern as pieces of a regular expression. */
export function regexOf(pattern: Word, scope: Scope, lazy = false): Piece[] {
  const { job } = scope;
  const textOfValue = (part: WordPart): Atom => concat(piecesOf([part], scope));
  if (!isComputed(pattern, scope)) return partsToRegex(pattern.parts, pattern, scope, textOfValue, lazy);
  const value = job.variables.valueOfWord(pattern);
  if (pattern.parts.some(({ kind }) => kind === 'extended-glob') || spells(value, EXTENDED_GLOB))
    job.warn(pattern, 'pattern', 'nu reads no extended glob in a pattern that comes from a value', 'Write it out.');
  if (value.outlines.some(hasBackwardRange))
    job.warn(pattern, 'pattern', 'a range such as `[z-a]` matches nothing in bash, and is an error in nu');
  const pieces = pattern.parts.flatMap((part): Piece[] => {
    if (part.kind === 'text') return [part.quoted ? part.value.replace(/[\\*?[\]!^-]/g, '\\$&') : part.value];
    if (isWildcard(part) || isUnquotedExpansion(part)) return piecesOf([part], scope);
    return [pipe(textOfValue(part), "str replace -ar '[\\\\*?\\[\\]!^-]' '\\$0'")];
  });
  return [pipe(concat(pieces), `${helper('pattern-to-regex', scope)}${lazy ? " '.*?'" : ''}`)];
}

const hasBackwardRange = (value: string): boolean =>
  value.includes('[') &&
  [...value.matchAll(/([^[\0])-(?=([^\]\0])[^[\]]{0,40}\])/g)].some(([, from = '', to = '']) => from > to);

/** The values among these parts stand for themselves. */
export function partsToRegex(
  parts: readonly WordPart[],
  at: Span,
  scope: Scope,
  textOfValue: (part: WordPart) => Atom,
  lazy = false,
): Piece[] {
  const convert = (some: readonly WordPart[], nested: boolean): Piece[] => {
    const index = some.findIndex(({ kind }) => kind === 'extended-glob');
    const glob = some[index];
    if (glob?.kind !== 'extended-glob')
      return patternToRegex(makeWord(some, at.start, at.end), { lazy, className }).map((piece) =>
        typeof piece === 'string' ? piece : pipe(textOfValue(piece), escapeStep(scope)),
      );
    const rest = some.slice(index + 1);
    const after = convert(rest, nested);
    const choices = glob.alternatives.flatMap((inner, n) => [n > 0 ? '|' : '', ...convert(inner, true)]);
    const before = convert(some.slice(0, index), nested);
    if (glob.operator !== '!') return [...before, '(?:', ...choices, `)${repeatOf(glob, lazy)}`, ...after];
    // A lookahead says where the excluded text ends only if what follows it has one length.
    if (nested || rest.some((part) => part.kind !== 'text'))
      scope.job.refuse(
        at,
        'pattern',
        'nu can match `!(…)` only before plain text that ends the pattern',
        'Negate the whole test.',
      );
    return [...before, '(?!(?:', ...choices, ')', ...after, '$).*', ...after];
  };
  return convert(parts, false);
}

const repeatOf = ({ operator }: ExtendedGlob, lazy: boolean): string =>
  operator === '@' ? '' : `${operator}${lazy ? '?' : ''}`;

/** For trimming and replacing, where it matters which of several matches is found. */
export function checkLongestMatch(pattern: Word, { job }: Scope): void {
  const choosesFirst = (part: WordPart): boolean =>
    part.kind === 'extended-glob' &&
    (part.operator !== '+' || part.alternatives.length > 1 || part.alternatives.flat().length > 1);
  if (pattern.parts.some(choosesFirst))
    job.warn(pattern, 'pattern', 'bash takes the longest or shortest match of an extended glob, and nu the first');
}

/** Does all of the subject match? */
export function matchTest(subject: Atom, pattern: Word, scope: Scope): Atom {
  if (flagsOf(pattern, scope, true) === '') return compare(subject, '==', textOf(pattern, scope));
  const { parts } = pattern;
  const isPlain = !isComputed(pattern, scope) && !parts.some(({ kind }) => kind === 'extended-glob');
  // A `*` at an end is the same as no anchor there.
  const openStart = isPlain && isStar(parts[0]);
  const openEnd = isPlain && isStar(parts.at(-1));
  const middle = makeWord(parts.slice(openStart ? 1 : 0, openEnd ? -1 : undefined), pattern.start, pattern.end);
  // A value would have to be escaped for a regular expression.
  if (middle.literal === undefined && flagsOf(middle, scope, true) === '')
    return pipeWhole(
      subject,
      `str ${openStart && openEnd ? 'contains' : openEnd ? 'starts-with' : 'ends-with'} ${textOf(middle, scope)}`,
    );
  const regex = [flagsOf(middle, scope, true), openStart ? '' : '^', ...regexOf(middle, scope), openEnd ? '' : '$'];
  return compare(subject, '=~', concat(regex));
}
