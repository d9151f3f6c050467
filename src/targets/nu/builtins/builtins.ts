import { isDecimal } from '../../../analysis/risks.js';
import type { Call } from '../../../semantics/calls.js';
import type { SimpleCommand, Word } from '../../../syntax/tree.js';
import { type PromptCall, promptCallOf } from '../../../translation/prompt-calls.js';
import { refuseBuiltin } from '../../../translation/refusals.js';
import { isSourcing } from '../../../translation/sourcing.js';
import { type Atom, atom, binary, number, Precedence, PWD, pipe, spread } from '../atom.js';
import { type Code, fallible, NOTHING, safe, sequence } from '../code.js';
import { printWait } from '../commands/background.js';
import { printProgram } from '../commands/programs.js';
import { nullDevice, openUnused, planRedirects } from '../commands/redirects.js';
import { mayRunInSubshell } from '../commands/subshells.js';
import { printSourcing } from '../control/functions.js';
import { setOptions } from '../control/options.js';
import { checkSourcedReturn, failure, fromTest, leave, SAVED_STATUS, saveStatus } from '../control/status.js';
import { printTrap } from '../control/traps.js';
import { enterFolder, goBack } from '../guards.js';
import type { Sink } from '../printer.js';
import { caught, nested, OWN_STREAMS, type Scope, SHELL } from '../printer.js';
import { unsetElement, unsetElementsOf } from '../variables/arrays.js';
import { printAssignments, printDeclarations } from '../variables/assignments.js';
import { setPositionals, shiftPositionals } from '../variables/positionals.js';
import { unsetVariable, valueOfVariable } from '../variables/variables.js';
import { listOf, runsCommands, textOf } from '../words/words.js';
import { writeLine } from './echo.js';
import { printMapfile, printRead } from './read.js';

type Builtin = Exclude<Call, { kind: 'program' | 'utility' | 'echo' | 'lookup' | 'function' }>;

export function printBuiltin(command: SimpleCommand, call: Builtin, scope: Scope): Code {
  if (call.kind === 'read') return printRead(command, call, scope);
  if (call.kind === 'mapfile') return printMapfile(command, call, scope);
  const elements = command.redirects.length === 0 ? unsetElementsOf(call, scope.job) : undefined;
  if (elements) return safe(elements.map((element) => unsetElement(element, scope)).join('; '));
  const prompt = call.kind === 'builtin' && promptCallOf(command, call, scope.job);
  if (prompt) return printPromptCall(prompt, scope);
  if (call.kind === 'builtin')
    return isSourcing(call) ? printSourcing(command, call, scope) : refuseBuiltin(call, scope.job, SHELL);
  if (call.kind === 'exec') return printExec(command, call.words, scope);
  if (call.kind !== 'nothing') ignoreAssignments(command, scope);
  if (command.redirects.length === 0) return printAction(command, call, scope);
  const plan = planRedirects(command, scope);
  const opening = openUnused(plan);
  if (call.kind === 'cd') return sequence([opening, printCd(command, call, plan.streams.out, scope)]);
  // A redirect can fail, and the `try` around it would end a `let`.
  const action = printAction(command, call, opening.fails ? nested(scope) : scope);
  const expandsFirst = call.kind === 'nothing' || (call.kind === 'constant' && call.succeeds);
  return sequence(expandsFirst ? [action, opening] : [opening, action]);
}

function printPromptCall(call: PromptCall, scope: Scope): Code {
  if (call === 'interactive') return fromTest(atom('$nu.is-interactive'), scope);
  scope.boundary.mutates = true;
  return safe(`$env.config.edit_mode = '${call}'`);
}

/** A builtin that starts no program has no use for `A=1` before it. */
export function ignoreAssignments({ assignments }: SimpleCommand, { job }: Scope): void {
  for (const assignment of assignments) {
    const { name, value } = assignment;
    if (runsCommands(value) || (/^(?:HOME|OLDPWD|CDPATH)$/.test(name) && value.literal !== ''))
      job.refuse(
        assignment,
        'variable',
        'nu cannot make this assignment for one builtin alone',
        'Assign it in a command of its own.',
      );
  }
}

function printAction(
  command: SimpleCommand,
  call: Exclude<Builtin, { kind: 'read' | 'mapfile' | 'builtin' | 'exec' }>,
  scope: Scope,
): Code {
  const { job } = scope;
  switch (call.kind) {
    case 'nothing':
      return printAssignments(command, scope);
    case 'export':
    case 'local':
      return printDeclarations(call.kind, call.items, scope);
    case 'unset':
      return safe(call.names.map((name) => unsetVariable(name, command, scope)).join('; '));
    case 'constant': {
      const expanded = call.operands.filter(({ literal }) => literal === undefined);
      const effects = safe(expanded.length > 0 ? `${listOf(expanded, scope)} | ignore` : '');
      return sequence([effects, call.succeeds ? NOTHING : failure(scope)]);
    }
    case 'cd':
      return printCd(command, call, scope.streams.out, scope);
    case 'set':
      return printSet(call, scope);
    case 'shift':
      return shiftPositionals(call.count, command, scope);
    case 'exit':
    case 'return':
      if (call.kind === 'return' && !scope.owner) checkSourcedReturn(command, scope);
      return leave(call.kind, call.status ? statusOf(call.status, scope) : scope.status(command), command, scope);
    case 'break':
    case 'continue':
      if (call.count > 1 || !scope.canBreak)
        job.refuse(
          command,
          'control-flow',
          `nu's \`${call.kind}\` reaches only the nearest loop, and not out of a subshell or a redirected block`,
        );
      return safe(call.kind);
    case 'umask':
      return printUmask(call.mask, scope);
    case 'wait':
      return printWait(command, call.operands, scope);

    case 'shopt':
      return setOptions(call.options, scope);
    case 'trap':
      return printTrap(command, call, scope);
  }
}

