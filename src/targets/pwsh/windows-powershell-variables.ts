// Variables for Windows PowerShell 5.1. Each one lives in the environment.
import { isCommonlyExported } from '../../analysis/variables.js';
import { withWindowsSeparators } from '../../semantics/path-lists.js';
import { isName } from '../../syntax/characters.js';
import type { Assignment, Span, Word, WordPart } from '../../syntax/tree.js';
import { isBashVariable } from '../../translation/bash-state.js';
import type { Job } from '../../translation/job.js';
import { variable } from './code.js';
import { interpolated, stringLiteral } from './quote.js';

export const USE_PWSH = 'Use --shell pwsh, which is PowerShell 7.4 or later.';

/** Windows has neither in its environment, and PowerShell keeps both itself. */
const AUTOMATIC: readonly string[] = ['HOME', 'PWD'];

export function refuse(at: Span, job: Job): never {
  const message = 'Windows PowerShell 5.1 gets only plain variables, `cd` and programs in sequence';
  job.refuse(at, 'not-supported', message, USE_PWSH);
}

/** A word as one string. */
export function printString(word: Word, job: Job): string {
  if (word.literal !== undefined) return stringLiteral(word.literal);
  return interpolated(
    word.parts.map((part) => (part.kind === 'text' ? part.value : variable(`$${variableOf(part, word, job)}`))),
  );
}

function variableOf(part: WordPart, word: Word, job: Job): string {
  if (part.kind === 'tilde' && part.user === '') return 'HOME';
  if (part.kind !== 'parameter' || part.operation || !isName(part.name) || isBashVariable(part.name)) refuse(word, job);
  const { name } = part;
  if (name === 'OLDPWD') refuse(part, job);
  if (AUTOMATIC.includes(name)) return name;
  if (!job.variables.isAssigned(part)) warnOfCase(name, part, job);
  checkTwin(name, part, job);
  return `env:${name}`;
}

function warnOfCase(name: string, at: Span, job: Job): void {
  const capitals = name.toUpperCase();
  if (name !== capitals)
    job.warn(at, 'variable', `on Windows, \`${name}\` is also \`${capitals}\`, if that is set`, 'Use capitals.');
}

function checkTwin(name: string, at: Span, job: Job): void {
  const twin = [...job.variables.names].find((other) => other !== name && other.toUpperCase() === name.toUpperCase());
  if (twin) job.refuse(at, 'variable', `on Windows, \`${name}\` and \`${twin}\` are one variable`, 'Rename one.');
}

function target(name: string, at: Span, job: Job): string {
  if (AUTOMATIC.includes(name) || isBashVariable(name) || name === 'CDPATH') refuse(at, job);
  checkTwin(name, at, job);
  warnOfCase(name, at, job);
  return `$env:${name}`;
}

export const printUnset = (name: string, at: Span, job: Job): string => `${target(name, at, job)} = $null`;

export function printAssignment(assignment: Assignment, exports: boolean, job: Job): string {
  const { name, append, value } = withWindowsSeparators(assignment);
  const text = `${target(name, assignment, job)} ${append ? '+=' : '='} ${printString(value, job)}`;
  if (!exports && !isCommonlyExported(name))
    job.warn(assignment, 'variable', `programs see \`${name}\`, though it is not exported here`, 'Export it.');
  if (!job.variables.valueOfWord(value).nonEmpty)
    job.warn(assignment, 'variable', 'Windows PowerShell 5.1 unsets a variable whose value is empty', USE_PWSH);
  return text;
}
