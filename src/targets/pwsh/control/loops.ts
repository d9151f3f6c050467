import type { ArithmeticFor, For, Span, While } from '../../../syntax/tree.js';
import { blocksOf } from '../../../syntax/walk.js';
import { negate } from '../code.js';
import type { Loop } from '../place.js';
import type { Printer } from '../printer.js';
import { evaluate, truth } from '../words/arithmetic.js';
import { fields, list } from '../words/words.js';
import { ask, settledBlock } from './lists.js';
import { jumped, LAST, type Need, type Step, sequence, setStatus, settled } from './status.js';

/** What opens a loop, and what its body starts with. */
interface Head {
  readonly head: string;
  readonly first: readonly string[];
}

/** What a `foreach` goes through. */
interface Each {
  readonly name: string;
  readonly items: string;
  /** In place of `name`: what takes each item apart. */
  readonly unpack?: ((item: string) => string) | undefined;
}

/** A loop's status is that of its last body, or 0. */
export function printLoop(p: Printer, command: For | ArithmeticFor | While, outer: Need, each?: Each): Step {
  const readsStatus = blocksOf(command).some((block) => p.job.status.sees(block));
  const need = outer !== 'nothing' || readsStatus ? 'number' : 'nothing';
  const headRuns = command.kind !== 'for' || p.uses.ofWords(command.words).substitutes;
  const kept = need === 'number' && (headRuns || readsStatus) ? p.temporary('status') : '';
  const loop: Loop = { label: undefined, keepsStatus: need === 'number' };
  const inside = { loops: [...p.place.loops, loop], depth: p.place.depth + 1 };
  const { head, first } = each
    ? forHead(p, each)
    : command.kind === 'for'
      ? forHead(p, { name: command.name, items: itemsOf(p, command) })
      : p.within(inside, () => testingHead(p, command));
  const body = p.within(inside, () =>
    p.body(() =>
      p.lines(...first, kept && `${kept} = 0`, settledBlock(p, command.body, need), kept && `${kept} = ${LAST}`),
    ),
  );
  const start = need === 'nothing' ? '' : kept ? `${kept} = 0` : setStatus(0);
  return settled(p.lines(start, `${loop.label ? `:${loop.label} ` : ''}${head} ${body}`, kept && setStatus(kept)));
}

function itemsOf(p: Printer, { words }: For): string {
  const [only] = words;
  const isBare = p.native && only && (words.length === 1 || words.every(({ literal }) => literal !== undefined));
  return isBare ? words.map((word) => fields(p, word)).join(', ') : list(p, words);
}

function forHead(p: Printer, { name, items, unpack }: Each): Head {
  if (unpack) {
    const line = p.temporary('line');
    return { head: `foreach (${line} in ${items})`, first: [unpack(line)] };
  }
  const reference = p.storage.reference(name);
  const direct = p.storage.isScoped(name) && !p.storage.isMirrored(name);
  const item = direct ? reference : p.temporary('item');
  return { head: `foreach (${item} in ${items})`, first: direct ? [] : [p.storage.assign(name, item)] };
}

function testingHead(p: Printer, command: While | ArithmeticFor): Head {
  if (command.kind === 'arithmetic-for') {
    const { initial, condition, step } = command;
    const [start, next] = [initial, step].map((part) => (part ? evaluate(p, part, command) : ''));
    return { head: `for (${start}; ${condition ? truth(p, condition, command) : ''}; ${next})`, first: [] };
  }
  const { before, ok } = ask(p, command.condition, [command.body]);
  const goesOn = command.until ? negate(ok) : ok;
  if (before === '') return { head: `while (${goesOn})`, first: [] };
  return { head: 'while ($true)', first: [before, `if (${negate(goesOn)}) { break }`] };
}

export function jump(p: Printer, keyword: 'break' | 'continue', count: number, at: Span): Step {
  const { loops } = p.place;
  const index = Math.max(loops.length - count, 0);
  const loop = loops[index];
  if (!loop) p.job.refuse(at, 'control-flow', `this \`${keyword}\` has no loop in its own function or subshell`);
  const innermost = index === loops.length - 1;
  if (!innermost) loop.label = `loop${index + 1}`;
  return jumped(sequence(loop.keepsStatus ? setStatus(0) : '', innermost ? keyword : `${keyword} ${loop.label}`));
}
