// csh has none of bash's options, so each is worked into the text where it is on.

import { Effect } from '../../../analysis/effects.js';
import { errexitPlanOf } from '../../../analysis/errexit.js';
import type { ShellOptions } from '../../../semantics/calls.js';
import type { Command, FunctionDefinition, Pipeline, Span } from '../../../syntax/tree.js';
import type { Code } from '../code.js';
import type { Place } from '../place.js';
import { exitShell } from './status.js';

const NAMES = ['errexit', 'nounset', 'pipefail', 'allexport', 'noglob', 'nullglob', 'failglob'] as const;
type Option = (typeof NAMES)[number];

/** Nothing if only the run can tell. */
function settingOf(name: Option, { printer, options, command }: Place): boolean | undefined {
  if (!command || !printer.job.variables.options[name]) return false;
  return options?.[name] ?? printer.job.settings.option(name, command);
}

export const mayBeOn = (name: Option, place: Place): boolean => settingOf(name, place) !== false;

/** Ask only where the answer changes the text, since one that is not known is refused. */
export const isOn = (name: Option, place: Place): boolean =>
  settingOf(name, place) ?? refuseUnknown(name, place.command as Span, place);

function refuseUnknown(name: Option, at: Span, { printer: { job, flavor } }: Place): never {
  return job.refuse(
    at,
    'shell-option',
    `${flavor} has no option like \`${name}\`, and only the run can tell whether that is on here`,
    'Set it on every way to this command, or on none.',
  );
}

/** What a function that is called here can count on. */
export function optionsFor({ body }: FunctionDefinition, caller: Place): ShellOptions | undefined {
  if (caller.printer.job.effects.of(body).has(Effect.option)) return undefined;
  return Object.fromEntries(NAMES.map((name) => [name, settingOf(name, caller)]));
}

/** Is it certain that `set -e` is on, and looks at this command, as the command ends? */
export function exitsOnFailure(command: Command, { printer, options, tested }: Place): boolean {
  if (tested) return false;
  return options?.errexit ?? printer.job.settings.optionAfter('errexit', command) === true;
}

/** Does the text have to end the shell if this pipeline fails? With `byRedirects`, if the redirects of this block do. */
export function needsCheck(pipeline: Pipeline, place: Place, byRedirects: boolean): boolean {
  const plan = place.tested ? undefined : errexitPlanOf(pipeline, place.printer.job);
  if (plan?.byRedirects !== byRedirects) return false;
  return place.options?.errexit ?? (!plan.ifOn || refuseUnknown('errexit', pipeline, place));
}

export const exitOnFailure = (code: Code, place: Place): Code =>
  place.printer.chain(code, '||', exitShell(place, 'last'));
