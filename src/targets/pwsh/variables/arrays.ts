// An indexed array is one of PowerShell's, with `$null` in its gaps. An associative one is a hashtable.

import type { OtherBuiltin } from '../../../semantics/calls.js';
import { arrayValueOf, makeWord, outlineOf, text } from '../../../syntax/parts.js';
import type { ArrayLiteral, Assignment, Elements, Keys, Span, Subscript, Word } from '../../../syntax/tree.js';
import { checkSubscript } from '../../../translation/numbers.js';
import { atom, type Code, enclosed, quoted, variable } from '../code.js';
import { sequence } from '../control/status.js';
import type { Printer } from '../printer.js';
import { integer } from '../words/arithmetic.js';
import { joined, list } from '../words/words.js';

/** `@{}` would ignore the case of its keys. */
export const NEW_TABLE = '[hashtable]::new()';
/** Every place up to an index takes memory. */
const MAX_INDEX = 1_000_000n;

export const isAssociative = (p: Printer, name: string): boolean => p.job.variables.usage(name).array === 'associative';

export function subscriptOf(p: Printer, name: string, { key, index }: Subscript, at: Span): Code {
  if (isAssociative(p, name)) return quoted(joined(p, key));
  if (!index)
    p.job.refuse(
      at,
      'not-supported',
      'pwsh cannot read this subscript as arithmetic',
      'Let each expansion in it give one whole number.',
    );
  checkSubscript(index, p.job, 'pwsh');
  if (index.kind !== 'number') return integer(p, index, at);
  if (index.value > MAX_INDEX) p.job.refuse(at, 'not-supported', 'pwsh has no sparse array for an index this large');
  return atom(`${index.value}`);
}

/** An array of the elements that are set, or of their keys. */
export function membersOf(p: Printer, part: Elements | Keys): Code {
  const array = p.storage.reference(part.array);
  if (isAssociative(p, part.array)) {
    if (part.kind === 'keys' || part.operation?.kind !== 'length')
      p.job.warn(part, 'variable', 'pwsh lists an associative array in another order than bash', 'Sort the list.');
    // A key named `Keys` would hide the property.
    return atom(`@(${array}.get_${part.kind === 'keys' ? 'Keys' : 'Values'}())`);
  }
  if (part.kind === 'keys') return atom(`@((0..${array}.Count).Where({ $null -ne ${array}[$_] }) -replace '^')`);
  return p.storage.mayHaveGaps(part.array) ? atom(`@(${array} -ne $null)`) : variable(array);
}

export function setElement(p: Printer, name: string, key: Code, value: string, append: boolean): string {
  const array = p.storage.reference(name);
  if (isAssociative(p, name)) return `${array}[${key}] ${append ? '+=' : '='} ${value}`;
  return `${array} = ${p.helper('Set-Element')} ${array} ${enclosed(key)} ${value}${append ? ' -Append' : ''}`;
}

/** `a=(…)`, `a+=(…)` or `a[i]=x`, if that is what the assignment is. */
export function assignArray(p: Printer, assignment: Assignment): string | undefined {
  const { name, append } = assignment;
  const value = arrayValueOf(assignment);
  if (value?.kind !== 'element-value') return value && assignLiteral(p, assignment, value);
  return setElement(p, name, subscriptOf(p, name, value.subscript, value), joined(p, value.value), append);
}

function assignLiteral(p: Printer, { name, append }: Assignment, literal: ArrayLiteral): string {
  const array = p.storage.reference(name);
  const { items } = literal;
  const values = items.map(({ value }) => value);
  if (!isAssociative(p, name) && items.every(({ subscript }) => !subscript)) {
    const words = list(p, values);
    // In a scope of its own, `+=` would start from nothing.
    const isOuter = p.place.frame.kind !== 'script' && p.storage.isScoped(name);
    return !append ? `${array} = ${words}` : isOuter ? `${array} = ${array} + ${words}` : `${array} += ${words}`;
  }
  if (items.some(({ subscript }) => !subscript) || p.uses.ofWords([makeWord([literal], 0, 0)]).read.has(name)) {
    const message = 'for pwsh, an array with subscripts needs one on every item, and cannot use itself';
    p.job.refuse(literal, 'not-supported', message, 'Assign the elements one by one.');
  }
  const elements = items.map((item) =>
    setElement(p, name, subscriptOf(p, name, item.subscript as Subscript, literal), joined(p, item.value), item.append),
  );
  return sequence(append ? '' : `${array} = ${p.storage.emptyValue(name)}`, ...elements);
}

/** The operands of `unset 'a[1]' "m[$k]"`, if each is an element whose subscript is plain text or one expansion. */
export function elementsUnsetBy({ name, words }: OtherBuiltin): { array: string; key: Word }[] {
  const operands = name === 'unset' ? words.slice(words[1]?.literal === '-v' ? 2 : 1) : [];
  const elements = operands.flatMap((word) => {
    const [, array, key] = /^([A-Za-z_]\w*)\[([\w.-]+|\0)\]$/.exec(outlineOf(word)) ?? [];
    if (array === undefined || key === undefined) return [];
    const parts = key === '\0' ? word.parts.filter((part) => 'start' in part) : [text(key, true)];
    return { array, key: makeWord(parts, word.start, word.end) };
  });
  return elements.length === operands.length ? elements : [];
}

export function unsetElements(p: Printer, call: OtherBuiltin): string | undefined {
  const texts = elementsUnsetBy(call).map(({ array: name, key }) => {
    const array = p.storage.reference(name);
    if (isAssociative(p, name)) return `${array}.Remove(${joined(p, key)})`;
    if (!p.job.variables.usage(name).array || !/^(?:0|-?[1-9]\d{0,5})$/.test(key.literal ?? '0')) return undefined;
    return `${array} = ${p.helper('Remove-Element')} ${array} ${joined(p, key)}`;
  });
  // No analysis knows which variable this changes, so a subshell or a function could not keep that right.
  const isKnown = p.place.frame.kind === 'script' && texts.length > 0 && texts.every((each) => each !== undefined);
  return isKnown ? texts.join('; ') : undefined;
}
