// The places where csh, or a program that stands in for a builtin, would read a value as more than text.
// Each has one guard here. A value among a command's arguments needs only the `:q` that `spell` gives it.

import { isCut, isExact } from '../../analysis/outlines.js';
import { BEYOND_ASCII, holding, mayBe, mayMatch, spells } from '../../analysis/risks.js';
import { Origin } from '../../analysis/values.js';
import { shapeOf } from '../../analysis/word-shapes.js';
import type { Word, WordPart } from '../../syntax/tree.js';
import { isWholePath } from '../shared/directories.js';
import type { Code } from './code.js';
import { builtin, subshell } from './code.js';
import type { Place } from './place.js';
import { list } from './printer.js';
import { hasBlankByte } from './quote.js';
import type { Steps } from './steps.js';
import { isShellVariable } from './variables/storage.js';
import { printFields } from './words/fields.js';
import type { Piece } from './words/pieces.js';
import { literal, syntax } from './words/pieces.js';
import { onlyPrintsDirectory } from './words/substitutions.js';

/** Linux starts no program that has an argument of 128 KiB. A value from the environment has passed that limit already. */
export function mayBeLong(parts: readonly WordPart[], { job }: Steps): boolean {
  return parts.some((part) => {
    if (part.kind === 'text' || job.assumes.valuesArePlain) return false;
    if (part.kind === 'substitution') return !onlyPrintsDirectory(part.body, job);
    const { outlines, origins, integer } = job.variables.valueOfPart(part);
    return !integer && ((origins & Origin.stream) !== 0 || outlines.some(isCut));
  });
}

/** Writes a word of any length. The builtin `glob` takes no option, and under this style reads no backslash. */
export function printLong(word: string, newline: boolean): Code {
  const inner = list(['set echo_style = none', `glob ${word}`, ...(newline ? ["echo ''"] : [])].map(builtin));
  return { ...subshell(inner), onlyPrints: true, succeeds: true };
}

/** `env` takes a program's name that holds `=` for one more variable, and runs the next word instead. */
export function misleadsEnv(name: Word, { printer: { job } }: Place): boolean {
  const { known, more } = job.variables.fieldsOf([name], ' \t\n');
  const value = known[0] ?? more;
  // A name that expands to nothing leaves the next word in its place, or `env` alone.
  if (job.assumes.valuesArePlain) return value !== undefined && spells(value, EQUALS);
  return !known[0] || mayMatch(known[0], EQUALS);
}

const EQUALS = holding('=');

/** The variables of csh's own that hold a path. */
const HOLDS_PATH = /^(?:home|cwd|owd|path|shell|dirstack)$/;

/**
 * If there is no such directory, csh tries the variable of that name. Unquoted, `-p` is an option and `+1` a place on
 * its stack. With the helper `back`, a `-` stands for the previous directory, and sets that helper to 1.
 */
export function asDirectory(target: Word, steps: Steps, back?: string): string {
  const { job } = steps;
  const isMisread = (text: string): boolean =>
    /^[-+]/.test(text) || HOLDS_PATH.test(text) || isShellVariable(text, steps.place);
  if (target.literal !== undefined)
    return job.quote(isMisread(target.literal) ? `./${target.literal}` : target.literal);
  const mayBeMisread = (outline: string): boolean =>
    isExact(outline) ? isMisread(outline) : !job.assumes.valuesArePlain && !outline.includes('/');
  const fields = printFields(target, steps);
  if (isWholePath(target, job) || !job.variables.valueOfWord(target).outlines.some(mayBeMisread)) return fields;
  const respellings = (name: string): Respelling[] => [
    ...(back ? [['- && $?OLDPWD', `eval 'set ${name} = $OLDPWD:q ${back} = 1'`] as const] : []),
    ['[^/]*', `set ${name} = (./$${name}:q)`],
  ];
  return respelled(target, fields, 'directory', respellings, steps);
}

/** As csh opens the input of a command in a script file, its descriptor 0 is the script. It keeps the real one as 19. */
export function asInput(target: Word, steps: Steps): string {
  const { job, printer } = steps;
  const fields = printFields(target, steps);
  const value = job.variables.valueOfWord(target);
  const mayBeOwn = job.assumes.valuesArePlain ? value.outlines.includes('/dev/stdin') : mayBe(value, '/dev/stdin');
  if (printer.form !== 'script' || !mayBeOwn) return fields;
  return target.literal
    ? '/dev/fd/19'
    : respelled(target, fields, 'input', (name) => [['/dev/stdin', `set ${name} = /dev/fd/19`]], steps);
}

/** A pattern, and the command that changes the word if it matches as the line runs. */
type Respelling = readonly [pattern: string, change: string];

function respelled(
  word: Word,
  fields: string,
  label: string,
  ways: (name: string) => Respelling[],
  steps: Steps,
): string {
  const name = steps.keep(label, `(${fields})`);
  const isOne = shapeOf(word, steps.job) === 'one';
  const whole = isOne ? `x$${name}:q` : `"x$${name}"`;
  for (const [pattern, change] of ways(name)) steps.add(`if (${whole} =~ x${pattern}) ${change}`);
  return `$${name}:q${isOne ? '""' : ''}`;
}

/** tcsh finds no file for a pattern in which a character beyond ASCII is quoted, so those of a text stand bare. */
export function inPattern(part: WordPart, word: Word, { job }: Steps): Piece[] | undefined {
  const finds = job.assumes.valuesArePlain ? spells : mayMatch;
  if (!('quoted' in part) || !finds(job.variables.valueOfPart(part), BEYOND_ASCII)) return undefined;
  if (part.kind === 'text' && !hasBlankByte(part.value) && !/[^\P{Z} ]|\p{Cf}|[\x80-\x9f]/u.test(part.value))
    return part.value
      .split(/([^\0-\x7f]+)/)
      .flatMap((run, index) => (run === '' ? [] : index % 2 ? syntax(run) : literal(run)));
  job.warn(
    word,
    'glob',
    'tcsh matches no file if a value in this pattern has a character beyond ASCII',
    'Change to the directory first, and match there.',
  );
  return undefined;
}
