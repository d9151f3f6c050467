import { closeSync, constants, open, openSync, statSync } from 'node:fs';
import { excerpt } from '../../diagnostics/diagnostic.js';
import { Descriptor, NULL_DEVICE, openNullDevice } from '../../process/descriptor.js';
import { attempt, LINUX, reasonFor } from '../../process/system.js';
import { writeAll } from '../../process/transfer.js';
import { ruledOut } from '../../syntax/parts.js';
import type { FileRedirect, Redirect } from '../../syntax/tree.js';
import { encode } from '../bytes.js';
import { expandArguments, expandText } from '../expand/words.js';
import { Failure } from '../jumps.js';
import { descriptorNamed, type ShellState } from '../state/shell.js';
import { isNetworkPath } from '../support.js';
import { exitOnFailure } from './lists.js';

/** The usual `ulimit -n`. */
const DESCRIPTOR_LIMIT = 1024;

const { O_CREAT, O_NONBLOCK, O_RDWR } = constants;
const FLAGS = { '<': 'r', '>': 'w', '>|': 'w', '>>': 'a', '<>': O_RDWR | O_CREAT } as const;

/** Changes the shell's descriptors, in order. Throws a `Failure` at the first that cannot be made. */
export async function applyRedirects(shell: ShellState, redirects: readonly Redirect[]): Promise<void> {
  for (const redirect of redirects) {
    if (redirect.fd >= DESCRIPTOR_LIMIT) throw new Failure(`${redirect.fd}: bad file descriptor`);
    if (redirect.kind !== 'duplicate' || redirect.fd !== redirect.source)
      shell.descriptors.set(redirect.fd, await descriptorFor(shell, redirect));
  }
}

/** The redirects hold for the action alone, which does not run if one of them fails. */
export async function withRedirects(
  shell: ShellState,
  redirects: readonly Redirect[],
  action: () => Promise<number>,
): Promise<number> {
  if (redirects.length === 0) return action();
  const restore = shell.descriptors.save(redirects.map(({ fd }) => fd));
  try {
    const status = await shell.reporting(() => applyRedirects(shell, redirects).then(() => 0));
    return status === 0 ? await action() : exitOnFailure(shell, status);
  } finally {
    restore();
  }
}

async function descriptorFor(shell: ShellState, redirect: Redirect): Promise<Descriptor | undefined> {
  switch (redirect.kind) {
    case 'file':
      return openTarget(shell, redirect);
    case 'duplicate':
      return shell.descriptor(redirect.source).copy();
    case 'close':
      return undefined;
    case 'here-document':
      return feed(shell, await expandText(shell, redirect.body));
    case 'here-string':
      return feed(shell, `${await expandText(shell, redirect.word)}\n`);
    case 'computed':
    case 'named':
      return ruledOut(redirect);
  }
}

async function feed(shell: ShellState, content: string): Promise<Descriptor> {
  const { reader, writer } = await shell.line.takePipe();
  // A command need not read its input.
  const written = writeAll(writer, encode(content), shell.line.life).catch(() => {});
  shell.line.keepUntil(written.then(() => writer.close()));
  return reader;
}

async function openTarget(shell: ShellState, { operator, target }: FileRedirect): Promise<Descriptor> {
  const [name, second] = await expandArguments(shell, [target]);
  if (name === undefined || second !== undefined)
    throw new Failure(`${shell.place.source.slice(target.start, target.end)}: ambiguous redirect`);
  if (isNetworkPath(name)) shell.refuse('redirect', `a redirect to ${excerpt(name)}`);
  const fd = descriptorNamed(name);
  // Only Linux opens the file anew.
  if (fd !== undefined && !LINUX) return shell.descriptor(fd).copy();
  const path = shell.pathTo(name);
  if (path === NULL_DEVICE) return openNullDevice(operator === '<' ? 'r' : operator === '<>' ? 'r+' : 'w');
  try {
    if (fd === undefined && attempt(() => statSync(path).isFIFO())) return await openFifo(shell, path, FLAGS[operator]);
    return Descriptor.own(openSync(path, FLAGS[operator]));
  } catch (error) {
    shell.life.check();
    throw new Failure(`${name}: ${reasonFor(error)}`);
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
