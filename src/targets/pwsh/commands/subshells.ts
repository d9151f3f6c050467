import { Effect } from '../../../analysis/effects.js';
import type { Block, Command } from '../../../syntax/tree.js';
import { movesProcess, PROCESS_DIRECTORY } from '../builtins/directory.js';
import { switchOf } from '../builtins/options.js';
import { LAST, type Need, type Step, sequence, setStatus, settle, settled } from '../control/status.js';
import type { Printer } from '../printer.js';
import { isAssociative } from '../variables/arrays.js';

/** Ends the shell or the subshell with this status, after a failure. In a session that ends only the text. */
export function leave(p: Printer, status: string): string {
  const { frame } = p.place;
  if (frame.kind !== 'subshell' && !p.exitsByBreak) return `exit ${status}`;
  if (frame.kind === 'subshell') frame.exits = true;
  return sequence(status === LAST ? '' : setStatus(status), 'break shell');
}

/** The same where the script asks for it. */
export const exit = (p: Printer, status: string): string =>
  p.session && p.place.frame.kind === 'script' ? `exit ${status}` : leave(p, status);

/** A block that `leave` can end, from any depth of loops and functions. */
export const leavable = (p: Printer, print: () => string): string => `:shell do ${p.body(print)} while ($false)`;

/** Prints commands as a subshell: whatever they change is undone, and `exit` ends only them. The caller may give them a scope. */
export function isolated(p: Printer, node: Block | Command, need: Need, print: () => Step, hasScope = false): Step {
  const effects = p.job.effects.of(node);
  const frame = { kind: 'subshell' as const, exits: p.exitsByBreak && effects.calls.size > 0 };
  // A block that stands as a command keeps its lines. Inside a word or a condition the layout has none.
  const step = p.within({ frame, loops: [], detached: false }, print);

  const names = [...effects.variables].filter((name) => name !== '@').sort();
  const directory = effects.has(Effect.directory) ? directoryPlaces(p) : [];
  const switches = effects.has(Effect.option) ? [...p.varyingOptions()].map(switchOf) : [];
  const places = [...new Set([...names.flatMap((name) => p.storage.lastingPlaces(name)), ...directory, ...switches])];
  const needsScope =
    effects.has(Effect.definition) || effects.variables.has('@') || names.some((name) => p.storage.isScoped(name));
  const scoped = needsScope && !hasScope;
  const masks = effects.has(Effect.other) && p.uses.script.calls.has('umask');
  if (!masks && !frame.exits && !scoped && places.length === 0 && !effects.has(Effect.directory)) return step;

  // A hashtable is changed in place, so the subshell gets a copy.
  const tables = names.filter((name) => isAssociative(p, name)).map((name) => p.storage.reference(name));
  let text = sequence(...tables.map((table) => `if (${table}) { ${table} = ${table}.Clone() }`), settle(step, need));
  if (frame.exits) text = `:shell do ${p.braced(text)} while ($false)`;
  if (scoped) text = `& ${p.braced(text)}`;
  if (effects.has(Effect.directory)) text = p.lines('Push-Location', text, 'Pop-Location');
  return settled(restoring(p, places, masks ? keepingMask(p, text) : text));
}

/** Runs the text, then gives these variables their earlier values. */
export function restoring(p: Printer, places: readonly string[], text: string): string {
  if (places.length === 0) return text;
  const saved = p.temporary('saved');
  return p.lines(`${saved} = ${places.join(', ')}`, text, `${places.join(', ')} = ${saved}`);
}

/** What `cd` sets besides PowerShell's location. */
function directoryPlaces(p: Printer): string[] {
  const { remembers } = p.directory();
  if (p.assumes.environmentIsCommon && !remembers) return [];
  return ['$env:PWD', ...(remembers ? ['$env:OLDPWD'] : []), ...(movesProcess(p) ? [PROCESS_DIRECTORY] : [])];
}

/** The mask can be read only by setting it. */
function keepingMask(p: Printer, text: string): string {
  const [saved, umask] = [p.temporary('mask'), `(${p.helper('Get-Libc')})::umask`];
  return sequence(`$null = ${umask}((${saved} = ${umask}(63)))`, text, `$null = ${umask}(${saved})`);
}
