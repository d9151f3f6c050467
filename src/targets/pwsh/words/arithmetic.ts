import { withoutValue } from '../../../syntax/nodes.js';
import { ruledOut } from '../../../syntax/parts.js';
import { TEST_OPERATORS } from '../../../syntax/print-arithmetic.js';
import type { Arithmetic, BinaryOperator, Span } from '../../../syntax/tree.js';
import { checkDecimal } from '../../../translation/numbers.js';
import { atom, type Code, comparison, enclosed, logical, negate, operand, operation, term, variable } from '../code.js';
import { sequence } from '../control/status.js';
import type { Printer } from '../printer.js';
import { setElement, subscriptOf } from '../variables/arrays.js';
import { abort, expand, required } from './parameters.js';

const NUMERIC: Partial<Record<BinaryOperator, string>> = {
  '+': '+',
  '-': '-',
  '*': '*',
  '&': '-band',
  '|': '-bor',
  '^': '-bxor',
  '<<': '-shl',
  '>>': '-shr',
};

/** The value, as a 64-bit integer. */
export function integer(p: Printer, expression: Arithmetic, at: Span): Code {
  const inner = (node: Arithmetic): string => operand(integer(p, node, at));
  switch (expression.kind) {
    case 'number': {
      const value = BigInt.asIntN(64, expression.value);
      const text = `${value}${p.native && expression.value < 2n ** 31n ? '' : 'L'}`;
      return value < 0n ? operation(text) : atom(text);
    }
    case 'variable':
      checkDecimal(expression.parameter, p.job, 'pwsh');
      return asLong(required(p, expression.parameter));
    case 'expansion':
      if (!expression.decimal) checkDecimal(expression.part, p.job, 'pwsh');
      return asLong(expand(p, expression.part));
    case 'parentheses':
      return integer(p, expression.inner, at);
    case 'unary':
      if (expression.operator === '!') return asLong(negate(integer(p, expression.operand, at)));
      return operation(`${expression.operator === '~' ? '-bnot ' : expression.operator}${inner(expression.operand)}`);
    case 'binary':
      if (isCondition(expression)) return asLong(truth(p, expression, at));
      return binary(p, expression.operator, inner(expression.left), expression.right, expression, at);
    case 'ternary':
      return operation(`(${truth(p, expression.condition, at)}) ? ${inner(expression.yes)} : ${inner(expression.no)}`);
    case 'assign':
      return asLong(p.storage.assignInline(expression.target.name, integer(p, expression.value, at).text));
    case 'step':
    case 'pasted':
      return ruledOut(expression);
    case 'element':
      checkDecimal(expression.element, p.job, 'pwsh');
      return asLong(required(p, expression.element));
    case 'assign-element':
      return changeElement(p, expression, at);
  }
}

export const asLong = (value: Code): Code => term(`[long]${enclosed(value)}`);

function changeElement(p: Printer, node: Arithmetic & { kind: 'assign-element' }, at: Span): Code {
  const { element, operator, value, postfix } = node;
  const [key, old, next] = [p.temporary('key'), p.temporary('old'), p.temporary('new')];
  if (operator) checkDecimal(element, p.job, 'pwsh');
  const result = operator ? binary(p, operator, old, value, node, at) : integer(p, value, at);
  const steps = [
    `${key} = ${subscriptOf(p, element.array, element.subscript, element)}`,
    operator ? `${old} = [long]${p.storage.reference(element.array)}[${key}]` : '',
    `${next} = ${result}`,
    setElement(p, element.array, variable(key), `"${next}"`, false),
  ];
  return atom(`$(${sequence(...steps, postfix ? old : next)})`);
}

/** An expression whose value is dropped, as a statement. */
export function evaluate(p: Printer, expression: Arithmetic, at: Span): string {
  const acting = withoutValue(expression);
  if (acting.kind !== 'assign' || p.storage.isMirrored(acting.target.name)) return `$null = ${integer(p, acting, at)}`;
  return p.storage.assign(acting.target.name, integer(p, acting.value, at).text);
}

/** Is the value other than 0? */
export function truth(p: Printer, expression: Arithmetic, at: Span): Code {
  const inner = (node: Arithmetic): string => operand(integer(p, node, at));
  if (expression.kind === 'parentheses') return truth(p, expression.inner, at);
  if (expression.kind !== 'binary' || !isCondition(expression)) return compareNumbers(inner(expression), '-ne', '0');
  const { operator, left, right } = expression;
  const test = TEST_OPERATORS[operator];
  if (test) return compareNumbers(inner(left), test, inner(right));
  return logical(operator === '&&' ? 'and' : 'or', [truth(p, left, at), truth(p, right, at)]);
}

/** Each stands as far from the start as its opposite from the end. */
export const COMPARISONS: readonly string[] = ['-eq', '-lt', '-gt', '-le', '-ge', '-ne'];

export const compareNumbers = (left: string, operator: string, right: string): Code =>
  comparison(left, operator, COMPARISONS.at(-1 - COMPARISONS.indexOf(operator)) as string, right);

const isCondition = ({ operator }: Arithmetic & { kind: 'binary' }): boolean =>
  operator in TEST_OPERATORS || operator === '&&' || operator === '||';

/** PowerShell ranks the operators otherwise, so every inner operation has parentheses. */
function binary(
  p: Printer,
  operator: BinaryOperator,
  first: string,
  right: Arithmetic,
  whole: Arithmetic,
  at: Span,
): Code {
  const { bits } = p.job.variables.valueOfArithmetic(whole);
  // Two plain literals are combined in 32 bits.
  const left = p.native && bits > 30 ? `[long]${first}` : first;
  const second = operand(integer(p, right, at));
  const checked = (purpose: string, test: string, message: string): string => {
    const value = p.temporary(purpose);
    return `((${value} = ${second})${test} ? ${value} : ${abort(p, p.string(message))})`;
  };
  if (operator === ',') return atom(`(${left}, ${second})[1]`);
  if (operator === '**') {
    const exponent = right.kind === 'number' ? second : checked('exponent', ' -ge 0', 'exponent less than 0');
    return wrapped(p, `[bigint]::ModPow(${left}, ${exponent}, [bigint]::Pow(2, 64))`);
  }
  if ((operator === '+' || operator === '-' || operator === '*') && bits > 62)
    return wrapped(p, `[bigint]${left} ${operator} ${second}`);
  if (operator !== '/' && operator !== '%') return operation(`${left} ${NUMERIC[operator]} ${second}`);
  const divisor = right.kind === 'number' && right.value !== 0n ? second : checked('divisor', '', 'division by 0');
  // PowerShell's `/` gives a fraction.
  return operator === '%' ? operation(`${left} % ${divisor}`) : term(`[long]::DivRem(${left}, ${divisor}).Item1`);
}

const wrapped = (p: Printer, big: string): Code => operation(`${p.helper('ConvertTo-Int64')} (${big})`);
