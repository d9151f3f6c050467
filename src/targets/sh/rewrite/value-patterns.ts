import { EXTENDED_GLOB, mayHold } from '../../../analysis/spellings.js';
import { isUnquotedExpansion } from '../../../analysis/word-shapes.js';
import type { Case, Word, WordPart } from '../../../syntax/tree.js';
import type { Job } from '../../../translation/job.js';
import type { Rewrite } from './rewrite.js';

/** A backslash, which bash takes to quote the next character, and `[^]`, which it reads as a whole set in places. */
const DISPUTED = /\\|\[[!^]\]/;

export const mayHoldExtendedGlob = (part: WordPart, job: Job): boolean => mayHold(part, EXTENDED_GLOB, job);

/** For an unquoted value that bash reads as a pattern. */
export function checkPatternValue(part: WordPart, word: Word, { job, flavour }: Rewrite): void {
  if (flavour.nativeZsh && mayHold(part, DISPUTED, job))
    job.warn(
      word,
      'pattern',
      'zsh reads a backslash or a `[^]` in this value otherwise than bash',
      'Put it in double quotes if it is text.',
    );
}

export function checkLabels({ items }: Case, { job, flavour }: Rewrite): void {
  if (flavour.isFamily || job.variables.options.extglob) return;
  for (const label of items.flatMap(({ patterns }) => patterns))
    if (label.parts.some((part) => isUnquotedExpansion(part) && mayHoldExtendedGlob(part, job)))
      job.warn(
        label,
        'pattern',
        'without `extglob`, bash takes a group in this value for text, and zsh for a pattern',
        'Put it in double quotes, or write `shopt -s extglob` on an earlier line.',
      );
}
