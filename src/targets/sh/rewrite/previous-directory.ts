import { readCall } from '../../../analysis/facts.js';
import { type Kind, kindOf } from '../../../analysis/search.js';
import type { Block, Command, Pipeline, Span } from '../../../syntax/tree.js';
import { blocksOf, pipelinesOf, walkExpansions } from '../../../syntax/walk.js';
import type { Job } from '../../../translation/job.js';

/** Unless bash inherits OLDPWD it has none before a `cd` succeeds, while zsh and dash start with the current directory. */
export function checkPreviousDirectory(job: Job, shell: string): void {
  if (!job.uses.readsPreviousDirectory || job.context.form === 'session') return;
  const warn = (at: Span): void => {
    const message = `if no \`cd\` has succeeded yet, ${shell} can take the current directory for the previous one`;
    job.warn(at, 'variable', message, 'Put `&&` after the earlier `cd`, or use a subshell.');
  };
  const checkCommand = (command: Command): void => {
    const call = command.kind === 'simple' ? readCall(command, job) : undefined;
    if (call?.kind === 'cd' && call.previous) warn(command);
    walkExpansions(command, {
      enter: checkBlock,
      part(part) {
        if (part.kind === 'parameter' && part.name === 'OLDPWD' && !job.variables.isAssigned(part)) warn(part);
      },
    });
    if (command.kind === 'function') checkCommand(command.body);
    blocksOf(command).forEach(checkBlock);
  };
  /** Leaves out what runs only once a `cd` has succeeded. */
  const checkBlock = ({ statements }: Block): void => {
    for (const statement of statements) {
      const { first, rest } = statement;
      const chained = rest.every(({ operator }) => operator === '&&');
      for (const pipeline of pipelinesOf(statement)) {
        pipeline.commands.forEach(checkCommand);
        if (chained && kindOfCall(pipeline, job) === 'cd') break;
      }
      const stops = rest[0]
        ? rest[0].operator === '||' && endsShell(rest[0].pipeline, job)
        : job.settings.option('errexit', first.commands[0]);
      if (stops && kindOfCall(first, job) === 'cd') return;
    }
  };
  checkBlock(job.script.body);
}

const kindOfCall = ({ commands: [command, piped], negated }: Pipeline, job: Job): Kind | undefined =>
  negated || piped ? undefined : kindOf(command, job);

/** As `exit` does, or a function such as `die`. */
const endsShell = (pipeline: Pipeline, job: Job): boolean =>
  /^(?:exit|function)$/.test(kindOfCall(pipeline, job) ?? '') && !job.course.completes(pipeline.commands[0]);
