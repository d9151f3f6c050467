import type { Block, Script } from '../syntax/tree.js';
import { walk } from '../syntax/walk.js';
import type { Feature, Support } from '../translation/features.js';
import { describeFeature } from '../translation/features.js';
import type { Occurrence } from '../translation/find-features.js';
import { findFeatures } from '../translation/find-features.js';
import { Job } from '../translation/job.js';
import { lowerSteps } from './arithmetic-steps.js';
import { lowerUpdates } from './arithmetic-updates.js';
import { lowerNegatedRedirects } from './negated-redirects.js';
import { lowerPathLists } from './path-lists.js';

/** In the order that they run: a pass may bring in what a later one replaces. */
const PASSES = {
  'negated-redirect': lowerNegatedRedirects,
  'arithmetic-step': lowerSteps,
  'arithmetic-update': lowerUpdates,
} as const satisfies Partial<Record<Feature, (job: Job) => Block>>;

type Lowerable = keyof typeof PASSES;

/** What one target can do. A new feature does not compile until every table has a row for it. */
export interface Table {
  /** How messages name the target. */
  readonly shell: string;
  /** On Windows it keeps PATH and its like as Windows does, where a Unix shell's port converts them itself. */
  readonly windowsPathLists?: true;
  readonly features: { readonly [Name in Feature]: Support | (Name extends Lowerable ? 'lower' : never) };
}

const ORDER = Object.keys(PASSES) as readonly Lowerable[];

/** Replaces what the target lacks, and warns of or refuses the rest. Returns the job for the tree that is left. */
export function lowerFor(table: Table, original: Job): Job {
  let job = original;
  if (table.windowsPathLists && job.context.platform === 'windows')
    job = new Job({ ...job.script, body: lowerPathLists(job.script.body) }, job.context);
  let found = findFeatures(job);
  for (const name of found.length > 0 ? ORDER : []) {
    if (table.features[name] !== 'lower' || !found.some(({ feature }) => feature === name)) continue;
    job = new Job(withBody(job.script, PASSES[name](job)), job.context);
    found = findFeatures(job);
  }
  for (const occurrence of found) report(occurrence, table, job);
  return job;
}

function withBody(script: Script, body: Block): Script {
  let definesFunctions = false;
  walk(body, {
    command({ kind }) {
      definesFunctions ||= kind === 'function';
    },
  });
  return { ...script, body, plain: false, definesFunctions };
}

function report({ feature, at }: Occurrence, { shell, features }: Table, job: Job): void {
  const support = features[feature];
  if (support === 'native') return;
  const { code, what, remedy } = describeFeature(feature);
  if (support === 'refuse' || support === 'lower')
    job.refuse(at, code, `${shell} has nothing that means the same as ${what}`, remedy);
  if ('refuse' in support) job.refuse(at, code, support.refuse, support.remedy ?? remedy);
  job.warn(at, code, support.warn, support.remedy ?? remedy);
}
