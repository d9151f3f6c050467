import { type Kind, kindOf, runsCommands, somePart } from '../../analysis/search.js';
import type { Command, Pipeline } from '../../syntax/tree.js';
import { blocksOf } from '../../syntax/walk.js';
import { type Code, list } from './code.js';
import { printPipeline } from './pipelines.js';
import type { Need, Printer } from './printer.js';
import { mayFail } from './redirects.js';
import { leaveScope } from './subshells.js';

const SUCCEEDING: readonly Kind[] = ['export', 'local', 'unset', 'set', 'definition'];
const LEAVING: readonly Kind[] = ['exit', 'return', 'break', 'continue'];
/** `set -e` looks at the commands inside these, and not at their own status. */
const OPEN: readonly Kind[] = ['group', 'if', 'case', 'for', 'arithmetic-for', 'while'];

/** A pipeline whose failure ends the line under `set -e`. */
export function printChecked(p: Printer, pipeline: Pipeline, need: Need): Code {
  const { scope, tested } = p.place;
  if (!scope.options.errexit || tested || need === 'final' || !canTrigger(p, pipeline))
    return printPipeline(p, pipeline, need);
  const { text } = printPipeline(p, pipeline, 'tested');
  p.status = 'zero';
  return list(`${text}; or ${leaveScope(p)}`);
}

export function alwaysSucceeds({ job }: Printer, { commands, negated }: Pipeline): boolean {
  const [command] = commands;
  if (negated || commands.length > 1 || command.redirects.length > 0) return false;
  if (command.kind === 'simple' && command.words.length === 0)
    return !command.assignments.some(({ value }) => somePart(value, runsCommands));
  return SUCCEEDING.includes(kindOf(command, job));
}

function canTrigger(p: Printer, pipeline: Pipeline): boolean {
  const { commands, negated } = pipeline;
  if (negated || commands.length > 1) return !negated;
  const [command] = commands;
  const kind = kindOf(command, p.job);
  if (!OPEN.includes(kind)) return !LEAVING.includes(kind) && !alwaysSucceeds(p, pipeline);
  if (!mayFail(command, false)) return false;
  if (!mayFailHarmlessly(p, command)) return true;
  p.job.warn(command, 'shell-option', 'if its redirect fails, `set -e` ends the line in bash, and fish goes on');
  return false;
}

/** Can it end with a failure that `set -e` lets pass, as `a && b` and `! a` can? */
function mayFailHarmlessly(p: Printer, command: Command): boolean {
  if (!OPEN.includes(kindOf(command, p.job))) return false;
  return blocksOf(command).some(({ statements }) => {
    const last = statements.at(-1);
    if (!last) return false;
    const { negated, commands } = last.rest.at(-1)?.pipeline ?? last.first;
    return (
      negated || last.rest.at(-1)?.operator === '&&' || (commands.length === 1 && mayFailHarmlessly(p, commands[0]))
    );
  });
}
