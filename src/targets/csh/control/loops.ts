import type { ArithmeticFor, Block, For, While } from '../../../syntax/tree.js';
import { builtin, type Code, combine, inert, landed, NOTHING, noneRaised, Rank, TRUE, withStatus } from '../code.js';
import { conditionOf, helperIn, type Loop, type Place, type PreviousStatus, partOf } from '../place.js';
import { list } from '../printer.js';
import { Steps } from '../steps.js';
import { assign } from '../variables/storage.js';
import { printList } from '../words/fields.js';
import { repeat } from '../words/substitutions.js';
import { printArithmeticTest } from './conditions.js';
import { printBlock } from './lists.js';
import { jump } from './status.js';

/** `foreach` and `while` run only once under `-c`, so a loop is a text that `eval` runs for each round. */
class LoopPrinter implements Loop {
  readonly breakFlag: string;
  readonly continueFlag: string;
  /** The place of the condition and of the body. */
  readonly inside: Place;
  private readonly place: Place;
  /** Holds the status of the last round, which the commands between rounds would lose. */
  private status: string | undefined = undefined;

  constructor(place: Place) {
    this.place = place;
    this.breakFlag = place.printer.fresh('break');
    this.continueFlag = place.printer.fresh('continue');
    this.inside = { ...partOf(place), loops: [...place.loops, this] };
  }

  leaveOn(test: Code, operator: '&&' | '||'): Code {
    return this.place.printer.chain(test, operator, jump(this.breakFlag, 0));
  }

  body(block: Block, previous: PreviousStatus, keepsStatus = this.place.observed): Code {
    const code = printBlock(block, { ...this.inside, previous });
    if (!keepsStatus) return code;
    this.status = helperIn(this.place, 'status');
    const keep = inert(builtin(`set ${this.status} = $status`));
    return this.place.printer.sequence([code.jumps.length > 0 ? this.resetStatus() : NOTHING, code, keep]);
  }

  /** Up to the place that `continue` jumps to. */
  round(...codes: Code[]): Code {
    const code = this.place.printer.sequence(codes);
    return landed(list([this.lower(this.continueFlag, code), code]), this.continueFlag);
  }

  /** tcsh's `repeat`. That of bsd-csh closes stdout after the first `eval`. */
  runTimes(count: string, round: Code): Code {
    const { printer } = this.place;
    const text = helperIn(this.place, 'round');
    const start = `set ${text} = ${printer.embed(printer.unlessJumped(round.jumps, round).text)}`;
    return this.around(round, start, repeat(count, `$${text}:q`, printer));
  }

  /** Each round calls the next. */
  runFew(round: Code, condition: string): Code {
    const text = helperIn(this.place, 'round');
    const next = `if (${goesOn(round, condition)}) eval $${text}:q`;
    return this.around(round, `set ${text} = ${this.place.printer.embed(`${round.text}; ${next}`)}`, `eval $${text}:q`);
  }

  /**
   * Each `eval` inside another holds descriptors open, so many rounds cannot each call the next. The rounds form binary
   * trees, each one level deeper than the last, and the nesting grows with the logarithm of their number.
   */
  runWhile(round: Code, condition?: string): Code {
    const { place } = this;
    const { printer } = place;
    const [depth, tree, forest] = [helperIn(place, 'depth'), helperIn(place, 'rounds'), helperIn(place, 'loop')];
    const more = goesOn(round, condition);
    const child = `if ($${depth} && ${more}) eval $${tree}:q`;
    const treeText = `${round.text}; @ ${depth}--; ${child}; ${child}; @ ${depth}++`;
    const forestText = `@ ${depth}++; eval $${tree}:q; if (${more}) eval $${forest}:q`;
    const start = `set ${depth} = 0 ${tree} = ${printer.embed(treeText)} ${forest} = ${printer.embed(forestText)}`;
    return this.around(round, start, `${condition ? `if (${condition}) ` : ''}eval $${forest}:q`);
  }

  private around(round: Code, start: string, run: string): Code {
    const whole = list([
      this.lower(this.breakFlag, round),
      this.resetStatus(),
      builtin(start),
      { ...combine(run, Rank.command, [round]), prefixed: true },
      this.status ? withStatus(`$${this.status}`) : NOTHING,
    ]);
    return landed(whole, this.breakFlag);
  }

  private resetStatus(): Code {
    return this.status ? builtin(`set ${this.status} = 0`) : NOTHING;
  }

  private lower(flag: string, code: Code): Code {
    if (!code.jumps.includes(flag)) return NOTHING;
    this.place.shell.helpers.add(flag);
    return builtin(`set ${flag} = ()`);
  }
}

const goesOn = ({ jumps }: Code, condition: string | undefined): string =>
  [...(condition ? [condition] : []), ...jumps.map((flag) => noneRaised([flag]))].join(' && ');

const FEW_ROUNDS = 8;

export function printFor({ name, words, body }: For, place: Place): Code {
  const loop = new LoopPrinter(place);
  const steps = new Steps(place, false);
  const items = printList(words, steps);
  const rest = steps.keep(`${name}_list`, items);
  const take = steps.branch(() => steps.add(assign(name, `$${rest}[1]:q`, steps)));
  const repeats = place.printer.flavor === 'tcsh';
  const round = loop.round(take, inert(builtin(`shift ${rest}`)), loop.body(body, 'lost', place.observed && !repeats));
  const count = `$#${rest}`;
  if (repeats) return steps.before(loop.runTimes(count, round));
  const few = words.length > 0 && words.length <= FEW_ROUNDS && words.every(({ literal }) => literal !== undefined);
  return steps.before(few ? loop.runFew(round, count) : loop.runWhile(round, count));
}

export function printWhile({ condition, until, body }: While, place: Place): Code {
  const loop = new LoopPrinter(place);
  const test = printBlock(condition, { ...conditionOf(loop.inside), previous: 'lost' });
  return loop.runWhile(loop.round(loop.leaveOn(test, until ? '&&' : '||'), loop.body(body, until ? 'lost' : 'zero')));
}

export function printArithmeticFor(command: ArithmeticFor, place: Place): Code {
  const { printer } = place;
  const { initial, condition, step, body } = command;
  const loop = new LoopPrinter(place);
  const unobserved = { ...partOf(place), observed: false };
  const start = initial ? printArithmeticTest(initial, command, unobserved) : NOTHING;
  const test = condition ? printArithmeticTest(condition, command, conditionOf(place)) : TRUE;
  const next = step ? printArithmeticTest(step, command, unobserved) : NOTHING;
  const round = loop.round(loop.leaveOn(test, '||'), loop.body(body, 'lost'));
  return printer.sequence([start, loop.runWhile(printer.sequence([round, next]))]);
}
