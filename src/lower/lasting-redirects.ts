import { readCall } from '../analysis/facts.js';
import { mapBlock } from '../syntax/map.js';
import { groupOf, pipelineOf } from '../syntax/nodes.js';
import type { Block, Redirect, Statement } from '../syntax/tree.js';
import type { Job } from '../translation/job.js';
import type { Pass } from './rewriting.js';
import { onlyCommand, simpleCommand } from './rewriting.js';

/** Each one nests the rest of its shell one level deeper. */
const MAX_LEVELS = 8;

/**
 * For an `exec` that is a statement of the script's own list, or of a subshell's.
 *
 *     exec > log; a; b    →    { a; b; } > log
 */
export const lowerLastingRedirects: Pass = (job) => {
  if (job.context.form === 'session' || job.uses.script.calls.has('trap')) return undefined;
  let replaced = false;
  const wrapped = (block: Block): Block => {
    let { statements } = block;
    for (let level = 0; level < MAX_LEVELS; level++) {
      const index = statements.findLastIndex((statement) => redirectsOf(statement, job));
      const statement = statements[index];
      const redirects = statement && redirectsOf(statement, job);
      if (!statement || !redirects) break;
      if (
        !job.variables.options.errexit &&
        redirects.some((each) => each.kind === 'file' && each.target.literal !== '/dev/null')
      )
        job.warn(
          statement,
          'redirect',
          'if this file cannot be opened, bash goes on without the redirect, and the translation skips the rest',
        );
      const rest = statements.slice(index + 1);
      const group = {
        ...groupOf(
          rest.length > 0 && !job.status.anyIsRead ? rest : [simpleCommand(['true'], statement), ...rest],
          statement,
        ),
        redirects,
      };
      statements = [...statements.slice(0, index), { ...statement, first: pipelineOf(group), trailing: undefined }];
      replaced = true;
    }
    return { ...block, statements };
  };
  const body = wrapped(
    mapBlock(job.script.body, {
      command: (command) => (command.kind === 'subshell' ? { ...command, body: wrapped(command.body) } : command),
    }),
  );
  return replaced ? body : undefined;
};

function redirectsOf(statement: Statement, job: Job): readonly Redirect[] | undefined {
  const command = onlyCommand([statement]);
  const call = command?.kind === 'simple' && command.assignments.length === 0 ? readCall(command, job) : undefined;
  return call?.kind === 'exec' && call.words.length === 0 && command?.redirects.length ? command.redirects : undefined;
}
