import { ECHO_OPTION } from '../../analysis/spellings.js';
import { shapeOf } from '../../analysis/word-shapes.js';
import type { Call } from '../../semantics/calls.js';
import type { Echo } from '../../semantics/echo.js';
import type { Word } from '../../syntax/tree.js';
import { checkPrintfFormat, warnOfKill } from '../shared/utilities.js';
import { builtin, type Code } from './code.js';
import { printArgument, printArguments } from './fields.js';
import type { Printer } from './printer.js';

type Utility = Extract<Call, { kind: 'utility' }>;

const program = (text: string): Code => ({ text: `command ${text}`, shape: 'program' });

export function printEcho(p: Printer, { words, newline, escapes }: Echo): Code {
  const odd =
    escapes && words.find(({ parts }) => parts.some((part) => part.kind === 'text' && /\\[1-7uUE]/.test(part.value)));
  if (odd)
    p.job.warn(odd, 'builtin', "fish's `echo -e` reads `\\u`, `\\E` and octal without a zero otherwise than bash's");
  const flags = `${newline ? '' : ' -n'}${escapes ? ' -e' : ''}${mayStartWithDash(p, words[0]) ? ' --' : ''}`;
  return builtin(`echo${flags}${printArguments(p, words, 0)}`);
}

/** fish's `echo` also takes `-s` and `--` as options. */
function mayStartWithDash(p: Printer, word: Word | undefined): boolean {
  const first = word?.parts[0];
  if (!first || first.kind === 'tilde') return false;
  if (word.literal !== undefined) return /^-[-neEs]+$/.test(word.literal);
  if (first.kind === 'text' && /^[^- \t\n]/.test(first.value)) return false;
  return !p.job.idiomatic && !p.job.spellings.hasValue(ECHO_OPTION) && !p.job.variables.valueOfPart(first).integer;
}

export function printUtility(p: Printer, { name, words }: Utility): Code {
  if (name === 'printf') return printPrintf(p, words);
  if (name === 'test' || name === '[') return printTest(p, name, words);
  const operands = printArguments(p, words, 1);
  if (name === 'pwd') return /^(?: -[LP]+)*$/.test(operands) ? builtin(`pwd${operands}`) : program(`pwd${operands}`);
  warnOfKill(words[0] as Word, p.job, 'fish');
  return { text: `kill${operands}`, shape: 'program' };
}

/** What fish's own `printf` prints as bash does. It pads by characters, and stops at a bad number. */
const SIMPLE_FORMAT = /^(?:[^%\\-]|%[s%]|\\[\\abefnrtv0])(?:[^%\\]|%[s%]|\\[\\abefnrtv0])*$/;

function printPrintf(p: Printer, words: readonly Word[]): Code {
  const format = words[words[1]?.literal === '--' ? 2 : 1];
  const text = format?.parts.map((part) => ('value' in part ? part.value : ' ')).join('') ?? '';
  checkPrintfFormat(words.slice(1), p.job, 'fish');
  const call = `printf${printArguments(p, words, 1)}`;
  const isSimple =
    format === words[1] && format?.literal !== undefined && text.length < 4096 && SIMPLE_FORMAT.test(text);
  return isSimple || (p.job.idiomatic && format === words[1]) ? builtin(call) : program(call);
}

export const UNARY_TESTS = /^-[bcdefgGkLnOprsStuwxz]$/;
export const INTEGER_TESTS = /^-(?:eq|ne|lt|le|gt|ge)$/;
export const FILE_COMPARISONS = /^-(?:nt|ot|ef)$/;

/** fish's own `test` agrees with bash on one complete condition. It accepts fractions, and reads a missing operand otherwise. */
function printTest(p: Printer, name: string, words: readonly Word[]): Code {
  const { job } = p;
  const closed = name === '[' && words.at(-1)?.literal === ']';
  const operands = words.slice(1, closed ? -1 : undefined);
  const negated = operands[0]?.literal === '!' && operands.length > 2 && !isBinary(p, operands);
  const condition = negated ? operands.slice(1) : operands;
  const isUnary = condition.length === 2 && UNARY_TESTS.test(condition[0]?.literal ?? '');
  const isComplete = (closed || name === 'test') && operands.every((word) => shapeOf(word, job) === 'one');
  const isOwn = isComplete && (isUnary || isBinary(p, condition));
  let text = name;
  for (const [index, word] of operands.entries()) {
    const isOperator = index > 0 && index < operands.length - 1;
    const isBashOnly = isOperator
      ? /^[<>]$/.test(word.literal ?? '')
      : index < operands.length - 1 && /^-[avoR]$/.test(word.literal ?? '');
    if (isBashOnly || (word.literal === '-v' && isOperator && operands[index - 1]?.literal === '!'))
      job.warn(word, 'builtin', `only bash's own \`test\` is certain to know \`${word.literal}\``, 'Use `[[ … ]]`.');
    text += ` ${isOperator && word.literal === '==' && !/^[!=]?=$/.test(operands[index + 1]?.literal ?? '') ? '=' : printArgument(p, word)}`;
  }
  if (closed) text += ' ]';
  return isOwn ? builtin(text) : program(text);
}

function isBinary({ job }: Printer, words: readonly Word[]): boolean {
  const [left, { literal: operator = '' } = {}, right] = words;
  if (!left || !right || words.length > 3) return false;
  if (!INTEGER_TESTS.test(operator)) return /^[!=]?=$/.test(operator) || FILE_COMPARISONS.test(operator);
  return job.idiomatic || (job.variables.valueOfWord(left).integer && job.variables.valueOfWord(right).integer);
}
