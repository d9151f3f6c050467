import { constantOf } from '../../semantics/arithmetic.js';
import type { Arithmetic, Fallback, Operation, Parameter, Replace, Word } from '../../syntax/tree.js';
import { integerOf } from './arithmetic.js';
import { type Atom, concat, type Piece, pipe, unwrap } from './code.js';
import { regexOf } from './patterns.js';
import { positionals } from './positionals.js';
import type { Scope } from './scope.js';
import { abort, unboundMessage } from './status.js';
import { assignInExpression, fromNullable, type Reading, readVariable } from './variables.js';
import { piecesOf, runsCommands, textOf } from './words.js';

const isList = ({ name }: Parameter): boolean => name === '@' || name === '*';

function read(parameter: Parameter, scope: Scope): Reading {
  const { name } = parameter;
  const asText = (number: Atom): Reading => ({
    value: /^\d+$/.test(number) ? `'${number}'` : pipe(number, 'into string'),
  });
  if (name === '?') return asText(scope.status(parameter));
  if (name === '$') return asText('$nu.pid');
  if (name === '0' || name === '-') return { value: name === '0' ? "'nu'" : "''" };
  if (name === '!') scope.job.refuse(parameter, 'background', 'nu gives no process id for a job');
  if (!/^[\d@*#]/.test(name)) return readVariable(name, scope.job.variables.isSet(parameter), parameter, scope);
  const list = positionals(parameter, scope);
  if (name === '#') return asText(list === '[]' ? '0' : pipe(list, 'length'));
  if (list === '[]') return { value: "''", isUnset: 'true' };
  if (isList(parameter)) return { value: pipe(list, "str join ' '"), isUnset: pipe(list, 'is-empty') };
  const required = `${list}.${Math.min(Number(name), 2 ** 31) - 1}`;
  return { ...fromNullable(`${required}?`), required };
}

/** The value, with what `set -u` does if there is none. */
export function checkedValue(parameter: Parameter, scope: Scope): Atom {
  const { value, isUnset, required } = read(parameter, scope);
  if (!scope.options.nounset || isUnset === undefined || isList(parameter)) return value;
  const leaving = abort(unboundMessage(parameter.name), parameter, scope);
  // Reading a missing field is an error in nu too.
  if (required && leaving.startsWith('error')) return required;
  return `(if ${isUnset} { ${leaving} } else { ${unwrap(value)} })`;
}

/** The string that a parameter expands to, before any splitting. */
export function parameterText(parameter: Parameter, scope: Scope): Atom {
  const { operation } = parameter;
  if (!operation) return checkedValue(parameter, scope);
  if ('orEmpty' in operation) return chooseFallback(parameter, scope, (word) => textOf(word, scope));
  if (!isList(parameter)) return transform(checkedValue(parameter, scope), operation, parameter, scope);
  if (operation.kind === 'length') return pipe(positionals(parameter, scope), 'length', 'into string');
  return pipe(argumentListOf(parameter, scope), "str join ' '");
}

/** `"$@"`, and what an operator makes of it. */
export function argumentListOf(parameter: Parameter, scope: Scope): Atom {
  const { operation } = parameter;
  const list = positionals(parameter, scope);
  if (!operation) return list;
  if (operation.kind === 'slice') {
    const [offset, length] = [constantOf(operation.offset), operation.length ? constantOf(operation.length) : 0n];
    if (offset !== undefined && offset > 0n && length !== undefined && length >= 0n)
      return pipe(list, `skip ${offset - 1n}`, ...(operation.length ? [`take ${length}`] : []));
  } else if (operation.kind === 'default' && operation.word.literal !== undefined)
    return `(if ${isMissing(read(parameter, scope), operation)} { [${textOf(operation.word, scope)}] } else { ${list} })`;
  else if (!('orEmpty' in operation) && !runsCommands({ ...parameter, parts: [parameter], literal: undefined }))
    return pipe(list, `each {|word| ${unwrap(transform('$word', operation, parameter, scope))} }`);
  return scope.job.refuse(
    parameter,
    'variable',
    'this operator on all arguments cannot be translated for nu',
    'Use a loop.',
  );
}

const isMissing = ({ value, isUnset }: Reading, { orEmpty }: Fallback): string =>
  orEmpty ? `(${value} == '')` : (isUnset ?? 'false');

/** `${V-w}` and its like. `operand` prints the word, and `finish` what is done to the variable's own value. */
export function chooseFallback(
  parameter: Parameter,
  scope: Scope,
  operand: (word: Word) => Atom,
  finish = (value: Atom): Atom => value,
): Atom {
  const operation = parameter.operation as Fallback;
  const { kind, orEmpty, word } = operation;
  const reading = read(parameter, scope);
  const missing = isMissing(reading, operation);
  const value = finish(reading.value);
  const choose = (yes: string, no: string): Atom => `(if ${missing} { ${yes} } else { ${no} })`;
  if (kind === 'alternative') return choose("''", operand(word));
  if (kind === 'error') {
    if (runsCommands(word))
      scope.job.refuse(word, 'substitution', 'this message cannot be translated for nu', 'Make it plain text.');
    const message: Piece[] =
      word.parts.length > 0 ? piecesOf(word.parts, scope) : [`parameter ${orEmpty ? 'null or ' : ''}not set`];
    return choose(abort(scope.job.bounded(concat([`${parameter.name}: `, ...message]), word), parameter, scope), value);
  }
  if (kind === 'assign') {
    if (!/^[A-Za-z_]/.test(parameter.name))
      scope.job.refuse(parameter, 'variable', `\`$${parameter.name}\` cannot be assigned in this way`);
    return `(if ${missing} { ${assignInExpression(parameter.name, operand(word), parameter, scope)} }; ${unwrap(value)})`;
  }
  // `default` works out its argument whether it is needed or not.
  const source = reading.nullable ?? (orEmpty ? reading.value : undefined);
  if (word.literal === undefined || source === undefined || value !== reading.value)
    return choose(operand(word), value);
  return pipe(source, `default ${orEmpty ? '-e ' : ''}${operand(word)}`);
}

function transform(value: Atom, operation: Exclude<Operation, Fallback>, parameter: Parameter, scope: Scope): Atom {
  switch (operation.kind) {
    case 'length':
      return pipe(value, 'str length --chars', 'into string');
    case 'trim': {
      const { side, longest, pattern } = operation;
      const regex = regexOf(pattern, scope, side === 'start' && !longest);
      if (side === 'start') return pipe(value, `str replace -r ${concat(['(?s)^', ...regex])} ''`);
      if (longest) return pipe(value, `str replace -r ${concat(['(?s)', ...regex, '$'])} ''`);
      return pipe(value, `str replace -r ${concat(['(?s)^(.*)', ...regex, '$'])} '$1'`);
    }
    case 'replace':
      return replace(value, operation, parameter, scope);
    case 'slice':
      return slice(value, operation.offset, operation.length, parameter, scope);
    case 'case': {
      const command = operation.to === 'upper' ? 'str upcase' : 'str downcase';
      const message = `nu's \`${command}\` can turn one letter into two, and nu 0.115 prints that it is deprecated`;
      scope.job.warn(parameter, 'variable', message);
      if (operation.all) return pipe(value, command);
      return pipe(value, 'split chars', "default -e ['']", `update 0 { ${command} }`, 'str join');
    }
  }
}

function replace(value: Atom, { which, pattern, replacement }: Replace, parameter: Parameter, scope: Scope): Atom {
  if (replacement.parts.some((part) => part.kind === 'text' && !part.quoted && part.value.includes('&')))
    scope.job.warn(
      replacement,
      'pattern',
      'bash 5.2 puts the matched text in place of `&`, and nu does not',
      'Write `\\&` for the character.',
    );
  const anchored = which === 'start' || which === 'end';
  if (!anchored && pattern.literal === '') return value;
  let regex = regexOf(pattern, scope);
  // An empty pattern matches nowhere in bash.
  if (!anchored && regex.every((piece) => typeof piece !== 'string'))
    regex = [{ atom: pipe(concat(regex), "default -e '\\b\\B'") }];
  const whole = concat(['(?s)', which === 'start' ? '^' : '', ...regex, which === 'end' ? '$' : '']);
  const replaced = pipe(value, `str replace -${which === 'all' ? 'a' : ''}rn ${whole} ${textOf(replacement, scope)}`);
  const needsText = pattern.parts.some((part) =>
    part.kind === 'text' ? part.value !== '' : part.kind === 'wildcard' && part.value !== '*',
  );
  const isUnset = needsText || isList(parameter) || scope.options.nounset ? undefined : read(parameter, scope).isUnset;
  return isUnset === undefined ? replaced : `(if ${isUnset} { '' } else { ${unwrap(replaced)} })`;
}

function slice(value: Atom, offset: Arithmetic, length: Arithmetic | undefined, at: Parameter, scope: Scope): Atom {
  const [start, count] = [constantOf(offset), length && constantOf(length)];
  const statements: string[] = [];
  const steps = ['split chars'];
  const fromEnd = (distance: Atom): string => `if ($in | length) < ${distance} { [] } else { $in | last ${distance} }`;
  if (start === undefined) {
    statements.push(`let at = ${integerOf(offset, at, scope)}`);
    steps.push(`if $at >= 0 { $in | skip $at } else { $in | ${fromEnd('(0 - $at)')} }`);
  } else if (start !== 0n) steps.push(start > 0n ? `skip ${start}` : fromEnd(`${-start}`));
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
  const sliced = pipe(value, ...steps, 'str join');
  return statements.length === 0 ? sliced : `(${statements.join('; ')}; ${unwrap(sliced)})`;
}
