// bash's operators, on signed 64-bit integers that wrap around.
import type { Arithmetic, BinaryOperator, UnaryOperator } from '../syntax/tree.js';

export const wrap = (value: bigint): bigint => BigInt.asIntN(64, value);
export const truth = (holds: boolean): bigint => (holds ? 1n : 0n);

function power(base: bigint, exponent: bigint): bigint {
  if (exponent === 0n) return 1n;
  return wrap(power(wrap(base * base), exponent / 2n) * (exponent % 2n === 1n ? base : 1n));
}

const OPERATIONS: Readonly<Record<BinaryOperator, (left: bigint, right: bigint) => bigint>> = {
  ',': (_, b) => b,
  '||': (a, b) => truth(a !== 0n || b !== 0n),
  '&&': (a, b) => truth(a !== 0n && b !== 0n),
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
  '&': (a, b) => a & b,
  '==': (a, b) => truth(a === b),
  '!=': (a, b) => truth(a !== b),
  '<': (a, b) => truth(a < b),
  '<=': (a, b) => truth(a <= b),
  '>': (a, b) => truth(a > b),
  '>=': (a, b) => truth(a >= b),
  '<<': (a, b) => a << (b & 63n),
  '>>': (a, b) => a >> (b & 63n),
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
  '**': power,
};

/** Why bash cannot apply the operator with this right operand, if it cannot. */
export function faultOf(operator: BinaryOperator, right: bigint): string | undefined {
  if (right === 0n && (operator === '/' || operator === '%')) return 'division by 0';
  return right < 0n && operator === '**' ? 'exponent less than 0' : undefined;
}

/** For operands that `faultOf` lets pass. */
export const applyBinary = (operator: BinaryOperator, left: bigint, right: bigint): bigint =>
  wrap(OPERATIONS[operator](left, right));

export function applyUnary(operator: UnaryOperator, value: bigint): bigint {
  return { '+': value, '-': wrap(-value), '!': truth(value === 0n), '~': ~value }[operator];
}

const constants = new WeakMap<Arithmetic, bigint | undefined>();

/** The value of an expression of numbers alone. One that is an error has none. */
export function constantOf(expression: Arithmetic): bigint | undefined {
  if (expression.kind === 'number') return expression.value;
  if (!constants.has(expression)) constants.set(expression, fold(expression));
  return constants.get(expression);
}

function fold(expression: Arithmetic): bigint | undefined {
  if (expression.kind === 'parentheses') return constantOf(expression.inner);
  if (expression.kind === 'unary') {
    const value = constantOf(expression.operand);
    return value === undefined ? undefined : applyUnary(expression.operator, value);
  }
  if (expression.kind !== 'binary') return undefined;
  const { operator } = expression;
  const [left, right] = [constantOf(expression.left), constantOf(expression.right)];
  return left === undefined || right === undefined || faultOf(operator, right)
    ? undefined
    : applyBinary(operator, left, right);
}
