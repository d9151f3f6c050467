import { excerpt, type Problem } from '../diagnostics/diagnostic.js';
import type { Report } from '../diagnostics/report.js';
import { defineAlias, isPlainName } from './aliases.js';
import type { Change } from './changes.js';
import type { State } from './state.js';
import type { Place, Statement, Writer } from './writers/writer.js';

const SAME_LINE = 'Run the commands that need it in the same line.';

export interface Printed {
  /** The changes that the target can take. */
  readonly changes: readonly Change[];
  readonly statements: readonly string[];
}

/** Spells each change for the target, and warns of each that it cannot take. */
export function printChanges(
  all: readonly Change[],
  after: State,
  writer: Writer,
  place: Place,
  report: Report,
): Printed {
  const changes: Change[] = [];
  const statements: string[] = [];
  for (const change of all) {
    const statement = statementFor(change, after, writer, place);
    if (typeof statement !== 'string') report.warn(leftOut(change, statement.obstacle));
    else {
      changes.push(change);
      if (statement !== '') statements.push(statement);
      if (change.kind === 'export' || change.kind === 'assign')
        checkValue(change.name, change.value, writer, place, report);
    }
  }
  const around = writer.around?.(changes.flatMap((change) => ('value' in change ? change.value : [])));
  return { changes, statements: around ? [around[0], ...statements, around[1]] : statements };
}

function statementFor(change: Change, { aliases }: State, writer: Writer, place: Place): Statement {
  if ('value' in change && !change.value.isWellFormed()) return { obstacle: 'it holds bytes that are not UTF-8' };
  switch (change.kind) {
    case 'export':
    case 'assign':
    case 'unset': {
      const { name } = change;
      const obstacle = /^[A-Za-z_]\w*$/.test(name)
        ? writer.obstacle(name, 'value' in change ? change.value : undefined, place)
        : 'its name is no identifier';
      if (obstacle) return { obstacle };
      if (!('value' in change)) return writer.unset(name, place);
      return ((change.kind === 'assign' && writer.assign) || writer.export)(name, change.value, place);
    }
    case 'alias':
      if (!isPlainName(change.name)) return { obstacle: 'its name has a meaning of its own in some shell' };
      return defineAlias(change.name, aliases, writer);
    case 'unalias':
      return isPlainName(change.name) ? writer.unalias(change.name) : '';
    case 'directory':
      return writer.directory(change.value);
    case 'umask':
      return writer.umask(change.value);
  }
}

function leftOut(change: Change, obstacle: string): Problem {
  if (!('name' in change))
    return {
      code: change.kind === 'umask' ? 'shell-option' : 'directory',
      message: `the ${change.kind} is left as it was: ${obstacle}`,
      hint: SAME_LINE,
    };
  if (change.kind === 'alias' || change.kind === 'unalias')
    return {
      code: 'function',
      message: `the alias ${excerpt(change.name)} is not passed on: ${obstacle}`,
      hint: 'After `shellport init`, define it through `sp`, and call it through `sp` too.',
    };
  return {
    code: 'variable',
    message: `${excerpt(change.name)} is left as it was: ${obstacle}`,
    hint: SAME_LINE,
  };
}

function checkValue(name: string, value: string, writer: Writer, place: Place, report: Report): void {
  const caveat = writer.caveat?.(name, value, place);
  if (caveat)
    report.warn({ code: 'variable', message: `programs may not see ${excerpt(name)}: ${caveat}`, hint: SAME_LINE });
  if (value.endsWith('\r'))
    report.warn({
      code: 'lookalike',
      message: `the value of ${excerpt(name)} ends with a carriage return`,
      hint: 'If it comes from a file with Windows line ends, save that with LF, or give it with --file.',
    });
}
