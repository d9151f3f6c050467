// How a statement is taken out of a script, and stays visible as comments.
import { blockOf, pipelineOf } from '../syntax/nodes.js';
import type { Block, Script, Statement } from '../syntax/tree.js';
import { walk } from '../syntax/walk.js';
import { extentOf } from './nesting.js';
import { onlyCommand, simpleCommand } from './rewriting.js';

/** The statement as it was written, less the indent of its first line. */
export function linesOf(statement: Statement, { source }: Script): string[] {
  let { end } = statement;
  walk(blockOf(statement), {
    statement(inner) {
      for (const span of extentOf(inner).slice(1)) end = Math.max(end, `${source}\n`.indexOf('\n', span.end - 1));
    },
  });
  const indent =
    /^[ \t]*/.exec(source.slice(source.lastIndexOf('\n', statement.start - 1) + 1, statement.start))?.[0] ?? '';
  const text = source.slice(statement.start, end) + (statement.background ? ' &' : '');
  return text.split('\n').map((line) => (line.startsWith(indent) ? line.slice(indent.length) : line));
}

/** Stands for a statement until `withoutPlaceholders` has seen its block. */
export function placeholderFor(statement: Statement, comments: readonly string[]): Statement {
  const { leading, trailing } = statement;
  return {
    ...statement,
    first: pipelineOf(simpleCommand([], statement)),
    rest: [],
    background: false,
    startsLine: true,
    leading: [
      ...leading,
      ...comments.map((line, index) => (trailing && index === comments.length - 1 ? `${line} ${trailing}` : line)),
    ],
    trailing: undefined,
  };
}

const isPlaceholder = (statement: Statement): boolean => {
  const command = onlyCommand([statement]);
  return (
    command?.kind === 'simple' && command.words.length + command.assignments.length + command.redirects.length === 0
  );
};

/** A placeholder hands its comments on to what follows it. A block that has nothing else gets a `:`. */
export function withoutPlaceholders(block: Block): Block {
  const last = block.statements.findLast(isPlaceholder);
  if (!last) return block;
  const statements: Statement[] = [];
  let [leading, gaps]: [string[], number[]] = [[], []];
  for (const statement of block.statements) {
    gaps = [...gaps, ...(statement.gaps ?? []).map((index) => index + leading.length)];
    leading = [...leading, ...statement.leading];
    if (isPlaceholder(statement)) continue;
    statements.push({ ...statement, startsLine: statement.startsLine || leading.length > 0, leading, gaps });
    [leading, gaps] = [[], []];
  }
  if (statements.length > 0) return { statements, closing: [...leading, ...block.closing] };
  return { ...block, statements: [{ ...last, first: pipelineOf(simpleCommand([':'], last)), leading, gaps }] };
}
