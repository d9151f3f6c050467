import { excerpt } from '../../diagnostics/diagnostic.js';
import { applyBinary, applyUnary, faultOf, truth, wrap } from '../../semantics/arithmetic.js';
import { parseArithmetic } from '../../syntax/arithmetic.js';
import { ruledOut, text } from '../../syntax/parts.js';
import { printArithmetic } from '../../syntax/print-arithmetic.js';
import { Findings, Reader } from '../../syntax/reader.js';
import type { Arithmetic, BinaryOperator, Expansion, Parameter } from '../../syntax/tree.js';
import { ExpansionError } from '../jumps.js';
import type { ShellState } from '../state/shell.js';
import { unbound } from './parameters.js';
import { expandText } from './words.js';

/** How deep an expression may go, counting those in the values that it names. */
const MAX_DEPTH = 1024;

/** `(( ))`, `[[ ]]` and `for (( ))` only fail on this, where an expansion drops the line. */
export class ArithmeticError extends ExpansionError {}

function apply(operator: BinaryOperator, left: bigint, right: bigint): bigint {
  const fault = faultOf(operator, right);
  if (fault) throw new ArithmeticError(fault);
  return applyBinary(operator, left, right);
}

/** bash pastes the values of `$n` and `$(…)` in as text before it reads the expression, and so do we. */
export async function evaluate(shell: ShellState, expression: Arithmetic): Promise<bigint> {
  const print = (expansion: (part: Expansion) => string): string =>
    printArithmetic(expression, { variable: ({ name }) => name, expansion });
  const values = new Map<Expansion, string>();
  print((part) => values.set(part, '').get(part) ?? '');
  if (values.size === 0) return compute(shell, expression, 0);
  for (const part of values.keys()) values.set(part, await expandText(shell, { parts: [part] }));
  return evaluateText(
    shell,
    print((part) => values.get(part) ?? ''),
  );
}

export function evaluateText(shell: ShellState, source: string, depth = 0): bigint {
  if (/^-?[1-9]\d{0,17}$/.test(source)) return BigInt(source);
  if (/[A-Za-z_]\w*\[/.test(source.slice(0, 1000))) shell.refuse('arithmetic', `the array in ${excerpt(source)}`);
  const findings = new Findings(source);
  const expression = parseArithmetic(new Reader(source, findings), [text(source, false)], 0);
  if (expression.kind === 'pasted') throw new ArithmeticError(`${excerpt(source)} is no arithmetic expression`);
  return compute(shell, expression, depth);
}

function compute(shell: ShellState, expression: Arithmetic, depth: number): bigint {
  if (depth > MAX_DEPTH) throw new ArithmeticError('an arithmetic expression refers to itself');
  const inner = (operand: Arithmetic): bigint => compute(shell, operand, depth + 1);
  const read = ({ name }: Parameter): bigint =>
    evaluateText(shell, shell.variables.get(name) ?? unbound(shell, name), depth + 1);
  const store = ({ name }: Parameter, value: bigint): bigint => {
    shell.variables.set(name, `${wrap(value)}`);
    return wrap(value);
  };
  switch (expression.kind) {
    case 'number':
      return expression.value;
    case 'variable':
      return read(expression.parameter);
    case 'expansion':
      throw new Error('an expansion was not pasted into its expression');
    case 'parentheses':
      return inner(expression.inner);
    case 'unary':
      return applyUnary(expression.operator, inner(expression.operand));
    case 'binary': {
      const { operator } = expression;
      const left = inner(expression.left);
      if (operator === (left === 0n ? '&&' : '||')) return truth(left !== 0n);
      return apply(operator, left, inner(expression.right));
    }
    case 'ternary':
      return inner(inner(expression.condition) === 0n ? expression.no : expression.yes);
    case 'assign': {
      const { target, operator, value } = expression;
      return store(target, operator ? apply(operator, read(target), inner(value)) : inner(value));
    }
    case 'step': {
      const before = read(expression.target);
      const after = store(expression.target, before + (expression.operator === '++' ? 1n : -1n));
      return expression.prefix ? after : before;
    }
    case 'element':
    case 'assign-element':
    case 'pasted':
      return ruledOut(expression);
  }
}
