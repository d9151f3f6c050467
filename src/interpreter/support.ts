import type { Arguments, SetOption } from '../semantics/options.js';
import { readFlags, readSet } from '../semantics/options.js';
// What the interpreter can run. The check before a line starts and the builtins themselves both ask here, so this
// file loads nothing else of the interpreter.

export type OptionName = Extract<SetOption, 'errexit' | 'noglob' | 'nounset' | 'pipefail' | 'xtrace'>;

export const OUR_OPTIONS: readonly OptionName[] = ['errexit', 'noglob', 'nounset', 'pipefail', 'xtrace'];

/** The variables that bash sets itself, and we do too. */
export const PROVIDED_VARIABLES = 'BASH_REMATCH EPOCHSECONDS EUID HOSTNAME IFS PPID RANDOM SECONDS UID _'.split(' ');

export const isNetworkPath = (path: string): boolean => /^\/dev\/(?:tcp|udp)\/.*\//.test(path);

/** Each builtin that we have, with those of its option letters that we lack. */
const BUILTINS = {
  ':': '',
  '[': '',
  break: '',
  builtin: '',
  cd: 'e',
  command: 'pV',
  continue: '',
  echo: '',
  exit: '',
  export: 'aAf',
  false: '',
  kill: '',
  local: 'aAcfFgGiIlnprtux',
  printf: '',
  pwd: '',
  read: 'aeinNst',
  return: '',
  set: '',
  shift: '',
  test: '',
  true: '',
  unset: 'n',
  wait: 'fnp',
} as const;

export type BuiltinName = keyof typeof BUILTINS;

export const isBuiltinName = (name: string): name is BuiltinName => Object.hasOwn(BUILTINS, name);

/** The argument at `index` is one that bash rejects too, or one that only we lack. */
export interface Obstacle {
  readonly obstacle: 'invalid' | 'lacking';
  readonly index: number;
}

export function readArguments(name: BuiltinName, args: readonly string[]): Arguments | Obstacle {
  const reading = readFlags(name, args);
  if (typeof reading === 'number')
    return { obstacle: args[reading] === '--help' ? 'lacking' : 'invalid', index: reading };
  for (const [letter, index] of reading.places)
    if (BUILTINS[name].includes(letter)) return { obstacle: 'lacking', index };
  const index = findLacking(name, reading.operands);
  return index < 0 ? reading : { obstacle: 'lacking', index: index + args.length - reading.operands.length };
}

function findLacking(name: BuiltinName, operands: readonly string[]): number {
  const [first = ''] = operands;
  switch (name) {
    case 'set': {
      const reading = readSet(operands, OUR_OPTIONS);
      return typeof reading === 'number' ? reading : -1;
    }
    case 'printf':
      return /%[-+ #0']*(?:\d+|\*)?(?:\.(?:\d*|\*))?[hjlLtz]*[aAnQ(]/.test(first.replaceAll('%%', '')) ? 0 : -1;
    case 'kill':
      return operands.findIndex((operand) => /^(?:%|-[lL]$|--help$)/.test(operand));
    case 'wait':
      return operands.findIndex((operand) => operand.startsWith('%'));
    case 'local':
      return operands.length === 0 ? 0 : operands.findIndex((operand) => /^(?:-$|\+|\w+\[)/.test(operand));
    case 'read':
    case 'unset':
      return operands.findIndex((operand) => /^\w+\[.*\]$/.test(operand));
    default:
      return -1;
  }
}
