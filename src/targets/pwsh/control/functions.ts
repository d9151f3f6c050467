import { isAllArguments } from '../../../analysis/computed-calls.js';
import { commandsIn, kindOf } from '../../../analysis/search.js';
import { shapeOf } from '../../../analysis/word-shapes.js';
import { BASH_BUILTINS } from '../../../semantics/builtins.js';
import { inputUse, leavesInput } from '../../../semantics/programs.js';
import { pipelineOf } from '../../../syntax/nodes.js';
import type { Command, FunctionDefinition, SimpleCommand, Word } from '../../../syntax/tree.js';
import { pipelinesOf, walk } from '../../../syntax/walk.js';
import { enclosed } from '../code.js';
import { printCommand } from '../commands/commands.js';
import { fallShort } from '../commands/descriptors.js';
import { functionName } from '../commands/program-names.js';
import { feed, NULL, PIPED_IN, route, STANDARD_STREAMS, STDERR, sinkOf } from '../commands/streams.js';
import { startOf } from '../place.js';
import type { Printer } from '../printer.js';
import { ARGUMENTS } from '../variables/storage.js';
import { fields, list } from '../words/words.js';
import { mayFailQuietly, returnsFailure, TESTED, tellsOfTest } from './errexit.js';
import { settledBlock } from './lists.js';
import { checkReaders, forwardingBody, ownNameFor } from './session-functions.js';
import { LAST, type Step, sequence, setStatus, settle, settled } from './status.js';

/** The first stage, if the body is one pipeline of programs. That can take its input as lines, from PowerShell's own pipe. */
function loneReader(p: Printer, { body }: FunctionDefinition): SimpleCommand | undefined {
  if (body.kind !== 'group' || body.redirects.length > 0) return undefined;
  const [only, more] = body.body.statements.flatMap(pipelinesOf);
  const isPlain = (command: Command): command is SimpleCommand =>
    command.redirects.length === 0 && kindOf(command, p.job) === 'program';
  return !more && only?.commands.every(isPlain) ? only.commands.find(isPlain) : undefined;
}

/** It has a `loneReader`, and is always given an input. */
export function isFilter(p: Printer, definition: FunctionDefinition): boolean {
  const { name } = definition;
  if (!p.native || p.session || p.uses.functions.get(name)?.length !== 1) return false;
  return loneReader(p, definition) !== undefined && p.pipedFunctions().has(name);
}

/** At a prompt, a function may be called with or without a pipe. */
function printForPrompt(p: Printer, definition: FunctionDefinition, print: () => string): string {
  const words = loneReader(p, definition)?.words ?? [];
  if (inputUse(words) !== 'unknown' && !leavesInput(words, true))
    return `if ($MyInvocation.ExpectingInput) ${p.within({ streams: PIPED_IN }, () => p.body(print))} else ${p.body(print)}`;
  checkReaders(p, definition);
  return print();
}

/** The functions that are called only after a `|`. */
export function findPipedFunctions({ job }: Printer): ReadonlySet<string> {
  const [piped, others] = [new Set<string>(), new Set<string>()];
  walk(job.script.body, {
    statement(statement) {
      for (const { commands } of pipelinesOf(statement))
        for (const [index, command] of commands.entries())
          for (const { name } of job.course.calleesOf(command))
            (index > 0 && command.redirects.length === 0 ? piped : others).add(name);
    },
  });
  return new Set([...piped].filter((name) => !others.has(name)));
}

export function defineFunction(p: Printer, definition: FunctionDefinition): string {
  const { name } = definition;
  const scope = p.place.owner ? 'script:' : '';
  const define = (text: string): string =>
    p.lines(`function ${scope}${functionName(p, name)} ${text}`, ownNameFor(p, definition));
  const forwarding = forwardingBody(p, definition);
  if (forwarding) {
    p.bypassers.set(definition, false);
    return define(p.braced(forwarding));
  }
  const { helpers, bypassesCapture, fellShort, keepsSubstitutionStatus } = p;
  if (p.session) p.helpers = new Set();
  p.bypassesCapture = false;
  // A call of itself adds nothing to the answer.
  if (!p.bypassers.has(definition)) p.bypassers.set(definition, false);
  const { command, lookAhead, nested, repeated } = p.place;
  const streams = isFilter(p, definition) ? PIPED_IN : STANDARD_STREAMS;
  const place = { ...startOf(definition), streams, command, lookAhead, nested, repeated };
  const text = p.within(place, () => p.body(() => printBody(p, definition)));
  p.bypassers.set(definition, p.bypassesCapture);
  Object.assign(p, { helpers, bypassesCapture, fellShort, keepsSubstitutionStatus });
  return define(text);
}

const isAsked = (p: Printer, definition: FunctionDefinition | undefined): boolean =>
  !p.native || p.session || (definition !== undefined && p.askedFunctions().has(definition));

function printBody(p: Printer, definition: FunctionDefinition): string {
  const { body } = definition;
  const need = isAsked(p, definition) ? 'number' : 'nothing';
  const isBlock = body.kind === 'group' && body.redirects.length === 0;
  const print = (): string => (isBlock ? settledBlock(p, body.body, need) : settle(printCommand(p, body, need), need));
  const text = p.session ? printForPrompt(p, definition, print) : print();
  const rest = p.place.frame.exits ? `:body do ${p.braced(text, true)} while ($false)` : text;
  // The function outlasts the line, whose helpers are removed.
  return p.lines(...(p.session ? p.definitions() : []), takeArguments(p, definition), rest);
}

