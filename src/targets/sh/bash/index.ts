import type { Dialect } from '../../../registry/dialect.js';
import type { Job } from '../../../translation/job.js';
import { invokeSh } from '../invoke.js';
import { withoutClosing } from '../session.js';
import { warnOfOldHabits } from './old-habits.js';
import { bashText } from './text.js';

function checkLineNumbers(job: Job): void {
  const { script, context } = job;
  const [read] = script.plain ? [] : job.variables.usage('LINENO').reads;
  if (read && (context.form === 'script' || script.multiline))
    job.warn(read, 'variable', '`$LINENO` counts the lines of the translation, which may be laid out anew');
}

export const bash: Dialect = {
  readsAllBash: true,
  print(_script, job) {
    const { text, guarded, need } = bashText(job, false);
    warnOfOldHabits(job, job.context.report);
    checkLineNumbers(job);
    if (need) job.requireVersion(need.at, need.version, need.what);
    const { form, invoked } = job.context;
    if (form === 'script') return `#!/usr/bin/env bash\n${guarded}`;
    return invoked ? guarded : withoutClosing(text, job);
  },
  invoke: invokeSh,
};
