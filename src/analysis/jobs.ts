// A background job in bash reads /dev/null, unless a pipe or a block's redirect gives it an input.

import type { Command, Statement } from '../syntax/tree.js';
import { pipelinesOf } from '../syntax/walk.js';
import type { Facts } from './facts.js';

/** `by-caller`: the job is in a function, and some function is called with such an input. */
export type JobInput = 'empty' | 'inherited' | 'by-caller';

/** bash never takes the input from a job that is just one pipeline. */
export const keepsInput = ({ first, rest }: Statement): boolean =>
  rest.length === 0 && first.commands.length > 1 && !first.timed;

/** The commands of a job that read the job's own input. */
export const readersOf = (job: Statement, facts: Facts): Command[] =>
  pipelinesOf(job)
    .map(({ commands }) => commands[0])
    .filter((command) => !command.redirects.some(({ fd }) => fd === 0) && facts.uses.of(command).readsInput);

export function inputOf({ first }: Statement, { places }: Facts): JobInput {
  const { fed, owner } = places.of(first.commands[0]);
  if (fed) return 'inherited';
  return owner && places.feedsFunction ? 'by-caller' : 'empty';
}
