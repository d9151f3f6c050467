// An array is a list of csh's. Such a list counts from 1, has no gaps, and loses its empty words when it is expanded whole.

import { anyField } from '../../../analysis/flow/bindings.js';
import type { Write } from '../../../analysis/places.js';
import type { Value } from '../../../analysis/values.js';
import { INTEGER, UNKNOWN } from '../../../analysis/values.js';
import { isArgumentList, isUnquotedExpansion } from '../../../analysis/word-shapes.js';
import { constantOf } from '../../../semantics/arithmetic.js';
import { arrayValueOf, makeParameter, makeWord, ruledOut } from '../../../syntax/parts.js';
import type {
  ArrayLiteral,
  Assignment,
  Element,
  Elements,
  ElementValue,
  Operation,
  Parameter,
  Span,
  Subscript,
  WordPart,
} from '../../../syntax/tree.js';
import type { Job } from '../../../translation/job.js';
import { builtin, type Code, stateChange } from '../code.js';
import { isOn, mayBeOn } from '../control/options.js';
import type { Place } from '../place.js';
import { list } from '../printer.js';
import type { Steps } from '../steps.js';
import { printExpression } from '../words/arithmetic.js';
import { printList } from '../words/fields.js';
import { expandParameter } from '../words/parameters.js';
import { type Literal, type Reference, reference } from '../words/pieces.js';
import { printValue } from '../words/words.js';
import { argumentList, shellName } from './storage.js';

/** The list that holds an array, which is empty if nothing has set it. */
function arrayOf(array: string, steps: Steps): string {
  const { place } = steps;
  const { job, form } = place.printer;
  const own = shellName(array, place);
  const { readFromOutside, unset } = job.variables.usage(array);
  if (readFromOutside || unset || (form === 'session' && !job.variables.usage(array).assigned))
    steps.addOnce(`if (! $?${own}) set ${own} = ()`);
  return own;
}

type Whole = Parameter | Elements;

/** What holds for each argument, if there are any. */
function anyArgument(part: Parameter, { variables }: Job): Value | undefined {
  const all = { ...part, name: '@', quoted: true, operation: undefined };
  return anyField(variables.fieldsOf([makeWord([all], part.start, part.end)], undefined));
}

/** Splitting gives no empty word, and the words of `read`, `mapfile` or another list were warned of where they were read. */
function givesEmptyWord({ assignment }: Write, { variables }: Job): boolean {
  const array = assignment && arrayValueOf(assignment);
  if (array?.kind !== 'array') return array !== undefined && !variables.valueOfWord(array.value).nonEmpty;
  const fills = (part: WordPart): boolean => isUnquotedExpansion(part) || isArgumentList(part);
  return array.items.some(({ value }) => !variables.valueOfWord(value).nonEmpty && !value.parts.every(fills));
}

export function checkEmptyWords(part: Whole, { place }: Steps): void {
  const { job, flavor } = place.printer;
  if (part.kind === 'elements') checkEmptyElements(part.array, part, place);
  else if (!job.assumes.valuesAreWords && anyArgument(part, job)?.nonEmpty === false)
    job.warn(
      part,
      'word-splitting',
      `${flavor} leaves empty arguments out of "$@"`,
      'Name them one by one, as "$1" "$2".',
    );
}

function checkEmptyElements(array: string, at: Span, { printer }: Place): void {
  const { job, flavor } = printer;
  if (printer.someWrite(array, givesEmptyWord))
    job.warn(
      at,
      'word-splitting',
      `${flavor} leaves the empty elements out of \`${array}\``,
      'Add a value only if it is not empty.',
    );
}

/** The value that `a=(…)` or `a+=(…)` leaves. */
export function printArray(name: string, array: ArrayLiteral, append: boolean, steps: Steps): string {
  const words = array.items.map(({ value }) => value);
  const { job, flavor } = steps;
  if (mayBeOn('errexit', steps.place) && !job.assumes.programsSucceed && job.uses.ofWords(words).substitutes)
    job.warn(array, 'exit-status', `if this substitution fails, \`set -e\` ends bash, and ${flavor} goes on`);
  else if (steps.keepsStatus && !job.assumes.programsSucceed && words.some(({ parts }) => parts.some(isSplitOutput)))
    job.warn(
      array,
      'exit-status',
      `if this substitution fails, the assignment fails in bash, and succeeds in ${flavor}`,
    );
  if (!append) return printList(words, steps);
  checkEmptyElements(name, array, steps.place);
  return printList(words, steps, `$${arrayOf(name, steps)}:q`);
}

const isSplitOutput = (part: WordPart): boolean => part.kind === 'substitution' && !part.quoted;

/** The place of an element in its list, as a number or a variable. */
function positionOf(all: string, subscript: Subscript, at: Span, steps: Steps): { position: string; positive?: true } {
  const index = subscript.index ?? ruledOut({ kind: 'subscript' });
  const known = constantOf(index);
  if (known !== undefined && known >= 0n && known < 2n ** 30n) return { position: `${known + 1n}`, positive: true };
  if (known === -1n && steps.job.assumes.variablesAreSet) return { position: `$#${all}` };
  const value = printExpression(index, at, steps).text;
  const position = steps.helper('position');
  steps.add(`@ ${position} = ${value} + 1`);
  steps.add(`if ($${position} < 1) @ ${position} += $#${all}`);
  return { position: `$${position}` };
}

