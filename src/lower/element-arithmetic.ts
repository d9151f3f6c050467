import { ANY_VARIABLE } from '../analysis/effects.js';
import { binaryOf, grouped, numberOf } from '../syntax/nodes.js';
import { makeWord } from '../syntax/parts.js';
import type { Arithmetic, Command } from '../syntax/tree.js';
import type { Pass } from './rewriting.js';
import { replaceCommands, simpleCommand } from './rewriting.js';

/**
 * For a command that changes one element, and whose subscript changes nothing.
 *
 *     ((a[i] += 2))    →    a[i]=$((a[i] + 2)); ((a[i]))
 */
export const lowerElementArithmetic: Pass = (job) =>
  replaceCommands(job, (command) => {
    if (command.kind !== 'arithmetic-command' || command.expression.kind !== 'assign-element') return undefined;
    const { element, operator, value, postfix } = command.expression;
    const { start, end } = command;
    const old: Arithmetic = { kind: 'element', element };
    const probe: Command = { ...command, expression: old };
    if (job.uses.of(probe).substitutes || job.effects.of(probe).has(ANY_VARIABLE)) return undefined;
    const expression = operator ? binaryOf(old, operator, grouped(value)) : value;
    const result = makeWord([{ kind: 'arithmetic', quoted: true, expression, start, end }], start, end);
    const assigned = makeWord(
      [{ kind: 'element-value', subscript: element.subscript, value: result, start, end }],
      start,
      end,
    );
    const assign = simpleCommand([], command, [{ name: element.array, append: false, value: assigned, start, end }]);
    return [
      assign,
      {
        ...command,
        redirects: [],
        expression: postfix ? binaryOf(old, operator === '+' ? '-' : '+', numberOf(1n)) : old,
      },
    ];
  });
