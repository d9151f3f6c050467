import type { Platform } from '../../../platform.js';
import { isKnown } from '../../../semantics/programs.js';
import type { SimpleCommand } from '../../../syntax/tree.js';
import type { Printer } from '../printer.js';
import { stringLiteral } from '../quote.js';

const KEYWORD =
  /^(?:begin|break|catch|class|clean|configuration|continue|data|define|do|dynamicparam|else|elseif|end|enum|exit|filter|finally|for|foreach|from|function|hidden|if|in|inlinescript|parallel|param|process|return|sequence|static|switch|throw|trap|try|until|using|var|while|workflow)$/i;

/** The aliases and functions that PowerShell starts with on every system. */
const EVERYWHERE =
  /^(?:[?%]|cd|cd[\\~]|cd\.\.|chdir|clc|clhy|cli|clp|cls|clv|copy|cpi|cvpa|dbp|del|dir|ebp|echo|epal|epcsv|erase|etsn|exec|exsn|fc|fhx|fl|foreach|ft|fw|gal|gbp|gc|gcb|gci|gcm|gcs|gdr|gerr|ghy|gi|gjb|gl|gm|gmo|gp|gps|gpv|group|gsn|gtz|gu|gv|h|help|history|icm|iex|ihy|ii|ipal|ipcsv|ipmo|irm|iwr|md|measure|mi|move|mp|nal|ndr|ni|nmo|nsn|nv|oh|oss|pause|popd|prompt|psconsolehostreadline|pushd|pwd|r|rbp|rcjb|rcsn|rd|rdr|ren|ri|rjb|rmo|rni|rnp|rp|rsn|rv|rvpa|sajb|sal|saps|sbp|scb|select|set|si|sl|sls|sp|spjb|spps|sv|tabexpansion2|type|where|wjb)$/i;

/** Those that it adds on Windows, in version 7 or in 5.1. */
const ON_WINDOWS =
  /^(?:[a-z]:|ac|asnp|cat|cfs|clear|cnsn|compare|cp|cpp|curl|diff|dnsn|epsn|gin|gsnp|gsv|gwmi|importsystemmodules|ipsn|ise|iwmi|kill|lp|ls|man|mkdir|more|mount|mv|npssc|ogv|ps|rm|rmdir|rsnp|rujb|rwmi|sasv|sc|shcm|sleep|sort|spsv|start|stz|sujb|swmi|tee|trcm|wget|write)$/i;

/** Modules bring any number of cmdlets, so every name of their form counts. */
const CMDLET =
  /^(?:add|clear|compare|complete|compress|connect|convert|convertfrom|convertto|copy|debug|disable|disconnect|enable|enter|exit|expand|export|find|foreach|format|get|group|import|install|invoke|join|measure|move|new|out|pop|publish|push|read|receive|register|remove|rename|reset|resolve|restart|resume|save|select|send|set|show|sort|split|start|stop|suspend|switch|tee|test|trace|unblock|uninstall|unprotect|protect|unregister|update|use|wait|where|write)-[a-z]+$/i;

/** Would PowerShell find a command of its own under this name, before it looks for a program? */
export function isShadowed(name: string, platform: Platform): boolean {
  return EVERYWHERE.test(name) || CMDLET.test(name) || (platform === 'windows' && ON_WINDOWS.test(name));
}

export const isKeyword = (name: string): boolean => KEYWORD.test(name);

/** The start of a command that PowerShell looks up in its usual order. */
export function callByName(name: string, nested = false): string {
  const bare = /^(?:[A-Za-z_/]|\.{1,2}\/)[\w./+-]*$/.test(name) && !isKeyword(name);
  return bare ? name : `& ${stringLiteral(name, nested)}`;
}

/** Finds a program, past any alias, function or cmdlet. */
export const findProgram = (name: string): string => `Get-Command ${name} -CommandType Application -TotalCount 1`;

/** The same for a known name. In a session, an earlier line may have defined a function that has it, unless `forced`. */
export function findCommand(p: Printer, name: string, forced: boolean): string {
  if (name === p.job.context.sourceWith) return `Get-Command ${name}`;
  const program = findProgram(p.string(name));
  if (!p.session || forced || /[/\\]/.test(name)) return program;
  return `(Get-Command ${functionName(p, name)} -CommandType Function -ErrorAction Ignore) ?? (${program})`;
}

/** Warns of a command that is given an input, since an earlier line may have defined it as a function. */
export function checkEarlierFunction(p: Printer, command: SimpleCommand): void {
  if (p.session && !p.native && !isKnown(command.words) && !/\/|^command$/.test(command.words[0]?.literal ?? ''))
    p.job.warn(
      command,
      'function',
      'if this is a function, pwsh may not hand it this input',
      'Write `command` before a program.',
    );
}

/** The programs that a translation itself may call. */
export const OWN_PROGRAMS: readonly string[] = ['env', 'printf', 'test', 'true', 'false'];

/** PowerShell's names ignore case, and an alias wins over a function. */
export function functionName(p: Printer, name: string): string {
  const plain = p.session || p.native ? /^[a-z_][\w-]*$/i : /^[a-z_][a-z\d_-]*$/;
  const isTwin = name !== name.toLowerCase() && p.uses.functions.has(name.toLowerCase());
  const usable = plain.test(name) && !isTwin && !name.startsWith('sh_') && !OWN_PROGRAMS.includes(name);
  if (usable && !isKeyword(name) && !isShadowed(name, p.job.context.platform)) return name;
  return `sh_${name.replace(/[^a-z\d]/g, (character) => `_${character.charCodeAt(0).toString(16)}_`)}`;
}

/** The aliases and functions that a translation or PowerShell's prompt calls. */
const NEEDED = /^(?:[?%]|cd|echo|prompt|psconsolehostreadline|tabexpansion2)$/i;

/** May an alias of this name stand for a function of the script? */
export function canTakeOver(p: Printer, name: string): boolean {
  const hasTwin = [...p.uses.functions.keys()].some(
    (other) => other !== name && other.toLowerCase() === name.toLowerCase(),
  );
  const isNeeded = NEEDED.test(name) || CMDLET.test(name) || OWN_PROGRAMS.includes(name.toLowerCase());
  return /^[a-z_.][\w.+-]*$/i.test(name) && name !== '.' && !isKeyword(name) && !isNeeded && !hasTwin;
}

/** Would the bare name call something else than the program? */
export const isHidden = (p: Printer, name: string): boolean =>
  name !== p.job.context.sourceWith &&
  (isShadowed(name, p.job.context.platform) || p.functionNames.has(name.toLowerCase()));

/** Windows hands these one line of text, which PowerShell builds without escaping anything. So it does a batch file. */
export function readsRawCommandLine(name: string): boolean {
  return /(?:^|[\\/])(?:cmd|cscript|find|sqlcmd|wscript)(?:\.exe)?$|\.(?:js|vbs|wsf)$/i.test(name);
}
