import { makeWord, pushPart, text } from './parts.js';
import type { Arithmetic, Block, Command, Parameter, Span, Tilde, Word, WordPart } from './tree.js';

/** A block of one command, placed where `at` is. */
export function blockOf(command: Command, { start, end }: Span = command): Block {
  const first = { negated: false, timed: false, commands: [command] as const, start, end };
  const layout = { startsLine: false, leading: [], trailing: undefined };
  return { statements: [{ first, rest: [], background: false, ...layout, start, end }], closing: [] };
}

export const literalWord = (value: string, { start, end }: Span): Word => makeWord([text(value, false)], start, end);

export function quotedParameter(name: string, { start, end }: Span): Parameter {
  return { kind: 'parameter', name, quoted: true, operation: undefined, start, end };
}

/** What a tilde gives, as an expansion that works anywhere in a word. */
export function expandTilde(tilde: Tilde): WordPart {
  if (tilde.user === '') return quotedParameter('HOME', tilde);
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
  if (part.kind === 'process') return part;
  if (part.kind !== 'parameter' || !part.operation || !('word' in part.operation)) return { ...part, quoted: true };
  return { ...part, quoted: true, operation: { ...part.operation, word: allQuoted(part.operation.word) } };
}

/** The value of a number with its sign and parentheses. */
export function constantOf(expression: Arithmetic): bigint | undefined {
  if (expression.kind === 'number') return expression.value;
  if (expression.kind === 'parentheses') return constantOf(expression.inner);
  const magnitude =
    expression.kind === 'unary' && expression.operator === '-' ? constantOf(expression.operand) : undefined;
  return magnitude === undefined ? undefined : -magnitude;
}
