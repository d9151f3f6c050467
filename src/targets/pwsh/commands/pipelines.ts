import { isChecked } from '../../../analysis/errexit.js';
import { readCall } from '../../../analysis/facts.js';
import { somePart } from '../../../analysis/search.js';
import { drainsInput } from '../../../semantics/programs.js';
import type { Command, Pipeline, SimpleCommand, Word } from '../../../syntax/tree.js';
import { wordsOf } from '../../../syntax/walk.js';
import { switchOf } from '../builtins/options.js';
import { negate, operand } from '../code.js';
import { nativeLinePipeline } from '../control/line-loops.js';
import {
  hasLeft,
  LAST,
  type Need,
  type Step,
  sequence,
  setStatus,
  settle,
  settled,
  surround,
  textFor,
} from '../control/status.js';
import type { Printer } from '../printer.js';
import { NEW_FILE, scratchSink } from '../words/substitutions.js';
import { printCommand } from './commands.js';
import { preferOwn, useStream } from './descriptors.js';
import { needPipes, stagesEnd } from './early-exit.js';
import { asNativeStages, printNativePipeline } from './native-pipelines.js';
import { envArguments, envAssigns, programWords, racingPrefix } from './programs.js';
import { openInput } from './redirects.js';
import { isStandard, STANDARD_STREAMS, sharedInput, withOutput } from './streams.js';
import { isolated } from './subshells.js';

const ONE_BY_ONE =
  'pwsh runs these commands one by one through a temporary file, so each must end before the next starts';
/** Where `Invoke-Pipeline` leaves the status of each stage. */
const STATUSES = '$global:_statuses';

export function printPipeline(p: Printer, pipeline: Pipeline, need: Need): Step {
  if (pipeline.timed)
    p.job.warn(pipeline, 'builtin', 'pwsh has no `time`, so no times are reported', 'Use `env time`.');
  const inside = { command: pipeline.commands[0], tested: p.place.tested || pipeline.negated };
  const own = pipeline.negated && need !== 'nothing' ? 'success' : need;
  const step = p.within(inside, () =>
    p.uses.script.read.has('PIPESTATUS') ? withStatuses(p, pipeline) : printStages(p, pipeline, own),
  );
  if (!pipeline.negated) return step;
  return {
    text: textFor(step, own),
    ok: negate(step.ok),
    status: `${operand(step.ok)} ? 1 : 0`,
    failure: '1',
    isTest: step.isTest === true,
  };
}

/** Leaves the status of each stage in `PIPESTATUS`. */
function withStatuses(p: Printer, pipeline: Pipeline): Step {
  const { commands } = pipeline;
  if (commands.length === 1 && !isChecked({ ...pipeline, negated: false }))
    return printCommand(p, commands[0], 'number');
  if (commands.length > 1 && (p.windows || p.session || inShellStages(p, commands).length > 1))
    p.job.refuse(
      pipeline,
      'not-supported',
      'pwsh keeps only the last status of this pipeline',
      'Use `set -o pipefail`.',
    );
  p.fellShort ||= commands.length > 1 && !isStandard(p.place.streams);
  const step = commands.length > 1 ? withPipes(p, commands, 'number') : printCommand(p, commands[0], 'number');
  if (hasLeft(step)) return step;
  return settled(
    sequence(settle(step), `${p.storage.reference('PIPESTATUS')} = [string[]]${commands.length > 1 ? STATUSES : LAST}`),
  );
}

function printStages(p: Printer, pipeline: Pipeline, need: Need): Step {
  const { commands } = pipeline;
  if (commands.length === 1) return printCommand(p, commands[0], need);
  const own = (): Step => {
    const stages = asNativeStages(p, pipeline);
    if (stages) return printNativePipeline(p, stages, need);
    return (p.native && nativeLinePipeline(p, pipeline, need)) || oneByOne(p, pipeline, need);
  };
  return preferOwn(p, pipeline, own, () => fromPrograms(p, commands, need) ?? withPipes(p, commands, need));
}

/** Each stage as a subshell of its own, with a temporary file in place of each pipe. That keeps every byte. */
function oneByOne(p: Printer, pipeline: Pipeline, need: Need): Step {
  const { commands } = pipeline;
  if (!stagesEnd(p, commands.slice(0, -1))) needPipes(p, pipeline, ONE_BY_ONE);
  const asking = commands.slice(1).find((command) => p.job.status.sees(command));
  if (asking) needPipes(p, asking, 'in pwsh, `$?` here is the status of the stage before this one');
  const failure = need !== 'nothing' && !p.assumes.stagesSucceed && p.isOn('pipefail') ? p.temporary('failure') : '';
  const files = commands.slice(1).map(() => p.temporary('pipe'));
  const texts = commands.map((command, index) => {
    const [from = '', to = ''] = [files[index - 1], files[index]];
    const reader = from && p.temporary('in');
    const streams = { ...p.place.streams, ...(reader && { input: sharedInput(p, reader) }) };
    const own = failure || (!to && need !== 'nothing') ? 'number' : 'nothing';
    const step = p.within({ streams: to ? withOutput(streams, scratchSink(to)) : streams }, () =>
      isolated(p, command, own, () => printCommand(p, command, own)),
    );
    const before = sequence(to && `${to} = ${NEW_FILE}`, reader && `${reader} = ${openInput(from)}`);
    const after = sequence(
      reader && `${reader}.Close(); [IO.File]::Delete(${from})`,
      failure && `if (${LAST}) { ${failure} = ${LAST} }`,
    );
    return surround(before, step, after, own).text;
  });
  return settled(sequence(failure && `${failure} = 0`, texts.join('; '), failure && setStatus(failure)));
}

