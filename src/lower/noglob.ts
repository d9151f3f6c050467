import { hasInnerStructure } from '../analysis/word-shapes.js';
import { arrayValueOf, makeWord, pushPart, text } from '../syntax/parts.js';
import type { Word, WordPart } from '../syntax/tree.js';
import { wordsOfRedirect } from '../syntax/walk.js';
import type { Pass } from './rewriting.js';
import { replaceCommands } from './rewriting.js';
import { optionStretches, withoutOption } from './stretches.js';

/**
 * Only for a target that never matches an unquoted value against files.
 *
 *     set -f; echo *.c    →    echo '*'.c
 */
export const lowerNoGlob: Pass = (job) => {
  const stretches = optionStretches(job, 'noglob');
  let complete = true;
  const asText = (word: Word): Word => {
    if (word.literal !== undefined) return word;
    complete &&=
      !word.parts.some((part) => part.kind === 'extended-glob' || hasInnerStructure(part)) &&
      !(word.assignment && arrayValueOf(word.assignment));
    const parts: WordPart[] = [];
    for (const part of word.parts) pushPart(parts, part.kind === 'wildcard' ? text(part.value, true) : part);
    return word.assignment ? word : makeWord(parts, word.start, word.end);
  };
  const body =
    stretches &&
    replaceCommands(job, (command, { original }) => {
      if (command.kind === 'simple' && stretches.switches.has(original)) return withoutOption(command, 'noglob', job);
      if (!stretches.at(original)) return undefined;
      complete &&=
        !command.redirects
          .flatMap(wordsOfRedirect)
          .some(({ parts }) => parts.some(({ kind }) => kind === 'wildcard')) &&
        !(command.kind === 'simple' && command.assignments.some(arrayValueOf));
      return 'words' in command ? [{ ...command, redirects: [], words: command.words.map(asText) }] : undefined;
    });
  return complete ? body : undefined;
};
