import { somePart } from '../../../analysis/search.js';
import type { Declaration } from '../../../semantics/calls.js';
import { arrayValueOf, text } from '../../../syntax/parts.js';
import type { Assignment, CommandSubstitution, SimpleCommand, WordPart } from '../../../syntax/tree.js';
import { lastPipelineOf, walkPart } from '../../../syntax/walk.js';
import { type Atom, atom, concat, NULL } from '../atom.js';
import { type Code, joinStatements, safe, sequence } from '../code.js';
import { raiseUnlessZero, SAVED_STATUS, savedZero } from '../control/status.js';
import { mustThrow, type Scope } from '../printer.js';
import { checkedOutput, neverFails, outputWithStatus } from '../words/substitutions.js';
import { piecesOf, runsCommands } from '../words/words.js';
import { assignArray } from './arrays.js';
import { isNuVariable, isReservedInEnv, letName, storageOf } from './storage.js';
import { assignVariable, clearVariable, envKey, saveOuterValue, setKey, valueOfVariable } from './variables.js';

/** A command of assignments alone, which has the status of its last substitution. */
export function printAssignments(command: SimpleCommand, outer: Scope): Code {
  const { job } = outer;
  const matters =
    mustThrow(outer) && (outer.tested || !job.assumes.programsSucceed || job.uses.of(command).calls.has('lookup'));
  const { parts, certain } = matters ? decidingParts(command, outer) : { parts: new Set<WordPart>(), certain: true };
  const isLost = parts.size === 1 && isLostOnFailure(command, outer);
  let saves = false;
  let throws = false;
  const keepingStatus = (part: CommandSubstitution): Atom | undefined => {
    if (!parts.delete(part)) return undefined;
    const checked = isLost ? checkedOutput(part, outer) : undefined;
    saves ||= !checked;
    throws = true;
    return checked ?? outputWithStatus(part, outer);
  };
  const scope = { ...outer, keepingStatus };
  const texts = command.assignments.map((assignment) => {
    if (arrayValueOf(assignment)) return assignArray(assignment, scope);
    const assigning = (): string =>
      assignVariable(assignment.name, assignedValue(assignment, scope), assignment, scope);
    return extendedPath(assignment, scope) ?? joinStatements([assigning(), keepExported(assignment, scope)]);
  });
  for (const part of parts as Set<CommandSubstitution>)
    job.warn(part, 'exit-status', 'in bash the assignment has the status of this substitution, and in nu it does not');
  const start = saves && !certain ? `${SAVED_STATUS} = 0` : '';
  const text = joinStatements([start, ...texts]);
  if (!saves) return { text, fails: throws };
  // A test stands in parentheses, where a `let` would end.
  const outlasts = scope.tested && command.assignments.every(({ name }) => !scope.frame.names?.has(name));
  const ending = raiseUnlessZero(SAVED_STATUS, scope).text;
  return { text: `${text}; ${ending}`, fails: true, ...(outlasts && { saving: text, test: savedZero(text) }) };
}

/** One folder that holds no separator, before or after PATH, is added to nu's list. */
function extendedPath({ name, append, value }: Assignment, scope: Scope): string | undefined {
  if (name !== 'PATH' || append || !scope.job.assumes.valuesArePlain || runsCommands(value)) return undefined;
  const separator = scope.job.context.platform === 'windows' ? ';' : ':';
  const folders: WordPart[][] = [[]];
  for (const part of value.parts)
    for (const [index, piece] of (part.kind === 'text' ? part.value.split(separator) : [part]).entries()) {
      if (index > 0) folders.push([]);
      if (piece !== '') folders.at(-1)?.push(typeof piece === 'string' ? text(piece, true) : piece);
    }
  const isPath = ([part, more]: readonly WordPart[]): boolean =>
    !more && part?.kind === 'parameter' && part.name === 'PATH' && !part.operation;
  const [first = [], second = []] = folders;
  if (folders.length !== 2 || isPath(first) === isPath(second)) return undefined;
  scope.boundary.mutates = true;
  const [step, folder] = isPath(first) ? ['append', second] : ['prepend', first];
  return `$env.PATH = ($env.PATH | ${step} ${concat(piecesOf(folder, scope))})`;
}

