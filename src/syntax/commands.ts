import { readArrayLiteral, readElementAssignment } from './arrays.js';
import { HASH, isBreak, isNameCharacter, isNameStart, OPEN_PAREN } from './characters.js';
import { parseCompound } from './compound.js';
import { peekKeyword } from './keywords.js';
import { emptyCommand, NONE, skipLineBreaks } from './lists.js';
import { arrayValueOf, assignmentWord, bareText, makeWord, pushPart, text } from './parts.js';
import type { Reader } from './reader.js';
import { readRedirect, seesRedirect } from './redirects.js';
import type { Assignment, Command, FunctionDefinition, Redirect, Word, WordPart } from './tree.js';
import { asAssignment, readArguments, readGroup, readRawWord, seesWord } from './words.js';

/** Builtins whose operands bash parses as assignments. */
export const DECLARATIONS: ReadonlySet<string | undefined> = new Set([
  'export',
  'local',
  'declare',
  'typeset',
  'readonly',
]);
const TAKE_ARRAYS: ReadonlySet<string | undefined> = new Set([...DECLARATIONS, 'alias', 'eval', 'let']);

/** Builtins that read or change the shell's variables, options or status. */
const USE_STATE: ReadonlySet<string | undefined> = new Set([
  ...TAKE_ARRAYS,
  ...'. builtin command dirs exit getopts mapfile popd pushd read readarray return set shift shopt source trap unalias unset'.split(
    ' ',
  ),
]);

export function parseCommand(reader: Reader): Command {
  const keyword = peekKeyword(reader);
  // After a pipe, `time` is a program.
  if (keyword === undefined ? reader.peek() !== OPEN_PAREN : keyword === 'time') return parseSimpleCommand(reader);
  if (keyword === 'function') return parseFunctionKeyword(reader);
  if (keyword === 'coproc') return parseCoprocess(reader);
  return parseCompound(reader) ?? reader.expected('a command', ' :');
}

function parseSimpleCommand(reader: Reader): Command {
  const start = reader.offset();
  const words: Word[] = [];
  let assignments: Assignment[] | undefined;
  let redirects: Redirect[] | undefined;
  let declares = false;
  let end = -1;
  while (reader.skipBlanks(words.length === 0) !== HASH) {
    if (seesRedirect(reader)) {
      redirects ??= [];
      readRedirect(reader, redirects);
    } else if (!seesWord(reader)) break;
    else if (words.length > 0) readOperand(reader, words, declares);
    else {
      const first = seesAssignment(reader) ? readAssignment(reader) : undefined;
      if (first === undefined) readArguments(reader, words);
      else if ('parts' in first) words.push(first);
      else {
        assignments ??= [];
        assignments.push(first);
      }
      if (words[0] !== undefined && USE_STATE.has(words[0].literal)) {
        reader.findings.plain = false;
        declares = DECLARATIONS.has(bareText(words[0]));
      }
    }
    end = reader.offset();
  }
  if (end < 0) reader.expected('a command', ' :');
  const [name] = words;
  if (name?.literal === 'shopt') noteSyntaxOptions(reader, words);
  const array = name && assignments?.find(arrayValueOf);
  if (array) reader.corner('an array before a command, which bash takes for text or rejects,', array.start);
  if (reader.peek() === OPEN_PAREN && name && name.end === end && name.start === start) {
    const paren = reader.position++;
    reader.skipBlanks();
    if (reader.eat(')')) return parseFunctionBody(reader, name, start);
    reader.position = paren;
  }
  return {
    kind: 'simple',
    assignments: assignments ?? NONE,
    words,
    redirects: redirects ?? NONE,
    program: false,
    start,
    end,
  };
}

/** Does `NAME=`, `NAME+=` or `NAME[` stand here? */
function seesAssignment(reader: Reader): boolean {
  if (!isNameStart(reader.peek())) return false;
  const from = reader.position;
  while (isNameCharacter(reader.peek())) reader.position = reader.pastContinuations(reader.position + 1);
  const found = !isBreak(reader.peek()) && (reader.sees('=') || reader.sees('+=') || reader.sees('['));
  reader.position = from;
  return found;
}

/** bash reads `name[…]` at a command's start up to the matching bracket, blanks and all. */
function readAssignment(reader: Reader): Assignment | Word {
  const start = reader.offset();
  const from = reader.position;
  reader.findings.plain = false;
  const name = reader.readName();
  if (reader.eat('[')) return withArray(reader, readElementAssignment(reader, name, start));
  reader.position = from;
  const word = readRawWord(reader);
  return withArray(reader, asAssignment(word) ?? word);
}