/** Can it run as a process of its own? A file that stands in for `<(…)` would be removed too early. */
export const isStartable = (p: Printer, command: Command): command is SimpleCommand =>
  command.kind === 'simple' &&
  !p.session &&
  readCall(command, p.job).kind === 'program' &&
  !command.words.some((word) => somePart(word, ({ kind }) => kind === 'process'));

/** Programs that only write into the next stage need no more than `Use-Pipe`. */
function fromPrograms(p: Printer, commands: readonly Command[], need: Need): Step | undefined {
  const isPlain = (command: Command): command is SimpleCommand =>
    isStartable(p, command) &&
    command.redirects.length === 0 &&
    p.job.effects.of(command).kinds === 0 &&
    envAssigns(p, command) &&
    !racingPrefix(p, command);
  const [writers, reader] = [commands.slice(0, -1), commands.at(-1) as Command];
  if (!writers.every(isPlain)) return undefined;
  const pipefail = need !== 'nothing' && p.option('pipefail');
  const start =
    p.helper('Use-Pipe') + (pipefail === false ? '' : ` -Pipefail${pipefail ? '' : `:${switchOf('pipefail')}`}`);
  const starts = writers.map((command) => {
    const words = programWords(p, readCall(command, p.job)) as readonly Word[];
    return `${start} ${p.within({ command }, () => envArguments(p, command, words))}`;
  });
  const own = need === 'nothing' ? need : 'number';
  const last = p.within({ piped: true }, () => isolated(p, reader, own, () => printCommand(p, reader, own)));
  return settled(starts.reduceRight((inner, outer) => `${outer} ${p.braced(inner)}`, settle(last, own)));
}

/** The places of the stages that PowerShell runs itself. A substitution that reads the pipe must wait for its writer. */
function inShellStages(p: Printer, commands: readonly Command[]): number[] {
  const found: number[] = [];
  for (const [index, command] of commands.entries())
    if (!isStartable(p, command) || (found.length > 0 && p.uses.ofWords(wordsOf(command)).readsInput))
      found.push(index);
  return found;
}

/** PowerShell can run one stage itself while the programs of the others run. An earlier such stage writes to a file. */
function withPipes(p: Printer, commands: readonly Command[], need: Need): Step {
  const [inShell = commands.length - 1, second] = inShellStages(p, commands);
  const pipefail = need === 'nothing' ? false : p.option('pipefail');
  const asks = pipefail ? `!${LAST}` : `!${LAST} -and ${switchOf('pipefail')}`;
  const ifFailed = (status: string): string => (pipefail === false ? '' : `if (${asks}) { ${setStatus(status)} }`);
  const [writers, readers] = [commands.slice(0, inShell + 1), commands.slice(inShell + 1)];
  if (second === undefined) {
    const own = commands[inShell] as Command;
    if (
      !readers.every((reader) => reader.kind === 'simple' && drainsInput(reader.words)) &&
      !stagesEnd(p, [own], 'all')
    )
      p.job.warn(own, 'pipeline', 'if its reader stops, bash ends this loop, and pwsh does not');
    const text = runStages(p, commands, inShell);
    return settled(sequence(text, commands.length > 1 ? ifFailed(`[int]@(${STATUSES} -ne 0)[-1]`) : ''));
  }
  if (!stagesEnd(p, writers)) p.job.warn(commands[0] as Command, 'pipeline', ONE_BY_ONE);
  const before = readers.some((reader) => p.job.status.sees(reader)) ? p.temporary('status') : '';
  const source = openOutput(p, () => withPipes(p, writers, need).text);
  const failure = pipefail === false ? '' : p.temporary('failure');
  const start = sequence(failure && `${failure} = ${LAST}`, before && setStatus(before));
  const step = useStream(p, 0, source, () => sequence(start, withPipes(p, readers, need).text, ifFailed(failure)));
  return surround(before && `${before} = ${LAST}`, step, '', need);
}

/** A handle from which to read all that the text writes. */
export function openOutput(
  p: Printer,
  print: () => string,
  helper: 'Open-Output' | 'Open-Pipe' = 'Open-Output',
): string {
  const { bypassesCapture } = p;
  const text = p.within({ streams: STANDARD_STREAMS }, print);
  p.bypassesCapture = bypassesCapture;
  return `(${p.helper(helper)} ${p.braced(text)})`;
}

/** With no stage `inShell`, it only starts the programs. */
export function runStages(p: Printer, commands: readonly Command[], inShell?: number): string {
  const last = commands.length - 1;
  const stages = commands.map((command, index) => {
    const { bypassesCapture } = p;
    const print = (): Step => p.within({ detached: index !== inShell }, () => printCommand(p, command, 'number'));
    const step = p.within({ piped: true, streams: index < last ? STANDARD_STREAMS : p.place.streams }, () =>
      isolated(p, command, 'number', print),
    );
    p.bypassesCapture = index < last ? bypassesCapture : p.bypassesCapture || index !== inShell;
    return settle(step);
  });
  if (last === 0) return stages.join('');
  const blocks = stages.map((stage) => p.braced(stage)).join(', ');
  return `${p.helper('Invoke-Pipeline')} ${blocks}${inShell === last ? '' : ` ${inShell ?? '(-1)'}`}`;
}
