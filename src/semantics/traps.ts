import type { Word } from '../syntax/tree.js';
import type { Call } from './calls.js';

/** The numbers that POSIX fixes. */
const NUMBERED: Readonly<Record<string, string>> = {
  0: 'EXIT',
  1: 'HUP',
  2: 'INT',
  3: 'QUIT',
  6: 'ABRT',
  14: 'ALRM',
  15: 'TERM',
};
const NAMED = /^(?:EXIT|ERR|HUP|INT|QUIT|ABRT|ALRM|TERM|PIPE|USR1|USR2)$/;

/** The text that a `trap` runs and its signals, if it has both and they are known ones. `words` start with its name. */
export function readTrap(words: readonly Word[]): { action: Word; signals: string[] } | undefined {
  const [action, ...names] = words.slice(words[1]?.literal === '--' ? 2 : 1);
  const signals = names.map(
    ({ literal = '' }) => NUMBERED[literal] ?? literal.toUpperCase().replace(/^SIG(?!EXIT|ERR)/, ''),
  );
  if (!action || /^-.|^\d+$/.test(action.literal ?? '') || signals.length === 0) return undefined;
  return signals.every((signal) => NAMED.test(signal)) ? { action, signals } : undefined;
}

export function readTrapCall(words: readonly Word[], functions: ReadonlySet<string>): Call {
  const trap = readTrap(words);
  const text = trap?.action.literal;
  if (!trap || text === undefined || (text !== '' && text !== '-' && !functions.has(text)))
    return { kind: 'builtin', name: 'trap', words, culprit: undefined };
  return {
    kind: 'trap',
    action: text === '' ? 'ignore' : text === '-' ? 'reset' : { call: text },
    signals: trap.signals,
  };
}
