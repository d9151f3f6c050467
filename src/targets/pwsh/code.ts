/**
 * Where an expression can stand without parentheses.
 * - `variable`: anywhere, even inside double quotes.
 * - `atom`: as an argument of a command, and before `.Member`.
 * - `term`: beside an operator, as a cast or a static call can.
 * - `operation`: only alone.
 */
type Rank = 'variable' | 'atom' | 'term' | 'operation';

/** A printed expression of PowerShell. */
export class Code {
  constructor(
    readonly text: string,
    readonly rank: Rank,
    /** Its value is a string, and never `$null` or a number. */
    readonly isString = false,
    /** For a condition: a shorter way than `!(…)` to say the opposite. */
    readonly opposite?: Code,
  ) {}

  toString(): string {
    return this.text;
  }
}

/** Text, or an expression that gives some. */
export type Piece = string | Code;

export const variable = (text: string): Code => new Code(text, 'variable');
export const atom = (text: string): Code => new Code(text, 'atom');
export const term = (text: string): Code => new Code(text, 'term');
export const operation = (text: string): Code => new Code(text, 'operation');
export const quoted = (text: string): Code => new Code(text, 'atom', true);
export const stringOperation = (text: string): Code => new Code(text, 'operation', true);

export const operand = ({ text, rank }: Code): string => (rank === 'operation' ? `(${text})` : text);
export const enclosed = ({ text, rank }: Code): string =>
  rank === 'operation' || rank === 'term' ? `(${text})` : text;

export const TRUE = variable('$true');
export const FALSE = variable('$false');

export function negate(condition: Code): Code {
  if (condition === TRUE || condition === FALSE) return condition === TRUE ? FALSE : TRUE;
  const { text, rank } = condition.opposite ?? term(`!${enclosed(condition)}`);
  return new Code(text, rank, false, condition);
}

/** `a -eq b`, whose opposite is `a -ne b`. */
export const comparison = (left: string, operator: string, opposite: string, right: string): Code =>
  new Code(`${left} ${operator} ${right}`, 'operation', false, operation(`${left} ${opposite} ${right}`));

export const truthOf = (value: Code): Code => new Code(`[bool]${enclosed(value)}`, 'term', false, negate(value));

export const logical = (operator: 'and' | 'or', conditions: readonly Code[]): Code =>
  operation(conditions.map(operand).join(` -${operator} `));
