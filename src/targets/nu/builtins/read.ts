import { readCall } from '../../../analysis/facts.js';
import { type ReadPlan, readPlanOf } from '../../../analysis/plans/read.js';
import { hasCommand } from '../../../analysis/search.js';
import { isUnquotedExpansion } from '../../../analysis/word-shapes.js';
import { onlyCommand } from '../../../lower/rewriting.js';
import { type Call, namesSetBy, type Read } from '../../../semantics/calls.js';
import { escapeRegex } from '../../../semantics/regex.js';
import { outlineOf } from '../../../syntax/parts.js';
import type { Pipeline, SimpleCommand, While, Word } from '../../../syntax/tree.js';
import { type Atom, atom, EMPTY, group, pipe, pipeWhole, string } from '../atom.js';
import { type Code, fallible, joinStatements, pipeInto, safe, sequence } from '../code.js';
import { takeInput } from '../commands/input.js';
import { requireProgram } from '../commands/programs.js';
import { openUnused, planRedirects } from '../commands/redirects.js';
import { failure } from '../control/status.js';
import { type Input, nested, type Scope, type Source } from '../printer.js';
import { stringLiteral } from '../quote.js';
import { storeArray } from '../variables/arrays.js';
import { letName, storageOf } from '../variables/storage.js';
import { assignVariable, valueOfVariable } from '../variables/variables.js';
import { textOf } from '../words/words.js';

export interface ReadCommand {
  readonly command: SimpleCommand;
  readonly call: Read;
  /** `|| [ -n "$line" ]` follows, so that a last line without its end counts too. */
  readonly takesRest?: boolean;
}

const ROW = atom('$row');

const LOOP_INPUT: Input = {
  kind: 'lost',
  reason: "in bash this program can read the loop's remaining lines, and in nu it cannot",
  remedy: 'Give it `< /dev/null` if it needs no input.',
};

/** The `read` of `while read …; do`. */
export function readLoopOf({ until, condition }: While, { job }: Scope): ReadCommand | undefined {
  const [statement, second] = condition.statements;
  if (until || !statement || second || statement.rest.length > 1) return undefined;
  const command = onlyCommand([{ ...statement, rest: [] }]);
  if (command?.kind !== 'simple' || command.redirects.length > 0) return undefined;
  const call = readCall(command, job);
  if (call.kind !== 'read') return undefined;
  const [link] = statement.rest;
  if (!link) return { command, call };
  const takesRest = link.operator === '||' && call.names.length === 1 && testedName(link.pipeline) === call.names[0];
  return takesRest ? { command, call, takesRest } : undefined;
}

/** The variable of `[ -n "$name" ]` or `[[ -n $name ]]`. */
function testedName({ commands: [command, piped], negated }: Pipeline): string | undefined {
  let operand: Word | undefined;
  if (command.kind === 'test' && command.condition.kind === 'unary' && command.condition.operator === '-n')
    operand = command.condition.operand;
  else if (
    command.kind === 'simple' &&
    /^(?:\[ (?:-n )?\0 \]|test -n \0)$/.test(command.words.map(outlineOf).join(' '))
  )
    operand = command.words.find(({ literal, parts }) => literal === undefined && !parts.some(isUnquotedExpansion));
  const part = operand?.parts.length === 1 ? operand.parts[0] : undefined;
  return !piped && !negated && part?.kind === 'parameter' && !part.operation ? part.name : undefined;
}

interface Lines {
  readonly variable: string;
  readonly list: Atom;
  readonly fails: boolean;
  readonly input: Input;
  readonly assign: (inner: Scope) => string;
}

/** The lines that `while read` goes through. nu's `lines` would drop carriage returns, and keep an unfinished last line. */
export function readLines(read: ReadCommand, loop: While, scope: Scope): Lines {
  const { command, call } = read;
  const source = takeInput(command, scope) ?? ownInput(command, scope);
  const bytes = source.kind === 'file' ? source.text : pipeInto(source, 'into binary');
  const pieces = `${bytes} | bytes split ${delimiterOf(call)}`;
  const { separators, blanks } = planOf(read, scope);
  const rest = blanks === '' ? "$it.0 != ''" : `$it.0 =~ ${stringLiteral(`[^${blanks}]`)}`;
  const list = read.takesRest
    ? group(`${pieces} | each { decode } | append [null] | window 2 | where $it.1 != null or ${rest} | each { first }`)
    : group(`${pieces} | window 2 | each { first | decode }`);
  if (source.kind === 'own' && hasCommand(loop.body, scope.job, 'break', 'return'))
    scope.job.warn(command, 'builtin', 'nu reads ahead, so the lines after the one that ends this loop are lost');
  const common = { fails: source.kind === 'file', input: LOOP_INPUT };
  if (namesSetBy(call).some((name) => storageOf(name, scope) !== 'let')) {
    // The `read` that fails still assigns what is left of the input.
    const rows = group(
      `${pieces} | each { decode } | append [null${read.takesRest ? " '' null" : ''}] | window 2${read.takesRest ? ' | where $it.0 != null' : ''}`,
    );
    const ends = (inner: Scope): string =>
      `$row.1 == null${read.takesRest ? ` and ${valueOfVariable(call.names[0] as string, command, inner)} == ''` : ''}`;
    const assign = (inner: Scope): string =>
      `${assignFields(atom('$row.0'), read, inner)}; if ${ends(inner)} { break }`;
    return { ...common, variable: 'row', list: rows, assign };
  }
  const [name, second] = call.names;

  const isPlain = !second && call.raw && call.delimiter === '\n' && (separators === '' || separators === ' \t\n');
  if (scope.job.assumes.programsSucceed && isPlain && name !== undefined && storageOf(name, scope) === 'let') {
    const assign = (inner: Scope): string => {
      // The loop's own variable stands in for this `let`.
      assignVariable(name, ROW, command, inner);
      return '';
    };
    const lines = group(pipeInto(source, separators === '' ? 'lines' : 'lines | str trim'));
    return { ...common, variable: letName(name), list: lines, assign };
  }
  return {
    ...common,
    variable: 'row',
    list,
    assign: (inner) => assignFields(ROW, read, inner),
  };
}

