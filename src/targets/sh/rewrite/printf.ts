// The builtin `printf` differs from shell to shell at its edges, where the program agrees with bash.

import { holding, spells } from '../../../analysis/risks.js';
import { shapeOf } from '../../../analysis/word-shapes.js';
import type { Word } from '../../../syntax/tree.js';
import { checkPrintfFormat } from '../../shared/utilities.js';
import type { Rewrite } from './rewrite.js';

export interface Utility {
  /** Without the name. */
  readonly operands: readonly Word[];
  readonly needsProgram: boolean;
}

const FORMAT = holding('\\%');
const CONVERSION = /%([-+ #0']*[\d*]*(?:\.[\d*]*)?)([hlL]?.?)/gs;

export function rewritePrintf(operands: readonly Word[], rewrite: Rewrite): Utility {
  const at = operands[0]?.literal === '--' ? 1 : 0;
  const format = operands[at];
  if (!format) return { operands, needsProgram: false };
  const spelled = format.parts.map((part) => (part.kind === 'text' ? part.value : '')).join('');
  const conversions = [...spelled.matchAll(CONVERSION)].filter(([whole]) => whole !== '%%');
  const own = checkPrintfFormat(operands, rewrite.job, rewrite.flavour.shell);
  if (
    format.parts.some((part) => part.kind !== 'text' && rewrite.risks(rewrite.job.variables.valueOfPart(part), FORMAT))
  )
    rewrite.job.warn(
      format,
      'builtin',
      'this value is read as a format, and only bash keeps a `\\c` in it or knows all its `%` forms',
      'Pass it as an operand of `%s`.',
    );
  const values = operands.slice(at + 1);
  const agree = (value: Word, index: number): boolean => {
    const [, flags = '', letter = 's'] = conversions[index % conversions.length] ?? [];
    return shellsAgree(flags, letter, value, rewrite);
  };
  const counted = values.every((word) => shapeOf(word, rewrite.job) === 'one');
  const portable =
    format.literal !== undefined &&
    (counted
      ? values.every(agree)
      : conversions.every(
          ([whole]) => whole === '%s' || (whole === '%b' && values.every((value) => readsEscapes(value, rewrite))),
        ));
  const needsProgram = !portable && !own && !rewrite.job.assumes.builtinsAgree;
  if (conversions.some(([, , letter]) => letter === 'b') && (needsProgram || rewrite.flavour.isFamily))
    warnEscapes(values, rewrite);
  return { operands, needsProgram };
}

/** Shells count a width in bytes or in characters, and some read a number as arithmetic. */
function shellsAgree(flags: string, letter: string, value: Word, rewrite: Rewrite): boolean {
  if (/[*']/.test(flags)) return false;
  if (flags === '' && (letter === 's' || (letter === 'b' && readsEscapes(value, rewrite)))) return true;
  if (letter === 's' || letter === 'c') return /^[ -~]+$/.test(value.literal ?? '') || rewrite.isInteger(value);
  if (letter === 'd' || letter === 'i') return rewrite.isInteger(value);
  return /^[ouxX]$/.test(letter) && /^(?:0|[1-9]\d{0,8})$/.test(value.literal ?? '');
}

/** zsh's `%b` reads all of bash's escapes, but for an octal one without its zero. */
const readsEscapes = (word: Word, { job, flavour }: Rewrite): boolean =>
  !flavour.isFamily && !spells(job.variables.valueOfWord(word), SHORT_OCTAL);
const SHORT_OCTAL = holding('\\', /\\[1-7]/);

const BASH_ESCAPE = holding('\\', /\\(?:[eE1-7]|[xuU][\da-fA-F])/);

export function warnEscapes(words: readonly Word[], { job }: Rewrite): void {
  const word = words.find(({ parts }) =>
    parts.some((part) => part.kind !== 'text' && spells(job.variables.valueOfPart(part), BASH_ESCAPE)),
  );
  if (!word) return;
  const message =
    'bash reads `\\e`, `\\x` and `\\u` in this value as escapes, and the printf of dash or of macOS does not';
  job.warn(word, 'builtin', message, 'Use printf with octal escapes.');
}
