import { readCall } from '../../../analysis/facts.js';
import type { Call } from '../../../semantics/calls.js';
import type { Block, Command, SimpleCommand } from '../../../syntax/tree.js';
import { blocksOf, pipelinesOf, type Visitor, walk, walkExpansions } from '../../../syntax/walk.js';
import type { Job } from '../../../translation/job.js';

/** What a command can do to the shell that runs it, one bit each. A subshell would keep all of it in. */
export const Effect = {
  /** Changes a variable that its function has declared `local`. */
  local: 1,
  /** Sets the variable of a `for` or a `while read`. */
  counter: 2,
  variable: 4,
  /** Changes the directory, a function, a job or a descriptor, or is not known. */
  state: 8,
  option: 16,
  positionals: 32,
  exit: 64,
  return: 128,
  break: 256,
} as const;

export const ANY_VARIABLE = Effect.local | Effect.counter | Effect.variable;

const BY_CALL: Partial<Record<Call['kind'], number>> = {
  cd: Effect.state,
  exec: Effect.state,
  wait: Effect.state,
  builtin: Effect.state,
  shift: Effect.positionals,
  exit: Effect.exit,
  return: Effect.return,
};

/** Calls are followed this deep, and are taken to change anything beyond. */
const MAX_CALL_DEPTH = 8;

/** The kinds of effect of every command of a script, each worked out once: they say where a subshell is needed, and where it is harmless. */
export class Effects {
  private readonly job: Job;
  private readonly known = new Map<Command, number>();
  private readonly bodies = new Map<string, Command[]>();
  private readonly functions = new Map<string, number>();
  private readonly calling: string[] = [];
  private locals = new Set<string>();
  private inLoopHead = false;

  constructor(job: Job) {
    this.job = job;
    if (!job.script.definesFunctions) return;
    walk(job.script.body, {
      command: (command) => {
        if (command.kind !== 'function') return;
        if (!this.bodies.has(command.name)) this.bodies.set(command.name, []);
        this.bodies.get(command.name)?.push(command.body);
      },
    });
    for (const name of this.bodies.keys()) this.ofFunction(name);
  }

  ofBlock({ statements }: Block): number {
    let effects = 0;
    for (const statement of statements) {
      if (statement.background) effects |= Effect.state;
      else
        for (const { commands } of pipelinesOf(statement)) if (commands.length === 1) effects |= this.of(commands[0]);
    }
    return effects;
  }

  of(command: Command): number {
    let effects = this.known.get(command);
    if (effects === undefined) {
      effects =
        this.ofExpansions(command) | (command.kind === 'simple' ? this.ofSimple(command) : this.ofCompound(command));
      this.known.set(command, effects);
    }
    return effects;
  }

  /** What the words of a command do as they expand: `${V:=x}`, `$((n++))`, `${V:?}`. */
  private ofExpansions(command: Command): number {
    if (this.job.script.plain) return 0;
    let effects = 0;
    const { variables } = this.job;
    const visitor: Visitor = {
      enter: () => {},
      part: (part) => {
        if (part.kind !== 'parameter') return;
        const kind = part.operation?.kind;
        if (kind === 'assign') effects |= this.changing(part.name);
        if (kind === 'error' || (variables.options.nounset && !variables.isSet(part))) effects |= Effect.exit;
      },
      arithmetic: (node) => {
        if (node.kind === 'assign' || node.kind === 'step')
          effects |= this.changing(node.target.name, command.kind === 'arithmetic-for');
      },
    };
    walkExpansions(command, visitor);
    return effects;
  }

  /** What a call of the function leaves behind. */
  private ofFunction(name: string): number {
    let effects = this.functions.get(name);
    if (effects !== undefined) return effects;
    if (this.calling.at(-1) === name) return 0;
    if (this.calling.includes(name) || this.calling.length >= MAX_CALL_DEPTH) return Effect.state;
    const { locals, inLoopHead } = this;
    this.calling.push(name);
    effects = 0;
    for (const body of this.bodies.get(name) ?? []) {
      this.locals = new Set();
      this.inLoopHead = false;
      effects |= this.of(body) & ~(Effect.local | Effect.positionals | Effect.return);
    }
    this.calling.pop();
    this.locals = locals;
    this.inLoopHead = inLoopHead;
    this.functions.set(name, effects);
    return effects;
  }

  private ofCompound(command: Exclude<Command, SimpleCommand>): number {
    if (command.kind === 'subshell') return 0;
    if (command.kind === 'function') return Effect.state;
    let effects = command.kind === 'for' ? this.changing(command.name, true) : 0;
    for (const block of blocksOf(command)) {
      this.inLoopHead = command.kind === 'while' && block === command.condition;
      effects |= this.ofBlock(block);
    }
    this.inLoopHead = false;
    return command.kind === 'while' || command.kind.endsWith('for') ? effects & ~Effect.break : effects;
  }

  private ofSimple(command: SimpleCommand): number {
    const call = readCall(command, this.job);
    const changing = (names: readonly string[], counts = false): number =>
      names.reduce((effects, name) => effects | this.changing(name, counts), 0);
    switch (call.kind) {
      case 'nothing':
        return changing(command.assignments.map(({ name }) => name));
      case 'local':
        for (const { name } of call.items) this.locals.add(name);
        return Effect.local;
      case 'export':
        return changing(call.items.map(({ name }) => name));
      case 'unset':
        return changing(call.names);
      case 'read':
        return changing(call.names.length > 0 ? call.names : ['REPLY'], this.inLoopHead);
      case 'set':
        return (call.positionals ? Effect.positionals : 0) | (Object.keys(call.options).length > 0 ? Effect.option : 0);
      case 'break':
      case 'continue':
        return call.count === 1 ? Effect.break : Effect.return;
      case 'function':
        return this.ofFunction(call.name);
      case 'program':
        // A name that is computed may be that of a function.
        return call.words[0]?.literal === undefined && this.bodies.size > 0 ? Effect.state : 0;
      default:
        return BY_CALL[call.kind] ?? 0;
    }
  }

  private changing(name: string, counts = false): number {
    if (this.locals.has(name)) return Effect.local;
    return counts ? Effect.counter : Effect.variable;
  }
}
