import type { Block, Command, Pipeline, Statement } from '../syntax/tree.js';
import { blocksOf, lastPipelineOf, pipelinesOf, walk, walkExpansions } from '../syntax/walk.js';
import { type Facts, readCall } from './facts.js';

/** Which statuses does the script read, by `$?` or by an `exit` or `return` without a number? */
export class Statuses {
  /** Some status is read. */
  readonly anyIsRead: boolean;
  private readonly facts: Facts;
  private readonly read = new Set<Pipeline>();
  private readonly seeing = new Map<Command, boolean>();

  constructor(facts: Facts) {
    this.facts = facts;
    this.anyIsRead = !facts.script.plain && facts.uses.script.readsStatus;
    if (!this.anyIsRead) return;
    this.markBlock(facts.script.body);
    walk(facts.script.body, {
      statement: (statement) => this.markLinks(statement),
      command: (command) => this.markInside(command),
      part: (part) => void ('body' in part && this.markBlock(part.body)),
    });
  }

  /**
   * Does what stands right after this read its status? In `a && b || echo $?` that is asked of `b`, for the chain up to
   * it. A condition that has succeeded is known to give 0, so only the branch of its failure counts.
   */
  isRead(node: Statement | Pipeline): boolean {
    return this.anyIsRead && this.read.has('first' in node ? lastPipelineOf(node) : node);
  }

  /** May this read the status that it starts with? */
  sees(node: Block | Pipeline | Command): boolean {
    if (!this.anyIsRead) return false;
    if ('statements' in node) return node.statements[0] !== undefined && this.sees(node.statements[0].first);
    if ('commands' in node) return node.commands.some((command) => this.sees(command));
    let sees = this.seeing.get(node);
    if (sees === undefined) {
      // A function may call itself.
      this.seeing.set(node, false);
      sees = this.seesInWords(node) || this.seesInside(node);
      this.seeing.set(node, sees);
    }
    return sees;
  }

  private seesInWords(command: Command): boolean {
    let found = false;
    walkExpansions(command, {
      enter: (body) => {
        found ||= this.sees(body);
      },
      part(part) {
        found ||= part.kind === 'parameter' && part.name === '?';
      },
    });
    return found;
  }

  private seesInside(command: Command): boolean {
    if (command.kind === 'simple') {
      const call = readCall(command, this.facts);
      if (call.kind === 'exit' || call.kind === 'return') return !call.status;
      const definitions = call.kind === 'function' ? this.facts.uses.functions.get(call.name) : undefined;
      return definitions?.some(({ body }) => this.sees(body)) ?? false;
    }
    const blocks = blocksOf(command);
    return (command.kind === 'case' ? blocks : blocks.slice(0, 1)).some((block) => this.sees(block));
  }

  private markBlock({ statements }: Block): void {
    for (const [index, next] of statements.slice(1).entries()) if (this.sees(next.first)) this.mark(statements[index]);
  }

  private markLinks(statement: Statement): void {
    const pipelines = pipelinesOf(statement);
    for (const [index, { operator, pipeline }] of statement.rest.entries())
      if (operator === '||' && this.sees(pipeline)) this.read.add(pipelines[index] as Pipeline);
  }

  private markInside(command: Command): void {
    for (const block of blocksOf(command)) this.markBlock(block);
    if (command.kind === 'while' && command.until && this.sees(command.body))
      this.mark(command.condition.statements.at(-1));
    if (command.kind !== 'if') return;
    for (const [index, { condition }] of command.branches.entries()) {
      const next = command.branches[index + 1]?.condition ?? command.otherwise;
      if (next && this.sees(next)) this.mark(condition.statements.at(-1));
    }
  }

  private mark(statement: Statement | undefined): void {
    if (statement) this.read.add(lastPipelineOf(statement));
  }
}
