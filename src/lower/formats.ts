import { readCall } from '../analysis/facts.js';
import { portableWords } from '../analysis/formats.js';
import type { Pass } from './rewriting.js';
import { replaceCommands, simpleCommand } from './rewriting.js';

/**
 * Other `printf` programs, such as that of macOS, know only what POSIX promises.
 *
 *     printf '\e[1m%0.s' a        →    printf '\033[1m%.0s' a
 *     c='\e[1m'; echo -e "$c$x"    →    c='\e[1m'; echo -e "\0033[1m$x"
 */
export const lowerFormats: Pass = (job) =>
  replaceCommands(job, (command) => {
    const words =
      command.kind === 'simple' && !command.program ? portableWords(readCall(command, job), job) : undefined;
    if (command.kind !== 'simple' || !words) return undefined;
    // A function of the same name is passed over only by `command` or `builtin`.
    const prefix = job.variables.functions.has(words[0]?.literal ?? '') ? ['command'] : [];
    return [simpleCommand([...prefix, ...words], command, command.assignments)];
  });
