import type { ArrayValue, Assignment, Operation, Parameter, Span, Text, Word, WordPart } from './tree.js';

export const text = (value: string, quoted: boolean): Text => ({ kind: 'text', value, quoted });

/** Appends a part, joining text to text that is quoted alike. */
export function pushPart(parts: WordPart[], part: WordPart): void {
  const last = parts.length > 0 ? parts[parts.length - 1] : undefined;
  if (part.kind === 'text' && last?.kind === 'text' && last.quoted === part.quoted)
    parts[parts.length - 1] = text(last.value + part.value, part.quoted);
  else parts.push(part);
}

export function makeWord(parts: readonly WordPart[], start: number, end: number): Word {
  let literal: string | undefined = '';
  for (const part of parts) {
    if (part.kind !== 'text') {
      literal = undefined;
      break;
    }
    literal += part.value;
  }
  return { parts, literal, start, end };
}

export const isUnquotedText = (part: WordPart | undefined): part is Text & { quoted: false } =>
  part?.kind === 'text' && !part.quoted;

/** The word's text if it has no quote, escape or expansion in it. */
export function bareText({ parts }: Pick<Word, 'parts'>): string | undefined {
  const [only] = parts;
  return parts.length === 1 && isUnquotedText(only) ? only.value : undefined;
}

let parameters = 0;

export function makeParameter(name: string, { start, end }: Span, quoted = true, operation?: Operation): Parameter {
  return { kind: 'parameter', id: ++parameters, name, quoted, operation, start, end };
}

/** An assignment as the operand of `export` or its like. */
export function assignmentWord(assignment: Assignment): Word {
  const { name, append, value, start, end } = assignment;
  const parts: WordPart[] = [text(`${name}${append ? '+=' : '='}`, false)];
  for (const part of value.parts) pushPart(parts, part);
  return Object.assign(makeWord(parts, start, end), { assignment });
}

/** A word's text, with NUL for each part that is known only when the line runs. */
export const outlineOf = ({ parts, literal }: Word): string =>
  literal ?? parts.map((part) => (part.kind === 'text' || part.kind === 'wildcard' ? part.value : '\0')).join('');

/** What makes this an assignment to an array or to one of its elements. */
export function arrayValueOf({ value }: Pick<Assignment, 'value'>): ArrayValue | undefined {
  const [part] = value.parts;
  return part?.kind === 'array' || part?.kind === 'element-value' ? part : undefined;
}

/** For the case of a printer's switch that its table keeps from ever arising. */
export function ruledOut({ kind }: { readonly kind: string }): never {
  throw new Error(`a node of the kind ${kind} reached a printer whose table rules it out`);
}

/** How a message names each kind of part. */
export const PART_NAMES: Readonly<Record<Exclude<WordPart['kind'], 'text'>, string>> = {
  parameter: 'a variable',
  substitution: 'a substitution',
  process: 'a process substitution',
  arithmetic: 'arithmetic',
  wildcard: 'a wildcard',
  tilde: 'a tilde',
  'extended-glob': 'a wildcard',
  element: 'an array',
  elements: 'an array',
  keys: 'an array',
  array: 'an array',
  'element-value': 'an array',
  names: 'a variable',
  indirect: 'a variable',
  transform: 'a variable',
};

export const isStar = (part: WordPart | undefined): boolean => part?.kind === 'wildcard' && part.value === '*';
