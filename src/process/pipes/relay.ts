// On macOS and the BSDs, libuv sets SO_NOSIGPIPE on each socket that it opens, and an accepted one inherits that. The
// `yes` of `yes | head -1` would then fail with EPIPE, and a loop in sh would never end. Only the socket pairs that it
// makes for a child's streams are free of the option. So the writer gets one of those, and a `cat` passes the data on.
import type { Socket } from 'node:net';
import { Descriptor } from '../descriptor.js';
import { childProcess } from '../system.js';
import type { Pipe } from './index.js';

/** Takes over the pipe, and gives one whose writer gets SIGPIPE. A FIFO would not do: kqueue misses its end there. */
export function withSigpipe(pipe: Pipe): Pipe {
  // Detached, so that Ctrl-C does not end it.
  const cat = childProcess().spawn('/bin/cat', ['-u'], {
    env: {},
    cwd: '/',
    detached: true,
    stdio: ['pipe', pipe.writer.file.fd, 'ignore'],
  });
  cat.on('error', () => {}).unref();
  if (cat.pid === undefined) return pipe;
  pipe.writer.close();
  const writer = Descriptor.ofSocket(cat.stdin as Socket);
  // Node would close it when `cat` ends, while the descriptor still names its number.
  cat.stdin = null;
  return { reader: pipe.reader, writer };
}
