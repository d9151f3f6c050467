import { constantOf } from '../semantics/arithmetic.js';
import type { Arithmetic, Block, Operation, Parameter, Word, WordPart } from '../syntax/tree.js';
import type { Assumptions } from './assumptions.js';
import { charactersOf } from './characters.js';
import { fieldOf, pieceOf, recased, repeated, replaced, trimmed } from './edits.js';
import { anyField, appendFields, type Fields, NO_FIELDS } from './flow/bindings.js';
import { type Flow, nameOf, type Use } from './flow/flow.js';
import { HOLE } from './outlines.js';
import { NEGATIVE, spells } from './risks.js';
import {
  ANYTHING,
  concat,
  EMPTY,
  either,
  INTEGER,
  NON_EMPTY,
  ONE_WORD,
  Origin,
  UNKNOWN,
  type Value,
  valueOfText,
} from './values.js';
import { hasInnerStructure, isArgumentList, isUnquotedExpansion } from './word-shapes.js';

const BLANKS = charactersOf(' \t\n');
const SIGNED: Value = { ...INTEGER, outlines: [HOLE, `-${HOLE}`], own: charactersOf('-') };

const isGlob = ({ kind }: WordPart): boolean => kind === 'wildcard' || kind === 'extended-glob';

/** Works out the values of words from what the flow says of each use of a variable. */
export abstract class Expansions {
  protected abstract readonly flow: Flow;
  protected readonly assumes: Assumptions;

  constructor(assumes: Assumptions) {
    this.assumes = assumes;
  }

  /** The trace that knows about this variable. */
  protected flowOf(_name: string): Flow {
    return this.flow;
  }

  protected outputOf(body: Block): Value {
    return this.flow.outputs.get(body) ?? this.flow.anyOutput;
  }

  /** What is certain of the text that a part expands to, before any splitting. */
  readonly valueOfPart = (part: WordPart): Value => {
    switch (part.kind) {
      case 'text':
        return valueOfText(part.value);
      case 'parameter':
        return this.operated(this.valueOfVariable(part), part.operation);
      case 'element':
        return this.operated(this.assumed({ ...this.valueOfUse(part), ...MAY_BE_MISSING }), part.operation);
      case 'elements':
        return this.operated(repeated(this.valueOfUse(part)), part.operation);
      case 'substitution':
        return this.outputOf(part.body);
      case 'arithmetic':
        return this.valueOfArithmetic(part.expression);
      case 'process':
        return ONE_WORD;
      case 'tilde':
      case 'wildcard':
      case 'extended-glob':
        return NON_EMPTY;
      case 'keys':
        return repeated(this.flow.anywhere(keysOf(part.array)).value);
      case 'indirect':
        return this.operated(this.valueOfNamed(part.holder), part.operation);
      case 'transform':
        return either(UNKNOWN, pieceOf(this.valueOfPart(part.subject)));
      case 'names':
      case 'array':
      case 'element-value':
        return UNKNOWN;
    }
  };

  /** The value of a word's parts joined. */
  valueOfWord({ parts, literal }: Word): Value {
    if (literal !== undefined) return valueOfText(literal);
    let value = EMPTY;
    for (const part of parts) value = concat(value, this.valueOfPart(part));
    return value;
  }

  valueOfArithmetic(expression: Arithmetic): Value {
    const constant = constantOf(expression);
    if (constant !== undefined) return { ...(constant < 0n ? SIGNED : INTEGER), bits: valueOfText(`${constant}`).bits };
    const of = (...operands: Value[]): Value => ({
      ...(operands.some((operand) => spells(operand, NEGATIVE)) ? SIGNED : INTEGER),
      bits: Math.max(...operands.map(({ bits }) => bits)),
    });
    const inner = (operand: Arithmetic): Value => this.valueOfArithmetic(operand);
    switch (expression.kind) {
      case 'number':
        return INTEGER;
      case 'variable':
        return of(this.valueOfPart(expression.parameter));
      case 'expansion':
        return of(this.valueOfPart(expression.part));
      case 'element':
        return of(this.valueOfPart(expression.element));
      case 'pasted':
        return of(this.valueOfWord(expression.word));
      case 'parentheses':
        return inner(expression.inner);
      case 'unary':
        return of(inner(expression.operand), /[-~]/.test(expression.operator) ? SIGNED : INTEGER);
      case 'ternary':
        return of(inner(expression.yes), inner(expression.no));
      case 'step':
        return of(this.valueOfPart(expression.target), expression.operator === '--' ? SIGNED : INTEGER);
      case 'binary':
      case 'assign':
      case 'assign-element': {
        const [operator, last] = [expression.operator, 'right' in expression ? expression.right : expression.value];
        const right = inner(last);
        if (!operator) return right;
        const left =
          'left' in expression
            ? inner(expression.left)
            : this.valueOfPart('target' in expression ? expression.target : expression.element);
        const count = Number(constantOf(last) ?? 2 ** right.bits - 1);
        const bits = { '*': left.bits + right.bits, '<<': left.bits + count, '**': left.bits * count }[
          operator as string
        ];
        const value = of(left, right, operator === '-' ? SIGNED : INTEGER);
        return bits === undefined ? value : { ...value, bits: Math.min(Math.max(bits, value.bits), 64) };
      }
    }
  }

  /** The words that bash makes of these. `separators` are the characters of IFS, if they are known. */
  fieldsOf(words: readonly Word[], separators: string | undefined): Fields {
    return words.reduce((all, word) => appendFields(all, this.fieldsOfWord(word, separators)), NO_FIELDS);
  }

