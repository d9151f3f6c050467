// What a simple command does to the variables, the options and the flow of control.
import { type Call, namesSetBy, type Read } from '../../semantics/calls.js';
import type { SimpleCommand, Word } from '../../syntax/tree.js';
import { readFrom } from '../edits.js';
import { printedBy } from '../printed.js';
import { either, NON_EMPTY, UNKNOWN } from '../values.js';
import { assign, declare, expandAssignment, unset } from './assignments.js';
import { assigned, type Fields, INHERITED, shifted } from './bindings.js';
import { NARROWED, OFF, ON, separatorsOf, switchOf } from './flow.js';
import { traceOtherBuiltin } from './other-builtins.js';
import { traceRedirected } from './redirects.js';
import { joinStates, type State } from './state.js';
import { Around } from './surroundings.js';
import type { Tracer } from './tracer.js';

export function traceSimple(command: SimpleCommand, tracer: Tracer): void {
  const call = tracer.calls.usages.classify(command);
  const { assignments, words } = command;
  if (call.kind === 'nothing') {
    for (const assignment of assignments) {
      expandAssignment(assignment, tracer);
      assign(assignment, tracer);
    }
    return void traceRedirected(command, tracer, () => undefined);
  }
  for (const word of words)
    if (word.assignment) expandAssignment(word.assignment, tracer);
    else tracer.expand(word, true);
  // The words are split before an assignment in front of them can change IFS.
  const { separators } = tracer;
  const fields = (from: readonly Word[]): Fields => tracer.values.fieldsOf(from, separators);
  const runsShellCode = call.kind === 'function' || call.kind === 'builtin' || words[0]?.literal === undefined;
  traceRedirected(command, tracer, () =>
    prefixed(command, runsShellCode, tracer, () => run(call, command, fields, tracer)),
  );
}

/** The `V=1` of `V=1 f` is seen by the function, and by the assignments after it. */
function prefixed({ assignments }: SimpleCommand, isSeen: boolean, tracer: Tracer, trace: () => void): void {
  const before = tracer.state as State;
  const seen = isSeen ? assignments : assignments.slice(0, -1);
  for (const assignment of assignments) {
    expandAssignment(assignment, tracer);
    if (seen.includes(assignment)) assign(assignment, tracer);
  }
  const given = seen.map(({ name }) => tracer.read(name));
  trace();
  for (const [index, { name }] of seen.entries()) {
    const last = tracer.read(name);
    tracer.state &&= tracer.frame.restore(tracer.state, before, name);
    if (name === 'PATH' && last === given[index]) tracer.state &&= tracer.frame.restore(tracer.state, before, NARROWED);
    // After `export V`, what the function has assigned outlasts the call.
    if (last !== given[index]) tracer.write(name, last, true);
  }
}

function separatorsOfRead({ array, names }: Read, { assignments }: SimpleCommand, tracer: Tracer): string | undefined {
  if (!array && names.length === 0) return '';
  const own = assignments.findLast(({ name }) => name === 'IFS');
  if (!own) return tracer.separators;
  return own.append ? undefined : separatorsOf(tracer.values.valueOfWord(own.value));
}

function run(call: Call, command: SimpleCommand, fields: (words: readonly Word[]) => Fields, tracer: Tracer): void {
  const state = tracer.state;
  if (!state) return;
  switch (call.kind) {
    case 'function':
      return void tracer.calls.call([call.name], command, fields(call.words.slice(1)), tracer);
    case 'program':
      if (call.words[0]?.literal === undefined && !command.program)
        return void tracer.calls.callComputed(command, fields(call.words), tracer);
      return void tracer.print(UNKNOWN);
    case 'echo':
    case 'utility':
    case 'lookup':
      return void (tracer.around & Around.captured && tracer.print(printedBy(call, fields)));
    case 'export':
    case 'local':
      for (const { name, assignment, variable } of call.items) {
        tracer.record(variable);
        if (call.kind === 'local') declare(name, assignment !== undefined, tracer);
        if (assignment) assign(assignment, tracer);
      }
      return;
    case 'unset':
      for (const name of call.names) unset(name, tracer);
      return;
    case 'read':
    case 'mapfile': {
      const input = either(tracer.input, tracer.calls.lastingInput);
      const value = readFrom(
        input,
        call.kind === 'read' ? separatorsOfRead(call, command, tracer) : '',
        call.delimiter,
      );
      for (const name of namesSetBy(call)) tracer.write(name, assigned(value));
      return;
    }
    case 'set':
    case 'shopt':
      for (const [option, on] of Object.entries(call.options)) tracer.write(switchOf(option), on ? ON : OFF);
      return void (call.kind === 'set' && call.positionals && tracer.setPositionals(fields(call.positionals)));
    case 'shift':
      return void tracer.setPositionals(shifted(state.positionals, call.count));
    case 'cd':
      for (const name of ['PWD', 'OLDPWD'])
        if (tracer.calls.usages.byName.get(name)?.assigned)
          tracer.write(name, { ...INHERITED, value: NON_EMPTY }, true);
      return;
    case 'exec':
      if (call.words.length === 0) return void tracer.calls.keepInput(tracer.input);
      tracer.print(UNKNOWN);
      return void tracer.exit();
    case 'exit':
      return void tracer.exit();
    case 'return':
      tracer.returned = joinStates(tracer.returned, state);
      // Outside a function it is an error, and the script goes on.
      if (tracer.frame.owner) tracer.state = undefined;
      return;
    case 'break':
    case 'continue': {
      const loop = tracer.loops.at(-Math.min(call.count, tracer.loops.length));
      const key = call.kind === 'break' ? 'broken' : 'continued';
      if (loop) [loop[key], tracer.state] = [joinStates(loop[key], state), undefined];
      return;
    }
    case 'trap':
      return void (typeof call.action === 'object' && tracer.calls.trap(call.action.call, call.signals, command));
    case 'builtin':
      return void traceOtherBuiltin(call, fields, tracer);
    case 'nothing':
    case 'constant':
    case 'wait':
    case 'umask':
      return;
  }
}
