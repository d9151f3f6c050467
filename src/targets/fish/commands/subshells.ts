import { Effect, type Effects, ENDS_SHELL } from '../../../analysis/effects.js';
import { kindOf } from '../../../analysis/search.js';
import { subshellExitsOf } from '../../../analysis/subshell-exits.js';
import { isCommonlyExported, isTakenAsExported } from '../../../analysis/variables.js';
import type { Block, Command, Span, Word } from '../../../syntax/tree.js';
import { wordsOfRedirect } from '../../../syntax/walk.js';
import { begin, type Code, clause, sequence, withStatus } from '../code.js';
import { printGroup } from '../control/lists.js';
import { leaveScope, tailsOf } from '../control/status.js';
import type { Scope, Shadows } from '../place.js';
import type { Need, Printer } from '../printer.js';
import { setList } from '../variables/array-assignments.js';
import { storageOf } from '../variables/arrays.js';
import { exportFlag, fishName } from '../variables/storage.js';

export function subshell(p: Printer, body: Block, need: Need, at: Span): Code {
  const code = isolate(p, body, need, at, () => printGroup(p, body, need));
  p.stages = 'one';
  return code;
}

/**
 * Prints what bash runs in a subshell. fish has none, so variables get local copies, the directory is put back, and an
 * exit becomes the return of a function. What changes nothing is printed as it is.
 */
export function isolate(p: Printer, node: Block | Command, need: Need, at: Span, print: () => Code): Code {
  const { job, fatal } = p;
  const { options } = job.variables;
  // The function that it may become would start with another status.
  if (options.errexit || options.nounset) p.status = 'lost';
  if (changesNothing(p, node)) return inScope(p, { tails: tailsOf(p, node) }, p.place.shadows, print);
  const effects = p.job.effects.of(node);
  check(p, effects, at);
  const names: string[] = [];
  for (const name of effects.variables) if (p.isShadowed(name) || needsCopy(p, name, effects, at)) names.push(name);
  const setup = names.flatMap((name) => localCopy(p, name, effects.exports.has(name)));
  if (effects.has(Effect.exit) || names.some((name) => asksExport(p, name, effects.exports.has(name))))
    p.status = 'lost';
  const shadows = names.length > 0 ? { names: new Set(names), outer: p.place.shadows } : p.place.shadows;
  const restores = effects.has(Effect.directory | Effect.other);
  const { scope } = p.place;
  // A trap would see the copies and the directory, and a caller the directory.
  const mayLeaveAll =
    fatal === at &&
    p.isKept &&
    !job.uses.script.calls.has('trap') &&
    (!restores || (scope.kind === 'script' && p.form === 'script'));
  const failsWith = mayLeaveAll ? (scope.failsWith ?? scope) : undefined;
  const code = inScope(p, { tails: tailsOf(p, node), failsWith }, shadows, print);
  const usesStack = effects.has(Effect.other) && job.uses.script.calls.has('builtin');
  const setsMask = effects.has(Effect.other) && p.job.uses.script.calls.has('umask');
  if (!effects.has(Effect.directory) && !usesStack && !setsMask)
    return setup.length > 0 ? begin(p, sequence(p, [...setup, code.text])) : code;

  const directory = p.helperName('dir');
  const status = p.helperName('code');
  const back = [`builtin cd $${directory}`];
  if (usesStack) {
    const stack = p.helperName('stack');
    setup.push(`set -l ${stack} $dirstack`);
    back.push(`set -g dirstack $${stack}`);
  }
  if (setsMask) {
    const mask = p.helperName('mask');
    setup.push(`set -l ${mask} $umask`);
    back.push(`umask $${mask}`);
  }
  if (job.uses.readsPreviousDirectory) keepPreviousDirectory(p, effects, setup, back);
  const leaves = failsWith !== undefined && !code.detached && need !== 'none';
  const body = leaves ? `${code.text}; or ${leaveScope(p, failsWith)}` : code.text;
  const cleanup = need === 'none' || leaves ? back : [`set -l ${status} $status`, ...back, withStatus(`$${status}`)];
  return begin(p, sequence(p, [...setup, `set -l ${directory} $PWD`, body, ...cleanup]));
}

/** A function's `cd` sets the global `OLDPWD`, which a local copy would hide. */
function keepPreviousDirectory(p: Printer, { calls }: Effects, setup: string[], back: string[]): void {
  if (calls.size === 0) return void setup.push('set -lx OLDPWD $OLDPWD');
  const saved = p.helperName('previous');
  setup.push(`set -l ${saved} $OLDPWD`, 'set -gx OLDPWD $OLDPWD');
  back.push(`set -gx OLDPWD $${saved}`, `set -q ${saved}[1]; or set -eg OLDPWD`);
}

