// An indexed array is a list, with null in each gap. An associative one is a record.

import { constantOf } from '../../../semantics/arithmetic.js';
import type { Call } from '../../../semantics/calls.js';
import { elementNamedBy } from '../../../semantics/element-names.js';
import { arrayValueOf, outlineOf } from '../../../syntax/parts.js';
import type {
  Arithmetic,
  ArrayLiteral,
  Assignment,
  Element,
  Elements,
  Keys,
  Span,
  Subscript,
} from '../../../syntax/tree.js';
import { walkArithmetic } from '../../../syntax/walk.js';
import type { Job } from '../../../translation/job.js';
import { checkSubscript } from '../../../translation/numbers.js';
import { type Atom, after, atom, concat, group, list, NO_ITEMS, number, pipe, string } from '../atom.js';
import { joinStatements } from '../code.js';
import { checkStageRead } from '../commands/stage-statuses.js';
import { settingOf } from '../control/options.js';
import { helper } from '../helpers/index.js';
import type { Scope } from '../printer.js';
import { integerOf } from '../words/arithmetic.js';
import { listOf, piecesOf, runsCommands, textOf } from '../words/words.js';
import { isNuVariable, letName, privateKey, storageOf } from './storage.js';
import { assignNuVariable, keepAssignable, nuVariable, optionalKey, saveOuterValue, setKey } from './variables.js';
import { writesOf } from './writes.js';

/** A gap takes memory, so an index beyond this is refused. */
const MAX_INDEX = 100_000n;

const isAssociative = (name: string, { job }: Scope): boolean => job.variables.usage(name).array === 'associative';
const hasGaps = (name: string, scope: Scope): boolean =>
  scope.job.context.form === 'session' || writesOf(name, scope).gaps;

/** Holds a subscript that is needed twice. */
export const AT = atom('$at');

const emptyArray = (name: string, scope: Scope): Atom => (isAssociative(name, scope) ? atom('{}') : NO_ITEMS);

function wholeArray(name: string, scope: Scope): Atom {
  if (isNuVariable(storageOf(name, scope))) return nuVariable(name, scope) ?? emptyArray(name, scope);
  const key = privateKey(name, scope);
  const { readFromOutside, unset } = scope.job.variables.usage(name);
  if (!readFromOutside && !unset) return atom(`$env.${key}`);
  // `append` also makes a list of a string from the environment.
  return pipe(optionalKey(key, scope), isAssociative(name, scope) ? 'default {}' : 'append []');
}

export function storeArray(name: string, value: Atom, at: Span, scope: Scope, local = false): string {
  const type = isAssociative(name, scope) ? ': record' : ': list';
  if (isNuVariable(storageOf(name, scope))) return assignNuVariable(name, letName(name), value, scope, local, type);
  scope.boundary.mutates = true;
  return joinStatements([local ? saveOuterValue(name, at, scope) : '', setKey(privateKey(name, scope), value, scope)]);
}

export const declareArray = (name: string, scope: Scope): string =>
  storeArray(name, emptyArray(name, scope), scope.job.script.body.statements[0] as Span, scope);

/** The key of a record as a string, or the index of a list as a number. */
export function keyOf(name: string, { key, index }: Subscript, at: Span, scope: Scope): Atom {
  if (isAssociative(name, scope)) return textOf(key, scope);
  if (!index) return scope.job.refuse(at, 'arithmetic', 'nu cannot work out an index that is pasted together');
  const constant = constantOf(index) ?? 0n;
  if (constant > MAX_INDEX)
    scope.job.refuse(at, 'variable', 'a list of nu cannot leave this many elements out', 'Use an associative array.');
  checkSubscript(index, scope.job, 'nu');
  return integerOf(index, at, scope);
}

/** The element's string, or null. */
export function elementAt(name: string, key: Atom, scope: Scope): Atom {
  const array = wholeArray(name, scope);
  const isPlain = isAssociative(name, scope) || (key.number ?? -1n) >= 0n;
  return pipe(array, `${isPlain ? 'get -o' : helper('element-at', scope)} ${key}`);
}

export function readElement(element: Element, scope: Scope): Atom {
  checkStageRead(element, scope);
  const { array, subscript, operation } = element;
  const readsTwice = settingOf('nounset', scope) !== false || (operation !== undefined && 'orEmpty' in operation);
  if (readsTwice && runsCommands({ ...element, parts: [{ ...element, operation: undefined }], literal: undefined }))
    scope.job.warn(element, 'variable', 'nu works this subscript out twice', 'Assign it to a variable first.');
  return elementAt(array, keyOf(array, subscript, element, scope), scope);
}

const firstKey = (name: string, scope: Scope): Atom => (isAssociative(name, scope) ? string('0') : number(0));
export const firstElement = (name: string, scope: Scope): Atom => elementAt(name, firstKey(name, scope), scope);

function withElement(name: string, array: Atom, key: Atom, value: Atom, scope: Scope): Atom {
  return pipe(array, `${isAssociative(name, scope) ? 'upsert' : helper('with-element', scope)} ${key} ${value}`);
}

export function assignFirstElement(name: string, value: Atom, at: Span, scope: Scope, local: boolean): string {
  if (local) return storeArray(name, list([value.text]), at, scope, local);
  const array = optionalArray(name, scope);
  return storeArray(name, withElement(name, array, firstKey(name, scope), value, scope), at, scope);
}

