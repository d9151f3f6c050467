import { blockOf, statementOf } from '../../../syntax/nodes.js';
import type { Block, Command, Condition, Pipeline, Span } from '../../../syntax/tree.js';
import { blocksOf, lastPipelineOf, pipelinesOf, primariesOf, walk, walkExpansions } from '../../../syntax/walk.js';
import type { Job } from '../../../translation/job.js';

// PIPESTATUS and BASH_REMATCH. bash renews them after more commands than zsh does.

const isPipeline = ({ commands }: Pipeline): boolean => commands.length > 1;

/** The commands that start before any other of this block has ended. */
function firstCommands(block: Block): Command[] {
  return block.statements[0]?.first.commands.flatMap(withFirstCommands) ?? [];
}

function withFirstCommands(command: Command): Command[] {
  const [block] =
    command.kind === 'if' || command.kind === 'group' || command.kind === 'subshell' ? blocksOf(command) : [];
  return [command, ...(block ? firstCommands(block) : [])];
}

function eachRead(command: Command, array: string, found: (at: Span) => void): void {
  walkExpansions(command, { part: (part) => void ('array' in part && part.array === array && found(part)) });
}

/** Warns where PIPESTATUS is not read right after a pipeline. */
export function checkPipeStatus(job: Job): void {
  if (job.script.plain || !job.uses.script.read.has('PIPESTATUS')) return;
  const fresh = new Set<Span>();
  const follow = (commands: readonly Command[]): void => {
    for (const command of commands) eachRead(command, 'PIPESTATUS', (at) => fresh.add(at));
  };
  const mark = ({ statements }: Block): void => {
    for (const [index, statement] of statements.entries()) {
      const pipelines = [
        ...pipelinesOf(statement),
        ...(statement.rest.length === 0 && !statement.background ? [statements[index + 1]?.first] : []),
      ];
      for (const [at, pipeline] of pipelines.entries())
        if (pipeline && isPipeline(pipeline)) follow(pipelines[at + 1]?.commands.flatMap(withFirstCommands) ?? []);
    }
  };
  const { body } = job.script;
  if (job.context.form === 'session') follow(firstCommands(body));
  mark(body);
  walk(body, {
    command(command) {
      blocksOf(command).forEach(mark);
      for (const { condition, body: then } of command.kind === 'if' ? command.branches : []) {
        const last = condition.statements.at(-1);
        if (last && last.rest.length === 0 && isPipeline(last.first)) follow(firstCommands(then));
      }
    },
    part: (part) => void ('body' in part && mark(part.body)),
  });
  for (const use of job.variables.usage('PIPESTATUS').reads)
    if (!fresh.has(use))
      job.warn(
        use,
        'exit-status',
        'zsh does not renew this after every command, as bash does',
        'Read it right after the pipeline.',
      );
}

export const hasRegex = (condition: Condition): boolean =>
  primariesOf(condition).some(({ operator }) => operator === '=~');

function impliesMatch(condition: Condition): boolean {
  return condition.kind === 'and'
    ? condition.operands.some(impliesMatch)
    : condition.kind === 'binary' && condition.operator === '=~';
}

function matches({ commands: [command, piped], negated }: Pipeline): boolean {
  return !piped && !negated && command.kind === 'test' && impliesMatch(command.condition);
}

/** May the script read BASH_REMATCH after a test that has failed? bash has emptied it then, and zsh has not. */
export function readsFailedMatch(job: Job): boolean {
  if (job.script.plain || !job.uses.script.read.has('BASH_REMATCH')) return false;
  const guarded = new Set<Span>();
  const guard = (block: Block): void => {
    let tests = false;
    const reads: Span[] = [];
    walk(block, {
      command(command) {
        tests ||= command.kind === 'test' && hasRegex(command.condition);
        if (!tests) eachRead(command, 'BASH_REMATCH', (at) => reads.push(at));
      },
    });
    for (const at of reads) guarded.add(at);
  };
  const succeeded = ({ statements }: Block): boolean => {
    const last = statements.at(-1);
    return last ? last.rest.every(({ operator }) => operator === '&&') && matches(lastPipelineOf(last)) : false;
  };
  walk(job.script.body, {
    statement({ first, rest }) {
      if (matches(first) && rest.every(({ operator }) => operator === '&&'))
        guard(blockOf(...rest.map(({ pipeline }) => statementOf(pipeline))));
    },
    command(command) {
      const branches =
        command.kind === 'if' ? command.branches : command.kind === 'while' && !command.until ? [command] : [];
      for (const { condition, body } of branches) if (succeeded(condition)) guard(body);
    },
  });
  return job.variables.usage('BASH_REMATCH').reads.some((use) => !guarded.has(use));
}
