import { ruledOut, text } from '../../syntax/parts.js';
import type { Expansion, Word, WordPart } from '../../syntax/tree.js';
import { normalize } from '../bytes.js';
import { substituteCommand, substituteProcess } from '../execute/substitutions.js';
import { type Pattern, readPattern, spell } from '../match/pattern.js';
import type { ShellState } from '../state/shell.js';
import { evaluate } from './arithmetic.js';
import { type Piece, splitFields, unsplit, valuePiece } from './fields.js';
import { matchFiles } from './glob.js';
import { expandParameter } from './parameters.js';
import { homeOf } from './tilde.js';

async function expandPart(shell: ShellState, part: WordPart): Promise<readonly Piece[]> {
  switch (part.kind) {
    case 'text':
      return [part];
    case 'wildcard':
      // These are read again with the values around them, which may make them part of a set.
      return [part.set && !/^\[:\w+:\]$|\//.test(part.value) ? part : text(part.value, false)];
    case 'tilde':
      return [text(homeOf(part.user, shell.variables) ?? `~${part.user}`, true)];
    case 'parameter':
      return expandParameter(shell, part);
    case 'substitution':
      return [valuePiece(await substituteCommand(shell, part.body), part.quoted)];
    case 'arithmetic':
      return [valuePiece(`${await evaluate(shell, part.expression)}`, part.quoted)];
    case 'process':
      return [text(await substituteProcess(shell, part), true)];
    case 'extended-glob':
    case 'element':
    case 'elements':
    case 'keys':
    case 'names':
    case 'indirect':
    case 'transform':
    case 'array':
    case 'element-value':
      return ruledOut(part);
  }
}

/** In bash an empty `$@` takes the empty values in the same double quotes with it: `"$EMPTY$@"` is no word. */
function sharesQuotes(a: WordPart | undefined, b: WordPart | undefined): boolean {
  const inQuotes = (part: WordPart | undefined): part is Expansion => !!part && 'end' in part && 'quoted' in part;
  return inQuotes(a) && inQuotes(b) && a.quoted && b.quoted && a.end === b.start;
}

export async function expandPieces(shell: ShellState, { parts }: Pick<Word, 'parts'>): Promise<Piece[]> {
  const runs: (readonly Piece[])[][] = [];
  for (const [index, part] of parts.entries()) {
    if (!sharesQuotes(parts[index - 1], part)) runs.push([]);
    runs.at(-1)?.push(await expandPart(shell, part));
  }
  return runs.flatMap((run) => {
    const pieces = run.flat();
    return run.some(({ length }) => length === 0) && pieces.every(({ value }) => value === '') ? [] : pieces;
  });
}

/** A word where nothing is split or matched, such as the value of an assignment. */
export async function expandText(shell: ShellState, word: Pick<Word, 'parts'> & Partial<Word>): Promise<string> {
  return word.literal ?? normalize(spell(unsplit(await expandPieces(shell, word))));
}

export async function expandPattern(shell: ShellState, word: Word): Promise<Pattern> {
  return readPattern(unsplit(await expandPieces(shell, word)));
}

/** The arguments that these words give. As in bash, files are matched only once every word is expanded. */
export async function expandArguments(shell: ShellState, words: readonly Word[]): Promise<string[]> {
  const fields: (string | Pattern)[] = [];
  for (const word of words) {
    const { literal, assignment } = word;
    if (literal !== undefined) fields.push(literal);
    else if (assignment)
      fields.push(`${assignment.name}${assignment.append ? '+' : ''}=${await expandText(shell, assignment.value)}`);
    else for (const field of splitFields(await expandPieces(shell, word), shell.separators)) fields.push(field);
  }
  const values: (string | string[])[] = [];
  for (const field of fields)
    values.push(typeof field === 'string' ? field : ((await matchFiles(shell, field)) ?? normalize(spell(field))));
  return values.flat();
}
