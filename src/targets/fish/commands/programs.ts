import { calleesOf, isAllArguments } from '../../../analysis/computed-calls.js';
import { runsCommands, somePart } from '../../../analysis/search.js';
import { shapeOf } from '../../../analysis/word-shapes.js';
import type { Call } from '../../../semantics/calls.js';
import type { Assignment, Command, SimpleCommand, Word, WordPart } from '../../../syntax/tree.js';
import { begin, block, type Code, clause, list, sequence, withStatus } from '../code.js';
import { uncheckedPrefix } from '../control/errexit.js';
import { functionName } from '../control/functions.js';
import { leaveScope } from '../control/status.js';
import { isSafeAfterEnv } from '../guards.js';
import { STDOUT } from '../place.js';
import type { Printer } from '../printer.js';
import { assignedValue } from '../variables/assignments.js';
import { isReserved, printSet } from '../variables/storage.js';
import { printArgument, printArguments } from '../words/fields.js';
import { savedStatus } from '../words/parameters.js';
import {
  canNameFunction,
  isEverywhere,
  isOrdinary,
  listsEnvironment,
  looksInstalled,
  mayChangeDirectory,
  programName,
} from './program-names.js';
import { redirected } from './redirects.js';

type Start = Extract<Call, { kind: 'program' | 'function' | 'exec' }>;

/** Whether a command stands alone, is a stage of a pipeline, or is part of a job in the background. */
export type Role = 'alone' | 'piped' | 'background';

/** Most commands are an ordinary program and literal words, which read the same wherever they stand. */
export function printLiteralCall(p: Printer, command: Command): string | undefined {
  const { job } = p;
  if (command.kind !== 'simple' || command.redirects.length > 0 || command.assignments.length > 0) return undefined;
  const { words } = command;
  for (let index = 0; index < words.length; index++) if ((words[index] as Word).literal === undefined) return undefined;
  const name = words[0]?.literal;
  if (name === undefined || !isOrdinary(name)) return undefined;
  if (job.script.definesFunctions && job.variables.functions.has(name)) return undefined;
  return job.quote(name) + printArguments(p, words, 1);
}

/** Prints a call of a program or a function, with its assignments and redirects. */
export function printProgram(p: Printer, command: SimpleCommand, call: Start, role: Role): Code {
  if (call.kind === 'exec') return printExec(p, command, call.words);
  if (call.kind === 'function') checkFunctionCall(p, command, call.name);
  const { redirects } = command;
  if (redirects.length === 0) return printCall(p, command, call, role);
  if (command.assignments.length === 0 || !seesAssignments(p, command.assignments, wordsOfRedirects(command)))
    return redirected(p, redirects, () => printCall(p, command, call, role), false);
  return redirected(p, redirects, () => begin(p, printCall(p, command, call, role).text), false);
}

const wordsOfRedirects = ({ redirects }: SimpleCommand): Word[] =>
  redirects.flatMap((redirect) => (redirect.kind === 'file' ? [redirect.target] : []));

function printCall(p: Printer, command: SimpleCommand, { kind, words }: Start, role: Role): Code {
  const { job } = p;
  const first = words[0] as Word;
  const name = first.literal;
  const { assignments } = command;
  if (name === undefined) return printComputed(p, command, words, role);
  const operands = printArguments(p, words, 1);
  if (kind === 'function') {
    const start = uncheckedPrefix(p, command) + functionName(p, name);
    return withAssignments(p, command, start, operands + restoredStatus(p, command), 'block');
  }
  if (words.length === 1 && listsEnvironment(name)) warnOfEnvironment(p, first);

  const viaEnv = isSafeAfterEnv(p, first);
  if (assignments.length > 0 && viaEnv && needsEnv(p, assignments, words)) {
    const settings = assignments.map((assignment) => `${assignment.name}=${assignedValue(p, assignment, false)}`);
    return { text: `env ${settings.join(' ')} ${job.quote(name)}${operands}`, shape: 'program' };
  }
  // `env` fails as late as bash does.
  const mayBeMissed =
    isProbe(p, command) || replacesOwnFile(p, command) || (!looksInstalled(name) && missingMatters(p, command, role));
  if (mayBeMissed && viaEnv) return withAssignments(p, command, `env ${job.quote(name)}`, operands, 'program');
  const forced = first !== command.words[0] || (operands === '' && mayChangeDirectory(name));
  const code = withAssignments(p, command, programName(name, forced, first, job), operands, 'program');
  return mayBeMissed ? begin(p, code.text) : code;
}

