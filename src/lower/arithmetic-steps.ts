import { mapBlock } from '../syntax/map.js';
import { binaryOf, grouped, numberOf, withoutValue } from '../syntax/nodes.js';
import type { Arithmetic, Block } from '../syntax/tree.js';
import type { Job } from '../translation/job.js';

/**
 *     ++n    →    n += 1
 *     n++    →    (n += 1) - 1
 */
export function lowerSteps({ script }: Job): Block {
  return mapBlock(script.body, {
    arithmetic(expression) {
      if (expression.kind !== 'step') return regrouped(expression);
      const up = expression.operator === '++';
      const step: Arithmetic = {
        kind: 'assign',
        target: expression.target,
        operator: up ? '+' : '-',
        value: numberOf(1n),
      };
      return expression.prefix ? step : binaryOf(grouped(step), up ? '-' : '+', numberOf(1n));
    },
    command(command) {
      if (command.kind !== 'arithmetic-for') return command;
      const { initial, step } = command;
      return { ...command, initial: initial && withoutValue(initial), step: step && withoutValue(step) };
    },
  });
}

/** A step bound tighter than any operator, and what stands in its place does not. */
function regrouped(expression: Arithmetic): Arithmetic {
  const keep = (operand: Arithmetic): Arithmetic =>
    withoutValue(operand).kind === 'assign' ? grouped(operand) : operand;
  if (expression.kind === 'unary') return { ...expression, operand: keep(expression.operand) };
  if (expression.kind === 'binary' && expression.operator !== ',')
    return { ...expression, left: keep(expression.left), right: keep(expression.right) };
  if (expression.kind !== 'ternary') return expression;
  return { ...expression, condition: keep(expression.condition), yes: keep(expression.yes), no: keep(expression.no) };
}
