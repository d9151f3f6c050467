import type { Condition } from '../../syntax/tree.js';

export type Primary = Extract<Condition, { kind: 'unary' | 'binary' }>;

/** Prints the inside of `[[ ]]`. */
export function printCondition(condition: Condition, primary: (test: Primary) => string): string {
  const grouped = (inner: Condition): string => {
    const needed = inner.kind === 'or' || (inner.kind === 'and' && condition.kind !== 'or');
    return needed ? `( ${printCondition(inner, primary)} )` : printCondition(inner, primary);
  };
  switch (condition.kind) {
    case 'unary':
    case 'binary':
      return primary(condition);
    case 'not':
      return `! ${grouped(condition.operand)}`;
    case 'and':
    case 'or':
      return condition.operands.map(grouped).join(condition.kind === 'and' ? ' && ' : ' || ');
  }
}
