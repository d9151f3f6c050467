import type { Block, Link, Statement } from '../../../syntax/tree.js';
import { type Code, logical, negate } from '../code.js';
import { printBackground } from '../commands/background.js';
import type { Printer } from '../printer.js';
import { printChecked, printSurviving } from './errexit.js';
import {
  constant,
  type Need,
  program,
  STATUS_IS_ZERO,
  type Step,
  SUCCEEDED,
  sequence,
  setStatus,
  settle,
  settled,
  tested,
  textFor,
  withText,
} from './status.js';

/** Prints the statements. `finish` turns the last one, whose status is that of the block, into text. */
export function printBlock(p: Printer, block: Block, need: Need, finish: (step: Step) => string): string {
  const { statements } = block;
  const attempt = (statement: Statement, own: Need): Step =>
    p.job.attempt(() => printStatement(p, statement, own), constant(''));
  let index = 0;
  return p.layout.statements(block, (statement) => {
    const next = statements[++index];
    if (!next) return finish(attempt(statement, need));
    const own = p.job.status.sees(next.first) ? 'number' : 'nothing';
    return settle(attempt(statement, own), own);
  });
}

/** A block that leaves its status in `$LASTEXITCODE`, if it is needed. */
export function settledBlock(p: Printer, block: Block, need: Need): string {
  if (block.statements.length === 0) return settle(constant(''), need);
  const own = need === 'nothing' ? need : 'number';
  return printBlock(p, block, own, (step) => settle(step, own));
}

/** A block as one step, on one line. */
export function blockStep(p: Printer, block: Block, need: Need): Step {
  let last = constant('');
  const text = p.layout.inline(() =>
    printBlock(p, block, need, (step) => {
      last = step;
      return textFor(step, need);
    }),
  );
  return block.statements.length === 1 ? last : withText(last, text);
}

/** A condition. A program cannot stand in `if (…)`, which would swallow its output, so it runs `before`. One of `next` follows it. */
export function ask(p: Printer, block: Block, next: readonly (Block | undefined)[]): { before: string; ok: Code } {
  const need = next.some((following) => following && p.job.status.sees(following)) ? 'number' : 'success';
  const step = p.within({ tested: true }, () => blockStep(p, block, need));
  return need === 'number'
    ? { before: settle(step), ok: STATUS_IS_ZERO }
    : { before: textFor(step, need), ok: step.ok };
}

function printStatement(p: Printer, statement: Statement, need: Need): Step {
  if (statement.background) return printBackground(p, statement);
  const { first, rest } = statement;
  if (rest.length === 0) return printChecked(p, first, need);
  const passesStatus = rest.some(({ pipeline }) => p.job.status.sees(pipeline));
  const earlier: Need = passesStatus || need === 'number' ? 'number' : 'success';
  const head = p.within({ tested: true }, () => printSurviving(p, first, earlier));
  const links = rest.map(({ operator, pipeline }, index) => ({
    operator,
    pipeline,
    step:
      index === rest.length - 1
        ? printChecked(p, pipeline, need)
        : p.within({ tested: true }, () => printSurviving(p, pipeline, earlier)),
  }));
  return passesStatus ? branchOnStatus(p, head, links, need) : joinLinks(p, head, links, need);
}

interface PrintedLink extends Link {
  readonly step: Step;
}

/** PowerShell's `&&` and `||` join only plain pipelines, and look only at `$?`. The rest becomes a row of `if`. */
function joinLinks(p: Printer, head: Step, links: readonly PrintedLink[], need: Need): Step {
  let joined = head;
  for (const [index, link] of links.entries()) {
    const { operator, step } = link;
    const isLast = index === links.length - 1;
    const longer = chain(p, joined, link, isLast ? need : 'success', need) ?? joinPlainly(joined, link);
    if (longer) joined = longer;
    else if (!isLast || need !== 'nothing') return branchOnStatus(p, joined, links.slice(index), need);
    else if (operator === '||' && joined.tried)
      return constant(`try ${p.braced(joined.tried)} catch ${p.braced(step.text)}`);
    else return constant(p.lines(textFor(joined, 'success'), branch(p, joined.ok, operator, step.text, joined.isTest)));
  }
  return joined;
}

function branch(p: Printer, ok: Code, operator: Link['operator'], text: string, mustAsk = false): string {
  return text === '' && !mustAsk ? '' : `if (${operator === '&&' ? ok : negate(ok)}) ${p.braced(text)}`;
}

function branchOnStatus(p: Printer, head: Step, links: readonly PrintedLink[], need: Need): Step {
  const [only, more] = links;
  // A test needs no number between itself and one command that does not read it.
  if (only && !more && head.isTest && !p.job.status.sees(only.pipeline)) {
    const otherwise = setStatus(only.operator === '&&' ? 1 : 0);
    return settled(`${branch(p, head.ok, only.operator, settle(only.step, need), true)} else { ${otherwise} }`);
  }
  const branches = links.map(({ operator, step }, index) =>
    branch(p, STATUS_IS_ZERO, operator, settle(step, index === links.length - 1 ? need : 'number')),
  );
  return settled(p.lines(settle(head), ...branches));
}

function chain(
  p: Printer,
  left: Step,
  { operator, pipeline, step: right }: PrintedLink,
  rightNeed: Need,
  need: Need,
): Step | undefined {
  if (!left.chains || !right.chains || right.isChain || left.ok !== SUCCEEDED) return undefined;
  if (rightNeed !== 'nothing' && right.ok !== SUCCEEDED) return undefined;
  // The failure on the left would still be in `$LASTEXITCODE`.
  if (need === 'number' && operator === '||' && right.mayNotStart) return undefined;
  const text = left.text + p.layout.link(operator, pipeline) + right.text;
  return { ...program(text, left.mayNotStart || right.mayNotStart), isChain: true };
}

/** After a command that cannot fail, `&&` is `;`. Two tests are one condition. */
function joinPlainly(left: Step, { operator, step: right }: PrintedLink): Step | undefined {
  if (left.status === '0' && operator === '&&') return withText(right, sequence(left.text, textFor(right, 'number')));
  if (!left.isTest || !right.isTest) return undefined;
  return tested(logical(operator === '&&' ? 'and' : 'or', [left.ok, right.ok]));
}
