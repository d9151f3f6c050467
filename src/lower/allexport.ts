import { readCall } from '../analysis/facts.js';
import { assignedWhileExpanding } from '../analysis/search.js';
import { namesSetBy } from '../semantics/calls.js';
import { blockOf } from '../syntax/nodes.js';
import { arrayValueOf, assignmentWord } from '../syntax/parts.js';
import { underOption } from './options.js';
import type { Pass } from './rewriting.js';
import { simpleCommand } from './rewriting.js';

/**
 *     set -a; A=1; set +a    →    export A=1
 */
export const lowerAllExport: Pass = (job) =>
  underOption('allexport', job, (command) => {
    if (command.kind === 'function' || assignedWhileExpanding(command).size > 0) return null;
    const call = command.kind === 'simple' ? readCall(command, job) : undefined;
    const names =
      call?.kind === 'nothing' && command.kind === 'simple'
        ? command.assignments.filter((each) => !arrayValueOf(each)).map(({ name }) => name)
        : call?.kind === 'local' || call?.kind === 'read'
          ? namesSetBy(call)
          : command.kind === 'for'
            ? [command.name]
            : [];
    if (names.length === 0) return undefined;
    const exporting = simpleCommand(['export', ...names], command);
    if (command.kind === 'for')
      return [
        {
          ...command,
          redirects: [],
          body: { ...command.body, statements: blockOf(exporting, ...command.body.statements).statements },
        },
      ];
    if (command.kind !== 'simple' || call?.kind === 'local') return [{ ...command, redirects: [] }, exporting];
    const isPlain =
      call?.kind === 'nothing' && names.length === command.assignments.length && !job.uses.of(command).substitutes;
    // The assignment comes last where it has a status of its own.
    return isPlain
      ? command.assignments.map((each) => simpleCommand(['export', assignmentWord(each)], each))
      : [exporting, { ...command, redirects: [] }];
  });
