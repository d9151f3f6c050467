// nu has no options. Where the plan knows one, the text is written for it; elsewhere the text asks a key of `$env`.

import type { ShellOptions } from '../../../semantics/calls.js';
import { type Atom, atom, NULL } from '../atom.js';
import { type Code, safe, sequence } from '../code.js';
import type { Scope } from '../printer.js';
import { compare } from './conditions.js';

/** The options that the text can ask for as it runs. */
const ASKABLE = ['errexit', 'nounset', 'pipefail', 'xtrace'] as const;

export type Askable = (typeof ASKABLE)[number];

/** True or false if the option is so each time that this place runs. */
export const settingOf = (name: keyof ShellOptions, { job, site }: Scope): boolean | undefined =>
  site !== undefined && job.settings.option(name, site);

/** For an option that changes the text too much to be asked for. */
export function isOn(name: Exclude<keyof ShellOptions, Askable>, scope: Scope): boolean {
  const on = settingOf(name, scope);
  if (on === undefined && scope.site)
    scope.job.warn(
      scope.site,
      'shell-option',
      `the option ${name} may be on or off here, and the text for nu takes it to be on`,
      'Set it once, at the top level.',
    );
  return on !== false;
}

export function askOption(name: Askable, { pass }: Scope): Atom {
  pass.placement.require(name);
  return compare(atom(`$env.set-${name}?`), '!=', NULL);
}

/** A list reaches no program. */
export function setOptions(options: ShellOptions, { pass, boundary }: Scope): Code {
  const asked = ASKABLE.filter((name) => options[name] !== undefined && pass.placement.has(name));
  boundary.mutates ||= asked.length > 0;
  return sequence(asked.map((name) => safe(`$env.set-${name} = ${options[name] ? '[]' : 'null'}`)));
}
