import { BEYOND_ASCII, spells } from '../../../analysis/risks.js';
import { shapeOf } from '../../../analysis/word-shapes.js';
import type { Call } from '../../../semantics/calls.js';
import { splitFormat } from '../../../semantics/printf-format.js';
import { bytesToText } from '../../../syntax/bytes.js';
import { unescapeBytes } from '../../../syntax/escapes.js';
import type { SimpleCommand, Word } from '../../../syntax/tree.js';
import { checkPrintfFormat, warnOfKill } from '../../shared/utilities.js';
import { concat, group, join, type Piece, PWD, pipe } from '../atom.js';
import type { Code } from '../code.js';
import { printProgram, requireProgram } from '../commands/programs.js';
import { hasUnixTools, type Scope, SHELL } from '../printer.js';
import { listOf, piecesOf } from '../words/words.js';
import { isLong, write } from './echo.js';
import { nativeTest } from './test.js';

/** A builtin of bash that is also a program. */
export function printUtility(command: SimpleCommand, { name, words }: Call & { kind: 'utility' }, scope: Scope): Code {
  const options = words
    .slice(1)
    .map(({ literal }) => literal)
    .join(' ');
  if (
    name === 'pwd' &&
    /^(?:-[LP])?$/.test(options) &&
    words.length < 3 &&
    (!hasUnixTools(scope) || scope.job.assumes.programsSucceed)
  ) {
    return write([options === '-P' ? group('pwd -P') : PWD], { newline: true, escapes: false }, command, scope);
  }
  const pieces = name === 'printf' ? formatted(words.slice(1), scope) : undefined;
  if (pieces) return writeText(pieces, command, scope);
  const test = nativeTest(command, words, scope);
  if (test) return test;
  requireProgram(name, command, scope);
  if (name === 'printf') checkFormat(words.slice(1), scope);
  else if (name === 'kill') warnOfKill(words[0] as Word, scope.job, SHELL);
  return printProgram(command, words, scope, name);
}

/** `print` adds the last line break itself. */
function writeText(pieces: readonly Piece[], command: SimpleCommand, scope: Scope): Code {
  const last = pieces.findLast((piece) => piece !== '');
  const newline = typeof last === 'string' && last.endsWith('\n');
  const line = newline ? [...pieces.slice(0, pieces.lastIndexOf(last)), last.slice(0, -1)] : pieces;
  return write(line, { newline, escapes: false }, command, scope);
}

/** How many times a format is written out for its values. */
const MAX_UNROLLED = 8;

type Conversion = (value: Piece[]) => Piece[];

/** Puts a value into its field. Missing for a conversion that is left to the program. */
function conversionOf(spec: string, isInteger: boolean, scope: Scope): Conversion | undefined {
  const [, flag, width, letter] = /^%([-0]?)(\d{0,3})([sdi])$/.exec(spec) ?? [];
  if (!letter) return undefined;
  // bash measures a field in bytes, and reads `010` and `'a` as numbers.
  if (hasUnixTools(scope) && (width !== '' || (letter !== 's' && !isInteger))) return undefined;
  if (width === '') return (value) => value;
  const fill = `fill -a ${flag === '-' ? 'l' : 'r'} -w ${width}${flag === '0' ? " -c '0'" : ''}`;
  return (value) => [pipe(concat(value), fill)];
}

/** What `printf` writes, where nu can say it: on Unix only for the plainest formats. */
function formatted(operands: readonly Word[], scope: Scope): Piece[] | undefined {
  const { job } = scope;
  const [format, ...values] = operands[0]?.literal === '--' ? operands.slice(1) : operands;

  if (hasUnixTools(scope) && !scope.job.assumes.programsSucceed && !operands.some((word) => isLong(word, scope)))
    return undefined;
  if (format?.literal === undefined || (format === operands[0] && /^-./.test(format.literal))) return undefined;
  const allIntegers = values.every((word) => job.variables.valueOfWord(word).integer);
  const steps = splitFormat(format.literal).map((piece, index) => {
    if (index % 2 === 1) return piece === '%%' ? '%' : conversionOf(piece, allIntegers, scope);
    return bytesToText(unescapeBytes(piece, 'printf').bytes);
  });
  const count = steps.filter((step) => typeof step === 'function').length;
  if (steps.includes(undefined) || (count === 0 && values.length > 0)) return undefined;
  const specs = splitFormat(format.literal).filter((piece, index) => index % 2 === 1 && piece !== '%%');
  if (!allIntegers && specs.some((spec) => !spec.endsWith('s')))
    job.warn(format, 'builtin', 'nu writes this value as it is, and bash reads it as a number first');
  else if (
    specs.some((spec) => /\ds$/.test(spec)) &&
    values.some((word) => spells(job.variables.valueOfWord(word), BEYOND_ASCII))
  )
    job.warn(format, 'builtin', 'bash measures a field in bytes, and nu in characters');
  const once = (valueAt: (index: number, missing: string) => Piece[]): Piece[] => {
    let next = 0;
    return steps.flatMap((step) =>
      typeof step === 'function' ? step(valueAt(next, specs[next++]?.endsWith('s') ? '' : '0')) : [step ?? ''],
    );
  };
  // The format is used again while values are left, and once if there are none.
  if (values.every((word) => shapeOf(word, job) === 'one') && values.length <= count * MAX_UNROLLED)
    return Array.from({ length: Math.ceil(values.length / count) || 1 }).flatMap((_, turn) =>
      once((index, missing) => {
        const value = values[turn * count + index];
        return value ? piecesOf(value.parts, scope) : [missing];
      }),
    );
  if (hasUnixTools(scope)) return undefined;
  const row = concat(once((index, missing) => [group(`$row.${index}? | default '${missing}'`)]));
  const rows = pipe(listOf(values, scope), `chunks ${count}`, 'collect', 'default -e [[]]', `each {|row| ${row} }`);
  return [join(rows)];
}

function checkFormat(operands: readonly Word[], { job }: Scope): void {
  checkPrintfFormat(operands, job, SHELL);
  const quote = operands.find(({ literal }) => literal === "'" || literal === '"');
  if (quote && /%[^a-zA-Z%]*[diouxXefg]/.test(operands[0]?.literal ?? ''))
    job.warn(quote, 'builtin', 'bash reads a quote alone as the number 0, and the program fails');
}
