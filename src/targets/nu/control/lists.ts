import { alwaysSucceeds, failsQuietly } from '../../../analysis/errexit.js';
import { readCall } from '../../../analysis/facts.js';
import { outlineOf } from '../../../syntax/parts.js';
import type { Block, Command, Link, Pipeline, Redirect, Statement, Word } from '../../../syntax/tree.js';
import { type Atom, number } from '../atom.js';
import { type Code, inBraces, joinStatements, NOTHING, safe, sequence, swallow, toTest } from '../code.js';
import { awaitedIn, printJob } from '../commands/background.js';
import { printStages } from '../commands/pipelines.js';
import {
  beforeOutput,
  braces,
  captured,
  caught,
  errexit,
  ignoring,
  inClosure,
  inCondition,
  inline,
  mustThrow,
  nested,
  type Scope,
} from '../printer.js';
import { asCondition, ifNot, logical, negate } from './conditions.js';
import { exitingOnFailure, unthrownPlanOf, withErrexit } from './errexit.js';
import {
  errorStatus,
  fromTest,
  SAVED_STATUS,
  savedZero,
  saveStatus,
  statusAfter,
  unknownStatus,
  ZERO,
} from './status.js';
import { trapsError, withErrorTrap } from './traps.js';

/** Each `||` nests a `try`. A longer chain becomes one flat condition. */
const MAX_NESTED_LINKS = 8;

/** `printLast` takes over the last statement, whose status is the block's. */
export function printBlock(block: Block, scope: Scope, printLast = printStatement): Code {
  const { statements } = block;
  let { status } = scope;
  let fails = false;
  let code = NOTHING;
  let index = 0;
  const awaited = awaitedIn(block, scope);
  const text = scope.pass.layout.statements(block, (statement) => {
    const isSame = status === scope.status && awaited.has(statement) === scope.awaited;
    const here = withErrexit(statement, isSame ? scope : { ...scope, status, awaited: awaited.has(statement) });
    const next = statements[++index];
    code = scope.job.attempt(() => {
      if (statement.background) return printJob(statement, next, here);
      return next ? printEarlier(statement, beforeOutput(here)) : printLast(statement, here);
    }, NOTHING);
    fails ||= code.fails;
    if (next) status = statusBetween(statement, here);
    // Otherwise the value of the statement before would be the block's, and nu might print it.
    return code.text === '' && !next && index > 1 && scope.needsStatus ? 'null' : code.text;
  });
  return statements.length === 1 ? { text, fails, test: code.test, saving: code.saving } : { text, fails };
}

function printEarlier(statement: Statement, scope: Scope): Code {
  if (errexit(scope) || !scope.job.status.isRead(statement) || givesZero(statement, scope))
    return printStatement(statement, ignoring(scope));
  const inner = { ...caught(scope), certain: scope.certain, tested: true };
  return saveStatus(
    inline(scope, () => printStatement(statement, inner)),
    scope,
  );
}

const givesZero = ({ first, rest, background }: Statement, { job }: Scope): boolean =>
  background || (rest.length === 0 && alwaysSucceeds(first, job));

function statusBetween(statement: Statement, scope: Scope): Scope['status'] {
  if (scope.job.status.anyIsRead && givesZero(statement, scope)) return ZERO;
  if (!errexit(scope)) return statusAfter(statement, scope);
  return (at) => (failsQuietly(statement) ? unknownStatus(scope)(at) : number(0));
}

export function printStatement(statement: Statement, scope: Scope): Code {
  if (statement.rest.length === 0) return printPipeline(statement.first, scope);
  return printChain(statement, statement.rest.length, { ...scope, certain: false });
}