const delimiterOf = ({ delimiter }: Read): Atom => string(delimiter || '\0');

/** nu's own stdin, for a command that reads it to its end. Only a program can pass it on. */
function ownInput(command: SimpleCommand, scope: Scope): Source {
  if (scope.input) refuseOwnInput(command, scope);
  requireProgram('cat', command, scope);
  return { text: '^cat', kind: 'own' };
}

function refuseOwnInput(command: SimpleCommand, { job }: Scope): never {
  return job.refuse(
    command,
    'builtin',
    'nu cannot read one line at a time from here',
    'Give `read` or its loop a pipe or a file of its own.',
  );
}

export function printRead(command: SimpleCommand, call: Read, outer: Scope): Code {
  const [redirect, second] = command.redirects;
  // A here-string ends in a line break, so this cannot fail.
  if (
    redirect?.kind === 'here-string' &&
    redirect.fd === 0 &&
    !second &&
    call.delimiter === '\n' &&
    outer.job.context.form !== 'command'
  )
    return safe(
      assignFields(pipeWhole(textOf(redirect.word, outer), 'split row "\\n"', 'first'), { command, call }, outer),
    );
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
      fallible(`if true { let row = (${input}); ${assignFields(ROW, { command, call }, scope)} }`),
    ]);
  }
  const delimiter = delimiterOf(call);
  const statements = [
    `let text = (${pipeInto(source, source.kind === 'held' ? 'decode' : 'str join')})`,
    assignFields(group(`$text | split row ${delimiter} | first`), { command, call }, scope),
    `if ${delimiter} not-in $text { ${failure(scope).text} }`,
  ];
  return sequence([opening, fallible(`if true { ${joinStatements(statements)} }`)]);
}

export function printMapfile(command: SimpleCommand, call: Call & { kind: 'mapfile' }, outer: Scope): Code {
  const scope = command.redirects.length > 0 ? nested(outer) : outer;
  const plan = planRedirects(command, scope);
  const source = plan.source ?? takeInput(command, scope) ?? ownInput(command, scope);
  const end = `\\x${(call.delimiter || '\0').charCodeAt(0).toString(16).padStart(2, '0')}`;
  // A value of bash ends at NUL, so that delimiter is always dropped.
  const line = call.trim || call.delimiter === '' ? `(?!$)([^${end}]*)${end}?` : `((?!$)[^${end}]*${end}?)`;
  const text = pipeInto(source, source.kind === 'held' ? 'decode' : 'str join | collect');
  const storing = storeArray(call.array, group(`${text} | parse -r '${line}' | get capture0`), command, scope);
  return sequence([openUnused({ ...plan, source: undefined }), { text: storing, fails: source.kind === 'file' }]);
}

function assignFields(whole: Atom, read: ReadCommand, scope: Scope): string {
  const { command, call } = read;
  const names = namesSetBy(call);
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
  const plan = planOf(read, scope);
  const { separators } = plan;
  if (separators === '' && call.array) return storeArray(call.array, group(`[${line}] | compact -e`), command, scope);
  if (separators === '') return names.map((name, index) => assign(name, index === 0 ? line : EMPTY)).join('; ');
  const setOf = (characters: string): string =>
    escapeRegex(characters).replace(/[-&~]/g, '\\$&').replaceAll('\\x09', '\\t').replaceAll('\\x0a', '\\n');
  const blanks = setOf(plan.blanks);
  const others = setOf(plan.signs);
  // Blanks at the ends are dropped, and those around another separator belong to it.
  if (blanks) line = pipe(line, `str replace -ar ${stringLiteral(`^[${blanks}]+|[${blanks}]+$`)} ''`);
  const gap =
    blanks && others ? `[${blanks}]*[${others}][${blanks}]*|[${blanks}]+` : blanks ? `[${blanks}]+` : `[${others}]`;
  if (call.array) {
    const all = pipe(line, `split row -r ${stringLiteral(gap)}`, "if ($in | last) == '' { $in | drop } else { $in }");
    return storeArray(call.array, all, command, scope);
  }
  // The last name takes the rest of the line, less a separator that ends its only field.
  const finish = (value: Atom): Atom =>
    others ? pipe(value, `str replace -r ${stringLiteral(`^([^${blanks}${others}]*)(?:${gap})$`)} '$1'`) : value;
  const [only, second] = names;
  if (only !== undefined && second === undefined) return assign(only, finish(line));
  const fields = pipe(line, `split row -n ${names.length} -r ${stringLiteral(gap)}`);
  const assignments = names.map((name, index) => {
    const field = group(`$fields.${index}? | default ''`);
    return assign(name, index === names.length - 1 ? finish(field) : field);
  });
  return `let fields = ${fields}; ${assignments.join('; ')}`;
}

function planOf({ command, call }: ReadCommand, { job }: Scope): ReadPlan {
  return (
    readPlanOf(command, call, job) ??
    job.refuse(
      command,
      'word-splitting',
      'nu can split a line only at separators that are known ahead',
      'Set IFS right before `read`, as in `IFS=: read -r a b`.',
    )
  );
}
