import { readCall } from '../../../analysis/facts.js';
import { holding } from '../../../analysis/risks.js';
import { shapeOf } from '../../../analysis/word-shapes.js';
import type { Call } from '../../../semantics/calls.js';
import { isKnown } from '../../../semantics/programs.js';
import { quotedWord } from '../../../syntax/nodes.js';
import { makeParameter, makeWord, text } from '../../../syntax/parts.js';
import type { Assignment, SimpleCommand, Word } from '../../../syntax/tree.js';
import { wordsOf } from '../../../syntax/walk.js';
import { checkPrintfFormat, warnOfKill } from '../../shared/utilities.js';
import { echoArguments } from '../builtins/echo.js';
import { enclosed, operation } from '../code.js';
import {
  disturbsStatus,
  FAILURE,
  LAST,
  type Need,
  program,
  type Step,
  sequence,
  setStatus,
  settle,
  settled,
} from '../control/status.js';
import { argument, mayHold } from '../guards.js';
import type { Printer } from '../printer.js';
import { joined, list, stringValue } from '../words/words.js';
import { callByName, findCommand, isHidden } from './program-names.js';
import { opensFile, programStreams } from './redirects.js';
import { feed, NULL, route, sinkOf } from './streams.js';
import { windowsCall } from './windows-calls.js';
import { checkAppending } from './writers.js';

/** An argument that gives no word, for where an earlier one would undo a status set before the command. */
export const PRESET_ARGUMENT = `$(${setStatus(127)})`;

/** A program's name and arguments, or what prints them. */
export type ProgramWords = readonly Word[] | (() => string);

/** The program that does what the call does, if there is one. */
export function programWords(p: Printer, call: Call): ProgramWords | undefined {
  if (call.kind === 'program') return call.words;
  if (call.kind === 'echo') return p.windows ? undefined : () => `printf ${echoArguments(p, call)}`;
  if (call.kind === 'constant' && !p.windows && call.operands.every(({ literal }) => literal !== undefined))
    return () => `${call.succeeds}`;
  if (call.kind !== 'utility') return undefined;
  const [name, ...operands] = call.words as [Word, ...Word[]];
  if (call.name === 'printf' || call.name === 'kill') return call.words;
  if (p.windows) return undefined;
  if (call.name === 'pwd') return operands.length > 0 ? call.words : () => `printf '%s\\n' "$PWD"`;
  return call.name === '[' && operands.at(-1)?.literal === ']'
    ? [quotedWord('test', name), ...operands.slice(0, -1)]
    : call.words;
}

/** One program with its redirects, which must pass `fitsOneProgram`. */
export function printProgram(
  p: Printer,
  command: SimpleCommand,
  words: ProgramWords,
  reads: boolean,
  need: Need,
): Step {
  if (p.place.detached) return settled(startProgram(p, command, words as readonly Word[]));
  const opens = command.redirects.some(opensFile);
  const calm = !disturbsStatus(p.uses.ofWords(wordsOf(command)));
  const disturbed = opens && !calm;
  const call =
    programCall(p, command, words, opens && need === 'nothing') +
    (disturbed && need === 'number' ? ` ${PRESET_ARGUMENT}` : '');
  return p.within({ streams: programStreams(p, command.redirects) }, () => {
    checkAppending(p, command, !reads);
    const { text: routed, hidesFailure } = route(p, feed(p, command, reads) + call, command);
    // A function of an earlier line leaves `$?` true, and its status in `$LASTEXITCODE`.
    if (p.session && !p.native && reads && calm && need === 'success')
      return {
        text: sequence(setStatus(0), routed),
        ok: operation(`$? -and !${LAST}`),
        status: `$? ? ${LAST} : ${FAILURE}`,
      };
    if (p.session && !p.native && reads && calm && need === 'number')
      return p.place.tested || p.option('errexit') !== false
        ? settled(sequence(setStatus(0), routed, `if (!$?) { ${setStatus(FAILURE)} }`))
        : { ...program(routed), alone: true };
    if (p.native && !p.session && !opens && sinkOf(p.place.streams, 2) !== NULL)
      return { ...program(routed), status: LAST, failure: LAST };
    return hidesFailure
      ? { ...settled(routed), mayNotStart: !disturbed }
      : { ...program(routed, opens && calm), alone: calm };
  });
}

