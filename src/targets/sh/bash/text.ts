import { isOlder } from '../../../diagnostics/report.js';
import type { ShellOptions } from '../../../semantics/calls.js';
import type { Job } from '../../../translation/job.js';
import { versionCheck } from '../version-check.js';
import { BashPrinter } from './printer.js';
import { type Need, Needs } from './versions.js';

export interface BashText {
  readonly text: string;
  /** The same after a check that stops a bash which is too old. */
  readonly guarded: string;
  readonly need: Need | undefined;
}

/** These options change how bash parses later lines, which only the source is sure to survive. */
const changesSyntax = (options: ShellOptions): boolean => options.extglob === true || options.expand_aliases === true;

/** The script for bash. With `asWritten` it is printed anew only if that spares it a newer version. */
export function bashText(job: Job, asWritten: boolean): BashText {
  const { script } = job;
  const needs = new Needs(job);
  const printable = !script.unsupported && (script.plain || !changesSyntax(job.variables.options));
  const prints = printable && (!asWritten || needs.all.some(({ avoidable }) => avoidable));
  const text = prints ? new BashPrinter(job, needs).script() : script.source.trimStart().replace(/^#!.*\n/, '');
  const left = needs.all.filter(({ avoidable }) => !(prints && avoidable));
  const need = left.reduce(
    (newest, next) => (newest && !isOlder(newest.version, next.version) ? newest : next),
    left[0],
  );
  if (!need) return { text, guarded: text, need };
  // bash parses a whole line before it runs any of it.
  const ownLine = job.context.form === 'script' || left.some(({ isSyntax }) => isSyntax);
  return { text, guarded: `${versionCheck('bash', need.version)}${ownLine ? '\n' : '; '}${text}`, need };
}
