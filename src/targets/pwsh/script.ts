import { Effect, ENDS_SHELL } from '../../analysis/effects.js';
import { alwaysSucceeds } from '../../analysis/errexit.js';
import { callsIn, kindOf, someCommand } from '../../analysis/search.js';
import type { Command, FunctionDefinition, Script, Statement } from '../../syntax/tree.js';
import { lastPipelineOf, pipelinesOf, walk } from '../../syntax/walk.js';
import { checkBashVariables, checkUnquotedValues } from '../../translation/bash-state.js';
import type { Job } from '../../translation/job.js';
import { checkRaces } from '../../translation/redirected-files.js';
import { ADOPT_PWD } from './builtins/directory.js';
import { switchOf } from './builtins/options.js';
import { findProgram, isHidden, OWN_PROGRAMS } from './commands/program-names.js';
import { opensFile } from './commands/redirects.js';
import { leavable } from './commands/subshells.js';
import { mayFailQuietly, THROW_ON_FAILURE } from './control/errexit.js';
import { printBlock, settledBlock } from './control/lists.js';
import {
  FAILURE,
  hasLeft,
  LAST,
  type Need,
  type Step,
  SUCCEEDED,
  sequence,
  setStatus,
  settle,
  settled,
  textFor,
} from './control/status.js';
import { exitWith, versionCheck } from './invoke.js';
import { Printer } from './printer.js';
import { KEPT_BREAK } from './quote.js';
import { ARGUMENTS } from './variables/storage.js';
import { providedNames } from './words/parameters.js';

/** What PowerShell puts in place of a `~` in an argument. */
const TILDE = '(Get-PSProvider FileSystem).Home';
const ENCODING = '[Console]::OutputEncoding';

export function printScript(script: Script, job: Job): string {
  const p = new Printer(job);
  checkBashVariables(job, 'pwsh', providedNames(p));
  checkRaces(job);
  checkUnquotedValues(job, 'pwsh');
  const traps = p.trapped.has('EXIT');
  p.exitsByBreak = traps || mayEndEarly(p);
  const need = traps ? 'number' : needOfScript(p);
  let text = p.exitsByBreak
    ? finish(p, settled(leavableScript(p, need, traps)), p.session ? need : 'number')
    : printBlock(p, script.body, need, (step) => finish(p, step, need));
  if (traps && !p.throws) text = withCleanup(p, text, 'Invoke-ExitTrap');
  if (p.needsUtf8) text = inUtf8(p, text);
  const start = prologue(p);
  const gap = p.spreadsHelpers ? '\n\n' : p.layout.separator();
  const whole = [...p.definitions(), p.lines(...start, text).replaceAll(KEPT_BREAK, '\n')].join(gap);
  if (job.context.form === 'script') return `${header(p)}${whole}`;
  return p.lines(versionCheck(job), whole) || '$null';
}

function header({ job, passesBytes, helpers, throws }: Printer): string {
  const version =
    job.context.report.requirement?.version ??
    (throws || (passesBytes && !job.assumes.builtinsAgree) || helpers.has('Get-Libc') ? '7.4' : undefined);
  return `#!/usr/bin/env pwsh\n${version ? `#Requires -Version ${version}\n` : ''}${helpers.size > 0 ? '\n' : ''}`;
}

/** `--idiomatic` leaves the last status out, unless a script ends in a question of its own. */
function needOfScript(p: Printer): Need {
  const { job } = p;
  if (!job.assumes.builtinsAgree || job.context.invoked) return 'number';
  const last = job.script.body.statements.at(-1);
  if (job.context.form !== 'script' || !last) return 'nothing';
  const asked = last.rest.at(-1)?.operator === '||' ? [lastPipelineOf(last)] : pipelinesOf(last);
  return asked.some((pipeline) => mayFailQuietly(p, pipeline)) || (!p.throws && readsFile(last)) ? 'number' : 'nothing';
}

/** A missing input fails before any program could be taken to succeed. */
function readsFile(statement: Statement): boolean {
  const { kind, redirects } = lastPipelineOf(statement).commands.at(-1) as Command;
  return kind === 'simple' && redirects.some((redirect) => redirect.fd === 0 && opensFile(redirect));
}

