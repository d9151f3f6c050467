import { isName } from '../../../syntax/characters.js';
import { allQuoted } from '../../../syntax/nodes.js';
import { makeParameter } from '../../../syntax/parts.js';
import type { Condition, Word } from '../../../syntax/tree.js';
import type { Primary } from '../conditions.js';
import type { Rewrite } from '../rewrite/rewrite.js';
import { INTEGER_TEST } from '../rewrite/utilities.js';
import type { PosixWords } from './words.js';

/** Prints `[[ ]]` as one command made of `[ ]` and `case`. */
export class PosixConditions {
  private readonly rewrite: Rewrite;
  private readonly words: PosixWords;

  constructor(rewrite: Rewrite, words: PosixWords) {
    this.rewrite = rewrite;
    this.words = words;
  }

  /** `set -e` does not stop at a list that fails early, as it does at `[[ ]]`. */
  command(condition: Condition): string {
    if (condition.kind === 'unary' || condition.kind === 'binary') return this.primary(condition, false);
    if (condition.kind === 'not' && !('operands' in condition.operand) && condition.operand.kind !== 'not')
      return this.primary(condition.operand, true);
    const ending = this.rewrite.hasOption('errexit') ? ` || ${this.rewrite.builtin('false')}` : '';
    return `{ ${this.list(condition)}${ending}; }`;
  }

  private list(condition: Condition): string {
    if ('operands' in condition)
      return condition.operands
        .map((operand) => this.operand(operand))
        .join(condition.kind === 'and' ? ' && ' : ' || ');
    if (condition.kind !== 'not') return this.primary(condition, false);
    const { operand } = condition;
    return operand.kind === 'unary' || operand.kind === 'binary'
      ? this.primary(operand, true)
      : `! { ${this.list(operand)}; }`;
  }

  private operand(condition: Condition): string {
    return 'operands' in condition ? `{ ${this.list(condition)}; }` : this.list(condition);
  }

  private primary(test: Primary, negated: boolean): string {
    const { rewrite } = this;
    const bracket = (inside: string): string => `${rewrite.builtin('[')} ${negated ? '! ' : ''}${inside} ]`;
    if (test.kind === 'unary') return bracket(this.unary(test.operator, test.operand));
    const { left, operator, right } = test;
    if (operator === '=~' || operator === '<' || operator === '>')
      rewrite.job.refuse(
        right,
        'pattern',
        `sh has no \`${operator}\` for strings`,
        operator === '=~' ? 'Use `case`, or `grep -E`.' : 'Use `sort`.',
      );
    if (INTEGER_TEST.test(operator)) return bracket(`${this.integer(left)} ${operator} ${this.integer(right)}`);
    if (operator === '-ef') return bracket(`${this.text(left)} -ef ${this.text(right)}`);
    // dash and zsh call a missing file neither older nor newer.
    if (!operator.endsWith('='))
      return `${rewrite.env()} [ ${negated ? '! ' : ''}${this.text(left)} ${operator} ${this.text(right)} ]`;
    if (right.literal !== undefined || right.parts.every((part) => 'quoted' in part && part.quoted))
      return bracket(`${this.text(left)} ${operator === '==' ? '=' : '!='} ${this.text(right)}`);
    const failure = ` ${rewrite.builtin('false')}`;
    const [matched, other] = (operator === '==') === negated ? [failure, ''] : [' ', ` (*)${failure};;`];
    return `case ${this.words.value(left)} in (${this.words.pattern(right)})${matched};;${other} esac`;
  }

  private unary(operator: string, operand: Word): string {
    const name = operand.literal ?? '';
    if (operator === '-v' && isName(name)) return `-n "\${${this.words.variable(name)}+set}"`;
    if (/^-[voRN]$/.test(operator))
      this.rewrite.job.refuse(operand, 'builtin', `sh has no test like this \`${operator}\``);
    return `${operator === '-a' ? '-e' : operator} ${this.text(operand)}`;
  }

  private text(word: Word): string {
    return this.words.value(allQuoted(word));
  }

  /** bash reads these operands as arithmetic, in which nothing is 0. */
  private integer(word: Word): string {
    const { rewrite, words } = this;
    const { literal, parts } = word;
    if (rewrite.isInteger(word) || (rewrite.job.idiomatic && literal === undefined)) return this.text(word);
    const [only] = isName(literal ?? '') ? [makeParameter(literal ?? '', word)] : parts;
    if (parts.length !== 1 || !only || !('quoted' in only) || only.kind === 'text')
      return rewrite.job.refuse(
        word,
        'arithmetic',
        'bash computes this operand, and sh does not',
        'Put it inside `$((…))`.',
      );
    return `$((${words.arithmetic({ kind: 'expansion', part: only }, word)} + 0))`;
  }
}
