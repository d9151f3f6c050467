import { Effect } from '../../../analysis/effects.js';
import { commandsIn } from '../../../analysis/search.js';
import type { Echo } from '../../../semantics/echo.js';
import { endsByItself, prints } from '../../../semantics/programs.js';
import type { Command, FileRedirect, Pipeline, Redirect, SimpleCommand } from '../../../syntax/tree.js';
import { wordsOf } from '../../../syntax/walk.js';
import { echoFeed, isComputed } from '../builtins/echo.js';
import { callOf } from '../builtins/printf.js';
import { variable } from '../code.js';
import {
  disturbsStatus,
  LAST,
  type Need,
  program,
  type Step,
  sequence,
  setStatus,
  settle,
  settled,
} from '../control/status.js';
import { resolveOnce } from '../guards.js';
import type { Printer } from '../printer.js';
import { checkEarlyExit, needPipes } from './early-exit.js';
import { checkEarlierFunction } from './program-names.js';
import { envAssigns, PRESET_ARGUMENT, type ProgramWords, programCall, programWords, racingPrefix } from './programs.js';
import { createFile, fitsOneProgram, opensFile, programStreams } from './redirects.js';
import { divert, feed, INHERITED, NULL, route, STDERR, sinkOf } from './streams.js';
import { checkAppending, checkWriters } from './writers.js';

const REPORT_FAILURES = '$PSNativeCommandUseErrorActionPreference';

type Position = 'first' | 'middle' | 'last';

const positionOf = (index: number, { length }: readonly unknown[]): Position =>
  index === 0 ? 'first' : index === length - 1 ? 'last' : 'middle';

/** The commands, if PowerShell's own `|` can join them. It expands all of them in this shell, and starts all or none. */
export function asNativeStages(p: Printer, { commands }: Pipeline): readonly SimpleCommand[] | undefined {
  const simple = commands.filter((command) => command.kind === 'simple');
  const fits = (command: SimpleCommand, index: number): boolean => {
    const position = positionOf(index, commands);
    if (p.job.effects.of(command).variables.size > 0) return false;
    if (position === 'first' && textSource(p, command)) return true;
    const isProgram =
      programWords(p, callOf(p, command)) && (command.assignments.length === 0 || envAssigns(p, command));
    return Boolean(isProgram) && keepsPipes(p, command.redirects, position) && canBeGuarded(p, command, position);
  };
  return simple.length === commands.length && simple.every(fits) ? simple : undefined;
}

/** PowerShell passes over a string that is left unread, and a pipe holds a short text. */
const writesLittle = (p: Printer, command: SimpleCommand): boolean =>
  textSource(p, command) !== undefined ||
  (endsByItself(command.words) && prints(command.words, 'one')) ||
  (/^(?:echo|printf)$/.test(command.words[0]?.literal ?? '') && !isComputed(command.words));

/** An `echo` that can be the string which starts the pipeline. */
function textSource(p: Printer, command: SimpleCommand): Echo | undefined {
  const call = callOf(p, command);
  return call.kind === 'echo' && !call.escapes && command.redirects.length === 0 ? call : undefined;
}

function keepsPipes(p: Printer, redirects: readonly Redirect[], position: Position): boolean {
  // Each program would open an inherited file for itself, and all of them at once.
  const inherited = sinkOf(p.place.streams, 2);
  if (inherited !== STDERR && inherited !== NULL && !redirects.some(({ fd }) => fd === 2)) return false;
  const isKept = (redirect: Redirect, index: number): boolean => {
    if (redirect.fd === 0) return position === 'first';
    if (position === 'last') return redirect.kind !== 'duplicate' || index === redirects.length - 1;
    return redirect.fd === 2 && (redirect.kind !== 'duplicate' || redirect.source === 1);
  };
  return fitsOneProgram(redirects) && redirects.every(isKept);
}

