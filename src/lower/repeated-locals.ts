import { repeatedLocals } from '../analysis/places.js';
import type { Pass } from './rewriting.js';
import { replaceCommands } from './rewriting.js';

/**
 * A second `local` without a value keeps the one that the variable has.
 *
 *     local v=1; local v w    →    local v=1; local w
 */
export const lowerRepeatedLocals: Pass = (job) =>
  replaceCommands(job, (command, { original }) => {
    const repeated = original.kind === 'simple' ? repeatedLocals(original, job).filter(({ certain }) => certain) : [];
    if (command.kind !== 'simple' || repeated.length === 0) return undefined;
    const words = command.words.filter(
      ({ literal }, index) => index === 0 || !repeated.some(({ name }) => name === literal),
    );
    return words.length > 1 ? [{ ...command, words, redirects: [] }] : [];
  });