function takeArguments(p: Printer, { body }: FunctionDefinition): string {
  if (!p.uses.of(body).read.has('@')) return '';
  // At a prompt, the user may pass numbers and arrays.
  return `${ARGUMENTS} = ${p.session ? '@($args | ForEach-Object { [string[]]$_ })' : '$args'}`;
}

export function printReturn(p: Printer, status: string): string {
  const { frame, inBlock, owner } = p.place;
  frame.exits ||= inBlock;
  return sequence(status === LAST || !isAsked(p, owner) ? '' : setStatus(status), inBlock ? 'break body' : 'return');
}

export function findAskedFunctions(p: Printer): ReadonlySet<FunctionDefinition> {
  const { job } = p;
  const asked = new Set<FunctionDefinition>();
  const checksAll = (job.variables.options.errexit && !p.throws) || p.trapped.has('ERR');
  const ask = (command: Command): void => {
    for (const inner of commandsIn(command)) for (const callee of job.course.calleesOf(inner)) asked.add(callee);
  };
  walk(job.script.body, {
    statement(statement) {
      for (const pipeline of pipelinesOf(statement)) if (job.status.isRead(pipeline)) pipeline.commands.forEach(ask);
    },
    command(command) {
      if (command.kind !== 'function') return;
      const { body } = command;
      const mayFail = mayFailQuietly(p, pipelineOf(body)) || returnsFailure(p, body);
      if (checksAll || mayFail || job.course.is('tested', body) !== false) asked.add(command);
    },
  });
  for (const definition of asked) ask(definition.body);
  return asked;
}

/** How many calls deep a function is printed ahead of its place. Beyond that it is the worst case. */
const MAX_LOOK_AHEAD = 20;

/** Only its text tells, so one that is defined further down is printed once for the answer. */
function isBypasser(p: Printer, definition: FunctionDefinition): boolean {
  const { lookAhead } = p.place;
  if (!p.bypassers.has(definition) && lookAhead < MAX_LOOK_AHEAD) {
    p.within({ lookAhead: lookAhead + 1 }, () => defineFunction(p, definition));
  }
  return p.bypassers.get(definition) ?? true;
}

export function callFunction(p: Printer, command: SimpleCommand, name: string, operands: readonly Word[]): Step {
  const original = (p.place.command ?? command) as SimpleCommand;
  const bypasses = !p.windows && (p.uses.functions.get(name) ?? []).some((each) => isBypasser(p, each));
  p.bypassesCapture ||= bypasses;
  const filters = p.uses.functions.get(name)?.some((each) => isFilter(p, each)) === true;
  checkStreams(p, command, bypasses, filters);
  const mayBeEarly = (!p.place.owner || BASH_BUILTINS.has(name)) && p.job.course.isDefined(name, original) === false;
  if (mayBeEarly && functionName(p, name) !== name && p.job.course.reaches(original)) {
    const message = 'before the function is defined bash runs the command of its name, and pwsh fails';
    p.job.warn(command, 'function', message, 'Write `command` before it.');
  }
  const [before, words] = passArguments(p, operands);
  const call = sequence(
    before,
    (filters ? feed(p, command, true) : '') + route(p, [functionName(p, name), ...words].join(' '), command).text,
  );
  return settled(tellsOfTest(p, original) ? `& { ${TESTED} = $true; ${call} }` : call);
}

/** A list would arrive as one array, so it is spread from a variable. Gives what must run first, and the arguments. */
function passArguments(p: Printer, operands: readonly Word[]): [before: string, words: string[]] {
  const lists = operands.filter((word) => shapeOf(word, p.job) !== 'one');
  if (p.session)
    return ['', operands.map((word) => (lists.includes(word) ? `@(${fields(p, word)})` : enclosed(fields(p, word))))];
  if (lists.every(isAllArguments) && lists.every((word) => shapeOf(word, p.job) === 'list'))
    return ['', operands.map((word) => (lists.includes(word) ? `@${ARGUMENTS.slice(1)}` : enclosed(fields(p, word))))];
  const all = p.temporary('words');
  return [`${all} = ${list(p, operands)}`, [`@${all.slice(1)}`]];
}

function checkStreams(p: Printer, command: SimpleCommand, bypasses: boolean, filters: boolean): void {
  const { streams } = p.place;
  if (filters && streams.input.kind === 'inherited')
    p.job.warn(command, 'function', 'in this pipeline pwsh gives the function no input', 'Drop --idiomatic.');
  if (!filters && streams.input.kind !== 'inherited' && p.uses.ofFunctions.readsInput)
    fallShort(p, command, 'refuse', 'pwsh cannot redirect the input of a function', 'Redirect the commands in it.');
  const out = sinkOf(streams, 1);
  const keepsBytes = out === streams.current || (out === NULL && !bypasses);
  if (!keepsBytes || sinkOf(streams, 2) !== STDERR || streams.outputs.size > 2)
    fallShort(
      p,
      command,
      'warn',
      "pwsh redirects a function's output as lines of text, and not what it writes with `>&2`",
    );
}