/** The array before an assignment that the analysis does not count as a read of it. */
function optionalArray(name: string, scope: Scope): Atom {
  scope.pass.placement.move(name, 'env');
  return pipe(optionalKey(privateKey(name, scope), scope), isAssociative(name, scope) ? 'default {}' : 'append []');
}

/** Sets one element from inside an expression. */
export function assignElement({ array: name, ...at }: Element, key: Atom, value: Atom, scope: Scope): string {
  keepAssignable(name, scope);
  return storeArray(name, withElement(name, wholeArray(name, scope), key, value, scope), at, scope);
}

function checkOrder(part: Elements | Keys, { job }: Scope): void {
  const message = 'bash goes through an associative array in the order of its hash table, and nu in that of insertion';
  job.warn(part, 'variable', message, 'Sort the keys if the order matters.');
}

/** The elements that are set. With `gaps` each stays at its index. */
export function elementsOf(part: Elements, scope: Scope, gaps = false): Atom {
  checkStageRead(part, scope);
  const array = wholeArray(part.array, scope);
  if (!isAssociative(part.array, scope)) return hasGaps(part.array, scope) && !gaps ? pipe(array, 'compact') : array;
  if (part.operation?.kind !== 'length') checkOrder(part, scope);
  return pipe(array, 'values');
}

export const mayHaveGaps = ({ array }: Elements, scope: Scope): boolean =>
  hasGaps(array, scope) && !isAssociative(array, scope);

export function keysOf(part: Keys, scope: Scope): Atom {
  const array = wholeArray(part.array, scope);
  if (isAssociative(part.array, scope)) {
    checkOrder(part, scope);
    return pipe(array, 'columns');
  }
  const set = hasGaps(part.array, scope) ? ['compact item'] : [];
  return pipe(array, 'enumerate', ...set, 'each { get index | into string }');
}

/** `a=(…)`, `a+=(…)` and `a[i]=x`. */
export function assignArray(assignment: Assignment, scope: Scope, local = false): string {
  const { name, append } = assignment;
  const value = arrayValueOf(assignment);
  if (value?.kind === 'array')
    return storeArray(name, literalOf(value, assignment, append && !local, scope), assignment, scope, local);
  if (!value) throw new Error('not the assignment of an array');
  const key = keyOf(name, value.subscript, assignment, scope);
  const changed = (at: Atom): Atom => {
    const old = append ? [pipe(elementAt(name, at, scope), "default ''")] : [];
    return withElement(
      name,
      wholeArray(name, scope),
      at,
      concat([...old, ...piecesOf(value.value.parts, scope)]),
      scope,
    );
  };
  // The subscript is worked out once.
  const array = append && key.traits.constant === undefined ? after([`let at = ${key}`], changed(AT)) : changed(key);
  return storeArray(name, array, assignment, scope, local);
}

function literalOf({ items }: ArrayLiteral, assignment: Assignment, append: boolean, scope: Scope): Atom {
  const { name } = assignment;
  const associative = isAssociative(name, scope);
  const start = append ? wholeArray(name, scope) : emptyArray(name, scope);
  if (items.every(({ subscript }) => !subscript) && !(associative && items.length > 0)) {
    if (items.length === 0) return start;
    const words = listOf(
      items.map(({ value }) => value),
      scope,
    );
    return append ? group(`${start} ++ ${words}`) : words;
  }
  const entries = items.map(({ subscript, value, append: appends }): [Atom, Atom] => {
    if (!subscript || appends)
      scope.job.refuse(
        value,
        'variable',
        'nu takes an array with subscripts only if every element is written `[key]=value`',
        'Give each element its subscript.',
      );
    if (subscript.index && readsArray(subscript.index, name))
      scope.job.warn(value, 'variable', 'in bash this subscript sees the elements before it, and in nu it does not');
    return [keyOf(name, subscript, assignment, scope), textOf(value, scope)];
  });
  const keys = new Set(items.map(({ subscript }) => subscript?.key.literal));
  if (associative && !append && keys.size === items.length && !keys.has(undefined))
    return atom(`{${entries.map((entry) => entry.join(': ')).join(', ')}}`);
  return entries.reduce((array, [key, value]) => withElement(name, array, key, value, scope), start);
}

/** The operands of `unset 'a[1]' "m[$key]"`, if each is an element of one of the script's arrays. */
export function unsetElementsOf(call: Call, job: Job): Element[] | undefined {
  if (call.kind !== 'builtin' || call.name !== 'unset') return undefined;
  const operands = call.words.slice(call.words[1]?.literal === '-v' ? 2 : 1);
  // No pass has seen a subscript that is read out of a word.
  const isPlain = ({ array, subscript }: Element): boolean =>
    job.variables.usage(array).array !== undefined &&
    !runsCommands(subscript.key) &&
    !/\+\+|--|=/.test(subscript.index ? outlineOf(subscript.key) : '');
  const elements = operands.flatMap((word) => elementNamedBy(word, job.script.source) ?? []).filter(isPlain);
  return elements.length > 0 && elements.length === operands.length ? elements : undefined;
}

export function unsetElement(element: Element, scope: Scope): string {
  const { array: name, subscript } = element;
  const removal = isAssociative(name, scope) ? 'reject -o' : helper('without-element', scope);
  const key = keyOf(name, subscript, element, scope);
  return storeArray(name, pipe(wholeArray(name, scope), `${removal} ${key}`), element, scope);
}

function readsArray(index: Arithmetic, name: string): boolean {
  let found = false;
  walkArithmetic(index, {
    part(part) {
      found ||= 'array' in part && part.array === name;
    },
  });
  return found;
}