/** Reads on if the assignment has come up to the parentheses of an array. */
function withArray(reader: Reader, read: Assignment | Word): Assignment | Word {
  if ('parts' in read || reader.peek() !== OPEN_PAREN) return read;
  const inner = arrayValueOf(read);
  if ((inner?.kind === 'element-value' ? inner.value : read.value).parts.length > 0) return read;
  if (inner) reader.unsupported('an array as the value of an element, which bash fails when it runs,', read.start);
  return readArrayLiteral(reader, read);
}

const ELEMENT_ASSIGNMENT = /([A-Za-z_]\w*)\[(?=[^\s\]]{0,200}\]\+?=)/y;

function readOperand(reader: Reader, words: Word[], declares: boolean): void {
  const start = reader.offset();
  ELEMENT_ASSIGNMENT.lastIndex = reader.position;
  const name = declares ? ELEMENT_ASSIGNMENT.exec(reader.text)?.[1] : undefined;
  if (name === undefined) readArguments(reader, words, declares);
  else {
    const read = readAssignment(reader);
    words.push('parts' in read ? read : assignmentWord(read));
  }
  if (reader.peek() !== OPEN_PAREN || !TAKE_ARRAYS.has(words[0]?.literal)) return;
  const assignment = asAssignment(words.at(-1) as Word);
  if (assignment?.value.parts.length !== 0) return;
  if (declares) words[words.length - 1] = assignmentWord(readArrayLiteral(reader, assignment));
  else if (words[0]?.literal === 'let') words.push(withGroups(reader, words.pop() as Word));
  else {
    reader.corner(`parentheses after \`=\` in an operand of \`${words[0]?.literal}\``, start);
    words.push(withGroups(reader, words.pop() as Word));
  }
}

/** `let a=(1+2)*3` has one operand, which is text. */
function withGroups(reader: Reader, head: Word): Word {
  const read: WordPart[] = [...head.parts];
  readGroup(reader, read);
  const parts: WordPart[] = [];
  for (const part of [...read, ...readRawWord(reader).parts])
    pushPart(parts, part.kind === 'text' ? text(part.value, true) : part);
  return makeWord(parts, head.start, reader.offset());
}

/** These options change how later text is read. */
function noteSyntaxOptions(reader: Reader, words: readonly Word[]): void {
  const spelled = words.map(({ literal = '' }) => literal);
  if (!spelled.some((word) => /^-q?sq?$/.test(word))) return;
  reader.findings.expandsAliases ||= spelled.includes('expand_aliases');
  if (spelled.includes('extglob')) reader.noteExtendedGlobs();
}

function parseFunctionKeyword(reader: Reader): FunctionDefinition {
  const start = reader.offset();
  reader.eat('function');
  if (reader.skipBlanks() === HASH || !seesWord(reader) || seesRedirect(reader)) reader.expected('a name', ' f');
  const name = readRawWord(reader);
  reader.skipBlanks();
  const beforeParens = reader.position;
  if (reader.eat('(')) {
    reader.skipBlanks();
    // Anything else in the parentheses makes them the body.
    if (!reader.eat(')')) reader.position = beforeParens;
  }
  return parseFunctionBody(reader, name, start);
}

function parseFunctionBody(reader: Reader, word: Word, start: number): FunctionDefinition {
  const name = bareText(word);
  reader.findings.definesFunctions = true;
  if (name === undefined || word.braces) reader.unsupported('a function name with quotes or expansions', start);
  skipLineBreaks(reader);
  const body = parseCompound(reader) ?? reader.expected("the function's body in braces", ' { :; }');
  return { kind: 'function', name: name ?? '', body, redirects: NONE, start, end: body.end };
}

function parseCoprocess(reader: Reader): Command {
  const start = reader.offset();
  reader.eat('coproc');
  reader.unsupported('`coproc`', start);
  reader.markRecent('coproc', start);
  reader.skipBlanks();
  const beforeName = reader.position;
  if (peekKeyword(reader) === undefined && reader.readName() !== '' && !seesWord(reader)) reader.skipBlanks();
  else reader.position = beforeName;
  if (parseCompound(reader)) return emptyCommand(start);
  if ((peekKeyword(reader) ?? 'time') !== 'time') reader.expected('a command', ' :');
  reader.position = beforeName;
  return { ...parseSimpleCommand(reader), start };
}
