import { holding, spells } from '../../../analysis/risks.js';
import { setToRegex } from '../../../semantics/regex.js';
import { makeWord, outlineOf, text } from '../../../syntax/parts.js';
import type { ExtendedGlob, Span, Wildcard, Word, WordPart } from '../../../syntax/tree.js';
import { type Piece, variable } from '../code.js';
import { leavesLink, mayBePattern } from '../guards.js';
import type { Printer } from '../printer.js';
import { abort, expand } from './parameters.js';
import { classRegex, escaped, negation } from './patterns.js';
import { embedded, joined, piecesOf, template } from './words.js';

/** Text for `Expand-Glob`. */
export const escapeGlob = (value: string): string => value.replace(/[\\^$*+?()[{|]/g, '\\$&');

/** `Expand-Glob` reads `?` and `*` as wildcards, so a group is repeated with braces. */
const REPEATS = { '@': '', '?': '{0,1}', '*': '{0,}', '+': '{1,}' } as const;

export function globPieces(p: Printer, part: WordPart, at: Span): Piece[] {
  if (part.kind === 'text') return [escapeGlob(part.value)];
  if (part.kind === 'wildcard') return [globOfWildcard(p, part, at)];
  if (part.kind !== 'extended-glob') return [embedded(p, () => escaped(p, part, at))];
  if (part.alternatives.some(([first]) => first?.kind === 'text' && /^\.|\//.test(first.value)))
    p.job.warn(at, 'glob', 'in pwsh this group matches no hidden file, and no slash');
  const choices = part.alternatives.flatMap((parts, index) => [
    index > 0 ? '|' : '',
    ...parts.flatMap((inner) => globPieces(p, inner, at)),
  ]);
  return part.operator === '!' ? negation(p, part, choices, '*', at) : ['(', ...choices, `)${REPEATS[part.operator]}`];
}

/** A set whose members are not plain ranges has to be written as a regular expression. */
const isPlainSet = ({ set }: Wildcard): boolean =>
  set?.members.every((member) => member.kind === 'range' && member.from <= member.to) ?? true;

function globOfWildcard(p: Printer, wildcard: Wildcard, at: Span): string {
  const { value, set } = wildcard;
  if (!set) return value;
  if (value.includes('/')) p.job.refuse(at, 'glob', 'a set with a slash cannot be matched against files in pwsh');
  if (!isPlainSet(wildcard))
    return setToRegex(set, (name) => classRegex(p, name, at)).replace(/\\.|[*?]|(?<=^\[)!/g, (token) =>
      token.padStart(2, '\\'),
    );
  const opening = value.slice(0, set.negated ? 2 : 1);
  return opening + escapeGlob(value.slice(opening.length));
}

/** What bash leaves of an extended glob that matches nothing. */
export const spellExtended = ({ operator, alternatives }: ExtendedGlob): WordPart[] => [
  text(`${operator}(`, true),
  ...alternatives.flatMap((parts, index) => (index > 0 ? [text('|', true), ...parts] : parts)),
  text(')', true),
];

/** A pipeline that matches each of the patterns against files, under the options that are on. */
export function expandGlob(p: Printer, patterns: string, word: Word): string {
  const isRewritten = word.parts.some(
    (part) => part.kind === 'extended-glob' || (part.kind === 'wildcard' && !isPlainSet(part)),
  );
  const call = [
    `${patterns} | ${p.helper('Expand-Glob')}`,
    p.isOn('dotglob') && '-Hidden',
    recurses(p, word) && `-Recurse \${function:${p.helper('Get-Descendant')}}`,
    leavesLink(p, word) && `-Locate \${function:${p.helper('Get-RealPath')}}`,
  ];
  return unlessUnmatched(p, call.filter(Boolean).join(' '), word, isRewritten);
}

const recurses = (p: Printer, word: Word): boolean => p.isOn('globstar') && outlineOf(word).includes('**');

/** Tells a helper what to give if no file matches. It cannot spell a pattern that `isRewritten`. */
function unlessUnmatched(p: Printer, call: string, word: Word, isRewritten = false): string {
  if (!p.isOn('failglob'))
    return p.isOn('nullglob') ? `${call} -Otherwise @()` : isRewritten ? `${call} -Otherwise ${joined(p, word)}` : call;
  const goesOn =
    p.place.owner || p.job.script.body.statements.some(({ startsLine, start }) => startsLine && start > word.start);
  if (goesOn && !p.job.variables.options.errexit)
    p.job.warn(word, 'glob', 'if no file matches, pwsh ends the shell, and bash only this line of it');
  return `(${call} -Otherwise @()) ?? ${abort(p, template(p, ['no match: ', ...piecesOf(p, word)]))}`;
}

const GLOB_OPTIONS = ['nullglob', 'failglob', 'dotglob', 'globstar'] as const;

const hasGlobOption = (p: Printer): boolean =>
  GLOB_OPTIONS.some((name) => p.isOn(name) && (name !== 'failglob' || !p.assumes.globsMatch));

/** The word as a bare pattern for PowerShell's own matching, which drops `./` and a slash at the end. */
export function nativeGlob(p: Printer, word: Word): string | undefined {
  if (!p.assumes.globsMatch || p.windows || hasGlobOption(p)) return undefined;
  const outline = outlineOf(word);
  if (!/^(?:[\w./*?\0]|--\w)[\w./*?:=\0-]*$/.test(outline) || /(?:^|\/)\.\.?\/|\/$|(?<!:)\/\//.test(outline))
    return undefined;
  if (word.parts.some((part) => part.kind === 'text' && /[*?]/.test(part.value))) return undefined;
  // Without an ending the pattern may well match folders, which PowerShell lists first.
  if (p.native && !/\.\w+$|:\/\//.test(outline)) return undefined;
  if (!outline.includes('\0')) return outline;
  // After a variable, a slash ends its name and makes the word a bare string.
  const [first, ...rest] = word.parts;
  const isVariable = first?.kind === 'tilde' || (first?.kind === 'parameter' && !first.operation);
  const tail = outlineOf(makeWord(rest, word.start, word.end));
  if (!p.native || !isVariable || !/^\/[^\0]*$/.test(tail)) return undefined;
  // PowerShell matches no word that has a blank.
  if (spells(p.job.variables.valueOfWord(word), holding(' \t\n'))) return undefined;
  const value = embedded(p, () => expand(p, first));
  return value.rank === 'variable' ? value + tail : undefined;
}

/** A pattern such as `"$dir"/*.js`, whose only wildcards are `*` and `?` in its last step. */
interface InOneFolder {
  /** With its last slash. */
  readonly folder: Word;
  readonly name: string;
}

function inOneFolder(p: Printer, word: Word): InOneFolder | undefined {
  const { parts, start, end } = word;
  const first = parts.findIndex(({ kind }) => kind === 'wildcard' || kind === 'extended-glob');
  const before = parts[first - 1];
  const [, steps = '', stem = ''] = /^(.*\/)?(.*)$/s.exec(before?.kind === 'text' ? before.value : '') ?? [];
  const last = [text(stem, true), ...parts.slice(first)];
  const folder = parts.slice(0, Math.max(first - 1, 0));
  const name = outlineOf(makeWord(last, start, end));
  const isSpelled = last.every(
    (part) => part.kind === 'wildcard' || (part.kind === 'text' && !/[*?]/.test(part.value)),
  );
  if (
    !isSpelled ||
    !/^[\w*?][\w.*?:=+@-]*$/.test(name) ||
    (steps === '' && (folder[0] || (before && before.kind !== 'text')))
  )
    return undefined;
  if (p.isOn('dotglob') || recurses(p, word) || leavesLink(p, word)) return undefined;
  return { folder: makeWord([...folder, text(steps, true)], start, end), name };
}

/** A pipeline that gives the files which a word of the shape `glob` matches. */
export function matchFiles(p: Printer, word: Word): string {
  const simple = inOneFolder(p, word);
  if (!simple) {
    const pieces = word.parts.flatMap((part) => globPieces(p, part, word));
    return expandGlob(p, template(p, pieces), word);
  }
  const listing = p.native ? fileListing(p, word, simple) : undefined;
  if (listing) return listing;
  const folder = simple.folder.literal === '' ? '' : ` ${joined(p, simple.folder)}`;
  return unlessUnmatched(p, `${p.helper('Find-File')} '${simple.name}'${folder}`, word);
}

/** The same as a user of PowerShell would ask for it. It gives nothing if nothing matches. */
function fileListing(p: Printer, word: Word, { folder, name }: InOneFolder): string | undefined {
  const outline = outlineOf(word);
  if (mayBePattern(p, folder) || p.uses.ofWords([folder]).substitutes || /^~|^[^/]*:/.test(outline)) return undefined;
  const path = /^[\w*./][\w./*?-]*$/.test(outline) ? outline : joined(p, word);
  // Without an ending the pattern may well match folders, which PowerShell lists first.
  const names = `Get-ChildItem ${path} -Name${/\.\w+$/.test(name) ? '' : ' | Sort-Object'}`;
  if (folder.literal === '') return names;
  return `${names} | ForEach-Object { ${template(p, [...piecesOf(p, folder), variable('$_')])} }`;
}
