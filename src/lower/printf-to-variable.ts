import { shapeOf } from '../analysis/word-shapes.js';
import { readOptions } from '../semantics/builtin-operands.js';
import { splitFormat } from '../semantics/printf-format.js';
import { isName } from '../syntax/characters.js';
import { allQuoted, quotedWord } from '../syntax/nodes.js';
import { makeWord, pushPart, text } from '../syntax/parts.js';
import type { WordPart } from '../syntax/tree.js';
import type { Pass } from './rewriting.js';
import { commandsFrom, replaceBuiltins } from './rewriting.js';

/**
 *     printf -v name '%s-%s' "$a" b    →    name="$a-b"
 *     printf -v name '%03d' 7          →    name=$(printf '%03d' 7)
 */
export const lowerPrintfToVariable: Pass = (job) =>
  replaceBuiltins(job, /^printf$/, (words, command) => {
    const given = readOptions('printf', words);
    const name = 'flags' in given ? given.flags.get('v') : undefined;
    if (!('flags' in given) || !isName(name ?? '')) return undefined;
    const [format, ...values] = given.operands;
    if (format?.literal === undefined) return undefined;
    const pieces = splitFormat(format.literal);
    const isPlain = (piece: string, index: number): boolean =>
      index % 2 === 1 ? piece === '%s' : !piece.includes('\\');
    if (
      pieces.every(isPlain) &&
      values.length * 2 < pieces.length &&
      values.every((word) => shapeOf(word, job) === 'one')
    ) {
      const parts: WordPart[] = [];
      for (const [index, piece] of pieces.entries())
        for (const part of index % 2 === 0
          ? [text(piece, true)]
          : allQuoted(values[(index - 1) / 2] ?? quotedWord('', format)).parts)
          if (part.kind !== 'text' || part.value !== '') pushPart(parts, part);
      return commandsFrom(`${name}=@value`, command, job, { value: [makeWord(parts, format.start, command.end)] });
    }
    // A substitution drops the line breaks at its end, so a dot stands there if there can be one.
    const print = `printf ${format.literal.startsWith('-') ? '-- ' : ''}@operands`;
    const endsInText = /(?:%[-+ #0\d.]*[diouxXeEfgG]|(?<![\\%][-+ #\d.*]*\w?)[^\n\\%])$/.test(format.literal);
    const assign = endsInText ? `${name}=$(${print})` : `${name}=$(${print}; printf .); ${name}=\${${name}%.}`;
    return commandsFrom(assign, command, job, { operands: given.operands });
  });
