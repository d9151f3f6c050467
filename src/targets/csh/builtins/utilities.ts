import { shapeOf } from '../../../analysis/word-shapes.js';
import type { CallOf } from '../../../semantics/calls.js';
import { findOperators } from '../../../semantics/test-operators.js';
import { literalWord } from '../../../syntax/nodes.js';
import { makeWord, text } from '../../../syntax/parts.js';
import type { Word } from '../../../syntax/tree.js';
import type { Job } from '../../../translation/job.js';
import { checkPrintfFormat } from '../../shared/utilities.js';
import type { Code } from '../code.js';
import { arePlain, builtin, FALSE, inert, program, subshell, TRUE } from '../code.js';
import { printTest } from '../control/conditions.js';
import { mayBeLong, printLong } from '../guards.js';
import type { Steps } from '../steps.js';
import { printArguments } from '../words/fields.js';
import { printValue } from '../words/words.js';

/** The builtins of bash that a program can stand in for. */
export function printUtility(call: CallOf<'utility' | 'constant'>, steps: Steps): Code {
  const { job } = steps;
  if (call.kind === 'constant') {
    printArguments(
      call.operands.filter(({ literal }) => literal === undefined),
      steps,
    );
    return call.succeeds ? TRUE : FALSE;
  }
  const operands = call.words.slice(1);
  const run = (name: string, words: readonly Word[]): Code =>
    inert(program([name, ...printArguments(words, steps)].join(' ')), arePlain(words));
  switch (call.name) {
    case 'pwd':
      return run(operands.length === 0 ? 'pwd -L' : 'pwd', operands);
    case 'kill':
      return printKill(operands, steps);
    case 'printf': {
      checkPrintfFormat(operands, job, 'csh');
      const filled = operands.some(({ parts }) => mayBeLong(parts, steps)) && filledFormat(operands, job);
      return filled ? printLong(printValue(filled.word, steps), filled.newline) : run('printf', operands);
    }
    case 'test':
    case '[': {
      // bsd-csh takes a bare `[` for a wildcard.
      if (call.name === '[' && operands.at(-1)?.literal !== ']') return run("'['", operands);
      return printTest(forTestProgram(call.name === '[' ? operands.slice(0, -1) : operands, job), steps);
    }
  }
}

/** What `printf` writes, if its format only has plain text and one `%s` for each operand. */
function filledFormat([format, ...values]: readonly Word[], job: Job): { word: Word; newline: boolean } | undefined {
  const [, body, end] = /^(?!-)((?:[^%\\]|%s)*)(\\n)?$/.exec(format?.literal ?? '%') ?? [];
  const [first, ...texts] = body?.split('%s') ?? [];
  if (
    !format ||
    first === undefined ||
    texts.length !== values.length ||
    values.some((word) => shapeOf(word, job) !== 'one')
  )
    return undefined;
  const parts = [
    text(first, true),
    ...values.flatMap(({ parts }, index) => [...parts, text(texts[index] ?? '', true)]),
  ];
  return {
    word: makeWord(
      parts.filter((part) => part.kind !== 'text' || part.value !== ''),
      format.start,
      format.end,
    ),
    newline: end !== undefined,
  };
}

/** The operands in the spelling that POSIX gives them. Those that only bash's own `test` takes are warned of. */
function forTestProgram(operands: readonly Word[], job: Job): Word[] {
  const texts = operands.map(({ literal = '' }) => literal);
  const operators = findOperators(texts);
  return operands.map((word, index) => {
    const [own = '', operand = ''] = texts.slice(index);
    if (operators && ![...operators.unary, ...operators.binary].includes(index)) return word;
    if (operators && (own === '==' || own === '-a')) return literalWord(own === '==' ? '=' : '-e', word);
    if (/^(?:-[aovR]|[<>]|==)$/.test(own) || (own === '-t' && /\D/.test(operand)))
      job.warn(word, 'builtin', `the \`test\` program may not read this \`${own}\` as bash does`);
    return word;
  });
}

/** csh has `kill` built in too. It knows signals only by their short names in capitals. */
function printKill(operands: readonly Word[], steps: Steps): Code {
  const { job, flavor } = steps;
  const [first, second] = operands;
  const option = first?.literal ?? '';
  if (first && /^-[lL]$/.test(option)) job.warn(first, 'builtin', `${flavor} lists the signals in another format`);
  const named = /^-[sn]$/.test(option) && second?.literal !== undefined;
  const signal = named ? second.literal : /^-(\w{2,}|\d)$/.exec(option)?.[1];
  const rest = printArguments(operands.slice(named ? 2 : signal ? 1 : 0), steps);
  const head = signal ? [job.quote(`-${signal.toUpperCase().replace(/^SIG/, '')}`)] : [];
  const kill = builtin(['kill', ...head, ...rest].join(' '));
  return steps.place.mayAbort ? kill : subshell(kill);
}
