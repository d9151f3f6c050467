// Loops and blocks that pass lines, as a user of PowerShell would write them. The programs in them keep the shell's input.

import { Effect } from '../../../analysis/effects.js';
import { readCall } from '../../../analysis/facts.js';
import { readPlanOf } from '../../../analysis/plans/read.js';
import { kindOf } from '../../../analysis/search.js';
import type { Read } from '../../../semantics/calls.js';
import { blockOf, groupOf, statementOf } from '../../../syntax/nodes.js';
import type { Block, Command, Pipeline, Redirect, SimpleCommand, Span, While } from '../../../syntax/tree.js';
import { assignFields } from '../builtins/read.js';
import { atom, type Code, enclosed, operation } from '../code.js';
import { stagesEnd } from '../commands/early-exit.js';
import { printPipeline } from '../commands/pipelines.js';
import { opensFile, withRedirects } from '../commands/redirects.js';
import { divert } from '../commands/streams.js';
import { isolated } from '../commands/subshells.js';
import { pathParameter } from '../guards.js';
import type { Printer } from '../printer.js';
import { survivesLines } from '../words/captured-lines.js';
import { stringValue } from '../words/words.js';
import { isFilter } from './functions.js';
import { blockStep, settledBlock } from './lists.js';
import { printLoop } from './loops.js';
import { type Need, type Step, settled } from './status.js';

interface LineLoop {
  readonly loop: While;
  readonly command: SimpleCommand;
  readonly call: Read;
}

/** `while read …`, if nothing else in it is a `read`. */
function asLineLoop(p: Printer, loop: Command): LineLoop | undefined {
  if (loop.kind !== 'while' || loop.until || loop.condition.statements.length !== 1) return undefined;
  const [statement] = loop.condition.statements;
  const [command, piped] = statement?.first.commands ?? [];
  if (command?.kind !== 'simple' || piped || statement?.rest[0] || statement?.first.negated) return undefined;
  const call = readCall(command, p.job);
  if (call.kind !== 'read' || call.delimiter !== '\n' || command.redirects.length > 0) return undefined;
  const { calls } = p.uses.of(loop.body);
  const readsMore = calls.has('read') || (calls.has('function') && p.uses.ofFunctions.calls.has('read'));
  return readsMore || !readPlanOf(command, call, p.job) ? undefined : { loop, command, call };
}

function printLines(p: Printer, { loop, command, call }: LineLoop, lines: Code, need: Need): Step {
  if (p.uses.of(loop.body).readsInput) {
    const message = "the programs in this loop are taken not to read the loop's input";
    p.job.note(loop, 'assumed', message, 'Without --idiomatic they share it with `read`.');
  }
  const { names: [name = '', other] = [], separators } = readPlanOf(command, call, p.job) ?? {};
  const isOne = name !== '' && !other && (separators === '' || separators === ' \t\n');
  const array = lines.rank === 'atom' ? lines.text : `@(${lines})`;
  const trimmed = isOne && separators ? `${array}.ForEach('Trim')` : call.raw ? lines.text : array;
  const items = call.raw ? trimmed : String.raw`${trimmed} -replace '\\(.)', '$1'`;
  const unpack = (line: string): string =>
    p.within({ command }, () => assignFields(p, command, { ...call, raw: true }, line));
  const print = (): Step => printLoop(p, loop, need, { name, items, unpack: isOne ? undefined : unpack });
  return withRedirects(p, { ...loop, redirects: loop.redirects.filter(({ fd }) => fd !== 0) }, need, print);
}

/** What these commands print, as lines. */
function linesOf(p: Printer, block: Block): Code {
  const streams = divert(p.place.streams, 'capture');
  const lines = p.within({ streams }, () => isolated(p, block, 'nothing', () => blockStep(p, block, 'nothing')));
  return lines.chains ? operation(lines.text) : atom(`@(${lines.text})`);
}

function linesOfInput(p: Printer, redirect: Redirect): Code | undefined {
  if (redirect.kind === 'here-string') return atom(`${enclosed(stringValue(p, redirect.word))}.Split("\`n")`);
  if (!opensFile(redirect) || redirect.operator !== '<') return undefined;
  const [part] = redirect.target.parts;
  if (part?.kind !== 'process') return operation(`Get-Content ${pathParameter(p, redirect.target)}`);
  checkEnds(p, [groupOf(part.body.statements, part)], part);
  return linesOf(p, part.body);
}

/** `foreach` waits for the last line. */
function checkEnds(p: Printer, writers: readonly Command[], at: Span): void {
  if (!stagesEnd(p, writers))
    p.job.warn(at, 'pipeline', 'in pwsh this loop starts only when the commands before it have ended');
}

/** `while read -r line; do …; done < FILE` */
export function nativeFileLoop(p: Printer, command: Command, need: Need): Step | undefined {
  const [redirect, other] = command.redirects.filter(({ fd }) => fd === 0);
  const loop = redirect && !other ? asLineLoop(p, command) : undefined;
  const lines = loop && redirect && linesOfInput(p, redirect);
  return loop && lines ? printLines(p, loop, lines, need) : undefined;
}

/** Could what follows tell that the loop has not run in a subshell? */
function leavesTrace({ job }: Printer, loop: Command): boolean {
  const effects = job.effects.of(loop);
  const reads = [...effects.variables].flatMap((name) => job.variables.usage(name).reads);
  return effects.has(~Effect.counter) || reads.some(({ start }) => start < loop.start || start >= loop.end);
}

/** `tool | while read -r line; do …; done`, or a block or a function whose lines go to programs. */
export function nativeLinePipeline(p: Printer, pipeline: Pipeline, need: Need): Step | undefined {
  const { commands } = pipeline;
  const upTo = (end: number): Block =>
    blockOf(
      statementOf({ ...pipeline, negated: false, timed: false, commands: [commands[0], ...commands.slice(1, end)] }),
    );
  const last = commands.at(-1) as Command;
  const loop = last.redirects.some(({ fd }) => fd === 0) ? undefined : asLineLoop(p, last);
  if (loop) {
    checkEnds(p, commands.slice(0, -1), pipeline);
    const lines = linesOf(p, upTo(-1));
    const print = (): Step => printLines(p, loop, lines, need);
    return leavesTrace(p, last) ? isolated(p, last, need, print) : print();
  }
  const call = last.kind === 'simple' ? readCall(last, p.job) : undefined;
  const endsInFilter = call?.kind === 'function' && p.uses.functions.get(call.name)?.some((each) => isFilter(p, each));
  const isProgram = (command: Command): boolean => kindOf(command, p.job) === 'program';
  const start = endsInFilter ? commands.length - 1 : commands.findLastIndex((command) => !isProgram(command)) + 1;
  const programs = commands.slice(start) as SimpleCommand[];
  if (start === 0 || programs.length === 0 || !survivesLines(p, upTo(start), true)) return undefined;
  const streams = divert(p.place.streams, 'capture');
  const print = (): Step =>
    commands.slice(0, start).every(isProgram)
      ? blockStep(p, upTo(start), 'nothing')
      : settled(settledBlock(p, upTo(start), 'nothing'));
  const writer = p.within({ streams }, () => isolated(p, upTo(start), 'nothing', print, true));
  const input = { kind: 'feed', text: writer.chains ? writer.text : `& ${p.braced(writer.text)}` } as const;
  const rest = { ...pipeline, negated: false, timed: false, commands: programs as [SimpleCommand, ...SimpleCommand[]] };
  return p.within({ streams: { ...p.place.streams, input } }, () => printPipeline(p, rest, need));
}
