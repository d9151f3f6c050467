// What the interpreter would lack, or do otherwise than bash, found before any of the line runs.

import { readCall } from '../analysis/facts.js';
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { excerpt, ShellportError } from '../diagnostics/diagnostic.js';
import { Report } from '../diagnostics/report.js';
import { readSource } from '../input/source.js';
import { HOST_PLATFORM } from '../platform.js';
import { outlineOf } from '../syntax/parts.js';
import { quoteSh } from '../syntax/quote.js';
import type { Command, Parameter, Script, SimpleCommand, Statement, Word } from '../syntax/tree.js';
import { pipelinesOf, walk } from '../syntax/walk.js';
import { checkBashVariables } from '../translation/bash-state.js';
import type { Feature } from '../translation/features.js';
import { describeFeature } from '../translation/features.js';
import { findFeatures } from '../translation/find-features.js';
import { Job } from '../translation/job.js';
import { checkRaces } from '../translation/redirected-files.js';
import { refuseBuiltin, refuseUnsupported } from '../translation/refusals.js';
import { isBuiltinName, isNetworkPath, PROVIDED_VARIABLES, readArguments } from './support.js';

const TAKEN: readonly Feature[] = [
  'declare',
  'printf-to-variable',
  'computed-shift',
  'repeated-local',
  'computed-call',
  'bash-format',
  'bash-escapes',
  'arithmetic-step',
  'arithmetic-update',
  'negated-redirect',
  'process-output',
  'background',
  'xtrace',
  'noglob',
];

const NAME = 'the target none';

/** Parses a line for this machine, and refuses it unless the interpreter can run all of it. */
export function checkedScript(
  line: string,
  { literal = false, strict = false },
): { script: Script; warnings: readonly Diagnostic[] } {
  const report = new Report();
  const script = readSource(line, { literal, report });
  refuseUnsupported(script);
  const settings = { platform: HOST_PLATFORM, idiomatic: false, batchFile: false, invoked: true, raw: false };
  checkScript(new Job(script, { ...settings, form: 'command', literal, report, flags: [], quote: quoteSh }));
  const [warning] = report.warnings;
  if (strict && warning) throw new ShellportError(warning, report.source);
  return { script, warnings: report.warnings };
}

export function checkScript(job: Job): void {
  for (const { feature, at } of findFeatures(job))
    if (!TAKEN.includes(feature)) job.refuse(at, 'not-supported', `${describeFeature(feature).what} is not supported`);
  const windows = job.context.platform === 'windows';
  const jobs: Statement[] = [];
  const pids = new Set<Parameter>();
  /** Where `$!` need not be the pid of a process. */
  const ownUses = new Set<unknown>();
  let waits = false;
  walk(job.script.body, {
    statement(statement) {
      if (statement.background) jobs.push(statement);
      const timed = pipelinesOf(statement).find((pipeline) => pipeline.timed);
      if (timed) job.warn(timed, 'builtin', '`time` reports the real time alone here, without user and sys');
    },
    command(command) {
      checkRedirects(command, job);
      if (command.kind !== 'simple') return;
      checkBuiltin(command, job);
      const name = command.words[0]?.literal;
      waits ||= name === 'wait';
      if (name === 'wait' || name === 'kill')
        for (const part of command.words.flatMap(({ parts }) => parts)) ownUses.add(part);
    },
    word: (word) => checkLists(word, job),
    part(part) {
      if (part.kind === 'parameter' && part.name === '!' && !ownUses.has(part)) pids.add(part);
      if (part.kind === 'parameter' && mayReachShellName(part, job))
        job.warn(part, 'variable', "this can reach `$0`, which is shellport's name and not bash's");
      if (part.kind === 'process' && windows)
        job.refuse(part, 'substitution', 'Windows has no /dev/fd for a process substitution', 'Use a pipe or a file.');
    },
  });
  checkBashVariables(job, NAME, PROVIDED_VARIABLES);
  checkRaces(job);

  const shellCode = jobs.find((statement) => !startsProgramsAlone(statement, job));
  const holdsUp = windows ? jobs[0] : shellCode;
  if (holdsUp && !waits)
    job.warn(
      holdsUp,
      'background',
      'shellport stays until this job ends, where bash would leave it running',
      'End the line with `wait`.',
    );
  for (const pid of shellCode ? pids : [])
    job.warn(pid, 'background', 'a job of shell code has no process, so only `wait` and `kill` know its `$!`');
}

const startsProgramsAlone = ({ first, rest }: Statement, job: Job): boolean =>
  rest.length === 0 &&
  first.commands.every((command) => command.kind === 'simple' && readCall(command, job).kind !== 'function');

/** bash joins and splits `${@%x}` and its like by rules that change with IFS, and with what else the word holds. */
function checkLists({ parts }: Word, job: Job): void {
  const parameters = parts.filter((part) => part.kind === 'parameter');
  const list = parameters.find(({ name, operation }) => /[@*]/.test(name) && operation && operation.kind !== 'length');
  if (list && (parameters.length > 1 || job.variables.usage('IFS').assigned))
    job.warn(
      list,
      'word-splitting',
      'beside another parameter, or with IFS changed, bash can part these words otherwise',
      'Loop over "$@", and change one word at a time.',
    );
}

/** `${@:0}`, or `${@: -1}` in a line that has no parameters. */
function mayReachShellName({ name, operation }: Parameter, job: Job): boolean {
  if (operation?.kind !== 'slice' || (name !== '@' && name !== '*')) return false;
  const { offset } = operation;
  return offset.kind === 'number' ? offset.value === 0n : job.variables.usage('@').value === undefined;
}

function checkRedirects({ redirects }: Command, job: Job): void {
  for (const redirect of redirects)
    if (redirect.kind === 'file' && isNetworkPath(outlineOf(redirect.target)))
      job.refuse(
        redirect,
        'redirect',
        'only bash itself connects to the network through a redirect',
        'Use a program such as nc.',
      );
}

function checkBuiltin(command: SimpleCommand, job: Job): void {
  const call = readCall(command, job);
  if (call.kind === 'shopt' || call.kind === 'trap')
    job.refuse(command, 'builtin', `\`${call.kind}\` is not supported`);
  if (call.kind !== 'builtin' && call.kind !== 'utility') return;
  const { name, words } = call;
  if (!isBuiltinName(name))
    refuseBuiltin({ kind: 'builtin', name, words, culprit: name === 'exec' ? words[1] : undefined }, job, NAME);
  const reading = readArguments(name, words.slice(1).map(outlineOf));
  if (!('obstacle' in reading) || reading.obstacle === 'invalid') return;
  const culprit = words[reading.index + 1];
  const operand = culprit ? excerpt(job.script.source.slice(culprit.start, culprit.end)) : 'no operand';
  job.refuse(culprit ?? command, 'builtin', `\`${name}\` with ${operand} is not supported without a shell`);
}
