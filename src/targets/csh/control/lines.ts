// A script file has lines, and so real blocks and real jumps. This spreads a code over them.

import { type Code, comparison, type Expression, isNothing, joined, Rank, stateChange, TRUE } from '../code.js';
import type { Place } from '../place.js';
import { EXIT_LABEL } from './traps.js';

/** What decides a branch: lines to run, and then a csh expression. */
export interface Decision {
  readonly lines: readonly string[];
  readonly expression: string;
}

/** Lines that are already laid out. They never become part of a line, so their text is only a heading. */
export const fromLines = (lines: readonly string[]): Code => ({
  ...stateChange('…'),
  rank: lines.length > 0 ? Rank.command : Rank.none,
  spread: true,
  shape: { kind: 'lines', lines },
});

export const indent = (lines: readonly string[], levels = 1): string[] =>
  lines.map((line) => line && '  '.repeat(levels) + line);

export const ifBlock = (expression: string, body: readonly string[]): string[] => [
  `if (${expression}) then`,
  ...indent(body),
  'endif',
];

/** With `observed`, the last line leaves the code's status. */
export function layOut(code: Code, place: Place, observed: boolean): string[] {
  if (code.inner) return layOut(code.inner, place, observed);
  const { shape, text } = code;
  if (shape?.kind === 'lines') return [...shape.lines];
  if (shape?.kind === 'list') return layOutList(shape.members, place, observed);
  if (code.jumps.length === 0 && !code.spread) return isNothing(code) ? [] : [text];
  switch (shape?.kind) {
    case 'jump':
      return jumpTo(shape.flag, shape.status, place);
    case 'when':
      return onlyIf(shape.expression, shape.body, place);
    case 'chain':
      return layOutChain(shape.left, shape.operator, shape.right, place, observed);
    case 'not':
    case 'test':
    case undefined:
      return withFlags(code, place, observed);
  }
}

const layOutList = (members: readonly Code[], place: Place, observed: boolean): string[] =>
  members.flatMap((member, index) => {
    const next = members[index + 1];
    return layOut(member, place, next ? next.readsStatus === true : observed);
  });

function jumpTo(flag: string, status: string, { loops, printer }: Place): string[] {
  const index = loops.findLastIndex((loop) => loop.breakFlag === flag || loop.continueFlag === flag);
  if (index < 0) return printer.trapsExit ? [`set ${flag} = ${status}`, `goto ${EXIT_LABEL}`] : [`exit ${status}`];
  // Each `break` on a line leaves one more loop.
  return ['break; '.repeat(loops.length - 1 - index) + (loops[index]?.breakFlag === flag ? 'break' : 'continue')];
}

/** The one command that the code comes to, if it is a jump that can follow `if (…)` or `&&`. */
function bareJump({ shape }: Code, place: Place): string | undefined {
  if (shape?.kind !== 'jump') return undefined;
  const innermost = place.loops.at(-1);
  const leavesLoop = shape.flag === innermost?.breakFlag || shape.flag === innermost?.continueFlag;
  const exits = shape.flag === place.printer.shared('exit') && !place.printer.trapsExit;
  return leavesLoop || exits ? jumpTo(shape.flag, shape.status, place)[0] : undefined;
}

function onlyIf(expression: string, body: Code, place: Place): string[] {
  const jump = body.safeToExpand ? bareJump(body, place) : undefined;
  return jump ? [`if (${expression}) ${jump}`] : ifBlock(expression, layOut(body, place, false));
}

function layOutChain(left: Code, operator: '&&' | '||', right: Code, place: Place, observed: boolean): string[] {
  const jump = bareJump(right, place);
  const [before, last] = splitLast(left);
  const tests = !observed && !right.readsStatus && expressionOf(last) !== undefined;
  if (jump && !tests && last.jumps.length === 0 && last.rank <= (operator === '&&' ? Rank.and : Rank.or))
    return [...layOutList(before, place, last.readsStatus === true), `${last.text} ${operator} ${jump}`];
  // `a || b` ends with 0 if `b` does, and so does the block.
  if ((!observed || (operator === '||' && right.succeeds)) && !right.readsStatus) {
    const { lines, expression } = decide(left, place, operator === '&&');
    return [...lines, ...onlyIf(expression, right, place)];
  }
  const status = place.printer.fresh('status');
  const keep = `set ${status} = $status`;
  const { shape } = right;
  // `if` resets the status that `set -e` ends with.
  const body =
    shape?.kind === 'jump' && right.readsStatus
      ? jumpTo(shape.flag, `$${status}`, place)
      : [...layOut(right, place, true), keep];
  const branch = ifBlock(`$${status} ${operator === '&&' ? '==' : '!='} 0`, body);
  return [...layOut(left, place, true), keep, ...branch, ...(observed ? [`(exit $${status})`] : [])];
}

/** A text that raises flags, and after it the jumps that they stand for. */
function withFlags({ text, jumps, spread }: Code, place: Place, observed: boolean): string[] {
  if (spread) throw new Error('a block of lines became part of one line');
  const status = observed ? place.printer.fresh('status') : undefined;
  const landings = jumps.flatMap((flag) => {
    const lines = jumpTo(flag, `$${flag}`, place);
    const direct = flag === place.printer.shared('exit') && lines.length === 1;
    return direct ? [`if ($#${flag}) ${lines[0]}`] : ifBlock(`$#${flag}`, lines);
  });
  const run = [...jumps.map((flag) => `set ${flag} = ()`), text];
  return status ? [...run, `set ${status} = $status`, ...landings, `(exit $${status})`] : [...run, ...landings];
}

/** The steps of a code, and the command that gives its status. */
function splitLast(code: Code): [before: Code[], last: Code] {
  const { shape } = code.inner ?? code;
  const last = shape?.kind === 'list' ? shape.members.at(-1) : undefined;
  if (shape?.kind !== 'list' || !last) return [[], code.inner ?? code];
  const [before, end] = splitLast(last);
  return [[...shape.members.slice(0, -1), ...before], end];
}

/** The csh expression that the code comes to, if it runs nothing. */
function expressionOf(code: Code): Expression | undefined {
  const { shape } = code.inner ?? code;
  if (shape?.kind === 'test') return shape.expression;
  if (shape?.kind === 'not') {
    const operand = expressionOf(shape.operand);
    return operand && comparison(`! (${operand.text})`);
  }
  if (shape?.kind !== 'chain') return undefined;
  const [left, right] = [shape.left, shape.right].map(expressionOf);
  return left && right && joined(shape.operator, [left, right]);
}

/** An expression that is true if the code succeeds, or with `succeeds` false, if it fails. */
export function decide(code: Code, place: Place, succeeds: boolean): Decision {
  if (code.shape?.kind === 'not') return decide(code.shape.operand, place, !succeeds);
  if (code === TRUE) return { lines: [], expression: succeeds ? '1' : '0' };
  const [before, last] = splitLast(code);
  const expression = expressionOf(last)?.text;
  if (!expression) return { lines: layOut(code, place, true), expression: `$status ${succeeds ? '==' : '!='} 0` };
  return { lines: layOutList(before, place, false), expression: succeeds ? expression : `! (${expression})` };
}