function statusOf(word: Word, scope: Scope): Atom {
  if (word.literal !== undefined) return number(BigInt.asUintN(8, BigInt(word.literal)));
  const [only, second] = word.parts;
  if (only?.kind === 'parameter' && only.name === '?' && !only.operation && !second) return scope.status(word);
  const value = scope.job.variables.valueOfWord(word);
  if (!isDecimal(value) || value.outlines.includes(''))
    scope.job.warn(word, 'exit-status', 'nu fails in another way than bash if this is not a number');
  return binary(pipe(textOf(word, scope), 'into int'), 'mod', number(256), Precedence.product);
}

function printCd(command: SimpleCommand, call: Call & { kind: 'cd' }, out: Sink, scope: Scope): Code {
  const { target, previous, physical } = call;
  if (previous && out === nullDevice(scope)) return fallible(goBack(physical, scope));
  if (previous && out !== scope.ambient.out)
    scope.job.refuse(command, 'redirect', 'nu cannot redirect what `cd -` prints', 'Redirect a group.');
  if (previous) return fallible(`${goBack(physical, scope)}; ${writeLine(PWD, scope)}`);
  const home = (): Atom => valueOfVariable('HOME', command, scope);
  return fallible(
    target ? enterFolder(target, physical, home(), out, scope) : `${physical ? 'cd -P' : 'cd'} ${home()}`,
  );
}

function printSet({ options, positionals }: Call & { kind: 'set' }, scope: Scope): Code {
  if (positionals && !scope.owner) scope.pass.placement.require('set-arguments');
  return sequence([
    safe(positionals ? setPositionals(listOf(positionals, scope), scope) : ''),
    setOptions(options, scope),
  ]);
}

/** nu's `exec` replaces all of nu, with nu's own streams. Anywhere else the program runs, and then the shell ends. */
function printExec(command: SimpleCommand, words: readonly Word[], scope: Scope): Code {
  const { job, streams, pass } = scope;
  if (words.length === 0 && command.redirects.length > 0)
    job.refuse(command, 'redirect', "nu's `exec` takes no redirects", 'Redirect a group: `{ …; } > file`.');
  if (words.length === 0) return NOTHING;
  const isOwn = streams.out === OWN_STREAMS.out && streams.err === OWN_STREAMS.err && !scope.input;
  if (isOwn && !scope.inSubshell && !scope.owner && command.assignments.length + command.redirects.length === 0)
    return fallible(`exec ${execArguments(words, scope)}`);
  if (scope.owner && !scope.inSubshell && mayRunInSubshell(scope))
    job.refuse(
      command,
      'builtin',
      'nu cannot end a subshell by an `exec` in a function',
      'Run the program, and then `exit`.',
    );
  const dropsTrap = !scope.inSubshell && pass.placement.has('exit-trap');
  const run = saveStatus(printProgram(command, words, caught(scope)), scope);
  return sequence([safe(dropsTrap ? '$env.on-exit = null' : ''), run, leave('exit', SAVED_STATUS, command, scope)]);
}

/** nu 0.115 takes `$"…"` for a glob here, even in a list, unless that stands in parentheses. */
function execArguments(words: readonly Word[], scope: Scope): string {
  const all = listOf(words, scope);
  if (words.some(({ literal }) => literal === undefined)) return `...(${all.bare})`;
  return scope.job.context.form === 'command' ? `...${all}` : spread(all);
}

function printUmask(mask: Word, scope: Scope): Code {
  const { job } = scope;
  if (!/^0?[0-7]{1,3}$/.test(mask.literal ?? ''))
    job.refuse(
      mask,
      'builtin',
      "nu's `umask` takes permissions, so the mask must be known ahead",
      'Write it in octal.',
    );
  const lasts = scope.inSubshell || mayRunInSubshell(scope) ? ', and its mask outlasts a subshell' : '';
  job.warn(mask, 'builtin', `nu has \`umask\` only from 0.111 on${lasts}`);
  const bits = Number.parseInt(mask.literal ?? '', 8);
  const allowed = [...'rwxrwxrwx'].map((letter, index) => (bits & (0o400 >> index) ? '-' : letter));
  return fallible(`umask '${allowed.join('')}' | ignore`);
}
