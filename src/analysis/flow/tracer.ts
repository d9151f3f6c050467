// Follows the script's lists, branches and loops as bash would run them, until nothing new is found.
import type { Block, Case, Command, For, If, Pipeline, Select, Statement, While } from '../../syntax/tree.js';
import { captured, pieceOf } from '../edits.js';
import { concat, EMPTY, either, eitherOrOnly, UNKNOWN, type Value } from '../values.js';
import { anyField, assigned, type Fields } from './bindings.js';
import { definitionOf, OFF, ON, switchOf } from './flow.js';
import { traceRedirected } from './redirects.js';
import { traceSimple } from './simple.js';
import { joinStates, type State } from './state.js';
import { Around, type Surroundings, within } from './surroundings.js';
import { WordTracer } from './words.js';

/** The states in which control leaves a loop or starts its next turn. */
interface Loop {
  broken: State | undefined;
  continued: State | undefined;
}

/** The states after a list that has succeeded, and after one that has failed. */
type Outcomes = readonly [succeeded: State | undefined, failed: State | undefined];

/** Traces one run of a function's body, or of the script's own list. */
export class Tracer extends WordTracer {
  around: Surroundings = 0;
  /** What the script itself may have written to an input that `read` takes. */
  input: Value = UNKNOWN;
  /** The states in which `return` is met. */
  returned: State | undefined = undefined;
  /** All that was printed when the shell ends. */
  exited: Value | undefined = undefined;
  loops: Loop[] = [];

  block({ statements }: Block): Outcomes {
    let outcomes: Outcomes = [this.state, undefined];
    this.calls.depth++;
    for (const statement of statements) {
      if (!this.state) break;
      outcomes = statement.background ? this.job(statement) : this.statement(statement);
      this.state = joinStates(...outcomes);
    }
    this.calls.depth--;
    return outcomes;
  }

  private job(statement: Statement): Outcomes {
    this.print(this.fork(0, () => this.statement(statement)));
    return [this.state, undefined];
  }

  private statement({ first, rest }: Statement): Outcomes {
    let [succeeded, failed] = this.pipeline(first, rest.length > 0);
    for (const [index, { operator, pipeline }] of rest.entries()) {
      this.state = operator === '&&' ? succeeded : failed;
      const [good, bad] = this.pipeline(pipeline, index < rest.length - 1);
      succeeded = operator === '&&' ? good : joinStates(succeeded, good);
      failed = operator === '&&' ? joinStates(failed, bad) : bad;
    }
    this.state = joinStates(succeeded, failed);
    return [succeeded, failed];
  }

  private pipeline({ commands, negated }: Pipeline, tested: boolean): Outcomes {
    const { around, input } = this;
    if (tested || negated) this.around = within(around, Around.tested);
    if (commands.length === 1) this.command(commands[0]);
    else
      for (const [index, command] of commands.entries()) {
        const isLast = index === commands.length - 1;
        const bits = (index > 0 ? Around.fed | Around.piped : 0) | (isLast ? 0 : Around.captured | Around.redirected);
        if (isLast && this.mayBeOn('lastpipe')) this.perhaps(() => this.command(command));
        const printed = this.fork(bits, () => this.command(command));
        if (isLast) this.print(printed);
        else this.input = printed;
      }
    [this.around, this.input] = [around, input];
    return [this.state, this.state];
  }

  /** Traces commands in a subshell, which keeps its changes and its jumps to itself. Gives what they print. */
  private fork(bits: number, trace: () => void): Value {
    const { state, around, returned, exited, loops } = this;
    if (!state) return EMPTY;
    this.state = { ...state, printed: EMPTY };
    this.around = within(around, Around.forked | bits);
    [this.returned, this.exited, this.loops] = [undefined, undefined, []];
    trace();
    const ends = [this.state?.printed, (this.returned as State | undefined)?.printed, this.exited];
    [this.state, this.around, this.returned, this.exited, this.loops] = [state, around, returned, exited, loops];
    // A write may fail, or `set -e` may end it early, so the text is never taken to be known in full.
    return ends.reduce<Value>((all, printed) => either(all, printed ?? all), UNKNOWN);
  }

  protected substitute(body: Block, isCommand: boolean): void {
    const printed = this.fork(Around.captured | Around.redirected, () => {
      if (isCommand && this.mayBeOn('errexit') && this.setting('inherit_errexit') !== true)
        this.write(switchOf('errexit'), OFF, this.mayBeOn('inherit_errexit'));
      this.block(body);
    });
    const { flow } = this.calls;
    const output = captured(printed);
    flow.outputs.set(body, either(flow.outputs.get(body) ?? output, output));
    flow.anyOutput = either(flow.anyOutput, output);
  }

  print(text: Value): void {
    if (this.state && this.around & Around.captured)
      this.state = { ...this.state, printed: concat(this.state.printed, text) };
  }

  exit(): void {
    this.exited = eitherOrOnly(this.exited, this.state?.printed);
    this.state = undefined;
  }

  setPositionals(positionals: Fields): void {
    this.calls.noteArguments(positionals);
    this.state &&= { ...this.state, positionals };
  }

