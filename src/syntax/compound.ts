import { arithmeticEnd, parseArithmetic, readArithmetic, readArithmeticParts } from './arithmetic.js';
import { END, HASH, isName, NEWLINE, OPEN_PAREN } from './characters.js';
import { parseCondition } from './conditions.js';
import { peekKeyword } from './keywords.js';
import { NONE, parseBlock, skipLineBreaks } from './lists.js';
import { bareText, makeParameter, makeWord } from './parts.js';
import type { Reader } from './reader.js';
import { readRedirect, seesRedirect } from './redirects.js';
import type { Arithmetic, Block, Branch, CaseItem, CompoundCommand, Redirect, Word, WordPart } from './tree.js';
import { asPattern, asValue, readArguments, readRawWord, seesWord } from './words.js';

type Bare<T> = T extends unknown ? Omit<T, 'redirects' | 'start' | 'end'> : never;
type Construct = Bare<CompoundCommand>;

/** Where a construct opened, for the message if it is never closed. */
interface Opening {
  readonly keyword: string;
  readonly start: number;
}

const PARSERS = new Map<string | undefined, (reader: Reader, opening: Opening) => Construct>([
  ['{', (reader, opening) => ({ kind: 'group', body: parseBody(reader, opening, '}') })],
  ['(', (reader, opening) => ({ kind: 'subshell', body: parseBody(reader, opening, ')') })],
  ['((', (reader, { start }) => ({ kind: 'arithmetic-command', expression: readArithmetic(reader, '))', start) })],
  ['[[', (reader, { start }) => ({ kind: 'test', condition: parseCondition(reader, start) })],
  ['if', parseIf],
  ['while', parseWhile],
  ['until', parseWhile],
  ['for', parseFor],
  ['select', parseFor],
  ['case', parseCase],
]);

/** Reads a compound command with its redirects, if one starts here. */
export function parseCompound(reader: Reader): CompoundCommand | undefined {
  const keyword = reader.peek() === OPEN_PAREN ? (arithmeticEnd(reader) >= 0 ? '((' : '(') : peekKeyword(reader);
  const parser = PARSERS.get(keyword);
  if (keyword === undefined || parser === undefined) return undefined;
  const start = reader.offset();
  reader.enter();
  reader.eat(keyword);
  const construct = parser(reader, { keyword, start });
  reader.leave();
  const redirects: Redirect[] = [];
  let end = reader.offset();
  for (reader.skipBlanks(); seesRedirect(reader); reader.skipBlanks()) {
    readRedirect(reader, redirects);
    end = reader.offset();
  }
  // Only straight after the closing word is the next one a keyword: `{ (a) >f }` lacks its `;`.
  if (redirects.length > 0 && peekKeyword(reader) !== undefined) reader.expected('`;` or a line break', ';');
  return Object.assign(construct, { redirects, start, end });
}

function parseStatements(reader: Reader): Block {
  const block = parseBlock(reader);
  if (block.statements.length === 0) reader.expected('a command', '\n:');
  return block;
}

function expect(reader: Reader, { keyword, start }: Opening, closer: string): void {
  if (closer === ')' ? reader.eat(closer) : reader.eatKeyword(closer)) return;
  if (reader.peek() !== END) reader.expected(`\`${closer}\``, closer);
  const hint =
    closer === ')' ? undefined : `Add \`${closer}\`${closer === 'in' ? '' : ', after a `;` or a line break'}.`;
  reader.unterminated(`this \`${keyword}\``, start, `\n${closer} `, hint);
}

function parseBody(reader: Reader, opening: Opening, closer: string): Block {
  const body = parseStatements(reader);
  expect(reader, opening, closer);
  return body;
}

function parseIf(reader: Reader, opening: Opening): Construct {
  const branches: Branch[] = [];
  do branches.push({ condition: parseBody(reader, opening, 'then'), body: parseStatements(reader) });
  while (reader.eatKeyword('elif'));
  const otherwise = reader.eatKeyword('else') ? parseStatements(reader) : undefined;
  expect(reader, opening, 'fi');
  return { kind: 'if', branches, otherwise };
}

function parseWhile(reader: Reader, opening: Opening): Construct {
  const condition = parseBody(reader, opening, 'do');
  return { kind: 'while', until: opening.keyword === 'until', condition, body: parseBody(reader, opening, 'done') };
}

