import { Effect } from '../../../analysis/effects.js';
import type { Command, Pipeline } from '../../../syntax/tree.js';
import type { Job } from '../../../translation/job.js';
import { printLineLoop } from '../builtins/read.js';
import { builtin, type Code, combine, orTrue, program, Rank, subshell } from '../code.js';
import { isOn } from '../control/options.js';
import { catchExit } from '../control/status.js';
import { forkOf, type Place, placeOf } from '../place.js';
import { list } from '../printer.js';
import type { Lines } from '../words/output.js';
import { linesOfStages } from '../words/output.js';
import { printCommand } from './commands.js';

export function printPipeline(pipeline: Pipeline, place: Place): Code {
  const { printer } = place;
  const { commands, negated, timed } = pipeline;
  if (negated && commands.length === 1 && printer.job.effects.of(commands[0]).has(Effect.break))
    printer.job.warn(
      pipeline,
      'exit-status',
      `in ${printer.flavor} the \`!\` around this jump gives the loop another status than in bash`,
      'Drop the `!`.',
    );
  const inner =
    negated || timed
      ? { ...place, ends: undefined, mayAbort: false, onLines: false, tested: place.tested || negated }
      : place;
  let code =
    printLineLoop(commands, inner) ??
    (commands.length === 1 ? printCommand(commands[0], inner) : printStages(commands, inner));
  if (timed) {
    printer.job.warn(
      pipeline,
      'builtin',
      `${printer.flavor}'s \`time\` prints another format, and on stdout`,
      'Write `env time` for the program.',
    );
    code = { ...combine(`time ${printer.evaluate(code).text}`, Rank.command, [code]), builtin: true };
  }
  return negated && place.observed ? printer.negate(orTrue(code)) : code;
}

export function printStages(commands: readonly Command[], place: Place): Code {
  const { job, flavor } = place.printer;
  const pipefail = place.observed && isOn('pipefail', placeOf(commands[0] as Command, place));
  const linesBefore = (index: number): Lines =>
    !job.script.plain && job.uses.script.calls.has('read')
      ? (linesOfStages(commands.slice(0, index), job) ?? 'any')
      : 'any';
  const stages = commands.map((command, index) => {
    const last = index === commands.length - 1;
    const stage = {
      ...forkOf(place, command),
      piped: place.piped || !last,
      beforePipe: !last,
      input: index === 0 ? place.input : linesBefore(index),
      mayAbort: false,
      observed: place.observed && (last || pipefail),
    };
    const code = catchExit(printCommand(command, stage), stage);
    // In a later stage, bsd-csh runs backquotes while it still holds the pipe open, and they would wait for its end forever.
    const hangs =
      flavor === 'csh' && job.assumes.valuesAreWords && index > 0 && !code.inner && job.uses.of(command).substitutes;
    return hangs ? { ...subshell(code), pipesErrors: code.pipesErrors } : code;
  });
  return connect(stages, place, pipefail, flavor === 'tcsh' && commands.every((command) => isFlat(command, job)));
}

/** Does the stage need neither backquotes nor a pipe of its own? */
function isFlat(command: Command, job: Job): boolean {
  const { substitutes, pipes, calls, hasHereText } = job.uses.of(command);
  return !substitutes && !pipes && !hasHereText && !calls.has('function');
}

/** Joins stages. The status of a pipeline in csh is that of the last stage that failed, as under bash's pipefail. */
export function connect(given: readonly Code[], { printer, observed }: Place, pipefail: boolean, flat: boolean): Code {
  const stages = given.map((code, index) => asStage(code, index === 0, index === given.length - 1));
  const early = stages.slice(0, -1);
  const last = stages.at(-1) as Code;
  if (
    pipefail ||
    !observed ||
    printer.job.assumes.stagesSucceed ||
    (last.drains && early.every((code) => code.onlyPrints))
  )
    return pipe(stages);

  const writer = early.at(-1) as Code;
  if (early.length === 1 && writer.outlivesReader)
    return pipe([{ ...endingWith(writer, '0'), pipesErrors: writer.pipesErrors }, last]);

  // Without `anyerror` tcsh also forgets the status of backquotes, which code inside a stage may need.
  if (printer.flavor === 'tcsh' && flat) return subshell(list([builtin('unset anyerror'), pipe(stages)]));

  if (last.drains && (!writer.pipesErrors || early.length === 1))
    return pipe([{ ...endingWith(pipe(early), '0'), pipesErrors: writer.pipesErrors }, last]);
  // If the last stage stops reading, a subshell around the others dies of writing "Broken pipe". So the last is made to fail.
  return endingWith(pipe([...early, endingWith(last, '$status + 1')]), '$status - 1');
}

const endingWith = (code: Code, status: string): Code =>
  subshell(list([code.inner ?? code, builtin(`exit ${status}`)]));

function pipe(stages: readonly Code[]): Code {
  if (stages.length === 1) return stages[0] as Code;
  const text = stages.map(
    (code, index) => (index === 0 ? '' : stages[index - 1]?.pipesErrors ? ' |& ' : ' | ') + code.text,
  );
  return { ...program(text.join('')), rank: Rank.pipeline, endsInPipe: true, drains: stages.at(-1)?.drains };
}

/** csh would run a last stage that is a builtin in its own process, and takes a redirect beside a pipe for a mistake. */
function asStage(code: Code, first: boolean, last: boolean): Code {
  const clashes = (code.redirectsInput && !first) || (code.redirectsOutput && !last);
  const inShell = code.changesState || (code.builtin && !(first && code.onlyPrints));
  if (code.rank === Rank.command && !clashes && !inShell) return code;
  return { ...subshell(code), pipesErrors: code.pipesErrors, drains: code.drains };
}
