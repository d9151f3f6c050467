import { isName } from '../../syntax/characters.js';
import { makeParameter } from '../../syntax/parts.js';
import type { Arithmetic, Condition, Span, Word } from '../../syntax/tree.js';
import { printExpression } from './arithmetic.js';
import { type Code, program, withStatus } from './code.js';
import { mismatch } from './patterns.js';
import type { Place } from './place.js';
import { succeed } from './status.js';
import { Steps } from './steps.js';
import { variableOf } from './variables.js';
import { expandPart, printValue } from './words.js';

/** `[[ … ]]`, as `test` and comparisons joined by `&&` and `||`. */
export function printCondition(condition: Condition, at: Span, place: Place): Code {
  const { printer } = place;
  if ('operands' in condition) {
    const codes = condition.operands.map((operand) => printCondition(operand, at, place));
    return codes.reduce((left, right) => printer.chain(left, condition.kind === 'and' ? '&&' : '||', right));
  }
  if (condition.kind === 'not') return printer.negate(printCondition(condition.operand, at, place));
  const steps = new Steps(place, true);
  if (condition.kind === 'unary') return steps.before(printUnary(condition.operator, condition.operand, steps));
  return steps.before(printBinary(condition.operator, condition.left, condition.right, steps));
}

function printUnary(operator: string, operand: Word, steps: Steps): Code {
  const { job, flavor } = steps.place.printer;
  const { literal: name = '', start, end } = operand;
  if (operator === '-v' && isName(name)) {
    const { isSet = '1' } = variableOf(
      makeParameter(name, { start, end }, true, { kind: 'alternative', orEmpty: false, word: operand }),
      steps.place,
    );
    return withStatus(`${isSet} == 0`);
  }
  if (/^-[voR]$/.test(operator)) job.refuse(operand, 'builtin', `${flavor} has no test like bash's \`${operator}\``);
  return program(`test ${operator === '-a' ? '-e' : operator} ${printValue(operand, steps)}`);
}

function printBinary(operator: string, left: Word, right: Word, steps: Steps): Code {
  const { job, flavor } = steps.place.printer;
  if (operator === '==' || operator === '!=') {
    const differs = mismatch(
      left.parts.map((part) => expandPart(part, steps)),
      right,
      steps,
    );
    return withStatus(operator === '==' ? `(${differs})` : `! (${differs})`);
  }
  if (operator === '=~')
    job.refuse(right, 'pattern', `${flavor} has no regular expressions`, 'Use a pattern with `==`, or grep.');
  if (operator === '<' || operator === '>')
    job.refuse(left, 'builtin', `${flavor} cannot compare the order of strings`);
  const numeric = /^-(?:eq|ne|[lg][te])$/.test(operator);
  const loose = numeric && !job.idiomatic && [left, right].find((word) => !job.variables.valueOfWord(word).integer);
  if (loose)
    job.warn(
      loose,
      'arithmetic',
      '`test` needs a decimal number here, where `[[` also takes an empty value, a name or an expression',
    );
  return program(`test ${printValue(left, steps)} ${operator} ${printValue(right, steps)}`);
}

/** `(( … ))` */
export function printArithmeticTest(expression: Arithmetic, at: Span, place: Place): Code {
  const steps = new Steps(place, false);
  const value = printExpression(expression, at, steps);
  return steps.before(place.observed ? withStatus(`(${value} == 0)`) : succeed(place));
}
