import { holding, spells } from '../../../analysis/risks.js';
import { makeParameter, makeWord, outlineOf } from '../../../syntax/parts.js';
import type { Word, WordPart } from '../../../syntax/tree.js';
import { failUnless } from '../control/status.js';
import type { Printer } from '../printer.js';
import { isCut, splitCommand } from './fields.js';
import { isWildcard, regexPieces } from './patterns.js';
import { joinPieces, type Piece } from './tokens.js';
import { piecesOf } from './words.js';

const GLOB_OPTIONS = ['nullglob', 'dotglob', 'failglob', 'globstar'] as const;
const STAR: Piece = { bare: '*' };

/** A part of a pattern, or a value that is already computed. */
type Segment = WordPart | { readonly kind: 'computed'; readonly piece: Piece };

/** A word with wildcards: the files that match, or else its own text. */
export function printGlob(p: Printer, word: Word): string {
  const { parts } = word;
  const { job } = p;
  const [nullglob, dotglob, failglob, globstar] = job.script.plain ? [] : GLOB_OPTIONS.map((name) => p.isOn(name));
  job.note(
    word,
    'assumed',
    'the order of the files is taken not to matter; fish ignores case and sorts digits as numbers',
    'Where it matters, sort the names with a program.',
  );
  const plain = nullglob || dotglob || failglob || globstar ? undefined : plainPattern(parts);
  if (plain !== undefined)
    return job.assumes.globsMatch ? plain : p.helper(`${listMatches(p, parts, plain)} || echo '${plain}'`);
  const first = parts.findIndex(isWildcard);
  const last = parts.findLastIndex(isWildcard);
  check(p, word, first, last);
  const isSimple = parts.every((part, index) =>
    part.kind === 'wildcard'
      ? part.value === '*' && (!dotglob || isWholeName(parts, index))
      : part.kind !== 'extended-glob',
  );
  const [head, middle, tail] = [parts.slice(0, first), parts.slice(first, last + 1), parts.slice(last + 1)];
  const cutsHead = head.some((part) => isCut(p, part));
  const cutsTail = tail.some((part) => isCut(p, part));
  const steps: string[] = [];
  // In the list of a `for`, fish drops a pattern that matches nothing.
  const isNative = nullglob ? p.isKept && !failglob && p.expanding.command?.kind === 'for' : job.assumes.globsMatch;
  if (isNative && isSimple && !cutsHead && !cutsTail) return spell(p, parts, true);

  // Only the field that has the wildcards is a pattern. Those before and after it are plain arguments.
  const before = cutsHead ? p.helperName('before') : undefined;
  const after = cutsTail ? p.helperName('after') : undefined;
  if (before) steps.push(`set -l ${before} (${splitCommand(p, head, 'end')})`);
  const segments: Segment[] = before ? [computed(`$${before}[-1]`)] : head.map((part) => once(p, part, steps));
  for (const part of middle) segments.push(once(p, part, steps));
  if (after) steps.push(`set -l ${after} (${splitCommand(p, tail, 'start')})`);
  for (const segment of after ? [computed(`$${after}[1]`)] : tail.map((part) => once(p, part, steps)))
    segments.push(segment);

  if (before) steps.push(`string collect -N -- $${before}[..-2]`);
  const matches = isSimple ? listMatches(p, segments, spell(p, segments, true)) : filterMatches(p, segments, word);
  steps.push(nullglob || failglob ? matches : `${matches} || ${printUnmatched(p, segments)}`);
  if (after) steps.push(`string collect -N -- $${after}[2..]`);
  const token = p.helper(steps.join('; '));
  return failglob ? requireMatch(p, word, token) : token;
}

/** Letters and single stars between single slashes, as most patterns are. They need no quotes and no warning. */
const PLAIN_PATTERN = /^(?!-|.*(?:\*\*|\/\/|\*.*\/\.\.?(?:\/|$)))[\w.*/:+=,@-]+$/;

function plainPattern(parts: readonly WordPart[]): string | undefined {
  let pattern = '';
  for (const part of parts) {
    if (part.kind !== 'wildcard' && (part.kind !== 'text' || part.quoted)) return undefined;
    pattern += part.value;
  }
  return pattern.length < 200 && PLAIN_PATTERN.test(pattern) ? pattern : undefined;
}

