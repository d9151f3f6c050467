import { shadowsProgram } from '../semantics/builtins.js';
import { outlineOf } from '../syntax/parts.js';
import type { SimpleCommand, Word, WordPart } from '../syntax/tree.js';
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
  const [part, other] = word.parts as readonly [WordPart, ...WordPart[]];
  if (/[^\0]/.test(outline)) return functionsLike(outline, facts);
  const isArgument = part.kind === 'parameter' && /^[1-9@*]/.test(part.name) && facts.uses.readsArguments;
  const anyFunction =
    isArgument && facts.script.definesFunctions && !facts.places.of(command).owner ? variables.functions : NONE;
  const texts = other ? undefined : variables.textsOf(part);
  const spelled =
    texts ??
    spellings.values.flatMap((value) =>
      /\0/.test(value) && /^[\w\0:.-]*\w/.test(value) ? functionsLike(value, facts) : value,
    );
  return [...new Set([...spelled, ...anyFunction])].filter(calls);
}

/** The functions that a text such as `do_$step` can name. NUL stands for each expansion in it. */
function functionsLike(outline: string, { variables }: Facts): string[] {
  const [start = '', ...others] = outline.split('\0');
  return [...variables.functions].filter(
    (name) =>
      name.startsWith(start) && name.endsWith(others.at(-1) ?? '') && others.every((piece) => name.includes(piece)),
  );
}
