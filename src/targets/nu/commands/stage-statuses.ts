// nu keeps the status of a pipeline's last stage alone. `pipefail` and `PIPESTATUS` need them all.

import { kindOf } from '../../../analysis/search.js';
import type { Block, Command, Element, Elements, Pipeline, WordPart } from '../../../syntax/tree.js';
import { blocksOf, walk, walkExpansions } from '../../../syntax/walk.js';
import type { Job } from '../../../translation/job.js';
import { atom } from '../atom.js';
import { type Code, fallible, joinStatements, safe } from '../code.js';
import { askOption, settingOf } from '../control/options.js';
import { raiseUnlessZero } from '../control/status.js';
import { helper } from '../helpers/index.js';
import { mustThrow, PIPE, type Scope } from '../printer.js';
import { runsInPlace } from './pipelines.js';

/** The reads of PIPESTATUS that come right after a pipeline, and those pipelines. */
export function findStageReads(job: Job): ReadonlySet<Pipeline | WordPart> {
  const { script } = job;
  const found = new Set<Pipeline | WordPart>();
  const follow = (pipeline: Pipeline, { commands: [next] }: Pipeline): void => {
    const condition = next.kind === 'if' ? next.branches[0]?.condition.statements[0] : undefined;
    if (condition) follow(pipeline, condition.first);
    walkExpansions(next, {
      enter: () => {},
      part(part) {
        if ('array' in part && part.array === 'PIPESTATUS' && pipeline.commands.length > 1)
          found.add(part).add(pipeline);
      },
    });
  };
  const visit = ({ statements }: Block): void => {
    for (const [index, { first, rest, background }] of statements.entries()) {
      const next = rest[0]?.pipeline ?? statements[index + 1]?.first;
      if (next && !background) follow(first, next);
    }
  };
  if (script.plain || !job.uses.script.read.has('PIPESTATUS')) return found;
  visit(script.body);
  walk(script.body, { command: (command) => blocksOf(command).forEach(visit) });
  return found;
}

export function checkStageRead(part: Element | Elements, { job, pass }: Scope): void {
  if (part.array === 'PIPESTATUS' && !pass.stageReads.has(part))
    job.refuse(
      part,
      'exit-status',
      'nu has `PIPESTATUS` only for the command right after a pipeline',
      'Copy it there, with `statuses=("${PIPESTATUS[@]}")`.',
    );
}

/** Does this pipeline have to find out how its early stages ended? */
export function needsStageStatuses(pipeline: Pipeline, scope: Scope): boolean {
  const { job, streams, pass } = scope;
  const fails = mustThrow(scope) && !job.assumes.stagesSucceed && settingOf('pipefail', scope) !== false;
  if (streams.out === PIPE || !(fails || pass.stageReads.has(pipeline))) return false;
  if (job.context.platform !== 'windows') return true;
  job.warn(pipeline, 'shell-option', "on Windows nu knows the status of a pipeline's last program alone");
  return false;
}

/** It cannot fail, and so needs to save no status. Any other stage that saves none could not start. */
export const isPlainEcho = (command: Command, scope: Scope): boolean =>
  kindOf(command, scope.job) === 'echo' && command.redirects.length === 0 && runsInPlace(command, scope);

/** `stages` is the pipeline, whose early stages save their statuses in the files `$stages`. */
export function withStageStatuses(pipeline: Pipeline, stages: Code, scope: Scope): Code {
  const presumed = pipeline.commands.slice(0, -1).map((command) => (isPlainEcho(command, scope) ? 0 : 1));
  const all = `${helper('statuses-of', scope)} [${presumed.join(' ')}] {|stages| ${stages.text} }`;
  const keeps = scope.pass.stageReads.has(pipeline);
  const saving = keeps ? `$env.PIPESTATUS = ${all} | each { into string }` : '';
  if (!mustThrow(scope)) return safe(saving);
  const statuses = keeps ? '$env.PIPESTATUS | into int' : all;
  const on = settingOf('pipefail', scope);
  const failed = 'where $it != 0 | prepend 0 | last';
  const chosen =
    on === undefined ? `if ${askOption('pipefail', scope).bare} { ${failed} } else { last }` : on ? failed : 'last';
  return fallible(joinStatements([saving, `${statuses} | ${chosen} | ${raiseUnlessZero(atom('$in'), scope).text}`]));
}
