import { ALWAYS_SET } from '../../../analysis/flow/flow.js';
import { holding, spells } from '../../../analysis/risks.js';
import { isArgumentList } from '../../../analysis/word-shapes.js';
import { constantOf } from '../../../semantics/arithmetic.js';
import { escapeRegex } from '../../../semantics/regex.js';
import { numberOf } from '../../../syntax/nodes.js';
import { isStar, outlineOf } from '../../../syntax/parts.js';
import type {
  Arithmetic,
  Element,
  Elements,
  Fallback,
  Operation,
  Parameter,
  Replace,
  Span,
  Word,
} from '../../../syntax/tree.js';
import type { Piece } from '../atom.js';
import {
  type Atom,
  after,
  atom,
  concat,
  digitsOf,
  EMPTY,
  FALSE,
  hasNoItems,
  join,
  list,
  number,
  pipe,
  pipeWhole,
  string,
  TRUE,
} from '../atom.js';
import { lastJob } from '../commands/background.js';
import { asCondition, choice, compare, isEmpty, logical } from '../control/conditions.js';
import { askOption, settingOf } from '../control/options.js';
import { abort, errorEndsShell } from '../control/status.js';
import { mayQuoteMatch, replacementOf } from '../guards.js';
import { helper } from '../helpers/index.js';
import { captured, type Scope } from '../printer.js';
import { assignElement, elementsOf, keyOf, mayHaveGaps, readElement } from '../variables/arrays.js';
import { positionals } from '../variables/positionals.js';
import { assignInExpression, fromNullable, type Reading, readVariable } from '../variables/variables.js';
import { integerOf } from './arithmetic.js';
import { checkLongestMatch, flagsOf, hasWildcard, regexOf } from './patterns.js';
import { piecesOf, runsCommands, textOf, listOf as wordList } from './words.js';

/** What an operator such as `:-` or `#` works on. */
export type Subject = Parameter | Element | Elements;

const nameOf = (subject: Subject): string => (subject.kind === 'parameter' ? subject.name : subject.array);
const isList = (subject: Subject): boolean => subject.kind === 'elements' || /^[@*]$/.test(nameOf(subject));
const listOf = (subject: Subject, scope: Scope): Atom =>
  subject.kind === 'elements' ? elementsOf(subject, scope) : positionals(subject, scope);

/** Lowering has left `$*` and `${a[*]}` only where IFS starts with a blank. */
export const joined = (list: Atom): Atom => (hasNoItems(list) ? EMPTY : join(list, string(' ')));

function read(subject: Subject, scope: Scope): Reading {
  if (subject.kind === 'element') return fromNullable(readElement(subject, scope));
  if (subject.kind === 'parameter' && !isList(subject)) return readParameter(subject, scope);
  const list = listOf(subject, scope);
  if (hasNoItems(list)) return { value: EMPTY, isUnset: TRUE };
  return { value: joined(list), isUnset: isEmpty(list) };
}

