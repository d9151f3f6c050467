import { ruledOut } from '../../../syntax/parts.js';
import type { Block, Case, CompoundCommand, If, Word } from '../../../syntax/tree.js';
import { enclosed } from '../code.js';
import { isolated } from '../commands/subshells.js';
import type { Printer } from '../printer.js';
import { evaluate, truth } from '../words/arithmetic.js';
import { matches } from '../words/patterns.js';
import { stringValue } from '../words/words.js';
import { condition } from './conditions.js';
import { ask, blockStep, settledBlock } from './lists.js';
import { printLoop } from './loops.js';
import { constant, type Need, type Step, setStatus, settled, tested } from './status.js';

export function printCompound(p: Printer, command: CompoundCommand, need: Need): Step {
  switch (command.kind) {
    case 'group':
      return printGroup(p, command.body, need);
    case 'subshell':
      return isolated(p, command.body, need, () =>
        command.body.statements.length > 1 ? printGroup(p, command.body, need) : blockStep(p, command.body, need),
      );
    case 'if':
      return printIf(p, command, need);
    case 'case':
      return printCase(p, command, need);
    case 'for':
    case 'arithmetic-for':
    case 'while':
      return printLoop(p, command, need);
    case 'test':
      return tested(condition(p, command.condition), need);
    case 'arithmetic-command':
      if (need === 'nothing') return constant(evaluate(p, command.expression, command));
      return tested(truth(p, command.expression, command), need);
    case 'select':
      return ruledOut(command);
  }
}

/** Braces would make a scope, so the statements stand bare. */
function printGroup(p: Printer, body: Block, need: Need): Step {
  if (!p.layout.multiline) return blockStep(p, body, need);
  const endsInComment = body.closing.length > 0 || body.statements.at(-1)?.trailing !== undefined;
  return settled(settledBlock(p, body, need) + (endsInComment ? p.layout.lineBreak() : ''));
}

const bodyOf = (p: Printer, block: Block, need: Need): string => p.body(() => settledBlock(p, block, need));

const succeed = (need: Need): string => (need === 'nothing' ? '' : ` else { ${setStatus(0)} }`);

function printIf(p: Printer, { branches, otherwise }: If, need: Need): Step {
  let text = '';
  let open = 0;
  for (const [index, branch] of branches.entries()) {
    const { before, ok } = ask(p, branch.condition, [branch.body, branches[index + 1]?.condition ?? otherwise]);
    if (index === 0) text = p.lines(before, 'if');
    else if (before === '') text += ' elseif';
    else {
      text += ` else { ${before}; if`;
      open++;
    }
    text += ` (${ok}) ${bodyOf(p, branch.body, need)}`;
  }
  return settled(text + (otherwise ? ` else ${bodyOf(p, otherwise, need)}` : succeed(need)) + ' }'.repeat(open));
}

/** `switch` would catch a `break` that is meant for a loop. */
function printCase(p: Printer, { subject, items }: Case, need: Need): Step {
  let value = enclosed(stringValue(p, subject));
  let start = '';
  const [only, more] = subject.parts;
  if (items.length !== 1 && (more || only?.kind !== 'parameter' || only.operation)) {
    const variable = p.temporary('subject');
    [start, value] = [`${variable} = ${value}`, variable];
  }
  const last = items.at(-1);
  const otherwise = last && items.length > 1 && last.patterns.every(isAnything) ? last : undefined;
  const branches = (otherwise ? items.slice(0, -1) : items).map(
    ({ patterns, body }) => `if (${matches(p, value, patterns)}) ${bodyOf(p, body, need)}`,
  );
  const end = otherwise ? ` else ${bodyOf(p, otherwise.body, need)}` : succeed(need);
  return settled(p.lines(start, items.length > 0 ? branches.join(' else') + end : setStatus(0)));
}

const isAnything = ({ parts }: Word): boolean =>
  parts.length === 1 && parts[0]?.kind === 'wildcard' && parts[0].value === '*';
