import { isSteady } from '../../../analysis/search.js';
import { constantOf } from '../../../semantics/arithmetic.js';
import { grouped } from '../../../syntax/nodes.js';
import { ruledOut } from '../../../syntax/parts.js';
import type { Arithmetic, Element, Elements, Indirect, Operation, Parameter, Replace } from '../../../syntax/tree.js';
import type { Job } from '../../../translation/job.js';
import { isRepeatable } from '../rewrite/side-effects.js';
import type { ZshWords } from './words.js';

// `${…}` with zsh's flags and operators.

type Slice = Extract<Operation, { kind: 'slice' }>;

/** What an expansion reads, before any operator. */
export interface Subject {
  /** Such as `name`, `name[2]` or `@`. */
  readonly name: string;
  /** The letters of `${(…)name}`. */
  readonly flags: string;
  /** For a list: what `${#…}` counts, and what is set only if the list has an item. */
  readonly list?: { readonly first: string; readonly joined: boolean };
}

export type Operated = Parameter | Element | Elements | Indirect;

/** `${(flags)name…}`, with the `=` that makes zsh split the result. */
export function inBraces({ name, flags }: Subject, rest: string, splits: boolean): string {
  return `\${${flags ? `(${flags})` : ''}${splits ? '=' : ''}${name}${rest}}`;
}

/** Can the subject be printed twice, to the same end and without doubling a nested one? */
function canRepeat(part: Operated): boolean {
  if (part.kind === 'indirect') return canRepeat(part.holder);
  if (part.kind !== 'element') return true;
  const { key, index } = part.subscript;
  return index ? isRepeatable(index) : key.parts.every(isSteady);
}

/** For the operators that work on the value: all but the length, and `-`, `+` and their like. */
export function printOperation(part: Operated, subject: Subject, job: Job, words: ZshWords, splits: boolean): string {
  const { operation } = part;
  if (!operation || operation.kind === 'length' || 'word' in operation) return ruledOut(part);
  // zsh would join the items first, and bash does so last.
  if (subject.list?.joined) {
    const items = printOperation(part, { ...subject, list: { ...subject.list, joined: false } }, job, words, false);
    return `\${${items}[*]}`;
  }
  if (operation.kind === 'slice') return inBraces(subject, slice(part, subject, operation, job, words), splits);
  if (operation.kind === 'replace') checkReplace(part, operation, job);
  if (operation.kind !== 'case') return inBraces(subject, words.operation(operation, part.quoted), splits);
  const changed = { ...subject, flags: subject.flags + (operation.to === 'upper' ? 'U' : 'L') };
  if (operation.all) return inBraces(changed, '', splits);
  if (subject.list)
    job.refuse(part, 'variable', 'zsh cannot change the first letter of each item', 'Use a `for` loop.');
  if (!canRepeat(part))
    job.refuse(part, 'variable', 'zsh has to expand this subscript twice', 'Put the element into a variable first.');
  return inBraces(subject, `/#?/${inBraces(changed, ':0:1', false)}`, splits);
}

/** zsh reads a letter after the colon as a modifier, and starts at the beginning where bash finds an offset too far back. */
function slice(part: Operated, subject: Subject, { offset, length }: Slice, job: Job, words: ZshWords): string {
  const bound = (expression: Arithmetic): string => {
    const value = constantOf(expression);
    return value === undefined ? `$((${words.arithmetic(expression)}))` : `${value < 0n ? ' ' : ''}${value}`;
  };
  const from = (start: string): string => `:${start}${length ? `:${bound(length)}` : ''}`;
  const start = constantOf(offset);
  if (subject.name === '@' && start === 0n && job.context.form !== 'script')
    job.warn(part, 'variable', 'this starts with `$0`, the name of the shell');
  if (job.assumes.valuesArePlain || words.indexes.isNonNegative(offset)) return from(bound(offset));
  if (!isRepeatable(offset) || !canRepeat(part)) {
    job.warn(part, 'variable', 'for an offset before the start of the value, bash gives nothing and zsh the value');
    return from(bound(offset));
  }
  const size = subject.name === '@' ? '$#' : inBraces({ ...subject, name: `#${subject.name}` }, '', false);
  const at = words.arithmetic(start === undefined ? grouped(offset) : offset);
  return from(`$((${at} < -${size} ? ${size} + 1 : ${at}))`);
}

function checkReplace(part: Operated, { which, pattern, replacement }: Replace, job: Job): void {
  if (replacement.literal === '') return;
  const { variables } = job;
  const mayBeUnset = part.kind === 'parameter' ? part.name !== '@' && !variables.isSet(part) : part.kind !== 'elements';
  if ((which === 'first' || which === 'all') && !variables.valueOfWord(pattern).nonEmpty)
    job.warn(part, 'pattern', 'if the pattern is empty, bash replaces nothing and zsh inserts the replacement');
  else if (mayBeUnset && pattern.parts.every((each) => each.kind === 'wildcard' && each.value === '*'))
    job.warn(part, 'pattern', 'if the variable is unset, bash gives nothing and zsh the replacement');
}
