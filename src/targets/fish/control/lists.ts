import { alwaysSucceeds } from '../../../analysis/errexit.js';
import { readCall } from '../../../analysis/facts.js';
import { kindOf } from '../../../analysis/search.js';
import { onlyCommand } from '../../../lower/rewriting.js';
import { isBareTrue } from '../../../semantics/calls.js';
import { blockOf, pipelineOf, statementOf } from '../../../syntax/nodes.js';
import type { Block, Command, If, Link, Pipeline, Statement } from '../../../syntax/tree.js';
import type { Shape } from '../code.js';
import {
  asChain,
  asPipeline,
  begin,
  type Code,
  isCompound,
  linked,
  mayAbort,
  NOTHING,
  sequence,
  TRUE,
} from '../code.js';
import { printBackground } from '../commands/background.js';
import { printPipeline } from '../commands/pipelines.js';
import type { Need, Printer } from '../printer.js';
import { checked, printChecked } from './errexit.js';

/** `need` is for the last statement. */
export function printBlock(p: Printer, body: Block, need: Need): Code {
  const { statements } = body;
  const last = statements[statements.length - 1];

  if (last && statements.length === 1 && !p.layout.multiline && !last.trailing)
    return p.attempt(() => printStatement(p, last, undefined, need));
  let code = TRUE;
  let printed = 0;
  const print = (statement: Statement): string => {
    const wanted = statement === last ? need : p.job.status.isRead(statement) ? 'tested' : 'none';
    const next = p.attempt(() => printStatement(p, statement, statements[++printed], wanted));
    if (next === NOTHING && statement !== last) return '';
    code = next;
    return code.text;
  };
  const text = p.layout.statements(body, print, () => p.separatorAfter(code));
  return text === '' || text === code.text ? code : { text, shape: 'list', detached: code.detached === true };
}

/** Braces and parentheses add nothing in fish, but a comment inside them must not run into what follows. */
export function printGroup(p: Printer, body: Block, need: Need): Code {
  const code = printBlock(p, body, need);
  return p.tall && code.shape === 'list' ? begin(p, code.text) : code;
}

function printStatement(p: Printer, statement: Statement, next: Statement | undefined, need: Need): Code {
  if (statement.background) return printBackground(p, statement, need);
  const { job } = p;
  if (!p.readsStages) return printChain(p, statement, need);
  const reads = (each: Statement): boolean => job.uses.of(blockOf(each)).read.has('PIPESTATUS');
  const savesStages = reads(statement) || (next ? reads(next) : p.place.savesStages);
  return p.within({ savesStages }, () => printChain(p, statement, need));
}

function printChain(p: Printer, { first, rest }: Statement, need: Need): Code {
  if (rest.length === 0) {
    const code = printChecked(p, first, need);
    if (isTakenToSucceed(p, first, need)) p.status = 'zero';
    return code;
  }
  const guard = p.isKept ? asGuard(p, first, rest) : undefined;
  if (guard) return printPipeline(p, pipelineOf(guard), need);
  // After `||` the whole chain fails only if its last pipeline does, so that one check at the end will do.
  const last = rest.at(-1) as Link;
  if (last.operator === '&&') return printLinks(p, first, rest, need, (pipeline) => printChecked(p, pipeline, need));
  return checked(p, last.pipeline, need, (wanted) =>
    printLinks(p, first, rest, need, (pipeline) => printPipeline(p, pipeline, wanted)),
  );
}

/** `a || { b; c; }` reads better as `if not a`. */
function asGuard({ job, readsStages }: Printer, first: Pipeline, [link, other]: readonly Link[]): If | undefined {
  if (link?.operator !== '||' || other || first.negated || readsStages || job.status.isRead(first)) return undefined;
  const {
    commands: [group, piped],
    negated,
    timed,
  } = link.pipeline;
  if (group.kind !== 'group' || group.redirects.length > 0 || piped || negated || timed) return undefined;
  if (first.commands.some(({ kind }) => kind !== 'simple' && kind !== 'test')) return undefined;
  const branches = [{ condition: blockOf(statementOf({ ...first, negated: true })), body: group.body }];
  return { kind: 'if', branches, otherwise: undefined, redirects: [], start: first.start, end: group.end };
}

function isTakenToSucceed({ job }: Printer, { negated, commands }: Pipeline, need: Need): boolean {
  if (!job.assumes.programsSucceed || negated || need === 'tested' || need === 'truth') return false;
  return ['program', 'function', 'echo', 'cd', 'nothing'].includes(kindOf(commands.at(-1) as Command, job));
}

/** The `|| true` that drops a status. */
function isTrue({ job }: Printer, link: Link | undefined): boolean {
  const command = link && onlyCommand([statementOf(link.pipeline)]);
  const call = command?.kind === 'simple' && command.redirects.length === 0 ? readCall(command, job) : undefined;
  return isBareTrue(call);
}

function printLinks(
  p: Printer,
  first: Pipeline,
  rest: readonly Link[],
  need: Need,
  printLast: (pipeline: Pipeline) => Code,
): Code {
  // `set` keeps the status of whatever ran before it, so `export A=1 && make` needs no `&&`.
  let certain = rest[0]?.operator === '&&' && alwaysSucceeds(first, p.job) && !p.job.status.anyIsRead;
  const lastOr = rest.findLastIndex(({ operator }) => operator === '||');
  const isRead = p.job.status.isRead(first) || rest.some(({ pipeline }) => p.job.status.isRead(pipeline));
  /** The status of a pipeline that fails before `&&` becomes that of the chain. */
  const needOf = (next: number): Need =>
    p.isKept && next === lastOr && next === rest.length - 1 && !isRead && isTrue(p, rest[next])
      ? 'none'
      : isRead || (next > lastOr && need !== 'none' && need !== 'truth')
        ? 'tested'
        : 'truth';
  let code = printPipeline(p, first, certain ? 'none' : needOf(0));
  let { text } = code;
  let symbolic = !isCompound(code);
  let aborts = false;
  let shape: Shape = symbolic ? 'chain' : code.shape;
  for (const [index, { operator, pipeline }] of rest.entries()) {
    const isLast = index === rest.length - 1;
    aborts ||= mayAbort(code);
    symbolic &&= p.job.assumes.filesOpen || (operator === '&&' ? code.shape !== 'block' : !aborts);
    if (!certain) p.status = operator === '&&' ? 'zero' : 'unknown';
    const nextIsCertain: boolean = certain && rest[index + 1]?.operator === '&&' && alwaysSucceeds(pipeline, p.job);
    code = p.within({ conditional: p.place.conditional || !certain }, () =>
      isLast ? printLast(pipeline) : printPipeline(p, pipeline, nextIsCertain ? 'none' : needOf(index + 1)),
    );
    if (certain) text = sequence(p, [text, code.text]);
    else if (symbolic) text += linked(operator, asPipeline(p, code).text, p.continues(pipeline));
    else
      text += `${p.tall && p.continues(pipeline) ? '\n' : '; '}${operator === '&&' ? 'and' : 'or'} ${asChain(p, code).text}`;
    if (certain) symbolic = !isCompound(code);
    else if (code.shape === 'chain' || isCompound(code)) code = asPipeline(p, code);
    if (certain) shape = 'list';
    else if (!symbolic && shape === 'chain') shape = 'and-or';
    certain = nextIsCertain;
  }
  p.status = 'unknown';
  p.stages = undefined;
  return { text, shape };
}
