import { isSteady } from '../../../analysis/search.js';
import { UNKNOWN } from '../../../analysis/values.js';
import { shapeOf } from '../../../analysis/word-shapes.js';
import type { Command, Wildcard, Word } from '../../../syntax/tree.js';
import { mayMatch } from '../../../translation/redirected-files.js';
import { matchesDotEntries } from '../../shared/dot-globs.js';
import type { Code } from '../code.js';
import { builtin, program, Rank } from '../code.js';
import { exitsOnFailure, isOn } from '../control/options.js';
import { exitShell } from '../control/status.js';
import { list } from '../printer.js';
import type { Steps } from '../steps.js';
import { spellOperand, spellSet } from './patterns.js';
import { reference } from './pieces.js';
import { expandPart, printValue } from './words.js';

/** The wildcard as it reaches a program when no file matches. It is the same node if that is bash's text. */
function asCshLeavesIt(wildcard: Wildcard): Wildcard {
  const value = wildcard.set ? spellSet(wildcard.set, (text) => text) : wildcard.value;
  return value === wildcard.value ? wildcard : { ...wildcard, value };
}

/** Prepares for a word that is matched against files. */
export function checkGlob(word: Word, steps: Steps): void {
  const { job, flavor } = steps;
  if (!job.assumes.globsMatch || isOn('nullglob', steps.place)) {
    steps.printer.globs = true;
    if (steps.printer.form !== 'script') steps.addOnce(`set ${steps.own('nonomatch')}`);
  }

  if (matchesDotEntries(word))
    job.warn(
      word,
      'glob',
      `${flavor} also matches \`.\` and \`..\` with this pattern, and bash does not`,
      'Write `.[!.]*`.',
    );
}

/** Matches a pattern in a step of its own, where csh would do it too late or leave it in its own spelling. */
export function matched(word: Word, pattern: string, steps: Steps): string {
  const { printer, job, flavor } = steps;
  const parts = word.parts.map((part) => (part.kind === 'wildcard' ? asCshLeavesIt(part) : part));
  const respelled = !job.assumes.globsMatch && parts.some((part, index) => part !== word.parts[index]);
  const nullglob = isOn('nullglob', steps.place);
  const failglob = !job.assumes.globsMatch && isOn('failglob', steps.place);
  if (!respelled && !nullglob && !failglob && !steps.newFiles.some((file) => mayMatch(word, file))) return pattern;
  const matches = steps.keep('matches', `(${pattern})`);
  if (nullglob || failglob) steps.add(unlessMatched(word, matches, failglob, steps));
  else if (respelled && shapeOf(word, job) === 'glob' && parts.every(isSteady)) {
    const [left = '', right = ''] = [
      [reference(`${matches}[1]`, UNKNOWN)],
      parts.map((part) => expandPart(part, steps)),
    ].map((pieces) => spellOperand(pieces, steps));
    steps.add(printer.when(`${left} == ${right}`, builtin(`set ${matches} = ${printValue(word, steps)}`)));
  } else if (respelled)
    job.warn(word, 'glob', `if this matches no file, ${flavor} passes it on with its set spelled in another way`);
  return `$${matches}:q`;
}

/** Under `nullglob` and `failglob`. A pattern that has matched nothing is left as it is, and names no file. */
function unlessMatched(word: Word, matches: string, failglob: boolean, { place }: Steps): Code {
  const { printer } = place;
  const { job, flavor } = printer;
  if (shapeOf(word, job) !== 'glob')
    job.warn(word, 'glob', `${flavor} takes all the words that this splits into for one pattern`);
  if (failglob && !exitsOnFailure(place.command as Command, place))
    job.warn(word, 'glob', `if this matches no file, bash gives up the line and ${flavor} the script`);
  const first = `$${matches}[1]:q`;
  const fail = list([program(`printf 'no match: %s\\n' ${first} >> /dev/stderr`), exitShell(place, 1)]);
  const found = program(`test -e ${first} || test -h ${first}`);
  return printer.chain({ ...found, rank: Rank.or }, '||', failglob ? fail : builtin(`set ${matches} = ()`));
}
