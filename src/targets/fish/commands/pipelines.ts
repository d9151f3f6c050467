import { readCall } from '../../../analysis/facts.js';
import { shapeOf } from '../../../analysis/word-shapes.js';
import type { Command, Pipeline } from '../../../syntax/tree.js';
import { pipelinesOf } from '../../../syntax/walk.js';
import {
  asPipeline,
  asStage,
  begin,
  block,
  type Code,
  clause,
  linked,
  list,
  negate,
  sequence,
  withStatus,
} from '../code.js';
import { mayLeave } from '../control/status.js';
import { helperFunction } from '../helpers/index.js';
import { STDIN, STDOUT } from '../place.js';
import type { Need, Printer } from '../printer.js';
import { printCommand } from './commands.js';
import { isOrdinaryCall, printLiteralCall, type Role } from './programs.js';
import { mayFail, namesStream } from './redirects.js';
import { checkBuffered, checkProducer } from './streaming.js';
import { isolate } from './subshells.js';

export function printPipeline(p: Printer, pipeline: Pipeline, need: Need): Code {
  const { negated, timed, commands } = pipeline;
  const code = negated || timed ? printPrefixed(p, pipeline, need) : printStages(p, commands, need, 'piped');
  const { capture } = p.place;
  if (capture) capture.afterProgram ||= writesByProgram(p, commands.at(-1) as Command, code);
  return code;
}

function writesByProgram({ job }: Printer, command: Command, { shape }: Code): boolean {
  if (command.kind !== 'simple' || command.redirects.some(({ fd }) => fd === 1)) return false;
  const { kind } = readCall(command, job);
  if (kind === 'echo' || kind === 'utility') return shape === 'program';
  return kind === 'program' || (kind === 'function' && job.uses.ofFunctions.calls.has('program'));
}

function printPrefixed(p: Printer, { negated, timed, commands }: Pipeline, need: Need): Code {
  const [only] = commands;
  let code = printStages(p, commands, need === 'none' ? need : negated ? 'truth' : 'tested', 'piped');
  p.status = 'unknown';
  if (negated && mayLeave(p, only, code))
    code = block(`${clause(p, `if ${asPipeline(p, code).text}`, 'false')}${clause(p, 'else', 'true')}end`);
  else if (negated) code = negate(p, code);
  return timed ? { text: `time ${asPipeline(p, code).text}`, shape: 'pipeline' } : code;
}

export function printStages(p: Printer, commands: readonly Command[], need: Need, role: Role): Code {
  if (commands.length === 1 && role !== 'background') {
    const only = commands[0] as Command;
    const code = printCommand(p, only, need, 'alone');
    if (only.kind === 'simple') p.stages = p.status === 'unknown' && only.words.length > 0 ? 'one' : undefined;
    return code;
  }
  const { job } = p;
  const last = commands.length - 1;
  const pipefail = need !== 'none' && p.isOn('pipefail', commands[0]);
  let text = '';
  /** The latest stage that fish runs itself. It starts that one last, and holds back the output of earlier ones. */
  let internal: Command | undefined;
  for (let index = 0; index <= last; index++) {
    const command = commands[index] as Command;
    const joined = (stage: string): string => (index > 0 ? linked('|', stage, p.continues(command)) : stage);
    const literal = printLiteralCall(p, command);
    if (literal !== undefined) {
      text += joined(literal);
      continue;
    }
    const { substitutions } = p;
    let code = printStage(p, commands, index, pipefail ? 'tested' : index === last ? need : 'none', role);
    if (internal || p.substitutions > substitutions) p.status = 'lost';
    if (code.shape !== 'pipeline' || index > 0 || pipefail) code = asStage(p, code);
    // A failed redirect makes fish drop every stage that it has not started yet.
    const guarded =
      index < last ? mayFail(command, false) : (internal && mayFail(command, true)) || hasLooseTarget(p, command);
    if (mixesWithPipe(command, index > 0) || (guarded && role !== 'background' && !job.assumes.filesOpen))
      code = begin(p, code.text);
    if (code.shape === 'block') {
      if (internal) checkBuffered(p, commands, commands.indexOf(internal));
      if (index < last && command.kind !== 'simple') checkProducer(p, command);
      internal = command;
      p.status = 'lost';
    }
    text += joined(code.text);
  }
  p.status = 'unknown';
  p.stages = undefined;
  if (p.place.savesStages && role !== 'background') {
    p.stages = 'saved';
    text = sequence(p, [text, 'set -g PIPESTATUS $pipestatus']);
    if (!pipefail) return list(text);
  }
  if (!pipefail) return { text, shape: 'pipeline', hasBlock: internal !== undefined };
  if (p.form === 'script') return list(sequence(p, [text, `${helperFunction(p, 'pipefail')} $pipestatus`]));
  return list(sequence(p, [text, withStatus('(string match -v 0 $pipestatus; or echo 0)[-1]')]));
}

function printStage(p: Printer, commands: readonly Command[], index: number, need: Need, role: Role): Code {
  const { place, status } = p;
  const command = commands[index] as Command;
  // In a plain line a program depends on the pipes around it only through names such as /dev/stdout.
  if (p.job.script.plain && isOrdinaryCall(command) && !command.redirects.some(namesStream))
    return printCommand(p, command, need, role);
  const previous = index > 0 ? commands[index - 1] : undefined;
  const streams = place.streams | (previous ? STDIN : 0) | (index < commands.length - 1 ? STDOUT : 0);
  const wholeLines = previous ? endsLines(p, previous) : place.wholeLines;
  const print = (): Code => printCommand(p, command, need, role);
  // fish always runs the last stage in the shell itself, as bash does with `lastpipe`.
  const stays = index === commands.length - 1 && role !== 'background' && p.isOn('lastpipe', command);
  const code = p.within({ streams, wholeLines, capture: index === commands.length - 1 && place.capture }, () =>
    stays ? print() : isolate(p, command, need, command, print),
  );
  p.status = status === 'lost' ? status : 'unknown';
  return code;
}

/** Without a block of its own, a stage's `not` would negate the whole pipeline, and the pipe would win over its `< file`. */
function mixesWithPipe(command: Command, piped: boolean): boolean {
  if (piped && command.redirects.some(({ fd, kind }) => fd === 0 && kind === 'file')) return true;
  // A test may start with `not`, or with `string`, which takes no operands right after a pipe.
  if (command.kind !== 'group' && command.kind !== 'subshell')
    return command.kind === 'test' || command.kind === 'arithmetic-command';
  const [only, other] = command.body.statements.flatMap(pipelinesOf);
  return only !== undefined && !other && (only.negated || only.timed || mixesWithPipe(only.commands[0], piped));
}

/** With a target that gives no word or several, fish starts no stage at all. */
const hasLooseTarget = ({ job }: Printer, { redirects }: Command): boolean =>
  redirects.some((redirect) => redirect.kind === 'file' && shapeOf(redirect.target, job) !== 'one');

function endsLines({ job }: Printer, command: Command): boolean {
  if (command.kind !== 'simple' || command.words[0]?.literal !== 'echo') return false;
  const call = readCall(command, job);
  return call.kind === 'echo' && call.newline;
}
