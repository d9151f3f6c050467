// What the interpreter can run. The check before a line starts and the builtins themselves both ask here, so this
// file loads nothing else of the interpreter.
import { type Arguments, readFlags } from '../semantics/options.js';
import { lacksSetting, readSetArguments } from './options.js';

export { OPTION_LETTERS } from './options.js';

export const isNetworkPath = (path: string): boolean => /^\/dev\/(?:tcp|udp)\/.*\//.test(path);

/** Each builtin that we have, with those of its option letters that we lack. */
const BUILTINS = {
  '.': '',
  ':': '',
  '[': '',
  alias: '',
  break: '',
  builtin: '',
  caller: '',
  cd: '',
  command: '',
  compgen: '',
  complete: '',
  continue: '',
  declare: '',
  dirs: '',
  disown: '',
  echo: '',
  eval: '',
  exec: '',
  exit: '',
  export: '',
  false: '',
  getopts: '',
  hash: '',
  jobs: 'nx',
  kill: '',
  let: '',
  local: '',
  mapfile: '',
  popd: '',
  printf: '',
  pushd: '',
  pwd: '',
  read: '',
  readarray: '',
  readonly: '',
  return: '',
  set: '',
  shift: '',
  shopt: '',
  source: '',
  test: '',
  trap: '',
  true: '',
  type: '',
  typeset: '',
  ulimit: '',
  umask: '',
  unalias: '',
  unset: '',
  wait: '',
} as const;

export type BuiltinName = keyof typeof BUILTINS;

export const isBuiltinName = (name: string): name is BuiltinName => Object.hasOwn(BUILTINS, name);

/** The argument at `index` is one that bash rejects too, or one that only we lack. */
export interface Obstacle {
  readonly obstacle: 'invalid' | 'lacking';
  readonly index: number;
}

/** Before the line runs, an argument has NUL for each piece that is not known yet. */
export function readArguments(name: BuiltinName, args: readonly string[]): Arguments | Obstacle {
  // These take `+x` too, and so read their options themselves.
  const ownFlags = name === 'declare' || name === 'typeset' || name === 'local';
  const reading = readFlags(ownFlags ? '' : name, args);
  if (typeof reading === 'number')
    return { obstacle: args[reading] === '--help' ? 'lacking' : 'invalid', index: reading };
  if (reading.places.size > 0)
    for (const [letter, index] of reading.places)
      if (BUILTINS[name].includes(letter)) return { obstacle: 'lacking', index };
  const index = findLacking(name, reading);
  return index < 0 ? reading : { obstacle: 'lacking', index: index + args.length - reading.operands.length };
}

function findLacking(name: BuiltinName, { flags, operands }: Arguments): number {
  switch (name) {
    case 'set':
      return readSetArguments(operands).changes.find(({ option = '', on }) => lacksSetting(option, on))?.index ?? -1;
    case 'shopt':
      return flags.has('s') || flags.has('u') ? operands.findIndex((each) => lacksSetting(each, flags.has('s'))) : -1;
    case 'printf':
      return /%[-+ #0']*(?:\d+|\*)?(?:\.(?:\d*|\*))?[hjlLtz]*[aAn]/.test(
        operands[0]?.replace(/%%|\([^)]*\)T/g, ' ;') ?? '',
      )
        ? 0
        : -1;
    case 'trap':
      return /^-?$/.test(operands[0] ?? '') ? -1 : operands.findIndex((each, at) => at > 0 && /^debug$/i.test(each));
    case 'ulimit':
      // sh counts the sizes of files in other blocks than bash does.
      return /^(?:-[HS] )?(?:-[HS]?[dlmnstv](?: [\w\0]+)?|-[HS]?c (?:0|unlimited))$/.test(operands.join(' ')) ? -1 : 0;
    case 'complete':
      return operands.length === 0 ? 0 : operands.indexOf('-p');
    case 'compgen':
      return operands.findIndex((operand, at) =>
        operands[at - 1] === '-A'
          ? !/^(?:alias|export|function|variable|\0)$/.test(operand)
          : /^-(?![aevAW-]$)/.test(operand) && !operands.slice(0, at).some((each) => each === '--' || each === '-W'),
      );
    default:
      return -1;
  }
}
