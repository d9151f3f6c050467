import type { Word } from '../../syntax/tree.js';
import type { Job } from '../../translation/job.js';

const BASH_ONLY = /%[-+ #\d.]{0,20}[qQn(]|%[-\d.]{1,20}b|%0\d{0,20}[sc]|\\[c'?EuU]/;

/** Warns, and says so, where another `printf` reads a format otherwise than bash's. `operands` follow the name. */
export function checkPrintfFormat(operands: readonly Word[], job: Job, shell: string): boolean {
  const format = operands[operands[0]?.literal === '--' ? 1 : 0];
  if (!format) return false;
  const text = format.parts.map((part) => ('value' in part ? part.value : ' ')).join('');
  const option = format === operands[0] && /^-./.test(text) ? '-' : undefined;
  const own = option ?? BASH_ONLY.exec(text.replace(/%%|\\\\/g, '  '))?.[0];
  if (own) job.warn(format, 'builtin', `the printf that ${shell} runs reads \`${own}\` otherwise than bash's does`);
  return own !== undefined;
}

/** For a target whose `kill` is the system's program. */
export function warnOfKill(name: Word, job: Job, shell: string): void {
  job.warn(
    name,
    'builtin',
    `\`kill\` is built into bash, and ${shell} runs the program, whose options and output differ`,
  );
}
