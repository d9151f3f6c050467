import { failsQuietly } from '../../../analysis/errexit.js';
import { hasCommand } from '../../../analysis/search.js';
import type { Arithmetic, ArithmeticFor, Block, For, Statement, While } from '../../../syntax/tree.js';
import { atom, TRUE } from '../atom.js';
import { readLines, readLoopOf } from '../builtins/read.js';
import { type Code, fallible, joinStatements, safe, sequence } from '../code.js';
import { braces, caught, errexit, ignoring, inline, nested, type Scope } from '../printer.js';
import { letName, storageOf } from '../variables/storage.js';
import { assignVariable } from '../variables/variables.js';
import { arithmeticTest, integerOf } from '../words/arithmetic.js';
import { listOf } from '../words/words.js';
import { asCondition, ifNot, negate } from './conditions.js';
import { printBlock, printCondition, printStatement, statusAfterCondition } from './lists.js';
import { unknownStatus, ZERO } from './status.js';

export function printFor(command: For, scope: Scope): Code {
  const { name, words, body } = command;
  const head = `for ${storageOf(name, scope) === 'let' ? letName(name) : 'word'} in ${listOf(words, scope)}`;
  return printLoop(head, body, { ...scope, status: unknownStatus(scope) }, (inner) => {
    const assignment = assignVariable(name, atom('$word'), command, inner);
    // The loop's own variable stands in for a `let`.
    return storageOf(name, scope) === 'let' ? '' : assignment;
  });
}

export function printArithmeticFor(command: ArithmeticFor, scope: Scope): Code {
  const { initial, condition, step, body } = command;
  const run = (expression: Arithmetic | undefined): string =>
    expression ? `${integerOf(expression, command, scope)} | ignore` : '';
  const start = safe(run(initial));
  const test = condition ? arithmeticTest(condition, command, scope) : TRUE;
  // The step stands at the top, where `continue` cannot skip it.
  const turn = joinStatements([
    step ? `if $count > 0 { ${run(step)} }` : '',
    condition ? `${ifNot(test)} { break }` : '',
  ]);
  const loop = printLoop('for count in 0..', body, { ...scope, status: unknownStatus(scope) }, () => turn);
  return sequence([start, loop]);
}

export function printWhile(command: While, scope: Scope): Code {
  const { until, condition, body } = command;
  const read = readLoopOf(command, scope);
  const lines = read && readLines(read, command, scope);
  if (lines) {
    const loop = printLoop(
      `for ${lines.variable} in ${lines.list}`,
      body,
      { ...scope, status: ZERO, input: lines.input },
      lines.assign,
    );
    return { text: loop.text, fails: loop.fails || lines.fails };
  }
  const looping: Scope = { ...scope, loops: scope.loops + 1, canBreak: false, status: unknownStatus(scope) };
  const test = printCondition(condition, looping);
  const status = until ? statusAfterCondition(condition, scope) : ZERO;
  return printLoop(`while ${asCondition(until ? negate(test) : test)}`, body, { ...scope, status }, () => '');
}

/** A failure must not end the loop, yet that of the last turn is the loop's own: it is kept, and thrown at the end. */
function printLoop(head: string, body: Block, scope: Scope, start: (inner: Scope) => string): Code {
  const { layout } = scope.pass;
  const last = body.statements.at(-1);
  const keepsFailure = scope.needsStatus && !errexit(scope);
  if (scope.needsStatus && !keepsFailure && last && failsQuietly(last))
    scope.job.warn(last, 'exit-status', 'under `set -e`, the loop succeeds in nu even if this fails in its last turn');
  const inner: Scope = { ...nested(scope), loops: scope.loops + 1, canBreak: true };
  let keeps = false;
  const printLast = (statement: Statement, here: Scope): Code => {
    if (!keepsFailure) return printStatement(statement, ignoring(here));
    const code = printStatement(statement, { ...caught(here), reachesTop: here.reachesTop });
    keeps = code.fails;
    return keeps ? safe(`$failure = try { ${code.text}; null } catch {|e| $e } | default null`) : code;
  };
  const turn = braces(scope, () => {
    const first = inline(scope, () => safe(start(inner)));
    const statements = printBlock(body, inner, printLast);
    // `break` and `continue` succeed.
    const reset = safe(keeps && hasCommand(body, scope.job, 'break', 'continue') ? '$failure = null' : '');
    return sequence([first, reset, statements], layout.separator());
  });
  const loop = `${head} ${turn.text}`;
  return keeps
    ? fallible(`if true { mut failure: any = null; ${loop}; $failure.raw? }`)
    : { text: loop, fails: turn.fails };
}
