// What is known about programs. Each row is true by the program's manual, for a call that it accepts. A program
// or an option that is not here is the worst case. A file's name may hold line breaks, so `find` promises no lines.

import { outlineOf } from '../syntax/parts.js';
import type { Word, WordPart } from '../syntax/tree.js';

/**
 * What a program prints: at most `one` line, only `filled` lines, a `selection` of the lines that it reads, or one
 * line for `each` that it reads.
 */
export type Output = 'one' | 'filled' | 'selection' | 'each';

/** How a program that works through its input takes its arguments. */
interface Filter {
  /** The letters of the options that take a value. */
  readonly valued?: string;
  /** The long options that take a value, which may be the next word. */
  readonly long?: RegExp;
  /** The options with which it may stop before the end of the input, or read something else. */
  readonly stops?: RegExp;
  /** Its first operand is a pattern or a script, unless `-e` gives one. This matches those that may stop it early. */
  readonly script?: RegExp;
  /** Only this many operands are files that it reads. */
  readonly files?: number;
  /** It reads its input only with an option that matches, or with `-` among its operands. */
  readonly needs?: RegExp;
  /** Its operands are not the files that it reads. */
  readonly readsOnlyInput?: true;
}

interface Program {
  /** Each is matched against the operands, with a blank before each, `_` for a blank inside one and NUL for an expansion. */
  readonly output?: { readonly [Kind in Output]?: RegExp };
  /** With such operands it prints their names, so `one` and `filled` hold only for names without a line break. */
  readonly names?: RegExp;
  readonly filter?: Filter;
  /** Leaving the rest of its input unread is part of its job. */
  readonly stops?: true;
  /** It waits for no input and no event: ever, or with such operands. */
  readonly ends?: true | RegExp;
  /** It prints nothing before its input has ended. */
  readonly waits?: true;
  /** When its reader has gone, it fails with a status of its own and not by SIGPIPE. */
  readonly outlivesReader?: true;
}

const ALWAYS = /^/;
const NEVER = /(?!)/;
const ONE_PATH = /^ (?:-- )?[^ -]\S*(?: \S+)?$/;
const PRINTS_A_LINE: Program = { output: { one: ALWAYS }, ends: true };
const PRINTS_A_LIST: Program = { output: { filled: ALWAYS }, ends: true };
const SORTS = { selection: /^(?: -[^c\0]\S*| \+?\d+)*$/ };
const FIRST_OR_LAST = { ...SORTS, one: /^ -(?:n ?)?1(?: [^ *?\0]+)?$/ };

