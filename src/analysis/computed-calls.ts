import { shadowsProgram } from '../semantics/builtins.js';
import { escapeRegex } from '../semantics/regex.js';
import { outlineOf } from '../syntax/parts.js';
import type { SimpleCommand, Word } from '../syntax/tree.js';
import type { Facts } from './facts.js';
import { isUnquotedExpansion } from './word-shapes.js';

const NONE: readonly string[] = [];

export const isAllArguments = ({ parts: [part, other] }: Word): boolean =>
  !other && part?.kind === 'parameter' && (part.name === '@' || (part.name === '*' && !part.quoted)) && !part.operation;

/**
 * For a command whose first word is computed: the texts of that word which would call a function or a builtin. Only
 * names that the script spells count, apart from its own arguments, which may name any of its functions.
 */
export function calleesOf(command: SimpleCommand, facts: Facts): readonly string[] {
  const [word] = command.words;
  if (!word || word.literal !== undefined || command.program || facts.script.plain) return NONE;
  const outline = outlineOf(word);
  if (outline.includes('/')) return NONE;
  const { variables, spellings } = facts;
  const splits = word.parts.some(isUnquotedExpansion) && !isAllArguments(word);
  const calls = (text: string): boolean => {
    const name = splits ? (text.trim().split(/[ \t\n]/, 1)[0] ?? '') : text;
    return !text.includes('\0') && (variables.functions.has(name) || shadowsProgram(name) || name === 'cd');
  };
  const [part, other] = word.parts;
  if (other || !part) {
    const shape = new RegExp(`^${outline.split('\0').map(escapeRegex).join('.*')}$`);
    return /[^\0]/.test(outline)
      ? [...variables.functions].filter((name) => shape.test(name))
      : [...new Set(spellings.values)].filter(calls);
  }
  const isArgument = part.kind === 'parameter' && /^[1-9@*]/.test(part.name) && facts.uses.readsArguments;
  const anyFunction =
    isArgument && facts.script.definesFunctions && !facts.places.of(command).owner ? variables.functions : NONE;
  return [...new Set([...(variables.textsOf(part) ?? spellings.values), ...anyFunction])].filter(calls);
}
