import { ShellportError } from '../diagnostics/diagnostic.js';
import { parse } from '../syntax/parse.js';
import { outlineOf } from '../syntax/parts.js';
import type { Element, Word, WordPart } from '../syntax/tree.js';

/** The element that an operand of `unset` or `-v` names, as `a[2]`, `'m[$key]'` and `"m[$key]"` do. */
export function elementNamedBy(word: Word, source: string): Element | undefined {
  const [, array, subscript] = /^([A-Za-z_]\w*)\[(.+)\]$/s.exec(outlineOf(word)) ?? [];
  if (array === undefined || subscript === '@' || subscript === '*') return undefined;
  const { start, end } = word;
  if (subscript === '\0') {
    const part = word.parts.find(({ kind }) => kind !== 'text' && kind !== 'wildcard') as WordPart;
    if (part.kind !== 'parameter' && part.kind !== 'arithmetic') return undefined;
    const key = { parts: [{ ...part, quoted: true }], literal: undefined, start, end };
    const subscript = { key, index: { kind: 'expansion', part } } as const;
    return { kind: 'element', array, subscript, quoted: true, operation: undefined, start, end };
  }
  if (subscript?.includes('\0')) return undefined;
  try {
    const { body, unsupported } = parse(`"\${${array}[${subscript}]}"`, { within: { source, origin: () => start } });
    const [command] = body.statements[0]?.first.commands ?? [];
    const parts =
      command?.kind === 'simple' && body.statements.length === 1 ? command.words.flatMap((each) => each.parts) : [];
    const [part, other] = parts.filter((each) => each.kind !== 'text' || each.value !== '');
    return part?.kind === 'element' && !part.operation && !other && !unsupported ? part : undefined;
  } catch (error) {
    if (error instanceof ShellportError) return undefined;
    throw error;
  }
}
