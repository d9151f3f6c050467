import { arithmeticEnd, readArithmetic } from './arithmetic.js';
import { BACKSLASH, BACKTICK, END, isDigit } from './characters.js';
import { parseBlock, parseWholeText } from './lists.js';
import { readBracedParameter, SPECIAL_PARAMETERS } from './parameters.js';
import { makeParameter, text } from './parts.js';
import type { Reader } from './reader.js';
import type { Block, CommandSubstitution, Expansion, ProcessSubstitution, Text } from './tree.js';

/** Reads what starts with `$`. Before anything that it cannot expand, a `$` is text. */
export function readDollar(reader: Reader, quoted: boolean): Expansion | Text {
  const start = reader.offset();
  reader.position = reader.pastContinuations(reader.position + 1);
  const next = reader.text.charAt(reader.position);
  if (next === '{') return readBracedParameter(reader, quoted, start);
  if (next === '[') {
    reader.position++;
    const expression = readArithmetic(reader, ']', start);
    return { kind: 'arithmetic', quoted, expression, start, end: reader.offset() };
  }
  if (next === '(' && arithmeticEnd(reader) >= 0) {
    reader.eat('((');
    const expression = readArithmetic(reader, '))', start);
    return { kind: 'arithmetic', quoted, expression, start, end: reader.offset() };
  }
  if (next === '(') {
    const body = readParenthesized(reader, '`$(`', start);
    return { kind: 'substitution', quoted, body, start, end: reader.offset() };
  }
  const special = next !== '' && (SPECIAL_PARAMETERS.includes(next) || isDigit(reader.peek()));
  if (special) reader.position++;
  const name = special ? next : reader.readName();
  if (name === '') return text('$', quoted);
  reader.findings.plain = false;
  return makeParameter(name, { start, end: reader.offset() }, quoted);
}

export const seesProcessSubstitution = (reader: Reader): boolean => reader.sees('<(') || reader.sees('>(');

export function readProcessSubstitution(reader: Reader): ProcessSubstitution {
  const start = reader.offset();
  const operator = reader.sees('<') ? '<' : '>';
  reader.eat(operator);
  const body = readParenthesized(reader, `\`${operator}(\``, start);
  return { kind: 'process', operator, body, start, end: reader.offset() };
}

function readParenthesized(reader: Reader, opener: string, start: number): Block {
  // A line break in here does not start the here-documents of the line outside.
  const outer = reader.pending;
  reader.pending = undefined;
  reader.eat('(');
  reader.enter();
  reader.findings.substitutions++;
  const body = parseBlock(reader);
  reader.findings.substitutions--;
  if (reader.peek() === END) reader.unterminated(`this ${opener}`, start, ')');
  if (!reader.eat(')')) reader.expected('`)`', ')');
  reader.leave();
  if (reader.pending !== undefined) reader.unsupported('a here-document whose text lies outside its `$(…)`', start);
  reader.pending = outer === undefined ? reader.pending : [...outer, ...(reader.pending ?? [])];
  return body;
}

export function readBackticks(reader: Reader, quoted: boolean, inDoubleQuotes = false): CommandSubstitution {
  const start = reader.offset();
  const escapable = inDoubleQuotes ? '$`\\"' : '$`\\';
  const positions: number[] = [];
  let inside = '';
  reader.position = reader.pastContinuations(reader.position + 1);
  while (reader.peek() !== BACKTICK) {
    if (reader.peek() === END) reader.unterminated('this backtick', start, '`', 'Add the closing backtick.');
    if (reader.peek() === BACKSLASH && escapable.includes(reader.text[reader.position + 1] ?? ' ')) reader.position++;
    positions.push(reader.position);
    inside += reader.text[reader.position];
    reader.position = reader.pastContinuations(reader.position + 1);
  }
  const closer = reader.position++;
  reader.enter();
  const body = parseWholeText(reader.nested(inside, (position) => positions[position] ?? closer));
  reader.leave();
  return { kind: 'substitution', quoted, body, start, end: reader.offset() };
}
