// csh's backquotes drop empty lines, and its `$<` takes one for the end of the input. This tells where there are none.

import { readCall } from '../../../analysis/facts.js';
import { isUnquotedExpansion } from '../../../analysis/word-shapes.js';
import { type Output, prints } from '../../../semantics/programs.js';
import { outlineOf } from '../../../syntax/parts.js';
import type { Block, Command, Redirect, Word } from '../../../syntax/tree.js';
import { pipelinesOf } from '../../../syntax/walk.js';
import type { Job } from '../../../translation/job.js';

/** What is known of some text: it is at most one line, none of its lines is empty, or nothing. */
export type Lines = 'one' | 'filled' | 'any';

/** What the block prints, less the line breaks at its end. */
export function linesOf({ statements }: Block, job: Job): Lines {
  const pipelines = statements.flatMap(pipelinesOf);
  const printed = pipelines.flatMap(({ commands }) => linesOfStages(commands, job) ?? []);
  if (printed.length <= 1) return printed[0] ?? 'one';
  return printed.every((lines) => lines === 'filled') ? 'filled' : 'any';
}

/** Nothing if the last stage prints nothing. */
export function linesOfStages(commands: readonly Command[], job: Job): Lines | undefined {
  let lines: Lines | undefined = 'any';
  for (const command of commands) lines = linesOfCommand(command, linesOfInput(command, job) ?? lines ?? 'one', job);
  return lines;
}

/** What the command's own redirects give it to read, if they give it anything. */
export function linesOfInput({ redirects }: Command, job: Job): Lines | undefined {
  const input = redirects.findLast(({ fd }) => fd === 0);
  return input && linesOfRedirect(input, job);
}

function linesOfRedirect(redirect: Redirect, job: Job): Lines {
  if (redirect.kind === 'here-string') return job.variables.valueOfWord(redirect.word).oneLine ? 'one' : 'any';
  if (redirect.kind === 'here-document') return /^\n|\n\n|\0/.test(outlineOf(redirect.body)) ? 'any' : 'filled';
  const [part] = redirect.kind === 'file' ? redirect.target.parts : [];
  return part?.kind === 'process' ? linesOf(part.body, job) : 'any';
}

function linesOfCommand(command: Command, input: Lines, job: Job): Lines | undefined {
  if (command.kind === 'subshell' || command.kind === 'group') return linesOf(command.body, job);
  if (command.kind === 'test') return undefined;
  if (command.kind !== 'simple') return 'any';
  const call = readCall(command, job);
  if (call.kind === 'constant' || call.kind === 'nothing' || (call.kind === 'cd' && !call.previous)) return undefined;
  if (call.kind === 'echo')
    return !call.escapes && call.words.every((word) => staysOnOneLine(word, job)) ? 'one' : 'any';
  if (call.kind !== 'program' && call.kind !== 'utility') return 'any';
  const { words } = call;
  if (call.kind === 'utility' && call.name === 'printf') return linesOfPrintf(words.slice(1), job);
  if (call.kind === 'utility' && (call.name === 'test' || call.name === '[')) return undefined;
  const gives = (kind: Output): boolean => prints(words, kind, (word) => staysOnOneLine(word, job));
  const selects = gives('selection');
  if (gives('one') || (input === 'one' && (selects || gives('each')))) return 'one';
  if (gives('filled')) return 'filled';
  return selects ? input : 'any';
}

/** An unquoted value is split at its line breaks, and joined again with spaces. */
const staysOnOneLine = ({ parts }: Word, job: Job): boolean =>
  parts.every(
    (part) =>
      isUnquotedExpansion(part) ||
      (part.kind !== 'wildcard' && job.variables.valueOfPart(part).oneLine) ||
      (part.kind === 'substitution' && linesOf(part.body, job) === 'one'),
  );

function linesOfPrintf([format, ...operands]: readonly Word[], job: Job): Lines {
  const text = format?.literal?.replaceAll('\\n', '\n');
  if (text === undefined || /\\[0x]|%b/.test(text) || !operands.every((word) => staysOnOneLine(word, job)))
    return 'any';
  if (!text.includes('\n')) return 'one';
  const filled = operands.length > 0 && operands.every((word) => job.variables.valueOfWord(word).nonEmpty);
  const bare = filled && text === '%s\n' ? 'x' : text.replace(/%[^a-z]*[a-z]/g, '');
  // `read` fails on a last line that has no end.
  return /^\n|\n\n/.test(bare) || !text.endsWith('\n') ? 'any' : 'filled';
}
