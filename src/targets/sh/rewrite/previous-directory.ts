import { readCall } from '../../../analysis/facts.js';
import type { Call } from '../../../semantics/calls.js';
import type { Pipeline, Span, Statement } from '../../../syntax/tree.js';
import { pipelinesOf, walk } from '../../../syntax/walk.js';
import type { Job } from '../../../translation/job.js';

/** Unless bash inherits OLDPWD it has none before a `cd` succeeds, while zsh and dash start with the current directory. */
export function checkPreviousDirectory(job: Job, shell: string): void {
  if (!job.uses.readsPreviousDirectory) return;
  let moved: Span = { start: 0, end: 0 };
  const use = (at: Span): void => {
    if (moved.start <= at.start && at.start < moved.end) return;
    const message = `if no \`cd\` has succeeded yet, ${shell} can take the current directory for the previous one`;
    job.warn(at, 'variable', message, 'Put `&&` after the earlier `cd`, or use a subshell.');
  };
  walk(job.script.body, {
    statement(statement) {
      const span = afterSuccessfulCd(statement, job);
      if (span && span.end > moved.end) moved = span;
    },
    part(part) {
      if (part.kind === 'parameter' && part.name === 'OLDPWD' && !job.variables.isAssigned(part)) use(part);
    },
    command(command) {
      const call = command.kind === 'simple' ? readCall(command, job) : undefined;
      if (call?.kind === 'cd' && call.previous) use(command);
    },
  });
}

function callOf({ commands, negated }: Pipeline, job: Job): Call | undefined {
  const [command] = commands;
  return !negated && commands.length === 1 && command.kind === 'simple' ? readCall(command, job) : undefined;
}

/** The part of the script that runs only once a `cd` of this statement has succeeded. */
function afterSuccessfulCd(statement: Statement, job: Job): Span | undefined {
  const { rest, end } = statement;
  const pipelines = pipelinesOf(statement);
  const index = pipelines.findIndex((pipeline) => callOf(pipeline, job)?.kind === 'cd');
  const start = pipelines[index]?.end;
  if (start === undefined) return undefined;
  if (rest.length > 0 && rest.every(({ operator }) => operator === '&&')) return { start, end };
  const stops = rest[0] ? callOf(rest[0].pipeline, job)?.kind === 'exit' : job.variables.options.errexit;
  return index === 0 && stops ? { start, end: Number.POSITIVE_INFINITY } : undefined;
}
