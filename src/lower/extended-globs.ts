import { isSteady } from '../analysis/search.js';
import { mapBlock } from '../syntax/map.js';
import { makeWord, pushPart, text } from '../syntax/parts.js';
import type { Condition, ExtendedGlob, Word, WordPart } from '../syntax/tree.js';
import type { Pass } from './rewriting.js';

const MAX_PATTERNS = 32;

/**
 * Where a text is matched, `@(…)` and `?(…)` are a choice among plain patterns.
 *
 *     case $f in *.@(c|h)) …    →    case $f in *.c | *.h) …
 *     [[ $a == ?(-)v ]]         →    [[ $a == v || $a == -v ]]
 */
export const lowerExtendedGlobs: Pass = (job) => {
  let replaced = false;
  const patternsOf = (word: Word): readonly Word[] => {
    const choices =
      word.parts.some(({ kind }) => kind === 'extended-glob') && !job.uses.ofWords([word]).substitutes
        ? choicesOf(word.parts)
        : undefined;
    replaced ||= choices !== undefined;
    return (
      choices?.map((parts) => makeWord(parts.length > 0 ? parts : [text('', true)], word.start, word.end)) ?? [word]
    );
  };
  const lower = (condition: Condition): Condition => {
    if (condition.kind === 'not') return { ...condition, operand: lower(condition.operand) };
    if ('operands' in condition) return { ...condition, operands: condition.operands.map(lower) };
    if (condition.kind === 'unary' || !/^[=!]=$/.test(condition.operator) || !condition.left.parts.every(isSteady))
      return condition;
    const operands = patternsOf(condition.right).map((right) => ({ ...condition, right }));
    return operands.length > 1
      ? { kind: condition.operator === '==' ? 'or' : 'and', operands }
      : (operands[0] ?? condition);
  };
  const body = mapBlock(job.script.body, {
    command(command) {
      if (command.kind === 'test') return { ...command, condition: lower(command.condition) };
      return command.kind === 'case'
        ? { ...command, items: command.items.map((item) => ({ ...item, patterns: item.patterns.flatMap(patternsOf) })) }
        : command;
    },
  });
  return replaced ? body : undefined;
};

function choicesOf(parts: readonly WordPart[]): WordPart[][] | undefined {
  let choices: WordPart[][] = [[]];
  for (const part of parts) {
    const endings = part.kind === 'extended-glob' ? alternativesOf(part) : [[part]];
    if (!endings || choices.length * endings.length > MAX_PATTERNS) return undefined;
    choices = choices.flatMap((start) =>
      endings.map((ending) => {
        const joined = [...start];
        for (const each of ending) pushPart(joined, each);
        return joined;
      }),
    );
  }
  return choices;
}

function alternativesOf({ operator, alternatives }: ExtendedGlob): WordPart[][] | undefined {
  const inner = alternatives.map(choicesOf);
  if ((operator !== '@' && operator !== '?') || !inner.every((choices) => choices !== undefined)) return undefined;
  return [...(operator === '?' ? [[]] : []), ...inner.flat()];
}