function readParameter(parameter: Parameter, scope: Scope): Reading {
  const { name } = parameter;
  if (name === '?') return { value: digitsOf(scope.status(parameter)) };
  if (name === '$') return { value: digitsOf(atom('$nu.pid')) };
  if (name === '0') return { value: shellName(scope) };
  if (name === '-') return { value: EMPTY };
  if (name === '!') return lastJob(parameter, scope);
  if (!/^[\d#]/.test(name)) return readVariable(name, scope.job.variables.isSet(parameter), parameter, scope);
  const list = positionals(parameter, scope);
  if (name === '#') return { value: digitsOf(hasNoItems(list) ? number(0) : pipe(list, 'length')) };
  if (hasNoItems(list)) return { value: EMPTY, isUnset: TRUE };
  const required = atom(`${list}.${Math.min(Number(name), 2 ** 31) - 1}`);
  if (scope.owner && scope.job.variables.isSet(parameter)) return { value: required };
  return { ...fromNullable(atom(`${required}?`)), required };
}

const shellName = ({ job }: Scope): Atom => (job.context.form === 'script' ? atom('$env.PROCESS_PATH') : string('nu'));

/** The value, with what `set -u` does if there is none. */
function checkedValue(parameter: Subject, scope: Scope): Atom {
  const { value, isUnset, required } = read(parameter, scope);
  if (settingOf('nounset', scope) === false || isUnset === undefined || isList(parameter)) return value;
  const leaving = abort(string(`${nameOf(parameter)}: unbound variable`), parameter, scope);
  // Reading a missing field is an error in nu too.
  if (settingOf('nounset', scope) === undefined)
    return choice(logical('and', [isUnset, askOption('nounset', scope)]), leaving, value);
  return required && errorEndsShell(scope) ? required : choice(isUnset, leaving, value);
}

/** The string that a parameter expands to, before any splitting. */
export function parameterText(parameter: Subject, scope: Scope): Atom {
  const { operation } = parameter;
  if (!operation) return checkedValue(parameter, scope);
  if ('orEmpty' in operation) return chooseFallback(parameter, scope, (word) => textOf(word, scope));
  if (!isList(parameter)) return transform(checkedValue(parameter, scope), operation, parameter, scope);
  if (operation.kind === 'length') return digitsOf(pipe(listOf(parameter, scope), 'length'));
  return joined(argumentListOf(parameter, scope));
}

/** `"$@"` or `"${a[@]}"`, and what an operator makes of it. */
export function argumentListOf(subject: Subject, scope: Scope): Atom {
  const { operation } = subject;
  if (operation?.kind === 'slice') return sliceOfList(subject, operation.offset, operation.length, scope);
  const items = listOf(subject, scope);
  if (!operation) return items;
  if (operation.kind === 'default' || operation.kind === 'alternative') {
    const { word } = operation;
    const [only, more] = word.parts.filter((part) => part.kind !== 'text' || part.value !== '');
    // As in `"${a[@]+"${a[@]}"}"`.
    const isWhole = only !== undefined && !more && isArgumentList(only);
    if (!isWhole && word.parts.some(isArgumentList)) refuseOnList(subject, scope);
    const operand = isWhole ? wordList([{ ...word, parts: [only] }], scope) : list([textOf(word, scope).text]);
    const missing = isMissing(read(subject, scope), operation);
    return operation.kind === 'default'
      ? choice(missing, operand, items)
      : choice(missing, pipe(items, "each { '' }"), operand);
  }
  if ('orEmpty' in operation || runsCommands({ ...subject, parts: [subject], literal: undefined }))
    return refuseOnList(subject, scope);
  return pipe(items, `each {|word| ${transform(atom('$word'), operation, subject, captured(scope)).bare} }`);
}

const refuseOnList = (at: Span, { job }: Scope): never =>
  job.refuse(at, 'variable', 'this operator on a whole list cannot be translated for nu', 'Use a loop.');

/** The offset is an index, and the length counts only the elements that are set. Index 0 of `$@` is `$0`. */
function sliceOfList(subject: Subject, offset: Arithmetic, length: Arithmetic | undefined, scope: Scope): Atom {
  if (subject.kind === 'elements') {
    const gaps = mayHaveGaps(subject, scope);
    return slice(elementsOf(subject, scope, true), offset, length, subject, scope, gaps ? ['compact'] : []);
  }
  const list = positionals(subject, scope);
  const start = constantOf(offset);
  if (start !== undefined && start > 0n) return slice(list, numberOf(start - 1n), length, subject, scope);
  if (start === 0n && scope.job.context.form !== 'script')
    scope.job.warn(subject, 'variable', 'this starts with `$0`, which is the name of another shell in nu');
  return slice(atom(`[${shellName(scope)} ...${list}]`), offset, length, subject, scope);
}

const isMissing = ({ value, isUnset }: Reading, { orEmpty }: Fallback): Atom =>
  !orEmpty ? (isUnset ?? FALSE) : value.traits.nullable ? isEmpty(value.traits.nullable) : compare(value, '==', EMPTY);

/** `${V-w}` and its like. `operand` prints the word, and `finish` what is done to the variable's own value. */
export function chooseFallback(
  parameter: Subject,
  scope: Scope,
  operand: (word: Word) => Atom,
  finish = (value: Atom): Atom => value,
): Atom {
  const operation = parameter.operation as Fallback;
  const { kind, orEmpty, word } = operation;
  const reading = read(parameter, scope);
  const missing = isMissing(reading, operation);
  const value = finish(reading.value);
  const present = value === reading.value ? (value.traits.nullable ?? value) : value;
  if (kind === 'alternative') return choice(missing, EMPTY, operand(word));
  if (kind === 'error') {
    if (runsCommands(word))
      scope.job.refuse(word, 'substitution', 'this message cannot be translated for nu', 'Make it plain text.');
    const message: Piece[] =
      word.parts.length > 0 ? piecesOf(word.parts, scope) : [`parameter ${orEmpty ? 'null or ' : ''}not set`];
    return choice(missing, abort(concat([`${nameOf(parameter)}: `, ...message]), parameter, scope), present);
  }
  if (kind === 'assign') {
    if (!/^[A-Za-z_]/.test(nameOf(parameter)) || parameter.kind === 'elements')
      scope.job.refuse(parameter, 'variable', `\`$${nameOf(parameter)}\` cannot be assigned in this way`);
    const assignment =
      parameter.kind === 'parameter'
        ? assignInExpression(parameter.name, operand(word), parameter, scope)
        : assignElement(parameter, keyOf(parameter.array, parameter.subscript, parameter, scope), operand(word), scope);
    return after([`if ${asCondition(missing)} { ${assignment} }`], value);
  }
  // `default` works out its argument whether it is needed or not.
  const source = reading.value.traits.nullable ?? (orEmpty ? reading.value : undefined);
  if (!isHarmless(word, scope) || source === undefined || value !== reading.value)
    return choice(missing, operand(word), present);
  if (word.literal === '') return value;
  return pipeWhole(source, `default ${orEmpty ? '-e ' : ''}${operand(word)}`);
}

/** Nothing can show whether the word was worked out. */
const isHarmless = ({ parts }: Word, { job }: Scope): boolean =>
  parts.every((part) => {
    if (part.kind !== 'parameter') return part.kind === 'text';
    return (
      !part.operation && (job.variables.isAssigned(part) || (ALWAYS_SET.has(part.name) && job.variables.isSet(part)))
    );
  });

function transform(value: Atom, operation: Exclude<Operation, Fallback>, parameter: Subject, scope: Scope): Atom {
  switch (operation.kind) {
    case 'length':
      return digitsOf(pipe(value, 'str length --chars'));
    case 'trim':
      return trim(value, operation, scope);
    case 'replace':
      return replace(value, operation, parameter, scope);
    case 'slice':
      return join(slice(pipe(value, 'split chars'), operation.offset, operation.length, parameter, scope));
    case 'case':
      return pipe(value, `${helper('change-case', scope)} ${operation.to}${operation.all ? '' : ' --first'}`);
  }
}

function trim(value: Atom, { side, longest, pattern }: Operation & { kind: 'trim' }, scope: Scope): Atom {
  const [outer, inner, more] = side === 'start' ? pattern.parts : pattern.parts.toReversed();
  // `${path##*/}` and `${name%.*}` cut at one character.
  const mark =
    !more && isStar(outer) && inner?.kind === 'text' && /^[!-~]$/.test(inner.value) ? inner.value : undefined;
  if (mark && longest) return pipeWhole(value, `split row ${string(mark)}`, side === 'start' ? 'last' : 'first');
  if (mark && /[/.:,=_@-]/.test(mark)) {
    const regex = side === 'start' ? `^[^${mark}]*${escapeRegex(mark)}` : `${escapeRegex(mark)}[^${mark}]*$`;
    return pipe(value, `str replace -r ${string(regex)} ''`);
  }
  checkLongestMatch(pattern, scope);
  const regex = regexOf(pattern, scope, side === 'start' && !longest);
  const flags = flagsOf(pattern, scope, false);
  if (side === 'start') return pipe(value, `str replace -r ${concat([flags, '^', ...regex])} ''`);
  if (longest || flags === '') return pipe(value, `str replace -r ${concat([flags, ...regex, '$'])} ''`);
  return pipe(value, `str replace -r ${concat(['(?s)^(.*)', ...regex, '$'])} '$1'`);
}

const BRACKET_FIRST = holding('[', /\[[!^]\]/);

function replace(value: Atom, { which, pattern, replacement }: Replace, parameter: Subject, scope: Scope): Atom {
  const quotesMatch = replacement.parts.some((part) => mayQuoteMatch(part, scope));
  const anchored = which === 'start' || which === 'end';
  if (!anchored && pattern.literal === '') return value;
  const all = which === 'all' ? 'a' : '';
  const flags = flagsOf(pattern, scope, true);
  if (!anchored && pattern.literal !== undefined && flags === '' && !quotesMatch)
    return pipe(value, `str replace ${all && '-a '}${textOf(pattern, scope)} ${textOf(replacement, scope)}`);
  checkLongestMatch(pattern, scope);
  if (
    hasWildcard(pattern)
      ? BRACKET_FIRST.pattern.test(outlineOf(pattern))
      : spells(scope.job.variables.valueOfWord(pattern), BRACKET_FIRST)
  )
    scope.job.warn(
      pattern,
      'pattern',
      'in a replacement bash 5.2 never matches a set that starts with `^]`, and nu does',
    );
  let regex = regexOf(pattern, scope);
  // An empty pattern matches nowhere in bash.
  if (!anchored && regex.every((piece) => typeof piece !== 'string'))
    regex = [pipeWhole(concat(regex), "default -e '\\b\\B'")];
  const whole = concat([flags, which === 'start' ? '^' : '', ...regex, which === 'end' ? '$' : '']);
  const replaced = pipe(
    value,
    `str replace -${all}r${quotesMatch ? '' : 'n'} ${whole} ${quotesMatch ? replacementOf(replacement, scope) : textOf(replacement, scope)}`,
  );
  const needsText = pattern.parts.some((part) =>
    part.kind === 'text' ? part.value !== '' : part.kind === 'wildcard' && part.value !== '*',
  );
  const isUnset =
    needsText || isList(parameter) || settingOf('nounset', scope) !== false
      ? undefined
      : read(parameter, scope).isUnset;
  return isUnset === undefined ? replaced : choice(isUnset, EMPTY, replaced);
}

/** A stretch of a list. The steps `between` run once its start is cut off. */
function slice(
  list: Atom,
  offset: Arithmetic,
  length: Arithmetic | undefined,
  at: Span,
  scope: Scope,
  between: readonly string[] = [],
): Atom {
  const [start, count] = [constantOf(offset), length && constantOf(length)];
  const statements: string[] = [];
  const steps: string[] = [];
  const fromEnd = (distance: string): string =>
    `if ($in | length) < ${distance} { [] } else { $in | last ${distance} }`;
  if (start === undefined) {
    statements.push(`let at = ${integerOf(offset, at, scope)}`);
    steps.push(`if $at >= 0 { $in | skip $at } else { $in | ${fromEnd('(0 - $at)')} }`);
  } else if (start !== 0n) steps.push(start > 0n ? `skip ${start}` : fromEnd(`${-start}`));
  steps.push(...between);
  if (length && (count === undefined || count < 0n))
    scope.job.warn(
      at,
      'variable',
      'if a negative length reaches past the offset, bash fails and nu gives the empty string',
    );
  if (count !== undefined) steps.push(count < 0n ? `drop ${-count}` : `take ${count}`);
  else if (length) {
    statements.push(`let count = ${integerOf(length, at, scope)}`);
    steps.push('if $count >= 0 { $in | take $count } else { $in | drop (0 - $count) }');
  }
  return after(statements, pipe(list, ...steps));
}
