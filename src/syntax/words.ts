import { MAX_NESTING, NESTED_TOO_DEEP } from '../diagnostics/limits.js';
import { expandBraces } from './braces.js';
import { COMMA, characterTable, DOT, END, GREATER, isBreak, LESS, OPEN_BRACE, OPEN_PAREN } from './characters.js';
import { readProcessSubstitution, seesProcessSubstitution } from './expansions.js';
import { markPattern } from './extended-globs.js';
import { assignmentWord, isUnquotedText, makeWord, pushPart, text } from './parts.js';
import { readQuoteOrExpansion } from './quotes.js';
import type { Reader } from './reader.js';
import { markTildes } from './tildes.js';
import type { Assignment, Word, WordPart } from './tree.js';

const ENDS_TEXT = characterTable('\0 \t\n;&|<>()\'"\\$`');
const MAY_EXPAND = characterTable('*?[{~(');

/** Reads one word with its quotes and expansions. Braces, tildes and wildcards are still unquoted text in it. */
export function readRawWord(reader: Reader, extendedGlobs?: boolean): Word {
  const parts: WordPart[] = [];
  const start = reader.offset();
  for (;;) {
    const from = reader.position;
    let to = from;
    let code = reader.at(to);
    while (code >= 128 || ENDS_TEXT[code] === 0) code = reader.at(++to);
    reader.position = to;
    if (to > from) pushPart(parts, text(reader.text.slice(from, to), false));
    if (!isBreak(code)) readQuoteOrExpansion(reader, parts);
    else if ((code === LESS || code === GREATER) && seesProcessSubstitution(reader))
      parts.push(readProcessSubstitution(reader));
    else if (
      code === OPEN_PAREN &&
      (extendedGlobs ?? start >= reader.findings.extendedWordsFrom) &&
      opensExtendedGlob(parts)
    )
      readGroup(reader, parts);
    else return makeWord(parts, start, reader.offset());
  }
}

function opensExtendedGlob(parts: readonly WordPart[]): boolean {
  const last = parts.at(-1);
  return isUnquotedText(last) && /[?*+@!]$/.test(last.value);
}

/** Reads from a `(` to its partner as part of a word. Blanks and operators are text in there. */
export function readGroup(reader: Reader, parts: WordPart[]): void {
  const start = reader.offset();
  reader.findings.plain = false;
  for (let depth = 0; ; ) {
    if (reader.peek() === END) reader.unterminated('this `(`', start, ')');
    if (readQuoteOrExpansion(reader, parts)) continue;
    const character = reader.text.charAt(reader.position++);
    pushPart(parts, text(character, false));
    depth += character === '(' ? 1 : character === ')' ? -1 : 0;
    if (depth > MAX_NESTING) reader.fail(NESTED_TOO_DEEP);
    if (depth === 0) return;
  }
}

/** Most words are one run of ordinary characters, and need none of the later steps. */
function readOrdinaryWord(reader: Reader): Word | undefined {
  const from = reader.position;
  let to = from;
  let code = reader.at(to);
  while (code >= 128 || (ENDS_TEXT[code] === 0 && MAY_EXPAND[code] === 0)) code = reader.at(++to);
  if (!isBreak(code) || code === LESS || code === GREATER || code === OPEN_PAREN) return undefined;
  const literal = reader.text.slice(from, to);
  reader.position = to;
  return { parts: [text(literal, false)], literal, start: reader.offset(from), end: reader.offset(to) };
}

export function seesWord(reader: Reader): boolean {
  const code = reader.peek();
  return !isBreak(code) || ((code === LESS || code === GREATER) && seesProcessSubstitution(reader));
}

/** Reads an argument, and appends the words that its braces give. `declares`: the command is `export` or its like. */
export function readArguments(reader: Reader, words: Word[], declares = false, inArray = false): void {
  const ordinary = declares ? undefined : readOrdinaryWord(reader);
  if (ordinary) return void words.push(ordinary);
  const from = reader.position;
  const growth = reader.findings.braceGrowth;
  const raw = readRawWord(reader);
  const signs = expansionSigns(raw);
  // The translation has to look at two slashes after a wildcard.
  if (signs & PATTERN && /[*?\]].*\/\//.test(raw.literal ?? '')) reader.findings.plain = false;
  const hasBraces = (signs & BRACE) !== 0 && (signs & CHOICE) !== 0;
  const expanded = hasBraces && expandBraces(reader, raw.parts, raw.start, reader.findings.braceGrowth - growth);
  if (!expanded && !declares && (signs & PATTERN) === 0) return void words.push(raw);
  if (!expanded) return void words.push(inArray ? asPattern(raw) : finishArgument(raw, declares));
  const braces = { source: reader.text.slice(from, reader.position), count: expanded.length };
  for (const parts of expanded) words.push(Object.assign(asPattern(makeWord(parts, raw.start, raw.end)), { braces }));
  if (expanded.length === 0) reader.corner('a word whose braces give nothing', raw.start);
}

const PATTERN = 1;
const BRACE = 2;
const CHOICE = 4;

/** Which of the later steps a word's unquoted characters could call for. */
function expansionSigns({ parts }: Word): number {
  let signs = 0;
  for (const part of parts) {
    if (!isUnquotedText(part)) continue;
    for (let index = 0; index < part.value.length; index++) {
      const code = part.value.charCodeAt(index);
      if (code === OPEN_BRACE) signs |= BRACE;
      else if (code === COMMA || code === DOT) signs |= CHOICE;
      else if (code < 128 && MAY_EXPAND[code] === 1) signs |= PATTERN;
    }
  }
  return signs;
}

/** bash expands tildes in any argument that looks like an assignment, such as `PREFIX=~/local`. */
function finishArgument(raw: Word, declares: boolean): Word {
  const assignment = asAssignment(raw);
  if (!assignment) return asPattern(raw);
  const word = assignmentWord(assignment);
  return declares ? word : makeWord(markPattern(word.parts), raw.start, raw.end);
}

/** Reads a word `NAME=value` as an assignment. */
export function asAssignment({ parts, start, end }: Word): Assignment | undefined {
  const [first] = parts;
  const match = isUnquotedText(first) ? /^([A-Za-z_]\w*)(\+?)=/.exec(first.value) : null;
  if (!match) return undefined;
  const [head, name = '', plus] = match;
  const rest = match.input.slice(head.length);
  const value = {
    parts: [...(rest === '' ? [] : [text(rest, false)]), ...parts.slice(1)],
    start: start + head.length,
    end,
  };
  return { name, append: plus === '+', value: makeWord(markTildes(value, true), value.start, end), start, end };
}

/** A word that is neither split nor matched against files. */
export const asValue = (raw: Word): Word => makeWord(markTildes(raw, false), raw.start, raw.end);

export const asPattern = (raw: Word): Word => makeWord(markPattern(markTildes(raw, false)), raw.start, raw.end);
