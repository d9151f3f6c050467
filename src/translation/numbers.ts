// fish, nu and PowerShell read a value in arithmetic as a decimal number. bash reads it as an expression.
import { isDecimal } from '../analysis/risks.js';
import type { Arithmetic, Expansion, Span } from '../syntax/tree.js';
import type { Job } from './job.js';

/** The numbers that bash keeps itself. */
export const isOwnNumber = (part: Expansion): boolean =>
  part.kind === 'element' ? part.array === 'PIPESTATUS' : part.kind === 'parameter' && part.name === 'RANDOM';

/** The script never sets this variable, and so has had no chance to check it. */
export const isFromEnvironment = (part: Expansion, { variables }: Job): boolean =>
  part.kind === 'parameter' && !variables.usage(part.name).assigned && /^\D/.test(part.name);

/** Warns of an operand that the script makes no decimal integer, or that is `unchecked`: `date +%m` can print `08`. */
export function checkDecimal(part: Expansion, job: Job, shell: string, unchecked = part.kind === 'substitution'): void {
  const value = job.variables.valueOfPart(part);
  if (value.integer || isOwnNumber(part)) return;
  if (!isDecimal(value) || (unchecked && !job.assumes.valuesArePlain)) warnOfDecimal(part, job, shell);
}

/** A subscript from the environment is as likely a key as a number. */
export function checkSubscript(index: Arithmetic, job: Job, shell: string): void {
  const part = index.kind === 'variable' ? index.parameter : index.kind === 'expansion' ? index.part : undefined;
  if (part) checkDecimal(part, job, shell, isFromEnvironment(part, job));
}

export function warnOfDecimal(at: Span, job: Job, shell: string): void {
  job.warn(
    at,
    'arithmetic',
    `${shell} takes this value as a decimal number, and bash also as octal or as an expression`,
  );
}
