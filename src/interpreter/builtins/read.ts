import type { Arguments } from '../../semantics/options.js';
import { isName } from '../../syntax/characters.js';
import { decode, encode } from '../bytes.js';
import { isBlank } from '../expand/fields.js';
import { Failure } from '../jumps.js';
import type { ShellState } from '../state/shell.js';
import { isTerminal } from './file-tests.js';
import { readInteger } from './integers.js';
import { invalidName } from './variables.js';

const NEWLINE = 0x0a;
const BACKSLASH = 0x5c;
/** Stands before a character that a backslash has made ordinary. No value can hold it. */
const ESCAPE = '\0';

/** Reads one byte at a time, so that what follows the line stays for the next command. */
async function readLine(
  shell: ShellState,
  fd: number,
  delimiter: number,
  raw: boolean,
): Promise<{ line: string; complete: boolean }> {
  const bytes: number[] = [];
  const buffer = Buffer.alloc(1);
  let complete = false;
  for (let escaped = false; !complete && (await shell.read(fd, buffer)) > 0; ) {
    const byte = buffer.readUInt8();
    if (escaped) {
      if (byte !== NEWLINE && byte !== 0) bytes.push(ESCAPE.charCodeAt(0), byte);
      escaped = false;
    } else if (byte === BACKSLASH && !raw) escaped = true;
    else if (byte === delimiter) complete = true;
    else if (byte !== 0) bytes.push(byte);
  }
  return { line: decode(Buffer.from(bytes)), complete };
}

/** One field for each name. The last name gets all that is left. */
function splitLine(line: string, count: number, separators: string): string[] {
  const characters = line.match(/\0?./gsu) ?? [];
  const separates = (at: number): boolean => at < characters.length && separators.includes(characters[at] ?? '');
  const blank = (at: number): boolean => separates(at) && isBlank(characters[at] ?? '');
  let index = 0;
  const skipBlanks = (): void => {
    while (blank(index)) index++;
  };
  const takeField = (): string => {
    const start = index;
    while (index < characters.length && !separates(index)) index++;
    const field = characters.slice(start, index).join('');
    skipBlanks();
    if (separates(index)) index++;
    skipBlanks();
    return field;
  };
  skipBlanks();
  const fields = Array.from({ length: count - 1 }, takeField);
  const start = index;
  const field = takeField();
  if (index === characters.length) return [...fields, field];
  // Here bash trims escaped blanks too.
  const rest = characters.slice(start).map((character) => character.replace(ESCAPE, ''));
  const last = rest.findLastIndex((character) => !(isBlank(character) && separators.includes(character)));
  return [...fields, rest.slice(0, last + 1).join('')];
}

export async function read(shell: ShellState, { flags, operands: names }: Arguments): Promise<number> {
  const fd = Number(readInteger(flags.get('u') ?? '0'));
  if (names[0] !== undefined && !isName(names[0])) throw new Failure(invalidName(names[0]));
  if (flags.has('p') && isTerminal(shell, fd)) await shell.tell(flags.get('p') ?? '');
  const { line, complete } = await readLine(shell, fd, encode(flags.get('d') ?? '\n')[0] ?? 0, flags.has('r'));
  const values = names.length === 0 ? [line] : splitLine(line, names.length, shell.separators);
  for (const [index, value] of values.entries()) {
    const name = names[index] ?? 'REPLY';
    if (!isName(name)) throw new Failure(invalidName(name));
    shell.variables.set(name, value.replaceAll(ESCAPE, ''));
  }
  return complete ? 0 : 1;
}
