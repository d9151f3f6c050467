import { readCall } from '../analysis/facts.js';
import { readOptions } from '../semantics/builtin-operands.js';
import type { Redirect } from '../syntax/tree.js';
import type { Pass } from './rewriting.js';
import { replaceCommands, simpleCommand } from './rewriting.js';

/**
 *     read -u 3 line    →    read line <&3
 */
export const lowerReadDescriptors: Pass = (job) =>
  replaceCommands(job, (command) => {
    const call = command.kind === 'simple' ? readCall(command, job) : undefined;
    if (command.kind !== 'simple' || call?.kind !== 'builtin' || call.name !== 'read') return undefined;
    const given = readOptions('read', call.words);
    const descriptor = 'flags' in given ? given.flags.get('u') : undefined;
    if (!('flags' in given) || !/^\d$/.test(descriptor ?? '') || given.beyond('uardp')) return undefined;
    const options = [...given.flags.keys()]
      .filter((letter) => letter !== 'u')
      .flatMap((letter) => (letter === 'r' ? ['-r'] : [`-${letter}`, given.wordOf(letter)]));
    if (!options.every((option) => option !== undefined)) return undefined;
    const { start, end } = command;
    const redirects: Redirect[] =
      descriptor === '0'
        ? []
        : [{ kind: 'duplicate', fd: 0, source: Number(descriptor), shorthand: undefined, start, end }];
    return [{ ...simpleCommand(['read', ...options, ...given.operands], command, command.assignments), redirects }];
  });
