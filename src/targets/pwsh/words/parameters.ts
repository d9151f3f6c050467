import { makeWord, ruledOut } from '../../../syntax/parts.js';
import type {
  Arithmetic,
  Element,
  Elements,
  Fallback,
  Keys,
  Operation,
  Parameter,
  Span,
  Text,
  Tilde,
  Wildcard,
  WordPart,
} from '../../../syntax/tree.js';
import { switchOf } from '../builtins/options.js';
import {
  atom,
  Code,
  comparison,
  operation as compound,
  enclosed,
  negate,
  operand,
  quoted,
  stringOperation,
  term,
  variable,
} from '../code.js';
import { JOBS } from '../commands/background.js';
import { leave } from '../commands/subshells.js';
import { LAST } from '../control/status.js';
import { here } from '../guards.js';
import type { Printer } from '../printer.js';
import { isAssociative, membersOf, setElement, subscriptOf } from '../variables/arrays.js';
import { ARGUMENTS } from '../variables/storage.js';
import { integer } from './arithmetic.js';
import { identityOf } from './early-expansion.js';
import { spellExtended } from './globs.js';
import { replace, trim } from './patterns.js';
import { commandSubstitution, processSubstitution } from './substitutions.js';
import { joined, stringValue, template } from './words.js';

/** Variables of bash's own that have a counterpart. */
const PROVIDED: ReadonlyMap<string, Code> = new Map([
  ['RANDOM', compound('Get-Random 32768')],
  ['HOSTNAME', term('[Net.Dns]::GetHostName()')],
  ['PPID', atom('(Get-Process -Id $PID).Parent.Id')],
]);

export const providedNames = (p: Printer): string[] => [
  ...PROVIDED.keys(),
  'PIPESTATUS',
  ...(p.job.context.form === 'script' ? ['0'] : []),
];

/** What has a value, or a list of them. */
export type Named = Parameter | Element | Elements;

/** An expression for the part's value: a string, a number, or `$null` for an unset variable. */
export function expand(p: Printer, part: Exclude<WordPart, Text | Wildcard>): Code {
  const early = p.expanded.get(identityOf(part));
  if (early) return variable(early);
  switch (part.kind) {
    case 'tilde':
      return home(p, part);
    case 'arithmetic':
      return integer(p, part.expression, part);
    case 'substitution':
      return commandSubstitution(p, part);
    case 'process':
      return processSubstitution(p, part);
    case 'parameter':
    case 'element':
    case 'elements':
      return parameter(p, part);
    case 'keys':
      return stringOperation(`${membersOf(p, part)} -join ' '`);
    case 'extended-glob':
      return quoted(joined(p, makeWord(spellExtended(part), 0, 0)));
    case 'names':
    case 'indirect':
    case 'transform':
    case 'array':
    case 'element-value':
      return ruledOut(part);
  }
}

function home(p: Printer, tilde: Tilde): Code {
  if (tilde.user === '') return stringVariable(homeDirectory(p));
  p.job.warn(tilde, 'tilde', "pwsh does not look up another user's home directory", 'Write the path.');
  return quoted(p.string(`~${tilde.user}`));
}

export const homeDirectory = (p: Printer): string =>
  !p.job.script.plain && p.storage.isChanged('HOME') ? '$env:HOME' : '$HOME';

const isAll = (part: Named): boolean =>
  part.kind === 'elements' || (part.kind === 'parameter' && (part.name === '@' || part.name === '*'));

const nameOf = (part: Named): string => (part.kind === 'parameter' ? part.name : part.array);

const allOf = (p: Printer, part: Named): Code => (part.kind === 'elements' ? membersOf(p, part) : variable(ARGUMENTS));

const stringVariable = (text: string): Code => new Code(text, 'variable', true);

function parameter(p: Printer, part: Named): Code {
  const { operation } = part;
  if (operation && 'word' in operation) return fallback(p, part, operation);
  if (isAll(part))
    return operation?.kind === 'length'
      ? atom(`${allOf(p, part)}.Count`)
      : stringOperation(`${operand(argumentList(p, part))} -join ' '`);
  const value = required(p, part);
  if (!operation) return value;
  const result = operate(p, enclosed(asString(p, value)), operation, part);
  // An unset variable stays empty, even where the pattern matches the empty string.
  const mayAdd = operation.kind === 'replace' && !operation.pattern.parts.some((inner) => inner.kind === 'text');
  return mayAdd && !isSet(p, part) ? stringOperation(`$null -eq ${operand(value)} ? '' : (${result})`) : result;
}

