import { someCommand } from '../../../analysis/search.js';
import { arithmeticOf } from '../../../lower/let.js';
import { parseInner } from '../../../lower/rewriting.js';
import { constantOf } from '../../../semantics/arithmetic.js';
import { allQuoted } from '../../../syntax/nodes.js';
import { makeWord, outlineOf, text } from '../../../syntax/parts.js';
import type {
  ArrayLiteral,
  ArrayValue,
  Assignment,
  Command,
  Element,
  Elements,
  Keys,
  Span,
  Subscript,
  Word,
  WordPart,
} from '../../../syntax/tree.js';
import { wordsOf } from '../../../syntax/walk.js';
import { isBashVariable } from '../../../translation/bash-state.js';
import type { Job } from '../../../translation/job.js';
import type { Rewrite } from '../rewrite/rewrite.js';
import { asOneWord } from '../rewrite/separators.js';
import { tellsUnset } from '../unset-locals.js';
import type { Subject } from './operations.js';
import { inBraces } from './operations.js';
import type { ZshWords } from './words.js';

/** Characters that mean nothing in a key. Quotes there would be part of the key. */
const PLAIN_KEY = /^(?!@$)[\w.,:@=+/\P{ASCII}-]*$/u;

/** Where a subscript stands: in `${…}`, before the `=` of an assignment, or inside arithmetic. */
type Place = 'expansion' | 'assignment' | 'arithmetic';

export class ZshArrays {
  private readonly job: Job;
  private readonly rewrite: Rewrite;
  private readonly words: ZshWords;
  /** Those that the word which is being printed has tested already. */
  private readonly tested = new Set<string>();
  private readonly observed = new Map<string, boolean>();

  constructor(rewrite: Rewrite, words: ZshWords) {
    this.job = rewrite.job;
    this.rewrite = rewrite;
    this.words = words;
  }

  isAssociative(array: string): boolean {
    return this.job.variables.usage(array).array === 'associative';
  }

  name(array: string): string {
    if (array === 'BASH_REMATCH') this.rewrite.options.add('bashrematch');
    return array === 'PIPESTATUS' ? 'pipestatus' : this.words.variable(array);
  }

  /** One that the script never assigns may be a single value, whose index would pick a character. */
  private source(array: string): string {
    const { assigned, local } = this.job.variables.usage(array);
    const certain =
      assigned || local || this.job.assumes.variablesAreSet || isBashVariable(array) || this.rewrite.mayHave('nounset');
    return certain ? this.name(array) : `\${(@A)${this.name(array)}}`;
  }

  element({ array, subscript, start, end, operation }: Element): Subject {
    const name = operation && operation.kind !== 'length' ? this.name(array) : this.source(array);
    return { name: name + this.subscript(array, subscript, { start, end }, 'expansion'), flags: '' };
  }

  /** The list as `${a[@]}`, also where it is to be joined. */
  list(part: Elements): Subject {
    const { array, sign, quoted } = part;
    if (this.isAssociative(array) && part.operation?.kind !== 'length') this.warnOrder(part);
    const first = this.isAssociative(array) ? `\${(@k)${this.name(array)}}[1]` : `${this.name(array)}[1]`;
    const name = part.operation?.kind === 'length' ? this.source(array) : this.name(array);
    return { name: `${name}[@]`, flags: '', list: { first, joined: quoted && sign === '*' } };
  }

  /** In quotes zsh makes an empty word of an array that is not set, and under `set -u` an error. */
  mayBeUnset(array: string): boolean {
    const { readFromOutside, unset } = this.job.variables.usage(array);
    return (
      (readFromOutside || unset) &&
      array !== 'PIPESTATUS' &&
      !this.job.assumes.variablesAreSet &&
      !this.tested.has(array)
    );
  }

  /** What `print` gives, or nothing if the array is not set. */
  ifSet(array: string, print: () => string): string {
    if (!this.mayBeUnset(array)) return print();
    this.tested.add(array);
    const text = print();
    this.tested.delete(array);
    return `\${${this.name(array)}+${text}}`;
  }