/** A function cannot know whether it runs in a subshell, so its `exit` must work in both. A session must stay open. */
function mayEndEarly({ uses, job, session, native }: Printer): boolean {
  const { errexit, nounset, failglob } = job.variables.options;
  const fails = Boolean(errexit || nounset || failglob);
  if (session && !job.script.plain && (fails || mayAbort(job) || job.effects.of(job.script.body).has(Effect.return)))
    return true;
  if (session) return uses.functions.size > 0 && job.effects.ofFunctions.has(ENDS_SHELL);
  const mayEnd = ({ body }: FunctionDefinition): boolean => (fails && !native) || job.effects.of(body).has(ENDS_SHELL);
  const endsSubshell = (command: Command): boolean =>
    [...job.course.calleesOf(command)].some(mayEnd) && job.course.is('forked', command) !== false;
  return uses.functions.size > 0 && someCommand(job.script.body, endsSubshell);
}

function mayAbort(job: Job): boolean {
  let divides = false;
  walk(job.script.body, {
    arithmetic(node) {
      divides ||= node.kind === 'binary' && (node.operator === '/' || node.operator === '%');
    },
  });
  return divides || job.effects.of(job.script.body).has(Effect.abort);
}

function leavableScript(p: Printer, need: Need, traps: boolean): string {
  // The layout would end the top block with its comment, even on one line. It does not do so for a copy.
  const body = { ...p.job.script.body };
  // Where no status is kept, the end of the block must still differ from an `exit`.
  const end = need === 'nothing' && !p.session ? setStatus(0) : '';
  const text = (): string => leavable(p, () => p.lines(settledBlock(p, body, need), end));
  if (!traps || !p.throws) return p.lines(text(), traps ? p.helper('Invoke-ExitTrap') : '');
  // A failure throws, and `clean` would drop what the trap prints.
  const failure = sequence('[Console]::Error.WriteLine($_)', setStatus(`${LAST} ? ${LAST} : 1`));
  return `try ${p.body(text)} catch { ${failure} } finally { ${p.helper('Invoke-ExitTrap')} }`;
}

/** `clean` also runs after `exit` and Ctrl-C. Inside `try`, one missing program would skip all that follows it. */
function withCleanup(p: Printer, text: string, cleanup: string): string {
  // On one line, a comment can end the text.
  const endsInComment = !p.layout.multiline && p.job.script.body.statements.at(-1)?.trailing !== undefined;
  return `. { end ${endsInComment ? `{ ${text}\n}` : p.braced(text)} clean { ${cleanup} } }`;
}

/** The code page belongs to the console, and would outlast the text. */
function inUtf8(p: Printer, text: string): string {
  const saved = `$${p.job.names.fresh('_encoding')}`;
  const restore = sequence(
    `${ENCODING} = ${saved}`,
    p.job.context.form === 'script' ? '' : `Remove-Variable ${saved.slice(1)}`,
  );
  return p.lines(`${saved} = ${ENCODING}`, `${ENCODING} = [Text.UTF8Encoding]::new()`, withCleanup(p, text, restore));
}

function prologue(p: Printer): string[] {
  const { job } = p;
  // In a session this has to come first, while `$?` still tells of the line before.
  const status = job.status.anyIsRead ? setStatus(p.session ? `$? ? [int]${LAST} : ${FAILURE}` : '0') : '';
  return [
    ...(job.context.form === 'script' && !p.assumes.builtinsAgree ? resetProfile(p) : []),
    p.directory().readsStart ? ADOPT_PWD : '',
    job.status.sees(job.script.body) ? status : '',
    ...(p.throws ? THROW_ON_FAILURE : []),
    pinsPrograms(p) ? `${quotedList(OWN_PROGRAMS)} | ${AS_ALIASES}` : '',
    p.mayPassTilde ? `${TILDE} = '~'` : '',
    p.uses.readsArguments ? `${ARGUMENTS} = ${argumentsOfScript(p)}` : '',
    ...(job.script.plain ? [] : p.storage.imports()),
  ];
}

