import { isUnquotedExpansion } from '../../analysis/word-shapes.js';
import { patternToRegex } from '../../semantics/regex.js';
import type { Word } from '../../syntax/tree.js';
import { type Atom, concat, type Piece, pipe } from './code.js';
import type { Scope } from './scope.js';
import { piecesOf, textOf } from './words.js';

export const ESCAPE_REGEX = "str replace -ar '[\\\\^$.*+?()\\[\\]{}|]' '\\$0'";

/** A pattern as pieces of a regular expression. Values in it stand for themselves. */
export function regexOf(pattern: Word, scope: Scope, lazy = false): Piece[] {
  checkValues(pattern, scope);
  return patternToRegex(pattern, { lazy }).map((piece) =>
    typeof piece === 'string' ? piece : { atom: pipe(concat(piecesOf([piece], scope)), ESCAPE_REGEX) },
  );
}

function checkValues(pattern: Word, { job }: Scope): void {
  const computedSet =
    pattern.literal === undefined &&
    pattern.parts.some((part) => part.kind === 'text' && !part.quoted && part.value.includes('['));
  if (
    computedSet ||
    pattern.parts.some((part) => isUnquotedExpansion(part) && job.variables.valueOfPart(part).wildcards)
  )
    job.warn(
      pattern,
      'pattern',
      'bash reads the value in here as a pattern, and nu as text',
      'Write the pattern where it is used.',
    );
}

export const hasWildcard = ({ parts }: Word): boolean => parts.some(({ kind }) => kind === 'wildcard');

/** Does all of the subject match? */
export function matchTest(subject: Atom, pattern: Word, scope: Scope): string {
  if (hasWildcard(pattern)) return `(${subject} =~ ${concat(['(?s)^', ...regexOf(pattern, scope), '$'])})`;
  checkValues(pattern, scope);
  return `(${subject} == ${textOf(pattern, scope)})`;
}
