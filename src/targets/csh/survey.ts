import { readCall } from '../../analysis/facts.js';
import { isArgumentList, isUnquotedExpansion } from '../../analysis/word-shapes.js';
import type { Call, Declaration } from '../../semantics/calls.js';
import { namesSetBy } from '../../semantics/calls.js';
import { arrayValueOf } from '../../syntax/parts.js';
import type { Arithmetic, Assignment, Command, Condition, Word, WordPart } from '../../syntax/tree.js';
import { expressionsOf, walk } from '../../syntax/walk.js';
import { argumentsOf } from '../../translation/bash-state.js';
import type { Job } from '../../translation/job.js';
import { isSourcing } from '../../translation/sourcing.js';

/** What a script does anywhere, as far as that decides how its other parts are written for csh. */
export class Survey {
  /** Assigned other than by `export`, and so kept among csh's own variables, which hide those of the environment. */
  readonly shellVariables = new Set<string>();
  /** Each `export NAME` that an assignment to the name follows. */
  readonly earlyExports = new Set<Declaration>();
  /** The largest number that each variable is given; Infinity if it is also given something else. */
  readonly magnitudes = new Map<string, number>();
  /** Variables of which the script asks whether they are set. */
  readonly tested = new Set<string>();
  /** The expansions of which only `-z` or `-n` sees the value. */
  readonly testedForEmpty = new Set<WordPart>();
  /** Variables whose line breaks can show somewhere: not all their uses are split, or tested for being empty. */
  readonly readWhole = new Set<string>();
  /** The variable that each substitution is the whole value of. */
  readonly receivers = new Map<WordPart, string>();
  /** The arrays that may hold an empty word. */
  readonly withEmptyWords = new Set<string>();
  /** The arrays that may hold a word with a line break. */
  readonly withLineBreaks = new Set<string>();
  /** How many commands call each function, or make it a trap. */
  readonly calls = new Map<string, number>();
  /** Some expansion assigns a variable. */
  expansionsAssign = false;
  /** Some expansion can end the shell. */
  expansionsExit = false;
  changesHome = false;
  trapsExit = false;
  /** A sourced file or a computed `eval` may set any variable. */
  sources = false;
  private readonly job: Job;
  private readonly wholeCommands = new Set<Arithmetic>();
  private readonly split = new Set<WordPart>();
  private readonly openExports = new Map<string, Declaration[]>();

  constructor(job: Job) {
    this.job = job;
    walk(job.script.body, {
      command: (command) => this.command(command),
      part: (part) => this.part(part),
      arithmetic: (expression) => {
        if (expression.kind !== 'assign' && expression.kind !== 'step') return;
        this.assigned(expression.target.name);
        this.expansionsAssign ||= !this.wholeCommands.has(expression);
      },
    });
  }

  private command(command: Command): void {
    for (const expression of expressionsOf(command)) this.wholeCommands.add(expression);
    for (const { parts } of argumentsOf(command))
      for (const part of parts) if (part.kind === 'parameter' && !part.quoted && !part.operation) this.split.add(part);
    if (command.kind === 'for') for (const { literal } of command.words) this.assigned(command.name, literal);
    else if (command.kind === 'test') this.condition(command.condition);
    else if (command.kind === 'simple') this.call(readCall(command, this.job), command.assignments);
  }

  private call(call: Call, assignments: readonly Assignment[]): void {
    const called =
      call.kind === 'function'
        ? call.name
        : call.kind === 'trap' && typeof call.action === 'object' && call.action.call;
    if (called) this.calls.set(called, (this.calls.get(called) ?? 0) + 1);
    if (call.kind === 'nothing')
      for (const assignment of assignments) {
        this.assigned(assignment.name, literalOf(assignment));
        this.given(assignment);
      }
    else if (call.kind === 'export' || call.kind === 'local') for (const item of call.items) this.declared(item);
    else if (call.kind === 'read' || call.kind === 'mapfile') for (const name of namesSetBy(call)) this.assigned(name);
    else if (call.kind === 'trap') this.trapsExit = true;
    else if (call.kind === 'builtin') this.sources ||= isSourcing(call);
    else if (call.kind === 'set') this.expansionsExit ||= call.options.nounset === true;
    else if (call.kind === 'shopt') this.expansionsExit ||= call.options.failglob === true;
    else if (call.kind === 'utility' && (call.name === 'test' || call.name === '[')) {
      const operands = call.words.slice(1, call.name === '[' ? -1 : undefined);
      const [operator, operand] = operands.length === 1 ? [undefined, operands[0]] : operands;
      if (operand && operands.length <= 2) this.unary(operator ? (operator.literal ?? '') : '-n', operand);
    }
  }

  private declared(item: Declaration): void {
    const { name, assignment } = item;
    this.sized(name, assignment && literalOf(assignment));
    if (assignment) this.given(assignment);
    else this.openExports.set(name, [...(this.openExports.get(name) ?? []), item]);
  }

  private given({ name, value }: Assignment): void {
    const { parts } = value;
    const array = arrayValueOf({ value });
    const items = array?.kind === 'array' ? array.items : array ? [array] : [];
    if (!items.every((item) => this.isFilled(item.value, array?.kind === 'array'))) this.withEmptyWords.add(name);
    if (!items.every((item) => this.job.variables.valueOfWord(item.value).oneLine)) this.withLineBreaks.add(name);
    this.changesHome ||= name === 'HOME';
    if (parts.length === 1 && parts[0]?.kind === 'substitution') this.receivers.set(parts[0], name);
  }

  /** Splitting gives no empty word, and the words of another array were warned of where they were read. */
  private isFilled(word: Word, splits: boolean): boolean {
    const fills = (part: WordPart): boolean => isUnquotedExpansion(part) || isArgumentList(part);
    return (
      this.job.variables.valueOfWord(word).nonEmpty || (splits && word.parts.length > 0 && word.parts.every(fills))
    );
  }

  private condition(condition: Condition): void {
    if ('operands' in condition) for (const operand of condition.operands) this.condition(operand);
    else if (condition.kind === 'not') this.condition(condition.operand);
    else if (condition.kind === 'unary') this.unary(condition.operator, condition.operand);
  }

  private unary(operator: string, { parts, literal }: Word): void {
    if (operator === '-v' && literal) this.tested.add(literal);
    const [only, ...others] = parts;
    if ((operator === '-z' || operator === '-n') && only && others.length === 0) this.testedForEmpty.add(only);
  }

  private part(part: WordPart): void {
    if (part.kind !== 'parameter') return;
    const { name, operation } = part;
    if (!this.split.has(part) && (operation || !this.testedForEmpty.has(part))) this.readWhole.add(name);
    if (!operation || !('orEmpty' in operation)) return;
    this.tested.add(name);
    this.expansionsAssign ||= operation.kind === 'assign';
    this.expansionsExit ||= operation.kind === 'error';
    if (operation.kind === 'assign') this.assigned(name);
  }

  private assigned(name: string, value?: string): void {
    this.shellVariables.add(name);
    for (const item of this.openExports.get(name) ?? []) this.earlyExports.add(item);
    this.openExports.delete(name);
    this.sized(name, value);
  }

  private sized(name: string, value: string | undefined): void {
    const magnitude = /^-?\d+$/.test(value ?? '') ? Math.abs(Number(value)) : Infinity;
    this.magnitudes.set(name, Math.max(this.magnitudes.get(name) ?? 0, magnitude));
  }
}

const literalOf = ({ append, value }: Assignment): string | undefined => (append ? undefined : value.literal);