export function expandElement(element: Element, steps: Steps): Literal | Reference {
  const { array, subscript, operation } = element;
  const { printer } = steps;
  if (operation?.kind === 'assign')
    printer.job.refuse(
      element,
      'variable',
      `${printer.flavor} cannot assign an element inside an expansion`,
      'Assign it first.',
    );
  const all = arrayOf(array, steps);
  const { position, positive } = positionOf(all, subscript, element, steps);
  const plain = !operation && !isOn('nounset', steps.place);
  if (plain && printer.job.assumes.variablesAreSet)
    return reference(`${all}[${position}]`, printer.job.variables.valueOfPart(element));
  const item = steps.helper(`${array}_item`);
  steps.add(`${plain ? 'set' : 'unset'} ${item}`);
  const exists = `${positive ? '' : `${position} > 0 && `}${position} <= $#${all}`;
  steps.add(printer.when(exists, builtin(`set ${item} = $${all}[${position}]:q`)));
  if (plain) return reference(item, UNKNOWN);
  return operateOn(item, element, steps);
}

/** The helper is unset if what it stands for is, and takes the operation as any variable does. */
function operateOn(helper: string, part: Element | Whole, steps: Steps): Literal | Reference {
  steps.place.renamed.set(helper, helper);
  const value = expandParameter(makeParameter(helper, part, part.quoted, part.operation), steps);
  steps.place.renamed.delete(helper);
  return value;
}

/** `a[i]=x` */
export function assignElement({ name, append }: Assignment, element: ElementValue, steps: Steps): Code {
  const { printer } = steps;
  const all = arrayOf(name, steps);
  const value = steps.keep(`${name}_item`, printValue(element.value, steps));
  const { position } = positionOf(all, element.subscript, element, steps);
  const item = `${all}[${position}]`;
  return list([
    printer.when(`${position} <= $#${all}`, stateChange(`set ${item} = ${append ? `$${item}:q` : ''}$${value}:q""`)),
    printer.when(`${position} > $#${all}`, stateChange(`set ${all} = ($${all}:q $${value}:q"")`)),
  ]);
}

/** Does the part give a word for each argument or element, and not one text? */
export function givesWords(part: Whole): boolean {
  const sign = part.kind === 'elements' ? part.sign : part.name;
  return (sign === '@' || (sign === '*' && !part.quoted)) && (!part.operation || part.operation.kind === 'slice');
}

/** The list of all the arguments or elements, or of those that a slice picks. */
export function listOf(part: Whole, steps: Steps): string {
  const { printer } = steps;
  const all = part.kind === 'elements' ? arrayOf(part.array, steps) : argumentList(steps.place);
  const { operation } = part;
  if (operation?.kind !== 'slice') return all;
  const offset = constantOf(operation.offset);
  const length = operation.length && constantOf(operation.length);
  const first = offset === undefined ? 0n : offset + (part.kind === 'elements' ? 1n : 0n);
  if (
    first < 1n ||
    first > 2n ** 30n ||
    (operation.length && (length === undefined || length < 1n || length > 2n ** 30n))
  )
    printer.job.refuse(
      part,
      'variable',
      `${printer.flavor} can slice a list only by positive numbers that are written out`,
      'Use `shift`.',
    );
  const slice = steps.keep('slice', `($${all}[${first}-]:q)`);
  if (length) steps.add(printer.when(`$#${slice} > ${length}`, builtin(`set ${slice} = ($${slice}[1-${length}]:q)`)));
  checkEmptyWords(part, steps);
  return slice;
}

/** `"$*"`, `"${a[*]}"` and their count. */
export function joinList(part: Whole, steps: Steps): Literal | Reference {
  const { job, flavor } = steps;
  const { operation } = part;
  const all = listOf(part, steps);
  if (operation?.kind === 'length') return reference(`#${all}`, INTEGER);
  const name = part.kind === 'elements' ? part.array : '@';
  if (operation && !worksOnJoined(part, operation))
    job.refuse(part, 'variable', `${flavor} has no operator that works on each word of a list`, 'Use a loop.');
  if (!job.settings.separators(steps.place.command ?? part)?.startsWith(' '))
    job.warn(part, 'variable', `${flavor} joins these with a space, whatever IFS holds`);
  const breaks =
    part.kind === 'elements'
      ? steps.printer.someWrite(name, givesLineBreak)
      : anyArgument(part, job)?.oneLine === false;
  if (breaks && !job.assumes.valuesAreWords)
    job.warn(part, 'variable', `${flavor} cannot join words of which one has a line break`);
  const joined = steps.keep(name === '@' ? 'arguments' : `${name}_joined`, `"$${all}"`);
  if (!operation || operation.kind === 'slice') return reference(joined, { ...UNKNOWN, oneLine: true });
  return operateOn(joined, part, steps);
}

/** `"${*:-x}"` asks only about the joined text. */
function worksOnJoined(part: Whole, operation: Operation): boolean {
  const sign = part.kind === 'elements' ? part.sign : part.name;
  return operation.kind === 'slice' || (sign === '*' && operation.kind === 'default' && operation.orEmpty);
}

function givesLineBreak({ assignment }: Write, { variables }: Job): boolean {
  const array = assignment && arrayValueOf(assignment);
  const items = array?.kind === 'array' ? array.items : array ? [array] : [];
  return items.some(({ value }) => !variables.valueOfWord(value).oneLine);
}
