import type { Declaration } from '../../semantics/calls.js';
import type { Assignment, SimpleCommand, WordPart } from '../../syntax/tree.js';
import { walkWord } from '../../syntax/walk.js';
import { type Atom, type Code, concat, fallible, joinStatements, type Piece, safe, sequence } from './code.js';
import { mustThrow, type Scope } from './scope.js';
import { raiseUnlessZero, SAVED_STATUS } from './status.js';
import { isReservedInEnv, letName, privatePath, storageOf } from './storage.js';
import { checkedOutput, outputWithStatus } from './substitutions.js';
import { assignVariable, checkOwner, valueOfVariable, writablePath } from './variables.js';
import { piecesOf } from './words.js';

/** A command of assignments alone, which has the status of its last substitution. */
export function printAssignments(command: SimpleCommand, scope: Scope): Code {
  const { assignments } = command;
  const deciding = mustThrow(scope) ? decidingPart(assignments, scope) : undefined;
  let ending: Code | undefined;
  const texts = assignments.map((assignment) => {
    const value = assignedValue(assignment, scope, (part) => {
      if (part !== deciding || part.kind !== 'substitution') return undefined;
      const checked = isLostOnFailure(assignment, command, scope) ? checkedOutput(part, scope) : undefined;
      ending = checked ? fallible('') : raiseUnlessZero(SAVED_STATUS, scope);
      return checked ?? outputWithStatus(part, scope);
    });
    return joinStatements([assignVariable(assignment.name, value, assignment, scope), keepExported(assignment, scope)]);
  });
  return { text: joinStatements([...texts, ending?.text ?? '']), fails: ending !== undefined };
}

function decidingPart(assignments: readonly Assignment[], { job }: Scope): WordPart | undefined {
  let last: WordPart | undefined;
  for (const part of assignments.flatMap(({ value }) => value.parts)) {
    if (part.kind === 'substitution') last = part;
    else if (part.kind === 'parameter' || part.kind === 'arithmetic')
      walkWord(
        { ...part, parts: [part], literal: undefined },
        {
          enter: () =>
            job.warn(
              part,
              'exit-status',
              'in bash the assignment has the status of the substitution in here, and in nu it does not',
            ),
        },
      );
  }
  return last;
}

const endsScript = ({ end }: Assignment | SimpleCommand, { job, loops, owner }: Scope): boolean =>
  loops === 0 && !owner && end === job.script.body.statements.at(-1)?.end;

/** nu's own `(…)` throws the output away when the program fails, and drops a carriage return at its end. */
const isLostOnFailure = (assignment: Assignment, command: SimpleCommand, scope: Scope): boolean =>
  scope.direct && command.redirects.length === 0 && (scope.job.idiomatic || endsScript(assignment, scope));

/** A variable that the script never reads can only be meant for programs, which see it if it was exported. */
function keepExported(assignment: Assignment, scope: Scope): string {
  const { name } = assignment;
  const storage = storageOf(name, scope);
  if (storage !== 'let' || endsScript(assignment, scope) || isReservedInEnv(name)) return '';
  return scope.pass.findings.has('is-read', name) ? '' : `if '${name}' in $env { $env.${name} = $${letName(name)} }`;
}

function assignedValue(assignment: Assignment, scope: Scope, special?: (part: WordPart) => Atom | undefined): Atom {
  const { name, append, value } = assignment;
  const old: Piece[] = append ? [{ atom: valueOfVariable(name, assignment, scope) }] : [];
  const pieces = value.parts.flatMap((part): Piece[] => {
    const atom = special?.(part);
    return atom === undefined ? piecesOf([part], scope) : [{ atom }];
  });
  return concat(old.concat(pieces));
}

export function printDeclarations(kind: 'export' | 'local', items: readonly Declaration[], scope: Scope): Code {
  const { job } = scope;
  if (kind === 'local' && !scope.owner && items[0])
    job.refuse(items[0], 'function', '`local` stands outside a function');
  checkIndependent(items, scope);
  return sequence(
    items.map((item) => {
      const { name, assignment } = item;
      if (assignment) return safe(assignVariable(name, assignedValue(assignment, scope), item, scope, kind));
      return safe(kind === 'export' ? exportAsItIs(item, scope) : declareUnset(item, scope));
    }),
  );
}

/** bash expands all operands before it assigns the first. */
function checkIndependent(items: readonly Declaration[], { job }: Scope): void {
  const earlier = new Set<string>();
  for (const { name, assignment } of items) {
    const warn = (): void =>
      assignment &&
      job.warn(
        assignment,
        'variable',
        'in nu this value sees the assignments before it, and in bash it does not',
        'Give each a command of its own.',
      );
    if (assignment && earlier.size > 0)
      walkWord(assignment.value, {
        enter: warn,
        part: (part) => void (part.kind === 'parameter' && earlier.has(part.name) && warn()),
      });
    if (assignment) earlier.add(name);
  }
}

function exportAsItIs(item: Declaration, scope: Scope): string {
  const { name } = item;
  if (storageOf(name, scope) !== 'either') return '';
  if (!scope.job.variables.isAssigned(item.variable))
    scope.job.warn(
      item,
      'variable',
      `if \`${name}\` is unset here, nu does not export a value that it gets later`,
      'Assign it first.',
    );
  const path = writablePath(name, item, scope);
  return `if ${path}? != null { ${path} = (${path} | str join) }`;
}

function declareUnset(item: Declaration, scope: Scope): string {
  const { name } = item;
  checkOwner(name, item, scope, true);
  const path = storageOf(name, scope) === 'private' ? privatePath(name, scope) : writablePath(name, item, scope);
  return `hide-env -i '${path.slice('$env.'.length)}'`;
}
