// Options are worked into the text. Only where the run decides whether one is on is it kept in a variable.

import type { Call } from '../../../semantics/calls.js';
import type { Pipeline, Span } from '../../../syntax/tree.js';
import { pipelinesOf, walk } from '../../../syntax/walk.js';
import { isCheckedBy } from '../control/errexit.js';
import { sequence } from '../control/status.js';
import type { Printer } from '../printer.js';
import { ARGUMENTS } from '../variables/storage.js';
import { list } from '../words/words.js';

const SWITCHES = ['errexit', 'errtrace', 'nounset', 'pipefail', 'xtrace'] as const;
export type Switch = (typeof SWITCHES)[number];

export const switchOf = (name: Switch): string => `$script:_${name}`;

export function findVaryingOptions(p: Printer): ReadonlySet<Switch> {
  const { job } = p;
  const varies = (name: Switch, pipeline: Pipeline): boolean => {
    if (name === 'xtrace') return !p.native;
    if (name === 'errexit') return isCheckedBy(p, pipeline, 'ifOn');
    return pipeline.commands.some((command) => job.settings.option(name, command) === undefined);
  };
  const varying = new Set<Switch>(p.session && !p.native ? ['xtrace'] : []);
  for (const name of SWITCHES.filter((each) => job.variables.options[each]))
    walk(job.script.body, {
      statement: (statement) => void (pipelinesOf(statement).some((each) => varies(name, each)) && varying.add(name)),
    });
  return varying;
}

export function printSet(p: Printer, { options, positionals }: Call & { kind: 'set' }, at: Span): string {
  const named = [...p.varyingOptions()].filter((name) => name in options);
  const switches = named.map((name) => `${switchOf(name)} = $${options[name]}`);
  const trace = options.xtrace === undefined ? '' : setTrace(p, options.xtrace, at);
  return sequence(...switches, trace, positionals ? `${ARGUMENTS} = ${list(p, positionals)}` : '');
}

function setTrace(p: Printer, on: boolean, at: Span): string {
  if (!p.native) return on ? p.helper('Start-Trace') : '';
  if (on) p.job.warn(at, 'shell-option', "pwsh's own trace goes to stdout, and bash's to stderr", 'Drop --idiomatic.');
  return `Set-PSDebug -Trace ${Number(on)}`;
}
