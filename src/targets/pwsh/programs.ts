import { shapeOf } from '../../analysis/word-shapes.js';
import type { Call } from '../../semantics/calls.js';
import { makeParameter, makeWord, text } from '../../syntax/parts.js';
import type { Assignment, SimpleCommand, Word } from '../../syntax/tree.js';
import { wordsOf } from '../../syntax/walk.js';
import { checkPrintfFormat, warnOfKill } from '../shared/utilities.js';
import { argument, guardArray } from './arguments.js';
import { checkUnreadInput } from './early-exit.js';
import { echoArguments } from './echo.js';
import type { Printer } from './printer.js';
import { callByName, findProgram, isShadowed, readsRawCommandLine } from './program-names.js';
import { opensFile, programStreams } from './redirects.js';
import { disturbsStatus, type Need, program, type Step, setStatus, settled } from './steps.js';
import { feed, hidesFailure, route } from './streams.js';
import { joined, list } from './words.js';

/** An argument that gives no word, for where an earlier one would undo a status set before the command. */
export const PRESET_ARGUMENT = `$(${setStatus(127)})`;

/** A program's name and arguments. A string is an argument that is already printed, once it is asked for. */
export type ProgramWords = readonly (Word | (() => string))[];

const literalWord = (value: string, { start, end }: Word): Word => makeWord([text(value, true)], start, end);

/** The program that does what the call does, if there is one. */
export function programWords(p: Printer, call: Call): ProgramWords | undefined {
  if (call.kind === 'program') return call.words;
  if (call.kind === 'echo') return p.windows ? undefined : [() => 'printf', () => echoArguments(p, call)];
  if (call.kind === 'constant' && !p.windows && call.operands.every(({ literal }) => literal !== undefined))
    return [() => `${call.succeeds}`];
  if (call.kind !== 'utility') return undefined;
  const [name, ...operands] = call.words as [Word, ...Word[]];
  if (call.name === 'printf' || call.name === 'kill') return call.words;
  if (p.windows) return undefined;
  if (call.name === 'pwd') return operands.length > 0 ? call.words : [() => "printf '%s\\n'", () => '"$PWD"'];
  return call.name === '[' && operands.at(-1)?.literal === ']'
    ? [literalWord('test', name), ...operands.slice(0, -1)]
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
  checkUnreadInput(p, command);
  const opens = command.redirects.some(opensFile);
  const calm = !disturbsStatus(p.uses.ofWords(wordsOf(command)));
  const disturbed = opens && !calm;
  const call = programCall(p, command, words) + (disturbed && need === 'number' ? ` ${PRESET_ARGUMENT}` : '');
  return p.within({ streams: programStreams(p, command.redirects) }, () => {
    const routed = route(p, feed(p, command, reads) + call, command);
    return hidesFailure(routed)
      ? { ...settled(routed), mayNotStart: !disturbed }
      : { ...program(routed, opens && calm), alone: calm };
  });
}

/** The name and the arguments. On Unix, `env` also gives the program the command's assignments. */
export function programCall(p: Printer, command: SimpleCommand, words: ProgramWords): string {
  const [name, ...rest] = words;
  const print = (word: ProgramWords[number]): string => (typeof word === 'function' ? word() : argument(p, word));
  if (typeof name === 'function') return words.map(print).join(' ');
  if (name === undefined) return '';
  checkProgram(p, name, rest);
  if (name.literal === undefined) return computedCall(p, command, words as readonly Word[]);
  const operands = rest.map(print);
  return [startOf(p, command, name, name.literal), ...operands].join(' ');
}

