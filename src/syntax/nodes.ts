import { makeParameter, makeWord, outlineOf, pushPart, text } from './parts.js';
import type {
  Arithmetic,
  Assignment,
  BinaryOperator,
  Block,
  Command,
  Condition,
  Group,
  Link,
  Pipeline,
  Span,
  Statement,
  Tilde,
  Word,
  WordPart,
} from './tree.js';

export function pipelineOf(command: Command, negated = false): Pipeline {
  return { negated, timed: false, commands: [command], start: command.start, end: command.end };
}

export function statementOf(first: Pipeline, rest: readonly Link[] = []): Statement {
  const { start, end } = first;
  return { first, rest, background: false, startsLine: false, leading: [], trailing: undefined, start, end };
}

/** These commands, one after the other. */
export function blockOf(...commands: readonly (Command | Statement)[]): Block {
  return { statements: commands.map((each) => ('kind' in each ? statementOf(pipelineOf(each)) : each)), closing: [] };
}

export function groupOf(commands: readonly (Command | Statement)[], { start, end }: Span): Group {
  return { kind: 'group', body: blockOf(...commands), redirects: [], start, end };
}

export const literalWord = (value: string, { start, end }: Span): Word => makeWord([text(value, false)], start, end);

export const quotedWord = (value: string, { start, end }: Span): Word => makeWord([text(value, true)], start, end);

/** What a tilde gives, as an expansion that works anywhere in a word. */
export function expandTilde(tilde: Tilde): WordPart {
  if (tilde.user === '') return makeParameter('HOME', tilde);
  const { start, end } = tilde;
  const words = [literalWord('printf', tilde), literalWord('%s', tilde), makeWord([tilde], start, end)];
  const body = blockOf({ kind: 'simple', assignments: [], words, redirects: [], program: false, start, end });
  return { kind: 'substitution', quoted: true, body, start, end };
}

/** The same value as if the whole word stood in double quotes. */
export function allQuoted(word: Word): Word {
  const parts: WordPart[] = [];
  for (const part of word.parts) pushPart(parts, quotedPart(part));
  return makeWord(parts, word.start, word.end);
}

function quotedPart(part: WordPart): WordPart {
  if (part.kind === 'tilde') return expandTilde(part);
  if (part.kind === 'wildcard') return text(part.value, true);
  if (!('quoted' in part)) return part;
  if (!('operation' in part) || !part.operation || !('word' in part.operation)) return { ...part, quoted: true };
  return { ...part, quoted: true, operation: { ...part.operation, word: allQuoted(part.operation.word) } };
}

export const isLoop = ({ kind }: Command): boolean =>
  kind === 'while' || kind === 'select' || kind === 'for' || kind === 'arithmetic-for';

/** Those before the command's name, and those that `export` and its like take. */
export function assignmentsOf(command: { assignments: readonly Assignment[]; words: readonly Word[] }): Assignment[] {
  const found = command.assignments.slice();
  for (const { assignment } of command.words) if (assignment) found.push(assignment);
  return found;
}

/** The variables that `-v` tests, without their subscripts. */
export function namesAskedFor(condition: Condition): string[] {
  if (condition.kind === 'not') return namesAskedFor(condition.operand);
  if ('operands' in condition) return condition.operands.flatMap(namesAskedFor);
  const isAsked = condition.kind === 'unary' && condition.operator === '-v';
  return isAsked ? (/^\w+/.exec(outlineOf(condition.operand)) ?? []) : [];
}

export const numberOf = (value: bigint): Arithmetic => ({ kind: 'number', value });
export const binaryOf = (left: Arithmetic, operator: BinaryOperator, right: Arithmetic): Arithmetic => ({
  kind: 'binary',
  operator,
  left,
  right,
});

export function grouped(inner: Arithmetic): Arithmetic {
  return /^(?:number|variable|expansion|parentheses)$/.test(inner.kind) ? inner : { kind: 'parentheses', inner };
}

/** The part of an expression that acts, for where its value is dropped: `(n += 1) - 1` gives `n += 1`. */
export function withoutValue(expression: Arithmetic): Arithmetic {
  if (expression.kind === 'parentheses') return withoutValue(expression.inner);
  if (expression.kind !== 'binary') return expression;
  const { left, operator, right } = expression;
  if (operator === ',') return binaryOf(withoutValue(left), ',', withoutValue(right));
  return (operator === '+' || operator === '-') && right.kind === 'number' ? withoutValue(left) : expression;
}