/** A last substitution without output gives a function the `$?` that helpers in its arguments have changed. */
function restoredStatus(p: Printer, command: SimpleCommand): string {
  const { job, expanding } = p;
  const isSeen = [...job.course.calleesOf(command)].some(({ body }) => job.status.sees(body));
  if (!isSeen || expanding.ran === 'command' || (!p.disturbed && p.status !== 'lost')) return '';
  return ` ${p.helper(withStatus(`$${savedStatus(p, command)}`))}`;
}

/** `v=$(tool -V 2>/dev/null)` expects that the program may be missing, where fish would drop the whole command. */
function isProbe({ place }: Printer, { redirects, words: [name] }: SimpleCommand): boolean {
  return place.captured && redirects.some(({ fd }) => fd === 2) && !isEverywhere(name?.literal ?? '');
}

/** Where the script has filled a file before, a missing program must not leave that text in place of its output. */
function replacesOwnFile({ job, filled }: Printer, { redirects, words: [name] }: SimpleCommand): boolean {
  if (job.assumes.filesOpen || isEverywhere(name?.literal ?? '')) return false;
  return redirects.some((each) => each.kind === 'file' && each.operator === '>' && filled?.has(each.target.literal));
}

/** If a program is missing, fish gives up before it starts other stages, opens files or finishes a substitution. */
function missingMatters({ job, place, expanding }: Printer, { redirects }: SimpleCommand, role: Role): boolean {
  const inSubstitution = place.scope.kind === 'subshell' && (place.streams & STDOUT) !== 0;
  return !job.assumes.filesOpen && (role !== 'alone' || redirects.length > 0 || expanding.ranCommand || inSubstitution);
}

/** `A=1 tool`. fish sets the variables before it expands the words, and bash after. */
function withAssignments(
  p: Printer,
  command: SimpleCommand,
  start: string,
  operands: string,
  shape: Code['shape'],
): Code {
  const { assignments, words } = command;
  if (assignments.length === 0) return { text: start + operands, shape };
  if (operands === '' || !seesAssignments(p, assignments, words))
    return { text: prefix(p, assignments) + start + operands, shape };
  const saved = p.helperName('words');
  p.declare(`set -l ${saved}${operands}`);
  return { text: `${prefix(p, assignments)}${start} $${saved}`, shape };
}

export function prefix(p: Printer, assignments: readonly Assignment[]): string {
  let text = '';
  for (const assignment of assignments) {
    const { name } = assignment;
    if (isReserved(name))
      p.job.refuse(assignment, 'variable', `fish keeps \`${name}\` for itself`, 'Choose another name.');
    text += `${name}=${assignedValue(p, assignment, true)} `;
  }
  return text;
}

function needsEnv(p: Printer, assignments: readonly Assignment[], words: readonly Word[]): boolean {
  // In a session the name may be that of a function, which `env` would pass over.
  const sees = p.form !== 'session' && seesAssignments(p, assignments, words);
  const wanted = sees || assignments.some(({ name }) => isReserved(name));
  return (
    wanted &&
    !seesAssignments(
      p,
      assignments,
      assignments.slice(1).map(({ value }) => value),
    )
  );
}

/** Could expanding these words give something else once the assignments are made? */
function seesAssignments({ job }: Printer, assignments: readonly Assignment[], words: readonly Word[]): boolean {
  const names = new Set(assignments.map(({ name }) => name));
  const sees = (part: WordPart): boolean => {
    if (part.kind === 'parameter') return names.has(part.name);
    return part.kind === 'tilde' ? names.has('HOME') : runsCommands(part) && !job.assumes.environmentIsCommon;
  };
  return words.some((word) => somePart(word, sees));
}

