import { ANY_VARIABLE, Effect } from '../../analysis/effects.js';
import { endsQuietly, isOpen } from '../../analysis/errexit.js';
import { isCommonlyExported } from '../../analysis/variables.js';
import { ruledOut } from '../../syntax/parts.js';
import type { Block, Case, Command, CompoundCommand, If } from '../../syntax/tree.js';
import { walkCommand } from '../../syntax/walk.js';
import { builtin, type Code, combine, NOTHING, Rank, subshell, withStatus } from './code.js';
import { printArithmeticTest, printCondition } from './conditions.js';
import { defineFunction } from './functions.js';
import { exitsOnFailure, printBlock } from './lists.js';
import { printArithmeticFor, printFor, printWhile } from './loops.js';
import { mismatch } from './patterns.js';
import { exitOnFailure } from './pipelines.js';
import { conditionOf, forkOf, type Place, type PreviousStatus } from './place.js';
import { behind, exitUnlessOpened, needsSubshell, planStreams, redirect } from './redirects.js';
import { printSimple } from './simple.js';
import { catchExit, orElse, succeed } from './status.js';
import { Steps } from './steps.js';
import { countReads } from './survey.js';
import { expandPart } from './words.js';

export function printCommand(command: Command, place: Place): Code {
  if (command.kind === 'simple') return printSimple(command, place);
  if (command.kind === 'function') return defineFunction(command, place);
  const steps = new Steps(place, false);
  const streams = planStreams(command.redirects, steps);
  const conditional = place.conditional || command.kind !== 'group' || streams !== undefined;
  const inside = { ...behind(streams, place), nested: true, conditional, beforePipe: false };
  if (!streams) return steps.before(printCompound(command, inside));
  const checked = exitsOnFailure(place) && isOpen(command);
  if (needsSubshell(streams) && isSelfContained(command, place) && !(checked && endsQuietly(command))) {
    const child = { ...forkOf(inside), nested: true, observed: place.observed || checked };
    const code = redirect(subshell(catchExit(printCompound(command, child), child)), streams, steps);
    return steps.before(checked && place.ends !== 'shell' ? exitOnFailure(code, place) : code);
  }
  if (checked && place.ends !== 'shell') for (const probe of exitUnlessOpened(streams, place)) steps.add(probe);
  return steps.before(redirect(printCompound(command, inside), streams, steps));
}

/** Would nothing after the command notice if it ran in a subshell, or if it did not? */
export function isSelfContained(command: Command, place: Place): boolean {
  const { loops, frame } = place;
  const { job, form, survey } = place.printer;
  const effects = job.effects.of(command);
  if (effects.has(~(ANY_VARIABLE | (exitsOnFailure(place) ? Effect.abort : 0)))) return false;
  if (effects.variables.size === 0) return true;
  // A command that runs again would see what it left the last time.
  if (form === 'session' || ((loops.length > 0 || frame) && effects.has(Effect.variable | Effect.local))) return false;
  const inside = countReads((visitor) => walkCommand(command, visitor));
  return [...effects.variables].every(
    (name) =>
      !isCommonlyExported(name) && !job.variables.usage(name).exported && inside.get(name) === survey.reads.get(name),
  );
}

function printCompound(command: CompoundCommand, place: Place): Code {
  switch (command.kind) {
    case 'group':
      return printBlock(command.body, place);
    case 'subshell': {
      const child = forkOf(place);
      return subshell(catchExit(printBlock(command.body, child), child));
    }
    case 'if':
      return printIf(command, place);
    case 'case':
      return printCase(command, place);
    case 'for':
      return printFor(command, place);
    case 'while':
      return printWhile(command, place);
    case 'arithmetic-for':
      return printArithmeticFor(command, place);
    case 'test':
      return printCondition(command.condition, command, place);
    case 'arithmetic-command':
      return printArithmeticTest(command.expression, command, place);
    case 'select':
      return ruledOut(command);
  }
}

/** One way through an `if` or a `case`. With no condition it is always taken. */
interface Way {
  readonly condition?: (previous: PreviousStatus) => Code;
  readonly body: (previous: PreviousStatus) => Code;
}

function printIf({ branches, otherwise }: If, place: Place): Code {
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

function printCase({ subject, items }: Case, place: Place): Code {
  const steps = new Steps(place, false);
  const value = subject.parts.map((part) => expandPart(part, steps));
  const printBody = (body: Block): Code => printBlock(body, place);
  const ways: Way[] = [];
  for (const { patterns, body } of items) {
    if (
      patterns.some(
        ({ parts }) => parts.length > 0 && parts.every((part) => part.kind === 'wildcard' && part.value === '*'),
      )
    )
      return choose([...ways, { body: () => printBody(body) }], steps);
    const condition = (): Code => {
      const own = new Steps(place, false);
      return own.before(withStatus(`(${patterns.map((pattern) => mismatch(value, pattern, own)).join(' && ')})`));
    };
    ways.push({ condition, body: () => printBody(body) });
  }
  return choose([...ways, { body: () => NOTHING }], steps);
}

/** The conditions pick a text, and `eval` runs it: in `a && b || c`, a failing `b` would run `c`. */
function choose(ways: readonly Way[], steps: Steps): Code {
  const { place } = steps;
  const { printer } = place;
  const [first, ...others] = ways;
  if (!first?.condition) {
    const body = first?.body(place.previous);
    return steps.before(body?.text ? body : succeed(place));
  }
  const chosen = steps.helper('branch');
  const bodies: Code[] = [];
  const pick = ({ condition, body }: Way, previous: PreviousStatus): Code => {
    const test = condition?.(previous);
    const code = body(previous);
    bodies.push(code);
    const assignment = builtin(`set ${chosen} = ${printer.embed(code.text, 'body')}`);
    return test ? printer.chain(test, '&&', assignment) : assignment;
  };
  let picking = pick(first, place.previous);
  for (const way of others) picking = orElse(picking, place, (previous) => pick(way, previous));
  steps.add(picking);
  return steps.before({ ...combine(`eval $${chosen}:q`, Rank.command, bodies), builtin: true });
}
