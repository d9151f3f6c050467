import { readCall } from '../analysis/facts.js';
import { runsText } from '../semantics/calls.js';
import type { SetOption } from '../semantics/options.js';
import { ALL_SET_OPTIONS } from '../semantics/options.js';
import type { Command, SimpleCommand } from '../syntax/tree.js';
import { walk } from '../syntax/walk.js';
import type { Job } from '../translation/job.js';
import type { Replacement } from './rewriting.js';
import { simpleCommand } from './rewriting.js';

/** A setting that commands of the script's own list change, so that its value is known wherever the text stands. */
export interface Stretches<Value> {
  readonly switches: ReadonlySet<Command>;
  at(command: Command): Value;
}

/**
 * `read` gives the value that a command sets, `undefined` if it sets none, and `null` if that is not known. There are no
 * stretches if a switch may be skipped or repeated, or if a function is defined under one value and could run under another.
 */
export function stretchesOf<Value>(
  job: Job,
  initial: Value,
  read: (command: SimpleCommand, current: Value) => Value | undefined | null,
): Stretches<Value> | undefined {
  const switches = new Set<Command>();
  const values = new Map<Command, Value>();
  const atCalls = new Set<Value>();
  let current = initial;
  let known = job.context.form !== 'session';
  walk(job.script.body, {
    command(command) {
      values.set(command, current);
      if (command.kind !== 'simple') return;
      const { certain, owner } = job.places.of(command);
      if (!owner && job.effects.of(command).calls.size > 0) atCalls.add(current);
      const value = read(command, current);
      if (value === undefined) return;
      known &&= value !== null && certain && !owner;
      switches.add(command);
      current = value ?? current;
    },
  });
  if (!known || atCalls.size > 1) return undefined;
  const [inFunctions = current] = atCalls;
  return { switches, at: (command) => (job.places.of(command).owner ? inFunctions : (values.get(command) as Value)) };
}

/** The stretches in which an option of `set` is on. Text that arrives only as the script runs would escape them. */
export function optionStretches(job: Job, option: SetOption): Stretches<boolean> | undefined {
  return stretchesOf(job, false, (command) => {
    const call = readCall(command, job);
    if (runsText(call) || (call.kind === 'builtin' && call.name === 'set')) return null;
    return call.kind === 'set' ? call.options[option] : undefined;
  });
}

/** The same `set` without this option. */
export function withoutOption(command: SimpleCommand, option: SetOption, job: Job): Replacement {
  const call = readCall(command, job);
  if (call.kind !== 'set') return undefined;
  const others = ALL_SET_OPTIONS.filter((name) => name !== option && call.options[name] !== undefined);
  const words = [
    ...others.flatMap((name) => [call.options[name] ? '-o' : '+o', name]),
    ...(call.positionals ? ['--', ...call.positionals] : []),
  ];
  return words.length > 0 ? [simpleCommand(['set', ...words], command)] : [];
}