/** The program's name comes from an expansion. fish allows no substitution there, and no empty result. */
function printComputed(p: Printer, command: SimpleCommand, words: readonly Word[], role: Role): Code {
  const { job } = p;
  const first = words[0] as Word;
  const isPath = first.parts.some(
    (part) => part.kind === 'tilde' || (part.kind === 'text' && part.value.includes('/')),
  );
  if (calleesOf(command, job).some((name) => !job.variables.functions.has(name) || !canNameFunction(name)))
    job.warn(first, 'program-name', "if this names one of bash's builtins, fish looks for a program of that name");
  const isProgram = isPath || (job.course.calleesOf(command).size === 0 && p.form !== 'session');
  const decorator = isProgram ? 'command ' : uncheckedPrefix(p, command);
  const name = printArgument(p, first);
  const isOne = shapeOf(first, job) === 'one' && !p.disturbed;
  const operands = printArguments(p, words, 1);
  const shape = isProgram ? 'program' : 'block';
  if (isOne) {
    const guarded = role !== 'background' && missingMatters(p, command, role);
    if (guarded && first.parts[0]?.kind === 'tilde' && isSafeAfterEnv(p, first))
      return withAssignments(p, command, `env ${name}`, operands, shape);
    const code = withAssignments(p, command, decorator + name, operands, shape);
    return guarded ? begin(p, code.text) : code;
  }
  checkEmptyCommand(p, command, words);
  if (
    p.isKept &&
    words.length === 1 &&
    isAllArguments(first) &&
    shapeOf(first, job) === 'list' &&
    role === 'alone' &&
    command.assignments.length === 0
  )
    return block(`${clause(p, 'if set -q argv[1]', `${decorator}$argv`)}end`);
  const saved = p.helperName('words');
  p.declare(`set -l ${saved} ${name}${operands}`);
  const text = `${prefix(p, command.assignments)}${decorator}$${saved}`;
  const isFilled = words.some((word) => shapeOf(word, job) === 'one');
  return role === 'background' || (isFilled && job.assumes.filesOpen)
    ? { text, shape }
    : block(`${clause(p, `if set -q ${saved}[1]`, text)}end`);
}

/** If its words give nothing, bash keeps a command's assignments, and the status of its last substitution. */
function checkEmptyCommand({ job }: Printer, command: SimpleCommand, words: readonly Word[]): void {
  const mayVanish = words.every((word) => shapeOf(word, job) !== 'one' && !job.variables.valueOfWord(word).nonEmpty);
  if (!mayVanish) return;
  if (command.assignments.length > 0)
    job.warn(command, 'variable', 'if these words give no command, bash keeps the assignments, and fish drops them');
  else if (words.some(({ parts }) => parts.some(runsCommands)))
    job.warn(
      command,
      'exit-status',
      'if this gives no command, bash has the status of the substitution, and fish succeeds',
    );
}

function printExec(p: Printer, command: SimpleCommand, words: readonly Word[]): Code {
  const [first] = words;
  if (!first)
    p.job.refuse(
      command,
      'redirect',
      'fish cannot keep a redirect in force for the commands that follow',
      'Put those commands in `{ …; }`, and redirect that.',
    );
  if (p.place.scope.kind === 'subshell')
    return list(sequence(p, [printProgram(p, command, { kind: 'program', words }, 'alone').text, leaveScope(p)]));
  // `exec` cannot be a stage of a pipeline, which is what a here-document becomes.
  if (command.redirects.some(({ kind }) => kind === 'here-document' || kind === 'here-string'))
    return list(sequence(p, [printProgram(p, command, { kind: 'program', words }, 'alone').text, 'exit']));
  const { assignments } = command;
  const { substitutions } = p;
  let start = printArguments(p, words, 0);
  if (assignments.length > 0 && isSafeAfterEnv(p, first))
    start = ` env${assignments.map((each) => ` ${each.name}=${assignedValue(p, each, false)}`).join('')}${start}`;
  else if (
    assignments.length > 0 ||
    p.substitutions > substitutions ||
    shapeOf(first, p.job) !== 'one' ||
    first.literal?.includes('=')
  ) {
    // fish allows no substitution in a command's name, and fish 3 exports no assignment that stands before `exec`.
    const saved = p.helperName('words');
    p.declare(`set -l ${saved}${start}`);
    for (const each of assignments) p.before(printSet(p, each.name, assignedValue(p, each, true), each, true));
    start = ` $${saved}`;
  }
  return redirected(p, command.redirects, () => ({ text: `exec${start}`, shape: 'program' }), false);
}

function checkFunctionCall({ job }: Printer, command: SimpleCommand, name: string): void {
  if (!canNameFunction(name) && job.course.reaches(command) && !job.course.isDefined(name, command))
    job.warn(
      command,
      'function',
      `this may run before the function \`${name}\` is defined, where bash runs its own command and fish fails`,
      'Define the function first, or give it another name.',
    );
  for (const assignment of command.assignments)
    if (job.effects.ofFunctions.variables.has(assignment.name))
      job.warn(assignment, 'variable', `a function that changes \`${assignment.name}\` still reads this value in fish`);
}

function warnOfEnvironment({ job }: Printer, at: Word): void {
  job.warn(at, 'variable', 'fish orders the environment otherwise than bash, and adds neither `_` nor `SHLVL` to it');
}

export const isOrdinaryCall = (command: Command): boolean =>
  command.kind === 'simple' && isOrdinary(command.words[0]?.literal ?? '');
