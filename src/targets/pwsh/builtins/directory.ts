import { callsIn } from '../../../analysis/search.js';
import { shapeOf } from '../../../analysis/word-shapes.js';
import type { Call } from '../../../semantics/calls.js';
import { isBarePwd } from '../../../semantics/calls.js';
import { outlineOf } from '../../../syntax/parts.js';
import type { Command, Span, Word } from '../../../syntax/tree.js';
import type { Job } from '../../../translation/job.js';
import { mayGoBack, mayReadPreviousDirectory } from '../../shared/directories.js';
import { enclosed, variable } from '../code.js';
import { NULL, sinkOf } from '../commands/streams.js';
import { cmdlet, LAST, program, type Step, sequence, setStatus, settled } from '../control/status.js';
import { checkBackslash, here, logicalPath, mayBePattern, providerPath, spellsDots } from '../guards.js';
import type { Printer } from '../printer.js';
import { homeDirectory } from '../words/parameters.js';
import { fields, joined } from '../words/words.js';
import { write } from './echo.js';

/** The directory that the system keeps for PowerShell's process. `Set-Location` changes only a name in `$PWD`. */
export const PROCESS_DIRECTORY = '[Environment]::CurrentDirectory';

/** PowerShell starts with its links resolved, and bash with the name in the environment's PWD. */
export const ADOPT_PWD = 'test "$env:PWD" -ef . && cd -LiteralPath $env:PWD';

/** What the script does that makes the name of its directory matter. */
export interface Directory {
  /** It reads the name that it started under, or goes up from there. */
  readonly readsStart: boolean;
  /** `$PWD` may have a symbolic link in it. */
  readonly mayBeLinked: boolean;
  /** `cd` has to set OLDPWD. */
  readonly remembers: boolean;
}

export function surveyDirectory(job: Job): Directory {
  const { read, calls } = job.uses.script;
  const [session, moves] = [job.context.form === 'session', calls.has('cd')];
  const showsStart = (call: Call): boolean =>
    call.kind === 'cd' ? call.target !== undefined && spellsDots(job, call.target) : isBarePwd(call);
  const guards = !job.assumes.filesOpen && job.context.platform !== 'windows' && !session;
  const readsStart =
    guards &&
    (read.has('PWD') ||
      read.has('OLDPWD') ||
      ((moves || calls.has('utility')) && callsIn(job).some(([call]) => showsStart(call))));
  const remembers =
    (session && !job.assumes.programsSucceed) || read.has('OLDPWD') || (moves && mayReadPreviousDirectory(job));
  return { readsStart, mayBeLinked: readsStart || session || moves, remembers };
}

export const movesProcess = (p: Printer): boolean => !p.windows && !p.assumes.filesOpen;

/** After `mv` may have renamed the directory, by a path that leads up or is not known, takes up its new name. */
export function followDirectory(p: Printer, command: Command): string {
  if (command.kind !== 'simple' || command.words[0]?.literal !== 'mv' || p.windows || p.assumes.filesOpen) return '';
  const leadsUp = p.uses.script.calls.has('cd') ? /^(?:\.\.\/|[/\0])/ : /^\.\.\//;
  const isHere = ({ parts: [only, more] }: Word): boolean => only?.kind === 'parameter' && only.name === 'PWD' && !more;
  const mayMove = command.words.slice(1, -1).some((word) => isHere(word) || leadsUp.test(outlineOf(word)));
  const last = p.job.script.body.statements.at(-1);
  if (!mayMove || (command === last?.first.commands[0] && !last.rest[0])) return '';
  return `if (![IO.Directory]::Exists($PWD)) { cd -LiteralPath (${PROCESS_DIRECTORY}) }`;
}

/** PowerShell does not keep the environment's PWD up to date, and some programs read it. */
export function changeDirectory(p: Printer, call: Call & { kind: 'cd' }, at: Span): Step {
  const { target, previous } = call;
  const quiet = sinkOf(p.place.streams, 2) === NULL;
  const { remembers } = p.directory();
  const given = mayGoBack(target, p.job) ? p.temporary('to') : '';
  const path = destination(p, call, at, given);
  const parameter = `${target && mayBePattern(p, target) ? '-LiteralPath ' : ''}${path}`;
  if (p.assumes.environmentIsCommon && !remembers && !given)
    return { ...program(`cd ${parameter}${quiet ? ' 2> $null' : ''}`), status: '[int]!$?', failure: '1' };
  const old = remembers ? p.temporary('from') : '';
  const from = old && `${old} = $PWD`;
  const show = (): string => write(p, [variable('$PWD')], true, at).text;
  const showsItself = !p.windows && sinkOf(p.place.streams, 1) === p.place.streams.current;
  const shown = given && `if (${isDash(given)}) { ${showsItself ? `printf '%s\\n' "$_"` : show()} }`;
  const update = sequence(old && `$env:OLDPWD = ${old}`, '$env:PWD = $_', shown);
  // Only the system knows whether the folder may be entered, and it keeps hold of one that is renamed.
  const entered = movesProcess(p) ? `-LiteralPath (${PROCESS_DIRECTORY} = ${path})` : parameter;
  const change = `${p.job.context.form === 'script' ? 'Set-Location' : 'cd'} ${entered}${quiet ? ' -ErrorAction Stop' : ''} -PassThru | ForEach-Object { ${update} }`;
  const text = quiet ? `try { ${change} } catch { }` : change;
  const runsMore = target !== undefined && target.literal === undefined && p.uses.ofWords([target]).substitutes;
  if (!remembers && !runsMore && !quiet && !p.job.status.anyIsRead) return program(text, true);
  if (!previous) return cmdlet(sequence(from, text));
  return settled(sequence(from, text, setStatus('[int]!$?'), `if (!${LAST}) { ${show()} }`));
}

const isDash = (value: string): string => `'-'.Equals(${value})`;

/** If the operand may turn out to be `-`, it is kept in the variable `given`. */
function destination(
  p: Printer,
  { target, previous, physical }: Call & { kind: 'cd' },
  at: Span,
  given: string,
): string {
  const folder = (name: string): string =>
    given ? `(${isDash(`(${given} = ${name})`)} ? $env:OLDPWD ?? "\`0" : ${given})` : name;
  const inHere = (name: string): string => `[IO.Path]::Combine(${here(p)}, ${folder(name)})`;
  const isOne = target !== undefined && shapeOf(target, p.job) === 'one';
  if (physical && isOne && !p.windows && target.literal !== '')
    return `(${p.helper('Get-RealPath')} (${folder(joined(p, target))} + '/.'))`;
  if (physical) p.job.warn(at, 'builtin', 'pwsh does not resolve symbolic links in the new directory');
  if (!target) return previous ? '"$env:OLDPWD"' : homeDirectory(p);
  // PowerShell takes a path that starts with two slashes for a network share.
  if (!p.windows && target.literal?.startsWith('//')) return p.string(target.literal.replace(/^\/+/, '/'));
  checkBackslash(p, target);
  if (isOne && given) return movesProcess(p) ? inHere(joined(p, target)) : `(${inHere(joined(p, target))})`;
  if (isOne && movesProcess(p)) return logicalPath(p, target).text;
  if (isOne) return target.literal === '' ? '.' : enclosed(providerPath(p, target, 'logical'));
  // With no word bash goes home, and with two it fails, as Set-Location does for the empty string.
  const names = p.temporary('names');
  return `((${names} = @(${fields(p, target)})).Count -eq 1 ? ${inHere(`${names}[0]`)} : ${names}.Count ? '' : ${homeDirectory(p)})`;
}
