import type { Block, Command, Parameter, SimpleCommand } from '../syntax/tree.js';
import {
  blocksOf,
  expressionsOf,
  pipelinesOf,
  type Visitor,
  walk,
  walkArithmetic,
  walkWord,
  wordsOf,
} from '../syntax/walk.js';
import { type Facts, readCall } from './facts.js';

/** What some commands may change in the shell that runs them. A target without subshells has to undo it. */
export interface Effects {
  /** Assigned, exported or unset. `@` stands for the positional parameters. */
  readonly variables: Set<string>;
  /** Those of them that are exported or unset. */
  readonly exports: Set<string>;
  directory: boolean;
  /** `exit` or `exec`. */
  exits: boolean;
  definesFunction: boolean;
  callsFunction: boolean;
}

export const noEffects = (): Effects => ({
  variables: new Set(),
  exports: new Set(),
  directory: false,
  exits: false,
  definesFunction: false,
  callsFunction: false,
});

const ofFunctions = new WeakMap<Facts, Effects>();

/** Subshells inside keep their effects to themselves. A call of one function counts as a call of them all. */
export function effectsOf(node: Block | Command, facts: Facts): Effects {
  const collector = new Collector(facts, false);
  if ('statements' in node) collector.block(node);
  else collector.command(node);
  const { effects } = collector;
  if (!effects.callsFunction) return effects;
  const called = effectsOfFunctions(facts);
  for (const name of called.variables) effects.variables.add(name);
  for (const name of called.exports) effects.exports.add(name);
  effects.directory ||= called.directory;
  effects.exits ||= called.exits;
  return effects;
}

/** What the script's functions may change for their callers. */
export function effectsOfFunctions(facts: Facts): Effects {
  let effects = ofFunctions.get(facts);
  if (!effects) {
    const collector = new Collector(facts, true);
    walk(facts.script.body, {
      command: (command) => void (command.kind === 'function' && collector.command(command.body)),
    });
    effects = collector.effects;
    effects.variables.delete('@');
    ofFunctions.set(facts, effects);
  }
  return effects;
}

class Collector {
  readonly effects = noEffects();
  private readonly facts: Facts;
  private readonly inFunction: boolean;

  private readonly visitor: Visitor = {
    enter: () => undefined,
    part: (part) => void (part.kind === 'parameter' && part.operation?.kind === 'assign' && this.assign(part)),
    arithmetic: (expression) => void ('target' in expression && this.assign(expression.target)),
  };

  constructor(facts: Facts, inFunction: boolean) {
    this.facts = facts;
    this.inFunction = inFunction;
  }

  block({ statements }: Block): void {
    for (const statement of statements)
      for (const { commands } of statement.background ? [] : pipelinesOf(statement))
        if (commands.length === 1) this.command(commands[0]);
  }

  command(command: Command): void {
    if (command.kind === 'subshell') return;
    for (const word of wordsOf(command)) walkWord(word, this.visitor);
    for (const expression of expressionsOf(command)) walkArithmetic(expression, this.visitor);
    for (const block of blocksOf(command)) this.block(block);
    if (command.kind === 'simple') this.simple(command);
    else if (command.kind === 'for') this.assign(command);
    else if (command.kind === 'function') this.effects.definesFunction = true;
  }

  private simple(command: SimpleCommand): void {
    const { effects } = this;
    const call = readCall(command, this.facts);
    if (call.kind === 'nothing') for (const assignment of command.assignments) this.assign(assignment);
    else if (call.kind === 'export') for (const { name } of call.items) this.changeExport(name);
    else if (call.kind === 'local' && !this.inFunction) for (const item of call.items) this.assign(item);
    else if (call.kind === 'unset') for (const name of call.names) this.changeExport(name);
    else if (call.kind === 'read')
      for (const name of call.names.length > 0 ? call.names : ['REPLY']) this.assign({ name });
    else if (call.kind === 'shift' || (call.kind === 'set' && call.positionals)) this.assign({ name: '@' });
    else if (call.kind === 'cd') effects.directory = true;
    else if (call.kind === 'exit' || call.kind === 'exec') effects.exits = true;
    else if (call.kind === 'function') effects.callsFunction = true;
  }

  private assign({ name }: Pick<Parameter, 'name'>): void {
    this.effects.variables.add(name);
  }

  private changeExport(name: string): void {
    this.assign({ name });
    this.effects.exports.add(name);
  }
}
