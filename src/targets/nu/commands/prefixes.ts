// `A=1 tool`: variables for one program.

import { somePart } from '../../../analysis/search.js';
import { shapeOf } from '../../../analysis/word-shapes.js';
import type { Assignment, SimpleCommand, Span, Word } from '../../../syntax/tree.js';
import { concat, type Piece, pipeWhole } from '../atom.js';
import { fitsEnv } from '../guards.js';
import { captured, hasUnixTools, type Scope } from '../printer.js';
import { isBare } from '../quote.js';
import { isReservedInEnv } from '../variables/storage.js';
import { valueOfVariable } from '../variables/variables.js';
import { listOf, piecesOf, runsCommands } from '../words/words.js';
import { type Call, orNothing, printArguments, requireProgram, type Spelling } from './programs.js';

export const shorthandValue = (value: string, inBraces: boolean): string =>
  isBare(value) && /^[\w./:,@%+-]+$/.test(value) && !(inBraces && value.includes(':')) ? value : `'${value}'`;

/** nu's `A=1 tool` reads no escapes, and its arguments see the new value. */
export function fitsShorthand(assignments: readonly Assignment[], words: readonly Word[]): boolean {
  const names = new Set(assignments.map(({ name }) => name.toUpperCase()));
  const isPlain = ({ name, append, value: { literal } }: Assignment): boolean =>
    !append &&
    literal !== undefined &&
    !/['\0-\x1f]/.test(literal) &&
    !isReservedInEnv(name) &&
    name === name.toUpperCase();
  return (
    names.size === assignments.length &&
    assignments.every(isPlain) &&
    words.every(
      (word) => !runsCommands(word) && !mentions(word, names) && !word.parts.some(({ kind }) => kind === 'tilde'),
    )
  );
}

const mentions = (word: Word, names: ReadonlySet<string>): boolean =>
  somePart(word, (part) => part.kind === 'parameter' && names.has(part.name.toUpperCase()));

/** Without `env`, or for a program that it may take for a setting, a closure holds the variables. */
export const needsClosure = ({ assignments }: SimpleCommand, words: readonly Word[], scope: Scope): boolean =>
  assignments.length > 0 &&
  !(hasUnixTools(scope) && fitsEnv(words[0] as Word)) &&
  !(words[0]?.literal !== undefined && fitsShorthand(assignments, words)) &&
  !assignments.some(({ name }) => isReservedInEnv(name));

export function callThroughEnv(
  command: SimpleCommand,
  words: readonly Word[],
  early: boolean,
  runner: string | undefined,
  scope: Scope,
): Spelling {
  const first = words[0] as Word;
  requireProgram('env', command, scope);
  if (!fitsEnv(first))
    scope.job.warn(first, 'program-name', '`env` has to set these variables, and takes a name with `=` for one more');
  const head = runner ? `${runner} env` : '^env';
  const settings = settingsOf(command.assignments, scope).map(({ name, value }) => concat([`${name}=`, ...value]));
  if (!early && first.literal !== undefined)
    return {
      head,
      words: `${settings.map((setting, index) => (index > 0 ? scope.pass.layout.gap(command.assignments[index] as Span) : ' ') + setting).join('')}${printArguments(words, scope, runner ? 'helper' : 'program')}`,
    };
  const all = `[${settings.join(' ')} ...${orNothing(listOf(words, scope), scope)}]`;
  return { head, words: early ? all : ` ...${all}` };
}

/** The arguments are worked out before the closure that holds the variables. */
export function callInClosure(
  command: SimpleCommand,
  words: readonly Word[],
  runner: string | undefined,
  scope: Scope,
): Spelling & Partial<Call> {
  const all = listOf(words, scope);
  const settings = settingsOf(command.assignments, captured(scope)).map(({ name, value }) => {
    return `${name}: ${name === 'PATH' ? pipeWhole(concat(value), 'split row (char esep)') : concat(value)}`;
  });
  const wrap = (text: string): string => `with-env {${settings.join(', ')}} { ${text} }`;
  const called = shapeOf(words[0] as Word, scope.job) === 'one' ? all : orNothing(all, scope);
  return { head: runner ?? 'run-external', words: called.text, early: true, continued: false, doubtful: true, wrap };
}

function settingsOf(assignments: readonly Assignment[], scope: Scope): { name: string; value: Piece[] }[] {
  const earlier = new Set<string>();
  return assignments.map((assignment) => {
    const { name, append, value } = assignment;
    if (mentions(value, earlier) || (append && earlier.has(name.toUpperCase())))
      scope.job.refuse(
        assignment,
        'variable',
        'in nu this value cannot see an assignment before the same command',
        'Export the variables in a subshell.',
      );
    if (earlier.size > 0 && runsCommands(value))
      scope.job.warn(
        assignment,
        'variable',
        "in bash this substitution's programs get the variables set before it, and in nu they do not",
      );
    earlier.add(name.toUpperCase());
    const old: Piece[] = append ? [valueOfVariable(name, assignment, scope)] : [];
    return { name, value: [...old, ...piecesOf(value.parts, scope)] };
  });
}
