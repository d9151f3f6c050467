import type { Call, CallOf } from '../../../semantics/calls.js';
import type { SimpleCommand, Word } from '../../../syntax/tree.js';
import { refuseBuiltin } from '../../../translation/refusals.js';
import { isSourcing } from '../../../translation/sourcing.js';
import { arePlain, builtin, type Code, inert, NOTHING, program, stateChange, withStatus } from '../code.js';
import { exitShell, jump, previousStatus, type Status, spellStatus, succeed } from '../control/status.js';
import { printTrap } from '../control/traps.js';
import { list } from '../printer.js';
import type { Steps } from '../steps.js';
import { printExport, printLocal } from '../variables/assignments.js';
import { argumentList, unsetVariable } from '../variables/storage.js';
import { printFields, printList } from '../words/fields.js';
import { printValue } from '../words/words.js';
import { printStackCommand, usesStack } from './directory.js';
import { printMapfile, printRead } from './read.js';
import { printSourcing } from './sourcing.js';

type ShellBuiltin = Exclude<
  Call,
  { kind: 'nothing' | 'cd' | 'program' | 'exec' | 'function' | 'utility' | 'constant' | 'echo' }
>;

export function printBuiltin(call: ShellBuiltin, command: SimpleCommand, steps: Steps): Code {
  const { place, printer, job, flavor } = steps;
  switch (call.kind) {
    case 'export':
      return printExport(call.items, steps);
    case 'local':
      return printLocal(call.items, command, steps);
    case 'unset':
      return call.names.length === 0
        ? succeed(place)
        : list(call.names.map((name) => unsetVariable(name, command, place)));
    case 'set':
      return printSet(call, steps);
    case 'exit':
    case 'return':
      return printExit(call, command, steps);
    case 'break':
    case 'continue': {
      const loop = place.loops.at(-Math.min(call.count, place.loops.length));
      if (!loop) return job.refuse(command, 'control-flow', `\`${call.kind}\` is not directly inside a loop`);
      return jump(call.kind === 'break' ? loop.breakFlag : loop.continueFlag, 0);
    }
    case 'shift': {
      const all = argumentList(place);
      const shift = stateChange(`${call.count === 1 ? '' : `repeat ${call.count} `}shift ${all}`);
      return printer.chain(program(`test $#${all} -ge ${call.count}`), '&&', shift);
    }
    case 'umask':
      return inert(stateChange(`umask ${printFields(call.mask, steps)}`), arePlain([call.mask]));
    case 'wait':
      if (call.operands[0])
        job.refuse(call.operands[0], 'background', `${flavor} can wait only for all its jobs`, 'Write `wait` alone.');
      return inert(stateChange('wait'));
    case 'lookup':
      job.warn(command, 'builtin', '`which` stands in for `command -v`, and knows no builtin or function');
      return program(`\\which ${printFields(call.name, steps)}`);
    case 'read':
      return printRead(call, command, steps);
    case 'builtin':
      if (usesStack(call)) return printStackCommand(call, command, steps);
      return isSourcing(call) ? printSourcing(call, command, steps) : refuseBuiltin(call, job, flavor);
    case 'shopt':
      return succeed(place);
    case 'mapfile':
      return printMapfile(call, command, steps);
    case 'trap':
      return printTrap(call, command, steps);
  }
}

/** csh's variable `echo` is its `set -x`. The other options are worked into the commands that they affect. */
function printSet({ positionals, options: { xtrace } }: CallOf<'set'>, steps: Steps): Code {
  const texts = [
    ...(positionals ? [`set ${argumentList(steps.place)} = ${printList(positionals, steps)}`] : []),
    ...(xtrace === undefined ? [] : [xtrace ? `set ${steps.own('echo')}` : 'unset echo']),
  ];
  return texts.length > 0 ? list(texts.map(stateChange)) : succeed(steps.place);
}

/** csh's `exit` runs the rest of its line, and under `-c` the later lines too. */
function printExit({ kind, status: operand }: CallOf<'exit' | 'return'>, command: SimpleCommand, steps: Steps): Code {
  const { place } = steps;
  const { job, form, trapsExit } = place.printer;
  if (kind === 'return' && !place.frame && form !== 'session')
    job.refuse(command, 'control-flow', '`return` is not inside a function', 'Use `exit`.');
  const status = statusOf(operand, command, steps);
  const spelled = spellStatus(status);
  const returnFlag = kind === 'return' ? place.frame?.returnFlag : undefined;
  if (returnFlag) return place.ends === 'function' ? withStatus(spelled) : jump(returnFlag, status);
  if (form === 'session' && place.ends !== 'shell') {
    place.printer.quits ||= kind === 'exit';
    return list([
      kind === 'exit' ? builtin(`set ${place.printer.shared('quit')} = 1`) : NOTHING,
      exitShell(place, status),
    ]);
  }
  if (form === 'script' && (place.onLines || !place.shell.parent)) return exitShell(place, status);
  if (place.ends === 'shell')
    return !place.shell.parent && !place.nested ? stateChange(`exit ${spelled}`) : withStatus(spelled);
  return (status === 0 || status === 1) && !trapsExit
    ? inert(stateChange(status === 0 ? 'exec true' : 'exec false'))
    : exitShell(place, status);
}

function statusOf(operand: Word | undefined, at: SimpleCommand, steps: Steps): Status {
  const { job, flavor } = steps;
  const [part, other] = operand?.parts ?? [];
  if (!operand || (part?.kind === 'parameter' && part.name === '?' && !part.operation && !other)) {
    const saved = previousStatus(steps, at);
    return saved ? { word: `$${saved}` } : 0;
  }
  if (operand.literal !== undefined) return Number(BigInt.asUintN(8, BigInt(operand.literal)));
  if (!job.assumes.valuesArePlain && !job.variables.valueOfWord(operand).integer)
    job.warn(operand, 'exit-status', `if this is not a number, ${flavor} ends with another status than bash`);
  return { word: printValue(operand, steps) };
}