function printUnmatched(p: Printer, segments: readonly Segment[]): string {
  const isOneLine = segments.every(
    (segment) => 'value' in segment && typeof segment.value === 'string' && !segment.value.includes('\n'),
  );
  const startsPlainly = segments[0]?.kind === 'wildcard' || startsWithText(segments);
  return `${isOneLine ? `echo${startsPlainly ? '' : ' --'}` : 'string collect -N --'} ${spell(p, segments, false)}`;
}

const startsWithText = ([first]: readonly Segment[]): boolean =>
  first?.kind === 'tilde' || (first?.kind === 'text' && /^[^-]/.test(first.value));

/** `shopt -s failglob`. Without a match bash drops the rest of the line, which under `set -e` ends it all. */
function requireMatch(p: Printer, word: Word, token: string): string {
  const { job, place, expanding } = p;
  const dropsAll =
    (expanding.site && job.settings.option('errexit', expanding.site)) ||
    place.scope.kind === 'subshell' ||
    isOnLastLine(p);
  if (!dropsAll || expanding.lazy)
    job.warn(
      word,
      'glob',
      'if this matches nothing, bash goes on with the next line, and fish does not',
      'Add `set -e`.',
    );
  if (expanding.lazy) return token;
  const files = p.uniqueName('files');
  p.declare(`set -l ${files} ${token}`);
  p.before(failUnless(p, `set -q ${files}[1]`, p.quote(`no match: ${outlineOf(word).replaceAll('\0', '…')}`)));
  return `$${files}`;
}

function isOnLastLine({ job, expanding: { command }, place }: Printer): boolean {
  if (!command || place.owner) return false;
  const { statements } = job.script.body;
  return !statements.slice(statements.indexOf(job.places.of(command).top) + 1).some(({ startsLine }) => startsLine);
}

const startsName = (parts: readonly Segment[], index: number): boolean => {
  const before = parts[index - 1];
  return !before || (before.kind === 'text' && before.value.endsWith('/'));
};

function isWholeName(parts: readonly Segment[], index: number, length = 1): boolean {
  const next = parts[index + length];
  return startsName(parts, index) && (!next || (next.kind === 'text' && next.value.startsWith('/')));
}

const isStar = (part: Segment | undefined): boolean => part?.kind === 'wildcard' && part.value === '*';

/** `**` under `shopt -s globstar`. */
const descends = (p: Printer, parts: readonly Segment[], index: number): boolean =>
  isStar(parts[index]) && isStar(parts[index + 1]) && isWholeName(parts, index, 2) && p.isOn('globstar');

/** `@(.a|b)` and `?(a).b` can match a hidden file, which `*` does not list. */
function mayStartWithDot(parts: readonly WordPart[], index: number): boolean {
  const part = parts[index];
  if (part?.kind !== 'extended-glob' || part.operator === '!' || !startsName(parts, index)) return false;
  const starts = [
    ...part.alternatives.map(([start]) => start),
    '?*'.includes(part.operator) ? parts[index + 1] : undefined,
  ];
  return starts.some((start) => start?.kind === 'text' && start.value.startsWith('.'));
}

