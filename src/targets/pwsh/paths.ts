import { shapeOf } from '../../analysis/word-shapes.js';
import type { Word } from '../../syntax/tree.js';
import type { Printer } from './printer.js';
import { operand } from './quote.js';
import { fields, joined, template } from './words.js';

const ABSOLUTE = /^(?:\/|[A-Za-z]:[\\/])/;

/** .NET resolves a relative path in the directory where PowerShell started, not in its current one. */
export function fullPath(p: Printer, word: Word): string {
  const resolved = p.resolved.get(word);
  if (resolved) return resolved;
  if (shapeOf(word, p.job) !== 'one') {
    // bash fails unless there is one word. An empty name leaves the directory, which cannot be opened either.
    const names = p.temporary('names');
    return `[IO.Path]::Combine($PWD, (${names} = @(${fields(p, word)})).Count -eq 1 ? ${names}[0] : '')`;
  }
  if (isAbsolute(p, word)) return joined(p, word);
  if (word.literal === undefined) return `[IO.Path]::Combine($PWD, ${joined(p, word)})`;
  return template(p, [{ code: '$PWD' }, `/${word.literal}`]);
}

/** A full path that may be used twice, and what must run before. */
export function resolveOnce(p: Printer, word: Word): { before: string; path: string } {
  const path = fullPath(p, word);
  if (word.literal !== undefined) return { before: '', path };
  const variable = p.temporary('path');
  p.resolved.set(word, variable);
  return { before: `${variable} = ${path}`, path: variable };
}

/** A path for `>` or a cmdlet, which would read `a:b` as a drive and a quoted `~` as the home directory. */
export function providerPath(p: Printer, word: Word): string {
  if (!p.windows && word.parts.some((part) => part.kind === 'text' && part.value.includes('\\')))
    p.job.warn(word, 'redirect', 'pwsh reads a backslash in this path as a slash', 'Choose a name without one.');
  const { literal } = word;
  if (literal !== undefined) {
    const path = !isAbsolute(p, word) && /^(?:~|[^/]*:)/.test(literal) ? `./${literal}` : literal;
    return /^[A-Za-z_./][\w./-]*$/.test(path) ? path : p.string(path);
  }
  const trusted = !p.resolved.has(word) && (p.job.idiomatic || isAbsolute(p, word));
  return trusted && shapeOf(word, p.job) === 'one' ? joined(p, word) : operand(fullPath(p, word));
}

function isAbsolute(p: Printer, { parts: [first] }: Word): boolean {
  if (first?.kind === 'text') return p.windows ? ABSOLUTE.test(first.value) : first.value.startsWith('/');
  return first?.kind === 'tilde' && first.user === '';
}
