import type { Arithmetic } from '../../../syntax/tree.js';
import { walkArithmetic } from '../../../syntax/walk.js';
/** Can the expression be evaluated twice, at little cost and to the same end? */
export function isRepeatable(expression: Arithmetic): boolean {
  let repeatable = true;
  walkArithmetic(expression, {
    enter: () => {
      repeatable = false;
    },
    part: (part) => {
      if (part.kind === 'parameter' && part.name === 'RANDOM') repeatable = false;
      if ('operation' in part && part.operation && part.operation.kind !== 'length') repeatable = false;
    },
    arithmetic: ({ kind }) => {
      repeatable &&= kind !== 'assign' && kind !== 'step' && kind !== 'assign-element' && kind !== 'pasted';
    },
  });
  return repeatable;
}
