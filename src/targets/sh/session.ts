import { ANY_STATE, ANY_VARIABLE, Effect } from '../../analysis/effects.js';
import type { Job } from '../../translation/job.js';

/** Text for a running shell, which `set -e` must not close. Where that can be helped, it runs in a subshell. */
export function withoutClosing(text: string, job: Job): string {
  const { script, context } = job;
  if (context.form !== 'session' || script.plain || !job.variables.options.errexit) return text;
  const effects = job.effects.of(script.body);
  if (!effects.has(Effect.option)) return text;
  if (!effects.has(ANY_VARIABLE | ANY_STATE | Effect.positionals | Effect.return)) return `(\n${text}\n)`;
  const [first = { start: 0, end: 0 }] = script.body.statements;
  job.warn(first, 'shell-option', 'under `set -e` a failure closes the running shell', 'Join the commands with `&&`.');
  return text;
}
