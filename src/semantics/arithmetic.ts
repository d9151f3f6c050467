import type { Arithmetic, BinaryOperator } from '../syntax/tree.js';

const known = new WeakMap<Arithmetic, bigint | undefined>();

/** The value of an expression of numbers alone, as bash computes it. One that is an error has none. */
export function constantOf(expression: Arithmetic): bigint | undefined {
  if (!known.has(expression)) {
    const value = evaluate(expression);
    known.set(expression, value === undefined ? undefined : BigInt.asIntN(64, BigInt(value)));
  }
  return known.get(expression);
}

function evaluate(expression: Arithmetic): bigint | boolean | undefined {
  if (expression.kind === 'number') return expression.value;
  if (expression.kind === 'parentheses') return constantOf(expression.inner);
  if (expression.kind === 'unary') {
    const value = constantOf(expression.operand);
    return value === undefined
      ? undefined
      : { '+': value, '-': -value, '~': ~value, '!': value === 0n }[expression.operator];
  }
  if (expression.kind !== 'binary') return undefined;
  const left = constantOf(expression.left);
  const right = constantOf(expression.right);
  return left === undefined || right === undefined ? undefined : apply(expression.operator, left, right);
}

function apply(operator: BinaryOperator, a: bigint, b: bigint): bigint | boolean | undefined {
  if (operator === '/' || operator === '%') return b === 0n ? undefined : operator === '/' ? a / b : a % b;
  if (operator === '**') return b < 0n || b > 1024n ? undefined : a ** b;
  const comparisons = { '==': a === b, '!=': a !== b, '<': a < b, '<=': a <= b, '>': a > b, '>=': a >= b };
  const logic = { '&&': a !== 0n && b !== 0n, '||': a !== 0n || b !== 0n, ',': b };
  const bits = { '&': a & b, '|': a | b, '^': a ^ b, '<<': a << (b & 63n), '>>': a >> (b & 63n) };
  return { '+': a + b, '-': a - b, '*': a * b, ...comparisons, ...logic, ...bits }[operator];
}
