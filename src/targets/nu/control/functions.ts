import { ANY_STATE } from '../../../analysis/effects.js';
import { onlyForwardsArguments } from '../../../analysis/forwarding.js';
import { kindOf } from '../../../analysis/search.js';
import { subshellExitsOf } from '../../../analysis/subshell-exits.js';
import { onlyCommand } from '../../../lower/rewriting.js';
import type { OtherBuiltin } from '../../../semantics/calls.js';
import type { FunctionDefinition, SimpleCommand, Word } from '../../../syntax/tree.js';
import type { Job } from '../../../translation/job.js';
import { sourcingOperands } from '../../../translation/sourcing.js';
import { atom, spread } from '../atom.js';
import { type Code, fallible, joinStatements, NOTHING, pipeInto, safe, sequence } from '../code.js';
import { printCommand, withRedirects } from '../commands/commands.js';
import { hasOwnInput, takeInput } from '../commands/input.js';
import { blockWritesOnlyAtEnd, writesOnlyAtEnd } from '../commands/pipelines.js';
import { withProcessFiles } from '../commands/process-files.js';
import { mustExpandEarly } from '../commands/programs.js';
import { relayOf } from '../commands/redirects.js';
import { passesExitOn, passingExitOn } from '../commands/subshells.js';
import { shareFolder } from '../guards.js';
import { helper } from '../helpers/index.js';
import { type Boundary, captured, type Scope, STDERR, STDOUT } from '../printer.js';
import { assignedValue } from '../variables/assignments.js';
import { ARGUMENT_STRINGS, bindPositionals, changesPositionals } from '../variables/positionals.js';
import { assignVariable, envKey } from '../variables/variables.js';
import { listOf, runsCommands } from '../words/words.js';
import { withoutErrexit } from './errexit.js';
import { onlyPipeline, printBlock } from './lists.js';
import { boundaryBody, SAVED_STATUS, unknownStatus } from './status.js';

export function printDefinition(definition: FunctionDefinition, scope: Scope): Code {
  const { job, pass } = scope;
  const { name, body } = definition;
  const boundary: Boundary = { kind: 'function', observed: true };

  const lasts = job.context.form === 'session';
  const inner: Scope = {
    ...scope,
    // A trap's closure takes its variables as it is made, and so would miss a later `let`.
    frame: { parent: pass.setsTrap ? undefined : scope.frame, isolated: true, closure: true, function: true },
    boundary,
    owner: definition,
    status: job.status.sees(body) ? () => SAVED_STATUS : unknownStatus(scope),
    tested: lasts || job.status.anyIsRead || job.course.is('tested', body) !== false,
    ...{ inSubshell: false, needsStatus: true, direct: true, reachesTop: true, exempt: false, errexit: false },
    ...{ certain: false, sealed: false, awaited: false, canBreak: false, loops: 0, spools: 0 },
  };
  // Converting them would keep a glob from the program that they are passed on to.
  const converts = lasts && job.uses.of(body).read.has('@') && !onlyForwardsArguments(definition, job);
  const inPlace = converts && (changesPositionals(inner) || passesInputOn(definition, scope));
  const { text, fails } = boundaryBody(inner, () => {
    // A statement of its own would take the function's input.
    const strings = converts && !inPlace ? `let args = ${ARGUMENT_STRINGS.bare}` : '';
    const prologue = safe(bindPositionals(inPlace ? ARGUMENT_STRINGS : atom('$args'), inner));
    const code =
      body.kind === 'group' && body.redirects.length === 0 ? printBlock(body.body, inner) : printCommand(body, inner);
    return sequence([safe(strings), prologue, code], pass.layout.separator());
  });
  const effects = job.effects.of(body);
  boundary.mutates ||= effects.has(ANY_STATE) || effects.calls.size > 0 || passesExitOn(name, inner);
  if (job.context.form === 'script' && fails && !pass.placement.has(`fails ${name}`))
    for (const caller of withCallers(new Set([definition]), job)) pass.placement.require(`fails ${caller.name}`);
  const defName = defNameOf(name, scope);
  if (lasts) checkLaterCalls(definition, defName, scope);
  const flags = lasts ? '--env --wrapped ' : boundary.mutates || job.context.form === 'command' ? '--env ' : '';
  const restoring = boundary.restores ? `{ ${helper('with-locals', scope)} ${text} }` : text;
  const def = `def ${flags}${defName} [...args] ${restoring}`;
  if (!pass.lastingDefs) return safe(def);
  pass.lastingDefs.push(def);
  return NOTHING;
}