const ROWS: Readonly<Record<string, Program>> = {
  'arch hostname id nproc tty uname whoami': PRINTS_A_LINE,
  'pgrep pidof ps': PRINTS_A_LIST,
  'df du find ls mktemp pwd readlink realpath which': { ends: true },
  'basename dirname': { output: { one: ONE_PATH, filled: ALWAYS }, names: ALWAYS, ends: true },
  'cksum md5sum sha1sum sha224sum sha256sum sha384sum sha512sum': {
    output: { filled: /^(?!.* (?:-[a-z]*c|--check))/ },
    names: ALWAYS,
    filter: {},
  },
  'expand fmt fold nl numfmt od pr pv': { filter: { valued: 'Abcdstw', stops: /^-N/ } },
  column: { filter: { valued: 'cos', long: /^--(?:output-width|(?:output-)?separator)$/ } },
  paste: { filter: { valued: 'd' } },
  'cat rev tac': { output: { selection: /^$/ }, filter: {} },
  'curl wget': { outlivesReader: true },
  'awk gawk mawk': {
    output: { each: /^ \{_?print_\$\w+\}$/ },
    filter: { valued: 'Fv', stops: /^-[fEW]/, script: /\0|\b(?:exit|nextfile)\b|^\s*BEGIN\s*\{(?!.*\}\s*[^\s;}e])/s },
  },
  base64: { output: { one: /^ -w ?0$/, filled: /^$/ }, filter: { valued: 'w' } },
  comm: { filter: { needs: NEVER } },
  // Then its input is a list of names.
  cpio: { filter: { valued: 'FHO', stops: /^-i|^--extract/, needs: /^-[op]$|^--(?:create|pass-through)/, files: 0 } },
  crontab: { filter: { valued: 'u' } },
  cut: {
    output: { each: /^(?: -\S+| [\W_]| [\d,-]+)+$/ },
    filter: { valued: 'bcdf', long: /^--(?:bytes|characters|delimiter|fields)$/ },
  },
  // `%n` is a line break, and `-f` prints a date for each line of a file.
  date: { output: { one: /^(?!.*(?:%n|\n| -f| --file| \+\S*\0|(?<! -[dr]) \0))/s }, ends: true },
  expr: { output: { one: /^ \S+(?: [-+*/%] \S+)+$/ }, ends: true },
  git: {
    // These quote a line break in a name, unless `-z` is given. The long options of `rev-parse` mostly print paths.
    output: {
      filled:
        /^ (?:describe|ls-files|symbolic-ref|status (?:--porcelain|-s))(?: |$)(?!(?:.* )?-[a-z]*z)|^ rev-parse(?: -q| --(?:abbrev-ref|quiet|short|verify)\S*| [^ -]\S*)*$/,
    },
    names: /^ rev-parse/,
    ends: /^(?: -C \S+)? (?:describe|log|ls-files|rev-parse|show|status|symbolic-ref)(?: |$)(?!.*--(?:stdin|parseopt))/,
  },
  'grep egrep fgrep': {
    output: {
      filled: /^(?: -[EFiw]+)* (?:-[EFiw]*[col][EFiw]* |[\\^]*\w[\w.$/=:-]*(?: [^ -]\S*)*$)/,
      selection: /^(?: -[EFivwx]+)* [^ -]\S*$/,
    },
    names: / -[a-zA-Z]*[lH]|(?: [^ -]\S*){3}/,
    filter: { valued: 'ABCef', stops: /^-[qmlLrRf]|^--(?:quiet|silent|max-count|files-with|recursive)/, script: NEVER },
  },
  'bunzip2 bzip2 gunzip gzip lz4 pigz xz zcat zstd': { filter: { valued: 'pT', stops: /^-l|^--list/ } },
  'fzf less more': { stops: true },
  head: { output: FIRST_OR_LAST, stops: true },
  jq: {
    output: { filled: /^(?!.* (?:-[a-zA-Z]*[rj]|--raw-output|--join-output))/ },
    filter: { stops: /^-[nf]|^--(?:null-input|from-file)/, script: /\0|\bhalt/ },
  },
  parallel: { filter: { stops: /^-a|^--(?:arg-file|halt)|^::::?/, readsOnlyInput: true } },
  perl: { filter: { valued: 'eFM', needs: /^-[np]$/, script: /\0|\b(?:close|die|exec|exit|last)\b/ } },
  sed: {
    output: { each: /^(?: -[Ere])* s(?!.*\\n)[^ ;]*[^ p]$/ },
    filter: { valued: 'e', stops: /^-[fi]|^--(?:file|in-place)/, script: /\0|[qQ][\s\d]*(?:$|[;}\n#])/ },
  },
  seq: { output: { filled: /^(?!.* -[fs-])/ }, ends: true },
  split: { filter: { valued: 'abClnt', files: 1 } },
  sort: { waits: true, output: SORTS, filter: { valued: 'koStT', stops: /^-[cCm]|^--(?:check|merge)/ } },
  // It reads an archive only up to the mark of its end.
  tar: {
    ends: /^ -?[a-z]*c[a-z]* (?!(?:.* )?(?:-T|--files-from|-X|--exclude-from))/,
    filter: { valued: 'CfT', stops: /^-[tx]$|^--(?:extract|list)/, needs: /^-T-$|^--files-from=-$/, files: 0 },
  },
  tail: { output: FIRST_OR_LAST, filter: { valued: 'cn' } },
  'pbcopy sponge tee wl-copy': { filter: { readsOnlyInput: true } },
  tr: { output: { one: /^ -d \\n$/, each: /^(?!.*\\(?:n|012))/ }, filter: { readsOnlyInput: true } },
  uniq: { output: SORTS, filter: { valued: 'fsw', long: /^--(?:check-chars|skip-chars|skip-fields)$/ } },
  wc: { waits: true, output: { one: /^ -[lwcm]$/, filled: ALWAYS }, names: ALWAYS, filter: {} },
  xargs: { output: { one: /^$/ }, filter: { readsOnlyInput: true } },
};

const PROGRAMS: ReadonlyMap<string, Program> = new Map(
  Object.entries(ROWS).flatMap(([names, row]) => names.split(' ').map((name) => [name, row] as const)),
);

const rowOf = ([name]: readonly Word[]): Program => PROGRAMS.get(name?.literal ?? '') ?? {};

const isSpelledOnOneLine = ({ literal = '\n' }: Word): boolean => !literal.includes('\n');

/** Here and below, `words` start with the program's name. `isOneLine` tells the words that give no line break. */
export function prints(words: readonly Word[], kind: Output, isOneLine = isSpelledOnOneLine): boolean {
  const { output, names } = rowOf(words);
  const operands = operandsOf(words);
  const printsNames = names !== undefined && (names.test(operands) || words.some(mayGiveSeveral));
  return (output?.[kind]?.test(operands) ?? false) && (!printsNames || words.every(isOneLine));
}

const operandsOf = ([, ...operands]: readonly Word[]): string =>
  operands.map((word) => ` ${outlineOf(word).replaceAll(' ', '_')}`).join('');

export function endsByItself(words: readonly Word[]): boolean {
  const { ends = false } = rowOf(words);
  return typeof ends === 'boolean' ? ends : ends.test(operandsOf(words));
}

/** Does the program end once its input has? `tail` may follow a file. */
export const endsWithInput = (words: readonly Word[]): boolean =>
  endsByItself(words) || drainsInput(words) || (words[0]?.literal !== 'tail' && isFilter(words));

/** Does it print nothing before it has read all of its input? */
export const waitsForAll = (words: readonly Word[]): boolean => rowOf(words).waits === true && drainsInput(words);

export const isKnown = ([name]: readonly Word[]): boolean => PROGRAMS.has(name?.literal ?? '');

/** It does nothing but work through its input or its files. */
export function isFilter(words: readonly Word[]): boolean {
  const { filter } = rowOf(words);
  return filter !== undefined && !filter.needs;
}

export const outlivesReader = (words: readonly Word[]): boolean => rowOf(words).outlivesReader === true;

const givesList = (part: WordPart): boolean =>
  part.kind === 'elements' || (part.kind === 'parameter' && part.name === '@');

const mayGiveSeveral = ({ parts }: Word): boolean =>
  parts.some((part) => part.kind !== 'text' && !('quoted' in part && part.quoted && !givesList(part)));

/** How much of its standard input does the program read? */
export function inputUse(words: readonly Word[]): 'all' | 'part' | 'unknown' {
  if (words[0]?.literal === 'sudo') return inputUse(words.slice(1));
  const { filter, stops } = rowOf(words);
  if (!filter) return stops ? 'part' : 'unknown';
  const texts = words.slice(1).map(outlineOf);
  // The first options of `tar` need no dash.
  if (words[0]?.literal === 'tar' && /^[a-z]/i.test(texts[0] ?? '')) texts[0] = `-${texts[0]}`;
  if (filter.readsOnlyInput) return texts.some((text) => filter.stops?.test(text)) ? 'part' : 'all';
  const { options, scripts, operands } = readArguments(texts, filter);
  if (filter.script && scripts.length === 0) scripts.push(...operands.splice(0, 1));
  if (options.some((option) => filter.stops?.test(option)) || scripts.some((script) => filter.script?.test(script)))
    return 'part';
  if (words.some(mayGiveSeveral) || options.some((option) => /^--(?:help|version)$|^-\0/.test(option)))
    return 'unknown';
  const files = operands.slice(0, filter.files);
  const isAsked = !filter.needs || options.some((option) => filter.needs?.test(option));
  return files.includes('-') || (isAsked && files.length === 0) ? 'all' : 'unknown';
}

/** Does the program certainly read nothing of its standard input? With `namesAreFiles`, no value is `-` or an option. */
export function leavesInput(words: readonly Word[], namesAreFiles: boolean): boolean {
  const { filter } = rowOf(words);
  if (!filter || filter.readsOnlyInput || filter.needs || words.some(mayGiveSeveral)) return endsByItself(words);
  const { options, scripts, operands } = readArguments(words.slice(1).map(outlineOf), filter);
  const files = operands.slice(filter.script && scripts.length === 0 ? 1 : 0);
  const isFile = (text: string): boolean => !/^-$|^\/dev\/|=/.test(text) && (namesAreFiles || !/^\0+$/.test(text));
  return files.length > 0 && files.every(isFile) && options.every((option) => /^-[^-f]/.test(option));
}

export const drainsInput = (words: readonly Word[]): boolean => inputUse(words) === 'all';

/** `-rne X` gives the options `-r`, `-n` and `-e`, and the script `X`. `-T -` also gives `-T-`. */
function readArguments(
  texts: string[],
  { valued = '', long }: Filter,
): Record<'options' | 'scripts' | 'operands', string[]> {
  const [options, scripts, operands]: [string[], string[], string[]] = [[], [], []];
  for (let text = texts.shift(); text !== undefined; text = texts.shift()) {
    if (text === '--') operands.push(...texts.splice(0));
    else if (text.startsWith('--')) options.push(long?.test(text) ? `${text}=${texts.shift()}` : text);
    else if (!/^-./s.test(text)) operands.push(text);
    else
      for (const [index, letter] of text.slice(1).split('').entries()) {
        options.push(`-${letter}`);
        if (!valued.includes(letter)) continue;
        const value = text.slice(index + 2) || (texts.shift() ?? '');
        if (letter === 'e') scripts.push(value);
        else if (value === '-') options.push(`-${letter}-`);
        break;
      }
  }
  return { options, scripts, operands };
}
