import { hasCommand, someCommand } from '../../../analysis/search.js';
import { outlineOf } from '../../../syntax/parts.js';
import type { Command, FileRedirect, Redirect, Word } from '../../../syntax/tree.js';
import { pipelinesOf, walk } from '../../../syntax/walk.js';
import type { Job } from '../../../translation/job.js';

/** The `>>` redirects whose file something else in the same pipeline may write to while they are open. */
export function findSharedFiles(job: Job): Set<Redirect> {
  const shared = new Set<Redirect>();
  walk(job.script.body, {
    statement(statement) {
      for (const { commands } of pipelinesOf(statement))
        for (const command of commands)
          for (const redirect of command.redirects)
            if (writes(redirect) && redirect.operator === '>>' && hasRival(redirect, command, commands, job))
              shared.add(redirect);
    },
  });
  return shared;
}

const writes = (redirect: Redirect): redirect is FileRedirect =>
  redirect.kind === 'file' && redirect.operator !== '<' && !redirect.target.literal?.startsWith('/dev/');

function hasRival(own: FileRedirect, owner: Command, stages: readonly Command[], job: Job): boolean {
  const isRival = (other: Redirect): boolean =>
    other !== own && writes(other) && mayBeOneFile(other.target, own.target);
  const isTwin = (other: Redirect): boolean =>
    writes(other) && other.operator === '>>' && spellingOf(other.target) === spellingOf(own.target);
  const mayWrite = (command: Command): boolean =>
    // `>> log 2>> log` on one command is opened only once.
    command.redirects.some((other) => isRival(other) && !(command === owner && isTwin(other))) ||
    // As in `tee -a log`.
    (command.kind === 'simple' && command.words.some((word) => spellingOf(word) === spellingOf(own.target)));
  return stages.some((stage) => hasCommand(stage, job, 'function') || someCommand(stage, mayWrite));
}

const spellingOf = (word: Word): string =>
  word.parts
    .map((part) =>
      part.kind === 'parameter' ? `\0${part.name}\0` : outlineOf({ ...word, parts: [part], literal: undefined }),
    )
    .join('');

/** One folder has many names, so only the names of the files are compared. */
function mayBeOneFile(...words: [Word, Word]): boolean {
  const [a = '', b = ''] = words.map((word) => outlineOf(word).split('/').at(-1));
  return a === b || /[\0*?[]/.test(a + b);
}
