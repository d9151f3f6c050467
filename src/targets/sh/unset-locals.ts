import type { Use } from '../../analysis/flow/flow.js';
import { someCommand } from '../../analysis/search.js';
import type { Command } from '../../syntax/tree.js';
import { wordsOf } from '../../syntax/walk.js';
import type { Job } from '../../translation/job.js';

/** Can the script tell an empty variable from one that is not set? */
export function asksIfSet(name: string, { variables, script }: Job): boolean {
  const usage = variables.usage(name);
  const isTested = (command: Command): boolean =>
    command.kind === 'test' && wordsOf(command).some(({ literal }) => literal === name);
  const isSeen = usage.exported || (variables.options.nounset === true && usage.readFromOutside);
  return isSeen || usage.reads.some(tellsUnset) || someCommand(script.body, isTested);
}

/** `${V-x}` and its like, without the colon. */
export const tellsUnset = (use: Use): boolean =>
  'operation' in use && use.operation !== undefined && 'orEmpty' in use.operation && !use.operation.orEmpty;
