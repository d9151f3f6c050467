import { isName } from '../syntax/characters.js';
import { makeParameter, makeWord, text } from '../syntax/parts.js';
import type { Word } from '../syntax/tree.js';
import { asAssignment } from '../syntax/words.js';
import type { Call, Declaration, ShellOptions } from './calls.js';
import { readEcho } from './echo.js';

/** A call, or the operand that it does not cover. */
type Reading = Call | Word;

const OPTION_NAMES: ReadonlyMap<string | undefined, keyof ShellOptions> = new Map([
  ['e', 'errexit'],
  ['u', 'nounset'],
  ['x', 'xtrace'],
  ['errexit', 'errexit'],
  ['nounset', 'nounset'],
  ['xtrace', 'xtrace'],
  ['pipefail', 'pipefail'],
]);

/** Reads the operands of a bash builtin. `words` start with its name. */
export function readBuiltin(name: string, words: readonly Word[]): Call {
  const reading = readOperands(name, words, words.slice(1));
  return reading && 'kind' in reading ? reading : { kind: 'builtin', name, words, culprit: reading };
}

function readOperands(name: string, words: readonly Word[], operands: readonly Word[]): Reading | undefined {
  const [first, second] = operands;
  switch (name) {
    case 'echo':
      return readEcho(operands);
    case 'true':
    case ':':
    case 'false':
      return { kind: 'constant', succeeds: name !== 'false', operands };
    case 'printf':
      return first?.literal?.startsWith('-v') ? first : { kind: 'utility', name, words };
    case 'kill':
      return operands.find(({ literal }) => literal?.startsWith('%')) ?? { kind: 'utility', name, words };
    case 'test':
    case '[':
    case 'pwd':
      return { kind: 'utility', name, words };
    case 'cd':
      return readCd(operands);
    case 'export':
    case 'local':
      return first && readDeclarations(name, operands);
    case 'unset':
      return readUnset(first?.literal === '-v' ? operands.slice(1) : operands);
    case 'set':
      return first && readSet(operands);
    case 'read':
      return readRead(operands);
    case 'exit':
    case 'return':
      return (
        second ??
        (first?.literal !== undefined && !/^-?\d{1,18}$/.test(first.literal) ? first : { kind: name, status: first })
      );
    case 'break':
    case 'continue':
    case 'shift':
      return (
        second ??
        (first && !/^[1-9]\d{0,5}$/.test(first.literal ?? '')
          ? first
          : { kind: name, count: Number(first?.literal ?? 1) })
      );
    case 'wait':
      return operands.find(({ literal }) => /^[-%]/.test(literal ?? '')) ?? { kind: 'wait', operands };
    case 'exec':
      return first?.literal?.startsWith('-') ? first : { kind: 'exec', words: operands };
    default:
      return undefined;
  }
}

function readCd(operands: readonly Word[]): Reading {
  let physical = false;
  let index = 0;
  for (let option = operands[0]; option && /^-./.test(option.literal ?? ''); option = operands[index]) {
    index++;
    if (option.literal === '--') break;
    if (!/^-[LP]+$/.test(option.literal ?? '')) return option;
    physical = option.literal?.endsWith('P') ?? false;
  }
  const previous = operands[index]?.literal === '-';
  return operands[index + 1] ?? { kind: 'cd', target: previous ? undefined : operands[index], previous, physical };
}

function readDeclarations(kind: 'export' | 'local', operands: readonly Word[]): Reading {
  const items: Declaration[] = [];
  for (const word of operands) {
    const assignment = word.assignment ?? quotedAssignment(word);
    const name = assignment?.name ?? word.literal ?? '';
    if (!isName(name)) return word;
    items.push({ name, assignment, variable: makeParameter(name, word), start: word.start, end: word.end });
  }
  return { kind, items };
}

/** `export "A=$b"` is an ordinary argument, which is one assignment as long as nothing in it splits. */
function quotedAssignment({ parts, start, end }: Word): Word['assignment'] {
  const [first, ...rest] = parts;
  if (first?.kind !== 'text' || !rest.every((part) => part.kind === 'text' || ('quoted' in part && part.quoted)))
    return undefined;
  const split = first.value.indexOf('=') + 1;
  return asAssignment(
    makeWord([text(first.value.slice(0, split), false), text(first.value.slice(split), true), ...rest], start, end),
  );
}

function readUnset(operands: readonly Word[]): Reading {
  const wrong = operands.find(({ literal }) => !isName(literal ?? ''));
  return wrong ?? { kind: 'unset', names: operands.map(({ literal }) => literal ?? '') };
}

function readSet(operands: readonly Word[]): Reading {
  const options: ShellOptions = {};
  for (let index = 0; index < operands.length; index++) {
    const word = operands[index] as Word;
    const { literal } = word;
    if (literal === '--') return { kind: 'set', options, positionals: operands.slice(index + 1) };
    if (literal === undefined || literal === '-' || literal === '+') return word;
    if (!/^[-+]/.test(literal)) return { kind: 'set', options, positionals: operands.slice(index) };
    for (const letter of literal.slice(1)) {
      const option = OPTION_NAMES.get(letter === 'o' ? operands[++index]?.literal : letter);
      if (!option) return operands[index] ?? word;
      options[option] = literal.startsWith('-');
    }
  }
  return { kind: 'set', options, positionals: undefined };
}

function readRead(operands: readonly Word[]): Reading {
  let raw = false;
  let prompt: Word | undefined;
  let delimiter = '\n';
  let index = 0;
  for (let word = operands[0]; word?.literal?.startsWith('-'); word = operands[++index]) {
    const [, flags, valued, attached = ''] = /^-(r*)(?:([pd])(.*))?$/s.exec(word.literal) ?? [];
    if (flags === undefined) return word;
    raw ||= flags !== '';
    if (!valued) continue;
    const value = attached === '' ? operands[++index] : makeWord([text(attached, true)], word.start, word.end);
    if (value && valued === 'p') prompt = value;
    else if (value?.literal !== undefined && value.literal.slice(0, 1) < '\x80') delimiter = value.literal.slice(0, 1);
    else return value ?? word;
  }
  const names = operands.slice(index);
  const wrong = names.find(({ literal }) => !isName(literal ?? ''));
  return wrong ?? { kind: 'read', names: names.map(({ literal }) => literal ?? ''), raw, prompt, delimiter };
}
