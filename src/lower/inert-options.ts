import { readCall } from '../analysis/facts.js';
import { setsInertOptions } from '../semantics/calls.js';
import type { Pass } from './rewriting.js';
import { replaceCommands } from './rewriting.js';

/**
 * These options have done their work once the script is parsed and its aliases are written out.
 *
 *     shopt -s extglob    →    true
 */
export const lowerInertOptions: Pass = (job) => {
  let stillActs = false;
  const body = replaceCommands(job, (command) => {
    const call = command.kind === 'simple' ? readCall(command, job) : undefined;
    stillActs ||= call?.kind === 'builtin' && /^(?:alias|eval|trap)$/.test(call.name);
    return call && setsInertOptions(call) ? [] : undefined;
  });
  return stillActs ? undefined : body;
};