function check(p: Printer, word: Word, first: number, last: number): void {
  const { job } = p;
  const { parts } = word;
  if (parts.some((_, index) => descends(p, parts, index)))
    job.warn(
      word,
      'glob',
      "fish's `**` also follows links to directories, and leaves out the directory that it starts in",
    );
  if (parts.some((_, index) => mayStartWithDot(parts, index)))
    job.warn(word, 'glob', 'fish matches no hidden file with this group');
  if (matchesNumbers(parts))
    job.warn(
      word,
      'glob',
      'fish sorts the numbers in these names by value, and bash digit by digit',
      'Where the order matters, sort the names with a program.',
    );
  if (parts.slice(0, first).some((_, index) => doublesSlash(p, parts[index], parts[index + 1])))
    job.warn(word, 'glob', 'bash keeps a doubled slash in the names that match, and fish makes it one');
  if (parts.slice(first, last).some((part) => isCut(p, part)))
    job.warn(
      word,
      'word-splitting',
      'bash would cut this pattern at the blanks in a value between its wildcards, and fish keeps it whole',
      'Put the expansion in double quotes.',
    );
  if (parts.slice(first).some((part) => part.kind === 'text' && /\/\.{0,2}\/|\/\.\.?$/.test(part.value)))
    job.warn(word, 'glob', 'fish matches no `.`, `..` or doubled slash after a wildcard as bash does');
  else if (parts.some((part) => part.kind === 'text' && /(?<!:)\/\//.test(part.value)))
    job.warn(word, 'glob', 'bash keeps a doubled slash in the names that match, and fish makes it one');
}

/** `[0-9]*` and its like, which match numbers of different lengths. */
function matchesNumbers(parts: readonly WordPart[]): boolean {
  const all = parts.flatMap((part) => (part.kind === 'extended-glob' ? [part, ...part.alternatives.flat()] : part));
  const isDigits = (part: WordPart): boolean =>
    part.kind === 'wildcard' && /^\[(?:\d-\d|\[:digit:\])\]$/.test(part.value);
  return all.some((part, index) => isDigits(part) && (isStar(all[index + 1]) || !parts.includes(part)));
}

const LAST_SLASH = holding('/', /\/$/);

const doublesSlash = ({ job }: Printer, part: WordPart | undefined, next: WordPart | undefined): boolean =>
  part?.kind === 'parameter' &&
  next?.kind === 'text' &&
  next.value.startsWith('/') &&
  spells(job.variables.valueOfPart(part), LAST_SLASH);

const computed = (variable: string): Segment => ({ kind: 'computed', piece: { quoted: variable } });

/** The pattern is spelled more than once, so whatever runs a command is put in a variable first. */
function once(p: Printer, part: WordPart, steps: string[]): Segment {
  if (part.kind === 'text' || isWildcard(part) || part.kind === 'tilde') return part;
  const { substitutions } = p;
  const pieces = piecesOf(p, [part]);
  const [only] = pieces;
  if (only !== undefined && pieces.length === 1 && p.substitutions === substitutions)
    return { kind: 'computed', piece: only };
  const name = p.uniqueName('part');
  steps.push(`set -l ${name} ${joinPieces(p, pieces)}`);
  return computed(`$${name}`);
}

/** fish 4 has no wildcard but `*`, and `**` would descend. */
function spell(p: Printer, segments: readonly Segment[], matching: boolean): string {
  const pieces: Piece[] = [];
  let run: WordPart[] = [];
  const flush = (): void => {
    for (const piece of piecesOf(p, run, pieces.length === 0)) pieces.push(piece);
    run = [];
  };
  /** The rest of a name that may be hidden is left to the filter, since `.*.c` would miss the file `.c`. */
  let skips = false;
  for (const [index, segment] of segments.entries()) {
    if (skips && segment.kind === 'text') {
      skips = !segment.value.includes('/');
      if (!skips) run.push({ ...segment, value: segment.value.slice(segment.value.indexOf('/')) });
    } else if (segment.kind !== 'computed' && (!isWildcard(segment) || !matching)) run.push(segment);
    else {
      flush();
      if (segment.kind === 'computed') {
        pieces.push(segment.piece);
        skips = false;
      } else if (descends(p, segments, index)) pieces.push({ bare: '*' }, STAR);
      else if (p.isOn('dotglob') && startsName(segments, index)) {
        pieces.push({ bare: '{.,}' }, STAR);
        skips = true;
      } else if (pieces.at(-1) !== STAR) pieces.push(STAR);
    }
  }
  flush();
  return joinPieces(p, pieces);
}

/** An assignment takes a pattern that matches nothing, and `string collect` then fails. */
function listMatches(p: Printer, segments: readonly Segment[], pattern: string): string {
  const file = p.helperName('file');
  const last = segments.at(-1);
  const keepsBreak = last?.kind === 'text' && /[^\n]$/.test(last.value) ? '' : ' -N';
  return `${file}=${pattern} string collect${keepsBreak}${startsWithText(segments) ? '' : ' --'} $${file}`;
}

function filterMatches(p: Printer, segments: readonly Segment[], { start, end }: Word): string {
  const values = new Map<WordPart, Piece>();
  const parts = segments.map((segment): WordPart => {
    if (segment.kind !== 'computed') return segment;
    const standIn = makeParameter('', { start, end });
    values.set(standIn, segment.piece);
    return standIn;
  });
  const regex = regexPieces(p, makeWord(parts, start, end), false, values);
  const file = p.helperName('file');
  const pattern = joinPieces(p, ['(?s)^', ...regex, '\\z']);
  const test = `string match -rq ${pattern} -- $${file}`;
  if (p.job.assumes.globsMatch) return `${file}=${spell(p, segments, true)} string match -r -- ${pattern} $${file}`;
  return `for ${file} in ${spell(p, segments, true)}; ${test}; and printf '%s\\0' $${file}; end | string split0`;
}
