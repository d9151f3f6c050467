import { EXTENDED_GLOB, spells } from '../../../analysis/risks.js';
import { isUnquotedExpansion } from '../../../analysis/word-shapes.js';
import { isStar } from '../../../syntax/parts.js';
import type { CharacterSet, SetMember, Span, Wildcard, Word, WordPart } from '../../../syntax/tree.js';
import { hasComputedSet } from '../../../translation/bash-state.js';
import { comparison, type Expression } from '../code.js';
import { quoteCsh } from '../quote.js';
import type { Steps } from '../steps.js';
import { literal, type Piece, spell, syntax } from './pieces.js';
import { expandPart } from './words.js';

/** tcsh's own classes match nothing in a file name. */
const CLASSES: ReadonlyMap<string, string> = new Map([
  ['digit', '0-9'],
  ['xdigit', '0-9A-Fa-f'],
  ['alpha', 'A-Za-z'],
  ['alnum', '0-9A-Za-z'],
  ['upper', 'A-Z'],
  ['lower', 'a-z'],
  ['blank', ' \t'],
  ['space', ' \t\n\v\f\r'],
]);

const isDash = (member: SetMember): boolean => member.kind === 'range' && member.from === '-' && member.to === '-';

export function spellWildcard({ value, set }: Wildcard, at: Span, { place }: Steps): string {
  if (!set) return value;
  const { job, flavor } = place.printer;
  for (const member of set.members) {
    if (
      member.kind === 'class' ? !CLASSES.has(member.name) : !isDash(member) && /[\]\\^-]/.test(member.from + member.to)
    )
      job.refuse(at, 'pattern', `${flavor} cannot write this set of characters`);
    if (member.kind === 'class' && !member.name.endsWith('digit'))
      job.warn(at, 'pattern', `in ${flavor}, [:${member.name}:] is written as a set that has only ASCII characters`);
  }
  return spellSet(set, quoteCsh);
}

export function spellSet({ negated, members }: CharacterSet, quote: (text: string) => string): string {
  const inside = members.map((member) => {
    if (member.kind === 'class') return quote(CLASSES.get(member.name) ?? '');
    if (isDash(member)) return '';
    return member.from === member.to ? quote(member.from) : `${quote(member.from)}-${quote(member.to)}`;
  });
  return `[${negated ? '^' : ''}${inside.join('')}${members.some(isDash) ? '-' : ''}]`;
}

/** Starts both sides of a comparison, so that neither is read as an operator. */
const LEAD = literal('x');

export const spellOperand = (pieces: readonly Piece[], steps: Steps): string => spell([LEAD, ...pieces], steps);

/** The csh expressions that are true if the subject matches the pattern, and if it does not. */
export function compare(
  subject: readonly Piece[],
  pattern: Word,
  steps: Steps,
): Record<'matches' | 'differs', Expression> {
  const { job, flavor } = steps;
  if (hasComputedSet(pattern))
    job.warn(pattern, 'pattern', `bash reads these brackets as a set of characters, and ${flavor} as text`);
  const matches = pattern.parts.some((part) => part.kind === 'wildcard');
  const pieces = pattern.parts.flatMap((part, position): Piece[] => {
    if (part.kind === 'wildcard') {
      if (flavor === 'csh' && countsCharacters(part, position, pattern))
        job.warn(
          pattern,
          'pattern',
          'bsd-csh matches one byte here, where bash matches one character',
          'Use --shell tcsh.',
        );
      return [syntax(spellWildcard(part, pattern, steps))];
    }
    // tcsh ignores the quotes in a pattern.
    if (part.kind === 'text')
      return matches
        ? part.value
            .split(/([*?[])/)
            .flatMap((text, index) => (text === '' ? [] : [index % 2 ? syntax(`[${text}]`) : literal(text)]))
        : [literal(part.value)];
    if (matches && !job.variables.valueOfPart(part).oneWord)
      job.warn(pattern, 'pattern', 'wildcards in this value match in tcsh and not in bsd-csh, whatever the quotes');
    else checkPatternValue(part, pattern, steps);
    return [expandPart(part, steps)];
  });
  const [left, right] = [subject, pieces].map((side) => spellOperand(side, steps));
  const sign = matches ? '~' : '=';
  return { matches: comparison(`${left} =${sign} ${right}`), differs: comparison(`${left} !${sign} ${right}`) };
}

/** Does it matter to this wildcard that a character can be several bytes? */
function countsCharacters({ value, set }: Wildcard, index: number, { parts }: Word): boolean {
  if (!set) return value === '?';
  if (/[^\0-\x7f]/.test(value)) return true;

  return set.negated && !isStar(parts[index - 1]) && !isStar(parts[index + 1]);
}

export function checkPatternValue(part: WordPart, at: Span, { job, flavor }: Steps): void {
  const value = job.variables.valueOfPart(part);
  if (isUnquotedExpansion(part) && (!value.oneWord || spells(value, EXTENDED_GLOB)))
    job.warn(
      at,
      'pattern',
      `bash reads this value as a pattern, and ${flavor} as text`,
      'Put it in double quotes if it is text.',
    );
}