/** The name and the arguments. On Unix, `env` also gives the program the command's assignments. */
export function programCall(p: Printer, command: SimpleCommand, given: ProgramWords, mustOpen = false): string {
  if (typeof given === 'function') return given();
  const words = given as readonly [Word, ...Word[]];
  const [name, ...rest] = words;
  checkProgram(p, name, rest);
  if (p.windows) return windowsCall(p, command, words);
  if (name.literal === undefined) return computedCall(p, command, words);
  const operands = printOperands(p, words);
  return startOf(p, command, name, name.literal, mustOpen) + operands;
}

/** What follows the name, on the user's own lines. */
export function printOperands(
  p: Printer,
  [name, ...rest]: readonly Word[],
  print = (word: Word): string => argument(p, word),
): string {
  if (!rest[0] || p.place.nested) return rest.map((word) => ` ${print(word)}`).join('');
  return (rest[0].start === name?.start ? ' ' : p.layout.gap(rest[0])) + p.layout.joined(rest, print);
}

const ASSIGNMENT = holding('=');

/** `env` starts a program as bash does, but takes a name with `=` for one more assignment. */
function envStarts(p: Printer, words: readonly Word[]): boolean {
  const named = words.slice(0, words.findIndex((word) => !mayVanish(p, [word])) + 1 || undefined);
  return !named.some((word) => mayHold(p, word, ASSIGNMENT));
}

/** Can `env` give the program its assignments? Among its arguments, none of them can see another. */
export function envAssigns(p: Printer, command: SimpleCommand): boolean {
  const call = readCall(command, p.job);
  const earlier = new Set<string>();
  const seesEarlier = command.assignments.some(({ name, value, append }) => {
    const { read, readsInput } = p.uses.ofWords([value]);
    const sees =
      [...read].some((other) => earlier.has(other)) ||
      (append && earlier.has(name)) ||
      (readsInput && earlier.size > 0);
    earlier.add(name);
    return sees;
  });
  return (
    !p.windows && !seesEarlier && (call.kind !== 'program' || (envStarts(p, call.words) && !mayVanish(p, call.words)))
  );
}

/** The program and its arguments, for any name. */
function launch(p: Printer, words: string): string {
  const kept = p.temporary('launch');
  return `(${kept} = ${p.helper('Get-Launch')} ${words}).Name ${kept}.Arguments`;
}

function startProgram(p: Printer, command: SimpleCommand, words: readonly Word[]): string {
  const byEnv = envStarts(p, words) && !mayVanish(p, words);
  return `${p.helper('Start-Program')} ${byEnv ? `env ${envArguments(p, command, words)}` : launch(p, list(p, words))}`;
}

/** An array of the arguments with which `env` starts the program. */
export function envArguments(p: Printer, { assignments }: SimpleCommand, words: readonly Word[]): string {
  const first = [...(words[0]?.literal?.startsWith('-') === false ? [] : ["'--'"]), ...settings(p, assignments, true)];
  return first.length > 0 ? `(@(${first.join(', ')}) + ${list(p, words)})` : list(p, words);
}

/** An assignment whose substitution would run before those of the words: it becomes an earlier argument of `env`. */
export function racingPrefix(p: Printer, { assignments, words }: SimpleCommand): Assignment | undefined {
  const runs = assignments.find(({ value }) => p.uses.ofWords([value]).substitutes);
  return runs && !p.windows && !p.assumes.builtinsAgree && p.uses.ofWords(words).substitutes ? runs : undefined;
}

function startOf(p: Printer, command: SimpleCommand, word: Word, name: string, mustOpen: boolean): string {
  const { assignments } = command;
  const forced = command.words[0]?.literal === 'command' && word !== command.words[0];
  const hidden = isHidden(p, name) || (p.session && forced);
  if (hidden && p.session && assignments.length === 0) return `& (${findCommand(p, name, forced)})`;
  // PowerShell opens a file that it cannot execute as a document, and runs a `.ps1` file itself.
  const isPath = name.includes('/') && !p.assumes.filesOpen;
  // For a missing program it opens no file, so a script that goes on would read the old one.
  const mayLeaveFile = mustOpen && !p.assumes.filesOpen && !p.session && !isKnown(command.words);
  const byEnv =
    hidden || isPath || mayLeaveFile || mayBeMissing(p, command) || assignments.length > 0 || /[*?\\]/.test(name);
  if (name.includes('=') || !byEnv) return callByName(name, p.place.nested);
  return ['env', ...(name.startsWith('-') ? ['--'] : []), ...settings(p, assignments), argument(p, word)].join(' ');
}

