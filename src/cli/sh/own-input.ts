import { type Diagnostic, locate, type Problem } from '../../diagnostics/diagnostic.js';
import type { Script, Span } from '../../syntax/tree.js';
import { pipelinesOf, walk } from '../../syntax/walk.js';

const READS_SCRIPT: Problem = {
  code: 'redirect',
  message: "bash would read the script's next lines here, and shellport-sh has taken them all",
  hint: 'Give the script as a file, or redirect this input, as with `< /dev/tty`.',
};

/** For a script that came on standard input: the first builtin that reads from there too. */
export function readsOwnText({ body, source }: Script): Diagnostic[] {
  const fed: Span[] = [];
  const readers: Span[] = [];
  walk(body, {
    statement(statement) {
      for (const { commands } of pipelinesOf(statement)) fed.push(...commands.slice(1));
    },
    command(command) {
      const [name, ...args] = command.kind === 'simple' ? command.words.map(({ literal }) => literal ?? '') : [];
      if (command.redirects.some(({ fd }) => fd === 0)) fed.push(command);
      else if (/^(?:read|mapfile|readarray)$/.test(name ?? '') && !args.some((arg) => /^-\w*u/.test(arg)))
        readers.push(command);
    },
  });
  const reader = readers.find((at) => !fed.some(({ start, end }) => start <= at.start && at.end <= end));
  return reader ? [locate(READS_SCRIPT, source, reader.start)] : [];
}
