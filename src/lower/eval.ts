import { failsQuietly } from '../analysis/errexit.js';
import { readOptions } from '../semantics/builtin-operands.js';
import type { Pass } from './rewriting.js';
import { parseInner, replaceBuiltins } from './rewriting.js';

/**
 *     eval 'cd src; make'    →    { cd src; make; }
 */
export const lowerEval: Pass = (job) =>
  replaceBuiltins(job, /^eval$/, (words, command) => {
    const given = readOptions('eval', words);
    if (!('flags' in given) || given.operands.some(({ literal }) => literal === undefined)) return undefined;
    const at = { start: given.operands[0]?.start ?? command.start, end: command.end };
    const body = parseInner(given.operands.map(({ literal }) => literal).join(' '), at, job);
    const last = body?.statements.at(-1);
    // `set -e` sees the failure of `eval '! true'`, and not that of the group.
    return last && job.variables.options.errexit && failsQuietly(last) ? undefined : body?.statements;
  });
