import { runsCommands, somePart } from '../../../analysis/search.js';
import type { Call, CallOf, OtherBuiltin } from '../../../semantics/calls.js';
import { fullRead } from '../../../semantics/read-options.js';
import type { SimpleCommand } from '../../../syntax/tree.js';
import { type PromptCall, promptCallOf } from '../../../translation/prompt-calls.js';
import { refuseBuiltin } from '../../../translation/refusals.js';
import { isSourcing } from '../../../translation/sourcing.js';
import { builtin, type Code, inTurn, NOTHING, TRUE } from '../code.js';
import { keepsStatuses } from '../commands/background.js';
import { printSwitch } from '../control/errexit.js';
import { printTrap } from '../control/traps.js';
import { helperFunction } from '../helpers/index.js';
import type { Need, Printer } from '../printer.js';
import { printRemoval } from '../variables/array-assignments.js';
import { printDeclarations, printUnset } from '../variables/assignments.js';
import { printArgument, printArguments } from '../words/fields.js';
import { printCd, printStack } from './directory.js';
import { printEcho } from './echo.js';
import { printExit } from './exit.js';
import { printLookup } from './lookup.js';
import { printMapfile, printRead } from './read.js';
import { printSourcing } from './sourcing.js';
import { printUtility } from './utilities.js';

type Builtin = Exclude<Call, { kind: 'program' | 'function' | 'exec' | 'nothing' }>;

/** Prints one of bash's builtins, without its redirects. */
export function printBuiltin(p: Printer, command: SimpleCommand, call: Builtin, need: Need): Code {
  if (call.kind === 'builtin') return printOther(p, command, call, need);
  checkAssignments(p, command, call);
  if (call.kind === 'export' || call.kind === 'local') return printDeclarations(p, call.kind, call.items, need);
  if (call.kind === 'unset') return printUnset(p, call.names, command, need);
  if (call.kind === 'set' || call.kind === 'shopt') return printOptions(p, command, call, need);
  if (call.kind === 'trap') return printTrap(p, command, call, need);
  const code = printWithStatus(p, command, call, need);
  p.status = 'unknown';
  return code;
}

function printWithStatus(
  p: Printer,
  command: SimpleCommand,
  call: Exclude<Builtin, { kind: 'builtin' | 'export' | 'local' | 'unset' | 'set' | 'shopt' | 'trap' }>,
  need: Need,
): Code {
  switch (call.kind) {
    case 'echo':
      return printEcho(p, call);
    case 'utility':
      return printUtility(p, call);
    case 'constant':
      return builtin(`${call.succeeds}${printArguments(p, call.operands, 0)}`);
    case 'cd':
      return printCd(p, call);
    case 'read':
      return printRead(p, command, call, need);
    case 'mapfile':
      return printMapfile(p, command, call);
    case 'exit':
    case 'return':
      return printExit(p, command, call.kind, call.status);
    case 'break':
    case 'continue':
      if (!p.place.inLoop || call.count > 1)
        p.job.refuse(
          command,
          'control-flow',
          `fish's \`${call.kind}\` works only on the loop that it stands in`,
          'Use a variable as a flag.',
        );
      return builtin(call.kind);
    case 'shift': {
      const erase = `set -e argv[${call.count === 1 ? 1 : `1..${call.count}`}]`;
      return need === 'none' && (call.count === 1 || p.job.assumes.variablesAreSet)
        ? builtin(erase)
        : { text: `set -q argv[${call.count}] && ${erase}`, shape: 'chain' };
    }
    case 'wait':
      if (call.operands.length > 0 && keepsStatuses(p))
        return { text: helperFunction(p, 'wait') + printArguments(p, call.operands, 0), shape: 'block' };
      if (call.operands.length > 0 && need !== 'none')
        p.job.warn(command, 'exit-status', "fish's `wait` succeeds even if the job has failed");
      return builtin(`wait${printArguments(p, call.operands, 0)}`);
    case 'umask':
      return builtin(`umask ${printArgument(p, call.mask)}`);
    case 'lookup':
      return printLookup(p, command, call.name, need);
  }
}

function printOther(p: Printer, command: SimpleCommand, call: OtherBuiltin, need: Need): Code {
  const code = otherOf(p, command, call, need);
  p.status = 'unknown';
  return code ?? refuseBuiltin(call, p.job, 'fish');
}

const PROMPT_CALLS: Readonly<Record<PromptCall, string>> = {
  interactive: 'status is-interactive',
  vi: 'set -g fish_key_bindings fish_vi_key_bindings',
  emacs: 'set -g fish_key_bindings fish_default_key_bindings',
};

function otherOf(p: Printer, command: SimpleCommand, call: OtherBuiltin, need: Need): Code | undefined {
  const prompt = promptCallOf(command, call, p.job);
  if (prompt) return builtin(PROMPT_CALLS[prompt]);
  if (isSourcing(call as Call)) return printSourcing(p, command, call, need);
  const read = fullRead(call, 'ns');
  if (read && (!read.count || /^[1-9]\d*$/.test(read.count.literal ?? ''))) return printRead(p, command, read, need);
  if (command.assignments.length > 0) return undefined;
  if (call.name === 'umask' && call.words.length === 1) return builtin('echo $umask');
  return call.name === 'unset' ? printRemoval(p, call, need) : printStack(p, command, call);
}

/** An assignment before a builtin lasts for that command alone, and nearly none of them looks at it. */
function checkAssignments({ job }: Printer, { assignments }: SimpleCommand, { kind }: Builtin): void {
  for (const assignment of assignments) {
    const { name, value } = assignment;
    const matters =
      kind === 'cd'
        ? name === 'HOME' || name === 'CDPATH'
        : kind === 'lookup'
          ? name === 'PATH'
          : /^LC_(?:ALL|NUMERIC)$/.test(name) && kind === 'utility';
    if (matters || somePart(value, runsCommands))
      job.refuse(
        assignment,
        'builtin',
        'this assignment before a builtin cannot be translated for fish',
        'Make it a command of its own.',
      );
  }
}

function printOptions(p: Printer, command: SimpleCommand, call: CallOf<'set' | 'shopt'>, need: Need): Code {
  const { errexit, xtrace } = call.options;
  // In a subshell the switch is a local one, which would hide that of a caller who tests the status.
  const isTested = errexit === true && p.place.scope.kind === 'subshell' && p.job.course.is('tested', command);
  const steps = errexit !== undefined && p.switched.size > 0 && !isTested ? [printSwitch(p, errexit)] : [];
  if (steps.length > 0 && isTested === undefined)
    p.job.warn(command, 'shell-option', 'bash ignores this where a caller tests the status, and fish does not');
  if (steps.length > 0 && p.place.scope.kind !== 'subshell' && p.job.course.is('forked', command) !== false)
    p.job.warn(command, 'shell-option', 'fish has no subshells, so this outlasts one that calls the function');
  if (xtrace !== undefined)
    steps.push(`set -${p.place.scope.kind === 'subshell' ? 'l' : 'g'} fish_trace${xtrace ? ' 1' : ''}`);
  if (call.kind === 'set' && call.positionals) steps.push(`set argv${printArguments(p, call.positionals, 0)}`);
  if (steps.length > 0) return p.succeed(inTurn(p, steps.map(builtin)), need);
  if (need === 'none') return NOTHING;
  p.status = 'zero';
  return TRUE;
}
