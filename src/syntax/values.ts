// Syntax that bash finds in a value when a script runs, such as the `a[$i]` of `unset 'a[$i]'`.

import { ShellportError } from '../diagnostics/diagnostic.js';
import { parseArithmeticPrefix } from './arithmetic.js';
import { readArrayLiteral } from './arrays.js';
import { END, isName } from './characters.js';
import { readHolder } from './parameters.js';
import { makeParameter, makeWord, pushPart, text } from './parts.js';
import { readQuotedText, readQuoteOrExpansion } from './quotes.js';
import { Findings, Reader } from './reader.js';
import type { ArrayLiteral, Indirect, Word, WordPart } from './tree.js';

const NOWHERE = { start: 0, end: 0 };

/** Gives nothing unless `read` takes all of the value. */
function readWhole<T>(value: string, read: (reader: Reader) => T): T | undefined {
  const reader = new Reader(value, new Findings(value));
  try {
    const result = read(reader);
    return reader.peek() === END && reader.findings.unsupported?.interpreted !== false ? result : undefined;
  } catch (error) {
    if (error instanceof ShellportError) return undefined;
    throw error;
  }
}

/** `name`, `1`, `@`, `name[subscript]` or `name[@]`. */
export const parseReference = (value: string): Indirect['holder'] | undefined =>
  isName(value) ? makeParameter(value, NOWHERE) : readWhole(value, (reader) => readHolder(reader, true, 0));

/** `(a b [5]=c)` */
export const parseArrayText = (value: string): ArrayLiteral | undefined =>
  readWhole(value, (reader) => {
    const empty = { name: '', append: false, value: makeWord([], 0, 0), ...NOWHERE };
    return readArrayLiteral(reader, empty).value.parts[0] as ArrayLiteral;
  });

/** Text in which only `$`, backticks and backslashes count, as in `PS4`. */
export const parseTemplate = (value: string): Word | undefined =>
  readWhole(value, (reader) => {
    const parts: WordPart[] = [];
    readQuotedText(reader, parts, END);
    return makeWord(parts, 0, value.length);
  });

/** Quotes and expansions count only in a subscript here. */
export const parseArithmeticText = (value: string): ReturnType<typeof parseArithmeticPrefix> | undefined =>
  readWhole(value, (reader) => {
    const parts: WordPart[] = [];
    for (let depth = 0; reader.peek() !== END; ) {
      if (depth > 0 && readQuoteOrExpansion(reader, parts)) continue;
      const character = reader.text.charAt(reader.position++);
      depth += character === '[' ? 1 : character === ']' ? -1 : 0;
      pushPart(parts, text(character, false));
    }
    return parseArithmeticPrefix(reader, parts, 0);
  });
