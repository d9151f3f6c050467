import { isCommonlyExported } from '../../../analysis/variables.js';
import type { Call, Declaration } from '../../../semantics/calls.js';
import { makeParameter, makeWord } from '../../../syntax/parts.js';
import type { Assignment, SimpleCommand, Span, Word } from '../../../syntax/tree.js';
import { mayVanish } from '../commands/programs.js';
import { restoring } from '../commands/subshells.js';
import { constant, type Need, type Step, sequence, setStatus, settle, settled, surround } from '../control/status.js';
import type { Printer } from '../printer.js';
import { expandEarly } from '../words/early-expansion.js';
import { automatic } from '../words/substitutions.js';
import { stringValue } from '../words/words.js';
import { assignArray } from './arrays.js';

function assignedValue(p: Printer, assignment: Assignment): string {
  const { name, value, append, start, end } = assignment;
  if (!append) return stringValue(p, value).text;
  // `set -u` does not object to appending to an unset variable.
  const orNothing = { kind: 'default', orEmpty: false, word: makeWord([], start, end) } as const;
  const operation = p.option('nounset') !== false ? orNothing : undefined;
  const before = makeParameter(name, { start, end }, true, operation);
  return stringValue(p, makeWord([before, ...value.parts], start, end)).text;
}

/** A command of only assignments, whose status is that of its last substitution. */
export function assignAll(p: Printer, assignments: readonly Assignment[], need: Need): Step {
  const values = assignments.map(({ value }) => value);
  const { substitutes, readsStatus } = p.uses.ofWords(values);
  p.keepsSubstitutionStatus = substitutes && need !== 'nothing';
  const text = assignments.map((assignment) => assign(p, assignment)).join('; ');
  p.keepsSubstitutionStatus = false;
  if (!substitutes || need === 'nothing') return constant(text);
  const certain = values.some(({ parts }) => parts.some((part) => part.kind === 'substitution' && !automatic(p, part)));
  return settled(sequence(certain || readsStatus ? '' : setStatus(0), text));
}

function assign(p: Printer, assignment: Assignment): string {
  const array = assignArray(p, assignment);
  if (array !== undefined) return array;
  if (p.storage.isEnvironment(assignment.name)) checkEmpty(p, assignment.value, assignment);
  return p.storage.assign(assignment.name, assignedValue(p, assignment));
}

function checkEmpty(p: Printer, value: Word, at: Span): void {
  if (value.literal === '') p.job.requireVersion(at, '7.5', 'an empty variable in the environment');
  else if (!p.job.variables.valueOfWord(value).nonEmpty && !p.assumes.valuesAreWords)
    p.job.note(
      at,
      'assumed',
      'an exported value is taken not to be empty',
      'Before 7.5, pwsh removes the variable if it is.',
    );
}

/** `export` and `local`. bash expands all the values before it assigns the first. */
export function declare(p: Printer, kind: 'export' | 'local', items: readonly Declaration[], at: Span): Step {
  if (kind === 'local' && !p.place.owner) p.job.refuse(at, 'function', '`local` stands outside a function', 'Drop it.');
  const names = new Set<string>();
  const crossed = items.some(({ name, assignment }) => {
    const reads = assignment && [...p.uses.ofWords([assignment.value]).read].some((read) => names.has(read));
    const runs = assignment && names.size > 0 && p.uses.ofWords([assignment.value]).substitutes;
    names.add(name);
    return reads || runs;
  });
  const early: string[] = [];
  const texts = items.map((item) => {
    const { name, assignment } = item;
    const array = assignment && assignArray(p, assignment);
    if (array !== undefined) return array;
    let value = assignment && assignedValue(p, assignment);
    if (value && crossed) {
      const variable = p.temporary('value');
      early.push(`${variable} = ${value}`);
      value = variable;
    }
    if (kind === 'export') return exportOne(p, item, value);
    return value ? p.storage.assign(name, value) : `${p.storage.reference(name)} = ${p.storage.emptyValue(name)}`;
  });
  return constant([...early, ...texts].filter(Boolean).join('; '));
}

