import { excerpt } from '../diagnostics/diagnostic.js';
import { parseArithmetic } from './arithmetic.js';
import { BACKSLASH, BACKTICK, DOLLAR, DOUBLE_QUOTE, END, isDigit, isName, SINGLE_QUOTE } from './characters.js';
import { readBackticks, readDollar, readProcessSubstitution, seesProcessSubstitution } from './expansions.js';
import { isUnquotedText, makeParameter, makeWord, pushPart, text } from './parts.js';
import {
  readAnsiQuotes,
  readDoubleQuotes,
  readQuotedEscape,
  readQuoteOrExpansion,
  readSingleQuotes,
} from './quotes.js';
import type { Reader } from './reader.js';
import { markTildes } from './tildes.js';
import type { Fallback, Operation, Parameter, Replace, Word, WordPart } from './tree.js';
import { markWildcards } from './wildcards.js';
import { hasExtendedGlob } from './words.js';

export const SPECIAL_PARAMETERS = '@*#?$!-';

const FALLBACKS: readonly (readonly [string, Fallback['kind']])[] = [
  ['-', 'default'],
  ['=', 'assign'],
  ['?', 'error'],
  ['+', 'alternative'],
];

const REPLACEMENTS: readonly (readonly [string, Replace['which']])[] = [
  ['//', 'all'],
  ['/#', 'start'],
  ['/%', 'end'],
  ['/', 'first'],
];

/** Reads `${…}`, from its brace on. `start` is the offset of the `$`. */
export function readBracedParameter(reader: Reader, quoted: boolean, start: number): Parameter {
  const from = reader.position++;
  reader.enter();
  const length = eatLengthSign(reader);
  const name = readParameterName(reader);
  let operation: Operation | undefined = length ? { kind: 'length' } : undefined;
  const indirect = name === '!' && !reader.sees('}');
  if (name !== '' && !length && !indirect) operation = readOperation(reader, quoted, start);
  const understood = name !== '' && reader.sees('}') && (operation?.kind !== 'assign' || isName(name));
  const subscripted = reader.sees('[');
  if (!understood) readOperand(reader, '}');
  if (!reader.eat('}')) reader.unterminated('this `${`', start, '}');
  reader.leave();
  if (!understood) {
    const written = excerpt(`$${reader.text.slice(from, reader.position)}`);
    reader.unsupported(subscripted ? `the array in ${written}` : `the expansion ${written}`, start);
  }
  return makeParameter(name, { start, end: reader.offset() }, quoted, operation);
}

/** `${#x}` is a length, while in `${#}` and `${#:-0}` the `#` is the name. */
function eatLengthSign(reader: Reader): boolean {
  const before = reader.position;
  if (!reader.eat('#')) return false;
  const after = reader.position;
  const name = readParameterName(reader);
  const isLength = name !== '' && (reader.sees('}') || !SPECIAL_PARAMETERS.includes(name));
  reader.position = isLength ? after : before;
  return isLength;
}

