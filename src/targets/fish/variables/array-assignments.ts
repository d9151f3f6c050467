import { runsCommands, somePart } from '../../../analysis/search.js';
import { shapeOf } from '../../../analysis/word-shapes.js';
import { constantOf } from '../../../semantics/arithmetic.js';
import type { OtherBuiltin } from '../../../semantics/calls.js';
import { outlineOf } from '../../../syntax/parts.js';
import type {
  ArrayItem,
  ArrayLiteral,
  ArrayValue,
  Assignment,
  Element,
  Span,
  Subscript,
  Word,
} from '../../../syntax/tree.js';
import type { Code } from '../code.js';
import { begin, clause, sequence } from '../code.js';
import { helperFunction } from '../helpers/index.js';
import type { Need, Printer } from '../printer.js';
import { printArgument, printArguments } from '../words/fields.js';
import { joinPieces } from '../words/tokens.js';
import { piecesOf, printValue } from '../words/words.js';
import { elementPiece, keyOf, keysName, namedElement, placeOf, storageOf } from './arrays.js';
import { checkAssignable, fishName, options, scopeOption } from './storage.js';

/** The commands for `a=(…)`, `a+=(…)` and `a[i]=…`. `scope` has the letters that `set` gets for a whole array. */
export function printArrayAssignment(p: Printer, assignment: Assignment, value: ArrayValue, scope: string): string[] {
  const { name, append } = assignment;
  checkAssignable(p, name, assignment, false);
  if (value.kind === 'element-value') return [setItem(p, name, { ...value, append }, assignment)];
  const kind = p.holdings.arrayKind(name);
  const [values = '', keys = ''] = storageOf(p, name);
  const words = value.items.map((item) => item.value);
  const set = (variable: string, tokens: string): string => setList(p, name, scope, variable) + tokens;
  if (kind === 'list') return [`${setList(p, name, append ? `a${scope}` : scope)}${printArguments(p, words, 0)}`];
  if (!append && kind === 'sparse' && !value.items.some(({ subscript }) => subscript))
    return [set(values, printArguments(p, words, 0)), numberItems(p, name, scope)];
  const written = value.items.map(({ subscript, append: adds }) => (adds ? undefined : subscript?.key.literal));
  if (!append && kind === 'associative' && !written.includes(undefined) && new Set(written).size === written.length) {
    const tokens = words.map(({ parts }) => ` ${printValue(p, parts)}`).join('');
    return [set(values, tokens), set(keys, written.map((key = '') => ` ${p.quote(key)}`).join(''))];
  }
  if (p.job.uses.ofWords(words).read.has(name) && (!append || words.length > 1))
    p.job.refuse(assignment, 'variable', 'fish cannot fill this array from itself', 'Copy it to another array first.');
  return [...(append ? [] : [set(values, ''), set(keys, '')]), ...setItems(p, name, value)];
}

/** The start of the command that sets all of an array's values, or its keys. */
export function setList(p: Printer, name: string, scope: string, variable = fishName(p, name)): string {
  // bash exports no array, and fish would cut the items of a name that ends in PATH at their colons.
  const unexports = p.job.variables.usage(name).exported ? 'u' : '';
  return `set${options(scope + unexports)}${variable.endsWith('PATH') ? ' --unpath' : ''} ${variable}`;
}

/** Gives an array that may get gaps the indexes from 0 on. */
export function numberItems(p: Printer, name: string, scope: string): string {
  const indexes = p.helper(`${helperFunction(p, 'indexes')} $${fishName(p, name)}`);
  return `${setList(p, name, scope, keysName(p, name))} ${indexes}`;
}

function setItems(p: Printer, name: string, literal: ArrayLiteral): string[] {
  /** The index of an item without one: after the last of the array, after the previous item, or not known. */
  let next: 'last' | bigint | undefined = p.holdings.arrayKind(name) === 'sparse' ? 'last' : undefined;
  return literal.items.map((item) => {
    const { subscript, value } = item;
    if (subscript) {
      const index = subscript.index && next !== undefined ? constantOf(subscript.index) : undefined;
      next = index === undefined || index < 0n ? undefined : index + 1n;
      return setItem(p, name, { ...item, subscript }, literal);
    }
    const isOne = shapeOf(value, p.job) === 'one';
    if (next === undefined || (next !== 'last' && !isOne))
      return p.job.refuse(value, 'variable', 'fish cannot tell the key of this item', 'Write it as `[key]=value`.');
    const key = next === 'last' ? "''" : `${next++}`;
    if (isOne) return store(p, name, key, printArgument(p, value));
    const each = p.helperName('each');
    const loop = clause(p, `for ${each} in ${printArgument(p, value)}`, store(p, name, key, `$${each}`));
    return begin(p, `${loop}end`).text;
  });
}

function setItem(p: Printer, array: string, item: ArrayItem & { readonly subscript: Subscript }, at: Span): string {
  const { subscript, value, append } = item;
  if (append && hasEffects(subscript.key))
    p.job.refuse(at, 'variable', 'fish would expand this subscript twice', 'Keep it in a variable first.');
  const old: Element = {
    kind: 'element',
    array,
    subscript,
    quoted: true,
    operation: undefined,
    start: at.start,
    end: at.end,
  };
  // `set -u` does not mind that the element is missing.
  const before = append ? [elementPiece(p, old)] : [];
  return setElement(p, old, joinPieces(p, [...before, ...piecesOf(p, value.parts, !append)]));
}

const hasEffects = (key: Word): boolean =>
  /\+\+|--|=/.test(outlineOf(key)) || somePart(key, (part) => runsCommands(part) || part.kind === 'arithmetic');

/** `value` is one token. */
export function setElement(p: Printer, element: Element, value: string): string {
  const { array, subscript } = element;
  if (p.holdings.arrayKind(array) !== 'list') return store(p, array, keyOf(p, array, subscript, element), value);
  return `${setList(p, array, scopeOption(p, array))}[${placeOf(p, array, subscript, element)}] ${value}`;
}

function store(p: Printer, array: string, key: string, value: string): string {
  const helper = helperFunction(p, p.holdings.arrayKind(array) === 'sparse' ? 'insert' : 'put');
  p.expanding.ranHelper();
  return `${helper} ${storageOf(p, array).join(' ')} ${key} ${value}`;
}

/** `unset 'a[i]'` */
export function printRemoval(p: Printer, { words }: OtherBuiltin, need: Need): Code | undefined {
  const operands = words.slice(words[1]?.literal === '-v' ? 2 : 1);
  const elements = operands.flatMap((word) => namedElement(p, word) ?? []);
  if (elements.length === 0 || elements.length < operands.length) return undefined;
  if (p.place.scope.kind === 'subshell')
    p.job.warn(p.at, 'subshell', 'fish has no subshells, so the element stays removed after this one');
  const place = p.helperName('at');
  const steps = elements.flatMap((element) => [
    `set -l ${place} ${placeOf(p, element.array, element.subscript, element)}`,
    `set -e ${storageOf(p, element.array)
      .map((variable) => `${variable}[$${place}]`)
      .join(' ')}`,
  ]);
  return begin(p, sequence(p, need === 'none' ? steps : [...steps, 'true']));
}