/** The statement's first pipeline, and `count` of its links. */
function printChain(statement: Statement, count: number, scope: Scope): Code {
  const link = statement.rest[count - 1];
  if (!link) return printPipeline(statement.first, scope);
  if (link.operator === '||') return printOr(statement, count, link.pipeline, scope);
  if (scope.needsStatus) return printAnd(statement, count, scope);
  const startsWithTest = count === 1 && statement.first.commands.every((command) => isTest(command, scope));
  if (!errexit(scope) && !startsWithTest && link.pipeline.commands.every(({ kind }) => kind === 'simple')) {
    const code = printAnd(statement, count, caught(scope));
    return swallow(code);
  }
  const test = toTest(inline(scope, () => printChain(statement, count - 1, inCondition(scope))));
  const right = printLink(link.pipeline, { ...nested(scope), status: ZERO });
  return { text: `if ${asCondition(test)} ${right.braced}`, fails: right.fails };
}

export function isTest(command: Command, { job }: Scope): boolean {
  if (command.kind !== 'simple') return command.kind === 'test' || command.kind === 'arithmetic-command';
  const call = readCall(command, job);
  return call.kind === 'utility' && (call.name === 'test' || call.name === '[');
}

/** The right side of `&&` or `||`, and the same in braces after `first`. Only a block gets lines of its own. */
function printLink(pipeline: Pipeline, scope: Scope, first = '', parameters = ''): Code & { readonly braced: string } {
  let code = NOTHING;
  const print = (): Code => {
    code = printPipeline(pipeline, scope);
    return sequence([safe(first), code], scope.pass.layout.separator());
  };
  const enclose = (): Code => braces(scope, print, () => parameters);
  const isBlock = pipeline.commands.some(({ kind }) => kind !== 'simple');
  const { text } = isBlock ? enclose() : inline(scope, enclose);
  return { ...code, braced: text };
}

function printAnd(statement: Statement, count: number, scope: Scope): Code {
  const links = statement.rest.slice(0, count);
  const start = links.findLastIndex(({ operator }) => operator === '||') + 1;
  const earlier = { ...beforeOutput(scope), exempt: true, tested: true };
  const head = printChain(statement, start, earlier);
  const tail = links
    .slice(start)
    .map(({ pipeline }, index) =>
      printPipeline(pipeline, { ...(start + index === count - 1 ? scope : earlier), status: ZERO }),
    );
  const continued = links.some(({ pipeline }) => scope.pass.layout.continues(pipeline));
  return sequence([head].concat(tail), continued ? scope.pass.layout.separator() : '; ');
}

function printOr(statement: Statement, count: number, last: Pipeline, scope: Scope): Code {
  const previous = statement.rest[count - 2]?.pipeline ?? statement.first;
  const flat = statement.rest.slice(0, count).filter(({ operator }) => operator === '||').length > MAX_NESTED_LINKS;
  const left = inline(scope, () =>
    flat
      ? fromTest(flatTest(statement, count - 1, scope), inCondition(scope))
      : printChain(statement, count - 1, inCondition(scope)),
  );
  const status = flat ? unknownStatus(scope) : statusAfter(previous, scope);
  const savesStatus = scope.job.status.isRead(previous);
  const catches = savesStatus || left.test === undefined;
  // Without `ignore`, the error would be piped into the first program.
  const first = savesStatus ? `${SAVED_STATUS} = ${errorStatus(scope).bare}` : catches ? 'ignore' : '';
  const right = printLink(
    last,
    { ...(catches ? captured(scope) : nested(scope)), status },
    first,
    savesStatus ? '|e|' : '',
  );
  const { fails, braced } = right;
  // nu 0.115 prints a blank line for a program that ends a `try` with a `catch`.
  const attempt = `try ${inBraces(joinStatements([left.text, scope.needsStatus ? 'null' : '']))}`;
  if (savesStatus) return { text: `${attempt} catch ${braced}`, fails };
  if (right.text === '') return safe(`try ${inBraces(left.text)}`);
  if (left.test === undefined) return { text: `${attempt} catch ${braced}`, fails };
  const test = right.test === undefined ? undefined : logical('or', [left.test, right.test]);
  return { text: `${ifNot(left.test)} ${braced}`, fails, test };
}

