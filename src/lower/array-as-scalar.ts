import { mapBlock } from '../syntax/map.js';
import { literalWord, numberOf } from '../syntax/nodes.js';
import { arrayValueOf, makeWord } from '../syntax/parts.js';
import type { Element, Parameter, Span, Subscript } from '../syntax/tree.js';
import type { Pass } from './rewriting.js';

/**
 * Without a subscript, an array means its element 0.
 *
 *     a=(x y); a=z; echo $a    →    a=(x y); a[0]=z; echo ${a[0]}
 */
export const lowerArraysAsScalars: Pass = ({ script, variables }) => {
  let replaced = false;
  const first = (name: string, at: Span): Subscript => {
    replaced = true;
    return { key: literalWord('0', at), index: variables.usage(name).array === 'indexed' ? numberOf(0n) : undefined };
  };
  const isArray = (name: string): boolean => variables.usage(name).array !== undefined;
  const elementOf = ({ name, quoted, operation, start, end }: Parameter): Element => ({
    kind: 'element',
    array: name,
    subscript: first(name, { start, end }),
    quoted,
    operation,
    start,
    end,
  });
  const body = mapBlock(script.body, {
    expansion: (part) => (part.kind === 'parameter' && isArray(part.name) ? elementOf(part) : part),
    arithmetic: (node) =>
      node.kind === 'variable' && isArray(node.parameter.name)
        ? { kind: 'element', element: elementOf(node.parameter) }
        : node,
    command(command) {
      if (command.kind !== 'simple' || command.words.length > 0) return command;
      const assignments = command.assignments.map((assignment) => {
        const { name, value, start, end } = assignment;
        // Programs get the variable until it becomes an array, and an element would make it one too early.
        if (!isArray(name) || arrayValueOf(assignment) || variables.usage(name).exported) return assignment;
        return {
          ...assignment,
          value: makeWord(
            [{ kind: 'element-value', subscript: first(name, assignment), value, start, end }],
            start,
            end,
          ),
        };
      });
      return { ...command, assignments };
    },
  });
  return replaced ? body : undefined;
};
