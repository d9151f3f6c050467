import { outlineOf } from '../syntax/parts.js';
import type { Word } from '../syntax/tree.js';
import { primariesOf, walk } from '../syntax/walk.js';
import { readsSystemType } from '../translation/bash-state.js';
import type { Job } from '../translation/job.js';
import { commandsFrom, type Pass } from './rewriting.js';

const ON_UNIX = `if [ -e /proc/sys/kernel/ostype ]; then OSTYPE=linux-gnu; else OSTYPE=$(uname -sr | tr -d ' ' | tr A-Z a-z); fi`;

/**
 * bash has `$OSTYPE` from the day that it was built, unless the environment gives one.
 *
 *     case $OSTYPE in …    →    if [ -z "${OSTYPE-}" ]; then … OSTYPE=linux-gnu … fi; case $OSTYPE in …
 */
export const lowerSystemType: Pass = (job) => {
  const { body } = job.script;
  const at = { start: 0, end: 0 };
  const assign = job.context.platform === 'windows' ? 'OSTYPE=msys' : ON_UNIX;
  checkUses(job);
  const opening = commandsFrom(`if [ -z "\${OSTYPE-}" ]; then ${assign}; fi`, at, job);
  return { ...body, statements: [...opening, ...body.statements] };
};

/** Patterns that ask only which system it is, or that name one on which the value is always the same. */
const ASKS_FOR_SYSTEM =
  /^(?:\*|\*?(?:linux|darwin|(?:free|net|open)?bsd|dragonfly|msys|cygwin|mingw|win32)\*|msys|win32)$/;

/** The rest of the value, as in `linux-musl` or `darwin23`, differs between builds of bash. */
function checkUses(job: Job): void {
  const exact = new Set<unknown>();
  const compare = ({ parts }: Word, patterns: readonly Word[]): void => {
    if (parts.length === 1 && patterns.every((pattern) => ASKS_FOR_SYSTEM.test(outlineOf(pattern))))
      exact.add(parts[0]);
  };
  walk(job.script.body, {
    command(command) {
      const patterns = command.kind === 'case' ? command.items.flatMap((item) => item.patterns) : [];
      if (command.kind === 'case') compare(command.subject, patterns);
      for (const test of command.kind === 'test' ? primariesOf(command.condition) : [])
        if (test.kind === 'binary' && /^[=!]=$/.test(test.operator)) compare(test.left, [test.right]);
    },
  });
  const message = "after the system's name, `$OSTYPE` depends on how bash was built, and the translation can differ";
  for (const use of job.variables.usage('OSTYPE').reads)
    if (use.kind === 'parameter' && readsSystemType(use, job) && !exact.has(use))
      job.warn(use, 'variable', message, 'Match only the name, as with `linux*` or `darwin*`.');
}
