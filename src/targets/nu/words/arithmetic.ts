import { isDecimal } from '../../../analysis/risks.js';
import { INTEGER, type Value } from '../../../analysis/values.js';
import { constantOf } from '../../../semantics/arithmetic.js';
import { ruledOut } from '../../../syntax/parts.js';
import type { Arithmetic, BinaryOperator, Expansion, Parameter, Span, Word } from '../../../syntax/tree.js';
import { checkDecimal, warnOfDecimal } from '../../../translation/numbers.js';
import { type Atom, after, atom, binary, concat, digitsOf, group, number, Precedence, pipe } from '../atom.js';
import { choice, compare, isOperator, logical, negate } from '../control/conditions.js';
import type { Scope } from '../printer.js';
import { AT, assignElement, elementAt, keyOf } from '../variables/arrays.js';
import { assignInExpression } from '../variables/variables.js';
import { piecesOf, textOf } from './words.js';

const BIT_OPERATORS: Readonly<Record<string, string>> = {
  '&': 'bit-and',
  '|': 'bit-or',
  '^': 'bit-xor',
  '<<': 'bit-shl',
  '>>': 'bit-shr',
};
const LARGE = 2n ** 31n;

export const arithmeticText = (expression: Arithmetic, at: Span, scope: Scope): Atom =>
  digitsOf(integerOf(expression, at, scope));

/** Is the value other than 0? */
export function arithmeticTest(expression: Arithmetic, at: Span, scope: Scope): Atom {
  const test = (inner: Arithmetic): Atom => arithmeticTest(inner, at, scope);
  if (expression.kind === 'parentheses') return test(expression.inner);
  if (expression.kind === 'unary' && expression.operator === '!') return negate(test(expression.operand));
  if (expression.kind === 'binary') {
    const { operator, left, right } = expression;
    if (isOperator(operator)) return compare(integerOf(left, at, scope), operator, integerOf(right, at, scope));
    if (operator === '&&' || operator === '||')
      return logical(operator === '&&' ? 'and' : 'or', [test(left), test(right)]);
  }
  return compare(integerOf(expression, at, scope), '!=', number(0));
}

export function integerOf(expression: Arithmetic, at: Span, scope: Scope): Atom {
  const constant = constantOf(expression);
  if (constant !== undefined) return number(constant);
  const print = (inner: Arithmetic): Atom => integerOf(inner, at, scope);
  const truth = (): Atom => choice(arithmeticTest(expression, at, scope), number(1), number(0));
  switch (expression.kind) {
    case 'number':
      return number(expression.value);
    case 'variable':
      return operandOf(expression.parameter, scope);
    case 'expansion':
      return operandOf(expression.part, scope, expression.decimal);
    case 'parentheses':
      return print(expression.inner);
    case 'unary': {
      const { operator, operand } = expression;
      if (operator === '!') return truth();
      return operator === '+'
        ? print(operand)
        : binary(number(operator === '-' ? 0 : -1), '-', print(operand), Precedence.sum);
    }
    case 'binary': {
      const { operator, left, right } = expression;
      if (isOperator(operator) || operator === '&&' || operator === '||') return truth();
      return operate(operator, print(left), print(right), at, scope);
    }
    case 'ternary':
      return choice(arithmeticTest(expression.condition, at, scope), print(expression.yes), print(expression.no));
    case 'assign':
      return store(expression.target, print(expression.value), scope);
    case 'step':
    case 'pasted':
      return ruledOut(expression);
    case 'element':
      return operandOf(expression.element, scope);
    case 'assign-element':
      return storeElement(expression, at, scope);
  }
}

const COUNT = atom('$count');

const store = (target: Parameter, value: Atom, scope: Scope): Atom =>
  after([`let count = ${value}`, assignInExpression(target.name, pipe(COUNT, 'into string'), target, scope)], COUNT);

function storeElement(
  { element, operator, value, postfix }: Arithmetic & { kind: 'assign-element' },
  at: Span,
  scope: Scope,
): Atom {
  const key = keyOf(element.array, element.subscript, element, scope);
  if (operator) checkDecimal(element, scope.job, 'nu');
  const old = (): Atom =>
    toInteger(pipe(elementAt(element.array, AT, scope), "default '0'"), scope.job.variables.valueOfPart(element));
  const operand = integerOf(value, at, scope);
  const statements = [
    `let at = ${key}`,
    `let count = ${operator ? operate(operator, old(), operand, at, scope) : operand}`,
    assignElement(element, AT, pipe(COUNT, 'into string'), scope),
  ];
  return after(statements, postfix ? group(`$count ${operator === '+' ? '-' : '+'} ${operand}`) : COUNT);
}

function operate(operator: BinaryOperator, left: Atom, right: Atom, at: Span, scope: Scope): Atom {
  const { job } = scope;
  if (operator === ',') return after([`${left} | ignore`], right);
  if (operator === '/' || operator === '%') return divide(operator, left, right, at, scope);
  const [a, b] = [left.number, right.number];
  const isLarge = (value: bigint | undefined): boolean => value !== undefined && (value > LARGE || value < -LARGE);
  const isSmallShift = b !== undefined && b >= 0n && b < 32n;
  const risky =
    operator === '**' ||
    (operator === '<<' || operator === '>>' ? !isSmallShift : !BIT_OPERATORS[operator] && (isLarge(a) || isLarge(b)));
  if (risky) job.warn(at, 'arithmetic', 'past 64 bits bash wraps around, and nu fails');
  if (operator === '+' || operator === '-' || operator === '*')
    return binary(left, operator, right, operator === '*' ? Precedence.product : Precedence.sum);
  return group(`${left} ${BIT_OPERATORS[operator] ?? operator} ${right}`);
}

/** nu rounds down, and bash toward zero. */
function divide(operator: '/' | '%', left: Atom, right: Atom, at: Span, { job }: Scope): Atom {
  const native = operator === '/' ? '//' : 'mod';
  if ((right.number ?? 0n) > 0n) {
    return pipe(left, `if $in < 0 { 0 - (0 - $in) ${native} ${right} } else { $in ${native} ${right} }`);
  }
  if (!right.number)
    job.warn(at, 'arithmetic', 'a division by zero ends the line in bash, and only this command in nu');
  const negative = operator === '/' ? '($in.0 < 0) != ($in.1 < 0)' : '$in.0 < 0';
  return group(
    `[${left} ${right}] | (($in.0 | math abs) ${native} ($in.1 | math abs)) * (if ${negative} { -1 } else { 1 })`,
  );
}

function operandOf(part: Expansion, scope: Scope, decimal = false): Atom {
  if (part.kind === 'arithmetic') return integerOf(part.expression, part, scope);
  const text = concat(piecesOf([part], scope));
  if (!decimal && !text.traits.integer) checkDecimal(part, scope.job, 'nu');
  return toInteger(text, decimal ? INTEGER : scope.job.variables.valueOfPart(part));
}

/** An operand of `-eq` and its like inside `[[ ]]`. */
export function integerOfWord(word: Word, scope: Scope): Atom {
  const [text, value] = [textOf(word, scope), scope.job.variables.valueOfWord(word)];
  if (!text.traits.integer && !isDecimal(value)) warnOfDecimal(word, scope.job, 'nu');
  return toInteger(text, value);
}

function toInteger(text: Atom, value: Value): Atom {
  if (text.traits.integer) return text.traits.integer;
  if (value.integer && text.traits.constant) return number(BigInt(text.traits.constant));
  return value.integer || (value.oneWord && value.nonEmpty)
    ? pipe(text, 'into int')
    : pipe(text, 'str trim', "default -e '0'", 'into int');
}
