import { ruledOut } from '../../syntax/parts.js';
import { TEST_OPERATORS } from '../../syntax/print-arithmetic.js';
import type { Arithmetic, BinaryOperator, Expansion, Span } from '../../syntax/tree.js';
import { abort, expand, required } from './expansions.js';
import type { Printer } from './printer.js';
import { operand } from './quote.js';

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

/** An expression for the value, as a 64-bit integer. */
export function integer(p: Printer, expression: Arithmetic, at: Span): string {
  const inner = (node: Arithmetic): string => term(p, node, at);
  switch (expression.kind) {
    case 'number':
      return `${BigInt.asIntN(64, expression.value)}L`;
    case 'variable':
      checkInteger(p, expression.parameter);
      return `[long]${operand(required(p, expression.parameter))}`;
    case 'expansion':
      checkInteger(p, expression.part);
      return `[long]${operand(expand(p, expression.part))}`;
    case 'parentheses':
      return integer(p, expression.inner, at);
    case 'unary':
      if (expression.operator === '!') return `[long]!${inner(expression.operand)}`;
      return `${expression.operator === '~' ? '-bnot ' : expression.operator}${inner(expression.operand)}`;
    case 'binary':
      if (isCondition(expression)) return `[long](${truth(p, expression, at)})`;
      return binary(p, expression.operator, inner(expression.left), expression.right, at);
    case 'ternary':
      return `(${truth(p, expression.condition, at)}) ? ${inner(expression.yes)} : ${inner(expression.no)}`;
    case 'assign':
      return `[long]${p.storage.assignInline(expression.target.name, integer(p, expression.value, at))}`;
    case 'step':
      return ruledOut(expression);
    case 'element':
    case 'assign-element':
    case 'pasted':
      return ruledOut(expression);
  }
}

/** A condition: is the value other than 0? */
export function truth(p: Printer, expression: Arithmetic, at: Span): string {
  if (expression.kind === 'parentheses') return truth(p, expression.inner, at);
  if (expression.kind !== 'binary' || !isCondition(expression)) return `${term(p, expression, at)} -ne 0`;
  const { operator, left, right } = expression;
  const comparison = TEST_OPERATORS[operator];
  if (comparison) return `${term(p, left, at)} ${comparison} ${term(p, right, at)}`;
  return `(${truth(p, left, at)}) ${operator === '&&' ? '-and' : '-or'} (${truth(p, right, at)})`;
}

const isCondition = ({ operator }: Arithmetic & { kind: 'binary' }): boolean =>
  operator in TEST_OPERATORS || operator === '&&' || operator === '||';

/** PowerShell ranks the operators otherwise, so every inner operation has parentheses. */
function term(p: Printer, expression: Arithmetic, at: Span): string {
  const text = integer(p, expression, at);
  return /^\[long\]\$[\w:]+$/.test(text) ? text : operand(text);
}

function binary(p: Printer, operator: BinaryOperator, left: string, right: Arithmetic, at: Span): string {
  let second = term(p, right, at);
  if (operator === ',') return `(${left}, ${second})[1]`;
  if (operator === '**') return wrapped(`[bigint]::ModPow(${left}, ${second}, [bigint]::Pow(2, 64))`);
  if (operator === '+' || operator === '-' || operator === '*') {
    const sizes = [left, second].map((side) => /^(\d*)L?$/.exec(side)?.[1]?.length);
    if (sizes.some((digits = 0) => digits > 9)) return wrapped(`[bigint]${left} ${operator} ${second}`);
    if (sizes.includes(undefined))
      p.job.note(at, 'assumed', 'results are taken to fit in 64 bits', 'Past that, bash wraps around and pwsh rounds.');
  }
  if (operator !== '/' && operator !== '%') return `${left} ${NUMERIC[operator]} ${second}`;
  if (right.kind !== 'number' || right.value === 0n) {
    const divisor = p.temporary('divisor');
    second = `((${divisor} = ${second}) ? ${divisor} : ${abort(p, "'division by 0'")})`;
  }
  // PowerShell's `/` gives a fraction.
  return operator === '%' ? `${left} % ${second}` : `[long]::DivRem(${left}, ${second}).Item1`;
}

/** The low 64 bits of a big integer, with a sign. */
const wrapped = (big: string): string =>
  `[BitConverter]::ToInt64([BitConverter]::GetBytes([ulong]((${big}) -band [bigint][ulong]::MaxValue)))`;

export function checkInteger(p: Printer, part: Expansion): void {
  const { variables } = p.job;
  if (p.job.idiomatic || variables.valueOfPart(part).integer || (part.kind === 'parameter' && part.name === 'RANDOM'))
    return;
  const message =
    'unless this value is a decimal integer, bash reads it as octal or as an expression, and pwsh does not';
  p.job.warn(part, 'arithmetic', message);
}