/** A profile, or the session that runs the file, may have set options, and aliases or functions with the names of programs. */
function resetProfile(p: Printer): string[] {
  const names = new Set(p.windows ? [] : OWN_PROGRAMS);
  for (const [call] of callsIn(p.job)) {
    const name = call.kind === 'program' || call.kind === 'exec' ? call.words[0]?.literal : undefined;
    if (name !== undefined && /^[\w.+-]+$/.test(name) && !isHidden(p, name)) names.add(name);
  }
  const shadowed = `${quotedList([...names].sort())} | Where-Object { Get-Item alias:$_, function:$_ -ErrorAction Ignore }`;
  return [
    "Set-StrictMode -Off; $ErrorActionPreference = 'Continue'; $PSNativeCommandUseErrorActionPreference = $false",
    names.size > 0 ? `${shadowed} | ${AS_ALIASES}` : '',
  ];
}

const AS_ALIASES = `ForEach-Object { Set-Alias $_ (${findProgram('$_')}).Source }`;

const quotedList = (names: readonly string[]): string => names.map((name) => `'${name}'`).join(', ');

/** bash has the programs that a translation calls built in, so it needs no PATH for them. */
function pinsPrograms({ job, windows }: Printer): boolean {
  if (windows || job.script.plain || !job.variables.usage('PATH').value) return false;
  return someCommand(job.script.body, (command) => job.settings.narrowsPath(command));
}

function argumentsOfScript(p: Printer): string {
  if (p.job.context.form !== 'script' || p.assumes.valuesArePlain) return '$args';
  return `@(${p.helper('Get-ScriptArgument')} $MyInvocation $args)`;
}

/** The last statement, and what hands its status to whoever started PowerShell. */
function finish(p: Printer, step: Step, need: Need): string {
  const { job } = p;
  if (hasLeft(step)) return step.text;
  const cleanup = job.context.invoked ? '' : removeLeftovers(p);
  if (need === 'nothing') return p.lines(step.text, cleanup);
  // The next line reads `$?` from both of PowerShell's records.
  if (p.session)
    return p.lines(cleanup === '' && step.alone && step.ok === SUCCEEDED ? step.text : settle(step), cleanup);
  // Nothing can have set `$LASTEXITCODE` before the only statement.
  const fresh = job.script.body.statements.length === 1 && !job.status.anyIsRead && !p.directory().readsStart;
  const inFile = job.context.form === 'script';
  if (step.status === '0') {
    const leavesSuccess = inFile || (cleanup === '' && (step.chains || (fresh && isOneAssignment(job))));
    return p.lines(step.text, cleanup, leavesSuccess ? '' : exitWith(job, '0'));
  }
  if (cleanup === '' && step.ok === SUCCEEDED)
    return p.lines(fresh ? step.text : textFor(step, need), exitWith(job, FAILURE, '!$?'));
  if (fresh && (step.alone || (step.status === LAST && step.mayNotStart)))
    return p.lines(step.text, cleanup, exitWith(job, `${LAST} ?? 127`));
  if (inFile && cleanup === '') return p.lines(textFor(step, need), exitWith(job, step.status));
  return p.lines(settle(step), cleanup, exitWith(job, LAST));
}

/** Then no program can have left `$?` false. */
function isOneAssignment(job: Job): boolean {
  const { first, rest } = job.script.body.statements[0] as Statement;
  const assigns = /^(?:nothing|export|unset)$/.test(kindOf(first.commands[0], job));
  return assigns && rest.length === 0 && alwaysSucceeds(first, job) && !job.uses.script.substitutes;
}

/** The text may be pasted into a session that goes on. What a file defines goes when it ends. */
function removeLeftovers(p: Printer): string {
  const { uses, helpers, temporaries, mayPassTilde, session } = p;
  const tilde = mayPassTilde ? `${TILDE} = $HOME` : '';
  if (p.job.context.form === 'script') return tilde;
  // Only in a session does each of the script's functions carry its own helpers.
  const functions = uses.functions.size > 0 && !session ? [] : [...helpers].map((name) => `function:${name}`);
  const statuses = helpers.has('Invoke-Pipeline') ? ['_statuses'] : [];
  const aliases = pinsPrograms(p) ? OWN_PROGRAMS.map((name) => `alias:${name}`) : [];
  const names = [...temporaries, ...statuses, ...(uses.readsArguments ? [ARGUMENTS.slice(1)] : [])];
  const items = [...functions, ...aliases, ...names.map((name) => `variable:${name}`)].join(', ');
  const trace = helpers.has('Start-Trace') && !session ? `${switchOf('xtrace')} = $false` : '';
  return sequence(tilde, trace, items && `Remove-Item ${items}${names.length > 0 ? ' -ErrorAction Ignore' : ''}`);
}
