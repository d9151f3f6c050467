import { readCall } from '../../../analysis/facts.js';
import { isUnquotedExpansion } from '../../../analysis/word-shapes.js';
import type { Command, Word, WordPart } from '../../../syntax/tree.js';
import { walk, wordsOf } from '../../../syntax/walk.js';
import { argumentsOf } from '../../../translation/bash-state.js';
import type { Job } from '../../../translation/job.js';
import type { Rewrite } from './rewrite.js';

/** What the script makes of IFS, other than for one `read`. */
export class Separators {
  readonly changed: boolean;
  /** Those that are no blanks, as far as the script spells them. */
  readonly marks: string;
  /** `$@` and `${a[@]}` where they give one word: bash joins them with a space, and other shells with IFS. */
  readonly joinedLists = new Set<WordPart>();

  constructor(job: Job) {
    const writes = job.script.plain || job.variables.usage('IFS').value === undefined ? [] : job.places.writesOf('IFS');
    const lasting = writes.filter(({ command }) => command.kind !== 'simple' || readCall(command, job).kind !== 'read');
    this.changed = lasting.length > 0;
    this.marks = marksOf(lasting.map(({ assignment }) => assignment?.value.literal ?? '').join(''));
    if (this.changed) walk(job.script.body, { command: (command) => this.addLists(command) });
  }

  private addLists(command: Command): void {
    const split = new Set<Word>(argumentsOf(command));
    for (const word of wordsOf(command))
      for (const part of split.has(word) ? [] : word.parts)
        if (part.kind === 'parameter' ? part.name === '@' : part.kind === 'elements' && part.sign === '@')
          this.joinedLists.add(part);
  }
}

export const marksOf = (separators: string): string => [...new Set(separators.replace(/[ \t\n]/g, ''))].join('');

/** At a separator that is no blank, zsh finds an empty field at the end of a text, where the others find none. */
export function checkSeparators({ job, flavour, separators }: Rewrite): void {
  if (!flavour.nativeZsh || separators.marks === '') return;
  walk(job.script.body, {
    command(command) {
      for (const word of argumentsOf(command))
        if (word.parts.some(isUnquotedExpansion))
          job.warn(
            word,
            'word-splitting',
            'if this value ends in a character of IFS, zsh finds one more word than bash, an empty one',
          );
    },
  });
}
