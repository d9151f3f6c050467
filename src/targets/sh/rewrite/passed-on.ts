// Builtins that the shell has too, in a use that no other part of the printer understands.

import type { OtherBuiltin } from '../../../semantics/calls.js';
import { readTrap } from '../../../semantics/traps.js';
import { literalWord } from '../../../syntax/nodes.js';
import type { Word } from '../../../syntax/tree.js';
import { refuseBuiltin } from '../../../translation/refusals.js';
import type { Rewrite } from './rewrite.js';

const LISTS = 'lists its answer in a form of its own';

/** What the shell does otherwise than bash, for each builtin that every shell of the family has. */
const DIFFERENCES: Readonly<Record<string, string>> = {
  bg: 'may lack job control in a script',
  fg: 'may lack job control in a script',
  break: 'treats a count that is not a positive number otherwise',
  continue: 'treats a count that is not a positive number otherwise',
  shift: 'may end at a count that is not a positive number',
  exit: 'treats an operand that is not one number otherwise',
  return: 'treats an operand that is not one number otherwise',
  cd: 'has other options, and may accept a second operand',
  command: 'words its answer otherwise, and has other builtins',
  type: 'words its answer otherwise, and has other builtins',
  export: "lacks some of bash's options, and may end at a name that is not valid",
  unset: "lacks some of bash's options, and may end at a name that is not valid",
  readonly: 'ends at an assignment to such a variable, where bash goes on with the next line',
  getopts: 'starts again at other times, and counts OPTIND otherwise inside a word such as `-abc`',
  hash: 'has other options, and lists its table in a form of its own',
  jobs: LISTS,
  times: LISTS,
  umask: LISTS,
  trap: 'has other names for signals, and lists traps in a form of its own',
  kill: 'may not know a job by this name in a script',
  wait: 'lacks `-n`, and may not know a job by this name in a script',
  set: 'has other options and letters for them, and lists them in a form of its own',
  ulimit: 'has other letters and units, and may leave the hard limit as it is',
  unalias: 'may start with aliases of its own',
};

const DECLARES = 'has other attributes and letters for them, and prints variables in a form of its own';
const STACK = 'prints the stack only at a terminal, and has other options';

/** The same for those that only zsh has. */
const ZSH_DIFFERENCES: Readonly<Record<string, string>> = {
  declare: DECLARES,
  local: DECLARES,
  typeset: DECLARES,
  dirs: STACK,
  popd: STACK,
  pushd: STACK,
  disown: "lacks bash's options, and knows jobs only by `%`",
  exec: 'may run a function or a builtin of that name',
  let: 'ranks some operators otherwise, and counts indexes from 1',
  printf: "lacks some of bash's formats, and counts indexes from 1",
};

const RUNS_TEXT = /^(?:\.|source|eval|alias)$/;

/** Uses on which all shells agree. */
const COMMON_USE = /^(?:umask (?:[0-7]{1,4}|[ugoa]*[-+=][rwx]*(?:,[ugoa]*[-+=][rwx]*)*)|hash -r|unalias -a)$/;

export function passOn(
  call: OtherBuiltin,
  rewrite: Rewrite,
  print: (head: string, operands: readonly Word[]) => string,
): string {
  const { job, flavour } = rewrite;
  const { name } = call;
  const [first, ...operands] = call.words;
  const difference = DIFFERENCES[name] ?? (flavour.isFamily ? undefined : ZSH_DIFFERENCES[name]);
  const runsText = RUNS_TEXT.test(name) || (name === 'trap' && readTrap(call.words) !== undefined);
  if (!first || (!difference && !runsText)) refuseBuiltin(call, job, flavour.shell);
  const spelled = call.words.map(({ literal }) => literal ?? '$').join(' ');
  if (/^unset -f(?: \w+)+$/.test(spelled))
    return `unset -f ${operands
      .slice(1)
      .map(({ literal = '' }) => rewrite.functionName(literal))
      .join(' ')}`;
  if (!COMMON_USE.test(spelled))
    job.warn(
      call.culprit ?? first,
      'builtin',
      runsText
        ? `the commands that \`${name}\` runs are not translated, and ${flavour.shell} reads them as its own`
        : `the \`${name}\` of ${flavour.shell} ${difference}`,
    );
  if (!runsText || name === 'trap' || name === 'alias') return print(rewrite.builtin(name), operands);
  const [file, ...rest] = operands[0]?.literal === '--' ? operands.slice(1) : operands;
  if (name === 'eval') return print(rewrite.builtin(name), file ? [file, ...rest] : []);
  // Only bash looks for the file in the current directory.
  const found = file && /^[\w.-]+$/.test(file.literal ?? '') ? literalWord(`./${file.literal}`, file) : file;
  return print('.', found ? [found, ...rest] : []);
}
