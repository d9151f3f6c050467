// `wait`, `kill`, `jobs` and `disown`.
import { Failure } from '../../host/failure.js';
import type { Signal } from '../../process/node-types.js';
import { reasonFor, signalNumber, signalStatus, sleep } from '../../process/system.js';
import type { Arguments } from '../../semantics/options.js';
import { andThen, type Eventually } from '../eventually.js';
import { readInteger } from '../integers.js';
import { Exit } from '../jumps.js';
import { listSignals, readSignal, signalTable } from '../signals.js';
import { Job } from '../state/job.js';
import type { ShellState } from '../state/shell.js';
import { assignTo } from '../variables/references.js';
import { forEachOperand, printLines } from './each.js';

/** `%1`, `%%`, `%-`, `%name` or `%?text`. */
function jobNamed(jobs: readonly Job[], operand: string): Job {
  const wanted = operand.slice(1);
  const fits = ({ number, text }: Job): boolean =>
    /^\d+$/.test(wanted)
      ? number === Number(wanted)
      : wanted.startsWith('?')
        ? text.includes(wanted.slice(1))
        : text.startsWith(wanted);
  const job = /^[%+]?$/.test(wanted) ? jobs.at(-1) : wanted === '-' ? (jobs.at(-2) ?? jobs.at(-1)) : jobs.find(fits);
  if (!job) throw new Failure(`${operand}: no such job`, 127);
  return job;
}

function readPid(operand: string): number {
  const pid = Number(readInteger(operand));
  if ((pid | 0) !== pid) throw new Failure(`\`${operand}': not a pid or valid job spec`);
  return pid;
}

/** The job, or the status that it had if it was waited for before. */
function childNamed({ memory }: ShellState, operand: string): Job | number {
  const jobs = [...memory.jobs];
  if (operand.startsWith('%')) return jobNamed(jobs, operand);
  const pid = readPid(operand);
  const child =
    [memory.lastJob, ...jobs].find((job) => job?.id === pid && job.parent === memory) ?? memory.collected.get(pid);
  if (child === undefined) throw new Failure(`pid ${pid} is not a child of this shell`, 127);
  return child;
}

/** Gives the first of the jobs to end, or the signal whose trap cuts the wait short. */
async function waitForAny({ life, traps, memory }: ShellState, jobs: readonly Job[]): Promise<Job | Signal> {
  const ended = (): Job | undefined => jobs.find(({ status }) => status !== undefined);
  while (!traps.due && !ended())
    await life.guard(
      new Promise<void>((resolve) => {
        traps.wake = resolve;
        for (const job of jobs) job.wake = resolve;
      }),
    );
  const job = ended();
  if (!job) return traps.due as Signal;
  memory.jobs.delete(job);
  memory.collected.set(job.id as number, job.status as number);
  return job;
}

export async function wait(shell: ShellState, { flags, operands }: Arguments): Promise<number> {
  const { memory } = shell;
  const children: (Job | number)[] = operands.length === 0 ? [...memory.jobs] : [];
  const { lastJob } = memory;
  // A process substitution has no job number, and is waited for as long as it is `$!`.
  if (operands.length === 0 && !flags.has('n') && lastJob?.number === 0 && lastJob.parent === memory)
    children.push(lastJob);
  for (const operand of operands) {
    try {
      children.push(childNamed(shell, operand));
    } catch (error) {
      children.push(await shell.report(error, 'wait: '));
    }
  }
  const jobs = children.filter((child) => typeof child !== 'number');
  let status = 0;
  for (const each of flags.has('n') ? [jobs.length > 0 ? jobs : 127] : children) {
    const outcome = typeof each === 'number' ? each : await waitForAny(shell, [each].flat());
    if (typeof outcome === 'string') return signalStatus(outcome);
    if (typeof outcome === 'object' && flags.has('p')) await assignTo(shell, flags.get('p') as string, `${outcome.id}`);
    status = typeof outcome === 'number' ? outcome : (outcome.status as number);
  }
  if (operands.length > 0 || flags.has('n')) return status;
  memory.collected.clear();
  return 0;
}

