import { hasGluedSubstitution } from '../analysis/word-shapes.js';
import { mapBlock } from '../syntax/map.js';
import type { Pass } from './rewriting.js';

/**
 * In a script or a session, `--idiomatic` takes a substitution inside a longer word to give one word.
 *
 *     make -j$(nproc)    →    make -j"$(nproc)"
 */
export const lowerGluedSubstitutions: Pass = ({ script }) =>
  mapBlock(script.body, {
    word: (word) =>
      hasGluedSubstitution(word)
        ? {
            ...word,
            parts: word.parts.map((part) => (part.kind === 'substitution' ? { ...part, quoted: true } : part)),
          }
        : word,
  });