/** Adds each function that calls one of these, directly or not. */
export function withCallers(functions: Set<FunctionDefinition>, job: Job): Set<FunctionDefinition> {
  for (const callee of functions)
    for (const call of job.course.callersOf(callee)) functions.add(job.places.of(call).owner ?? callee);
  return functions;
}

function checkLaterCalls(definition: FunctionDefinition, defName: string, scope: Scope): void {
  const { job } = scope;
  const warn = (message: string, remedy?: string): void => job.warn(definition, 'function', message, remedy);
  if (defName !== definition.name)
    warn('later lines will not find this function, as its name is taken in nu', 'Choose another name.');
  else if (!givesAllOutput(definition, scope))
    warn("where a later line pipes this function or takes its output, nu gives only its last command's");
  else if (missesInput(definition, scope))
    warn('where a later line pipes into this function, nu gives that input to its first command alone');
}

const missesInput = (definition: FunctionDefinition, scope: Scope): boolean =>
  scope.job.uses.of(definition.body).readsInput && !passesInputOn(definition, scope);

/** nu gives a function's input to its first command, which here is the one program that reads it. */
function passesInputOn({ body }: FunctionDefinition, { job }: Scope): boolean {
  const commands = body.kind === 'group' && body.redirects.length === 0 ? onlyPipeline(body.body)?.commands : undefined;
  if (!commands || job.uses.of(body).substitutes || job.effects.of(body).kinds !== 0) return false;
  return (
    commands.every((command) => kindOf(command, job) === 'program') &&
    commands[0].redirects.length < 2 &&
    !hasOwnInput(commands[0])
  );
}

/** The value of a `match` is that of its branch. */
function givesAllOutput({ body }: FunctionDefinition, scope: Scope): boolean {
  const only = body.kind === 'group' && body.redirects.length === 0 ? onlyCommand(body.body.statements) : undefined;
  if (only?.kind !== 'case' || only.redirects.length > 0) return writesOnlyAtEnd(body, scope);
  return only.items.every((item) => blockWritesOnlyAtEnd(item.body, scope));
}

/** Lowering has left one definition of each name. */
export const definitionOf = (name: string, { job }: Scope): FunctionDefinition =>
  job.uses.functions.get(name)?.[0] as FunctionDefinition;

/** The name to call a function by. */
export const defNameOf = (name: string, scope: Scope): string =>
  scope.pass.defNames.get(definitionOf(name, scope)) ?? name;

export function printFunctionCall(command: SimpleCommand, name: string, words: readonly Word[], outer: Scope): Code {
  const { job, pass } = outer;
  const definition = definitionOf(name, outer);
  if (outer.reachesTop && !outer.owner) pass.raises.add('call');
  const seesStatus = job.status.sees(definition.body);
  if (seesStatus && words.some(runsCommands))
    job.warn(
      command,
      'exit-status',
      "in bash this function starts with the status of its arguments' substitution, and in nu it does not",
    );
  const status = seesStatus ? outer.status(command) : SAVED_STATUS;
  const saving = safe(status === SAVED_STATUS ? '' : `${SAVED_STATUS} = ${status}`);
  const scope = pass.placement.has('tested') && job.course.is('tested', command) ? captured(outer) : outer;
  const { text } = printDefCall(command, defNameOf(name, scope), name, words, scope);
  shareFolder(definition, scope);
  const isSafe =
    job.context.form === 'script' && !pass.placement.has(`fails ${name}`) && command.redirects.length === 0;
  const call = {
    text: withoutErrexit(command, definition, text, scope),
    fails: !isSafe || (words.some(runsCommands) && !job.assumes.programsSucceed),
  };
  return sequence([saving, passingExitOn(command, name, call, outer)]);
}

