import { AMPERSAND, GREATER, HASH, isDigit, LESS, OPEN_BRACE } from './characters.js';
import { readHereDocument } from './here-documents.js';
import type { Reader } from './reader.js';
import type { FileRedirect, Redirect, Word } from './tree.js';
import { asValue, readArguments, readRawWord, seesWord } from './words.js';

const OPERATORS = ['>>', '>|', '>&', '>', '<<<', '<<-', '<<', '<>', '<&', '<', '&>>', '&>'] as const;
const NAMED_DESCRIPTOR = /\{[A-Za-z_]\w*\}(?=[<>](?!\())/y;
const FIRST_NAMED = 10;
const MAX_DESCRIPTOR = 2 ** 31 - 1;

/** Where the operator of a redirect that starts here stands, after its descriptor; -1 if none starts here. */
function operatorPosition(reader: Reader): number {
  let position = reader.position;
  let code = reader.peek();
  if (code === AMPERSAND) return reader.sees('&>') ? position : -1;
  if (code === OPEN_BRACE) {
    NAMED_DESCRIPTOR.lastIndex = position;
    return NAMED_DESCRIPTOR.test(reader.text) ? NAMED_DESCRIPTOR.lastIndex : -1;
  }
  while (isDigit(code)) {
    position = reader.pastContinuations(position + 1);
    code = reader.at(position);
  }
  if ((code !== LESS && code !== GREATER) || reader.text[reader.pastContinuations(position + 1)] === '(') return -1;
  return Number(descriptorText(reader, position)) > MAX_DESCRIPTOR ? -1 : position;
}

const descriptorText = (reader: Reader, end: number): string =>
  end === reader.position ? '' : reader.text.slice(reader.position, end).replaceAll('\\\n', '');

export const seesRedirect = (reader: Reader): boolean => operatorPosition(reader) >= 0;

/** Reads the redirect that starts here. */
export function readRedirect(reader: Reader, redirects: Redirect[]): void {
  const start = reader.offset();
  const position = operatorPosition(reader);
  const descriptor = descriptorText(reader, position);
  reader.position = position;
  if (!descriptor.startsWith('{')) return void readOperator(reader, descriptor, redirects, start);
  const read: Redirect[] = [];
  readOperator(reader, `${FIRST_NAMED}`, read, start);
  reader.findings.plain = false;
  for (const inner of read)
    redirects.push({ kind: 'named', fd: FIRST_NAMED, variable: descriptor.slice(1, -1), inner, start, end: inner.end });
}

function readOperator(reader: Reader, descriptor: string, redirects: Redirect[], start: number): void {
  const operator = OPERATORS.find((candidate) => reader.eat(candidate)) ?? '>';
  const fd = descriptor === '' ? (operator.startsWith('<') ? 0 : 1) : Number(descriptor) || 0;
  const duplicates = operator === '>&' || operator === '<&';
  const next = reader.skipBlanks();
  if (duplicates && reader.eat('-')) return void redirects.push({ kind: 'close', fd, start, end: reader.offset() });
  if (next === HASH || !seesWord(reader) || (seesRedirect(reader) && !(duplicates && isDigit(next))))
    reader.expected(operator.startsWith('<<') ? 'a word' : 'a file name', ' x');

  if (operator === '<<' || operator === '<<-') redirects.push(readHereDocument(reader, fd, operator === '<<-', start));
  else if (operator === '<<<')
    redirects.push({ kind: 'here-string', fd, word: asValue(readRawWord(reader)), start, end: reader.offset() });
  else {
    const target = readTarget(reader);
    const end = target.end;
    if (operator === '&>' || operator === '&>>') pushBoth(redirects, operator === '&>' ? '>' : '>>', target, start);
    else if (!duplicates) redirects.push({ kind: 'file', fd, operator, target, start, end });
    else if (/^\d{1,9}$/.test(target.literal ?? ''))
      redirects.push({ kind: 'duplicate', fd, source: Number(target.literal), shorthand: undefined, start, end });
    else if (operator === '>&' && fd === 1 && namesFile(target)) pushBoth(redirects, '>', target, start);
    else {
      reader.findings.plain = false;
      redirects.push({ kind: 'computed', fd, operator, word: target, start, end });
    }
  }
}

/** `>&word` sends both streams to a file, unless the word turns out to be a number or to end in `-`. */
function namesFile({ parts }: Word): boolean {
  const last = parts.at(-1);
  if (last?.kind === 'text' && last.value.endsWith('-')) return false;
  return parts.some((part) => part.kind === 'tilde' || (part.kind === 'text' && /[^\d-]/.test(part.value)));
}

function pushBoth(redirects: Redirect[], operator: FileRedirect['operator'], target: Word, start: number): void {
  redirects.push(
    { kind: 'file', fd: 1, operator, target, start, end: target.end },
    { kind: 'duplicate', fd: 2, source: 1, shorthand: '&>', start, end: target.end },
  );
}

function readTarget(reader: Reader): Word {
  const start = reader.offset();
  const words: Word[] = [];
  readArguments(reader, words);
  if (words.length === 1) return words[0] as Word;
  reader.corner('a redirect to braces, which bash fails as ambiguous,', start);
  return { parts: [], literal: undefined, start, end: reader.offset() };
}
