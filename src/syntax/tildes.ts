import { isUnquotedText, makeParameter, makeWord, pushPart, text } from './parts.js';
import type { Operation, Span, Word, WordPart } from './tree.js';

/** Finds `~` and `~user` at a word's start and, in an assignment's value, after each colon. */
export function markTildes(word: Pick<Word, 'parts' | 'start' | 'end'>, assignment: boolean): readonly WordPart[] {
  const hasTilde = word.parts.some((part) => isUnquotedText(part) && part.value.includes('~'));
  if (!hasTilde) return assignment && word.parts.some(hasTildeInFallback) ? word.parts.map(markInFallback) : word.parts;
  const parts: WordPart[] = [];
  for (const [index, part] of word.parts.entries()) {
    if (!isUnquotedText(part) || (index > 0 && !assignment)) {
      parts.push(assignment ? markInFallback(part) : part);
      continue;
    }
    for (const [pieceIndex, piece] of (assignment ? part.value.split(/(?<=:)/) : [part.value]).entries()) {
      const [prefix = '', user] = index === 0 || pieceIndex > 0 ? (/^~([^/:]*)/.exec(piece) ?? []) : [];
      // A name that runs on into a quote or an expansion is no user's name.
      const complete = prefix.length < piece.length || index === word.parts.length - 1;
      const tilde = user !== undefined && complete ? tildeFor(user, word) : undefined;
      if (tilde) parts.push(tilde);
      const rest = tilde ? piece.slice(prefix.length) : piece;
      if (rest !== '') pushPart(parts, text(rest, false));
    }
  }
  return parts;
}

const hasTildeInFallback = (part: WordPart): boolean => markInFallback(part) !== part;

/** In `PATH=${V:-a:~/bin}` the word of the fallback is part of the assignment. */
function markInFallback(part: WordPart): WordPart {
  if (part.kind !== 'parameter' || part.quoted) return part;
  const { operation } = part;
  if (operation?.kind !== 'default' && operation?.kind !== 'alternative') return part;
  const { word } = operation;
  const parts = markTildes(word, true);
  return parts === word.parts
    ? part
    : { ...part, operation: { ...operation, word: makeWord(parts, word.start, word.end) } };
}

function tildeFor(user: string, { start, end }: Span): WordPart | undefined {
  if (user === '-') {
    const operation: Operation = { kind: 'default', orEmpty: false, word: makeWord([text('~-', true)], start, end) };
    return makeParameter('OLDPWD', { start, end }, true, operation);
  }
  if (/^(?:[+-]?0+|\+)$/.test(user)) return makeParameter('PWD', { start, end });
  // Other numbers index the directory stack, which is empty, and bash then keeps the text.
  const isName = user === '' || /^(?![+-]?\d+$)[\p{L}\p{N}_.@+-]+$/u.test(user);
  return isName ? { kind: 'tilde', user, start, end } : undefined;
}
