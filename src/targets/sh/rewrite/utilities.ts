// The builtins `test` and `printf` differ from shell to shell at their edges, where the programs agree with bash.

import { shapeOf } from '../../../analysis/word-shapes.js';
import { unescapeBytes } from '../../../syntax/escapes.js';
import { literalWord } from '../../../syntax/nodes.js';
import { makeWord, text } from '../../../syntax/parts.js';
import { octal } from '../../../syntax/quote.js';
import type { Word } from '../../../syntax/tree.js';
import type { Rewrite } from './rewrite.js';

export interface Utility {
  /** Without the name. */
  readonly operands: readonly Word[];
  readonly needsProgram: boolean;
}

export const INTEGER_TEST = /^-(?:eq|ne|lt|le|gt|ge)$/;

/** What can stand before a unary operator. */
const STARTS_TEST = /^(?:!|\(|-[ao])$/;

export function rewriteTest(written: readonly Word[], rewrite: Rewrite, closed: boolean): Utility {
  const { job, flavour } = rewrite;
  const count = written.length - (closed ? 1 : 0);
  // ksh93 ignores operands that are too many.
  let needsProgram = flavour.isFamily && written.some((word) => shapeOf(word, job) !== 'one');
  const operands = written.map((word, index) => {
    const { literal = '' } = word;
    const [left, right] = [written[index - 1], index + 1 < count ? written[index + 1] : undefined];
    if (!right || (/^[!=]=?$/.test(right.literal ?? '') && index + 2 < count)) return word;
    if (
      !left ||
      (STARTS_TEST.test(left.literal ?? '') && count !== 3) ||
      (left.literal === '!' && /^-[avRN]$/.test(literal))
    ) {
      if (/^-[vRN]$/.test(literal))
        job.warn(
          word,
          'builtin',
          `\`test ${literal}\` is bash's own, and ${flavour.shell} may not have it`,
          'Write it inside `[[ ]]`.',
        );
      return literal === '-a' ? literalWord('-e', word) : word;
    }
    if (index > 1 && /^(?:==?|!=|-[nz])$/.test(left.literal ?? '')) return word;
    if (literal === '<' || literal === '>')
      job.warn(word, 'builtin', `the \`test\` of zsh cannot order strings with \`${literal}\``);
    // Some shells read these operands as arithmetic, and some call a missing file neither older nor newer.
    if (INTEGER_TEST.test(literal)) needsProgram ||= !rewrite.isInteger(left) || !rewrite.isInteger(right);
    needsProgram ||= literal === '-nt' || literal === '-ot';
    return literal === '==' ? literalWord('=', word) : word;
  });
  return { operands, needsProgram: needsProgram && !job.idiomatic };
}

const CONVERSION = /%([-+ #0']*[\d*]*(?:\.[\d*]*)?)([hlL]?.?)/gs;

export function rewritePrintf(written: readonly Word[], rewrite: Rewrite): Utility {
  const at = written[0]?.literal === '--' ? 1 : 0;
  const format = written[at];
  if (!format) return { operands: written, needsProgram: false };
  const parts = format.parts.map((part) =>
    part.kind === 'text' ? text(portableEscapes(part.value), part.quoted) : part,
  );
  const operands = written.with(at, format.braces ? format : makeWord(parts, format.start, format.end));
  const spelled = format.parts.map((part) => (part.kind === 'text' ? part.value : '')).join('');
  const conversions = [...spelled.matchAll(CONVERSION)].filter(([whole]) => whole !== '%%');
  const own = conversions.find(([, , letter]) => /^[qQn(]$/.test(letter ?? ''));
  if (own) {
    const message = `\`${own[0]}\` is bash's own, and the printf of ${rewrite.flavour.shell} may lack it or write something else`;
    rewrite.job.warn(format, 'builtin', message);
  }
  if (at === 0 && /^-./.test(format.literal ?? ''))
    rewrite.job.warn(
      format,
      'builtin',
      'bash reads this format as a wrong option, and zsh prints it',
      'Put `--` before it.',
    );
  if (
    !rewrite.job.idiomatic &&
    format.parts.some((part) => part.kind !== 'text' && !rewrite.job.variables.valueOfPart(part).integer)
  )
    rewrite.job.warn(
      format,
      'builtin',
      'this value is read as a format, and only bash keeps a `\\c` in it or knows all its `%` forms',
      'Pass it as an operand of `%s`.',
    );
  const values = written.slice(at + 1);
  const agree = (value: Word, index: number): boolean => {
    const [, flags = '', letter = 's'] = conversions[index % conversions.length] ?? [];
    return shellsAgree(flags, letter, value, rewrite);
  };
  const counted = values.every((word) => shapeOf(word, rewrite.job) === 'one');
  const portable =
    format.literal !== undefined && (counted ? values.every(agree) : conversions.every(([whole]) => whole === '%s'));
  return { operands, needsProgram: !portable && !own && !rewrite.job.idiomatic };
}

/** Shells count a width in bytes or in characters, and some read a number as arithmetic. */
function shellsAgree(flags: string, letter: string, value: Word, rewrite: Rewrite): boolean {
  if (/[*']/.test(flags)) return false;
  if (letter === 's' && flags === '') return true;
  if (letter === 's' || letter === 'c') return /^[ -~]+$/.test(value.literal ?? '') || rewrite.isInteger(value);
  if (letter === 'd' || letter === 'i') return rewrite.isInteger(value);
  return /^[ouxX]$/.test(letter) && /^(?:0|[1-9]\d{0,8})$/.test(value.literal ?? '');
}

/** Spells the escapes of a format that only some shells know as octal ones. */
function portableEscapes(format: string): string {
  return format.replace(/\\(?:x[\da-fA-F]{1,2}|u[\da-fA-F]{1,4}|U[\da-fA-F]{1,8}|.)/gs, (sequence) => {
    if (/^\\[\\abfnrtv0-7]/.test(sequence)) return sequence;
    if (!/^\\(?:[xuU].|[eE"'?])/.test(sequence)) return `\\${sequence}`;
    return unescapeBytes(sequence, "$'").bytes.replace(/[^"'?]/g, octal);
  });
}
