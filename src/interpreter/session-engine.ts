// The part of a `Session` that loads the interpreter.
import { buffer } from 'node:stream/consumers';
import { standardDescriptors } from '../process/descriptor.js';
import { ProcessGroup } from '../process/group.js';
import type { CmdOptions } from '../process/options.js';
import { openPipe } from '../process/pipes/index.js';
import { timeoutError } from '../process/process-error.js';
import type { Script } from '../syntax/tree.js';
import { runScript } from './run.js';
import type { Warn } from './state/line.js';
import type { Memory } from './state/memory.js';

export { startMemory } from './state/memory.js';

export async function runInSession(
  script: Script,
  memory: Memory,
  options: CmdOptions,
  captures: boolean,
  warn: Warn,
): Promise<{ status: number; stdout: string }> {
  const { grace, timeout, signal } = options;
  signal?.throwIfAborted();
  const descriptors = standardDescriptors();
  const pipe = captures ? await openPipe() : undefined;
  if (pipe) descriptors.set(1, pipe.writer);
  const output = pipe?.reader.intoStream('read');
  const group = new ProcessGroup({ grace, trackOrphans: timeout !== undefined || signal !== undefined });
  group.limit(options);
  group.whenStopped.then(() => output?.destroy());
  const running = runScript(script, memory, { group, descriptors, options, warn }).finally(() => pipe?.writer.close());
  const [ran, read] = await Promise.allSettled([running, output && buffer(output)]);
  await group.close();

  const { stopped } = group;
  if (stopped?.kind === 'timeout') throw timeoutError(stopped.timeout, []);
  if (stopped?.kind === 'abort') throw stopped.reason;
  if (ran.status === 'rejected') throw ran.reason;
  if (read.status === 'rejected') throw read.reason;
  return { status: ran.value, stdout: read.value?.toString() ?? '' };
}
