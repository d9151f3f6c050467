import type { PrepareRequest } from '../../registry/definition.js';
import type { Context, Job } from '../../translation/job.js';

/** Only a session with a prompt loads this module, and there `exit` would close the window. */
const NO_PROMPT = '!(Get-Module PSReadLine)';

export function invokePowerShell({ program, flags, text }: PrepareRequest, { raw }: Context): string[] {
  const own = flags.some((flag) => /^-nop(?:rofile)?$/i.test(flag)) ? [] : ['-NoProfile'];
  // A translation ends with its own `exit`. The user's text may end in a comment, so this one gets a line.
  const ending = raw ? '\nif (!$?) { if ($LASTEXITCODE) { exit $LASTEXITCODE }; exit 1 }' : '';
  return [program, ...flags, ...own, '-Command', text + ending];
}

/** `-Command` turns every failure into status 1, unless the text ends with `exit`. */
export function exitWith(job: Job, status: string, condition?: string): string {
  if (job.idiomatic && !job.context.invoked) return '';
  const conditions = [condition, job.context.invoked ? undefined : NO_PROMPT].filter(Boolean);
  return conditions.length === 0 ? `exit ${status}` : `if (${conditions.join(' -and ')}) { exit ${status} }`;
}
