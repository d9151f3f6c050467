import type { CommandSubstitution, Word, WordPart } from '../syntax/tree.js';

/** What is certain of a value before the line runs. */
export interface Value {
  readonly nonEmpty: boolean;
  /** It has no blank and no wildcard, so bash would not split or match it. It may be empty. */
  readonly oneWord: boolean;
  /** It has no line break. */
  readonly oneLine: boolean;
  /** A decimal integer with no leading zero. */
  readonly integer: boolean;
  /** The line itself may put `*`, `?`, a set or an extended glob into it. */
  readonly wildcards: boolean;
}

export const UNKNOWN: Value = { nonEmpty: false, oneWord: false, oneLine: false, integer: false, wildcards: false };
export const INTEGER: Value = { nonEmpty: true, oneWord: true, oneLine: true, integer: true, wildcards: false };
export const NON_EMPTY: Value = { ...UNKNOWN, nonEmpty: true };
export const ONE_WORD: Value = { ...NON_EMPTY, oneWord: true, oneLine: true };

/** What holds for both. */
export function either(a: Value, b: Value): Value {
  return {
    nonEmpty: a.nonEmpty && b.nonEmpty,
    oneWord: a.oneWord && b.oneWord,
    oneLine: a.oneLine && b.oneLine,
    integer: a.integer && b.integer,
    wildcards: a.wildcards || b.wildcards,
  };
}

export function valueOfText(text: string): Value {
  const wildcards = /[*?]|[+@!]\(/.test(text) || (text.includes('[') && text.lastIndexOf(']') > text.indexOf('['));
  return {
    nonEmpty: text !== '',
    oneWord: !wildcards && !/[ \t\n[]/.test(text),
    oneLine: !text.includes('\n'),
    integer: /^(?:0|-?[1-9]\d{0,17})$/.test(text),
    wildcards,
  };
}

/** The operands of each `echo` and `printf` that writes a substitution's output. */
export function printedWords({ body }: CommandSubstitution): Word[] {
  const printed: Word[] = [];
  for (const { first } of body.statements) {
    const last = first.commands.at(-1);
    const words = last?.kind === 'simple' ? last.words : [];
    if (words[0]?.literal === 'echo' || words[0]?.literal === 'printf')
      for (const word of words.slice(1)) printed.push(word);
  }
  return printed;
}

/** `$(echo '*.c')` is one more way for the line itself to spell a pattern. */
export function valueOfOutput(part: CommandSubstitution): Value {
  const wildcards = printedWords(part).some(({ literal = '' }) => valueOfText(literal).wildcards);
  return wildcards ? { ...UNKNOWN, wildcards } : UNKNOWN;
}

/** The value of a word's parts joined, given the value of each. */
export function valueOfWord({ parts, literal }: Word, valueOfPart: (part: WordPart) => Value): Value {
  if (literal !== undefined) return valueOfText(literal);
  const values = parts.map((part) => (part.kind === 'text' ? valueOfText(part.value) : valueOfPart(part)));
  const joined = values.reduce(either);
  return {
    ...joined,
    nonEmpty: values.some(({ nonEmpty }) => nonEmpty),
    integer: joined.integer && values.length === 1,
  };
}
