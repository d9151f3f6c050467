import { errorAt, excerpt } from '../diagnostics/diagnostic.js';
import type { OtherBuiltin } from '../semantics/calls.js';
import type { Script } from '../syntax/tree.js';
import { FALLBACK_HINT, type Job } from './job.js';
export function refuseUnsupported({ unsupported, source }: Script): void {
  if (!unsupported) return;
  const hint = `Write it another way. ${FALLBACK_HINT}`;
  const message = `${unsupported.what} is not supported`;
  throw errorAt({ code: 'not-supported', message, hint }, source, unsupported.start);
}

export function refuseBuiltin({ name, words, culprit }: OtherBuiltin, job: Job, shell: string): never {
  const at = culprit ?? words[0] ?? { start: 0, end: 0 };
  if (culprit) {
    const operand = excerpt(job.script.source.slice(culprit.start, culprit.end));
    job.refuse(at, 'builtin', `bash's \`${name}\` with ${operand} cannot be translated for ${shell}`);
  }
  job.refuse(
    at,
    'builtin',
    `\`${name}\` acts on bash itself, and ${shell} has nothing that means the same`,
    `For a program of that name, write \`env ${name}\`.`,
  );
}
