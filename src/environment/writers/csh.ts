// Each statement is one line that ends with `;`, so that the text works under `source` and under eval "`…`" alike.
import { quoteCsh, quoteProgram } from '../../targets/csh/quote.js';
import { isReserved } from '../../targets/csh/variables.js';
import { ownedBy, type Writer } from './writer.js';

/** bsd-csh reads no longer word than about 8,190 bytes, quotes and all. */
const LONGEST_CSH_WORD = 8000;

/** `\` and `!` stand outside the quotes, where a user's `backslash_quote` and `histchars` do not change their meaning. */
function quote(text: string): string {
  const pieces = text
    .split(/([\\!])/)
    .map((piece, index) => (index % 2 === 1 ? `\\${piece}` : piece && quoteCsh(piece)));
  return pieces.join('') || "''";
}

/** Backquotes turn a line break into a blank, so a statement that holds one is handed to `source` line by line. */
function statement(text: string): string {
  if (!text.includes('\n')) return `${text};`;
  return `\\printf '%s\\n' ${text.split('\n').map(quote).join(' ')} | source /dev/stdin;`;
}

function writerFor(shell: string, longestWord: number): Writer {
  // A variable of the shell hides one of the same name in the environment.
  const unhide = (name: string, shared: boolean): string => (shared && !isReserved(name) ? `unset ${name}; ` : '');
  return {
    obstacle: (_name, value = '') =>
      Buffer.byteLength(quote(quote(value))) > longestWord ? `the value is too long for ${shell}` : undefined,
    export: (name, value, place) => unhide(name, place.isShared(name)) + statement(`setenv ${name} ${quote(value)}`),
    assign: (name, value) =>
      isReserved(name) ? { obstacle: ownedBy(shell) } : statement(`set ${name} = (${quote(value)})`),
    unset: (name, place) => `${unhide(name, place.isShared(name))}unsetenv ${name};`,
    directory: (path) => statement(`cd ${quote(path)}`),
    umask: (octal) => `umask ${octal};`,
    alias(name, [program, ...args]) {
      const command = program === 'cd' ? 'chdir' : quoteProgram(program, quote);
      return statement(`alias ${name} ${quote([command, ...args.map(quote)].join(' '))}`);
    },
    unalias: (name) => `unalias ${name};`,
    keep: (word) => `set __shellport_kept = (${word.match(/.{1,1000}/g)?.join(' ')});`,
  };
}

export const csh: Writer = writerFor('csh', LONGEST_CSH_WORD);
export const tcsh: Writer = writerFor('tcsh', Infinity);
