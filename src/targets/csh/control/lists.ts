import { isChecked } from '../../../analysis/errexit.js';
import { kindOf } from '../../../analysis/search.js';
import { blockOf } from '../../../syntax/nodes.js';
import type { Block, Pipeline, Statement } from '../../../syntax/tree.js';
import { builtin, type Code, isNothing, NOTHING, program, Rank, subshell, TRUE } from '../code.js';
import { printPipeline } from '../commands/pipelines.js';
import { forkOf, type Place, type PreviousStatus } from '../place.js';
import { printOnLines } from './blocks.js';
import { exitOnFailure, exitsOnFailure, needsCheck } from './options.js';
import { catchExit, orElse, saveStatus } from './status.js';

export const printBlock = (block: Block, place: Place): Code =>
  place.onLines ? printOnLines(block, place) : place.printer.sequence(printStatements(block, place).flat());

/** The codes of each statement, to be run in sequence. */
export function printStatements({ statements }: Block, place: Place): Code[][] {
  const { printer } = place;
  const chainable =
    place.onLines || place.ends !== 'shell'
      ? statements.length
      : statements.findLastIndex((statement) => !isLinkOfChain(statement, place)) + 1;
  const printed: Code[][] = [];
  for (const [index, statement] of statements.entries()) {
    const previous: PreviousStatus = index === 0 ? place.previous : {};
    const last = index === statements.length - 1;
    const here = last
      ? { ...place, previous }
      : { ...place, previous, ends: undefined, mayAbort: false, observed: printer.job.status.isRead(statement) };
    // Under `set -e`, the statements that end a shell are one chain of `&&`.
    const chains = !last && index >= chainable;
    const code = chains
      ? printChain(statements.slice(index), { ...place, previous })
      : printer.job.attempt(() => printStatement(statement, here), TRUE);
    printed.push([index === 0 ? NOTHING : saveStatus(previous, place), code]);
    if (chains) break;
  }
  return printed;
}

function isLinkOfChain({ first, rest, background, leading, trailing }: Statement, place: Place): boolean {
  const [command] = first.commands;
  const alone = rest.length + leading.length === 0 && !background && !trailing;
  return (
    alone &&
    isChecked(first) &&
    exitsOnFailure(command, place) &&
    !/^(?:set|shopt)$/.test(kindOf(command, place.printer.job))
  );
}

function printChain(statements: readonly Statement[], place: Place): Code {
  const codes = statements.map(({ first }, index) => {
    const previous = index === 0 ? place.previous : 'zero';
    const ends = index === statements.length - 1 ? place.ends : undefined;
    return place.printer.job.attempt(() => printPipeline(first, { ...place, observed: true, previous, ends }), TRUE);
  });
  return place.printer.all(codes);
}

function printStatement(statement: Statement, place: Place): Code {
  if (!statement.background) return printAndOr(statement, place);
  const { job, flavor } = place.printer;
  const child = {
    ...forkOf(place, blockOf({ ...statement, background: false })),
    observed: false,
  };
  const code = catchExit(printAndOr(statement, child), child);
  const bare = code.rank <= Rank.pipeline && !code.builtin && !code.changesState && !isNothing(code);
  const text = `${(bare ? code : subshell(code)).text} &`;
  // csh announces a job on stdout unless a subshell starts it, and its `&` takes in the whole list before it.
  if (!job.uses.script.calls.has('wait')) return program(`(${text})`);
  job.warn(statement, 'background', `${flavor} prints a notice when a job that it can wait for starts and ends`);
  return place.printer.evaluate({ ...builtin(text), changesState: true });
}

function printAndOr({ first, rest }: Statement, place: Place): Code {
  const lastOr = rest.findLastIndex(({ operator }) => operator === '||');
  const print = (pipeline: Pipeline, index: number, previous: PreviousStatus): Code => {
    const here = { ...place, previous, conditional: place.conditional || index > 0 };
    if (index < rest.length)
      return printPipeline(pipeline, {
        ...here,
        ends: undefined,
        onLines: false,
        observed: true,
        tested: true,
        mayAbort: place.mayAbort && index > lastOr,
      });
    if (place.ends === 'shell' || !needsCheck(pipeline, place, false)) return printPipeline(pipeline, here);
    const code = printPipeline(pipeline, { ...here, observed: true });
    return code.succeeds ? code : exitOnFailure(code, place);
  };
  let code = print(first, 0, place.previous);
  for (const [index, { operator, pipeline }] of rest.entries()) {
    if (operator === '&&') code = place.printer.chain(code, '&&', print(pipeline, index + 1, 'zero'));
    else code = orElse(code, place, (previous) => print(pipeline, index + 1, previous));
  }
  return code;
}