  private fieldsOfWord(word: Word, separators: string | undefined): Fields {
    const { parts } = word;
    const [first] = parts;
    if (first && parts.length === 1 && isArgumentList(first) && !('operation' in first && first.operation)) {
      if (first.kind === 'parameter') return this.listOf(first);
      if (first.kind === 'elements') return { known: [], more: this.valueOfUse(first) };
    }
    const value = this.valueOfWord(word);
    if (word.literal !== undefined || word.assignment) return { known: [value], more: undefined };
    if (first?.kind === 'keys' && parts.length === 1 && (first.sign === '@' || !first.quoted))
      return { known: [], more: this.flow.written.get(keysOf(first.array))?.value ?? this.anyKey() };
    if (parts.some((part) => isArgumentList(part) || hasInnerStructure(part)))
      return { known: [], more: either(UNKNOWN, pieceOf(value)) };
    const cuts = (part: WordPart): boolean =>
      (isUnquotedExpansion(part) || (part.kind === 'arithmetic' && !part.quoted)) &&
      !(this.valueOfPart(part).oneWord && separators !== undefined && !/[^ \t\n]/.test(separators));
    const unquoted = parts.filter(isUnquotedExpansion);
    const matches = parts.some(isGlob) || unquoted.some((part) => this.valueOfPart(part).wildcards);
    if (!matches && !parts.some(cuts))
      return value.nonEmpty || unquoted.length < parts.length
        ? { known: [value], more: undefined }
        : { known: [], more: value };
    // Quoted text keeps its blanks, so a word that has some may stay whole.
    const pieces = parts.some(cuts) ? fieldOf(value, separators) : value;
    const more = unquoted.length < parts.length ? either(pieces, value) : pieces;
    const origins = this.assumes.globsMatch ? 0 : Origin.glob;
    return { known: [], more: matches ? either(more, { ...NON_EMPTY, origins }) : more };
  }

  /** A map that the script never fills may be a sourced file's. */
  private anyKey(): Value {
    return this.flow.written.has(keysOf('')) ? UNKNOWN : INTEGER;
  }

  private listOf(parameter: Parameter): Fields {
    return this.flow.lists.get(parameter.id) ?? { known: [], more: this.flow.anywhere('@').value };
  }

  private valueOfUse(use: Use): Value {
    const { value, unset } = this.flowOf(nameOf(use)).bindingOf(use);
    return unset ? either(value, EMPTY) : value;
  }

  private valueOfVariable(parameter: Parameter): Value {
    const { name } = parameter;
    if (name === '#' || name === '?' || name === '$') return INTEGER;
    if (name === '@' || name === '*') return repeated(anyField(this.listOf(parameter)) ?? EMPTY);
    return this.assumed(name === '!' ? { ...UNKNOWN, oneWord: true } : this.valueOfUse(parameter));
  }

  private valueOfNamed(holder: WordPart): Value {
    const { own, outlines } = this.valueOfPart(holder);
    if (own === 0) return UNKNOWN;
    const named = (name: string): Value => (/^(?:\w+|[@*])$/.test(name) ? this.flow.anywhere(name).value : ANYTHING);
    return outlines.map((name) => (name === HOLE ? UNKNOWN : named(name))).reduce(either, UNKNOWN);
  }

  /** What the script itself spells goes before what is assumed. */
  private assumed(value: Value): Value {
    if (!this.assumes.valuesAreWords || (value.own & BLANKS) !== 0 || value.outlines.includes('')) return value;
    return { ...value, nonEmpty: true, oneWord: true, oneLine: true };
  }

  private operated(value: Value, operation: Operation | undefined): Value {
    const shortened = (result: Value): Value => ({
      ...result,
      nonEmpty: this.assumes.valuesAreWords && result.oneWord,
    });
    switch (operation?.kind) {
      case undefined:
        return value;
      case 'length':
        return INTEGER;
      case 'case':
        return recased(value, operation);
      case 'error':
        return operation.orEmpty ? filled(value) : value;
      case 'default':
      case 'assign':
        return either(operation.orEmpty ? filled(value) : value, this.valueOfOperand(operation.word));
      case 'alternative':
        return either(this.valueOfOperand(operation.word), EMPTY);
      case 'trim': {
        const edge = operation.pattern.parts.at(operation.side === 'start' ? -1 : 0);
        const sign = edge?.kind === 'text' ? edge.value.at(operation.side === 'start' ? -1 : 0) : undefined;
        return shortened(trimmed(value, operation.side, sign && /[^\]\\)\x80-\uffff]/.test(sign) ? sign : undefined));
      }
      case 'replace':
        return shortened(replaced(value, this.valueOfWord(operation.replacement)));
      case 'slice':
        return shortened(pieceOf(value));
    }
  }

  /** In `${V:-*.c}` the wildcard is text until the result is matched. */
  private valueOfOperand(word: Word): Value {
    const value = this.valueOfWord(word);
    return word.parts.some(isGlob) ? { ...either(value, valueOfText('*')), wildcards: value.wildcards } : value;
  }
}

/** An array may lack the element that is asked for. */
const MAY_BE_MISSING = { nonEmpty: false, integer: false, oneWord: false, oneLine: false } as const;

/** The keys of an associative array are traced as a variable of their own. */
export const keysOf = (array: string): string => `!${array}`;

function filled(value: Value): Value {
  const outlines = value.outlines.length > 1 ? value.outlines.filter((outline) => outline !== '') : value.outlines;
  return { ...value, nonEmpty: true, outlines };
}