function readParameterName(reader: Reader): string {
  const name = reader.readName();
  if (name !== '') return name;
  const from = reader.pastContinuations(reader.position);
  reader.position = from;
  while (isDigit(reader.peek())) reader.position++;
  if (reader.position > from) return reader.text.slice(from, reader.position).replace(/^0+(?=\d)/, '');
  if (/^\$[({['"]/.test(reader.text.slice(from, from + 2))) return '';
  return [...SPECIAL_PARAMETERS].find((special) => reader.eat(special)) ?? '';
}

function readOperation(reader: Reader, quoted: boolean, start: number): Operation | undefined {
  for (const [sign, kind] of FALLBACKS) {
    const orEmpty = reader.eat(`:${sign}`);
    if (!orEmpty && !reader.eat(sign)) continue;
    if (quoted) return { kind, orEmpty, word: readQuotedOperand(reader) };
    const word = expandTildes(readOperand(reader, '}'));
    return { kind, orEmpty, word: kind === 'default' || kind === 'alternative' ? withWildcards(word) : word };
  }
  for (const sign of ['##', '#', '%%', '%']) {
    if (!reader.eat(sign)) continue;
    const side = sign.startsWith('#') ? 'start' : 'end';
    return { kind: 'trim', side, longest: sign.length === 2, pattern: readPattern(reader, '}') };
  }
  for (const [sign, which] of REPLACEMENTS) if (reader.eat(sign)) return readReplace(reader, which, start);
  for (const sign of ['^^', '^', ',,', ','])
    if (reader.eat(sign)) return { kind: 'case', to: sign.startsWith('^') ? 'upper' : 'lower', all: sign.length === 2 };
  if (reader.sees(':}') || !reader.eat(':')) return undefined;
  const offset = parseArithmetic(reader, readOperand(reader, ':}').parts, start);
  const length = reader.eat(':') ? parseArithmetic(reader, readOperand(reader, '}').parts, start) : undefined;
  return { kind: 'slice', offset, length };
}

function readReplace(reader: Reader, which: Replace['which'], start: number): Replace {
  // In `${V///x}` the third slash is the pattern's first character.
  const lead = which === 'all' && reader.eat('/') ? [text('/', false)] : [];
  const pattern = readPattern(reader, '/}', lead);
  reader.eat('/');
  const replacement = expandTildes(readOperand(reader, '}'));
  if (replacement.parts.some((part) => isUnquotedText(part) && part.value.includes('&')))
    reader.unsupported('an unquoted `&` in a replacement, which means the match from bash 5.2 on,', start);
  return { kind: 'replace', which, pattern, replacement };
}

const expandTildes = (word: Word): Word => makeWord(markTildes(word, false), word.start, word.end);
const withWildcards = (word: Word): Word => makeWord(markWildcards(word.parts), word.start, word.end);

function readPattern(reader: Reader, closers: string, lead: WordPart[] = []): Word {
  const word = readOperand(reader, closers, lead);
  if (hasExtendedGlob(word)) reader.unsupported('an extended glob', word.start);
  return withWildcards(expandTildes(word));
}

/** Reads up to one of `closers`. Blanks and operators are text here. */
function readOperand(reader: Reader, closers: string, parts: WordPart[] = []): Word {
  const start = reader.offset();
  while (reader.peek() !== END && !closers.includes(reader.text.charAt(reader.position))) {
    if (seesProcessSubstitution(reader)) skipProcessSubstitution(reader);
    else if (!readQuoteOrExpansion(reader, parts)) pushPart(parts, text(reader.text.charAt(reader.position++), false));
  }
  return makeWord(parts, start, reader.offset());
}

/** Reads the word of `"${V:-word}"`, where single quotes are text but still hide a closing brace. */
function readQuotedOperand(reader: Reader): Word {
  const start = reader.offset();
  const parts: WordPart[] = [];
  while (reader.peek() !== END && !reader.sees('}')) {
    const code = reader.peek();
    if (code === BACKSLASH) readQuotedEscape(reader, parts, '$`\\"}');
    else if (code === DOUBLE_QUOTE) readInnerDoubleQuotes(reader, parts);
    else if (code === BACKTICK) parts.push(readBackticks(reader, true));
    else if (code === SINGLE_QUOTE) pushKeptText(reader, parts, `'${readSingleQuotes(reader)}'`, /[$`\\"}]/, start);
    else if (reader.sees("$'")) pushKeptText(reader, parts, readAnsiQuotes(reader), /[$`\\"}']/, start);
    else if (reader.sees('$"')) reader.position++;
    else if (seesProcessSubstitution(reader)) skipProcessSubstitution(reader);
    else if (code === DOLLAR) pushPart(parts, readDollar(reader, true));
    else pushPart(parts, text(reader.text.charAt(reader.position++), true));
  }
  return makeWord(parts, start, reader.offset());
}

/** bash reads such text a second time, so it is only itself while it holds nothing `special`. */
function pushKeptText(reader: Reader, parts: WordPart[], value: string, special: RegExp, start: number): void {
  if (special.test(value)) reader.unsupported('single quotes around special characters inside `"${…}"`', start);
  pushPart(parts, text(value, true));
}

function readInnerDoubleQuotes(reader: Reader, parts: WordPart[]): void {
  const from = reader.position;
  readDoubleQuotes(reader, parts);
  // Here bash drops a backslash before any character, unlike in other double quotes.
  if (/\\[^$`"\\\n]/.test(reader.text.slice(from, reader.position).replaceAll('\\\\', '')))
    reader.unsupported('a backslash in double quotes inside `"${…}"`', reader.offset(from));
}

/** bash parses one here even inside double quotes, where it is only text. */
function skipProcessSubstitution(reader: Reader): void {
  reader.unsupported('a process substitution inside `${…}`', readProcessSubstitution(reader).start);
}