/** `source FILE`, and `eval` of text that is not known yet. */
export function printSourcing(command: SimpleCommand, call: OtherBuiltin, scope: Scope): Code {
  scope.boundary.mutates = true;
  scope.pass.placement.require('source');
  const operands = sourcingOperands(command, call, scope.job);
  const print = (inner: Scope): Code =>
    printDefCall(command, scope.job.context.sourceWith ?? helper('shellport-env', inner), '', operands, inner);
  return withProcessFiles(command, scope, print);
}

/** `name` is that of the script's function behind the `def`, if there is one. */
function printDefCall(
  command: SimpleCommand,
  defName: string,
  name: string,
  words: readonly Word[],
  scope: Scope,
): Code {
  const expandsFirst = command.redirects.length + command.assignments.length > 0;
  const early =
    mustExpandEarly(command, words, scope) || (expandsFirst && words.some(({ literal }) => literal === undefined));
  const list = listOf(words, scope);
  const operands = early ? '...$words' : spread(list);
  const call = `${defName} ${operands}`.trimEnd();
  const code = withRedirects(command, early ? captured(scope) : scope, true, (inner) => {
    const source = takeInput(command, inner);
    if (source && (name === '' || missesInput(definitionOf(name, scope), scope)))
      scope.job.warn(command, 'redirect', "in nu only the function's first command gets this input");
    return fallible(
      withStreams(command, name, withAssignments(command, source ? pipeInto(source, call) : call, inner), inner),
    );
  });
  return early ? fallible(`do --env {|words| ${code.text} } ${list}`) : code;
}

/** `A=1 f` exports the variable for that one call. */
function withAssignments({ assignments }: SimpleCommand, call: string, outer: Scope): string {
  if (assignments.length === 0) return call;
  const scope = captured(outer);
  const settings = assignments.flatMap((assignment) => [
    `${helper('make-local', scope)} '${envKey(assignment.name, assignment, scope)}'`,
    assignVariable(assignment.name, assignedValue(assignment, scope), assignment, scope, 'export'),
  ]);
  return `${helper('with-locals', scope)} { ${joinStatements([...settings, call])} }`;
}

/** Sends one of the function's streams where the other goes, if the call asks for that. */
function withStreams(command: SimpleCommand, name: string, call: string, scope: Scope): string {
  const { streams, ambient, job, pass } = scope;
  const joins = streams.out !== ambient.out || streams.err !== ambient.err;
  const missed = [STDOUT, STDERR].filter((own, index) => joins || own !== (index === 0 ? streams.out : streams.err));
  if (missed.length > 0 && name !== '')
    pass.finalChecks.push(() => {
      if (missed.some((own) => pass.relaying.get(own)?.has(definitionOf(name, scope))))
        job.warn(
          command,
          'redirect',
          "in nu, `>&2` and `2>&1` inside a function go to nu's own streams, whatever the call redirects",
        );
    });
  if (!joins) return call;
  const relay = streams.out === streams.err ? relayOf(streams, scope) : undefined;
  if (!relay)
    return job.refuse(command, 'redirect', "nu cannot swap a function's streams here", 'Send both to a file.');
  if (!subshellExitsOf(job).ending.has(name))
    return `${helper('write-through', scope)} { ${relay.print} -rn } { ${call} }`;
  job.warn(command, 'redirect', 'nu has to open this stream anew, which fails if it is a socket and can garble a file');
  return `do --env { ${call}; '' } o+e>> ${relay === STDOUT ? '/dev/stdout' : '/dev/stderr'}`;
}
