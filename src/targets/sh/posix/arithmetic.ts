import { arithmeticOf } from '../../../lower/let.js';
import { constantOf } from '../../../semantics/arithmetic.js';
import { binaryOf, grouped, numberOf, withoutValue } from '../../../syntax/nodes.js';
import { makeWord, pushPart, ruledOut, text } from '../../../syntax/parts.js';
import type {
  Arithmetic,
  ArithmeticFor,
  BinaryOperator,
  Expansion,
  Operation,
  Span,
  Word,
  WordPart,
} from '../../../syntax/tree.js';
import type { Job } from '../../../translation/job.js';

/** The highest power that is written out as a product. */
const MAX_FACTORS = 8n;

/** The same expression without `**` and the comma, which POSIX lacks. */
export function lowerArithmetic(expression: Arithmetic, job: Job, at: Span): Arithmetic {
  const lower = (inner: Arithmetic): Arithmetic => lowerArithmetic(inner, job, at);
  switch (expression.kind) {
    case 'parentheses':
      return grouped(lower(expression.inner));
    case 'unary':
      return { ...expression, operand: lower(expression.operand) };
    case 'ternary':
      return {
        ...expression,
        condition: lower(expression.condition),
        yes: lower(expression.yes),
        no: lower(expression.no),
      };
    case 'assign':
      return { ...expression, value: lower(expression.value) };
    case 'step':
      return ruledOut(expression);
    case 'binary': {
      const { left, operator, right } = expression;
      if (operator === '**') return power(left, right, job, at);
      if (operator !== ',') return binaryOf(lower(left), operator, lower(right));
      const first = binaryOf(grouped(lower(withoutValue(left))), '*', numberOf(0n));
      return binaryOf(first, '+', grouped(lower(right)));
    }
    case 'number':
    case 'variable':
    case 'expansion':
      return expression;
    case 'element':
    case 'assign-element':
    case 'pasted':
      return ruledOut(expression);
  }
}

function power(base: Arithmetic, exponent: Arithmetic, job: Job, at: Span): Arithmetic {
  const [value, times = -1n] = [constantOf(base), constantOf(exponent)];
  if (value !== undefined && times >= 0n && times < 64n) {
    const result = BigInt.asIntN(64, value ** times);
    return result < 0n ? grouped({ kind: 'unary', operator: '-', operand: numberOf(-result) }) : numberOf(result);
  }
  if (value === 2n) return grouped(binaryOf(numberOf(1n), '<<', grouped(lowerArithmetic(exponent, job, at))));
  if (base.kind !== 'variable' || times < 1n || times > MAX_FACTORS)
    job.refuse(
      at,
      'arithmetic',
      'sh has no `**`, and this power cannot be written as a product',
      'Multiply in a loop.',
    );
  let product: Arithmetic = base;
  for (let count = 1n; count < times; count++) product = binaryOf(product, '*', base);
  return grouped(product);
}

/** For a loop that counts by a constant: the first assignment, one step early. */
export function stepBack({ initial, step }: ArithmeticFor): Arithmetic | undefined {
  if (initial?.kind !== 'assign' || initial.operator || step?.kind !== 'assign') return undefined;
  const size = constantOf(step.value);
  const sign = step.operator;
  if (step.target.name !== initial.target.name || size === undefined || size < 0n || (sign !== '+' && sign !== '-'))
    return undefined;
  return { ...initial, value: binaryOf(grouped(initial.value), sign === '+' ? '-' : '+', numberOf(size)) };
}

/** A rough bound on every value that the expression computes, if no variable is above `operand`. */
export function magnitude(expression: Arithmetic, operand: number): number {
  const of = (inner: Arithmetic): number => magnitude(inner, operand);
  switch (expression.kind) {
    case 'number':
      return Math.abs(Number(expression.value));
    case 'parentheses':
      return of(expression.inner);
    case 'unary':
      return of(expression.operand);
    case 'ternary':
      return Math.max(of(expression.condition), of(expression.yes), of(expression.no));
    case 'assign':
      return combine(operand, expression.operator, of(expression.value));
    case 'binary':
      return combine(of(expression.left), expression.operator, of(expression.right));
    case 'variable':
    case 'expansion':
    case 'step':
      return operand;
    case 'element':
    case 'assign-element':
    case 'pasted':
      return ruledOut(expression);
  }
}

function combine(left: number, operator: BinaryOperator | undefined, right: number): number {
  const result =
    operator === '*' ? left * right : operator === '<<' ? left * 2 ** right : operator === '+' ? left + right : 0;
  return Math.max(left, right, result || 0);
}

const decimals = new WeakSet<Operation>();

/** A value whose leading zeros `withoutBase` has cut off. */
export const isDecimal = (part: Expansion): boolean =>
  'operation' in part && part.operation !== undefined && decimals.has(part.operation);

/** `10#$n` as `(${n#${n%%[!0]*}} + 0)`. sh cannot compute with any other pasted text. */
export function withoutBase(word: Word, job: Job): Arithmetic {
  const parts: WordPart[] = [];
  for (const part of word.parts) {
    const before = parts.at(-1);
    if (part.kind !== 'parameter' || part.operation || before?.kind !== 'text' || !/(?<!\w)10#$/.test(before.value)) {
      pushPart(parts, part);
      continue;
    }
    const trim = (side: 'start' | 'end', pattern: WordPart[]): Operation => ({
      kind: 'trim',
      side,
      longest: true,
      pattern: makeWord(pattern, part.start, part.end),
    });
    const other: WordPart = {
      kind: 'wildcard',
      value: '[!0]',
      set: { negated: true, members: [{ kind: 'range', from: '0', to: '0' }] },
    };
    const zeros = {
      ...part,
      quoted: false,
      operation: trim('end', [other, { kind: 'wildcard', value: '*', set: undefined }]),
    };
    const operation = trim('start', [zeros]);
    decimals.add(operation);
    parts.splice(-1, 1, text(`${before.value.slice(0, -3)}(`, true), { ...part, operation }, text(' + 0)', true));
  }
  const expression = arithmeticOf(makeWord(parts, word.start, word.end), job);
  if (expression.kind === 'pasted')
    job.refuse(
      word,
      'arithmetic',
      'sh has other operators than bash, so it cannot be given arithmetic that is pasted together, or is not well formed',
    );
  return expression;
}
