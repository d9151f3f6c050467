import type { Span } from '../../../syntax/tree.js';
import { builtin, type Code, landed, NOTHING, stateChange, TRUE, withStatus } from '../code.js';
import type { Place, PreviousStatus } from '../place.js';
import { list } from '../printer.js';
import type { Steps } from '../steps.js';

/** The variable that holds `$?`, or nothing where that is 0. Every helper command changes `$status` itself. */
export function previousStatus({ place, substitutes }: Steps, at: Span): string | undefined {
  const { previous, printer } = place;
  if (substitutes)
    printer.job.warn(
      at,
      'exit-status',
      `in bash this is the status of the substitution before it, and in ${printer.flavor} that of the last command`,
    );
  if (previous === 'lost')
    printer.job.warn(
      at,
      'exit-status',
      `at the start of a loop, ${printer.flavor} has already reset the status to 0`,
      'Keep `$?` in a variable first.',
    );
  if (typeof previous === 'string') return undefined;
  previous.variable ??= printer.fresh('status');
  return previous.variable;
}

/** What has to run between a command and the next, if that one reads `$?`. */
export function saveStatus(previous: PreviousStatus, { printer, shell }: Place): Code {
  if (typeof previous === 'string' || !previous.variable) return NOTHING;
  shell.helpers.add(previous.variable);
  // bsd-csh reads a status over 127 as a negative number.
  const text =
    printer.flavor === 'csh' ? `@ ${previous.variable} = ($status & 255)` : `set ${previous.variable} = $status`;
  return { ...builtin(text), safeToExpand: true, readsStatus: true };
}

/** `left || …`, where the right side may read the status of the left. */
export function orElse(left: Code, place: Place, printRight: (previous: PreviousStatus) => Code): Code {
  const previous: PreviousStatus = {};
  const right = printRight(previous);
  const saved = previous.variable && list([left, saveStatus(previous, place), withStatus(`$${previous.variable}`)]);
  return place.printer.chain(saved || left, '||', right);
}

export const succeed = ({ observed }: Place): Code => (observed ? TRUE : NOTHING);

/** A status to end with: a number, that of the last command, or a word that has to be expanded. */
export type Status = number | 'last' | { readonly word: string };

export const spellStatus = (status: Status): string =>
  typeof status === 'object' ? status.word : status === 'last' ? '$status' : `${status}`;

/** Raises a flag, which keeps the status to end with. */
export const jump = (flag: string, status: Status): Code => ({
  ...stateChange(`set ${flag} = ${spellStatus(status)}`),
  jumps: [flag],
  safeToExpand: typeof status !== 'object',
  readsStatus: status === 'last',
  shape: { kind: 'jump', flag, status: spellStatus(status) },
});

export const exitShell = (place: Place, status: Status): Code => jump(place.printer.shared('exit'), status);

/** The code with a landing for `flag` after it. The status is the flag's if that was raised, and else the code's own. */
export function catchJump(code: Code, flag: string, { shell }: Place): Code {
  if (!code.jumps.includes(flag)) return code;
  shell.helpers.add(flag);
  const landing = [builtin(`set ${flag} = ($${flag} $status)`), withStatus(`$${flag}[1]`)];
  return landed(list([builtin(`set ${flag} = ()`), code, ...landing]), flag);
}

/** All that one shell runs. */
export const catchExit = (code: Code, place: Place): Code =>
  code.jumps.length === 0 ? code : catchJump(code, place.printer.shared('exit'), place);