  command(command: Command): void {
    const { state, around, input, frame, current } = this;
    if (!state) return;
    this.current = command;
    this.calls.spend(1);
    const { points, ends } = this.calls.flow;
    // Each visit starts from all that the earlier ones did, so the last state holds for every run.
    points.set(command, { state, around: around | (points.get(command)?.around ?? 0), frame });
    if (command.kind === 'simple') traceSimple(command, this);
    else traceRedirected(command, this, () => this.compound(command));
    [this.around, this.input, this.current] = [around, input, current];
    if (this.state) ends.set(command, this.state);
  }

  private compound(command: Exclude<Command, { kind: 'simple' }>): void {
    switch (command.kind) {
      case 'group':
        return void this.block(command.body);
      case 'subshell':
        return void this.print(this.fork(0, () => this.block(command.body)));
      case 'function':
        return void this.write(definitionOf(command.name), ON);
      case 'if':
        return void this.branches(command);
      case 'case':
        return void this.cases(command);
      case 'for':
      case 'select':
        return void this.each(command);
      case 'while':
        return void this.repeat(command, () => this.loopCondition(command), command.body);
      case 'arithmetic-for': {
        const { initial, condition, step, body } = command;
        if (initial) this.compute(initial);
        const test = (): Outcomes => {
          if (condition) this.compute(condition);
          return [this.state, condition && this.state];
        };
        return void this.repeat(command, test, body, () => step && this.compute(step));
      }
      case 'arithmetic-command':
        return void this.compute(command.expression);
      case 'test':
        return void this.test(command.condition);
    }
  }

  private condition(block: Block): Outcomes {
    const { around } = this;
    this.around = within(around, Around.tested);
    const outcomes = this.block(block);
    this.around = around;
    return outcomes;
  }

  private branches({ branches, otherwise }: If): void {
    let after: State | undefined;
    for (const { condition, body } of branches) {
      const [succeeded, failed] = this.condition(condition);
      this.state = succeeded;
      this.block(body);
      after = joinStates(after, this.state);
      this.state = failed;
    }
    if (otherwise) this.block(otherwise);
    this.state = joinStates(after, this.state);
  }

  private cases({ subject, items }: Case): void {
    this.expand(subject);
    let [untried, falling, after]: (State | undefined)[] = [this.state];
    for (const { patterns, body, terminator } of items) {
      this.state = untried;
      for (const pattern of patterns) this.perhaps(() => this.expand(pattern));
      const takesAll = patterns.some(
        ({ parts }) => parts.length === 1 && parts[0]?.kind === 'wildcard' && parts[0].value === '*',
      );
      untried = takesAll ? undefined : this.state;
      this.state = joinStates(this.state, falling);
      this.block(body);
      falling = terminator === ';&' ? this.state : undefined;
      if (terminator === ';;&') untried = joinStates(untried, this.state);
      else if (terminator === ';;') after = joinStates(after, this.state);
    }
    this.state = joinStates(joinStates(after, falling), untried);
  }

  private each(loop: For | Select): void {
    const fields = this.fields(loop.words);
    const value = anyField(fields) ?? UNKNOWN;
    const turn = (): Outcomes => {
      const before = this.state;
      this.write(loop.name, assigned(loop.kind === 'select' ? either(value, EMPTY) : value));
      if (loop.kind === 'select') this.write('REPLY', assigned(either(UNKNOWN, pieceOf(this.input))));
      return [this.state, loop.kind === 'select' ? joinStates(before, this.state) : before];
    };
    this.repeat(loop, turn, loop.body);
  }

  /** `while true` ends only by a jump. */
  private loopCondition({ condition, until }: While): Outcomes {
    const [succeeded, failed] = this.condition(condition);
    const [only, other] = condition.statements;
    const [command, piped] = only?.first.commands ?? [];
    const isBare =
      !other && !piped && only?.rest.length === 0 && !only.first.negated && command?.redirects.length === 0;
    const call = isBare && command.kind === 'simple' ? this.calls.usages.classify(command) : undefined;
    const [goesOn, ends] = until ? [failed, succeeded] : [succeeded, failed];
    return [goesOn, call?.kind === 'constant' && call.succeeds !== until ? undefined : ends];
  }

  /** The state at the head is kept between visits, so that a loop inside a loop settles no more than once. */
  private repeat(command: Command, test: () => Outcomes, body: Block, step?: () => void): void {
    const { heads } = this.calls;
    const loop: Loop = { broken: undefined, continued: undefined };
    this.loops.push(loop);
    let [head, settled] = [joinStates(heads.get(command), this.state), false];
    while (!settled) {
      this.state = head;
      const [goesOn, ends] = test();
      this.state = goesOn;
      this.block(body);
      this.state = joinStates(this.state, loop.continued);
      step?.();
      const next = joinStates(head, this.state);
      [head, settled] = [next, next === head];
      this.state = joinStates(ends, loop.broken);
    }
    this.loops.pop();
    if (head) heads.set(command, head);
  }
}
