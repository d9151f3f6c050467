// Uses of plain features in which bash does something that few shells copy. Most targets warn of them.

import { readCall } from '../analysis/facts.js';
import { mayStartWithOption } from '../analysis/formats.js';
import { inputOf, readersOf } from '../analysis/jobs.js';
import { BEYOND_ASCII, mayMatch, NEGATIVE, spells } from '../analysis/risks.js';
import { assignedWhileExpanding, someCommand } from '../analysis/search.js';
import { isCommonlyExported } from '../analysis/variables.js';
import { splits } from '../analysis/word-shapes.js';
import type { Call } from '../semantics/calls.js';
import { namesAskedFor } from '../syntax/nodes.js';
import { outlineOf } from '../syntax/parts.js';
import type { Assignment, Command, Condition, SimpleCommand, Span, Statement, WordPart } from '../syntax/tree.js';
import { argumentsOf } from './bash-state.js';
import type { Feature } from './features.js';
import type { Occurrence } from './find-features.js';
import type { Job } from './job.js';

const NONE: readonly Occurrence[] = [];

const found = (holds: boolean | undefined, feature: Feature, at: Span): readonly Occurrence[] =>
  holds ? [{ feature, at }] : NONE;

export function hazardsOfCommand(command: Command, job: Job): readonly Occurrence[] {
  if (job.script.plain) return NONE;
  if (command.kind === 'test') return found(asksForArray(command.condition, job), 'array-presence', command);
  if (command.kind === 'simple' && command.redirects.length > 0 && assignsInChild(command, job))
    return found(true, 'redirect-effect', command);
  const word = argumentsOf(command).find(({ parts }) => parts.some((part) => splitsInGroup(part, job)));
  return word ? found(true, 'split-in-group', word) : NONE;
}

export function hazardsOfJob(statement: Statement, job: Job): readonly Occurrence[] {
  if (job.assumes.jobsReadNothing || readersOf(statement, job).length === 0) return NONE;
  const input = inputOf(statement, job, job.context.form === 'script');
  return [
    ...found(input !== 'inherited', 'job-without-input', statement),
    ...found(input !== 'empty', 'job-with-input', statement),
  ];
}

export function hazardsOfCall(command: SimpleCommand, call: Call, job: Job): readonly Occurrence[] {
  if (call.kind === 'echo') return found(mayStartWithOption(call, job), 'echo-option', call.words[0] ?? command);
  if (call.kind === 'cd' && call.target && job.context.platform !== 'windows')
    return found(/^\/\/(?!\/)/.test(outlineOf(call.target)), 'double-slash', call.target);
  if (!job.script.definesFunctions) return NONE;
  if (call.kind === 'function') {
    const prefix = exportedPrefixOf(command, job);
    return prefix ? found(true, 'exported-prefix', prefix) : NONE;
  }
  if (call.kind === 'unset' && call.names.some((name) => job.scopes.mayBeCallers(name, command)))
    return found(true, 'unset-outer-local', command);
  if (call.kind === 'unset' && call.names.some((name) => hidesExported(name, command, job)))
    return found(true, 'unset-exported-local', command);
  if (call.kind === 'unset' && command.words[1]?.literal !== '-v')
    return found(
      call.names.some((name) => job.variables.functions.has(name)),
      'unset-function',
      command,
    );
  if (call.kind === 'local')
    return found(
      call.items.some(({ name }) => isWrittenBefore(name, command, job)),
      'write-before-local',
      command,
    );
  if (call.kind === 'trap' && call.signals.includes('EXIT') && typeof call.action === 'object')
    return found(
      job.uses.functions.get(call.action.call)?.some(({ body }) => someCommand(body, isBareExit)),
      'exit-in-trap',
      command,
    );
  return NONE;
}

export function hazardsOfPart(part: WordPart, job: Job): readonly Occurrence[] {
  if ((part.kind !== 'parameter' && part.kind !== 'elements') || !part.operation) return NONE;
  const { operation } = part;
  if (part.kind === 'parameter' && part.name !== '@' && part.name !== '*')
    return found(
      (operation.kind === 'length' || operation.kind === 'slice') &&
        job.settings.mayCountBytes(part) &&
        mayMatch(job.variables.valueOfPart({ ...part, operation: undefined }), BEYOND_ASCII),
      'byte-locale',
      part,
    );
  return found(
    operation.kind === 'slice' &&
      operation.length &&
      spells(job.variables.valueOfArithmetic(operation.length), NEGATIVE),
    'negative-count',
    part,
  );
}

/** The `V=1` of `V=1 f`, if some function has `export V` or its like. */
export const exportedPrefixOf = ({ assignments }: SimpleCommand, job: Job): Assignment | undefined =>
  assignments.find(({ name }) => job.places.markedByFunctions.has(name));

export const isBareExit = (command: Command): boolean =>
  command.kind === 'simple' && command.words.length === 1 && command.words[0]?.literal === 'exit';

function hidesExported(name: string, command: Command, job: Job): boolean {
  const { local, exported } = job.variables.usage(name);
  const owner = local && (exported || isCommonlyExported(name)) ? job.places.of(command).owner : undefined;
  return owner !== undefined && job.scopes.localsOf(owner).has(name);
}

const asksForArray = (condition: Condition, job: Job): boolean =>
  namesAskedFor(condition).some((name) => job.variables.usage(name).array !== undefined);

/** bash expands a program's redirects after it has forked, as in `tool > log$((n++))`. */
const assignsInChild = (command: SimpleCommand, job: Job): boolean =>
  assignedWhileExpanding({ ...command, words: [], assignments: [] }).size > 0 &&
  readCall(command, job).kind === 'program';

function splitsInGroup(part: WordPart, job: Job): boolean {
  if (part.kind !== 'extended-glob') return false;
  return part.alternatives.flat().some((inner) => splits(inner, job) || splitsInGroup(inner, job));
}

/** Is the function's first write of the name one to its caller's variable? */
function isWrittenBefore(name: string, declaration: Command, job: Job): boolean {
  const { owner } = job.places.of(declaration);
  const first = job.places.writesOf(name).find((write) => write.owner === owner)?.command;
  return first !== undefined && (first.kind !== 'simple' || !/^(?:local|builtin)$/.test(readCall(first, job).kind));
}
