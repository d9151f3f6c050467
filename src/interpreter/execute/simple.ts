import { excerpt } from '../../diagnostics/diagnostic.js';
import { BASH_BUILTINS, shadowsProgram } from '../../semantics/builtins.js';
import { quoteSh } from '../../syntax/quote.js';
import type { Assignment, SimpleCommand } from '../../syntax/tree.js';
import { runBuiltin } from '../builtins/index.js';
import { expandArguments, expandText } from '../expand/words.js';
import { Exit, Return } from '../jumps.js';
import { MAX_CALLS, TOO_MANY_CALLS } from '../limits.js';
import type { ShellFunction } from '../state/memory.js';
import { Positionals } from '../state/positionals.js';
import type { ShellState } from '../state/shell.js';
import { runCommand } from './commands.js';
import { runProgram } from './program.js';
import { applyRedirects, withRedirects } from './redirects.js';
import { runSubshell } from './subshells.js';

type Prefix = readonly (readonly [name: string, value: string])[];

export async function runSimple(shell: ShellState, command: SimpleCommand, last: boolean): Promise<number> {
  const { assignments, redirects } = command;
  shell.substitutionStatus = 0;
  const words = await expandArguments(shell, command.words);
  if (words.length === 0) {
    await trace(shell, await assign(shell, assignments, 'set'), words);
    shell.variables.set('_', '');
    return withRedirects(shell, redirects, async () => shell.substitutionStatus);
  }
  const prefix =
    assignments.length === 0
      ? []
      : await shell.variables.within('prefix', () => assign(shell, assignments, 'setPrefix'));
  await trace(shell, prefix, words);
  const status = await dispatch(shell, command, words, prefix, last);
  shell.variables.set('_', words.at(-1));
  return status;
}

async function assign(
  shell: ShellState,
  assignments: readonly Assignment[],
  how: 'set' | 'setPrefix',
): Promise<Prefix> {
  const made: [string, string][] = [];
  for (const { name, append, value: word } of assignments) {
    const expanded = await expandText(shell, word);
    const value = append ? (shell.variables.get(name) ?? '') + expanded : expanded;
    shell.variables[how](name, value);
    made.push([name, value]);
  }
  return made;
}

/** `set -x` */
async function trace(shell: ShellState, prefix: Prefix, words: readonly string[]): Promise<void> {
  if (!shell.memory.options.has('xtrace')) return;
  for (const [name, value] of prefix) await shell.tell(`+ ${name}=${value && quoteSh(value)}\n`);
  if (words.length > 0) await shell.tell(`+ ${words.map(quoteSh).join(' ')}\n`);
}

function withPrefix(shell: ShellState, prefix: Prefix, action: () => Promise<number>): Promise<number> {
  if (prefix.length === 0) return action();
  return shell.variables.within('prefix', () => {
    for (const [name, value] of prefix) shell.variables.setPrefix(name, value);
    return action();
  });
}

/** The words after `command`, or after `builtin` where they name one. */
function unwrap(words: readonly string[]): readonly string[] {
  let start = 0;
  while (words[start] === 'command' || words[start] === 'builtin') {
    const next = start + (words[start + 1] === '--' ? 2 : 1);
    const name = words[next];
    if (name === undefined || (words[start] === 'command' ? name.startsWith('-') : !BASH_BUILTINS.has(name))) break;
    start = next;
  }
  return words.slice(start);
}

function dispatch(
  shell: ShellState,
  { redirects, program }: SimpleCommand,
  written: readonly string[],
  prefix: Prefix,
  last: boolean,
): Promise<number> {
  const called = shell.memory.functions.get(written[0] ?? '');
  const words = called || program ? written : unwrap(written);
  const [name = '', ...args] = words;
  const redirected = (host: ShellState, action: () => Promise<number>): Promise<number> =>
    host.reporting(() => applyRedirects(host, redirects).then(() => withPrefix(host, prefix, action)));

  if (name === 'exec' && !called && !program) return redirected(shell, () => exec(shell, args));
  if (called || (BASH_BUILTINS.has(name) && !(program && shadowsProgram(name)))) {
    if (last) shell.leads?.identify();
    const run = () => (called ? callFunction(shell, called, args) : runBuiltin(shell, name, args));
    return withRedirects(shell, redirects, () => withPrefix(shell, prefix, run));
  }
  if (last || redirects.length === 0) return redirected(shell, () => runProgram(shell, words, last));
  // bash expands a program's redirects after it has forked, so their errors and assignments stay there.
  const child = shell.fork();
  return runSubshell(child, () => redirected(child, () => runProgram(child, words, true)));
}

async function exec(shell: ShellState, args: readonly string[]): Promise<number> {
  const [first = ''] = args;
  if (/^-(?!-?$)/.test(first)) shell.refuse('builtin', `\`exec\` with ${excerpt(first)}`);
  const argv = first === '--' ? args.slice(1) : args;
  if (argv.length === 0) return 0;
  throw new Exit(await runProgram(shell, argv, true));
}

async function callFunction(shell: ShellState, { body, source }: ShellFunction, args: string[]): Promise<number> {
  const { memory, place } = shell;
  if (place.calls >= MAX_CALLS) shell.abort(TOO_MANY_CALLS);
  const { positionals } = memory;
  memory.positionals = new Positionals(args);
  try {
    return await shell.at({ source, loops: 0, calls: place.calls + 1 }, () =>
      shell.variables.within('function', () => runCommand(shell, body)),
    );
  } catch (jump) {
    if (jump instanceof Return) return jump.status;
    throw jump;
  } finally {
    memory.positionals = positionals;
  }
}
