import { excerpt, usageError } from '../../diagnostics/diagnostic.js';

export const USAGE = [
  'shellport-sh [OPTION...] -c LINE [NAME [ARG...]]',
  'shellport-sh [OPTION...] FILE [ARG...]',
  'shellport-sh [OPTION...] [-s ARG...] < SCRIPT',
];

export const SUMMARY = "Run sh scripts on shellport's own interpreter, with bash's meaning and exit codes.";

/** The options of `set` that the command line takes, with their letters. */
const SET_OPTIONS: Readonly<Record<string, string | undefined>> = {
  allexport: 'a',
  errexit: 'e',
  noglob: 'f',
  noexec: 'n',
  nounset: 'u',
  xtrace: 'x',
  noclobber: 'C',
  errtrace: 'E',
  pipefail: undefined,
};

const LETTERS = Object.values(SET_OPTIONS).join('');

export const OPTION_HELP: readonly (readonly [flags: string, description: string])[] = [
  ['-c', 'run LINE, with NAME as $0'],
  ['-s', 'read the script from standard input'],
  [`-${LETTERS}`, 'as for `set`; with + in place of -, turn it off'],
  ['-o NAME', `one of ${Object.keys(SET_OPTIONS).join(', ')}`],
  ['--noprofile, --norc', 'do nothing: no start-up file is ever read'],
  ['--help, --version', 'print this, or the version'],
];

export interface ShArguments {
  readonly action: 'line' | 'file' | 'stdin' | '--help' | '--version';
  /** By their long names. */
  readonly options: readonly string[];
  readonly operands: readonly string[];
}

function lacks(option: string): never {
  throw usageError(`shellport-sh does not take ${excerpt(option)}`, '`shellport-sh --help` lists the options.');
}

/** Reads sh's command line, where `-c` takes no value, and `-o` takes the next word even from within `-eo`. */
export function readShArguments(argv: readonly string[]): ShArguments {
  const operands = [...argv];
  const options = new Set<string>();
  let action: 'line' | 'stdin' | undefined;
  while (/^(?:-|\+.)/.test(operands[0] ?? '')) {
    const word = operands.shift() as string;
    if (word === '-' || word === '--') break;
    if (word === '--help' || word === '--version') return { action: word, options: [], operands: [] };
    if (word === '--noprofile' || word === '--norc') continue;
    if (word.startsWith('--')) lacks(word);
    for (const letter of word.slice(1)) {
      if (letter === 'c') action = 'line';
      else if (letter === 's') action ??= 'stdin';
      else {
        const name =
          letter === 'o' ? operands.shift() : Object.keys(SET_OPTIONS).find((each) => SET_OPTIONS[each] === letter);
        if (name === undefined || !Object.hasOwn(SET_OPTIONS, name))
          lacks(`${word[0]}${letter} ${name ?? ''}`.trimEnd());
        options[word.startsWith('-') ? 'add' : 'delete'](name);
      }
    }
  }
  if (action === 'line' && operands.length === 0)
    throw usageError('-c needs a line', "Write: shellport-sh -c 'echo hello'");
  return { action: action ?? (operands.length > 0 ? 'file' : 'stdin'), options: [...options], operands };
}
