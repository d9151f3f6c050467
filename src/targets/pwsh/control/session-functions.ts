// Functions that outlast the text, and that the user calls at a prompt.
import { readCall } from '../../../analysis/facts.js';
import { forwardedCall, isQuotedArguments } from '../../../analysis/forwarding.js';
import { commandsIn } from '../../../analysis/search.js';
import { drainsInput } from '../../../semantics/programs.js';
import type { Command, FunctionDefinition } from '../../../syntax/tree.js';
import { callByName, canTakeOver, findCommand, functionName, isHidden } from '../commands/program-names.js';
import type { Printer } from '../printer.js';
import { quotePwsh } from '../quote.js';
import { sequence, setStatus } from './status.js';

/** A program in a function does not get the function's input by itself. */
export const passingInput = (call: string): string =>
  `if ($MyInvocation.ExpectingInput) { $input | ${call} } else { ${call} }`;

/** Warns of each command of the function that is known to read the function's input. */
export function checkReaders(p: Printer, { body }: FunctionDefinition): void {
  for (const command of commandsIn(body)) {
    if (command.kind !== 'simple' || command.redirects.some(({ fd }) => fd === 0)) continue;
    const call = readCall(command, p.job);
    const reads = call.kind === 'program' ? drainsInput(call.words) : call.kind === 'read' && !call.prompt;
    const message = 'if the function is given a pipe, pwsh does not hand it to this command';
    if (reads && !p.job.course.is('piped', command))
      p.job.warn(command, 'function', message, 'Make the function one pipeline of programs.');
  }
}

/** PowerShell would expand such a word on its way to a program, or end the arguments there. */
const isRereadWord = (word: string): boolean => /[*?[\]]|^~|^--%?$/.test(word);

/**
 * The body of a function that only adds words to a program's, as an alias does. Unlike other functions it can stand in a
 * pipeline, and a wildcard that the user types after its name is expanded.
 */
export function forwardingBody(p: Printer, definition: FunctionDefinition): string | undefined {
  const command = p.session && !p.windows ? forwardedCall(definition, p.job) : undefined;
  const call = command && readCall(command, p.job);
  if (!command || (call?.kind !== 'program' && call?.kind !== 'function')) return undefined;
  if (!hasPlainWords(command) || !isCalledPlainly(p, definition, new Set())) return undefined;
  const [name = '', ...operands] = call.words.flatMap(({ literal }) => literal ?? []);
  const forced = call.kind === 'program' && call.words !== command.words;
  const start = forced || isHidden(p, name) ? `& (${findCommand(p, name, forced)})` : callByName(name);
  return sequence(setStatus(127), passingInput([start, ...operands.map(quotePwsh), '@args'].join(' ')));
}

const hasPlainWords = (command: Command): boolean =>
  command.kind === 'simple' &&
  command.words.every((word) => isQuotedArguments(word) || (word.literal !== undefined && !isRereadWord(word.literal)));

/** A call in the text passes values, which must not be expanded again. */
function isCalledPlainly(p: Printer, definition: FunctionDefinition, seen: Set<FunctionDefinition>): boolean {
  if (seen.has(definition)) return true;
  seen.add(definition);
  return p.job.course.callersOf(definition).every((caller) => {
    if (caller.kind !== 'simple' || !hasPlainWords(caller)) return false;
    if (!caller.words.some(isQuotedArguments)) return true;
    const { owner } = p.job.places.of(caller);
    return owner !== undefined && forwardedCall(owner, p.job) !== undefined && isCalledPlainly(p, owner, seen);
  });
}

/** A function that had to take another name gets its own as an alias, which wins over PowerShell's `gp` and the like. */
export function ownNameFor(p: Printer, definition: FunctionDefinition): string {
  const { name } = definition;
  const given = functionName(p, name);
  if (!p.session || given === name) return '';
  if (canTakeOver(p, name))
    return `Set-Alias ${p.string(name)} ${given} -Option AllScope -Force${p.place.owner ? ' -Scope Script' : ''}`;
  const message = `pwsh needs the name \`${name}\` for itself, so at its prompt this function is \`${given}\``;
  p.job.warn(definition, 'function', message, 'Choose another name.');
  return '';
}
