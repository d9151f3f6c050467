import { Atom, binary, group, Precedence } from '../atom.js';

export type Operator = '==' | '!=' | '<' | '<=' | '>' | '>=' | '=~' | '!~' | 'in' | 'not-in';

const OPPOSITES: Readonly<Record<Operator, Operator>> = {
  '==': '!=',
  '!=': '==',
  '<': '>=',
  '<=': '>',
  '>': '<=',
  '>=': '<',
  '=~': '!~',
  '!~': '=~',
  in: 'not-in',
  'not-in': 'in',
};

export const isOperator = (text: string): text is Operator => Object.hasOwn(OPPOSITES, text);

export function compare(left: Atom, operator: Operator, right: Atom): Atom {
  // Null equals a text that is not empty no more than the empty string does.
  const subject = ((operator === '==' || operator === '!=') && right.traits.constant && left.traits.nullable) || left;
  const opposite = (): Atom => compare(left, OPPOSITES[operator], right);
  return binary(subject, operator, right, Precedence.comparison, { opposite });
}

/** Is the value null, or a string or a list with nothing in it? */
export const isEmpty = (value: Atom, empty = true): Atom =>
  group(`${value.bare} | ${empty ? 'is-empty' : 'is-not-empty'}`, { opposite: () => isEmpty(value, !empty) });

export const logical = (operator: 'and' | 'or', tests: readonly Atom[]): Atom =>
  tests.reduce((left, right) => binary(left, operator, right, Precedence[operator]));

export const negate = (test: Atom): Atom =>
  test.traits.opposite?.() ?? new Atom(`not ${test}`, Precedence.not, { opposite: () => test });

/** A test as it stands after `if` or `while`. */
export const asCondition = (test: Atom): string => test.at(Precedence.or);

export const ifNot = (test: Atom): string => `if ${asCondition(negate(test))}`;

export const choice = (test: Atom, yes: Atom, no: Atom): Atom =>
  group(`if ${asCondition(test)} { ${yes.bare} } else { ${no.bare} }`, {
    streams: yes.traits.streams === true || no.traits.streams === true,
  });
