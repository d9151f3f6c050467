import { END, HASH } from './characters.js';
import { skipLineBreaks } from './lists.js';
import { bareText, makeWord, pushPart, text } from './parts.js';
import type { Reader } from './reader.js';
import { seesRedirect } from './redirects.js';
import type { Condition, Word, WordPart } from './tree.js';
import { asPattern, asValue, readGroup, readRawWord, seesWord } from './words.js';

export const UNARY = /^-[abcdefghknoprstuvwxzGLNORS]$/;
const BINARY = ['==', '=~', '=', '!=', '-eq', '-ne', '-lt', '-le', '-gt', '-ge', '-nt', '-ot', '-ef'];

/** Reads the inside of `[[ ]]`, and the closing brackets. */
export function parseCondition(reader: Reader, start: number): Condition {
  const condition = parseChain(reader, 'or');
  if (reader.peek() === END) reader.unterminated('this `[[`', start, ' ]]');
  if (!reader.eatKeyword(']]')) reader.expected('`]]`', ' ]]');
  return condition;
}

function parseChain(reader: Reader, kind: 'or' | 'and'): Condition {
  const operands: Condition[] = [];
  do operands.push(kind === 'or' ? parseChain(reader, 'and') : parseTerm(reader));
  while (reader.eat(kind === 'or' ? '||' : '&&'));
  return operands.length === 1 && operands[0] ? operands[0] : { kind, operands };
}

function parseTerm(reader: Reader): Condition {
  skipLineBreaks(reader);
  const opensPattern = reader.sees('!(') && reader.offset() >= reader.findings.extendedWordsFrom;
  const negated = !opensPattern && reader.eatKeyword('!');
  if (!negated && !reader.eat('(')) return parseTest(reader);
  reader.enter();
  const inner = negated ? parseTerm(reader) : parseChain(reader, 'or');
  if (!negated && !reader.eat(')')) reader.expected('`)`', ' )');
  reader.leave();
  skipLineBreaks(reader);
  return negated ? { kind: 'not', operand: inner } : inner;
}

function parseTest(reader: Reader): Condition {
  const first = readOperand(reader);
  const unary = bareText(first) ?? '';
  let test: Condition;
  if (UNARY.test(unary)) test = { kind: 'unary', operator: unary, operand: asValue(readOperand(reader)) };
  else {
    reader.skipBlanks();
    const operator =
      BINARY.find((sign) => reader.eatKeyword(sign)) ??
      ['<', '>'].find((sign) => !reader.sees(`${sign}(`) && reader.eat(sign));
    // Unlike the other tests, a word alone may not be followed by a line break.
    if (operator === undefined) return { kind: 'unary', operator: '-n', operand: asValue(first) };
    test = {
      kind: 'binary',
      operator: operator === '=' ? '==' : operator,
      left: asValue(first),
      right: readRight(reader, operator),
    };
  }
  skipLineBreaks(reader);
  return test;
}

function readRight(reader: Reader, operator: string): Word {
  if (operator === '=~') return asValue(readRegularExpression(reader));
  return operator.endsWith('=') ? asPattern(readOperand(reader, true)) : asValue(readOperand(reader));
}

function seesOperand(reader: Reader): boolean {
  return reader.skipBlanks() !== HASH && seesWord(reader) && !seesRedirect(reader) && !reader.seesKeyword(']]');
}

function readOperand(reader: Reader, extendedGlobs?: boolean): Word {
  if (!seesOperand(reader)) reader.expected('a word', ' x');
  return readRawWord(reader, extendedGlobs);
}

/** In a regular expression, `|` and balanced parentheses belong to the word. */
function readRegularExpression(reader: Reader): Word {
  if (!seesOperand(reader) && !reader.sees('(') && !reader.sees('|')) reader.expected('a regular expression', ' x');
  const start = reader.offset();
  const parts: WordPart[] = [];
  for (;;) {
    for (const part of readRawWord(reader).parts) pushPart(parts, part);
    if (reader.sees('(')) readGroup(reader, parts);
    else if (reader.eat('|')) pushPart(parts, text('|', false));
    else return makeWord(parts, start, reader.offset());
  }
}