/** The substitutions that may be the last to run. With `certain`, one of them does run. */
function decidingParts({ assignments }: SimpleCommand, scope: Scope): { parts: Set<WordPart>; certain: boolean } {
  const parts = new Set<WordPart>();
  let certain = false;
  for (const outer of assignments.flatMap(({ value }) => value.parts)) {
    if (outer.kind === 'substitution') parts.clear();
    if (outer.kind === 'substitution') certain = !neverFails(outer, scope);
    walkPart(outer, {
      enter: () => {},
      part: (part) => void (part.kind === 'substitution' && !neverFails(part, scope) && parts.add(part)),
    });
  }
  return { parts, certain };
}

const endsScript = (assignment: Assignment, { job }: Scope): boolean => {
  const last = job.script.body.statements.at(-1);
  const command = last && lastPipelineOf(last).commands[0];
  return command?.kind === 'simple' && command.assignments.includes(assignment);
};

/** nu throws the output away when the program fails, which is right where that failure ends everything. */
const isLostOnFailure = (command: SimpleCommand, scope: Scope): boolean =>
  scope.direct && (scope.job.assumes.stagesSucceed || !outlivesFailure(scope)) && command.redirects.length === 0;

/** A function's caller, an exit trap and a later line can still read what a failed command assigned. */
const outlivesFailure = ({ boundary: { kind }, job, pass }: Scope): boolean =>
  kind === 'function' || (kind === 'script' && (pass.placement.has('exit-trap') || job.context.form === 'session'));

/** A variable that the script never reads can only be meant for programs, which see it if it was exported. */
function keepExported(assignment: Assignment, scope: Scope): string {
  const { name } = assignment;
  const storage = storageOf(name, scope);
  if (
    !isNuVariable(storage) ||
    (scope.job.assumes.environmentIsCommon && scope.job.context.form !== 'command') ||
    scope.job.variables.usage(name).array ||
    endsScript(assignment, scope) ||
    isReservedInEnv(name)
  )
    return '';
  return scope.job.uses.script.read.has(name)
    ? ''
    : `if '${name}' in $env { ${setKey(name, atom(`$${letName(name)}`), scope)} }`;
}

export function assignedValue(assignment: Assignment, scope: Scope): Atom {
  const { name, append, value } = assignment;
  const old = append ? [valueOfVariable(name, assignment, scope)] : [];
  const staysWhole = name !== 'PATH' && storageOf(name, scope) !== 'either';
  return concat([...old, ...value.parts.flatMap((part) => piecesOf([part], scope, staysWhole))]);
}

export function printDeclarations(kind: 'export' | 'local', items: readonly Declaration[], scope: Scope): Code {
  const { job } = scope;
  if (kind === 'local' && !scope.owner && items[0])
    job.refuse(items[0], 'function', '`local` stands outside a function');
  checkIndependent(items, scope);
  return sequence(
    items.map((item) => {
      const { name, assignment } = item;
      if (kind === 'local' && assignment?.append)
        job.warn(
          item,
          'variable',
          'bash appends only to what is local already, and nu does not ask',
          'Declare it first.',
        );
      if (assignment && arrayValueOf(assignment)) return safe(assignArray(assignment, scope, kind === 'local'));
      const extended = kind === 'export' && assignment && extendedPath(assignment, scope);
      if (extended) return safe(extended);
      if (assignment) return safe(assignVariable(name, assignedValue(assignment, scope), item, scope, kind));
      return safe(kind === 'export' ? exportAsItIs(item, scope) : declareUnset(item, scope));
    }),
  );
}

/** bash expands all operands before it assigns the first. */
function checkIndependent(items: readonly Declaration[], { job }: Scope): void {
  const earlier = new Set<string>();
  const sees = (part: WordPart): boolean =>
    part.kind === 'substitution' || (part.kind === 'parameter' && earlier.has(part.name));
  for (const assignment of items.flatMap((item) => item.assignment ?? [])) {
    if (earlier.size > 0 && somePart(assignment.value, sees))
      job.warn(
        assignment,
        'variable',
        'in nu this value sees the assignments before it, and in bash it does not',
        'Give each a command of its own.',
      );
    earlier.add(assignment.name);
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
  scope.boundary.mutates = true;
  const path = `$env.${envKey(name, item, scope)}`;
  return `if ${path}? != null { ${path} = (${path} | str join) }`;
}

function declareUnset(item: Declaration, scope: Scope): string {
  const { name } = item;
  if (isNuVariable(storageOf(name, scope))) return assignVariable(name, NULL, item, scope, 'local');
  return joinStatements([saveOuterValue(name, item, scope), clearVariable(name, item, scope)]);
}
