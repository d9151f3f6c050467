import type { CharacterSet, Wildcard, Word, WordPart } from '../syntax/tree.js';

/** An escape, a set, or any other character of an extended regular expression. */
export const REGEX_TOKEN = /\\.|\[\^?\]?(?:\[:\w+:\]|[^\]])*\]|./gs;

const escapeInSet = (character: string): string =>
  /[\\\][^&~|-]/.test(character) ? `\\${character}` : escapeControl(character);

function escapeControl(text: string): string {
  return text.replace(/[\0-\x1f\x7f]/g, (character) => `\\x${character.charCodeAt(0).toString(16).padStart(2, '0')}`);
}

/** Escapes text for PCRE, Rust's and .NET's regular expressions. */
export const escapeRegex = (text: string): string => escapeControl(text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'));

/** A set as a regular expression. Classes keep their POSIX spelling, unless `className` gives another. */
export function setToRegex(
  { negated, members }: CharacterSet,
  className = (name: string): string => `[:${name}:]`,
): string {
  const inside = members
    .map((member) => {
      if (member.kind === 'class') return className(member.name);
      // A range that runs backwards matches nothing in bash, and is an error in a regular expression.
      if ((member.from.codePointAt(0) ?? 0) > (member.to.codePointAt(0) ?? 0)) return '';
      return member.from === member.to
        ? escapeInSet(member.from)
        : `${escapeInSet(member.from)}-${escapeInSet(member.to)}`;
    })
    .join('');
  if (inside === '') return negated ? '[\\s\\S]' : '[^\\s\\S]';
  return `[${negated ? '^' : ''}${inside.replace(/^[:.=]/, '\\$&')}]`;
}

export interface RegexOptions {
  /** `*` matches as little as it can. */
  readonly lazy?: boolean;
  readonly className?: (name: string) => string;
}

function wildcardToRegex({ value, set }: Wildcard, { lazy, className }: RegexOptions): string {
  if (set) return setToRegex(set, className);
  return value === '?' ? '.' : lazy ? '.*?' : '.*';
}

/**
 * A pattern as pieces of an unanchored regular expression in which `.` matches a newline. An expansion stays a part,
 * for the dialect to escape at run time.
 */
export function patternToRegex({ parts }: Word, options: RegexOptions = {}): (string | WordPart)[] {
  const pieces: (string | WordPart)[] = [];
  let previous: WordPart | undefined;
  for (const part of parts) {
    const repeatsStar =
      part.kind === 'wildcard' && part.value === '*' && previous?.kind === 'wildcard' && previous.value === '*';
    previous = part;
    if (repeatsStar) continue;
    const piece =
      part.kind === 'text' ? escapeRegex(part.value) : part.kind === 'wildcard' ? wildcardToRegex(part, options) : part;
    const last = pieces.at(-1);
    if (typeof piece === 'string' && typeof last === 'string') pieces[pieces.length - 1] = last + piece;
    else pieces.push(piece);
  }
  return pieces;
}