function seesOperand(reader: Reader): boolean {
  return reader.skipBlanks() !== HASH && seesWord(reader) && !seesRedirect(reader);
}

function readOperand(reader: Reader, what: string): Word {
  if (!seesOperand(reader)) reader.expected(what, ' x');
  return readRawWord(reader);
}

function parseFor(reader: Reader, opening: Opening): Construct {
  const { keyword, start } = opening;
  reader.skipBlanks();
  if (keyword === 'for' && reader.eat('((')) return parseArithmeticFor(reader, opening);
  const name = bareText(readOperand(reader, "a variable's name")) ?? '';
  if (!isName(name)) reader.corner('a loop variable that is no name, which bash fails when it runs,', start);
  const end = reader.offset();
  const words: Word[] = [];
  const next = reader.skipBlanks();
  skipLineBreaks(reader);
  if (reader.eatKeyword('in')) {
    while (seesOperand(reader)) readArguments(reader, words);
    if (!reader.eat(';') && ![NEWLINE, HASH, END].includes(reader.peek())) reader.expected('`;` or a line break', ';');
  } else {
    words.push(makeWord([makeParameter('@', { start, end })], start, end));
    if (next !== NEWLINE && next !== HASH && !reader.eat(';') && reader.sees('{')) reader.expected('`do`', '; do');
  }
  return { kind: keyword === 'select' ? 'select' : 'for', name, words, body: parseLoopBody(reader, opening) };
}

function parseArithmeticFor(reader: Reader, opening: Opening): Construct {
  const read = (closer: ';' | '))'): Arithmetic | undefined => {
    const parts: WordPart[] = readArithmeticParts(reader, closer, opening.start);
    if (parts.some((part) => part.kind === 'text' && !part.quoted && part.value.includes(';')))
      reader.fail(
        {
          code: 'syntax',
          message: 'this loop has more than three parts',
          hint: 'Write for ((start; condition; step)).',
        },
        opening.start,
      );
    const blank = parts.every((part) => part.kind === 'text' && part.value.trim() === '');
    return blank ? undefined : parseArithmetic(reader, parts, opening.start);
  };
  const [initial, condition, step] = [read(';'), read(';'), read('))')];
  reader.skipBlanks();
  reader.eat(';');
  return { kind: 'arithmetic-for', initial, condition, step, body: parseLoopBody(reader, opening) };
}

function parseLoopBody(reader: Reader, opening: Opening): Block {
  skipLineBreaks(reader);
  if (reader.eatKeyword('{')) return parseBody(reader, opening, '}');
  expect(reader, opening, 'do');
  return parseBody(reader, opening, 'done');
}

function parseCase(reader: Reader, opening: Opening): Construct {
  const subject = asValue(readOperand(reader, 'a word'));
  skipLineBreaks(reader);
  expect(reader, opening, 'in');
  const items: CaseItem[] = [];
  for (let more = true; more; ) {
    const comments = skipLineBreaks(reader);
    if (reader.peek() === END || reader.seesKeyword('esac')) break;
    const start = reader.offset();
    const patterns = readPatterns(reader);
    const body = withComments(parseBlock(reader), comments);
    const end = reader.offset();
    const terminator = ([';;&', ';&', ';;'] as const).find((sign) => reader.eat(sign));
    items.push({ patterns, body, terminator: terminator ?? ';;', start, end });
    more = terminator !== undefined;
  }
  expect(reader, opening, 'esac');
  return { kind: 'case', subject, items };
}

/** Comments above a pattern move into its branch. */
function withComments(block: Block, comments: readonly string[]): Block {
  const [first, ...rest] = block.statements;
  if (comments.length === 0) return block;
  if (!first) return { statements: NONE, closing: [...comments, ...block.closing] };
  return { ...block, statements: [{ ...first, startsLine: true, leading: [...comments, ...first.leading] }, ...rest] };
}

function readPatterns(reader: Reader): Word[] {
  reader.eat('(');
  const patterns: Word[] = [];
  do {
    patterns.push(asPattern(readOperand(reader, 'a pattern')));
    reader.skipBlanks();
  } while (!reader.sees('||') && reader.eat('|'));
  if (!reader.eat(')')) reader.expected('`)`', ')');
  return patterns;
}
