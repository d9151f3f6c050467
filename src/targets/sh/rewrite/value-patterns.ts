import type { Word, WordPart } from '../../../syntax/tree.js';
import type { Job } from '../../../translation/job.js';
import type { Rewrite } from './rewrite.js';

/** A backslash, which bash takes to quote the next character, and `[^]`, which it reads as a whole set in places. */
const DISPUTED = /\\|\[[!^]\]/;
const EXTENDED_GLOB = /[?*+@!]\(.*\)/;

/** May the script itself have put such a text into this value? */
export function mayHold(part: WordPart, pattern: RegExp, { variables, spellings, script }: Job): boolean {
  if (script.plain || part.kind === 'text' || part.kind === 'wildcard' || variables.valueOfPart(part).integer)
    return false;
  const name = part.kind === 'parameter' ? part.name.replace(/^(?:\d+|\*)$/, '@') : undefined;
  if (name !== undefined && !variables.usage(name).value && !('operation' in part && part.operation)) return false;
  return variables.textsOf(part)?.some((text) => pattern.test(text)) ?? spellings.hasValue(pattern);
}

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
