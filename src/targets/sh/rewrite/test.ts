// The builtin `test` differs from shell to shell at its edges, where the program mostly agrees with bash.

import { holding, spells } from '../../../analysis/risks.js';
import { shapeOf, splits } from '../../../analysis/word-shapes.js';
import { findOperators } from '../../../semantics/test-operators.js';
import { literalWord } from '../../../syntax/nodes.js';
import type { Word } from '../../../syntax/tree.js';
import type { Utility } from './printf.js';
import type { Rewrite } from './rewrite.js';

export const INTEGER_TEST = /^-(?:eq|ne|lt|le|gt|ge)$/;
const BY_AGE = holding('-', /(?:^|\s)-[no]t(?:\s|$)/);
const GROUPING = holding('!()', /^[!()]$/);

export function rewriteTest(written: readonly Word[], rewrite: Rewrite, closed: boolean): Utility {
  const { job, flavour } = rewrite;
  const operands = [...written];
  const words = written.slice(0, closed ? -1 : undefined).map(({ literal = '' }) => literal);
  const operators = findOperators(words);
  const warn = (index: number, message: string, remedy?: string): void =>
    job.warn(written[index] as Word, 'builtin', message, remedy);
  const mayBeOperator = ({ parts }: Word): boolean =>
    parts.length === 1 &&
    parts.some((part) => part.kind !== 'text' && spells(job.variables.valueOfPart(part), GROUPING));
  if (!operators || (words.length > 3 && written.some(mayBeOperator)))
    warn(
      0,
      'a word here can be an operator or an operand, and the shells decide that differently',
      'Write it inside `[[ ]]`.',
    );
  // ksh93 ignores operands that are too many.
  let needsProgram = flavour.mayBe('ksh') && written.some((word) => shapeOf(word, job) !== 'one');
  needsProgram ||= written.some(({ parts }) =>
    parts.some((part) => splits(part, job) && spells(job.variables.valueOfPart(part), BY_AGE)),
  );
  for (const index of operators?.unary ?? []) {
    const [operator = '', operand = ''] = words.slice(index);
    if (/^-[ovRN]$/.test(operator))
      warn(
        index,
        `\`test ${operator}\` is bash's own, and ${flavour.shell} may not have it`,
        'Write it inside `[[ ]]`.',
      );
    else if (operator === '-a') operands[index] = literalWord('-e', written[index] as Word);
    else if (operator === '-t' && /\D/.test(operand))
      warn(index, 'for a descriptor that is no number bash is false, and other shells report an error');
  }
  for (const index of operators?.binary ?? []) {
    const [left, word, right] = written.slice(index - 1) as [Word, Word, Word];
    const { literal = '' } = word;
    if (literal === '<' || literal === '>')
      warn(index, `the \`test\` of ${flavour.shell} may not order strings with \`${literal}\``);
    else if (literal === '==') operands[index] = literalWord('=', word);
    // Some shells read these operands as arithmetic, and some call a missing file neither older nor newer.
    if (INTEGER_TEST.test(literal)) needsProgram ||= !rewrite.isInteger(left) || !rewrite.isInteger(right);
    needsProgram ||= literal === '-nt' || literal === '-ot';
  }
  return { operands, needsProgram: needsProgram && !job.assumes.builtinsAgree };
}
