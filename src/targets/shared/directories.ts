import { type Facts, readCall } from '../../analysis/facts.js';
import { mayBe } from '../../analysis/risks.js';
import type { Word } from '../../syntax/tree.js';
import { walk } from '../../syntax/walk.js';

/** Does the path start with a directory that the shell itself names, such as `$HOME`? */
export const startsAtRoot = ({ parts: [first] }: Word, { variables }: Facts): boolean =>
  first?.kind === 'tilde' ||
  (first?.kind === 'parameter' &&
    /^(?:HOME|PWD|OLDPWD)$/.test(first.name) &&
    !first.operation &&
    !variables.usage(first.name).assigned);

/** Can this operand of `cd` turn out to be `-`? Then bash goes back and prints where it is, also after `--`. */
export function mayGoBack(target: Word | undefined, facts: Facts): boolean {
  if (!target || target.literal !== undefined || startsAtRoot(target, facts)) return false;
  const value = facts.variables.valueOfWord(target);
  return facts.assumes.valuesArePlain ? value.outlines.includes('-') : mayBe(value, '-');
}

/** Can anything in the script see the OLDPWD that one of its own commands leaves? */
export function mayReadPreviousDirectory(facts: Facts): boolean {
  if (facts.uses.readsPreviousDirectory) return true;
  let moves = 0;
  let goesBack = false;
  walk(facts.script.body, {
    command(command) {
      const call = command.kind === 'simple' ? readCall(command, facts) : undefined;
      if (call?.kind !== 'cd' && call?.kind !== 'builtin') return;
      const { repeats, owner } = facts.places.of(command);
      moves += repeats || owner ? 2 : 1;
      goesBack ||= call.kind === 'cd' && mayGoBack(call.target, facts);
    },
  });
  return goesBack && moves > 1;
}
