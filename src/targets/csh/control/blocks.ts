// csh's own `if`, `switch`, `foreach` and `while`. They need lines of their own in a file, and cannot be piped or redirected.

import { alwaysSucceeds, failsQuietly } from '../../../analysis/errexit.js';
import { readCall } from '../../../analysis/facts.js';
import { hasCommand } from '../../../analysis/search.js';
import { isLoop } from '../../../syntax/nodes.js';
import type { ArithmeticFor, Block, Case, Command, For, If, While, Word, WordPart } from '../../../syntax/tree.js';
import { bodiesOf, lastPipelineOf } from '../../../syntax/walk.js';
import { type Code, isNothing, NOTHING, TRUE } from '../code.js';
import { conditionOf, type Place, type PreviousStatus, partOf } from '../place.js';
import { Steps } from '../steps.js';
import { assign, plainVariable } from '../variables/storage.js';
import { printList } from '../words/fields.js';
import { spell } from '../words/pieces.js';
import { expandPart, printValue } from '../words/words.js';
import { matchesAll, printMatch } from './branches.js';
import { printArithmeticTest } from './conditions.js';
import { type Decision, decide, fromLines, ifBlock, indent, layOut } from './lines.js';
import { printBlock, printStatements } from './lists.js';
import { exitsOnFailure } from './options.js';
import { saveStatus } from './status.js';

/** A backslash at its end would carry the comment on. */
export const asComment = (comment: string): string => (comment.endsWith('\\') ? `${comment}.` : comment);

/** Each statement on its lines, with its comments and the blank lines before it. */
export function layOutBlock(block: Block, place: Place): string[] {
  const printed = printStatements(block, place);
  const lines: string[] = [];
  for (const [index, { leading, trailing, gaps }] of block.statements.entries()) {
    const [save = NOTHING, code = NOTHING] = printed[index] ?? [];
    const next = printed[index + 1];
    const own = layOut(code, place, next?.[0] ? !isNothing(next[0]) : place.observed);
    lines.push(...layOut(save, place, false));
    for (const [position, comment] of [...leading, undefined].entries()) {
      if (lines.length > 0 && gaps?.includes(position)) lines.push('');
      if (comment) lines.push(asComment(comment));
    }
    if (trailing) own.push([...own.splice(-1), asComment(trailing)].join(' '));
    for (const line of own) lines.push(line);
  }
  return [...lines, ...block.closing.map(asComment)];
}

/** The body of a group or of a function. Under `set -e`, what ends the script is not checked, and so may fail. */
export function printOnLines(block: Block, place: Place): Code {
  const last = block.statements.at(-1);
  const unchecked = place.ends === 'shell' && last && exitsOnFailure(lastPipelineOf(last).commands[0], place);
  return { ...fromLines(layOutBlock(block, place)), succeeds: !unchecked && !blockMayFail(block, place) };
}

/** `endif`, `end` and `endsw` reset the status, so a block whose status matters has to keep that of its bodies. */
export class BlockPrinter {
  readonly inside: Place;
  private readonly keep: string | undefined;
  private readonly variable: string | undefined;

  constructor(command: Command, place: Place) {
    const { printer } = place;
    const observed = place.observed && mayFail(command, place);
    const loop = isLoop(command)
      ? [{ breakFlag: printer.fresh('break'), continueFlag: printer.fresh('continue') }]
      : [];
    this.inside = { ...partOf(place), onLines: true, observed, loops: [...place.loops, ...loop] };
    if (!observed) return;
    this.variable = place.ends === 'shell' && loop.length === 0 ? undefined : printer.fresh('status');
    this.keep = this.variable ? `set ${this.variable} = $status` : 'exit $status';
  }

  body(block: Block, previous: PreviousStatus): string[] {
    const { job } = this.inside.printer;
    const keeps = this.keep !== undefined && blockMayFail(block, this.inside);
    const lines = layOutBlock(block, { ...this.inside, previous, observed: keeps });
    const resets = this.variable && hasCommand(block, job, 'break', 'continue');
    return [...(resets ? [`set ${this.variable} = 0`] : []), ...lines, ...(keeps && this.keep ? [this.keep] : [])];
  }

  finish(lines: readonly string[]): Code {
    const { variable } = this;
    return fromLines(variable ? [`set ${variable} = 0`, ...lines, `(exit $${variable})`] : lines);
  }

