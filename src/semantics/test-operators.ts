const BINARY = /^(?:==?|!=|[<>]|-(?:eq|ne|lt|le|gt|ge|nt|ot|ef))$/;
const UNARY = /^-[a-hknopr-xzGLNORS]$/;
const CONNECTIVE = /^(?:[!()]|-[ao])$/;

/** Where the operators stand, or nothing if a word that is spelled like an operator may also be an operand. */
export function findOperators(words: readonly string[]): { unary: number[]; binary: number[] } | undefined {
  const found = { unary: [] as number[], binary: [] as number[] };
  const isOperator = (word = ''): boolean => BINARY.test(word) || UNARY.test(word) || CONNECTIVE.test(word);
  // Up to three words, POSIX decides by their number.
  if (words.length < 2) return found;
  if (words.length === 2) return UNARY.test(words[0] ?? '') ? { ...found, unary: [0] } : found;
  if (words.length === 3 && BINARY.test(words[1] ?? '')) return { ...found, binary: [1] };
  if (words.length === 3 && /^-[ao]$/.test(words[1] ?? '') && isOperator(words[0])) return undefined;
  let depth = 0;
  for (let at = 0; ; at++) {
    for (; words[at] === '!' || words[at] === '('; at++) if (words[at] === '(') depth++;
    const [word, next = '', last] = words.slice(at, at + 3);
    if (word === undefined) return undefined;
    if (!isOperator(word) && BINARY.test(next) && last !== undefined) {
      found.binary.push(at + 1);
      at += 3;
    } else if (UNARY.test(word) && at + 1 < words.length && !isOperator(next)) {
      found.unary.push(at);
      at += 2;
    } else if (isOperator(word)) return undefined;
    else at++;
    for (; words[at] === ')' && depth > 0; at++) depth--;
    if (!/^-[ao]$/.test(words[at] ?? '')) return found;
  }
}
