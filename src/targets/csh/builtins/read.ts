import { readCall } from '../../../analysis/facts.js';
import { readPlanOf } from '../../../analysis/plans/read.js';
import { onlyCommand } from '../../../lower/rewriting.js';
import type { CallOf, Read } from '../../../semantics/calls.js';
import type { Command, SimpleCommand, Span } from '../../../syntax/tree.js';
import { builtin, type Code, comparison, FALSE, NOTHING, program, subshell, testOf } from '../code.js';
import { isSelfContained } from '../commands/commands.js';
import { printStages } from '../commands/pipelines.js';
import { planStreams, redirect } from '../commands/redirects.js';
import { BlockPrinter } from '../control/blocks.js';
import { mayBeOn } from '../control/options.js';
import { succeed } from '../control/status.js';
import { forkOf, type Place, placeOf } from '../place.js';
import { list } from '../printer.js';
import { quoteCsh } from '../quote.js';
import { Steps } from '../steps.js';
import { assign } from '../variables/storage.js';
import { type Lines, linesOfInput, linesOfStages } from '../words/output.js';
import { filter, piped } from '../words/sed.js';
import { captureLines, inBackquotes } from '../words/substitutions.js';
import { printValue } from '../words/words.js';

/** What parts the line: blanks, nothing, or one other character. */
function separatorOf(call: Read, command: SimpleCommand, { printer }: Place): string {
  const { job, flavor } = printer;
  const plan = readPlanOf(command, call, job);
  // No line holds a line break, and `:x` cuts at a space and at a tab alike.
  const separator = plan?.separators.replace('\n', '').replace(/^(?: \t|\t )$/, 'blanks');
  const others = command.assignments.some(({ name }) => name !== 'IFS');
  if (call.delimiter !== '\n' || others || separator === undefined || !/^(?:|blanks|[,:;=|@#%_+])$/.test(separator))
    return job.refuse(
      command,
      'builtin',
      `${flavor} reads only whole lines, and parts them only at blanks or at one sign that stands before \`read\`, as in \`IFS=, read\``,
      'Use xargs or awk.',
    );
  return separator === 'blanks' ? ' ' : separator;
}

/** `$<` gives the next line, and the same empty word for an empty line as for the end of the input. */
export function printRead(call: Read, command: SimpleCommand, steps: Steps): Code {
  const { place } = steps;
  const { printer, observed } = place;
  const { job } = printer;
  const signs =
    command.assignments.length === 1 && command.assignments[0]?.name === 'IFS' && command.assignments[0].value.literal;
  if (call.array && call.raw && call.delimiter === '' && signs && /^[\s,:;=|@#%_+/.]+$/.test(signs))
    return splitAllInput(call.array, signs, command, steps);
  const separator = separatorOf(call, command, place);
  const input = command.redirects.findLast(({ fd }) => fd === 0);
  const ends = observed && input?.kind !== 'here-string';
  if (ends)
    checkEmptyLines(
      linesOfInput(command, job) ?? place.input,
      'takes an empty line for the end of the input',
      command,
      place,
    );
  checkBackslashes(call, command, place);

  const prompt = call.prompt && !input && program(`printf %s ${printValue(call.prompt, steps)} >> /dev/stderr`);
  const line = steps.helper('line');
  const reading = steps.branch(() => {
    steps.add(input ? readRedirected(line, command, steps) : `set ${line} = "$<"`);
    if (call.array) return steps.add(readArray(call.array, line, separator, command, steps));
    const names = call.names.length > 0 ? call.names : ['REPLY'];
    const values = fieldsOf(line, separator, names.length, command, steps);
    for (const [index, name] of names.entries()) steps.add(assign(name, values[index] ?? "''", steps));
  });
  return list([
    prompt ? printer.chain(program('test -t 0'), '&&', prompt) : NOTHING,
    reading,
    ends ? testOf(comparison(`x$${line}:q != x`), comparison(`x$${line}:q == x`)) : NOTHING,
  ]);
}

function checkBackslashes({ raw }: Read, at: Span, { printer: { job, flavor } }: Place): void {
  if (!raw) job.warn(at, 'builtin', `${flavor} keeps the backslashes of the line`, 'Write `read -r`.');
}

function checkEmptyLines(lines: Lines | undefined, fate: string, at: Span, { printer: { job, flavor } }: Place): void {
  const remedy = 'Filter such lines out first, with `grep .`.';
  if (lines === 'filled')
    job.note(at, 'assumed', `the input is taken to have no empty line; ${flavor} ${fate}`, remedy);
  else job.warn(at, 'builtin', `${flavor} ${fate}`, remedy);
}

/** Only a subshell can have another input, so one reads the line and prints it. */
function readRedirected(line: string, command: SimpleCommand, steps: Steps): string {
  const inner = new Steps(forkOf(steps.place), true);
  const echo = { ...subshell(builtin(`set ${line} = "$<"; printf '%s\\n' $${line}:q`)), drains: false };
  const { text } = inner.before(redirect(echo, planStreams(command.redirects, inner), inner));
  return `set ${line} = (${inBackquotes(text, steps)})`;
}

/** The words for the first `count` variables. The last takes the rest of the line. */
function fieldsOf(line: string, separator: string, count: number, at: Span, steps: Steps): string[] {
  if (separator === '') return [`$${line}:q""`];
  if (separator === ' ') return blankFields(line, count, at, steps);
  const [field, end] = [`[^${separator}]*`, separator];
  return Array.from({ length: count }, (_, index) => {
    const skip = `s/^${field}${end}\\{0,1\\}//;`.repeat(index);
    // A last field loses the sign after it only if no other follows.
    const keep = index < count - 1 ? `s/${end}.*//` : `s/^\\(${field}\\)${end}$/\\1/`;
    const value = steps.keep('field', `(${filter(line, 'sed', quoteCsh(skip + keep), at, steps)})`);
    return `"$${value}"`;
  });
}

function blankFields(line: string, count: number, at: Span, steps: Steps): string[] {
  const { job, flavor } = steps;
  const words = steps.keep('fields', `($${line}:x)`);
  const spaced = job.assumes.builtinsAgree ? undefined : steps.helper('spaced');
  if (spaced) steps.add(`set ${spaced} = "$${words}"`);
  else
    job.warn(
      at,
      'builtin',
      `${flavor} makes one space of the blanks between the words of the last variable`,
      'Write `IFS= read`.',
    );
  const first = Array.from({ length: count - 1 }, () => {
    const field = steps.helper('field');
    steps.add(`set ${field}`);
    steps.add(`if ($#${words}) eval 'set ${field} = $${words}[1]:q; shift ${words}'`);
    return `$${field}:q`;
  });
  // Splitting forgets which blanks stood between the words. sed is needed only where those were not single spaces.
  const script = `s/^[[:blank:]]*//;${'s/^[^[:blank:]]*[[:blank:]]*//;'.repeat(count - 1)}s/[[:blank:]]*$//`;
  if (spaced)
    steps.add(
      `if ($#${words} > 1 && x$${spaced}:q != x$${line}:q) set ${words} = (${piped(line, `sed ${quoteCsh(script)}`, steps)})`,
    );
  return [...first, `"$${words}"`];
}

function readArray(array: string, line: string, separator: string, at: Span, steps: Steps): Code {
  const { job, flavor } = steps;
  if (separator === ' ' || separator === '') return assign(array, `($${line}${separator ? ':x' : ':q'})`, steps);
  job.warn(at, 'builtin', `${flavor} leaves the empty fields out`);
  return assign(array, `(${filter(line, 'tr', `${quoteCsh(separator)} '\\n'`, at, steps)})`, steps);
}

/** `IFS=, read -r -d '' -a fields`, which is how a value is split at other signs than blanks. It fails at the end of its input. */
function splitAllInput(array: string, signs: string, command: SimpleCommand, steps: Steps): Code {
  const { place, job, flavor } = steps;
  const others = signs.replaceAll('\n', '');
  const warn = (message: string): void =>
    job.warn(command, 'word-splitting', message, 'Put the expansion in double quotes.');
  if (/\S/.test(signs)) warn(`${flavor} leaves the empty fields out`);
  if (others === signs) warn(`${flavor} also parts this at its line breaks`);
  else if (others !== '') warn(`${flavor} needs the program \`tr\` to part this, and bash needs none`);
  const input = printAllInput(command, place);
  const parted = others === '' ? input : `(${input} | tr ${quoteCsh(others)} '[\\n*]'; exit $status)`;
  return list([assign(array, `(${inBackquotes(parted, steps)})`, steps), place.observed ? FALSE : NOTHING]);
}

/** What reads all the lines that these redirects give. Only a file or the shell's own input needs `cat`. */
function printAllInput(command: Command, place: Place): string {
  const { job, flavor } = place.printer;
  const steps = new Steps({ ...forkOf(place), piped: true, observed: false }, true);
  const streams = planStreams(command.redirects, steps);
  const input = streams?.input;
  if (input && !('word' in input) && command.redirects.length === 1) return steps.before(input).text;
  job.warn(command, 'builtin', `${flavor} needs the program \`cat\` to read this, and bash needs none`);
  return steps.before(redirect(program('cat'), streams, steps)).text;
}

export function printMapfile(call: CallOf<'mapfile'>, command: SimpleCommand, steps: Steps): Code {
  const { place, job, flavor } = steps;
  if (!call.trim || call.delimiter !== '\n')
    job.refuse(
      command,
      'builtin',
      `${flavor} can read only whole lines into a list, without their ends`,
      'Write `mapfile -t`.',
    );
  checkEmptyLines(linesOfInput(command, job) ?? place.input, 'leaves empty lines out', command, place);
  const lines = captureLines(printAllInput(command, place), steps);
  return list([assign(call.array, `($${lines}:q)`, steps), place.observed ? succeed(place) : NOTHING]);
}

/** Where lines are taken for words, a `while read` loop of a script file that is piped or redirected: a `foreach` over the lines. */
export function printLineLoop(commands: readonly Command[], around: Place): Code | undefined {
  const { job } = around.printer;
  const loop = commands.at(-1);
  if (!around.onLines || !job.assumes.valuesAreWords || loop?.kind !== 'while' || loop.until) return undefined;
  const place = placeOf(loop, around);
  const head = onlyCommand(loop.condition.statements);
  if (head?.kind !== 'simple' || head.redirects.length > 0) return undefined;
  const call = readCall(head, job);
  const stages = commands.slice(0, -1);
  const fed =
    stages.length > 0
      ? loop.redirects.length === 0 && isSelfContained(loop, place)
      : loop.redirects.length === 1 && loop.redirects[0]?.fd === 0;
  if (call.kind !== 'read' || !call.names[0] || call.names.length > 1 || !fed || mayBeOn('pipefail', place))
    return undefined;
  if (separatorOf(call, head, place).trim() !== '' || job.uses.of(loop.body).calls.has('read')) return undefined;

  checkEmptyLines(
    stages.length > 0 ? linesOfStages(stages, job) : linesOfInput(loop, job),
    'leaves empty lines out',
    head,
    place,
  );
  checkBackslashes(call, head, place);
  job.note(
    head,
    'assumed',
    'the lines are read first, and are taken to have no blanks at their edges',
    'Leave out --idiomatic to read them one by one.',
  );
  const steps = new Steps(place, false);
  const source =
    stages.length > 0
      ? printStages(stages, { ...place, piped: true, observed: false }).text
      : printAllInput(loop, place);
  const block = new BlockPrinter(loop, { ...place, conditional: true, nested: true });
  return block.foreach(call.names[0], `(${inBackquotes(source, steps)})`, loop.body, steps);
}
