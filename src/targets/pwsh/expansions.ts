import { ruledOut } from '../../syntax/parts.js';
import type { Fallback, Operation, Parameter, Span, Text, Tilde, Wildcard, WordPart } from '../../syntax/tree.js';
import { integer } from './arithmetic.js';
import { replace, trim } from './patterns.js';
import type { Printer } from './printer.js';
import { operand } from './quote.js';
import { LAST } from './steps.js';
import { leave } from './subshells.js';
import { commandSubstitution, processSubstitution } from './substitutions.js';
import { ARGUMENTS } from './variables.js';
import { joined, template } from './words.js';

/** Variables of bash's own that have a counterpart. */
export const PROVIDED: ReadonlyMap<string, string> = new Map([
  ['RANDOM', 'Get-Random 32768'],
  ['HOSTNAME', '[Net.Dns]::GetHostName()'],
]);

/** An expression for the part's value: a string, a number, or `$null` for an unset variable. */
export function expand(p: Printer, part: Exclude<WordPart, Text | Wildcard>): string {
  const early = 'start' in part && p.expanded.get(part.start);
  if (early) return early;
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
      return parameter(p, part);
    case 'extended-glob':
    case 'element':
    case 'elements':
    case 'keys':
    case 'names':
    case 'indirect':
    case 'transform':
    case 'array':
    case 'element-value':
      return ruledOut(part);
  }
}

function home(p: Printer, tilde: Tilde): string {
  if (tilde.user === '') return homeDirectory(p);
  p.job.warn(tilde, 'tilde', "pwsh does not look up another user's home directory", 'Write the path.');
  return p.string(`~${tilde.user}`);
}

export const homeDirectory = (p: Printer): string =>
  !p.job.script.plain && p.storage.isChanged('HOME') ? '$env:HOME' : '$HOME';

const isAll = (name: string): boolean => name === '@' || name === '*';

function parameter(p: Printer, part: Parameter): string {
  const { name, operation } = part;
  if (operation && 'word' in operation) return fallback(p, part, operation);
  if (isAll(name))
    return operation?.kind === 'length' ? `${ARGUMENTS}.Count` : `${operand(argumentList(p, part))} -join ' '`;
  const value = required(p, part);
  if (!operation) return value;
  const text = template(p, [{ code: value }]);
  const result = operate(p, text, operation, part);
  // An unset variable stays empty, even where the pattern matches the empty string.
  const mayAdd = operation.kind === 'replace' && !operation.pattern.parts.some((inner) => inner.kind === 'text');
  return mayAdd && !p.job.variables.isSet(part) ? `$null -eq ${operand(value)} ? '' : (${result})` : result;
}

/** `"$@"` as an array, with its operator applied to each argument. */
export function argumentList(p: Printer, part: Parameter): string {
  const { operation } = part;
  if (!operation) return ARGUMENTS;
  if ('word' in operation) {
    if (operation.kind === 'alternative') return `@(if (${ARGUMENTS}.Count) { ${fallback(p, part, operation)} })`;
    return `!(${isMissing(p, part)}) ? ${ARGUMENTS} : @(${fallback(p, part, operation)})`;
  }
  if (operation.kind !== 'slice') return `${ARGUMENTS}.ForEach({ ${operate(p, '$_', operation, part)} })`;
  const { offset, length } = operation;
  if (offset.kind !== 'number' || offset.value < 1n)
    p.job.refuse(part, 'variable', 'in pwsh, a slice of the arguments must start at a number from 1 up');
  const first = length ? ` -First ${operand(integer(p, length, part))}` : '';
  return `@(${ARGUMENTS} | Select-Object -Skip ${offset.value - 1n}${first})`;
}

function operate(p: Printer, text: string, operation: Exclude<Operation, Fallback>, at: Span): string {
  switch (operation.kind) {
    case 'length':
      return `@(${text}.EnumerateRunes()).Count`;
    case 'trim':
      return trim(p, text, operation.side, operation.longest, operation.pattern);
    case 'replace':
      return replace(p, text, operation);
    case 'slice': {
      const bounds = [operation.offset, operation.length].flatMap((bound) =>
        bound ? operand(integer(p, bound, at)) : [],
      );
      return `${p.helper('Get-Slice')} ${text} ${bounds.join(' ')}`;
    }
    case 'case': {
      const method = operation.to === 'upper' ? 'ToUpperInvariant()' : 'ToLowerInvariant()';
      return operation.all ? `${text}.${method}` : `${text} -replace '^.', { $_.Value.${method} }`;
    }
  }
}

function variable(p: Printer, part: Parameter): string {
  const { name } = part;
  if (/^[1-9]/.test(name)) return `${ARGUMENTS}[${Math.min(Number(name), 2 ** 31) - 1}]`;
  if (isAll(name)) return `${ARGUMENTS}.Count ? ${ARGUMENTS} -join ' ' : $null`;
  if (name === '#') return `${ARGUMENTS}.Count`;
  if (name === '?') return LAST;
  if (name === '$') return '$PID';
  if (name === '!') p.job.refuse(part, 'background', 'pwsh has no background process whose id `$!` could give');
  if (name === '0' || name === '-') return '$null';
  const changed = p.storage.isChanged(name);
  if (!changed && name === 'PWD') return '$PWD';
  if (!changed && name === 'HOME') return '$HOME';
  // PowerShell puts its own folder in front when it starts. As a .NET tool, that is the folder above `.store`.
  if (name === 'PATH' && !p.job.idiomatic)
    return `"$env:PATH".Replace(($PSHOME -replace '.\\.store.powershell.*') + '${p.windows ? ';' : ':'}', '')`;
  return (changed ? undefined : PROVIDED.get(name)) ?? p.storage.reference(name);
}

/** The variable, which under `set -u` must be set. */
export function required(p: Printer, part: Parameter): string {
  const value = variable(p, part);
  if (!mayBeUnbound(p, part)) return value;
  return `${operand(value)} ?? ${abort(p, p.string(`${part.name}: unbound variable`))}`;
}

export function mayBeUnbound(p: Printer, part: Parameter): boolean {
  const { name, operation } = part;
  const asks = operation !== undefined && 'word' in operation;
  return p.options.nounset === true && !asks && !isAll(name) && !p.job.variables.isSet(part);
}

/** An expression that reports an error and ends the shell. */
export const abort = (p: Printer, message: string): string =>
  `$([Console]::Error.WriteLine(${message}); ${leave(p, '1')})`;

/** A condition: does `${V-…}` or its like take the variable to be missing? */
export function isMissing(p: Printer, part: Parameter): string {
  const value = variable(p, part);
  const { operation } = part;
  const orEmpty = operation !== undefined && 'orEmpty' in operation && operation.orEmpty;
  return orEmpty ? `!${template(p, [{ code: value }])}` : `$null -eq ${operand(value)}`;
}

function fallback(p: Printer, part: Parameter, { kind, word, orEmpty }: Fallback): string {
  const value = operand(variable(p, part));
  let other = joined(p, word);
  if (kind === 'alternative') return `${isMissing(p, part)} ? '' : ${other}`;
  if (kind === 'assign' && !/^[A-Za-z_]/.test(part.name))
    p.job.refuse(part, 'variable', `\`$${part.name}\` cannot be assigned in this way`);
  if (kind === 'assign') other = p.storage.assignInline(part.name, other);
  if (kind === 'error')
    other = abort(p, `${p.string(`${part.name}: `)} + ${word.literal === '' ? "'is not set'" : other}`);
  return orEmpty ? `${isMissing(p, part)} ? ${other} : ${value}` : `${value} ?? ${other}`;
}
