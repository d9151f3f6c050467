import type { Assignment, Parameter, SimpleCommand, Span, Word } from '../syntax/tree.js';
import { readBuiltin } from './builtin-operands.js';
import { BASH_BUILTINS, shadowsProgram } from './builtins.js';
import type { Echo } from './echo.js';
import type { SetOption, ShoptOption } from './options.js';
import { fullRead } from './read-options.js';
import { readTrapCall } from './traps.js';

/** What a simple command does in bash. Its assignments and redirects apply besides. */
export type Call =
  /** No words: assignments or redirects alone. */
  | { readonly kind: 'nothing' }
  /** `words` start with the name, which may be an expansion. */
  | { readonly kind: 'program'; readonly words: readonly Word[] }
  | { readonly kind: 'function'; readonly name: string; readonly words: readonly Word[] }
  /** A builtin that the program of the same name can stand in for. `words` start with the name. */
  | {
      readonly kind: 'utility';
      readonly name: 'printf' | 'test' | '[' | 'pwd' | 'kill';
      readonly words: readonly Word[];
    }
  /** `true`, `:` and `false`. The operands are expanded, and ignored. */
  | { readonly kind: 'constant'; readonly succeeds: boolean; readonly operands: readonly Word[] }
  | Echo
  /** With no `target` it goes home; `previous` is `cd -`, which also prints the directory. */
  | {
      readonly kind: 'cd';
      readonly target: Word | undefined;
      readonly previous: boolean;
      readonly physical: boolean;
      /** `--` stands before the target, so that its value is no option. */
      readonly endsOptions: boolean;
    }
  | { readonly kind: 'export'; readonly items: readonly Declaration[] }
  | { readonly kind: 'local'; readonly items: readonly Declaration[] }
  | { readonly kind: 'unset'; readonly names: readonly string[] }
  | { readonly kind: 'set'; readonly options: ShellOptions; readonly positionals: readonly Word[] | undefined }
  | { readonly kind: 'shopt'; readonly options: ShellOptions }
  | Read
  /** `mapfile` and `readarray`. `trim` drops the delimiter, which is as that of `read`. */
  | { readonly kind: 'mapfile'; readonly array: string; readonly trim: boolean; readonly delimiter: string }
  /** A `trap` that calls a function of the script, resets or ignores. Signals are spelled `EXIT`, `ERR`, `INT` and so on. */
  | {
      readonly kind: 'trap';
      readonly action: { readonly call: string } | 'reset' | 'ignore';
      readonly signals: readonly string[];
    }
  | { readonly kind: 'exit' | 'return'; readonly status: Word | undefined }
  | { readonly kind: 'break' | 'continue' | 'shift'; readonly count: number }
  | { readonly kind: 'wait'; readonly operands: readonly Word[] }
  /** With no words, its redirects stay in force. */
  | { readonly kind: 'exec'; readonly words: readonly Word[] }
  /** `command -v NAME` */
  | { readonly kind: 'lookup'; readonly name: Word }
  /** A literal mask is in octal. */
  | { readonly kind: 'umask'; readonly mask: Word }
  | OtherBuiltin;

export interface Declaration extends Span {
  readonly name: string;
  readonly assignment: Assignment | undefined;
  /** The variable as it is before this declaration. */
  readonly variable: Parameter;
}

export type ShellOptions = Partial<Record<SetOption | ShoptOption, boolean>>;

export interface Read {
  readonly kind: 'read';
  /** With none, the whole line goes to REPLY with its blanks. */
  readonly names: readonly string[];
  /** `-a`: the fields go into this array, and `names` are empty. */
  readonly array: string | undefined;
  /** `-r`: a backslash is an ordinary character. */
  readonly raw: boolean;
  /** `-p`: shown on stderr, and only when the input is a terminal. */
  readonly prompt: Word | undefined;
  /** One character, or the empty string for NUL. */
  readonly delimiter: string;
}

/** Any other builtin of bash, or one of those above with operands that they do not cover. */
export interface OtherBuiltin {
  readonly kind: 'builtin';
  readonly name: string;
  readonly words: readonly Word[];
  /** The operand that was not understood, if the builtin itself is. */
  readonly culprit: Word | undefined;
}

export const NO_FUNCTIONS: ReadonlySet<string> = new Set();

/** What each builtin of one script was read as. Facts hang on the nodes in a reading, so a command must keep its own. */
export type Readings = Map<readonly Word[], Call>;

function readOnce(name: string, words: readonly Word[], readings: Readings | undefined): Call {
  let call = readings?.get(words);
  if (!call) {
    call = readBuiltin(name, words);
    readings?.set(words, call);
  }
  return call;
}

export function classify(
  { words, program }: Pick<SimpleCommand, 'words' | 'program'>,
  functions: ReadonlySet<string>,
  readings?: Readings,
): Call {
  if (words.length === 0) return { kind: 'nothing' };
  const name = words[0]?.literal;
  if (name !== undefined && functions.size > 0 && functions.has(name)) return { kind: 'function', name, words };
  if (name === undefined || !BASH_BUILTINS.has(name) || (program && shadowsProgram(name)))
    return { kind: 'program', words };
  if (name === 'trap') return readTrapCall(words, functions);
  if (name !== 'command' && name !== 'builtin') return readOnce(name, words, readings);

  const rest = words.slice(words[1]?.literal === '--' ? 2 : 1);
  const [first] = rest;
  const inner = first?.literal;
  const [asked, another] = rest.slice(rest[1]?.literal === '--' ? 2 : 1);
  if (name === 'command' && inner === '-v' && asked && !another && !asked.literal?.startsWith('-'))
    return { kind: 'lookup', name: asked };
  const understood = name === 'command' ? first && !inner?.startsWith('-') : BASH_BUILTINS.has(inner ?? '');
  if (understood && inner !== 'command' && inner !== 'builtin')
    return classify({ words: rest, program: false }, NO_FUNCTIONS);
  return { kind: 'builtin', name, words, culprit: first };
}

/** The variables that a builtin assigns, declares or unsets. */
export function namesSetBy(call: Call): readonly string[] {
  if (call.kind === 'export' || call.kind === 'local') return call.items.map(({ name }) => name);
  const read = call.kind === 'builtin' ? fullRead(call, 'nstu') : undefined;
  if (read) return namesSetBy(read);
  if (call.kind === 'mapfile') return [call.array];
  if (call.kind === 'read' && call.names.length === 0) return [call.array ?? 'REPLY'];
  return call.kind === 'read' || call.kind === 'unset' ? call.names : [];
}

/** A `shopt` whose options change only how later text is parsed. */
export const setsInertOptions = (call: Call): boolean =>
  call.kind === 'shopt' && Object.keys(call.options).every((name) => name === 'extglob' || name === 'expand_aliases');

/** `source`, or an `eval` whose text is not known: it may do anything. */
export const runsText = (call: Call): boolean => call.kind === 'builtin' && /^(?:\.|source|eval)$/.test(call.name);

export const isBarePwd = (call: Call | undefined): boolean =>
  call?.kind === 'utility' && call.name === 'pwd' && call.words.length === 1;

/** `true` or `:` with nothing to expand. */
export const isBareTrue = (call: Call | undefined): boolean =>
  call?.kind === 'constant' && call.succeeds && call.operands.length === 0;

export type CallOf<Kind extends Call['kind']> = Call & { readonly kind: Kind };