  /** `foreach` over a list whose words it leaves as they are. */
  foreach(name: string, items: string, body: Block, steps: Steps): Code {
    const own = name.length <= MAX_LOOP_NAME ? plainVariable(name, this.inside) : undefined;
    const item = own ?? steps.helper(`next_${name}`);
    const take = own ? NOTHING : steps.branch(() => steps.add(assign(name, `$${item}:q`, steps)));
    const round = [...layOut(take, this.inside, false), ...this.body(body, 'lost')];
    return steps.before(this.finish([`foreach ${item} ${items}`, ...indent(round), 'end']));
  }
}

const MAX_LOOP_NAME = 20;

function mayFail(command: Command, place: Place): boolean {
  return bodiesOf(command).some((block) => blockMayFail(block, place));
}

/** Can the block end with a status other than 0, and the script go on? */
function blockMayFail({ statements }: Block, place: Place): boolean {
  const { job } = place.printer;
  const last = statements.at(-1);
  if (!last || last.background) return false;

  const pipeline = lastPipelineOf(last);
  const command = pipeline.commands.at(-1) as Command;
  if (exitsOnFailure(command, place)) return failsQuietly(last);
  if (last.rest.at(-1)?.operator === '&&' || pipeline.negated) return true;
  if (alwaysSucceeds(pipeline, job)) return false;
  if (command.kind === 'test' || command.kind === 'arithmetic-command') return true;
  const assumed = job.assumes.programsSucceed && !job.status.anyIsRead;
  const plain = assumed || (pipeline.commands.length === 1 && command.redirects.length === 0);
  if (command.kind === 'subshell' && hasCommand(command, job, 'exit', 'return')) return true;
  if (command.kind !== 'simple') return !plain || mayFail(command, place);
  const call = readCall(command, job);
  if (call.kind === 'constant') return !plain || !call.succeeds;
  if (/^(?:echo|exit|break|continue)$/.test(call.kind)) return !plain;
  const runsProgram = call.kind === 'utility' ? call.name === 'printf' : /^(?:program|nothing|cd)$/.test(call.kind);
  return !(assumed && runsProgram);
}

/** One way through an `if`. */
interface Way extends Decision {
  readonly body: readonly string[];
}

/** `else if` where the condition needs no lines before it, and otherwise an `if` inside the `else`. */
function layOutWays(ways: readonly Way[], otherwise: readonly string[]): string[] {
  if (ways.length === 0) return [...otherwise];
  let depth = 0;
  const atDepth = (lines: readonly string[]): string[] => indent(lines, Math.min(depth, MAX_NESTED_WAYS));
  const opened = ways.flatMap(({ lines, expression, body }, index) => {
    const nests = index > 0 && lines.length > 0;
    const before = nests ? atDepth(['else']) : [];
    if (nests) depth++;
    return [
      ...before,
      ...atDepth([...lines, `${index > 0 && !nests ? 'else ' : ''}if (${expression}) then`, ...indent(body)]),
    ];
  });
  const rest = atDepth(otherwise.length > 0 ? ['else', ...indent(otherwise)] : []);
  for (; depth >= 0; depth--) rest.push(...atDepth(['endif']));
  return [...opened, ...rest];
}

/** A longer chain is indented no further, or its text would grow with the square of its length. */
const MAX_NESTED_WAYS = 6;

export function printIfBlock(command: If, place: Place): Code {
  const block = new BlockPrinter(command, place);
  let previous = place.previous;
  const printed = command.branches.map(({ condition, body }) => {
    const test = printBlock(condition, { ...conditionOf(place), previous });
    previous = {};
    return { test, after: previous, body: block.body(body, 'zero') };
  });
  const otherwise = command.otherwise ? block.body(command.otherwise, previous) : [];
  const ways = printed.map(({ test, after, body }) => ({ ...decideAndSave(test, after, place), body }));
  return block.finish(layOutWays(ways, otherwise));
}

/** The next branch may read the status of a condition that has failed. */
function decideAndSave(test: Code, after: { variable?: string }, place: Place): Decision {
  if (!after.variable) return decide(test, place, true);
  return {
    lines: [...layOut(test, place, true), saveStatus(after, place).text],
    expression: `$${after.variable} == 0`,
  };
}

/** `switch` ignores the quotes in a label, so only those without special characters can stand there. */
const fitsLabel = (part: WordPart): boolean =>
  part.kind === 'text'
    ? /^[\w .,:=+@/-]*$/.test(part.value)
    : part.kind === 'wildcard' && /^(?:\*|\[\w[\w-]*\w\])$/.test(part.value);

