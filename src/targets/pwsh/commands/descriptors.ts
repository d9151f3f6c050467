// PowerShell's own `>` and `|` relay the bytes, and only for a program. Where that is not what bash does, a text for Unix
// carries helpers that point the real descriptors of PowerShell's process elsewhere, and programs inherit those.

import { mayFailToOpen } from '../../../analysis/flow/redirects.js';
import { commandsIn } from '../../../analysis/search.js';
import { ruledOut } from '../../../syntax/parts.js';
import type { Block, Command, FileRedirect, Pipeline, Redirect, Span } from '../../../syntax/tree.js';
import type { Job } from '../../../translation/job.js';
import { enclosed } from '../code.js';
import { exitIfUnopened } from '../control/errexit.js';
import { type Need, type Step, settle, settled } from '../control/status.js';
import { oneName } from '../guards.js';
import type { Printer } from '../printer.js';
import { openProcess } from '../words/substitutions.js';
import { stringValue } from '../words/words.js';
import { checkDevice, descriptorNamed, opensFile, withNewline } from './redirects.js';
import { isStandard, STANDARD_STREAMS, withOutput } from './streams.js';

/** PowerShell's own form differs from bash here. It is printed again with descriptors if it can be, and else reported. */
export function fallShort(p: Printer, at: Span, otherwise: 'warn' | 'refuse', message: string, remedy?: string): void {
  if (!p.windows && (otherwise === 'refuse' || !p.assumes.builtinsAgree)) p.fellShort = true;
  else if (otherwise === 'warn') p.job.warn(at, 'redirect', message, remedy);
  else p.job.refuse(at, 'redirect', message, remedy);
}

/** Prints the node in PowerShell's `own` way, and if that falls short `withDescriptors`. */
export function preferOwn<Printed>(
  p: Printer,
  node: Command | Pipeline | Block | Redirect,
  own: () => Printed,
  withDescriptors: () => Printed,
): Printed {
  const { fellShort, bypassesCapture, expanded } = p;
  if (!p.needDescriptors.has(node)) {
    const [helpers, temporaries, scratchFiles] = [p.helpers.size, p.temporaries.length, [...p.scratchFiles]];
    p.fellShort = false;
    const printed = own();
    if (!p.fellShort) {
      p.fellShort = fellShort;
      return printed;
    }
    p.temporaries.length = temporaries;
    for (const unused of [...p.helpers].slice(helpers)) p.helpers.delete(unused);
    Object.assign(p, { scratchFiles, bypassesCapture, expanded });
    p.needDescriptors.add(node);
  }
  // Redirects that were handed down to this place have to become descriptors first.
  p.fellShort = fellShort || !isStandard(p.place.streams);
  return withDescriptors();
}

/** .NET uses the low numbers itself. */
const numberOf = (fd: number): number => (fd > 2 ? 900 + fd : fd);

const MODES = { '<': 'r', '>': 'w', '>|': 'w', '>>': 'a' } as const;

/** Prints a command inside one `Use-Stream` for each of its redirects. */
export function useStreams(p: Printer, command: Command, need: Need, print: () => Step, from = 0): Step {
  const redirect = command.redirects[from];
  if (!redirect) return print();
  const { fd } = redirect;
  let source = sourceOf(p, redirect);
  const exit = mayFailToOpen(redirect) ? exitIfUnopened(p, command) : '';
  if (exit) source = `(${source} ?? $(${exit}))`;
  if (fd > 2 && redirect.kind !== 'close' && p.uses.of(command).calls.has('program'))
    p.job.warn(redirect, 'redirect', `pwsh does not pass descriptor ${fd} on to programs`);
  return useStream(p, fd, source, () => settle(useStreams(p, command, need, print, from + 1), need));
}

export function useStream(p: Printer, fd: number, source: string, print: () => string): Step {
  const { bypassesCapture, place } = p;
  const streams =
    fd === 1
      ? STANDARD_STREAMS
      : { ...withOutput(STANDARD_STREAMS, place.streams.current), current: place.streams.current };
  const text = p.within({ streams, inBlock: true, probes: place.probes || fd === 2 }, print);
  if (fd === 1) p.bypassesCapture = bypassesCapture;
  return settled(`. ${p.helper('Use-Stream')} ${numberOf(fd)} ${source} ${p.braced(text)}`);
}

/** A descriptor's number, or a handle. */
export function sourceOf(p: Printer, redirect: Redirect): string {
  const open = (mode: string, path: string): string => `(${p.helper('Open-File')} ${mode} ${path})`;
  const copy = (fd: number): string => {
    p.bypassesCapture ||= fd === 1;
    if (fd > 2 && !p.openedDescriptors().has(fd))
      p.job.refuse(redirect, 'redirect', `pwsh does not inherit descriptor ${fd}`, 'Open it in the script.');
    return `${numberOf(fd)}`;
  };
  switch (redirect.kind) {
    case 'duplicate':
      return copy(redirect.source);
    case 'close':
      if (redirect.fd === 1 || redirect.fd === 2)
        p.job.warn(
          redirect,
          'redirect',
          'bash fails a write to a closed descriptor, and pwsh discards it',
          'Write `> /dev/null`.',
        );
      // .NET would reuse the number. Opened the wrong way round, it fails as a closed one does.
      return open(redirect.fd > 2 ? 'r' : 'w', '/dev/null');
    case 'here-document':
    case 'here-string': {
      const word = redirect.kind === 'here-string' ? withNewline(redirect.word) : redirect.body;
      return `(${p.helper('Open-Text')} ${enclosed(stringValue(p, word))})`;
    }
    case 'file': {
      const [named, [part, more]] = [descriptorNamed(redirect), redirect.target.parts];
      if (named !== undefined) return copy(named);
      if (part?.kind === 'process' && !more) return openProcess(p, part);
      checkDevice(p, redirect);
      if (redirect.operator === '<>')
        p.job.refuse(redirect, 'redirect', 'pwsh cannot open a file for reading and writing');
      return open(keepsExisting(p, redirect) ? 'wx' : MODES[redirect.operator], enclosed(oneName(p, redirect.target)));
    }
    case 'computed':
    case 'named':
      return ruledOut(redirect);
  }
}

export const findOpenedDescriptors = ({ script }: Job): ReadonlySet<number> =>
  new Set(commandsIn(script.body).flatMap(({ redirects }) => redirects.map(({ fd }) => fd)));

/** Under `set -C`. */
export const keepsExisting = (p: Printer, file: FileRedirect): boolean =>
  file.operator === '>' && opensFile(file) && p.isOn('noclobber');