  keys(part: Keys, splits: boolean): string {
    const { array, quoted, sign } = part;
    const name = this.name(array);
    if (this.isAssociative(array)) {
      this.warnOrder(part);
      return inBraces({ name, flags: quoted && sign === '@' ? '@k' : 'k' }, '', splits);
    }
    const index = array === 'i' ? 'n' : 'i';
    const count = `$(for ((${index} = 0; ${index} < $#${name}; ${index}++)) ${this.rewrite.builtin('print')} $${index})`;
    if (!quoted) return `\${(f)"${count}"}`;
    return sign === '@' ? `\${(@)\${(@f)${count}}:#}` : `\${\${(@f)${count}}[*]}`;
  }

  subscript(array: string, { key, index }: Subscript, at: Span, place: Place): string {
    const { job, words } = this;
    if (this.isAssociative(array)) return `[${this.key(key, place)}]`;
    const { assigned, local } = job.variables.usage(array);
    if (
      job.context.form === 'session' &&
      !/^-?\d+$/.test(key.literal ?? '') &&
      (!assigned || job.variables.usage(array).readFromOutside) &&
      !local
    )
      job.warn(
        at,
        'variable',
        `\`${array}\` is taken to be an indexed array, and an earlier line may have made it an associative one`,
      );
    if (!index && key.literal !== undefined) job.warn(at, 'arithmetic', 'bash fails at this index, and zsh may not');
    const shifted = words.indexes.shifted(
      index ?? {
        kind: 'expansion',
        part: {
          kind: 'arithmetic',
          quoted: true,
          expression: { kind: 'pasted', word: key },
          start: at.start,
          end: at.end,
        },
      },
      at,
    );
    const printed = words.arithmetic(shifted);
    if (constantOf(shifted) !== undefined) return `[${constantOf(shifted)}]`;
    const left = shifted.kind === 'binary' ? shifted.left : shifted;
    // A `(` at the start would open flags, and an assignment ends at a blank.
    if (place === 'assignment') return `[$((${printed}))]`;
    return left.kind === 'parentheses' ? `[0 + ${printed}]` : `[${printed}]`;
  }

  /** `name[…]=value` or `name=(…)`, with `+=` if it appends. */
  assignment({ name, append, start, end }: Assignment, value: ArrayValue): string {
    const sign = append ? '+=' : '=';
    if (value.kind === 'array') return `${this.name(name)}${sign}${this.items(name, value, append)}`;
    this.checkGap(name, value.subscript, { start, end });
    return `${this.name(name)}${this.subscript(name, value.subscript, value, 'assignment')}${sign}${this.words.assignedValue(value.value)}`;
  }

  /** Warns where the script could tell an empty element from a missing one. */
  checkGap(array: string, { index }: Subscript, at: Span): void {
    if (this.isAssociative(array) || (index && this.words.indexes.leavesNoGap(array, index)) || !this.isObserved(array))
      return;
    this.job.warn(
      at,
      'variable',
      'if this index lies past the end, zsh fills the gap with empty elements',
      'Append with `a+=(…)`.',
    );
  }

  private items(array: string, literal: ArrayLiteral, append: boolean): string {
    const { job, words } = this;
    const { items } = literal;
    if (items.every(({ subscript }) => !subscript))
      return this.isAssociative(array)
        ? words.list(items, ({ value }) => words.value(allQuoted(value)))
        : words.arrayLiteral(literal);
    if (this.isAssociative(array)) {
      if (items.some((item) => item.append || !item.subscript))
        job.refuse(
          literal,
          'variable',
          'zsh takes only `[key]=value` for the items of an associative array',
          'Assign this item on its own.',
        );
      return words.list(
        items,
        ({ subscript, value }) => `${words.value(allQuoted(subscript?.key ?? value))} ${words.value(asOneWord(value))}`,
      );
    }
    const inOrder =
      !append &&
      items.every(({ subscript }, at) => !subscript || (subscript.index && constantOf(subscript.index) === BigInt(at)));
    if (!inOrder)
      job.warn(
        literal,
        'variable',
        'zsh fills the gaps between these indexes with empty elements',
        'List the values in order.',
      );
    return words.list(items, ({ subscript, append: adds, value }) =>
      subscript
        ? `${this.subscript(array, subscript, literal, 'assignment')}${adds ? '+=' : '='}${words.assignedValue(value)}`
        : words.argument(value),
    );
  }

