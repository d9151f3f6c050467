import { mapBlock } from '../syntax/map.js';
import { groupOf, pipelineOf, statementOf } from '../syntax/nodes.js';
import type { Block } from '../syntax/tree.js';
import { negatesRedirectedBlock } from '../translation/find-features.js';
import type { Job } from '../translation/job.js';

/**
 * bash does not invert the failure of a block's own redirect.
 *
 *     ! { a; } < f    →    { ! { a; }; } < f
 */
export function lowerNegatedRedirects({ script }: Job): Block {
  return mapBlock(script.body, {
    pipeline(pipeline) {
      if (!negatesRedirectedBlock(pipeline)) return pipeline;
      const [command] = pipeline.commands;
      const inside = statementOf(pipelineOf({ ...command, redirects: [] }, true));
      return pipelineOf({ ...groupOf([inside], pipeline), redirects: command.redirects });
    },
  });
}
