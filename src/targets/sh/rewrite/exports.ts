import { callsIn } from '../../../analysis/search.js';
import type { Job } from '../../../translation/job.js';

/** `export V` leaves an unset variable unset, but zsh makes it empty the second time. */
export function checkRepeatedExports(job: Job): void {
  if (job.script.plain || !job.uses.script.calls.has('export')) return;
  const exported = new Set<string>();
  for (const [call, command] of callsIn(job))
    for (const item of call.kind === 'export' ? call.items : []) {
      if (item.assignment || job.variables.isSet(item.variable)) continue;
      const { repeats, owner } = job.places.of(command);
      if (exported.has(item.name) || repeats || owner)
        job.warn(item, 'variable', `if \`${item.name}\` is unset and this runs again, zsh exports it as empty`);
      exported.add(item.name);
    }
}