  /** In arithmetic a `$` is put off with a backslash, so that the value is never read as an expression. */
  private key(key: Word, place: Place): string {
    const { parts } = allQuoted(key);
    const print = (part: WordPart): string => {
      if (part.kind === 'text' && PLAIN_KEY.test(part.value)) return part.value;
      const printed = part.kind === 'text' ? spelledKey(part.value) : this.words.interpolated([part], /$^/);
      const alone =
        parts.length === 1 || part.kind !== 'parameter' || part.operation
          ? printed
          : `\${${this.words.variable(part.name)}}`;
      if (place !== 'arithmetic') return alone;
      if (part.kind !== 'parameter' || part.operation)
        this.job.refuse(
          key,
          'arithmetic',
          'inside arithmetic zsh takes only letters, digits and variables for a key',
          'Put the key into a variable.',
        );
      return `\\${alone}`;
    };
    return parts.map(print).join('');
  }

  private warnOrder(at: Span): void {
    this.job.warn(
      at,
      'variable',
      'zsh lists an associative array in another order than bash',
      'Pipe the result through `sort` if the order matters.',
    );
  }

  /** Does the script list the array, count it, or ask whether an element is set? */
  private isObserved(array: string): boolean {
    const { variables, script, context } = this.job;
    if (context.form === 'session' || variables.options.nounset) return true;
    const isNamed = (command: Command): boolean =>
      wordsOf(command).some((word) => !word.assignment && outlineOf(word).startsWith(`${array}[`));
    const isObserved =
      this.observed.get(array) ??
      (variables.usage(array).reads.some((use) => 'sign' in use || tellsUnset(use)) ||
        someCommand(script.body, isNamed));
    this.observed.set(array, isObserved);
    return isObserved;
  }
}

/** Blanks go inside `${:-…}`, and any other special character is made from its number. */
function spelledKey(text: string): string {
  if (/^[\w ./-]+$/.test(text)) return `\${:-${text}}`;
  return text.replace(/[^\w\P{ASCII}]/gu, (character) => `\${(#):-${character.charCodeAt(0)}}`);
}

/** The element that an operand of `unset` or `-v` names, as in `'a[1]'` and `"a[$i]"`. */
export function elementNamedBy(word: Word, job: Job): Element | Elements | undefined {
  const { parts, literal, start, end } = allQuoted(word);
  const [, array] = /^([A-Za-z_]\w*)\[.+\]$/s.exec(outlineOf(word)) ?? [];
  if (array === undefined) return undefined;
  if (literal !== undefined) {
    // bash expands the subscript once more.
    const command = parseInner(`: \${${literal}}`, word, job)?.statements[0]?.first.commands[0];
    const [part, other] = (command?.kind === 'simple' && command.words.length === 2 && command.words[1]?.parts) || [];
    return !other && (part?.kind === 'element' || part?.kind === 'elements') && !part.operation
      ? { ...part, quoted: true }
      : undefined;
  }
  const inside = parts.map((part, index) =>
    part.kind === 'text'
      ? text(part.value.slice(index === 0 ? array.length + 1 : 0, index === parts.length - 1 ? -1 : undefined), true)
      : part,
  );
  const key = makeWord(
    inside.filter((part) => part.kind !== 'text' || part.value !== ''),
    start,
    end,
  );
  return {
    kind: 'element',
    array,
    subscript: { key, index: arithmeticOf(key, job) },
    quoted: true,
    operation: undefined,
    start,
    end,
  };
}
