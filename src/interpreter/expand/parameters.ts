import { SET_OPTIONS } from '../../semantics/options.js';
import { text } from '../../syntax/parts.js';
import type { Fallback, Operation, Parameter } from '../../syntax/tree.js';
import { normalize } from '../bytes.js';
import { ExpansionError } from '../jumps.js';
import { charactersOf } from '../state/locale.js';
import type { ShellState } from '../state/shell.js';
import { OUR_OPTIONS } from '../support.js';
import { evaluate } from './arithmetic.js';
import { editorFor } from './edits.js';
import { type Piece, valuePiece } from './fields.js';
import { expandPieces, expandText } from './words.js';

const isList = (name: string): boolean => name === '@' || name === '*';

/** The value of a parameter that is not set, unless `set -u` makes that an error. */
export function unbound(shell: ShellState, name: string): string {
  if (shell.memory.options.has('nounset')) throw new ExpansionError(`${name}: unbound variable`, 'shell');
  return '';
}

async function lookUp({ memory, variables }: ShellState, name: string): Promise<string | undefined> {
  switch (name) {
    case '?':
      return `${memory.status}`;
    case '#':
      return `${memory.positionals.length}`;
    case '$':
      return `${process.pid}`;
    case '!':
      return memory.lastJob && `${await memory.lastJob.identity()}`;
    case '-':
      return OUR_OPTIONS.map((option) => (memory.options.has(option) ? SET_OPTIONS[option] : '')).join('');
    case '0':
      return memory.name;
    default:
      return /^\d/.test(name) ? memory.positionals.get(Number(name)) : variables.get(name);
  }
}

function toPieces(shell: ShellState, { name, quoted }: Parameter, values: readonly string[]): Piece[] {
  if (!isList(name)) return [valuePiece(values[0] ?? '', quoted)];
  const [separator = ''] = shell.separators;
  if (name === '*' && quoted) return [text(values.join(separator), true)];
  const gap: Piece = { kind: 'gap', value: name === '*' ? separator : ' ', separator: quoted ? '' : separator };
  return values.flatMap((value) => [gap, valuePiece(value, quoted)]).slice(1);
}

export async function expandParameter(shell: ShellState, parameter: Parameter): Promise<Piece[]> {
  const { name, operation, quoted } = parameter;
  const list = isList(name);
  const value = list ? undefined : await lookUp(shell, name);
  const values = list ? shell.memory.positionals.all() : value === undefined ? [] : [value];
  if (operation && 'orEmpty' in operation) return fallBack(shell, parameter, operation, values);
  if (!list && value === undefined) unbound(shell, name);
  if (operation?.kind === 'length')
    return [valuePiece(`${list ? values.length : charactersOf(value ?? '', shell.variables).length}`, quoted)];
  if (!operation) return toPieces(shell, parameter, values);
  if (operation.kind === 'slice' && list)
    return toPieces(shell, parameter, await slice(shell, [shell.memory.name, ...values], operation, false));
  // bash does not expand the operands where there is nothing for them to act on.
  if (values.length === 0 || (value === '' && operation.kind === 'trim')) return toPieces(shell, parameter, values);
  if (operation.kind !== 'slice') return toPieces(shell, parameter, values.map(await editorFor(shell, operation)));
  const characters = await slice(shell, charactersOf(value ?? '', shell.variables), operation, true);
  return [valuePiece(normalize(characters.join('')), quoted)];
}

async function slice(
  shell: ShellState,
  items: readonly string[],
  { offset, length }: Extract<Operation, { kind: 'slice' }>,
  lengthMayBeNegative: boolean,
): Promise<string[]> {
  const from = Number(await evaluate(shell, offset));
  const start = from < 0 ? items.length + from : from;
  if (start < 0 || start > items.length) return [];
  const count = length ? Number(await evaluate(shell, length)) : Infinity;
  const end = count < 0 ? items.length + count : start + count;
  if (end < start || (count < 0 && !lengthMayBeNegative))
    throw new ExpansionError(`${count}: substring expression < 0`);
  return items.slice(start, end);
}

async function fallBack(
  shell: ShellState,
  parameter: Parameter,
  { kind, orEmpty, word }: Fallback,
  values: readonly string[],
): Promise<Piece[]> {
  const { name, quoted } = parameter;
  const joined = values.join(name === '*' && quoted ? shell.separators.slice(0, 1) : ' ');
  const missing = values.length === 0 || (orEmpty && joined === '');
  if (missing === (kind === 'alternative')) return toPieces(shell, parameter, missing ? values.slice(0, 1) : values);
  if (kind === 'error')
    throw new ExpansionError(`${name}: ${(await expandText(shell, word)) || 'parameter null or not set'}`, 'shell');
  if (kind === 'assign') {
    const value = await expandText(shell, word);
    shell.variables.set(name, value);
    return [valuePiece(value, quoted)];
  }
  const pieces = await expandPieces(shell, word);
  if (quoted) return [text('', true), ...pieces];
  return pieces.map((piece) => (piece.kind === 'text' ? valuePiece(piece.value, piece.quoted) : piece));
}
