import { toBytes } from '../../syntax/bytes.js';
import { hasNoUnicodeSymbol } from '../../syntax/characters.js';

/** `~` names a home and `=1` a directory on tcsh's stack, but only at the start. Braces are inert only as `{}` alone. */
const BARE = /^(?![~^]|=.)[\w@%+:,./=~^\]\x80-\uffff-]+$|^\{\}$/s;

/** The builtins of tcsh, which include those of bsd-csh. */
const BUILTIN =
  /^(?:alias|alloc|bg|bindkey|break|breaksw|builtins|bye|case|cd|chdir|complete|continue|default|dirs|echo|echotc|else|end|endif|endsw|eval|exec|exit|fg|filetest|foreach|glob|goto|hashstat|history|hup|if|jobs|kill|limit|log|login|logout|ls-F|newgrp|nice|nohup|notify|onintr|popd|printenv|pushd|rehash|repeat|sched|set|setenv|settc|setty|shift|source|stop|suspend|switch|telltc|termname|then|time|umask|unalias|uncomplete|unhash|unlimit|unset|unsetenv|wait|watchlog|where|which|while)$/;

/** bsd-csh takes the byte 0xA0, as in `à`, for a blank that it cannot get past, and hangs. */
export const hasBlankByte = (word: string): boolean => /[^\0-\x7f]/.test(word) && toBytes(word).includes('\xa0');

export const isBare = (word: string): boolean =>
  word.length < 4096 && BARE.test(word) && hasNoUnicodeSymbol(word) && !hasBlankByte(word);

/** Quotes an argument so that bsd-csh and tcsh read it back. */
export function quoteCsh(word: string): string {
  if (isBare(word)) return word;
  if (word === '!' || word === "'") return `\\${word}`;
  return word.includes("'") && fitsDoubleQuotes(word) ? `"${word}"` : inSingleQuotes(word);
}

export const fitsDoubleQuotes = (text: string): boolean => !/["$`!\\\n]/.test(text);

/** Even here a line break needs a backslash, and so does a `!` that could start a history reference. */
export function inSingleQuotes(text: string): string {
  if (text === '') return "''";
  return text
    .split("'")
    .map((piece) => piece && `'${piece.replace(/\n|!(?![ =])|(?<=\\)!/g, '\\$&')}'`)
    .join("\\'");
}

/** A quoted name is no builtin, no job (`%x`) and no label (`x:`). */
export function quoteProgram(name: string, quote: (word: string) => string): string {
  if (BUILTIN.test(name)) return `\\${name}`;
  return name === '@' || name.startsWith('%') || name.endsWith(':') ? inSingleQuotes(name) : quote(name);
}
