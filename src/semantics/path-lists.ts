// sh joins the folders of PATH with `:`. Windows joins them with `;`, since there a colon follows a drive's letter.
import type { Assignment, Word, WordPart } from '../syntax/tree.js';

/** Named one by one, because an ending proves nothing: DB_PATH may hold `sqlite:a.db`. */
const PATH_LISTS: ReadonlySet<string> = new Set(
  `PATH Path CLASSPATH CMAKE_INCLUDE_PATH CMAKE_LIBRARY_PATH CMAKE_PREFIX_PATH CMAKE_PROGRAM_PATH CPATH
  CPLUS_INCLUDE_PATH C_INCLUDE_PATH ERL_LIBS GEM_PATH GOPATH JULIA_DEPOT_PATH JULIA_LOAD_PATH KUBECONFIG LIBRARY_PATH
  MYPYPATH NODE_PATH PERL5LIB PERLLIB PKG_CONFIG_LIBDIR PKG_CONFIG_PATH PSModulePath PYTHONPATH QT_PLUGIN_PATH RUBYLIB
  R_LIBS SASS_PATH`.split(/\s+/),
);

export const isPathList = (name: string): boolean => PATH_LISTS.has(name);

/**
 * The assignment as Windows needs it, or the same object if nothing changes. Only a colon that the line itself writes
 * can separate: a value from elsewhere is taken to be in Windows' form already.
 *
 *     PATH=./bin:C:/tools${PATH:+:$PATH}    →    PATH=./bin';'C:/tools${PATH:+';'$PATH}
 */
export function withWindowsSeparators(assignment: Assignment): Assignment {
  if (!isPathList(assignment.name)) return assignment;
  const value = separated(assignment.value);
  return value === assignment.value ? assignment : { ...assignment, value };
}

/** The same for an operand of `export` or `env`, such as `PATH=./bin:$PATH`. */
export function operandWithWindowsSeparators(word: Word): Word {
  const name = /^(\w+)\+?=/.exec(outlineOfWord(word))?.[1];
  if (name === undefined || !isPathList(name)) return word;
  const changed = separated(word);
  return changed !== word && word.assignment
    ? { ...changed, assignment: withWindowsSeparators(word.assignment) }
    : changed;
}

/** Stands for a part whose text is not known, in a word's outline. */
const UNKNOWN = '\0';

const outlineOf = (part: WordPart): string => (part.kind === 'text' ? part.value : UNKNOWN);
const outlineOfWord = ({ parts }: Word): string => parts.map(outlineOf).join('');

/** A colon that is no drive's. A drive is a capital alone, or any letter before a slash, perhaps after `\\?\`. */
const SEPARATOR = /(?<!(?:^|[:;=]|[\\/]{2}[?.][\\/])(?:[A-Z]|[a-z](?=:[\\/]))):/g;

function separated(word: Word): Word {
  const outline = outlineOfWord(word).replace(SEPARATOR, ';');
  let end = 0;
  const parts = word.parts.map((part): WordPart => {
    const start = end;
    end += outlineOf(part).length;
    if (part.kind !== 'text') return inFallback(part);
    const value = outline.slice(start, end);
    return value === part.value ? part : { kind: 'text', value, quoted: true };
  });
  if (parts.every((part, index) => part === word.parts[index])) return word;
  return { ...word, parts, literal: word.literal === undefined ? undefined : outline };
}

function inFallback(part: WordPart): WordPart {
  if (part.kind !== 'parameter') return part;
  const { operation } = part;
  if (operation?.kind !== 'default' && operation?.kind !== 'alternative') return part;
  const word = separated(operation.word);
  return word === operation.word ? part : { ...part, operation: { ...operation, word } };
}
