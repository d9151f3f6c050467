import { mapBlock } from '../syntax/map.js';
import type { Block, Script } from '../syntax/tree.js';
import { describeFeature, type Feature } from '../translation/features.js';
import { findFeatures, type Occurrence } from '../translation/find-features.js';
import { Job } from '../translation/job.js';
import type { Lowerable, Table } from './index.js';
import type { StartupShell } from './startup/tools.js';

/** What one pass brings in may call for an earlier one, as the text of an `eval` can. It stops after this many turns. */
const MAX_ROUNDS = 8;

/** Runs the passes that the table asks for, until they find nothing more, and reports the features that are left. */
export function lowerInRounds(table: Table, original: Job): Job {
  const isStartup = original.context.form === 'session' && !original.script.plain;
  let job = table.startup && isStartup ? asStartupFile(table.startup, original) : original;
  let found = findFeatures(job);
  if (found.length === 0) return job;
  const needs = (name: Feature): boolean =>
    table.features[name] === 'lower' && found.some(({ feature }) => feature === name);
  for (let round = 0; round < MAX_ROUNDS && found.some(({ feature }) => table.features[feature] === 'lower'); round++) {
    const before = job;
    const { PASSES: passes } = require('./passes.js') as typeof import('./passes.js');
    for (const [name, pass] of Object.entries(passes)) {
      const body = needs(name as Lowerable) ? pass(job) : undefined;
      if (!body) continue;
      job = new Job(withBody(job.script, body), job.context);
      found = findFeatures(job);
    }
    if (job === before) break;
  }
  for (const occurrence of found) report(occurrence, table, job);
  return job;
}

function asStartupFile(shell: StartupShell, job: Job): Job {
  const { lowerStartup } = require('./startup/index.js') as typeof import('./startup/index.js');
  const script = lowerStartup(shell, job);
  return script ? new Job(withBody(script, script.body), job.context) : job;
}

/** The copy gives the nodes that a pass has made the shapes of the parser's. */
function withBody(script: Script, made: Block): Script {
  let definesFunctions = false;
  const body = mapBlock(made, {
    command(command) {
      definesFunctions ||= command.kind === 'function';
      return command;
    },
  });
  return { ...script, body, plain: false, definesFunctions };
}

function report({ feature, at }: Occurrence, { shell, features }: Table, job: Job): void {
  const { code, what, remedy, whenLeft = 'refuse' } = describeFeature(feature);
  const row = features[feature];
  const support = row === 'lower' ? whenLeft : row;
  if (support === 'native') return;
  if (support === 'refuse') job.reject(at, code, `${shell} has nothing that means the same as ${what}`, remedy);
  else if ('refuse' in support) job.reject(at, code, support.refuse, support.remedy ?? remedy);
  else job.warn(at, code, support.warn, support.remedy ?? remedy);
}
