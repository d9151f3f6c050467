import { runsCommands, somePart } from '../../analysis/search.js';
import { shapeOf } from '../../analysis/word-shapes.js';
import { BASH_BUILTINS } from '../../semantics/builtins.js';
import type { Call } from '../../semantics/calls.js';
import type { SimpleCommand, Word } from '../../syntax/tree.js';
import { refuseBuiltin } from '../../translation/refusals.js';
import { printDeclarations, printUnset } from './assignments.js';
import { builtin, type Code, list, NOTHING, TRUE } from './code.js';
import { printArgument, printArguments } from './fields.js';
import type { Need, Printer } from './printer.js';
import { printRead } from './read.js';
import { leaveScope } from './subshells.js';
import { printEcho, printUtility } from './utilities.js';

type Builtin = Exclude<Call, { kind: 'program' | 'function' | 'exec' | 'nothing' }>;
type Of<Kind> = Builtin & { readonly kind: Kind };

/** Prints one of bash's builtins, without its redirects. */
export function printBuiltin(p: Printer, command: SimpleCommand, call: Builtin, need: Need): Code {
  if (call.kind === 'builtin') refuseBuiltin(call, p.job, 'fish');
  checkAssignments(p, command, call);
  if (call.kind === 'export' || call.kind === 'local') return printDeclarations(p, call.kind, call.items, need);
  if (call.kind === 'unset') return printUnset(p, call.names, command, need);
  if (call.kind === 'set') return printOptions(p, command, call, need);
  const code = printWithStatus(p, command, call, need);
  p.status = 'unknown';
  return code;
}

function printWithStatus(
  p: Printer,
  command: SimpleCommand,
  call: Exclude<Builtin, { kind: 'builtin' | 'export' | 'local' | 'unset' | 'set' }>,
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
      return printRead(p, command, call);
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
      // In bash they succeed, which gives the loop its status.
      return p.place.loopNeedsStatus && p.status !== 'zero' ? list(`true; ${call.kind}`) : builtin(call.kind);
    case 'shift': {
      const erase = `set -e argv[${call.count === 1 ? 1 : `1..${call.count}`}]`;
      return need === 'none' && call.count === 1
        ? builtin(erase)
        : { text: `set -q argv[${call.count}] && ${erase}`, shape: 'chain' };
    }
    case 'wait':
      if (call.operands.length > 0 && need !== 'none')
        p.job.warn(command, 'exit-status', "fish's `wait` succeeds even if the job has failed");
      return builtin(`wait${printArguments(p, call.operands, 0)}`);
    case 'lookup':
      return printLookup(p, call.name);
    case 'shopt':
    case 'mapfile':
    case 'trap':
      return p.job.refuse(command, 'builtin', `fish has nothing that means the same as \`${call.kind}\``);
  }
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

function printOptions(p: Printer, command: SimpleCommand, { options, positionals }: Of<'set'>, need: Need): Code {
  const { job, place } = p;
  const { xtrace: _, ...others } = options;
  if (Object.keys(others).length > 0 && (place.conditional || place.scope.kind === 'function'))
    job.warn(
      command,
      'shell-option',
      'fish has no such option, and the translation applies it to the text that follows whether this runs or not',
      'Set it at the start of the line.',
    );
  Object.assign(place.scope.options, others);
  if (positionals) return p.succeed(builtin(`set argv${printArguments(p, positionals, 0)}`), need);
  if (need === 'none') return NOTHING;
  p.status = 'zero';
  return TRUE;
}

function printCd(p: Printer, { target, previous, physical }: Of<'cd'>): Code {
  let operand = previous ? ' "$OLDPWD"' : target ? ` ${printDirectory(p, target)}` : '';
  if (physical) operand = ` ${p.helper(`path resolve --${operand || ' ~'}`)}`;
  else if (target?.literal?.startsWith('-')) operand = ` --${operand}`;
  // The function `cd` keeps a history, in which a subshell must not show.
  const change = `${p.place.scope.kind === 'subshell' ? 'builtin ' : ''}cd${operand}`;

  if (!p.job.uses.readsPreviousDirectory) return builtin(change);
  const old = p.helperName('old');
  p.declare(`set -l ${old} $PWD`);
  return { text: `${change} && set -x OLDPWD $${old}${previous ? ' && pwd' : ''}`, shape: 'chain' };
}

/** bash takes the empty name for the current directory. */
function printDirectory(p: Printer, target: Word): string {
  if (target.literal === '') return '.';
  const token = printArgument(p, target);
  if (target.literal !== undefined || shapeOf(target, p.job) !== 'one') return token;
  return p.job.variables.valueOfWord(target).nonEmpty
    ? token
    : `${p.helper(`string collect -N -- ${token}; or echo .`)}[-1]`;
}

function printExit(p: Printer, command: SimpleCommand, kind: 'exit' | 'return', status: Word | undefined): Code {
  const { job, place } = p;
  if (kind === 'return' && !place.inFunction)
    job.refuse(command, 'control-flow', '`return` stands outside a function', 'Use `exit`.');
  if (!status && p.status === 'lost')
    job.warn(command, 'exit-status', 'in fish the status can have changed by the time that this passes it on');
  const keyword = place.scope.kind === 'subshell' ? leaveScope(p) : kind;
  if (!status) return builtin(keyword);
  return builtin(
    `${keyword} ${status.literal === undefined ? printArgument(p, status) : BigInt.asUintN(8, BigInt(status.literal))}`,
  );
}

function printLookup(p: Printer, word: Word): Code {
  const { literal = '' } = word;
  const isInternal = BASH_BUILTINS.has(literal) || p.job.variables.functions.has(literal);
  return builtin(`${isInternal ? 'echo' : 'command -v'} ${printArgument(p, word)}`);
}