/** The files that may well fail to open: one to read, or one in another directory. */
function doubtfulFiles(p: Printer, { redirects }: SimpleCommand): FileRedirect[] {
  if (p.assumes.filesOpen) return [];
  return redirects
    .filter(opensFile)
    .filter(({ fd, target }) => fd === 0 || !/^[^/]+$|^\/dev\//.test(target.literal ?? ''));
}

/** A guard repeats the rest of the pipeline, so none stands inside another. */
function canBeGuarded(p: Printer, command: SimpleCommand, position: Position): boolean {
  const [file, second] = doubtfulFiles(p, command);
  if (!file) return true;
  const atEnd = file.fd === 0 || (file.fd === 1 && position === 'last');
  return atEnd && !second && !p.place.repeated && !p.uses.ofWords(command.words).substitutes;
}

export function printNativePipeline(p: Printer, commands: readonly SimpleCommand[], need: Need): Step {
  checkWriters(p, commands);
  const [first, last] = [commands[0], commands.at(-1)] as [SimpleCommand, SimpleCommand];
  const [[input], [output]] = [doubtfulFiles(p, first), doubtfulFiles(p, last)];
  const [source, target] = [input, output].map((file) => file && resolveOnce(p, file));
  const disturbed = !p.assumes.stagesSucceed && disturbsStatus(p.uses.ofWords(commands.flatMap(wordsOf)));
  const stages = p.within({ repeated: p.place.repeated || Boolean(input ?? output), piped: true }, () =>
    commands.map((command, index) =>
      printStage(p, command, positionOf(index, commands), disturbed && need !== 'nothing'),
    ),
  );
  for (const file of [input, output]) if (file) p.resolved.delete(file.target);
  p.passesBytes = true;
  const pipefail = need !== 'nothing' && !p.assumes.stagesSucceed && p.option('pipefail') !== false;
  if (pipefail && !p.option('pipefail'))
    needPipes(p, first, 'bash may run this with or without pipefail, and pwsh always runs it with');
  const bar = (index: number): string => p.layout.link('|', commands[index] as Command);
  const asksEarlier = pipefail && need === 'number' && canReport(p, commands);
  const join = (texts: readonly string[]): Step => {
    const whole = texts.reduce((left, text, index) => left + bar(index) + text);
    return withStatus(p, p.job.bounded(whole, first), disturbed, pipefail, asksEarlier);
  };
  // bash runs the other commands even if one of them cannot open its file.
  const guardOutput = (texts: readonly string[], hasOthers = true): Step => {
    if (!output || !target) return join(texts);
    const others = hasOthers ? `${texts.slice(0, -1).join(' | ')} > $null` : '';
    const failure = sequence(others, need === 'nothing' ? '' : setStatus(1));
    return settled(`${createFile(output, target.path)}; if ($?) { ${settle(join(texts), need)} } else { ${failure} }`);
  };
  const isShort = writesLittle(p, first);
  if (isShort) checkEarlierFunction(p, commands[1] as SimpleCommand);
  checkEarlyExit(p, commands.slice(isShort ? 2 : 1));
  const whole = guardOutput(stages);
  if (!source) return target?.before ? settled(sequence(target.before, whole.text)) : whole;
  const rest = sequence(
    settle(guardOutput(['@()', ...stages.slice(1)], stages.length > 2), need),
    pipefail ? setStatus(1) : '',
  );
  const guarded = `[IO.File]::OpenRead(${source.path}).Close(); if ($?) { ${settle(whole, need)} } else { ${rest} }`;
  return settled(sequence(source.before, target?.before ?? '', guarded));
}

/** PowerShell's report of a failure would go wherever stderr goes, so that must not be into data. */
function canReport(p: Printer, commands: readonly SimpleCommand[]): boolean {
  const keepsErrors = (command: Command): boolean =>
    command.redirects.every((redirect) => redirect.fd !== 2 || (redirect.kind === 'file' && !opensFile(redirect)));
  const can = [STDERR, NULL].includes(sinkOf(p.place.streams, 2)) && commands.flatMap(commandsIn).every(keepsErrors);
  const message = 'if only an earlier command of this pipeline fails, the status in pwsh is 1';
  if (!can) needPipes(p, commands[0] as SimpleCommand, message);
  return can;
}

/** `$?` is false if any command of a pipeline failed, and `$LASTEXITCODE` is that of the last one. */
function withStatus(p: Printer, text: string, disturbed: boolean, pipefail: boolean, asksEarlier: boolean): Step {
  if (p.assumes.stagesSucceed) return p.native && !p.session ? { ...program(text), status: LAST } : program(text);
  if (asksEarlier) {
    // Only the error that this preference adds tells the status of an earlier command.
    const status = `$? ? 0 : ${LAST} ? ${LAST} : $Error[0].Exception.ExitCode ?? 127`;
    return settled(sequence(`${REPORT_FAILURES} = $true`, text, setStatus(status), `${REPORT_FAILURES} = $false`));
  }
  if (pipefail) return { text, ok: variable('$?'), status: `$? ? 0 : ${LAST} ? ${LAST} : 1` };
  return { ...settled(text), chains: true, mayNotStart: !disturbed };
}

function printStage(p: Printer, command: SimpleCommand, position: Position, presets: boolean): string {
  checkExpansions(p, command, position);
  const echo = position === 'first' && textSource(p, command);
  if (echo) return echoFeed(p, echo);
  const call = callOf(p, command);
  const outer = position === 'first' ? p.place.streams : { ...p.place.streams, input: INHERITED };
  const preset = presets && position === 'last' ? ` ${PRESET_ARGUMENT}` : '';
  const text =
    p.within({ streams: outer, command }, () => programCall(p, command, programWords(p, call) as ProgramWords)) +
    preset;
  const piped = position === 'last' ? outer : divert(outer, 'pipe');
  const streams = p.within({ streams: piped }, () => programStreams(p, command.redirects));
  return p.within({ streams }, () => {
    checkAppending(p, command, call.kind !== 'program');
    return feed(p, command, call.kind === 'program') + route(p, text, command).text;
  });
}

/** bash expands each command in that command's own subshell. */
function checkExpansions(p: Printer, command: SimpleCommand, position: Position): void {
  const prefix = racingPrefix(p, command);
  if (prefix) {
    const message = "pwsh runs this substitution before those in the command's words, and bash after them";
    needPipes(p, prefix, message, 'Assign the value in a command of its own.');
  }
  if (position !== 'first' && p.uses.ofWords(wordsOf(command)).readsInput) {
    const message =
      "in bash a substitution in this command could read from the pipe; in pwsh it reads the shell's input";
    needPipes(p, command, message, 'Assign its output to a variable first.');
  }
  if (p.job.effects.of(command).has(Effect.abort))
    needPipes(
      p,
      command,
      'if a variable is missing here, pwsh ends the shell, and bash only this command of the pipeline',
    );
}
