import { shapeOf } from '../../../analysis/word-shapes.js';
import { isName } from '../../../syntax/characters.js';
import { literalWord } from '../../../syntax/nodes.js';
import { makeParameter } from '../../../syntax/parts.js';
import type { Arithmetic, Condition, Span, Word } from '../../../syntax/tree.js';
import type { Job } from '../../../translation/job.js';
import { arePlain, type Code, comparison, inert, program, testOf } from '../code.js';
import type { Place } from '../place.js';
import { isBare } from '../quote.js';
import { Steps } from '../steps.js';
import { variableOf } from '../variables/storage.js';
import { printExpression } from '../words/arithmetic.js';
import { printFields } from '../words/fields.js';
import { compare } from '../words/patterns.js';
import { matchRegex } from '../words/sed.js';
import { expandPart, printValue } from '../words/words.js';
import { succeed } from './status.js';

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
  const { job, flavor } = steps;
  const { literal: name = '', start, end } = operand;
  if (operator === '-v' && isName(name)) {
    const { isSet = '1' } = variableOf(
      makeParameter(name, { start, end }, true, { kind: 'alternative', orEmpty: false, word: operand }),
      steps.place,
    );
    return testOf(comparison(isSet), comparison(`${isSet} == 0`));
  }
  if (/^-[voR]$/.test(operator)) job.refuse(operand, 'builtin', `${flavor} has no test like bash's \`${operator}\``);
  return printTest([literalWord(operator === '-a' ? '-e' : operator, operand), operand], steps, false);
}

function printBinary(operator: string, left: Word, right: Word, steps: Steps): Code {
  const { job, flavor } = steps;
  if (operator === '==' || operator === '!=') {
    const { matches, differs } = compare(
      left.parts.map((part) => expandPart(part, steps)),
      right,
      steps,
    );
    return operator === '==' ? testOf(matches, differs) : testOf(differs, matches);
  }
  if (operator === '=~') return matchRegex(left, right, steps);
  if (operator === '<' || operator === '>')
    job.refuse(left, 'builtin', `${flavor} cannot compare the order of strings`);
  const numeric = /^-(?:eq|ne|[lg][te])$/.test(operator);
  const loose =
    numeric && !job.assumes.valuesArePlain && [left, right].find((word) => !job.variables.valueOfWord(word).integer);
  if (loose)
    job.warn(
      loose,
      'arithmetic',
      '`test` needs a decimal number here, where `[[` also takes an empty value, a name or an expression',
    );
  return printTest([left, literalWord(operator, left), right], steps, false);
}

/** The `test` program. A block of a script file takes csh's own expression for it, where there is one. */
export function printTest(words: readonly Word[], steps: Steps, splits = true): Code {
  const { job, form } = steps.printer;
  const single = !splits || (form === 'script' && words.every((word) => shapeOf(word, job) === 'one'));
  const operands = words.map((word): Operand => [word, (single ? printValue : printFields)(word, steps)]);
  const code = inert(program(['test', ...operands.map(([, printed]) => printed)].join(' ')), arePlain(words));
  const expression = form === 'script' && single ? testExpression(operands, job) : undefined;
  return expression ? { ...code, shape: { kind: 'test', expression: comparison(expression) } } : code;
}

/** `(( … ))` */
export function printArithmeticTest(expression: Arithmetic, at: Span, place: Place): Code {
  const steps = new Steps(place, false);
  const { text, bare = text } = printExpression(expression, at, steps);
  return steps.before(place.observed ? testOf(comparison(bare), comparison(`${text} == 0`)) : succeed(place));
}

/** Both shells have these, with the meaning that `test` gives them. */
const FILE_TEST = /^-[defrwx]$/;

const COMPARISONS: ReadonlyMap<string | undefined, string> = new Map([
  ['-eq', '=='],
  ['-ne', '!='],
  ['-lt', '<'],
  ['-le', '<='],
  ['-gt', '>'],
  ['-ge', '>='],
]);

/** An operand of `test`, and the csh word for it. */
type Operand = readonly [word: Word, printed: string];

/** The csh expression that means the same as `test` with these operands, if there is one. */
function testExpression(operands: readonly Operand[], job: Job): string | undefined {
  const [first, second, third] = operands;
  if (!first) return undefined;
  const operator = (third ? second : first)?.[0].literal;
  if (!second) return `${asText(first)} != ""`;
  if (third && operands.length === 3) {
    if (operator === '=' || operator === '==' || operator === '!=')
      return `${asText(first)} ${operator === '!=' ? '!=' : '=='} ${asText(third)}`;
    // `==` compares texts, which is the same for integers with no leading zero.
    const numbers = [first, third].every(([word]) => isSmallInteger(word, job));
    if (COMPARISONS.has(operator)) return numbers ? `${first[1]} ${COMPARISONS.get(operator)} ${third[1]}` : undefined;
  }
  if (first[0].literal === '!' && operands.length <= 4) {
    const inner = testExpression(operands.slice(1), job);
    return inner && (operands.length === 3 && FILE_TEST.test(second[0].literal ?? '') ? `! ${inner}` : `! (${inner})`);
  }
  if (third) return undefined;
  if (operator === '-z' || operator === '-n') return `${asText(second)} ${operator === '-z' ? '==' : '!='} ""`;
  return FILE_TEST.test(operator ?? '') ? `${operator} ${asText(second)}` : undefined;
}

function isSmallInteger(word: Word, job: Job): boolean {
  const { integer, bits } = job.variables.valueOfWord(word);
  return integer && bits < 32;
}

/** Only quotes keep a word such as `-f` or `=` from being read as an operator. */
function asText([{ literal }, printed]: Operand): string {
  return literal !== undefined && isBare(literal) && !/^\w[\w./-]*$/.test(literal) ? `"${printed}"` : printed;
}
