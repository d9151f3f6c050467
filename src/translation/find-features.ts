import type { Facts } from '../analysis/facts.js';
import { readCall } from '../analysis/facts.js';
import type { Arithmetic, Command, Pipeline, Span, Statement, WordPart } from '../syntax/tree.js';
import type { Visitor } from '../syntax/walk.js';
import { walk } from '../syntax/walk.js';
import type { Feature } from './features.js';

export interface Occurrence {
  readonly feature: Feature;
  readonly at: Span;
}

/** Every use of a feature, in the order of the script. */
export function findFeatures(facts: Facts): Occurrence[] {
  const finder = new Finder(facts);
  const { body, plain } = facts.script;
  if (plain) for (const statement of body.statements) finder.statement(statement);
  else walk(body, finder);
  return finder.found;
}

class Finder implements Visitor {
  readonly found: Occurrence[] = [];
  private readonly facts: Facts;
  /** Arithmetic has no place of its own. */
  private around: Span = { start: 0, end: 0 };

  constructor(facts: Facts) {
    this.facts = facts;
  }

  statement(statement: Statement): void {
    if (statement.background) this.add('background', statement);
    this.pipeline(statement.first);
    for (const { pipeline } of statement.rest) this.pipeline(pipeline);
  }

  command(command: Command): void {
    this.around = command;
    if (command.kind !== 'simple') return;
    const call = readCall(command, this.facts);
    if (call.kind === 'set' && call.options.xtrace) this.add('xtrace', command);
  }

  part(part: WordPart): void {
    if (part.kind === 'arithmetic') this.around = part;
    if (part.kind === 'process' && part.operator === '>') this.add('process-output', part);
  }

  arithmetic(expression: Arithmetic): void {
    if (expression.kind === 'step') this.add('arithmetic-step', this.around);
    else if (expression.kind === 'assign' && expression.operator) this.add('arithmetic-update', this.around);
  }

  private pipeline(pipeline: Pipeline): void {
    if (negatesRedirectedBlock(pipeline)) this.add('negated-redirect', pipeline);
  }

  private add(feature: Feature, at: Span): void {
    this.found.push({ feature, at });
  }
}

export function negatesRedirectedBlock({ negated, timed, commands }: Pipeline): boolean {
  if (!negated || timed || commands.length > 1) return false;
  const [{ kind, redirects }] = commands;
  const mayFail = redirects.some((redirect) => redirect.kind === 'file' && redirect.target.literal !== '/dev/null');
  return mayFail && kind !== 'simple' && kind !== 'subshell';
}