const asString = (p: Printer, value: Code): Code => (value.isString ? value : quoted(template(p, [value])));

const isSet = (p: Printer, part: Named): boolean =>
  part.kind === 'parameter' ? p.job.variables.isSet(part) : p.assumes.variablesAreSet;

/** `"$@"` or `"${a[@]}"` as an array, with its operator applied to each member. */
export function argumentList(p: Printer, part: Named | Keys): Code {
  if (part.kind === 'keys') return membersOf(p, part);
  const { operation } = part;
  const all = allOf(p, part);
  if (!operation) return all;
  if ('word' in operation) {
    if (operation.kind === 'alternative') return atom(`@(if (${all}.Count) { ${fallback(p, part, operation)} })`);
    return compound(`${operand(negate(isMissing(p, part)))} ? ${all} : @(${fallback(p, part, operation)})`);
  }
  if (operation.kind !== 'slice') return atom(`${all}.ForEach({ ${operate(p, '$_', operation, part)} })`);
  const { offset, length } = operation;
  const count = length ? enclosed(integer(p, length, part)) : '';
  const select = (array: Code | string): Code =>
    atom(`@(${[p.helper('Select-Element'), array, enclosed(integer(p, offset, part)), count].join(' ').trimEnd()})`);
  if (part.kind === 'elements') return select(isAssociative(p, part.array) ? all : p.storage.reference(part.array));
  if (offset.kind === 'number' && offset.value > 0n)
    return atom(`@(${all} | Select-Object -Skip ${offset.value - 1n}${count && ` -First ${count}`})`);
  // Any other slice may reach `$0`, which only a file has.
  if (p.job.context.form !== 'script')
    p.job.refuse(part, 'variable', 'in pwsh, a slice of the arguments must start at a number from 1 up');
  return select(`(@($PSCommandPath) + ${all})`);
}

function operate(p: Printer, text: string, operation: Exclude<Operation, Fallback>, at: Span): Code {
  switch (operation.kind) {
    case 'length':
      return atom(`@(${text}.EnumerateRunes()).Count`);
    case 'trim':
      return stringOperation(trim(p, text, operation.side, operation.longest, operation.pattern));
    case 'replace':
      return stringOperation(replace(p, text, operation));
    case 'slice': {
      const { offset, length } = operation;
      const isSmall = (bound: Arithmetic): boolean => bound.kind === 'number' && bound.value < 10_000n;
      const [from, count] = [offset, length].map((bound) => (bound?.kind === 'number' ? bound.value : 0n));
      if (p.native && isSmall(offset) && !length) return stringOperation(`${text} -replace '^.{0,${from}}'`);
      if (p.native && isSmall(offset) && length && isSmall(length))
        return stringOperation(`${text} -replace '^${from ? `.{0,${from}}` : ''}(.{0,${count}}).*', '$1'`);
      const bounds = [offset, length].flatMap((bound) => (bound ? enclosed(integer(p, bound, at)) : []));
      return stringOperation(`${p.helper('Get-Slice')} ${text} ${bounds.join(' ')}`);
    }
    case 'case': {
      const method = operation.to === 'upper' ? 'ToUpperInvariant()' : 'ToLowerInvariant()';
      return operation.all
        ? quoted(`${text}.${method}`)
        : stringOperation(`${text} -replace '^.', { $_.Value.${method} }`);
    }
  }
}

