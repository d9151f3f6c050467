import { mapBlock } from '../syntax/map.js';
import { binaryOf, grouped } from '../syntax/nodes.js';
import type { Block } from '../syntax/tree.js';
import type { Job } from '../translation/job.js';

/**
 *     n *= a + 1    →    n = n * (a + 1)
 */
export function lowerUpdates({ script }: Job): Block {
  return mapBlock(script.body, {
    arithmetic(expression) {
      if (expression.kind !== 'assign' || !expression.operator) return expression;
      const { target, operator, value } = expression;
      return {
        ...expression,
        operator: undefined,
        value: binaryOf({ kind: 'variable', parameter: target }, operator, grouped(value)),
      };
    },
  });
}