function startOf(p: Printer, command: SimpleCommand, word: Word, name: string): string {
  const assignments = p.windows ? [] : command.assignments;
  const hidden = isShadowed(name, p.job.context.platform) || p.functionNames.has(name.toLowerCase());
  if (p.windows) return hidden ? `& (${findProgram(p.string(name))})` : callByName(name, p.place.nested);
  // PowerShell opens a file that it cannot execute as a document, and runs a `.ps1` file itself.
  const isPath = name.includes('/') && !p.job.idiomatic;
  // It starts no part of a pipeline if one program is missing. Text that is not shown can afford to guard against that.
  const mayBeMissing = p.place.piped && p.job.context.invoked;
  if (name.includes('=') && assignments.length > 0)
    p.job.refuse(
      word,
      'program-name',
      '`env` would take this name for one more assignment',
      'Export the variables first.',
    );
  if (name.includes('=') || !(hidden || isPath || mayBeMissing || assignments.length > 0 || /[*?\\]/.test(name)))
    return callByName(name, p.place.nested);
  return ['env', ...(name.startsWith('-') ? ['--'] : []), ...settings(p, assignments), argument(p, word)].join(' ');
}

function computedCall(p: Printer, command: SimpleCommand, words: readonly Word[]): string {
  const [name, ...rest] = words as [Word, ...Word[]];
  if (p.windows && shapeOf(name, p.job) === 'one')
    return [`& (${findProgram(joined(p, name))})`, ...rest.map((word) => argument(p, word))].join(' ');
  const mayVanish = words.every((word) => !/^(?:one|glob)$/.test(shapeOf(word, p.job)));
  const all = p.windows || mayVanish ? p.temporary('words') : '';
  if (p.windows) return `& (${findProgram(`(${all} = ${list(p, words)})[0]`)}) @(${all} | Select-Object -Skip 1)`;
  if (mayVanish) for (const word of words) guardArray(p, word);
  // With no program, `env` would print the environment.
  const call = mayVanish
    ? [`((${all} = ${list(p, words)}).Count ? ${all} : 'true')`]
    : words.map((word) => argument(p, word));
  return ['env --', ...settings(p, command.assignments), ...call].join(' ');
}

/** The assignments as arguments of `env`, where none of them can see another. */
function settings(p: Printer, assignments: readonly Assignment[]): string[] {
  const earlier = new Set<string>();
  return assignments.map((assignment) => {
    const { name, value, append, start, end } = assignment;
    const { read, readsInput } = p.uses.ofWords([value]);
    if ([...read].some((variable) => earlier.has(variable)) || (append && earlier.has(name)))
      p.job.refuse(
        assignment,
        'variable',
        'in pwsh this value cannot use an earlier assignment of its command',
        'Export them first.',
      );
    if (readsInput && earlier.size > 0)
      p.job.warn(assignment, 'variable', 'in pwsh the programs in this value do not get the assignments before it');
    earlier.add(name);
    const before = append ? [makeParameter(name, { start, end })] : [];
    const word = makeWord([text(`${name}=`, true), ...before, ...value.parts], start, end);
    return word.literal === undefined ? joined(p, word) : argument(p, word);
  });
}

function checkProgram(p: Printer, name: Word, operands: ProgramWords): void {
  const words = operands.filter((word) => typeof word !== 'function');
  if (name.literal === 'printf') checkPrintfFormat(words, p.job, 'pwsh');
  const unknown =
    /^(?:test|\[)$/.test(name.literal ?? '') &&
    words
      .slice(0, -1)
      .find(({ literal }, index) => /^[<>]$/.test(literal ?? '') || (index === 0 && /^-[voR]$/.test(literal ?? '')));
  if (unknown)
    p.job.warn(
      unknown,
      'builtin',
      "pwsh runs the program test, which may lack this operator of bash's",
      'Use `[[ ]]`.',
    );
  if (name.literal === 'kill' && !p.windows) warnOfKill(name, p.job, 'pwsh');
  if (!p.windows) return;
  if (name.literal === 'printf' || name.literal === 'kill')
    p.job.warn(name, 'builtin', `\`${name.literal}\` is part of bash, and Windows has no program of that name`);
  const unsafe = words.find(({ literal }) => literal === undefined || /^$|["%!^&|<>\r\n]|\s.*\\$/s.test(literal));
  if (unsafe && readsRawCommandLine(name.literal ?? ''))
    p.job.warn(
      unsafe,
      'quoting',
      'pwsh escapes nothing for this program, so it may read this argument as syntax',
      'Use --shell cmd.',
    );
}