/** What the parameter holds, or `$null`. */
function held(p: Printer, part: Named): Code {
  if (isAll(part)) return compound(`${allOf(p, part)}.Count ? ${allOf(p, part)} -join ' ' : $null`);
  if (part.kind !== 'parameter')
    return atom(`${p.storage.reference(part.array)}[${subscriptOf(p, part.array, (part as Element).subscript, part)}]`);
  const { name } = part;
  if (/^[1-9]/.test(name))
    return new Code(`${ARGUMENTS}[${Math.min(Number(name), 2 ** 31) - 1}]`, 'atom', isText(p, part));
  if (name === '#') return atom(`${ARGUMENTS}.Count`);
  if (name === '?') return variable(LAST);
  if (name === '$') return variable('$PID');
  if (name === '!') return atom(`@(${JOBS})[-1].Id`);
  if (name === '0' && p.job.context.form === 'script') return stringVariable('$PSCommandPath');
  if (name === '0' || name === '-') return variable('$null');
  const changed = p.storage.isChanged(name);
  if (!changed && name === 'PWD') return here(p);
  if (!changed && name === 'HOME') return stringVariable('$HOME');
  // PowerShell puts its own folder in front when it starts. As a .NET tool, that is the folder above `.store`.
  if (name === 'PATH' && !p.assumes.environmentIsCommon && !p.session)
    return quoted(`"$env:PATH".Replace(($PSHOME -replace '.\\.store.powershell.*') + '${p.windows ? ';' : ':'}', '')`);
  const { storage } = p;
  const stored = p.job.variables.isAssigned(part)
    ? storage.assigned(name)
    : storage.isUntouched(part)
      ? storage.inherited(name)
      : storage.read(name);
  return (changed ? undefined : PROVIDED.get(name)) ?? new Code(stored.text, stored.rank, isText(p, part));
}

/** Arithmetic stores a number, and a line of a session may have stored anything. */
const isText = (p: Printer, part: Parameter): boolean =>
  !p.session && isSet(p, part) && !p.storage.mayHoldNumber(part.name) && (p.native || p.job.variables.isAssigned(part));

/** The same, which under `set -u` must be set. */
export function required(p: Printer, part: Named): Code {
  const value = held(p, part);
  if (isSet(p, part) || p.option('nounset') === false) return value;
  const fail = abort(p, p.string(`${nameOf(part)}: unbound variable`));
  return compound(`${operand(value)} ?? ${p.option('nounset') ? fail : `(${switchOf('nounset')} ? ${fail} : $null)`}`);
}

/** An expression that reports an error and ends the shell. */
export const abort = (p: Printer, message: string): string =>
  `$([Console]::Error.WriteLine(${message}); ${leave(p, '1')})`;

/** Does `${V-…}` or its like take the variable to be missing? */
export function isMissing(p: Printer, part: Named): Code {
  const value = held(p, part);
  const { operation } = part;
  if (operation === undefined || !('orEmpty' in operation && operation.orEmpty))
    return comparison('$null', '-eq', '-ne', operand(value));
  // The number 0 would be false.
  return negate(p.native && !p.storage.mayHoldNumber(nameOf(part)) ? value : asString(p, value));
}

function fallback(p: Printer, part: Named, { kind, word, orEmpty }: Fallback): Code {
  const value = held(p, part);
  const present = (): string => operand(negate(isMissing(p, part)));
  let other = operand(stringValue(p, word));
  if (kind === 'alternative') return stringOperation(`${present()} ? ${other} : ''`);
  if (kind === 'default' && word.literal === '') return p.native && !value.isString ? value : asString(p, value);
  if (kind === 'assign') other = assignInline(p, part, other);
  if (kind === 'error')
    other = abort(
      p,
      word.literal === undefined
        ? `'${nameOf(part)}: ' + ${other}`
        : p.string(`${nameOf(part)}: ${word.literal || 'is not set'}`),
    );
  const text = orEmpty ? `${present()} ? ${operand(value)} : ${other}` : `${operand(value)} ?? ${other}`;
  return new Code(text, 'operation', !p.session && !p.storage.mayHoldNumber(nameOf(part)));
}

function assignInline(p: Printer, part: Named, value: string): string {
  if (part.kind === 'parameter' && /^[A-Za-z_]/.test(part.name)) return p.storage.assignInline(part.name, value).text;
  if (part.kind !== 'element')
    return p.job.refuse(part, 'variable', `\`$${nameOf(part)}\` cannot be assigned in this way`);
  const key = subscriptOf(p, part.array, part.subscript, part);
  return `$(${setElement(p, part.array, key, value, false)}; ${held(p, part)})`;
}
