import { attempt } from '../process/system.js';
import { shadowsProgram } from '../semantics/builtins.js';
import { parse } from '../syntax/parse.js';
import { onlySimpleCommand } from '../syntax/unexpanded.js';
import type { Statement, Words, Writer } from './writers/writer.js';

/** Means the same as a bare word in every shell. */
export const isPlainName = (name: string): boolean => /^[A-Za-z_.][\w.-]*$/.test(name);

/** `aliases` are all that bash has, since one may call another. */
export function defineAlias(name: string, aliases: ReadonlyMap<string, string>, writer: Writer): Statement {
  const asWritten = writer.aliasAsWritten?.(name, aliases.get(name) ?? '');
  if (asWritten) return asWritten;
  const words = expand([name], aliases, new Set());
  if (words && !shadowsProgram(words[0]) && !words.some((word) => word.includes('\n')))
    return writer.alias(name, words);
  return { obstacle: 'it is more than a program with literal arguments' };
}

/** As in bash, an alias is not expanded again inside itself. */
function expand(words: Words, aliases: ReadonlyMap<string, string>, open: ReadonlySet<string>): Words | undefined {
  const [name, ...args] = words;
  const text = aliases.get(name);
  if (text === undefined || open.has(name)) return words;
  const inner = literalWords(text);
  return inner && expand([...inner, ...args], aliases, new Set([...open, name]));
}

function literalWords(text: string): Words | undefined {
  const command = attempt(() => onlySimpleCommand(parse(text)));
  if (!command || command.assignments.length > 0) return undefined;
  const [name, ...args] = command.words.flatMap(({ literal }) => literal ?? []);
  return name !== undefined && args.length + 1 === command.words.length ? [name, ...args] : undefined;
}