function exportOne(p: Printer, item: Declaration, value: string | undefined): string {
  const { name, assignment } = item;
  const reference = p.storage.reference(name);
  if (assignment) checkEmpty(p, assignment.value, item);
  if (p.job.variables.usage(name).array) return '';
  if (p.session && !value && !isCommonlyExported(name)) return `$env:${name} ??= ${p.storage.own(name)}`;
  if (p.storage.isEnvironment(name)) return value ? `${reference} = ${value}` : '';
  if (value) return `$env:${name} = ${reference} = ${value}`;
  const isAssignedLater = p.job.places
    .writesOf(name)
    .some(({ command, owner, repeats }) => owner || repeats || command.start >= item.start);
  if (!p.job.variables.isAssigned(item.variable) && (isAssignedLater || p.place.owner))
    p.job.warn(item, 'variable', 'if this variable is unset here, pwsh does not export a value that it gets later');
  if (p.job.variables.isAssigned(item.variable)) return `$env:${name} = ${p.storage.assigned(name)}`;
  return `if ($null -ne ${reference}) { $env:${name} = ${reference} }`;
}

export function unset(p: Printer, names: readonly string[]): Step {
  const texts = names.flatMap((name) => {
    const { storage } = p;
    const clear = (): string => `${storage.own(name)} = ${storage.emptyValue(name)}`;
    if (storage.isEnvironment(name))
      return [storage.unexport(name), p.session && !isCommonlyExported(name) ? clear() : ''];
    return [clear(), p.native && !p.session && !storage.isMirrored(name) ? '' : storage.unexport(name)];
  });
  return constant(sequence(...new Set(texts)));
}

/** Gives a call the assignments before it, where `env` cannot. No builtin that is left reads them, but `read` its IFS. */
export function withAssignments(p: Printer, command: SimpleCommand, call: Call, need: Need, print: () => Step): Step {
  const { assignments } = command;
  if (assignments.length === 0) return print();
  if (call.kind !== 'program' && call.kind !== 'function') {
    const read = assignments.find(
      ({ name }) =>
        (call.kind === 'cd' && /^(?:HOME|CDPATH|OLDPWD)$/.test(name)) ||
        (call.kind === 'lookup' && name === 'PATH') ||
        (call.kind === 'utility' && /^L(?:C_|ANG)/.test(name)),
    );
    if (read) p.job.warn(read, 'variable', 'pwsh does not apply this assignment to a builtin');
    const active = assignments.filter(({ value }) => value.literal === undefined);
    return surround(active.map(({ value }) => `$null = ${stringValue(p, value)}`).join('; '), print(), '', need);
  }
  const kept =
    call.kind === 'program' && mayVanish(p, call.words) && assignments.find(({ name }) => p.uses.script.read.has(name));
  if (kept) p.job.warn(kept, 'variable', 'if the command is empty, bash keeps this assignment, and pwsh does not');
  const unsets = call.kind === 'function' && assignments.find(({ name }) => p.job.variables.usage(name).unset);
  if (unsets)
    p.job.warn(unsets, 'variable', 'if the function unsets this variable, bash shows its earlier value, and pwsh none');
  const early = expandEarly(p, command, () => true);
  const placesOf = (name: string): string[] => [...new Set([`$env:${name}`, p.storage.reference(name)])];
  const texts = assignments.map((assignment) => {
    checkEmpty(p, assignment.value, assignment);
    return `${placesOf(assignment.name).join(' = ')} = ${assignedValue(p, assignment)}`;
  });
  const places = [...new Set(assignments.flatMap(({ name }) => placesOf(name)))];
  return settled(sequence(early, restoring(p, places, sequence(texts.join('; '), settle(print(), need)))));
}