/**
 * PowerShell starts no part of a pipeline if one program is missing. A line that hides a program's errors may be
 * probing for it, and text that is not shown can afford to doubt every program.
 */
function mayBeMissing(p: Printer, { redirects }: SimpleCommand): boolean {
  if (p.session || !(p.place.piped || p.place.probes)) return false;
  const isQuiet = p.place.probes || redirects.some(({ fd }) => fd === 2) || sinkOf(p.place.streams, 2) === NULL;
  return p.job.context.invoked || (isQuiet && !p.assumes.stagesSucceed);
}

export const mayVanish = (p: Printer, words: readonly Word[]): boolean =>
  words.every((word) => !/^(?:one|glob)$/.test(shapeOf(word, p.job)));

/** If the words give nothing, the status is that of the last substitution. */
export function printVanishing(
  p: Printer,
  command: SimpleCommand,
  words: readonly Word[],
  need: Need,
): Step | undefined {
  if (p.assumes.valuesAreWords || p.place.detached || !mayVanish(p, words)) return undefined;
  if (!p.uses.ofWords(words).substitutes || need === 'nothing' || command.redirects.length > 0) return undefined;
  const all = p.temporary('words');
  p.keepsSubstitutionStatus = true;
  const expansion = `${all} = ${list(p, words)}`;
  p.keepsSubstitutionStatus = false;
  const call = printProgram(p, command, () => `& ${launch(p, all)}`, true, need);
  return settled(`${expansion}; if (${all}.Count) { ${settle(call)} }`);
}

function computedCall(p: Printer, { assignments }: SimpleCommand, words: readonly [Word, ...Word[]]): string {
  const [name] = words;
  if (p.native && assignments.length === 0 && shapeOf(name, p.job) === 'one')
    return `& ${enclosed(stringValue(p, name))}${printOperands(p, words)}`;
  if (!envStarts(p, words) || (mayVanish(p, words) && !p.assumes.valuesAreWords))
    return `& ${launch(p, list(p, words))}`;
  return ['env --', ...settings(p, assignments), argument(p, name)].join(' ') + printOperands(p, words);
}

/** The assignments as arguments of `env`. */
function settings(p: Printer, assignments: readonly Assignment[], inList = false): string[] {
  return assignments.map(({ name, value, append, start, end }) => {
    const before = append ? [makeParameter(name, { start, end })] : [];
    const word = makeWord([text(`${name}=`, true), ...before, ...value.parts], start, end);
    return word.literal === undefined || inList ? joined(p, word) : argument(p, word);
  });
}

/** `<`, `>`, a unary `-a`, `-o`, `-v` or `-R`, and `-t` before what is no number. */
function isOwnToBash({ literal = '' }: Word, index: number, operands: readonly Word[]): boolean {
  const [before, after] = [operands[index - 1], operands[index + 1]];
  if (!after) return false;
  if (literal === '-t') return /\D/.test(after.literal ?? '') && operands.length === 2;
  if (/^[<>]$/.test(literal) || [literal, after.literal].every((each) => /^-[ao]$/.test(each ?? ''))) return true;
  const startsTerm = !before || /^(?:[!(]|-[ao])$/.test(before.literal ?? '');
  return startsTerm && /^-[avoR]$/.test(literal) && !/^!?==?$/.test(after.literal ?? '');
}

function checkProgram(p: Printer, name: Word, words: readonly Word[]): void {
  if (name.literal === 'printf') checkPrintfFormat(words, p.job, 'pwsh');
  const unknown = /^(?:test|\[)$/.test(name.literal ?? '') && words.find(isOwnToBash);
  if (unknown)
    p.job.warn(
      unknown,
      'builtin',
      "pwsh runs the program test, which may lack this operator of bash's",
      'Use `[[ ]]`.',
    );
  if (name.literal === 'kill' && !p.windows) warnOfKill(name, p.job, 'pwsh');
  if (p.windows && (name.literal === 'printf' || name.literal === 'kill'))
    p.job.warn(name, 'builtin', `\`${name.literal}\` is part of bash, and Windows has no program of that name`);
}
