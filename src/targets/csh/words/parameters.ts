import { ONE_WORD, UNKNOWN } from '../../../analysis/values.js';
import { isUnquotedText, makeWord } from '../../../syntax/parts.js';
import type { Fallback, Parameter, Word } from '../../../syntax/tree.js';
import { type Code, program } from '../code.js';
import { exitShell } from '../control/status.js';
import { list } from '../printer.js';
import { quoteCsh } from '../quote.js';
import type { Steps } from '../steps.js';
import { joinList } from '../variables/arrays.js';
import { assign, labelOf, readVariable, variableOf } from '../variables/storage.js';
import { bareModifier, editValue } from './edits.js';
import { printFields } from './fields.js';
import { spellOperand } from './patterns.js';
import { type Literal, type Reference, reference, spell } from './pieces.js';
import { cutWord, printValue } from './words.js';

export function expandParameter(parameter: Parameter, steps: Steps): Literal | Reference {
  const { name, operation } = parameter;
  if (name === '@' || name === '*') return joinList(parameter, steps);
  if (!operation) return readVariable(parameter, steps);
  if ('orEmpty' in operation) return expandFallback(parameter, operation, steps);

  const modifier = bareModifier(parameter, operation, steps);
  const value = modifier && readVariable(parameter, steps);
  if (value && value.kind === 'reference') return { ...reference(value.name, ONE_WORD), modifier };
  return editValue(workingCopy(parameter, steps, true), parameter, operation, steps);
}

/** A helper with the parameter's value, which may be changed. */
function workingCopy(parameter: Parameter, steps: Steps, mustBeSet: boolean): string {
  const value = readVariable(parameter, steps, mustBeSet);
  if (value.kind === 'reference' && steps.owns(value.name) && value.name !== steps.place.renamed.get(parameter.name))
    return value.name;
  return steps.keep(labelOf(parameter), spell([value], steps));
}

/** A csh expression that is true if the parameter counts as missing. */
function isMissing(parameter: Parameter, { orEmpty }: Fallback, copy: string, steps: Steps): string {
  if (orEmpty) return `${spellOperand([reference(copy, UNKNOWN)], steps)} == x`;
  const isSet = /^[1-9A-Za-z_]/.test(parameter.name) ? variableOf(parameter, steps.place).isSet : undefined;
  return isSet ? `(${isSet}) == 0` : '0';
}

function expandFallback(parameter: Parameter, operation: Fallback, steps: Steps): Reference {
  const { place, printer } = steps;
  const copy = workingCopy(parameter, steps, false);
  const missing = isMissing(parameter, operation, copy, steps);
  const branch = steps.branch(() => {
    if (operation.kind === 'error')
      return steps.add(list([complain(parameter, operation.word, steps), exitShell(place, 1)]));
    steps.add(`set ${copy} = ${printValue(operation.word, steps)}`);
    if (operation.kind !== 'assign') return;
    if (/^\d/.test(parameter.name))
      printer.job.refuse(parameter, 'variable', 'an argument cannot be assigned in this way');
    steps.add(assign(parameter.name, `$${copy}:q`, steps));
  });
  steps.add(printer.when(operation.kind === 'alternative' ? `! (${missing})` : missing, branch));
  return reference(copy, printer.job.variables.valueOfPart(parameter));
}

function complain({ name }: Parameter, message: Word, steps: Steps): Code {
  const reason = message.parts.length > 0 ? printValue(message, steps) : quoteCsh('parameter null or not set');
  return program(`printf '%s: %s\\n' ${quoteCsh(name)} ${reason} >> /dev/stderr`);
}

/** `${V:-"a b"}` and `${V:+*.c}`, where the inner word decides what the arguments are. */
export function chooseFields(parameter: Parameter, steps: Steps): Reference {
  const { printer, job, flavor } = steps;
  const operation = parameter.operation as Fallback;
  const { parts, start, end } = operation.word;
  const last = parts.at(-1);
  if (parameter.quoted || '@*'.includes(parameter.name))
    job.refuse(parameter, 'word-splitting', `${flavor} cannot choose between lists of arguments inside a word`);
  const isValueItself = (word: Word): boolean =>
    operation.kind === 'alternative' &&
    operation.orEmpty &&
    word.parts.some((part) => part.kind === 'parameter' && part.name === parameter.name && !part.operation);
  const words = cutWord(operation.word, /[ \t\n]+/, false).filter((word) => word.parts.length > 0);
  if (!words.every((word) => job.variables.valueOfWord(word).nonEmpty || isValueItself(word)))
    job.warn(parameter, 'word-splitting', `${flavor} leaves out an empty argument here`);
  if (
    parts.some((part) => part.kind === 'wildcard') ||
    (isUnquotedText(parts[0]) && /^[ \t\n]/.test(parts[0].value)) ||
    (isUnquotedText(last) && /[ \t\n]$/.test(last.value))
  )
    job.warn(parameter, 'word-splitting', `${flavor} expands this inner word apart from the text around it`);

  const copy = workingCopy(parameter, steps, false);
  const missing = isMissing(parameter, operation, copy, steps);
  const fields = steps.helper('words');
  const setTo = (chosen: readonly Word[]): Code =>
    steps.branch(() => steps.add(`set ${fields} = (${chosen.map((word) => printFields(word, steps)).join(' ')})`));
  const value = makeWord([{ ...parameter, operation: undefined }], start, end);
  const [present, absent] = operation.kind === 'alternative' ? [words, []] : [[value], words];
  steps.add(printer.when(missing, setTo(absent)));
  steps.add(printer.when(`! (${missing})`, setTo(present)));
  return { ...reference(fields, UNKNOWN), fields: ':q' };
}
