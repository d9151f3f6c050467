import type { Word, WordPart } from '../syntax/tree.js';
import type { Facts } from './facts.js';

/**
 * How many arguments bash makes of a word.
 * - `one`: exactly one, its parts joined.
 * - `glob`: a pattern whose expansions do not split: the files that match, or else the joined text.
 * - `split`: the same as joining all its parts and splitting that at blanks, which may give none.
 * - `list`: `"$@"` alone.
 * - `mixed`: it splits, and also has a wildcard, `"$@"`, or quoted text that may be empty or hold a blank.
 */
export type WordShape = 'one' | 'glob' | 'split' | 'list' | 'mixed';

export function shapeOf(word: Word, facts: Facts): WordShape {
  if (word.literal !== undefined) return 'one';
  const { parts } = word;
  if (parts.some(isArgumentList)) return parts.length === 1 ? 'list' : 'mixed';
  const globs = parts.some((part) => part.kind === 'wildcard' || part.kind === 'extended-glob');
  if (parts.some(hasInnerStructure)) return 'mixed';
  const unquoted = parts.filter(isUnquotedExpansion);
  if (unquoted.length === 0) return globs ? 'glob' : 'one';
  const { valueOfPart } = facts.variables;
  const mayVanish = unquoted.length === parts.length && !unquoted.some((part) => valueOfPart(part).nonEmpty);
  if (!mayVanish && !unquoted.some((part) => splits(part, facts))) return globs ? 'glob' : 'one';
  const survivesSplitting = (part: WordPart): boolean =>
    isUnquotedExpansion(part) ||
    (part.kind === 'text' ? /^[^ \t\n]+$/.test(part.value) : valueOfPart(part).oneWord && valueOfPart(part).nonEmpty);
  return parts.every(survivesSplitting) ? 'split' : 'mixed';
}

/** Can this part's value be cut at blanks? */
export function splits(part: WordPart, facts: Facts): boolean {
  return isUnquotedExpansion(part) && !facts.variables.valueOfPart(part).oneWord;
}

export function isUnquotedExpansion(part: WordPart): boolean {
  return part.kind !== 'text' && part.kind !== 'arithmetic' && 'quoted' in part && !part.quoted;
}

/** `"$@"` or `"${a[@]}"`, also with an operator that works on each argument. */
export function isArgumentList(part: WordPart): boolean {
  if (part.kind === 'transform') return isArgumentList(part.subject);
  const all = part.kind === 'parameter' ? part.name === '@' : 'sign' in part && part.sign === '@';
  return all && 'quoted' in part && part.quoted && !('operation' in part && part.operation?.kind === 'length');
}

/** In `${V:-"a b"}`, `${V:-*.c}` and `"${V:+$@}"` the inner word decides how the result splits. */
export function hasInnerStructure(part: WordPart): boolean {
  if (!('operation' in part)) return false;
  const { operation, quoted } = part;
  if (operation?.kind !== 'default' && operation?.kind !== 'alternative') return false;
  return operation.word.parts.some((inner) => {
    if (isArgumentList(inner) || hasInnerStructure(inner)) return true;
    if (quoted || isUnquotedExpansion(inner) || inner.kind === 'arithmetic') return false;
    return inner.kind !== 'text' || (inner.quoted && !/^[^ \t\n*?[]+$/.test(inner.value));
  });
}

/** An unquoted substitution inside a longer word, as in `-j$(nproc)`. */
export const hasGluedSubstitution = ({ parts, assignment }: Word): boolean =>
  parts.length > 1 && !assignment && parts.some((part) => part.kind === 'substitution' && !part.quoted);
