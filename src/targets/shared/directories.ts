import type { Facts } from '../../analysis/facts.js';
import { mayBe } from '../../analysis/risks.js';
import { callsIn, kindOf } from '../../analysis/search.js';
import type { Command, Word, WordPart } from '../../syntax/tree.js';
import { pipelinesOf } from '../../syntax/walk.js';

/** Does the path start with a directory that the shell itself names, such as `$HOME`? */
export const startsAtRoot = ({ parts: [first] }: Word, { variables }: Facts): boolean =>
  first?.kind === 'tilde' ||
  (first?.kind === 'parameter' &&
    /^(?:HOME|PWD|OLDPWD)$/.test(first.name) &&
    !first.operation &&
    !variables.usage(first.name).assigned);

/** `$(cd src && pwd)` */
function printsDirectory(part: WordPart | undefined, facts: Facts): boolean {
  const prints = (command: Command): boolean =>
    /^(?:cd|utility)$/.test(kindOf(command, facts)) &&
    'words' in command &&
    /^(?:cd|pwd)$/.test(command.words[0]?.literal ?? '');
  const pipelines = part?.kind === 'substitution' ? part.body.statements.flatMap(pipelinesOf) : [];
  return pipelines.length > 0 && pipelines.every(({ commands }) => commands.every(prints));
}

/** Does the word give a whole path or nothing, itself or through a variable that the script gives only such? */
export function isWholePath(word: Word, facts: Facts): boolean {
  const isWhole = (value: Word): boolean =>
    value.literal === '' || startsAtRoot(value, facts) || (!value.parts[1] && printsDirectory(value.parts[0], facts));
  const [part, other] = word.parts;
  if (other || part?.kind !== 'parameter' || part.operation || !facts.variables.isAssigned(part)) return isWhole(word);
  return facts.places.writesOf(part.name).every(({ assignment }) => assignment && isWhole(assignment.value));
}

/** Can this operand of `cd` turn out to be `-`? Then bash goes back and prints where it is, also after `--`. */
export function mayGoBack(target: Word | undefined, facts: Facts): boolean {
  if (!target || target.literal !== undefined || isWholePath(target, facts)) return false;
  const value = facts.variables.valueOfWord(target);
  return facts.assumes.valuesArePlain ? value.outlines.includes('-') : mayBe(value, '-');
}

/** Can anything in the script see the OLDPWD that one of its own commands leaves? */
export function mayReadPreviousDirectory(facts: Facts): boolean {
  if (facts.uses.readsPreviousDirectory) return true;
  const moves = callsIn(facts).filter(([{ kind }]) => kind === 'cd' || kind === 'builtin');
  const runsAgain = moves.map(([, command]) => facts.places.of(command)).some(({ repeats, owner }) => repeats || owner);
  return (moves.length > 1 || runsAgain) && moves.some(([call]) => call.kind === 'cd' && mayGoBack(call.target, facts));
}
