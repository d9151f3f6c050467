import { readCall } from '../../analysis/facts.js';
import type { Call, Declaration } from '../../semantics/calls.js';
import { assignmentsOf } from '../../syntax/nodes.js';
import type { Arithmetic, Assignment, Command, Condition, Word, WordPart } from '../../syntax/tree.js';
import type { Visitor } from '../../syntax/walk.js';
import { expressionsOf, walk } from '../../syntax/walk.js';
import { argumentsOf } from '../../translation/bash-state.js';
import type { Job } from '../../translation/job.js';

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
  /** How often the script reads each variable. */
  readonly reads: ReadonlyMap<string, number>;
  /** Some expansion assigns a variable, or can end the shell. */
  expansionsAct = false;
  changesHome = false;
  hasJobs = false;
  private readonly job: Job;
  private readonly wholeCommands = new Set<Arithmetic>();
  private readonly split = new Set<WordPart>();
  private readonly openExports = new Map<string, Declaration[]>();

  constructor(job: Job) {
    this.job = job;
    this.reads = countReads((visitor) => walk(job.script.body, visitor));
    walk(job.script.body, {
      statement: ({ background }) => {
        this.hasJobs ||= background;
      },
      command: (command) => this.command(command),
      part: (part) => this.part(part),
      arithmetic: (expression) => {
        if (expression.kind !== 'assign' && expression.kind !== 'step') return;
        this.assigned(expression.target.name);
        this.expansionsAct ||= !this.wholeCommands.has(expression);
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
    if (call.kind === 'nothing')
      for (const assignment of assignments) {
        this.assigned(assignment.name, literalOf(assignment));
        this.given(assignment);
      }
    else if (call.kind === 'export' || call.kind === 'local') for (const item of call.items) this.declared(item);
    else if (call.kind === 'read') for (const name of call.names) this.assigned(name);
    else if (call.kind === 'set') this.expansionsAct ||= call.options.nounset === true;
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

  private given({ name, value: { parts } }: Assignment): void {
    this.changesHome ||= name === 'HOME';
    if (parts.length === 1 && parts[0]?.kind === 'substitution') this.receivers.set(parts[0], name);
  }

  private condition(condition: Condition): void {
    if ('operands' in condition) for (const operand of condition.operands) this.condition(operand);
    else if (condition.kind === 'not') this.condition(condition.operand);
    else if (condition.kind === 'unary') this.unary(condition.operator, condition.operand);
  }

  private unary(operator: string, { parts, literal }: Word): void {
    if (operator === '-v' && literal) this.tested.add(literal);
    if (operator === '-z' || operator === '-n') for (const part of parts) this.testedForEmpty.add(part);
  }

  private part(part: WordPart): void {
    if (part.kind !== 'parameter') return;
    const { name, operation } = part;
    if (!this.split.has(part) && (operation || !this.testedForEmpty.has(part))) this.readWhole.add(name);
    if (!operation || !('orEmpty' in operation)) return;
    this.tested.add(name);
    this.expansionsAct ||= operation.kind === 'assign' || operation.kind === 'error';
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

export function countReads(visit: (visitor: Visitor) => void): Map<string, number> {
  const counts = new Map<string, number>();
  const count = (name: string): void => void counts.set(name, (counts.get(name) ?? 0) + 1);
  visit({
    part(part) {
      if (part.kind === 'parameter') count(part.name);
      else if ('array' in part) count(part.array);
    },
    command(command) {
      for (const { name, append } of command.kind === 'simple' ? assignmentsOf(command) : []) if (append) count(name);
    },
  });
  return counts;
}
