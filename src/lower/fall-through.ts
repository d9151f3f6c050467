import { isSteady } from '../analysis/search.js';
import { blockOf, literalWord } from '../syntax/nodes.js';
import { makeParameter, makeWord } from '../syntax/parts.js';
import type { Case, CaseItem, Command, Span, Statement, Word } from '../syntax/tree.js';
import type { Job } from '../translation/job.js';
import type { Pass } from './rewriting.js';
import { commandsFrom, replaceCommands } from './rewriting.js';

/** Each `;&` in a row nests the branches before it one level deeper. */
const MAX_RUN = 16;

/**
 *     case $x in a) f ;& b) g ;; esac     →    case $x in a|b) case $x in a) f ;; esac; g ;; esac
 *     case $x in a) f ;;& b) g ;; esac    →    case $x in a) f ;; esac; case $x in b) g ;; esac
 */
export const lowerFallThrough: Pass = (job) =>
  replaceCommands(job, (command, { original }) => {
    if (command.kind !== 'case' || original.kind !== 'case') return undefined;
    if (command.items.every(({ terminator }) => terminator === ';;')) return undefined;
    if (runsOf(command.items).some((run) => run.length > MAX_RUN + 1)) return undefined;
    const bare: Case = { ...command, redirects: [] };
    if (command.items.slice(0, -1).some(({ terminator }) => terminator === ';;&')) {
      const message =
        '`;;&` becomes a row of `case` commands, which may succeed where the last branch that ran has failed';
      job.warn(original, 'exit-status', message);
      return inTurn(bare, job);
    }
    const afterTest = canMatchTwice(bare) ? runsOf(original.items).flatMap((run) => run.slice(1)) : original.items;
    const reader = afterTest.find(({ body }) => job.status.sees(body));
    if (reader)
      job.warn(
        reader,
        'exit-status',
        'a test for `;&` runs before this branch, so `$?` is not the status from before the `case`',
        'Keep `$?` in a variable before the `case`.',
      );
    return withoutFalling(bare, job);
  });

/** The branches in rows, where each falls into the next. */
function runsOf(items: readonly CaseItem[]): CaseItem[][] {
  const runs: CaseItem[][] = [];
  for (const [index, item] of items.entries()) {
    if (items[index - 1]?.terminator === ';&') runs.at(-1)?.push(item);
    else runs.push([item]);
  }
  return runs;
}

const canMatchTwice = ({ subject, items }: Case): boolean =>
  [subject, ...items.flatMap(({ patterns }) => patterns)].every(({ parts }) => parts.every(isSteady));

const variableWord = (name: string, at: Span): Word => makeWord([makeParameter(name, at)], at.start, at.end);

/** All the tests run before any body does, so no body can change what they find. */
function withoutFalling(command: Case, job: Job): (Command | Statement)[] {
  const runs = runsOf(command.items);
  if (runs.length < command.items.length && !canMatchTwice(command)) return numbered(command, job);
  const merge = (earlier: CaseItem, item: CaseItem): CaseItem => {
    const inner: Case = { ...command, items: [{ ...earlier, terminator: ';;' }] };
    const own = item.body.statements.length > 0 ? item.body.statements : commandsFrom(':', item, job);
    const body =
      earlier.body.statements.length > 0 ? { ...blockOf(inner, ...own), closing: item.body.closing } : item.body;
    return { ...item, patterns: [...earlier.patterns, ...item.patterns], body };
  };
  return [{ ...command, items: runs.map((run) => ({ ...run.reduce(merge), terminator: ';;' })) }];
}

/** Where the words may be expanded only once, a first `case` finds the number of the branch. */
function numbered(command: Case, job: Job): (Command | Statement)[] {
  const entry = job.names.fresh('entry');
  const finders = command.items.map(
    (item, index): CaseItem => ({
      ...item,
      terminator: ';;',
      body: blockOf(...commandsFrom(`${entry}=${index + 1}`, item, job)),
    }),
  );
  const items = command.items.map((item, index) => ({ ...item, patterns: [literalWord(`${index + 1}`, item)] }));
  const otherwise: CaseItem = {
    patterns: [makeWord([{ kind: 'wildcard', value: '*', set: undefined }], command.end, command.end)],
    body: blockOf(...commandsFrom(`${entry}=0`, command, job)),
    terminator: ';;',
    start: command.end,
    end: command.end,
  };
  return [
    { ...command, items: [...finders, otherwise] },
    ...withoutFalling({ ...command, subject: variableWord(entry, command.subject), items }, job),
  ];
}

/** A branch that ends with `;;` empties `more`, which keeps the later `case` commands from running. */
function inTurn(command: Case, job: Job): (Command | Statement)[] {
  const [subject, more] = [job.names.fresh('subject'), job.names.fresh('more_cases')];
  const own = (text: string): readonly Statement[] => commandsFrom(text, command, job, { subject: [command.subject] });
  const commands: (Command | Statement)[] = [...own(`${subject}=@subject ${more}=1`)];
  let items: CaseItem[] = [];
  for (const item of command.items) {
    items.push(
      item.terminator === ';;' ? { ...item, body: blockOf(...own(`${more}=`), ...item.body.statements) } : item,
    );
    if (item.terminator !== ';;&' && item !== command.items.at(-1)) continue;
    const next = withoutFalling({ ...command, subject: variableWord(subject, command.subject), items }, job);
    const branches = [{ condition: blockOf(...own(`[ -n "$${more}" ]`)), body: blockOf(...next) }];
    const { start, end } = command;
    if (commands.length === 1) commands.push(...next);
    else commands.push({ kind: 'if', branches, otherwise: undefined, redirects: [], start, end });
    items = [];
  }
  return commands;
}
