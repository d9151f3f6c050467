// What libuv does otherwise on macOS, as far as Linux can show it.
import childProcess from 'node:child_process';
import { chmodSync, fstatSync, readFileSync } from 'node:fs';
import { text } from 'node:stream/consumers';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { standardDescriptors } from '../../src/process/descriptor.js';
import { ProcessGroup } from '../../src/process/group.js';
import { closePipe } from '../../src/process/pipes/index.js';
import { withSigpipe } from '../../src/process/pipes/relay.js';
import { openSocketPipe } from '../../src/process/pipes/socket.js';
import { resolveProgram } from '../../src/process/program.js';
import { writeAll } from '../../src/process/transfer.js';
import { testOnLinux, testOnUnix } from '../support/processes.js';
import { scratch } from '../support/scratch.js';
import { program } from './support.js';

const openRelayed = async () => withSigpipe(await openSocketPipe());

/** A socket with a path was accepted from a listener, whose SO_NOSIGPIPE it would have. */
const hasPath = ({ file }) => new RegExp(` ${fstatSync(file.fd).ino} /`).test(readFileSync('/proc/net/unix', 'utf8'));

testOnLinux(
  test,
  "a relayed pipe's writer is one of a socket pair, which libuv leaves without SO_NOSIGPIPE",
  async () => {
    const pipes = [await openSocketPipe(), await openRelayed()];
    assert.equal(
      pipes.map(({ writer }) => hasPath(writer)),
      [true, false],
    );
    pipes.forEach(closePipe);
  },
);

testOnUnix(test, 'a relayed pipe loses no byte, and ends when its writer closes', async () => {
  const { reader, writer } = await openRelayed();
  const data = 'x'.repeat(1 << 20);
  writeAll(writer, data).then(() => writer.close());
  assert.ok((await text(reader.intoStream('read'))) === data);
});

testOnUnix(test, 'a loop that writes to a relayed pipe dies of SIGPIPE once the reader has gone', async () => {
  const pipe = await openRelayed();
  const loop = resolveProgram({
    argv: ['sh', '-c', 'while :; do echo y; sleep 0.01; done 2>&-'],
    environment: process.env,
  });
  const started = await new ProcessGroup().start(loop, standardDescriptors().set(1, pipe.writer));
  closePipe(pipe);
  await started.wait();
  assert.is(started.signal, 'SIGPIPE');
});

testOnUnix(test, 'a script with no #! line runs in sh where the system answers ENOEXEC', async () => {
  const dir = scratch({ plain: 'echo "$0: $1"\n' });
  chmodSync(`${dir}/plain`, 0o755);
  const { spawn } = childProcess;
  childProcess.spawn = (file, ...rest) => {
    if (file === './plain') throw Object.assign(new Error('spawn ENOEXEC'), { code: 'ENOEXEC' });
    return spawn(file, ...rest);
  };
  try {
    assert.is(await program('./plain', 'a b').read({ dir }), './plain: a b\n');
  } finally {
    childProcess.spawn = spawn;
  }
});

test.run();
