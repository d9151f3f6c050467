// bash's 64-bit integers, as plain numbers for as long as those are exact.
import { applyBinary, faultOf } from '../semantics/arithmetic.js';
import type { BinaryOperator } from '../syntax/tree.js';
import { ArithmeticError } from './jumps.js';

/** A bigint only beyond the safe integers, so that `===` compares two of them. */
export type Integer = number | bigint;

const { isSafeInteger } = Number;

export const toInteger = (value: bigint): Integer => (isSafeInteger(Number(value)) ? Number(value) : value);

/** The value of up to 15 decimal digits with no leading zero, which every reader of numbers agrees on. */
export function plainInteger(text: string): number | undefined {
  const start = text.charCodeAt(0) === 0x2d ? 1 : 0;
  const { length } = text;
  if (length === start || length > 15 || (length > 1 && text.charCodeAt(start) === 0x30)) return undefined;
  let value = 0;
  for (let index = start; index < length; index++) {
    const digit = text.charCodeAt(index) - 0x30;
    if (digit < 0 || digit > 9) return undefined;
    value = value * 10 + digit;
  }
  return start === 0 ? value : -value;
}

/** A builtin's operand: a decimal integer, which blanks may surround. */
export function readInteger(text: string): Integer | undefined {
  const plain = plainInteger(text);
  if (plain !== undefined) return plain;
  const digits = /^[ \t-\r]*([-+]?\d+)[ \t]*$/.exec(text)?.[1];
  const value = digits === undefined ? undefined : BigInt(digits);
  return value !== undefined && BigInt.asIntN(64, value) === value ? toInteger(value) : undefined;
}

const are32Bit = (a: number, b: number): boolean => (a | 0) === a && (b | 0) === b;

/** Gives anything but a safe integer where plain numbers cannot do it. */
function onNumbers(operator: BinaryOperator, a: number, b: number): number {
  switch (operator) {
    case '+':
      return a + b;
    case '-':
      return a - b;
    case '*':
      return a * b;
    case '/':
      return (a - (a % b)) / b;
    case '%':
      return a % b;
    case '<':
      return a < b ? 1 : 0;
    case '<=':
      return a <= b ? 1 : 0;
    case '>':
      return a > b ? 1 : 0;
    case '>=':
      return a >= b ? 1 : 0;
    case '==':
      return a === b ? 1 : 0;
    case '!=':
      return a !== b ? 1 : 0;
    case '&':
      return are32Bit(a, b) ? a & b : Number.NaN;
    case '|':
      return are32Bit(a, b) ? a | b : Number.NaN;
    case '^':
      return are32Bit(a, b) ? a ^ b : Number.NaN;
    case '<<':
    case '>>':
    case '**':
    case '&&':
    case '||':
    case ',':
      return Number.NaN;
  }
}

export function compute(operator: BinaryOperator, left: Integer, right: Integer): Integer {
  if (typeof left === 'number' && typeof right === 'number') {
    const result = onNumbers(operator, left, right);
    if (isSafeInteger(result)) return result;
  }
  const fault = faultOf(operator, BigInt(right));
  if (fault) throw new ArithmeticError(fault);
  return toInteger(applyBinary(operator, BigInt(left), BigInt(right)));
}
