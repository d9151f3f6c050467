import { splits } from '../analysis/word-shapes.js';
import { parseArithmetic } from '../syntax/arithmetic.js';
import { allQuoted, binaryOf } from '../syntax/nodes.js';
import { Findings, Reader } from '../syntax/reader.js';
import type { Arithmetic, Word } from '../syntax/tree.js';
import type { Job } from '../translation/job.js';
import type { Pass } from './rewriting.js';
import { replaceBuiltins } from './rewriting.js';

/**
 *     let a=1 'b += 2'    →    ((a = 1, b += 2))
 */
export const lowerLet: Pass = (job) =>
  replaceBuiltins(job, /^let$/, ([, ...operands], { start, end }) => {
    const expressions = operands.map((word) => arithmeticOf(word, job));
    if (operands.length === 0 || expressions.some(({ kind }) => kind === 'pasted')) return undefined;
    const parted = operands.find((word) => word.parts.some((part) => splits(part, job)));
    if (parted)
      job.warn(
        parted,
        'arithmetic',
        'bash cuts this value at blanks into several expressions',
        'Write it inside `((…))`.',
      );
    const expression = expressions.reduce((left, right) => binaryOf(left, ',', right));
    return [{ kind: 'arithmetic-command', expression, redirects: [], start, end }];
  });

/** A word that bash evaluates once it has expanded it. */
export function arithmeticOf(word: Word, { script }: Job): Arithmetic {
  const reader = new Reader(script.source, new Findings(script.source));
  reader.position = word.end;
  return parseArithmetic(reader, allQuoted(word).parts, word.start);
}
