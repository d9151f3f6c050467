import type { Word, WordPart } from '../../syntax/tree.js';

/** Does the pattern match `.` or `..`, as `.*` does? bash leaves them out from 5.2 on. */
export function matchesDotEntries({ parts, literal }: Word): boolean {
  if (literal !== undefined || !parts.some(({ kind }) => kind === 'wildcard')) return false;
  const outline = parts.map(outlineOfPart).join('').replace(/\*+/g, '*');
  return /(?:^|\/)\.(?:\*+[?.]?\**|[?.]\*+|\?)(?:\/|$)/.test(outline);
}

/** `x` stands for anything that is no dot. */
function outlineOfPart(part: WordPart): string {
  if (part.kind === 'text') return part.value.replace(/[*?]/g, 'x');
  if (part.kind !== 'wildcard') return 'x';
  if (!part.set) return part.value;
  const hasDot = part.set.members.some((member) => member.kind === 'range' && member.from <= '.' && member.to >= '.');
  return hasDot === part.set.negated ? 'x' : '?';
}
