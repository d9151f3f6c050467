import { isUnquotedText, pushPart, text } from './parts.js';
import type { ExtendedGlob, WordPart } from './tree.js';
import { markWildcards } from './wildcards.js';

export const hasExtendedGlob = (parts: readonly WordPart[]): boolean =>
  parts.some((part) => isUnquotedText(part) && /[?*+@!]\(/.test(part.value));

/** An open pair of parentheses. One without an operator is text, but still has to be closed. */
interface Level {
  readonly operator: ExtendedGlob['operator'] | undefined;
  readonly alternatives: WordPart[][];
}

/** Turns unquoted `@(a|b)` and its like into nodes, and the rest as `markWildcards` does. */
export function markPattern(parts: readonly WordPart[]): readonly WordPart[] {
  if (!hasExtendedGlob(parts)) return markWildcards(parts);
  const levels: Level[] = [{ operator: undefined, alternatives: [[]] }];
  const add = (part: WordPart): void => pushPart(levels.at(-1)?.alternatives.at(-1) ?? [], part);
  const close = (closed: boolean): void => {
    const { operator, alternatives } = levels.pop() as Level;
    if (operator && closed)
      return void add({ kind: 'extended-glob', operator, alternatives: alternatives.map(markWildcards) });
    for (const [index, alternative] of alternatives.entries())
      [text(index > 0 ? '|' : `${operator ?? ''}(`, false), ...alternative].forEach(add);
    if (closed) add(text(')', false));
  };
  for (const part of parts) {
    if (!isUnquotedText(part)) add(part);
    else
      for (const token of part.value.match(/\[[!^]?\]?[^\]]{0,200}\]|[?*+@!]?\(|[^[()|?*+@!]+|./gs) ?? []) {
        if (token.endsWith('('))
          levels.push({ operator: (token.slice(0, -1) || undefined) as Level['operator'], alternatives: [[]] });
        else if (token === ')' && levels.length > 1) close(true);
        else if (token === '|' && levels.length > 1) levels.at(-1)?.alternatives.push([]);
        else add(text(token, false));
      }
  }
  while (levels.length > 1) close(false);
  return markWildcards(levels[0]?.alternatives[0] ?? []);
}