function flatTest(statement: Statement, count: number, scope: Scope): Atom {
  const testOf = (pipeline: Pipeline, status: Scope['status']): Atom =>
    toTest(printPipeline(pipeline, { ...inCondition(scope), status }));
  const add = (left: Atom, { operator, pipeline }: Link): Atom =>
    logical(operator === '&&' ? 'and' : 'or', [left, testOf(pipeline, unknownStatus(scope))]);
  return statement.rest.slice(0, count).reduce(add, testOf(statement.first, scope.status));
}

function printPipeline(pipeline: Pipeline, outer: Scope): Code {
  const scope = outer.job.script.plain ? outer : { ...outer, site: pipeline.commands[0] };
  const print = pipeline.timed ? printTimed : printUntimed;
  const succeeds = !scope.tested && scope.job.assumes.programsSucceed && isTakenToSucceed(pipeline, scope);
  const plan = succeeds ? undefined : unthrownPlanOf(pipeline, scope);
  const traps = trapsError(pipeline, scope);
  if (!plan && !traps) {
    const code = print(pipeline, scope);
    return succeeds ? { ...code, fails: false } : mustThrow(scope) ? code : swallow(code);
  }
  const inner = { ...caught(scope), reachesTop: scope.reachesTop, needsStatus: !plan?.byRedirects };
  const code = print(pipeline, inner);
  const trapped = traps ? withErrorTrap(code, plan ? inner : scope) : code;
  return plan ? exitingOnFailure(trapped, plan, pipeline, scope) : trapped;
}

/** Only the program itself can fail here. A file in another folder, or a program named by its path, may be missing. */
function isTakenToSucceed({ commands, negated }: Pipeline, { job }: Scope): boolean {
  const isNearby = (word: Word): boolean => word.literal === '/dev/null' || !outlineOf(word).includes('/');
  const opens = (redirect: Redirect): boolean =>
    redirect.kind !== 'file' || (redirect.fd !== 0 && isNearby(redirect.target));
  const runs = (command: Command): boolean => {
    const call = command.kind === 'simple' ? readCall(command, job) : undefined;
    if (call?.kind === 'program') return call.words[0]?.literal !== undefined && isNearby(call.words[0]);
    return call?.kind === 'echo' || (call?.kind === 'utility' && call.name !== 'test' && call.name !== '[');
  };
  return !negated && commands.every((command) => runs(command) && command.redirects.every(opens));
}

function printUntimed(pipeline: Pipeline, scope: Scope): Code {
  if (!pipeline.negated) return printStages(pipeline, scope);
  if (!scope.needsStatus) return swallow(printStages(pipeline, { ...inCondition(scope), needsStatus: false }));
  return fromTest(negate(toTest(inline(scope, () => printStages(pipeline, inCondition(scope))))), scope);
}

function printTimed(pipeline: Pipeline, scope: Scope): Code {
  const message = "nu's `timeit` reports the elapsed time alone, only on success, and undoes `cd` and assignments";
  scope.job.warn(pipeline, 'builtin', message, 'For the program, write `env time`.');
  const { text, fails } = printUntimed(pipeline, inClosure(scope));
  return { text: `print -e (timeit ${inBraces(text)})`, fails };
}

/** The condition of `if` or `while`, as an operand. */
export function printCondition(block: Block, scope: Scope): Atom {
  const code = inline(scope, () => printBlock(block, inCondition(scope)));
  const last = block.statements.at(-1);
  return last && scope.job.status.isRead(last) ? savedZero(saveStatus(code, scope).text) : toTest(code);
}

/** `$?` where a condition has just failed. */
export function statusAfterCondition({ statements }: Block, scope: Scope): Scope['status'] {
  const last = statements.at(-1);
  return last ? statusAfter(last, scope) : ZERO;
}

export function onlyPipeline({ statements: [statement, second] }: Block): Pipeline | undefined {
  if (!statement || second || statement.background || statement.rest.length > 0) return undefined;
  return statement.first.negated || statement.first.timed ? undefined : statement.first;
}
