import { isUnquotedExpansion } from '../../../analysis/word-shapes.js';
import { assignmentsOf } from '../../../syntax/nodes.js';
import { walk } from '../../../syntax/walk.js';
import { argumentsOf } from '../../../translation/bash-state.js';
import type { Rewrite } from './rewrite.js';

/** At a separator that is no blank, zsh finds an empty field at the end of a text, where the others find none. */
export function checkSeparators({ job, flavour }: Rewrite): void {
  if (!flavour.nativeZsh || job.script.plain || job.variables.usage('IFS').value === undefined) return;
  let cutsAtText = false;
  walk(job.script.body, {
    command(command) {
      if (command.kind !== 'simple' || command.words[0]?.literal === 'read') return;
      cutsAtText ||= assignmentsOf(command).some(
        ({ name, value }) => name === 'IFS' && /[^ \t\n]/.test(value.literal ?? ''),
      );
    },
  });
  if (!cutsAtText) return;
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
