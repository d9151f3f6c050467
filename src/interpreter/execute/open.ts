import { closeSync, constants, open, openSync, statSync } from 'node:fs';
import { excerpt } from '../../diagnostics/diagnostic.js';
import { Descriptor, NULL_DEVICE, openNullDevice } from '../../process/descriptor.js';
import { attempt, LINUX, reasonFor } from '../../process/system.js';
import type { FileRedirect } from '../../syntax/tree.js';
import type { Eventually } from '../eventually.js';
import { Failure } from '../jumps.js';
import { withUmask } from '../state/memory.js';
import { descriptorNamed, type ShellState } from '../state/shell.js';
import { FileStream, Stream } from '../state/streams.js';
import { isNetworkPath } from '../support.js';

const { O_CREAT, O_NONBLOCK, O_RDWR } = constants;
const FLAGS = { '<': 'r', '>': 'w', '>|': 'w', '>>': 'a', '<>': O_RDWR | O_CREAT } as const;

/** Opens a file as a redirect does, or throws a `Failure`. */
export function openStream(shell: ShellState, name: string, operator: FileRedirect['operator']): Eventually<Stream> {
  if (isNetworkPath(name)) shell.refuse('redirect', `a redirect to ${excerpt(name)}`);
  const fd = descriptorNamed(name);
  if (fd !== undefined) {
    const stream = shell.stream(fd);
    // Only Linux opens the file anew. What we hold in memory stands for a pipe, where that changes nothing.
    if (!LINUX || !stream.descriptor || stream.readsAhead) return stream.hold();
  }
  const path = shell.pathTo(name);
  if (path === NULL_DEVICE) return new Stream(openNullDevice(operator === '<' ? 'r' : operator === '<>' ? 'r+' : 'w'));
  const fail = (error: unknown): never => {
    shell.life.check();
    throw new Failure(`${name}: ${reasonFor(error)}`);
  };
  const stats = attempt(() => statSync(path, { throwIfNoEntry: false }));
  const guarded = operator === '>' && shell.options.noclobber;
  if (guarded && stats?.isFile()) throw new Failure(`${name}: cannot overwrite existing file`);
  if (stats?.isFIFO() && fd === undefined)
    return openFifo(shell, path, FLAGS[operator]).then((opened) => new Stream(opened), fail);
  try {
    const descriptor = Descriptor.own(
      withUmask(shell.memory, () => openSync(path, guarded && !stats ? 'wx' : FLAGS[operator])),
    );
    // A file of /proc has no size, and may be another text at each read.
    return operator === '<' && stats?.isFile() && stats.size > 0 ? new FileStream(descriptor) : new Stream(descriptor);
  } catch (error) {
    return fail(error);
  }
}

/** This waits for the other end, in a thread that Node cannot leave behind. So at a stop we are the other end. */
async function openFifo(shell: ShellState, path: string | Buffer, flags: string | number): Promise<Descriptor> {
  const opening = new Promise<Descriptor>((resolve, reject) =>
    open(path, flags, (error, fd) => (error ? reject(error) : resolve(Descriptor.own(fd)))),
  );
  try {
    return await shell.life.guard(opening);
  } catch (error) {
    const otherEnd = attempt(() => openSync(path, O_RDWR | O_NONBLOCK));
    if (otherEnd !== undefined) await opening.then((opened) => opened.close()).finally(() => closeSync(otherEnd));
    throw error;
  }
}
