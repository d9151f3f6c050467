import type { Write } from '../../../analysis/places.js';
import { shapeOf } from '../../../analysis/word-shapes.js';
import { constantOf } from '../../../semantics/arithmetic.js';
import { binaryOf, grouped, numberOf } from '../../../syntax/nodes.js';
import { arrayValueOf, makeParameter } from '../../../syntax/parts.js';
import type { Arithmetic, Command, Span, Word } from '../../../syntax/tree.js';
import { walkExpansions } from '../../../syntax/walk.js';
import type { Job } from '../../../translation/job.js';
import { isRepeatable } from '../rewrite/side-effects.js';

// zsh counts the elements of an array from 1, and fills the gaps that bash leaves.

/** The variable that an expression is nothing but. */
function variableOf(expression: Arithmetic): string | undefined {
  const part =
    expression.kind === 'variable'
      ? expression.parameter
      : expression.kind === 'expansion'
        ? expression.part
        : undefined;
  return part?.kind === 'parameter' && !part.operation ? part.name : undefined;
}

/** The array that `${#a[@]}` counts. */
function countedBy(expression: Arithmetic): string | undefined {
  const part = expression.kind === 'expansion' ? expression.part : undefined;
  return part?.kind === 'elements' && part.operation?.kind === 'length' ? part.array : undefined;
}

const keysIn = ({ parts: [part, other] }: Word): string | undefined =>
  part?.kind === 'keys' && !other ? part.array : undefined;

export class Indexes {
  private readonly job: Job;
  private readonly counters = new Map<string, boolean>();

  constructor(job: Job) {
    this.job = job;
  }

  /** The index of the same element in zsh. A negative one counts from the end in both shells. */
  shifted(index: Arithmetic, at: Span): Arithmetic {
    const constant = constantOf(index);
    if (constant !== undefined) return constant < 0n ? index : numberOf(constant + 1n);
    const isLast =
      index.kind === 'binary' && index.operator === '-' && countedBy(index.left) && constantOf(index.right) === 1n;
    if (isLast) return index.left;
    if (this.isNonNegative(index)) return binaryOf(index.kind === 'step' ? index : grouped(index), '+', numberOf(1n));
    if (isRepeatable(index))
      return binaryOf(grouped(index), '+', grouped(binaryOf(grouped(index), '>=', numberOf(0n))));
    const parameter = makeParameter(this.job.names.shared('index'), at);
    const kept: Arithmetic = { kind: 'assign', target: parameter, operator: undefined, value: grouped(index) };
    return binaryOf(grouped(kept), '+', grouped(binaryOf({ kind: 'variable', parameter }, '>=', numberOf(0n))));
  }

  isNonNegative(expression: Arithmetic): boolean {
    const name = variableOf(expression);
    if (name !== undefined) return name === '#' || name === 'RANDOM' || this.isCounter(name);
    if (expression.kind === 'number') return expression.value >= 0n;
    if (expression.kind === 'parentheses') return this.isNonNegative(expression.inner);
    if (expression.kind === 'step') return this.isCounter(expression.target.name);
    if (expression.kind === 'expansion')
      return 'operation' in expression.part && expression.part.operation?.kind === 'length';
    if (expression.kind !== 'binary' || !/^[+*/%]$/.test(expression.operator)) return false;
    return this.isNonNegative(expression.left) && this.isNonNegative(expression.right);
  }

  /** Is the element certainly there already, or the next one? */
  leavesNoGap(array: string, index: Arithmetic): boolean {
    const constant = constantOf(index);
    if (constant !== undefined) return constant <= this.leastLength(array);
    if (countedBy(index) === array) return true;
    const writes = this.job.places.writesOf(variableOf(index) ?? '');
    return writes.length > 0 && writes.every(({ command }) => runsOver(command, array));
  }

  /** A length that the array has once the script has set it up: that of its shortest literal, and what is then added in order. */
  private leastLength(array: string): bigint {
    const { job } = this;
    let least: bigint | undefined;
    let grown = 0n;
    for (const { assignment, certain, owner } of job.places.writesOf(array)) {
      const value = assignment && arrayValueOf(assignment);
      if (!assignment || !value) return 0n;
      if (value.kind === 'element-value') {
        const next = (least ?? 0n) + grown;
        if (certain && !owner && value.subscript.index && constantOf(value.subscript.index) === next) grown++;
      } else if (!assignment.append) {
        const length = BigInt(
          value.items.filter((item) => !item.subscript && shapeOf(item.value, job) === 'one').length,
        );
        least = least === undefined || length < least ? length : least;
        grown = 0n;
      }
    }
    return (least ?? 0n) + grown;
  }

  /** Does the script give the variable only numbers from 0 up? */
  private isCounter(name: string): boolean {
    let counts = this.counters.get(name);
    if (counts === undefined) {
      // In `n=$((n + 1))` the old value is as good as all the others.
      this.counters.set(name, true);
      const writes =
        this.job.context.form === 'session' && this.job.variables.usage(name).readFromOutside
          ? []
          : this.job.places.writesOf(name);
      const before = new Set(this.counters.keys());
      counts = writes.length > 0 && writes.every((write) => this.countsUp(write, name));
      if (!counts) for (const other of this.counters.keys()) if (!before.has(other)) this.counters.delete(other);
      this.counters.set(name, counts);
    }
    return counts;
  }

  private countsUp({ command, assignment }: Write, name: string): boolean {
    const isCount = (word: Word): boolean => {
      const [part, other] = word.parts;
      if (word.literal !== undefined || other || !part) return /^\d{1,18}$/.test(word.literal ?? '');
      if (part.kind === 'arithmetic') return this.isNonNegative(part.expression);
      return (
        part.kind === 'keys' ||
        ((part.kind === 'parameter' || part.kind === 'elements') && this.isNonNegative({ kind: 'expansion', part }))
      );
    };
    if (assignment) return !assignment.append && isCount(assignment.value);
    if (command.kind === 'for') return command.words.every(isCount);
    const changes: boolean[] = [];
    walkExpansions(command, {
      enter: () => {},
      arithmetic: (node) => {
        if (!('target' in node) || node.target.name !== name) return;
        changes.push(
          node.kind === 'step'
            ? node.operator === '++'
            : /^[+*]?$/.test(node.operator ?? '') && this.isNonNegative(node.value),
        );
      },
    });
    return changes.length > 0 && changes.every(Boolean);
  }
}

/** `for i in "${!a[@]}"`, or `for ((…; i < ${#a[@]}; …))`. */
function runsOver(command: Command, array: string): boolean {
  if (command.kind === 'for') return command.words.every((word) => keysIn(word) === array);
  const condition = command.kind === 'arithmetic-for' ? command.condition : undefined;
  return condition?.kind === 'binary' && condition.operator === '<' && countedBy(condition.right) === array;
}
