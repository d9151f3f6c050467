import { readCall } from '../analysis/facts.js';
import type { Standing, Write } from '../analysis/places.js';
import { readDeclarations, readOptions } from '../semantics/builtin-operands.js';
import type { Declaration } from '../semantics/calls.js';
import { binaryOf, grouped, literalWord, pipelineOf, statementOf } from '../syntax/nodes.js';
import { arrayValueOf, assignmentWord, makeParameter, makeWord } from '../syntax/parts.js';
import type {
  ArrayLiteral,
  Assignment,
  Command,
  Elements,
  FunctionDefinition,
  SimpleCommand,
  Word,
} from '../syntax/tree.js';
import { walk } from '../syntax/walk.js';
import type { Job } from '../translation/job.js';
import { arithmeticOf } from './let.js';
import type { Pass, Replacement } from './rewriting.js';
import { replaceBuiltins, simpleCommand } from './rewriting.js';

interface Declared {
  /** Those of `aAgirx`, with what the builtin's own name implies. */
  readonly flags: string;
  readonly local: boolean;
  readonly items: readonly Declaration[];
}

const DECLARING = /^(?:declare|typeset|readonly|local|export)$/;

/**
 * An attribute is dropped where nothing in the script can notice, and else the command stays.
 *
 *     declare -rx A=1         →    export A=1
 *     declare -i n=1; n+=2    →    n=$((1)); n=$((n + 2))
 *     declare -A m            →    m=(), marked as associative
 */
export const lowerDeclarations: Pass = (job) => {
  const readable = new Map<Command, Declared>();
  const integers = new Set<string>();
  const maps = new Set<string>();
  const valueless = new Set<string>();
  walk(job.script.body, {
    command(command) {
      const declared = command.kind === 'simple' ? readDeclared(command, job) : undefined;
      if (!declared?.items.every((item) => canDrop(declared, item, command, job))) return;
      readable.set(command, declared);
      for (const { name, assignment } of declared.items) {
        if (!assignment && /[aA]/.test(declared.flags)) valueless.add(name);
        if (declared.flags.includes('i')) integers.add(name);
        if (declared.flags.includes('A')) maps.add(name);
      }
    },
    part(part) {
      if (part.kind === 'elements' && part.operation?.kind === 'length' && valueless.has(part.array))
        checkCount(part, job);
    },
  });
  return replaceBuiltins(
    job,
    DECLARING,
    (_words, command, { original }) => {
      const declared = readable.get(original);
      return (
        declared &&
        plainCommands({ ...declared, items: itemsOf(command.words.slice(-declared.items.length)) ?? [] }, command, job)
      );
    },
    {
      subscript: (subscript, array) => (maps.has(array) ? { ...subscript, index: undefined } : subscript),
      assignment: (assignment) => (integers.has(assignment.name) ? computed(assignment, job) : assignment),
    },
  );
};

/** After a bare `declare -a`, bash takes the array for unset, and the lowered script for empty. */
function checkCount(count: Elements, job: Job): void {
  const isFilled = job.places
    .writesOf(count.array)
    .some(({ assignment, certain, command }) => assignment && certain && command.end <= count.start);
  if (job.variables.options.nounset && !isFilled)
    job.warn(
      count,
      'variable',
      'under `set -u` bash fails here if the array was only declared, and the translation counts 0',
      'Declare it with `=()`.',
    );
}

function itemsOf(operands: readonly Word[]): readonly Declaration[] | undefined {
  const call = readDeclarations('local', operands);
  return 'items' in call ? call.items : undefined;
}

function readDeclared(command: SimpleCommand, job: Job): Declared | undefined {
  const call = readCall(command, job);
  if (call.kind !== 'builtin' || !DECLARING.test(call.name)) return undefined;
  const given = readOptions(call.name, call.words);
  const items = 'flags' in given && !given.beyond('aAgirx') ? itemsOf(given.operands) : undefined;
  if (!items?.length || !('flags' in given)) return undefined;
  const flags = [...given.flags.keys()].join('') + (call.name === 'readonly' ? 'r' : call.name === 'export' ? 'x' : '');
  const inFunction = job.places.of(command).owner !== undefined;
  if (call.name === 'local' && !inFunction) return undefined;
  // bash expands every value before it assigns the first.
  const seesEarlier = items.some(({ assignment }, index) => {
    const read = assignment && job.uses.ofWords([assignment.value]).read;
    return items.slice(0, index).some(({ name }) => read?.has(name));
  });
  const local = inFunction && !flags.includes('g') && call.name !== 'readonly' && call.name !== 'export';
  return seesEarlier && !local ? undefined : { flags, local, items };
}