export async function jobs(shell: ShellState, { flags, operands }: Arguments): Promise<number> {
  const own = shell.memory.jobs;
  const all = [...(own.size > 0 ? own : (shell.outerJobs ?? []))];
  const chosen = operands.length > 0 ? operands.map((operand) => jobNamed(all, operand.replace(/^%?/, '%'))) : all;
  const lines: string[] = [];
  for (const job of chosen) {
    const id = await job.identity();
    const { status, number, text } = job;
    if (flags.has('s') || (flags.has('r') && status !== undefined)) continue;
    const sign = job === all.at(-1) ? '+' : job === all.at(-2) ? '-' : ' ';
    const state = status === undefined ? 'Running' : status === 0 ? 'Done' : `Exit ${status}`;
    lines.push(
      flags.has('p')
        ? `${id}`
        : `[${number}]${sign} ${flags.has('l') ? `${id}`.padStart(5) : ''} ${state.padEnd(24)}${text}${status === undefined ? ' &' : ''}`,
    );
    // bash tells of an end once.
    if (status !== undefined && !flags.has('p') && own.delete(job)) shell.memory.collected.set(id, status);
  }
  return printLines(shell, lines);
}

export function disown(shell: ShellState, { operands }: Arguments): Eventually<number> {
  const { jobs: own } = shell.memory;
  const letters = operands.filter((operand) => operand.startsWith('-')).join('');
  const named = operands.filter((operand) => !operand.startsWith('-'));
  const every = /[ar]/.test(letters) ? Array.from(own, ({ number }) => `%${number}`) : ['%%'];
  return forEachOperand(shell, 'disown', named.length > 0 ? named : every, (operand) => {
    const job = childNamed(shell, operand);
    if (typeof job === 'object' && !letters.includes('h')) own.delete(job);
  });
}

function signalNamed(spelling: string): Signal | 0 {
  const signal = readSignal(spelling);
  if (signal === undefined) throw new Failure(`${spelling}: invalid signal specification`);
  return signal;
}

function readKill(args: readonly string[]): [signal: Signal | 0, pids: readonly string[]] {
  const [first = '', second] = args;
  if (first === '--' || !/^-./.test(first)) return ['SIGTERM', args];
  if (first !== '-s' && first !== '-n')
    return [signalNamed(first.replace(/^-(?:s(?=[A-Z])|n(?=\d))?/, '')), args.slice(1)];
  if (second === undefined) throw new Failure(`${first}: option requires an argument`);
  return [signalNamed(second), args.slice(2)];
}

/** `kill -l` turns a name into a number, and a number or a status into a name. */
function nameSignals(shell: ShellState, operands: readonly string[]): Eventually<number> {
  if (operands.length === 0 && shell.options.posix)
    return printLines(shell, [Array.from(signalTable().values(), (name) => name.slice(3)).join(' ')]);
  if (operands.length === 0) return andThen(shell.write(listSignals()), () => 0);
  return forEachOperand(shell, 'kill', operands, (operand) => {
    const isNumber = /^\d+$/.test(operand);
    const signal = (isNumber ? signalTable().get(Number(operand) - 128) : undefined) ?? signalNamed(operand);
    return printLines(shell, [isNumber ? (signal || 'SIGEXIT').slice(3) : `${signal && signalNumber(signal)}`]);
  });
}

/** Node would open its debugger at the first, and ignores the second. */
const ENDS_ONLY_BASH = /^SIG(?:USR1|PIPE|USR2|ALRM)$/;

function send(shell: ShellState, pid: number, signal: Signal | 0): void {
  const job = Job.inProcess.get(pid);
  if (job && (signal === 'SIGSTOP' || signal === 'SIGTSTP')) shell.refuse('background', 'pausing a job of shell code');
  if (job) return void (signal && job.signal(signal));
  const target = pid === process.pid ? shell.line.shell : pid === shell.pid ? shell : undefined;
  if (target && (signal === 0 || target.traps.receive(signal))) return;
  if (signal && target && pid !== process.pid) throw new Exit(signalStatus(signal));
  if (signal && target && ENDS_ONLY_BASH.test(signal)) return void shell.line.life.stop(new Exit(signalStatus(signal)));
  try {
    process.kill(pid, signal);
    if (signal) shell.line.expect(pid, signal);
  } catch (error) {
    throw new Failure(`${pid}: ${reasonFor(error)}`);
  }
}

export async function kill(shell: ShellState, { operands }: Arguments): Promise<number> {
  if (/^-[lL]$/.test(operands[0] ?? '')) return nameSignals(shell, operands.slice(1));
  const [signal, rest] = readKill(operands);
  const pids = rest[0] === '--' ? rest.slice(1) : rest;
  if (pids.length === 0) throw new Failure('usage: kill [-s SIGNAL | -SIGNAL] PID...', 2);
  let status = 1;
  await forEachOperand(shell, 'kill', pids, async (operand) => {
    send(
      shell,
      operand.startsWith('%') ? await jobNamed([...shell.memory.jobs], operand).identity() : readPid(operand),
      signal,
    );
    status = 0;
  });
  // The signal may be for this process, and must arrive before the next command starts.
  await sleep(1);
  shell.life.check();
  return status;
}
