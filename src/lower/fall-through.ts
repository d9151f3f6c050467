import { blockOf } from '../syntax/nodes.js';
import { makeParameter, makeWord } from '../syntax/parts.js';
import type { Case, CaseItem, Command, Statement } from '../syntax/tree.js';
import type { Job } from '../translation/job.js';
import type { Pass } from './rewriting.js';
import { commandsFrom, replaceCommands } from './rewriting.js';

/** Each branch repeats those that it falls into, so the text grows with the square of this. */
const MAX_RUN = 16;

/**
 *     case $x in a) f ;& b) g ;; esac     →    case $x in a) f; g ;; b) g ;; esac
 *     case $x in a) f ;;& b) g ;; esac    →    case $x in a) f ;; esac; case $x in b) g ;; esac
 */
export const lowerFallThrough: Pass = (job) =>
  replaceCommands(job, (command, { original }) => {
    if (command.kind !== 'case' || command.items.every(({ terminator }) => terminator === ';;')) return undefined;
    const items = withRepeatedBodies(command.items);
    if (!items) return undefined;
    const bare: Case = { ...command, items, redirects: [] };
    if (items.every(({ terminator }) => terminator === ';;')) return [bare];
    job.warn(
      original,
      'exit-status',
      '`;;&` becomes a row of `case` commands, which may succeed where the last branch that ran has failed',
    );
    return inTurn(bare, job);
  });

function withRepeatedBodies(items: readonly CaseItem[]): CaseItem[] | undefined {
  const repeated: CaseItem[] = [];
  let run = 0;
  for (const item of items.toReversed()) {
    const next = repeated.at(-1);
    run = item.terminator === ';&' ? run + 1 : 0;
    if (run > MAX_RUN) return undefined;
    if (!next) repeated.push({ ...item, terminator: ';;' });
    else if (item.terminator !== ';&') repeated.push(item);
    else
      repeated.push({
        ...item,
        terminator: next.terminator,
        body: blockOf(...item.body.statements, ...next.body.statements),
      });
  }
  return repeated.reverse();
}

/** A branch that ends with `;;` empties `more`, which keeps the later `case` commands from running. */
function inTurn(command: Case, job: Job): (Command | Statement)[] {
  const [subject, more] = [job.names.fresh('subject'), job.names.fresh('more_cases')];
  const own = (text: string): readonly Statement[] => commandsFrom(text, command, job, { subject: [command.subject] });
  const saved = makeWord([makeParameter(subject, command.subject)], command.subject.start, command.subject.end);
  const commands: (Command | Statement)[] = [...own(`${subject}=@subject ${more}=1`)];
  let items: CaseItem[] = [];
  for (const item of command.items) {
    const ends = item.terminator === ';;';
    items.push({
      ...item,
      terminator: ';;',
      body: ends ? blockOf(...own(`${more}=`), ...item.body.statements) : item.body,
    });
    if (ends && item !== command.items.at(-1)) continue;
    const next: Case = { ...command, subject: saved, items };
    const branches = [{ condition: blockOf(...own(`[ -n "$${more}" ]`)), body: blockOf(next) }];
    commands.push(
      commands.length === 1
        ? next
        : { kind: 'if', branches, otherwise: undefined, redirects: [], start: command.start, end: command.end },
    );
    items = [];
  }
  return commands;
}
