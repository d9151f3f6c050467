import type { Call } from '../semantics/calls.js';
import type { Echo } from '../semantics/echo.js';
import { BASH_ESCAPE, posixEchoEscapes, posixEscapes, posixFormat, splitFormat } from '../semantics/printf-format.js';
import { literalWord, quotedWord } from '../syntax/nodes.js';
import { makeWord, outlineOf, pushPart, text } from '../syntax/parts.js';
import type { Word, WordPart } from '../syntax/tree.js';
import type { Facts } from './facts.js';
import { ECHO_OPTION, holding, spells } from './risks.js';
import { EMPTY } from './values.js';
import { isUnquotedExpansion, shapeOf } from './word-shapes.js';

/** The word with each variable that can hold only one text written out, if that text has a backslash or a `%`. */
function withKnownTexts(word: Word, { variables }: Facts): Word {
  if (word.literal !== undefined) return word;
  const parts: WordPart[] = [];
  for (const part of word.parts) {
    const [value = '', other] = part.kind === 'text' ? [] : (variables.textsOf(part) ?? []);
    const stays =
      other !== undefined || !/[\\%]/.test(value) || (isUnquotedExpansion(part) && /[ \t\n*?]|\[.*\]/.test(value));
    pushPart(parts, stays ? part : text(value, true));
  }
  return makeWord(parts, word.start, word.end);
}

function respelled(word: Word, respell: (text: string) => string, facts: Facts): Word {
  const known = withKnownTexts(word, facts);
  if (known.literal !== undefined)
    return respell(known.literal) === word.literal ? word : quotedWord(respell(known.literal), word);
  const parts = known.parts.map((part) =>
    part.kind === 'text' && respell(part.value) !== part.value ? text(respell(part.value), true) : part,
  );
  const result = makeWord(parts, word.start, word.end);
  return outlineOf(result) === outlineOf(word) ? word : result;
}

/** For a `printf` or an `echo -e` that has one of bash's own spellings: its words without that. */
export function portableWords(call: Call, facts: Facts): readonly Word[] | undefined {
  if (call.kind === 'echo') {
    const words = call.escapes ? call.words.map((word) => respelled(word, posixEchoEscapes, facts)) : call.words;
    const [first] = words;
    const changed = first && words.some((word, index) => word !== call.words[index]);
    return changed
      ? [literalWord('echo', first), literalWord(call.newline ? '-e' : '-en', first), ...words]
      : undefined;
  }
  if (call.kind !== 'utility' || call.name !== 'printf') return undefined;
  const at = call.words[1]?.literal === '--' ? 2 : 1;
  const written = call.words[at];
  if (!written) return undefined;
  // A value in the format may stand inside a conversion, as in `%${width}s`, so only the text around it is read.
  const format = respelled(written, posixFormat, facts);
  const letters = splitFormat(format.literal ?? '').filter((piece, index) => index % 2 === 1 && piece !== '%%');
  const operands = call.words.slice(at + 1);
  const counted = !format.literal?.includes('*') && operands.every((word) => shapeOf(word, facts) === 'one');
  const values = operands.map((word, index) => {
    const readers = counted ? [letters[index % letters.length] ?? ''] : letters;
    const isNumber = readers.length > 0 && readers.every((conversion) => /[diouxX]$/.test(conversion));
    // bash reads a quote with no character after it as 0.
    if (isNumber && /^['"]$/.test(word.literal ?? '')) return literalWord('0', word);
    return counted && readers[0]?.endsWith('b') ? respelled(word, posixEscapes, facts) : word;
  });
  const changed = format !== written || values.some((word, index) => word !== operands[index]);
  return changed ? [...call.words.slice(0, at), format, ...values] : undefined;
}

/** May a value that the script spells bring one of bash's own escapes to this `echo -e` or `%b`? */
export function readsBashEscapes(call: Call, facts: Facts): boolean {
  const reads =
    call.kind === 'echo'
      ? call.escapes
      : call.kind === 'utility' &&
        call.name === 'printf' &&
        call.words.slice(1, 3).some((word) => /%[-\d.]*b/.test(outlineOf(word)));
  if (!reads || !('words' in call)) return false;
  const brings = (part: WordPart): boolean =>
    part.kind !== 'text' && spells(facts.variables.valueOfPart(part), OWN_ESCAPE);
  return call.words.some(({ parts }) => parts.some(brings));
}

const OWN_ESCAPE = holding('\\', BASH_ESCAPE);

/** May a value that the script spells be what this `echo` takes for its options? */
export function mayStartWithOption({ words: [first] }: Echo, facts: Facts): boolean {
  if (facts.script.plain || !first || first.literal !== undefined) return false;
  const { variables } = facts;
  if (shapeOf(first, facts) === 'one' && /[^-neE\0]/.test(outlineOf(first))) return false;
  if (!first.parts.some((part) => (variables.valueOfPart(part).own & ECHO_OPTION.signs) !== 0)) return false;
  const { known, more } = variables.fieldsOf([first], ' \t\n');
  return spells(known[0] ?? more ?? EMPTY, ECHO_OPTION);
}