function labelOf({ parts }: Word): string {
  const text = parts.map((part) => (part.kind === 'text' || part.kind === 'wildcard' ? part.value : '')).join('');
  return text === '' || text.includes(' ') ? `"${text}"` : text;
}

export function printCaseBlock(command: Case, place: Place): Code {
  const block = new BlockPrinter(command, place);
  const steps = new Steps(place, false);
  const end = command.items.findIndex(({ patterns }) => patterns.some(matchesAll));
  const items = end < 0 ? command.items : command.items.slice(0, end);
  const fallback = command.items[end];
  const bodyOf = (body: Block): string[] => block.body(body, place.previous);
  if (!items.every(({ patterns }) => patterns.every(({ parts }) => parts.every(fitsLabel)))) {
    const value = command.subject.parts.map((part) => expandPart(part, steps));
    const ways = items.map(({ patterns, body }) => ({
      ...decide(printMatch(value, patterns, place), place, true),
      body: bodyOf(body),
    }));
    return steps.before(block.finish(layOutWays(ways, fallback ? bodyOf(fallback.body) : [])));
  }
  const subject = place.printer.job.variables.valueOfWord(command.subject).nonEmpty
    ? spell(
        command.subject.parts.map((part) => expandPart(part, steps)),
        steps,
      )
    : printValue(command.subject, steps);
  const cases = items.flatMap(({ patterns, body }) => [
    ...patterns.map((pattern) => `case ${labelOf(pattern)}:`),
    ...indent([...bodyOf(body), 'breaksw']),
  ]);
  if (fallback) cases.push('default:', ...indent(bodyOf(fallback.body)));
  return steps.before(block.finish([`switch (${subject})`, ...indent(cases), 'endsw']));
}

export function printForBlock(command: For, place: Place): Code {
  const { name, words, body } = command;
  const { job, flavor } = place.printer;
  const block = new BlockPrinter(command, place);
  const steps = new Steps(place, false);
  const items = printList(words, steps);
  // The `foreach` of bsd-csh expands the wildcards, braces and tildes of each word once more.
  const safe =
    flavor === 'tcsh' || job.assumes.valuesArePlain || words.every(({ literal = '*' }) => !/[*?[{~`]/.test(literal));
  if (safe) return block.foreach(name, items, body, steps);
  const rest = steps.keep(`${name}_list`, items);
  const take = steps.branch(() => steps.add(assign(name, `$${rest}[1]:q`, steps)));
  const round = [...layOut(take, place, false), `shift ${rest}`, ...block.body(body, 'lost')];
  return steps.before(block.finish([`while ($#${rest})`, ...indent(round), 'end']));
}

function layOutLoop(test: Code, until: boolean, round: readonly string[], inside: Place): string[] {
  const goesOn = decide(test, inside, !until);
  if (goesOn.lines.length === 0) return [`while (${goesOn.expression})`, ...indent(round), 'end'];
  const { lines, expression } = decide(test, inside, until);
  return ['while (1)', ...indent([...lines, `if (${expression}) break`, ...round]), 'end'];
}

export function printWhileBlock(command: While, place: Place): Code {
  const { condition, until, body } = command;
  const block = new BlockPrinter(command, place);
  const test = printBlock(condition, { ...conditionOf(block.inside), previous: 'lost' });
  return block.finish(layOutLoop(test, until, block.body(body, until ? 'lost' : 'zero'), block.inside));
}

export function printArithmeticForBlock(command: ArithmeticFor, place: Place): Code {
  const { initial, condition, step, body } = command;
  const { printer } = place;
  const block = new BlockPrinter(command, place);
  const [start = [], next = []] = [initial, step].map((expression) =>
    expression
      ? layOut(printArithmeticTest(expression, command, { ...partOf(place), observed: false }), place, false)
      : [],
  );
  const test = condition ? printArithmeticTest(condition, command, conditionOf(place)) : TRUE;
  const round = block.body(body, 'lost');
  if (!hasCommand(body, printer.job, 'continue'))
    return block.finish([...start, ...layOutLoop(test, false, [...round, ...next], block.inside)]);
  // `continue` goes to the top, so the step has to stand there.
  const started = printer.fresh('started');
  const { lines, expression } = decide(test, place, false);
  const head = [...ifBlock(`$${started}`, next), `set ${started} = 1`, ...lines, `if (${expression}) break`];
  return block.finish([...start, `set ${started} = 0`, 'while (1)', ...indent([...head, ...round]), 'end']);
}
