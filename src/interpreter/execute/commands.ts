import { ruledOut } from '../../syntax/parts.js';
import type { Case, Command, CompoundCommand, If } from '../../syntax/tree.js';
import { ArithmeticError, evaluate } from '../expand/arithmetic.js';
import { expandPattern, expandText } from '../expand/words.js';
import { Failure } from '../jumps.js';
import { MAX_SUBSHELLS, TOO_MANY_SUBSHELLS } from '../limits.js';
import { matchesPattern } from '../match/pattern.js';
import type { ShellState } from '../state/shell.js';
import { testCondition } from './conditions.js';
import { exitOnFailure, runBlock } from './lists.js';
import { runLoop } from './loops.js';
import { applyRedirects, withRedirects } from './redirects.js';
import { runSimple } from './simple.js';
import { NESTED, runParentheses, runSubshell } from './subshells.js';

export async function runCommand(shell: ShellState, command: Command, last = false): Promise<number> {
  await shell.breathe();
  shell.position = command.start;
  if (shell.line.subshells > MAX_SUBSHELLS) shell.abort(TOO_MANY_SUBSHELLS);
  if (command.kind === 'function') {
    shell.memory.functions.set(command.name, { body: command.body, source: shell.place.source });
    return 0;
  }
  const substitutions = shell.substitutionFds.length;
  try {
    if (command.kind === 'simple') return exitOnFailure(shell, await runSimple(shell, command, last));
    return await runRedirected(shell, command, last);
  } finally {
    for (const fd of shell.substitutionFds.splice(substitutions)) shell.descriptors.set(fd, undefined);
  }
}

/** An error in arithmetic fails the command that it is the point of, and no more. */
export function failOnArithmetic(error: unknown): never {
  throw error instanceof ArithmeticError ? new Failure(error.message) : error;
}

async function runRedirected(shell: ShellState, command: CompoundCommand, last: boolean): Promise<number> {
  const { redirects } = command;
  if (redirects.length === 0 && command.kind !== 'subshell') return runCompound(shell, command, last);
  const fed = shell.place.fed || redirects.some(({ fd }) => fd === 0);
  let ran = false;
  let status: number;
  if (command.kind === 'subshell') {
    const child = shell.fork({ ...NESTED, fed });
    if (last) shell.release();
    const run = async (): Promise<number> => {
      await applyRedirects(child, redirects);
      ran = true;
      return runParentheses(child, command.body);
    };
    status = exitOnFailure(shell, await runSubshell(child, () => child.reporting(run)));
  } else {
    status = await withRedirects(shell, redirects, () => {
      ran = true;
      return shell.at({ fed }, () => runCompound(shell, command, false));
    });
  }
  shell.skipped = ran ? undefined : command;
  return status;
}

async function runCompound(
  shell: ShellState,
  command: Exclude<CompoundCommand, { kind: 'subshell' }>,
  last: boolean,
): Promise<number> {
  switch (command.kind) {
    case 'group':
      return runBlock(shell, command.body, last);
    case 'if':
      return runIf(shell, command);
    case 'case':
      return runCase(shell, command);
    case 'test':
      return runTest(shell, () => testCondition(shell, command.condition));
    case 'arithmetic-command':
      return runTest(shell, async () =>
        Number((await evaluate(shell, command.expression).catch(failOnArithmetic)) === 0n),
      );
    case 'for':
    case 'arithmetic-for':
    case 'while':
      return runLoop(shell, command);
    case 'select':
      return ruledOut(command);
  }
}

const runTest = async (shell: ShellState, test: () => Promise<number>): Promise<number> =>
  exitOnFailure(shell, await shell.reporting(test));

async function runIf(shell: ShellState, { branches, otherwise }: If): Promise<number> {
  for (const { condition, body } of branches)
    if ((await shell.at({ tested: true }, () => runBlock(shell, condition))) === 0) return runBlock(shell, body);
  return otherwise ? runBlock(shell, otherwise) : 0;
}

async function runCase(shell: ShellState, { subject, items }: Case): Promise<number> {
  const value = await expandText(shell, subject);
  for (const { patterns, body } of items)
    for (const pattern of patterns)
      if (matchesPattern(value, await expandPattern(shell, pattern), shell.variables)) return runBlock(shell, body);
  return 0;
}