function canDrop({ flags, local }: Declared, { name, assignment }: Declaration, command: Command, job: Job): boolean {
  const here = job.places.of(command);
  const others = job.places.writesOf(name).filter((write) => write.command !== command);
  const runsOnce = !here.repeats && (local || !here.owner);
  const isEarlier = (write: Standing): boolean =>
    write.owner === here.owner && write.order < here.order && !write.repeats;
  const isLater = (write: Standing): boolean => write.order > here.order && (write.owner === here.owner || !local);
  const array = assignment && arrayValueOf(assignment);
  if (flags.includes('g') && job.variables.usage(name).local) return false;
  // Another function's variable of the same name is taken to be its own.
  if (
    flags.includes('r') &&
    !(here.owner && !local && !assignment && isCalledAfter(here.owner, others, job)) &&
    !(
      runsOnce &&
      others.every((write) => isEarlier(write) || (local && write.owner !== here.owner && declares(write.command)))
    )
  )
    return false;
  if (flags.includes('i')) {
    const computes = ({ assignment: other, command: writer }: Write): boolean =>
      other
        ? !arrayValueOf(other) && arithmeticOf(other.value, job).kind !== 'pasted' && !declares(writer)
        : writer.kind !== 'for' &&
          (writer.kind !== 'simple' ||
            readCall(writer, job).kind === 'nothing' ||
            readCall(writer, job).kind === 'echo');
    if (/[aA]/.test(flags) || array || !here.certain || !others.every((write) => isLater(write) && computes(write)))
      return false;
    if (assignment && arithmeticOf(assignment.value, job).kind === 'pasted') return false;
  }
  if (!/[aA]/.test(flags)) return true;
  // Without parentheses it keeps what the variable holds, and bash reads a value in quotes that has some as an array.
  if (array?.kind !== 'array' && (assignment || !runsOnce || others.some(isEarlier))) return false;
  // An array is of one kind throughout, so a name must not be used for both.
  return (
    !flags.includes('A') || others.every((write) => isLater(write) || write.owner !== here.owner || !write.assignment)
  );
}

/** Does the script call this function only from its own list, and only after all these writes? */
function isCalledAfter(definition: FunctionDefinition, writes: readonly Write[], job: Job): boolean {
  const isAfter = (call: Command): boolean => {
    const { owner, top, order } = job.places.of(call);
    return !owner && writes.every((write) => write.top !== top && write.order < order);
  };
  const areAtTop = writes.every(({ owner }) => !owner);
  return areAtTop && job.course.callersOf(definition).every(isAfter) && job.context.form !== 'session';
}

const declares = (command: Command): boolean =>
  command.kind === 'simple' && /^(?:declare|typeset|local)$/.test(command.words[0]?.literal ?? '');

function computed(assignment: Assignment, job: Job): Assignment {
  const { name, append, value } = assignment;
  const { start, end } = value;
  const written = arithmeticOf(value, job);
  if (!append && job.variables.valueOfWord(value).integer) return assignment;
  const expression = append
    ? binaryOf({ kind: 'variable', parameter: makeParameter(name, value) }, '+', grouped(written))
    : written;
  return {
    ...assignment,
    append: false,
    value: makeWord([{ kind: 'arithmetic', quoted: false, expression, start, end }], start, end),
  };
}

function plainCommands({ flags, local, items }: Declared, at: SimpleCommand, job: Job): Replacement {
  const assignmentOf = ({ name, assignment, start, end }: Declaration): Assignment | undefined => {
    if (!/[aA]/.test(flags)) return assignment;
    const written = assignment && arrayValueOf(assignment);
    const literal: ArrayLiteral = {
      kind: 'array',
      items: written?.kind === 'array' ? written.items : [],
      associative: flags.includes('A'),
      start,
      end,
    };
    return { name, append: assignment?.append ?? false, value: makeWord([literal], start, end), start, end };
  };
  const operands = items.map((item) => {
    const assignment = assignmentOf(item);
    return assignment ? assignmentWord(assignment) : literalWord(item.name, item);
  });
  // bash cannot put an array into the environment.
  const exported = flags.includes('x')
    ? items.filter((_, index) => !arrayValueOf(operands[index]?.assignment ?? { value: at.words[0] as Word }))
    : [];
  if (local)
    return [
      simpleCommand(['local', ...operands], at),
      ...(exported.length > 0 ? [simpleCommand(['export', ...exported.map(({ name }) => name)], at)] : []),
    ];
  if (exported.length === items.length) return [simpleCommand(['export', ...operands], at)];
  if (exported.length > 0) return undefined;
  const assignments = operands.flatMap(({ assignment }) => assignment ?? []);
  if (assignments.length === 0) return [];
  const assign = pipelineOf(simpleCommand([], at, assignments));
  // The builtin succeeds even if a substitution in it fails.
  const hidesStatus = !job.assumes.stagesSucceed && job.uses.ofWords(operands).substitutes;
  return [
    statementOf(assign, hidesStatus ? [{ operator: '||', pipeline: pipelineOf(simpleCommand(['true'], at)) }] : []),
  ];
}
