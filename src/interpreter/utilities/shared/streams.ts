import { closeSync, constants, open, openSync } from 'node:fs';
import { Descriptor } from '../../../process/descriptor.js';
import { attempt } from '../../../process/system.js';
import { readSome, writeAll } from '../../../process/transfer.js';
import type { Call } from './call.js';
import { findStat } from './paths.js';

const CHUNK_SIZE = 128 * 1024;

/** A file or a descriptor of the script, which can be read and written without holding up a timeout. */
export interface Stream {
  read(buffer: Buffer): Promise<number>;
  write(data: Buffer): Promise<void>;
  close(): void;
}

const STANDARD_NAMES = ['/dev/stdin', '/dev/stdout', '/dev/stderr'];

export const STDIN = '/dev/stdin';
export const STDOUT = '/dev/stdout';

/** The path that an operand stands for. */
export const inputPath = (operand: string): string => (operand === '-' ? STDIN : operand);

export const inputsOf = ({ operands }: Call): readonly string[] => (operands.length > 0 ? operands : ['-']);

/** The script's descriptors are not this process's, and Windows has no such names. */
export function descriptorNamed(path: string): number | undefined {
  if (STANDARD_NAMES.includes(path)) return STANDARD_NAMES.indexOf(path);
  return /^\/dev\/fd\/\d+$/.test(path) ? Number(path.slice('/dev/fd/'.length)) : undefined;
}

/** Opening a FIFO waits for its other end. To give that up, we are the other end for a moment. */
async function openFifo({ host }: Call, path: string, flags: string): Promise<number> {
  const opening = new Promise<number>((resolve, reject) =>
    open(host.pathTo(path), flags, (error, fd) => (error ? reject(error) : resolve(fd))),
  );
  try {
    return await host.guard(opening);
  } catch (error) {
    const otherEnd = attempt(() => openSync(host.pathTo(path), constants.O_RDWR | constants.O_NONBLOCK));
    await opening.then(closeSync, () => {});
    if (otherEnd !== undefined) closeSync(otherEnd);
    throw error;
  }
}

export async function openStream(
  call: Call,
  path: string,
  flags: 'r' | 'w' | 'wx' | 'a',
  mode = 0o666,
): Promise<Stream> {
  const { host } = call;
  const fd = descriptorNamed(path);
  if (fd !== undefined)
    return { read: (buffer) => host.read(fd, buffer), write: (data) => host.write(data, fd), close() {} };
  const descriptor = Descriptor.own(
    findStat(host, path, true)?.isFIFO()
      ? await openFifo(call, path, flags)
      : call.create(() => openSync(host.pathTo(path), flags, mode)),
  );
  const life = { stopped: false };
  return {
    async read(buffer) {
      await host.breathe();
      return host.guard(readSome(descriptor, buffer, life));
    },
    write: (data) => host.guard(writeAll(descriptor, data, life)),
    close() {
      life.stopped = true;
      descriptor.close();
    },
  };
}

export async function closing<Result>(stream: Stream, use: (stream: Stream) => Promise<Result>): Promise<Result> {
  try {
    return await use(stream);
  } finally {
    stream.close();
  }
}

/** Opens an operand for reading. One that fails is reported. */
export const withInput = (call: Call, operand: string, use: (input: Stream) => Promise<unknown>): Promise<boolean> =>
  call.attempt(operand, async () => closing(await openStream(call, inputPath(operand), 'r'), use));

/** Each chunk is overwritten by the next. `most` is asked before each read, and ends the reading with 0. */
export async function* chunksOf(input: Stream, most = (): number => CHUNK_SIZE): AsyncGenerator<Buffer> {
  const buffer = Buffer.allocUnsafe(CHUNK_SIZE);
  for (let size = most(); size > 0; size = most()) {
    const count = await input.read(buffer.subarray(0, Math.min(size, CHUNK_SIZE)));
    if (count === 0) return;
    yield buffer.subarray(0, count);
  }
}
