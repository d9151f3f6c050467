import { isStar } from '../../../syntax/parts.js';
import type { Block, Case, If, Word } from '../../../syntax/tree.js';
import { type Code, combine, isNothing, joined, NOTHING, Rank, stateChange, testOf } from '../code.js';
import { conditionOf, type Place, type PreviousStatus } from '../place.js';
import { Steps } from '../steps.js';
import { compare } from '../words/patterns.js';
import type { Piece } from '../words/pieces.js';
import { expandPart } from '../words/words.js';
import { printBlock } from './lists.js';
import { orElse, succeed } from './status.js';

/** One way through an `if` or a `case`. With no condition it is always taken. */
interface Way {
  readonly condition?: (previous: PreviousStatus) => Code;
  readonly body: (previous: PreviousStatus) => Code;
}

export function printIf({ branches, otherwise }: If, place: Place): Code {
  const { printer } = place;
  const ways: Way[] = branches.map(({ condition, body }) => ({
    condition: (previous) => printBlock(condition, { ...conditionOf(place), previous }),
    body: () => printBlock(body, { ...place, previous: 'zero' }),
  }));
  const [only] = ways;
  if (only?.condition && ways.length === 1 && !otherwise) {
    const condition = only.condition(place.previous);
    const body = only.body('zero');
    // An `if` that runs no body succeeds.
    return place.observed ? printer.chain(printer.negate(condition), '||', body) : printer.chain(condition, '&&', body);
  }
  ways.push({ body: (previous) => (otherwise ? printBlock(otherwise, { ...place, previous }) : NOTHING) });
  return choose(ways, new Steps(place, false));
}

export function printCase({ subject, items }: Case, place: Place): Code {
  const steps = new Steps(place, false);
  const value = subject.parts.map((part) => expandPart(part, steps));
  const printBody = (body: Block): Code => printBlock(body, place);
  const ways: Way[] = [];
  for (const { patterns, body } of items) {
    if (patterns.some(matchesAll)) return choose([...ways, { body: () => printBody(body) }], steps);
    ways.push({ condition: () => printMatch(value, patterns, place), body: () => printBody(body) });
  }
  return choose([...ways, { body: () => NOTHING }], steps);
}

export const matchesAll = ({ parts }: Word): boolean => parts.length > 0 && parts.every(isStar);

/** Succeeds if the value matches one of the patterns. */
export function printMatch(value: readonly Piece[], patterns: readonly Word[], place: Place): Code {
  const steps = new Steps(place, false);
  const comparisons = patterns.map((pattern) => compare(value, pattern, steps));
  const holds = comparisons.map(({ matches }) => matches);
  const fails = comparisons.map(({ differs }) => differs);
  return steps.before(testOf(joined('||', holds), joined('&&', fails)));
}

/** The conditions pick a text, and `eval` runs it: in `a && b || c`, a failing `b` would run `c`. */
function choose(ways: readonly Way[], steps: Steps): Code {
  const { place, printer } = steps;
  const [first, ...others] = ways;
  if (!first?.condition) {
    const body = first?.body(place.previous) ?? NOTHING;
    return steps.before(isNothing(body) ? succeed(place) : body);
  }
  const chosen = steps.helper('branch');
  const bodies: Code[] = [];
  let changesState = false;
  const pick = ({ condition, body }: Way, previous: PreviousStatus): Code => {
    const test = condition?.(previous);
    const code = body(previous);
    bodies.push(code);
    changesState ||= test?.changesState === true;
    // No parentheses may come between the choice and its `eval`.
    const assignment = stateChange(`set ${chosen} = ${printer.embed(code.text, 'body')}`);
    return test ? printer.chain(test, '&&', assignment) : assignment;
  };
  let picking = pick(first, place.previous);
  for (const way of others) picking = orElse(picking, place, (previous) => pick(way, previous));
  steps.add({ ...picking, changesState });
  return steps.before({ ...combine(`eval $${chosen}:q`, Rank.command, bodies), builtin: true });
}
