// Node cannot call pipe(2), and on Linux nothing else will do. A program cannot open /dev/stdin on a socket, and its
// writer gets ECONNRESET where it should get SIGPIPE. Opening /dev/stdin on a FIFO hangs once the writer has gone.
// So a helper makes real pipes, and we open their ends through /proc before we end it.
import { closeSync, constants, existsSync, openSync, readdirSync, readlinkSync, readSync } from 'node:fs';
import { Descriptor } from '../descriptor.js';
import { attempt, childProcess } from '../system.js';
import type { Pipe } from './index.js';

type Helper = (count: number) => [file: string, ...args: string[]];

/** A line of nested groups stays well within what any sh can parse. */
const MOST_AT_ONCE = 32;

/** sh holds a here-document in a pipe. It names descriptors only up to 9, but keeps each one that an inner group covers. */
const shellHelper: Helper = (wanted) => {
  const count = Math.min(wanted, MOST_AT_ONCE);
  return ['/bin/sh', '-c', `${'{ '.repeat(count)}echo; read _${'; } 3<<E'.repeat(count)}\n${'\nE\n'.repeat(count)}`];
};

/** For a machine without sh, or with one that uses files there: Node holds a few pipes for its signals. */
export const nodeHelper: Helper = () => [
  process.execPath,
  '-e',
  "fs.writeSync(1, '.'); fs.readSync(0, Buffer.alloc(1))",
];

/** The path of one descriptor for each pipe that a process holds, by the pipe's name. */
function pipesOf(pid: number | 'self'): Map<string, string> {
  const paths = (attempt(() => readdirSync(`/proc/${pid}/fd`)) ?? []).map((fd) => `/proc/${pid}/fd/${fd}`);
  const named = paths.map((path) => [attempt(() => readlinkSync(path)) ?? '', path] as const);
  return new Map(named.filter(([name]) => name.startsWith('pipe:')));
}

function openEnds(path: string): Pipe {
  const reader = Descriptor.own(openSync(path, constants.O_RDONLY));
  try {
    return { reader, writer: Descriptor.own(openSync(path, constants.O_WRONLY)) };
  } catch (error) {
    reader.close();
    throw error;
  }
}

/** Drops the byte that the helper may have left in a pipe. */
function drain({ reader }: Pipe): void {
  const fd = openSync(`/proc/self/fd/${reader.file.fd}`, constants.O_RDONLY | constants.O_NONBLOCK);
  attempt(() => readSync(fd, Buffer.alloc(64)));
  closeSync(fd);
}

/** Adds as many pipes as one run of the helper gives, and says whether it gave any. */
export async function takeFrom(helper: Helper, pipes: Pipe[], count: number): Promise<boolean> {
  const before = pipes.length;
  const [file, ...args] = helper(count - before);
  // Detached, so that Ctrl-C does not end it.
  const child = childProcess().spawn(file, args, {
    env: {},
    cwd: '/',
    detached: true,
    stdio: ['pipe', 'pipe', 'ignore'],
  });
  const ended = new Promise((resolve) => child.on('close', resolve).on('error', resolve));
  const { pid } = child;
  try {
    if (pid === undefined) return false;
    await Promise.race([ended, new Promise((resolve) => child.stdout.once('data', resolve))]);
    const inherited = pipesOf('self');
    for (const [name, path] of pipesOf(pid))
      if (!inherited.has(name) && pipes.length < count) pipes.push(openEnds(path));
  } finally {
    if (pid !== undefined) child.kill('SIGKILL');
    await ended;
  }
  pipes.slice(before).forEach(drain);
  return pipes.length > before;
}

/** Adds real pipes until there are `count`, or until this machine proves unable to give them. */
export async function addKernelPipes(pipes: Pipe[], count: number): Promise<void> {
  // In a sandbox, /proc may be missing, or may number the processes differently.
  if (count === 0 || attempt(() => readlinkSync('/proc/self')) !== `${process.pid}`) return;
  for (const helper of existsSync('/bin/sh') ? [shellHelper, nodeHelper] : [nodeHelper]) {
    while (pipes.length < count && (await takeFrom(helper, pipes, count)));
  }
}
