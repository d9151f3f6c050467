import { ruledOut } from '../../syntax/parts.js';
import type { FileRedirect, Redirect } from '../../syntax/tree.js';
import type { Job } from '../../translation/job.js';
import type { Scope } from './scope.js';
import { OTHER_SHELLS, type Words } from './words.js';

const STREAMS: ReadonlyMap<string | undefined, number> = new Map([
  ['/dev/stdout', 1],
  ['/dev/stderr', 2],
]);

/** Names that stand for a device in every folder, and before Windows 11 with any extension. */
const DEVICE = /(?:^|[/\\])(?:con|prn|aux|nul|com\d|lpt\d)(?:\.[^./\\]*)?$/i;

/** Does standard output go to a file? */
export const capturesOutput = (redirects: readonly Redirect[]): boolean =>
  redirects.some(
    (redirect) => redirect.kind === 'file' && redirect.fd === 1 && !redirect.target.literal?.startsWith('/dev/'),
  );

/** Returns each redirect's text, in order. */
export function printRedirects(redirects: readonly Redirect[], scope: Scope, words: Words, job: Job): string[] {
  const descriptors = new Set<number>();
  const written = new Set<string>();
  return redirects
    .map((redirect) => {
      if (redirect.kind === 'here-document' || redirect.kind === 'here-string')
        job.refuse(redirect, 'here-document', 'cmd cannot feed text to a command', 'Put it in a file, and use `<`.');
      if (redirect.kind === 'computed' || redirect.kind === 'named') ruledOut(redirect);
      if (redirect.kind === 'close') job.refuse(redirect, 'redirect', 'cmd cannot close a stream', 'Use /dev/null.');
      const { fd } = redirect;
      const source = redirect.kind === 'duplicate' ? redirect.source : STREAMS.get(redirect.target.literal);
      const reads = redirect.kind === 'file' && redirect.operator.startsWith('<');
      if (fd > 2 || (source ?? 1) > 2 || source === 0 || reads !== (fd === 0) || (reads && source !== undefined))
        job.refuse(redirect, 'redirect', 'cmd can only read from stream 0, and write to 1 and 2', OTHER_SHELLS);
      if (descriptors.has(fd))
        job.refuse(redirect, 'redirect', 'cmd keeps only the last redirect of a stream', 'Redirect each stream once.');
      descriptors.add(fd);
      const stream = fd === 2 ? '2' : '';
      if (redirect.kind === 'duplicate' || source !== undefined) return source === fd ? '' : `${stream}>&${source}`;
      if (redirect.operator === '<>')
        job.refuse(redirect, 'redirect', 'cmd cannot open a file both ways', OTHER_SHELLS);
      const file = printFile(redirect, scope, words, job);
      if (file !== 'nul' && written.has(file))
        job.warn(
          redirect,
          'redirect',
          'cmd cannot open a file twice for one command',
          'For both outputs write `2>&1`.',
        );
      written.add(file);
      return stream + redirect.operator.replace('|', '') + file;
    })
    .filter((text) => text !== '');
}

function printFile({ target }: FileRedirect, scope: Scope, words: Words, job: Job): string {
  const { literal = '' } = target;
  if (literal === '/dev/null') return 'nul';
  if (literal.startsWith('/dev/')) job.refuse(target, 'redirect', 'Windows has no such device', 'Name a file.');
  if (DEVICE.test(literal))
    job.warn(target, 'redirect', 'on Windows this name is a device, not a file', 'Rename it, or write /dev/null.');
  return scope.escape(words.path(target, scope));
}
