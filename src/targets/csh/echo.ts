import { shapeOf } from '../../analysis/word-shapes.js';
import { type Echo, joinWords } from '../../semantics/echo.js';
import type { Span } from '../../syntax/tree.js';
import { builtin, type Code, program } from './code.js';
import type { Steps } from './steps.js';
import { MAX_BUILTIN_OPERANDS, printArguments, printValue } from './words.js';

/** tcsh's `echo` reads backslashes, and bsd-csh's prints no line when it has no words. */
export function printEcho({ words, newline, escapes }: Echo, at: Span, steps: Steps): Code {
  const { job } = steps.place.printer;
  const many = words.length > MAX_BUILTIN_OPERANDS;
  const plain = words.every(({ literal }) =>
    literal === undefined ? job.idiomatic : !/[\\\0-\x1f\x7f]/.test(literal),
  );
  if (plain && newline && !escapes && words.length > 0 && !many && !/^-|^$/.test(words[0]?.literal ?? 'x'))
    return { ...builtin(['echo', ...printArguments(words, steps)].join(' ')), onlyPrints: true };

  if (!many && words.every((word) => shapeOf(word, job) === 'one')) {
    const format = `${escapes ? '%b' : '%s'}${newline ? '\\n' : ''}`;
    return { ...program(`printf ${job.quote(format)} ${printValue(joinWords(words), steps)}`), onlyPrints: true };
  }
  if (escapes)
    job.warn(
      at,
      'builtin',
      'this needs an `echo` program that knows -e, which that of macOS and the BSDs does not',
      'Put the words in double quotes.',
    );
  const options = [...(newline ? [] : ['-n']), ...(escapes ? ['-e'] : [])];
  return { ...program(['\\echo', ...options, ...printArguments(words, steps)].join(' ')), onlyPrints: true };
}
