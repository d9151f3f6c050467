import { hasInnerStructure, isArgumentList } from '../../analysis/word-shapes.js';
import type { SimpleCommand, WordPart } from '../../syntax/tree.js';
import { expand } from './expansions.js';
import type { Printer } from './printer.js';

/** Expands the chosen parts of a command's words now, into variables that the command then reads in their place. */
export function expandEarly(p: Printer, { words }: SimpleCommand, chosen: (part: WordPart) => boolean): string {
  const assignments: string[] = [];
  const parts = words.flatMap((word) => word.parts);
  // Braces repeat a part, and each copy has to run.
  const counts = new Map<number, number>();
  for (const part of parts) if ('start' in part) counts.set(part.start, (counts.get(part.start) ?? 0) + 1);
  for (const part of parts) {
    if (!('start' in part) || !chosen(part) || p.expanded.has(part.start)) continue;
    if (isArgumentList(part) || hasInnerStructure(part) || counts.get(part.start) !== 1) {
      if (!isArgumentList(part))
        p.job.warn(
          part,
          'substitution',
          'pwsh expands this after the redirects and assignments of its command, and bash before',
        );
      continue;
    }
    const variable = p.temporary('value');
    assignments.push(`${variable} = ${expand(p, part)}`);
    p.expanded.set(part.start, variable);
  }
  return assignments.join('; ');
}