/** A file may leave a variable behind that only this subshell assigns and reads. */
function needsCopy({ job, holdings, form }: Printer, name: string, { calls }: Effects, at: Span): boolean {
  if (holdings.isLoopVariable(name) || job.scopes.isAlwaysLocal(name)) return false;
  const { readFromOutside, exported } = job.variables.usage(name);
  const [write, another] = job.places.writesOf(name);
  if (form !== 'script' || !write || another || readFromOutside || exported || isCommonlyExported(name)) return true;
  const isInside = at.start <= write.command.start && write.command.end <= at.end;
  return !isInside || (write.owner !== undefined && calls.size > 0);
}

function inScope(
  p: Printer,
  ends: Pick<Scope, 'tails' | 'failsWith'>,
  shadows: Shadows | undefined,
  print: () => Code,
): Code {
  const scope: Scope = { kind: 'subshell', returns: false, tails: ends.tails, failsWith: ends.failsWith };
  const code = p.within({ scope, shadows, inLoop: false, conditional: false }, print);
  p.status = 'unknown';
  return scope.returns ? begin(p, asFunction(p, p.helperName('subshell'), code.text)) : code;
}

/** Most subshells only start programs, which is quicker to see than their effects are to collect. */
function changesNothing(p: Printer, node: Block | Command): boolean {
  if ('statements' in node) {
    const [statement, another] = node.statements;
    if (!statement || another || statement.rest.length > 0) return !statement;
    return statement.first.commands.length > 1 || changesNothing(p, statement.first.commands[0]);
  }
  if (node.kind !== 'simple' || node.assignments.length > 0) return false;
  if (
    !p.job.script.plain &&
    (node.words.some(mayAssign) || node.redirects.some((each) => wordsOfRedirect(each).some(mayAssign)))
  )
    return false;
  const kind = kindOf(node, p.job);
  // A computed name may be that of a function.
  return kind === 'program'
    ? node.words[0]?.literal !== undefined || !p.job.script.definesFunctions
    : kind === 'echo' || kind === 'utility';
}

const mayAssign = ({ parts, literal }: Word): boolean =>
  literal === undefined &&
  parts.some(
    (part) =>
      part.kind === 'arithmetic' || part.kind === 'element' || ('operation' in part && part.operation !== undefined),
  );

function check(p: Printer, effects: Effects, at: Span): void {
  const { job } = p;
  if (effects.calls.size > 0 && job.uses.ofFunctions.calls.has('trap') && effects.has(Effect.other))
    job.warn(at, 'subshell', 'fish has no subshells, so a trap that a function sets in this one outlasts it');
  if (effects.has(Effect.definition))
    job.warn(at, 'subshell', 'fish has no subshells, so a function defined in this one outlasts it');
  if (
    effects.calls.size > 0 &&
    [...effects.calls].some((name) => name === '' || subshellExitsOf(job).ending.has(name)) &&
    job.effects.ofFunctions.has(ENDS_SHELL)
  )
    job.warn(
      at,
      'subshell',
      'fish has no subshells, so a function that exits here ends the whole line',
      'Use `return` in the function.',
    );
}

/** A local copy is not exported unless it is told to be. */
export function localCopy(p: Printer, name: string, changesExport: boolean): string[] {
  if (p.job.variables.usage(name).array)
    return storageOf(p, name).map((list) => `${setList(p, name, 'l', list)} $${list}`);
  const variable = fishName(p, name);
  const flag = staysExported(p, name) ? 'x' : asksExport(p, name, changesExport) ? ` (${exportFlag(variable)})` : '';
  return [`set -l${flag} ${variable} $${variable}`];
}

const staysExported = ({ job }: Printer, name: string): boolean =>
  isTakenAsExported(name, job.assumes.environmentIsCommon) && !job.variables.usage(name).unset;

/** Does the local copy run a command to find out whether it is exported? That changes `$status`. */
export function asksExport(p: Printer, name: string, changesExport: boolean): boolean {
  const { exported } = p.job.variables.usage(name);
  // Asking is never wrong, and a name in capitals is often in the environment although the script does not say so.
  const isInherited = /^[A-Z][A-Z\d_]+$/.test(name) && !p.job.assumes.environmentIsCommon;
  return !staysExported(p, name) && (changesExport || exported || isInherited || isCommonlyExported(name));
}

/** Runs `body` as a function that sees its caller's variables, and removes itself as it starts. */
export function asFunction(p: Printer, name: string, body: string): string {
  const needsArguments = p.job.uses.script.read.has('@');
  const definition = `${clause(p, `function ${name} -S`, sequence(p, [`functions -e ${name}`, body]))}end`;
  return sequence(p, [definition, needsArguments ? `${name} $argv` : name]);
}
