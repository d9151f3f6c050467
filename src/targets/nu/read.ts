import { readCall } from '../../analysis/facts.js';
import type { Read } from '../../semantics/calls.js';
import { escapeRegex } from '../../semantics/regex.js';
import type { SimpleCommand, While } from '../../syntax/tree.js';
import { type Atom, type Code, fallible, joinStatements, pipe, sequence } from './code.js';
import { takeInput } from './input.js';
import { onlyPipeline } from './lists.js';
import { stringLiteral } from './quote.js';
import { openUnused, pipeInto, planRedirects } from './redirects.js';
import { type Input, nested, type Scope, type Source } from './scope.js';
import { storageOf } from './storage.js';
import { assignVariable } from './variables.js';
import { textOf } from './words.js';

export interface ReadCommand {
  readonly command: SimpleCommand;
  readonly call: Read;
}

const LOOP_INPUT: Input = {
  kind: 'lost',
  reason: "in bash this program can read the loop's remaining lines, and in nu it cannot",
  remedy: 'Give it `< /dev/null` if it needs no input.',
};

/** The `read` of `while read …; do`. */
export function readLoopOf({ until, condition }: While, { job }: Scope): ReadCommand | undefined {
  const [command, piped] = onlyPipeline(condition)?.commands ?? [];
  if (until || piped || command?.kind !== 'simple' || command.redirects.length > 0) return undefined;
  const call = readCall(command, job);
  return call.kind === 'read' ? { command, call } : undefined;
}

interface Lines {
  readonly list: Atom;
  readonly fails: boolean;
  readonly input: Input;
  readonly assign: (inner: Scope) => string;
}

/** The lines that `while read` goes through. nu's `lines` would drop carriage returns, and keep an unfinished last line. */
export function readLines(read: ReadCommand, scope: Scope): Lines {
  const { command, call } = read;
  const source = takeInput(command, scope) ?? refuseOwnInput(command, scope);
  const bytes = source.kind === 'file' ? source.text : pipeInto(source.text, 'into binary');
  const list = `(${bytes} | bytes split ${delimiterOf(call)} | window 2 | each { first | decode })`;
  const isStage = source.kind === 'pipe' && scope.boundary.kind === 'subshell';
  for (const name of namesOf(call))
    if (!isStage && storageOf(name, scope) !== 'let')
      scope.job.warn(
        command,
        'variable',
        `after the loop \`${name}\` keeps its last line in nu, and is emptied in bash`,
      );
  return {
    list,
    fails: source.kind === 'file',
    input: LOOP_INPUT,
    assign: (inner) => assignFields('$row', read, inner),
  };
}

const delimiterOf = ({ delimiter }: Read): Atom => stringLiteral(delimiter || '\0');
const namesOf = ({ names }: Read): readonly string[] => (names.length > 0 ? names : ['REPLY']);

function refuseOwnInput(command: SimpleCommand, { job }: Scope): never {
  return job.refuse(
    command,
    'builtin',
    'nu cannot read one line at a time from here',
    'Give `read` or its loop a pipe or a file of its own.',
  );
}

export function printRead(command: SimpleCommand, call: Read, outer: Scope): Code {
  const scope = nested(outer);
  const plan = planRedirects(command, scope);
  if (!plan.source && scope.input && (scope.loops > 0 || scope.input.kind === 'lost')) refuseOwnInput(command, scope);
  const source: Source | undefined = plan.source ?? takeInput(command, scope);
  const opening = openUnused({ ...plan, source: undefined });
  if (!source) {
    scope.job.warn(command, 'builtin', "nu's `input` reads only from a terminal, and `read` from any stdin");
    const input = `input${call.prompt ? ` ${textOf(call.prompt, scope)}` : ''}`;
    return sequence([
      opening,
      fallible(`if true { let row = (${input}); ${assignFields('$row', { command, call }, scope)} }`),
    ]);
  }
  const delimiter = delimiterOf(call);
  const statements = [
    `let text = (${pipeInto(source.text, source.text === '$input' ? 'decode' : 'str join')})`,
    assignFields(`($text | split row ${delimiter} | first)`, { command, call }, scope),
    `if ${delimiter} not-in $text { ^false }`,
  ];
  return sequence([opening, fallible(`if true { ${joinStatements(statements)} }`)]);
}

function assignFields(whole: Atom, { command, call }: ReadCommand, scope: Scope): string {
  const names = namesOf(call);
  const assign = (name: string, value: Atom): string => assignVariable(name, value, command, scope);
  let line = whole;
  if (!call.raw) {
    scope.job.warn(
      command,
      'builtin',
      'without -r, a backslash also protects a blank or a line break in bash, and not in nu',
      'Write `read -r`.',
    );
    line = pipe(line, "str replace -ar '\\\\(.)' '$1'");
  }
  const separators = call.names.length === 0 ? '' : separatorsOf(command, scope);
  if (separators === '') return names.map((name, index) => assign(name, index === 0 ? line : "''")).join('; ');
  const blanks = /^[ \t\n]+$/.test(separators);
  const set = escapeRegex(separators).replace(/[-&~]/g, '\\$&').replaceAll('\\x09', '\\t').replaceAll('\\x0a', '\\n');
  if (blanks) line = pipe(line, `str replace -ar ${stringLiteral(`^[${set}]+|[${set}]+$`)} ''`);
  // The last name takes the rest of the line, less a separator that ends its only field.
  const finish = (value: Atom): Atom =>
    blanks ? value : pipe(value, `str replace -r ${stringLiteral(`^([^${set}]*)[${set}]$`)} '$1'`);
  const [only, second] = names;
  if (only !== undefined && second === undefined) return assign(only, finish(line));
  const fields = pipe(line, `split row -n ${names.length} -r ${stringLiteral(`[${set}]${blanks ? '+' : ''}`)}`);
  const assignments = names.map((name, index) => {
    const field = `($fields.${index}? | default '')`;
    return assign(name, index === names.length - 1 ? finish(field) : field);
  });
  return `let fields = ${fields}; ${assignments.join('; ')}`;
}

function separatorsOf(command: SimpleCommand, { job }: Scope): string {
  const own = command.assignments.findLast(({ name }) => name === 'IFS');
  const separators = own ? own.value.literal : job.variables.usage('IFS').assigned ? undefined : ' \t\n';
  if (separators !== undefined && !own?.append && /^(?:[ \t\n]*|[^ \t\n]*)$/.test(separators)) return separators;
  return job.refuse(
    own ?? command,
    'word-splitting',
    'nu can split a line only at separators that are known ahead, and that are all blanks or none',
    'Set IFS right before `read`, as in `IFS=: read -r a b`.',
  );
}
