import { alwaysSucceeds, endsQuietly, isChecked } from '../../analysis/errexit.js';
import { type Kind, kindOf } from '../../analysis/search.js';
import type { Pipeline } from '../../syntax/tree.js';
import { type Code, list } from './code.js';
import { printPipeline } from './pipelines.js';
import type { Need, Printer } from './printer.js';
import { mayFail } from './redirects.js';
import { leaveScope } from './subshells.js';

const LEAVING: readonly Kind[] = ['exit', 'return', 'break', 'continue'];

/** A pipeline whose failure ends the line under `set -e`. */
export function printChecked(p: Printer, pipeline: Pipeline, need: Need): Code {
  const { scope, tested } = p.place;
  if (!scope.options.errexit || tested || need === 'final' || !canTrigger(p, pipeline))
    return printPipeline(p, pipeline, need);
  const { text } = printPipeline(p, pipeline, 'tested');
  p.status = 'zero';
  return list(`${text}; or ${leaveScope(p)}`);
}

function canTrigger(p: Printer, pipeline: Pipeline): boolean {
  const { commands, negated } = pipeline;
  const [command] = commands;
  if (isChecked(pipeline))
    return commands.length > 1 || !(LEAVING.includes(kindOf(command, p.job)) || alwaysSucceeds(pipeline, p.job));
  if (negated || !mayFail(command, false)) return false;
  if (!endsQuietly(command)) return true;
  p.job.warn(command, 'shell-option', 'if its redirect fails, `set -e` ends the line in bash, and fish goes on');
  return false;
}
