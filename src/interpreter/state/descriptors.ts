import type { Descriptor, DescriptorTable } from '../../process/descriptor.js';
import { andThen, type Eventually, inTurn } from '../eventually.js';
import type { Line } from './line.js';
import { Stream } from './streams.js';

/** A shell's open files by their numbers. It holds every stream in it. */
export class Descriptors {
  private readonly open = new Map<number, Stream>();

  static of(table: DescriptorTable): Descriptors {
    const descriptors = new Descriptors();
    for (const [fd, descriptor] of table) descriptors.set(fd, new Stream(descriptor.copy()));
    return descriptors;
  }

  /** What a forked process starts with. */
  copy(): Descriptors {
    const copy = new Descriptors();
    for (const [fd, stream] of this.open) copy.open.set(fd, stream.hold());
    return copy;
  }

  get(fd: number): Stream | undefined {
    return this.open.get(fd);
  }

  /** Takes over one hold on the stream, and lets go of the one it replaces. With none, `fd` is closed. */
  set(fd: number, stream: Stream | undefined): void {
    this.open.get(fd)?.release();
    if (stream) this.open.set(fd, stream);
    else this.open.delete(fd);
  }

  closeAll(): void {
    for (const stream of this.open.values()) stream.release();
    this.open.clear();
  }

  /** As descriptors of the system. */
  forProgram(line: Line): Eventually<DescriptorTable> {
    return andThen(
      inTurn([...this.open.values()], (stream) => stream.share(line)),
      () => new Map(Array.from(this.open, ([fd, { descriptor }]) => [fd, descriptor as Descriptor])),
    );
  }
}
