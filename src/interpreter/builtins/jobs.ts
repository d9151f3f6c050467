import { os, reasonFor, type Signal, sleep } from '../../process/system.js';
import type { Arguments } from '../../semantics/options.js';
import { Failure } from '../jumps.js';
import { Job } from '../state/job.js';
import type { ShellState } from '../state/shell.js';
import { readInteger } from './integers.js';

/** Runs the action for each operand, and reports those that fail. */
async function forEachPid(
  shell: ShellState,
  builtin: string,
  operands: readonly string[],
  action: (pid: number) => Promise<number>,
): Promise<number[]> {
  const statuses: number[] = [];
  for (const operand of operands) {
    const pid = Number(readInteger(operand));
    const run = () => ((pid | 0) === pid ? action(pid) : Promise.reject(new Failure('not a pid')));
    statuses.push(await shell.reporting(run, `${builtin}: ${operand}: `));
  }
  return statuses;
}

export async function wait(shell: ShellState, { operands }: Arguments): Promise<number> {
  const { jobs, lastJob } = shell.memory;
  if (operands.length === 0) {
    for (const job of jobs) await shell.life.guard(job.ended);
    jobs.clear();
    return 0;
  }
  const statuses = await forEachPid(shell, 'wait', operands, async (pid) => {
    const job = [...jobs, lastJob].findLast((each) => each?.id === pid && each.parent === shell.memory);
    if (!job) throw new Failure('not a child of this shell', 127);
    return shell.life.guard(job.ended);
  });
  return statuses.at(-1) ?? 0;
}

function readSignal(spelling: string): Signal | 0 {
  if (spelling === '0') return 0;
  const name = `SIG${spelling.toUpperCase().replace(/^SIG/, '')}`;
  const found = Object.entries(os().constants.signals).find(
    ([key, number]) => key === name || `${number}` === spelling,
  );
  if (!found) throw new Failure(`${spelling}: invalid signal specification`);
  return found[0] as Signal;
}

function readKill(args: readonly string[]): [signal: Signal | 0, pids: readonly string[]] {
  const [first = '', second] = args;
  if (first === '--' || !/^-./.test(first)) return ['SIGTERM', args];
  if (first !== '-s' && first !== '-n')
    return [readSignal(first.replace(/^-(?:s(?=[A-Z])|n(?=\d))?/, '')), args.slice(1)];
  if (second === undefined) throw new Failure(`${first}: option requires an argument`);
  return [readSignal(second), args.slice(2)];
}

export async function kill(shell: ShellState, { operands }: Arguments): Promise<number> {
  const [signal, rest] = readKill(operands);
  const pids = rest[0] === '--' ? rest.slice(1) : rest;
  if (pids.length === 0) throw new Failure('usage: kill [-s SIGNAL | -SIGNAL] PID...', 2);
  const statuses = await forEachPid(shell, 'kill', pids, async (pid) => {
    const job = Job.inProcess.get(pid);
    if (job && (signal === 'SIGSTOP' || signal === 'SIGTSTP'))
      shell.refuse('background', 'pausing a job of shell code');
    try {
      if (!job) process.kill(pid, signal);
      else if (signal !== 0) job.signal(signal);
    } catch (error) {
      throw new Failure(reasonFor(error));
    }
    return 0;
  });
  // The signal may be for this process, and must arrive before the next command starts.
  await sleep(1);
  return statuses.includes(0) ? 0 : 1;
}
