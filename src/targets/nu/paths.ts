import type { Word } from '../../syntax/tree.js';
import { type Atom, pipe } from './code.js';
import { isBare, stringLiteral } from './quote.js';
import type { Scope } from './scope.js';
import { bareHome, fieldsOf } from './words.js';

/** The one file that a word names. `none` is what stands in if it gives no word; null makes nu fail, as bash does. */
export function pathOf(word: Word, scope: Scope, none?: Atom): string {
  const { literal } = word;
  if (word.parts.some((part) => part.kind === 'text' && /(?:^|\/)\.{3,}(?:\/|$)/.test(part.value)))
    scope.job.warn(word, 'quoting', 'in a path nu reads `...` as `../..`, even in quotes');
  if (literal !== undefined) {
    // nu expands `~` in a path even in quotes, and `cd -` goes back.
    const path = /^[~-]/.test(literal) ? `./${literal}` : literal;
    return isBare(path) && /^[A-Za-z./][\w./-]*$/.test(path) && !isValue(path) ? path : stringLiteral(path);
  }
  const home = bareHome(word, scope);
  if (home) return home;
  const { atom, many } = fieldsOf(word, scope);
  const others = none === undefined ? '' : `, [] => ${none}, _ => { error make -u {msg: 'too many arguments'} }`;
  const path = many ? `(match ${atom} { [$word] => $word${others} })` : atom;
  return mayStartWithTilde(word, scope) ? pipe(path, "str replace -r '^~' './~'") : path;
}

/** After `o>` a bare word is an expression. */
const isValue = (word: string): boolean => /^(?:true|false|null|nan|inf|infinity)$|^\.\d|\.\.[^/]/i.test(word);

const STARTS_WITH_TILDE = /(?:^|[=\s])~/;

function mayStartWithTilde({ parts: [first] }: Word, { job }: Scope): boolean {
  if (first?.kind === 'text' && first.value !== '') return first.value.startsWith('~');
  return first?.kind !== 'tilde' && job.spellings.hasText(STARTS_WITH_TILDE);
}
