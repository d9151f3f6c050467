import type { ShellOptions } from '../../../semantics/calls.js';
import type { SimpleCommand } from '../../../syntax/tree.js';
import type { Rewrite } from './rewrite.js';

/** Options that have no counterpart, and change how the commands after them are printed. */
export const PRINTED_OPTIONS = ['globstar', 'inherit_errexit', 'lastpipe'] as const;
export type PrintedOption = (typeof PRINTED_OPTIONS)[number];

export function checkShopt(options: ShellOptions, command: SimpleCommand, { job, flavour }: Rewrite): void {
  const { certain, owner, order } = job.places.of(command);
  const followsFunction = [...job.uses.functions.values()].flat().some((each) => job.places.of(each).order < order);
  const warn = (message: string, remedy?: string): void => job.warn(command, 'shell-option', message, remedy);
  for (const option of PRINTED_OPTIONS) {
    if (options[option] === undefined || !job.variables.options[option]) continue;
    if (job.context.form === 'session')
      warn(`${flavour.shell} has no \`${option}\`, so it holds only to the end of this text`);
    else if (!certain || owner || followsFunction)
      warn(
        `${flavour.shell} has no \`${option}\`, so it holds for the commands that are written after it, and for no others`,
        'Move it to the top of the script.',
      );
  }
  if (!options.failglob || flavour.isFamily) return;
  if (job.variables.options.nullglob) warn('with both options, `failglob` wins in bash and `nullglob` in zsh');
  else if (!job.variables.options.errexit)
    warn('at a pattern without a match bash goes on with the next line, and zsh may end', 'Add `set -e`.');
}
