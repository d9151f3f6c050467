import { shapeOf } from '../analysis/word-shapes.js';
import { readOptions } from '../semantics/builtin-operands.js';
import { BASH_BUILTINS } from '../semantics/builtins.js';
import { KEYWORDS } from '../syntax/keywords.js';
import type { Word } from '../syntax/tree.js';
import type { Pass } from './rewriting.js';
import { commandsFrom, discardsOutput, replaceBuiltins } from './rewriting.js';

/**
 * Asking whether a command exists.
 *
 *     type git > /dev/null    →    command -v git > /dev/null
 *     hash git                →    command -v git > /dev/null
 */
export const lowerProbes: Pass = (job) =>
  replaceBuiltins(job, /^(?:type|hash)$/, (words, command) => {
    const name = words[0]?.literal ?? '';
    const given = readOptions(name, words);
    if (!('flags' in given) || given.beyond(name === 'hash' ? 'r' : 'tpP')) return undefined;
    const { flags, operands } = given;
    // No target is known to keep a stale path, so there is nothing to forget.
    if (operands.length === 0) return flags.has('r') ? [] : undefined;
    const isShadowed = ({ literal = '' }: Word): boolean =>
      BASH_BUILTINS.has(literal) || job.variables.functions.has(literal) || KEYWORDS.has(literal);
    const printsPath = (flags.has('p') || flags.has('P')) && !operands.some(isShadowed);
    if (operands.length > 1 || shapeOf(operands[0] as Word, job) !== 'one') return undefined;
    if (name === 'type' && !printsPath && (flags.has('P') || !discardsOutput(command))) return undefined;
    return commandsFrom(`command -v @name${name === 'hash' ? ' > /dev/null' : ''}`, command, job, { name: operands });
  });
