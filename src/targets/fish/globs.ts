import { makeWord } from '../../syntax/parts.js';
import type { Word, WordPart } from '../../syntax/tree.js';
import { isCut, splitCommand } from './fields.js';
import { regexPieces } from './patterns.js';
import type { Printer } from './printer.js';
import { joinPieces, type Piece } from './tokens.js';
import { piecesOf } from './values.js';

const STAR: Piece = { bare: '*' };

/** A part of a pattern, or a value that is already computed. */
type Segment = WordPart | { readonly kind: 'computed'; readonly piece: Piece };

/** A word with wildcards: the files that match, or else its own text. */
export function printGlob(p: Printer, word: Word): string {
  const { parts } = word;
  const { job } = p;
  const first = parts.findIndex((part) => part.kind === 'wildcard');
  const last = parts.findLastIndex((part) => part.kind === 'wildcard');
  check(p, word, first, last);
  const isSimple = parts.every((part) => part.kind !== 'wildcard' || part.value === '*');
  const [head, middle, tail] = [parts.slice(0, first), parts.slice(first, last + 1), parts.slice(last + 1)];
  const cutsHead = head.some((part) => isCut(p, part));
  const cutsTail = tail.some((part) => isCut(p, part));
  const steps: string[] = [];
  if (job.idiomatic && isSimple && !cutsHead && !cutsTail) return spell(p, parts, true);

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
  steps.push(isSimple ? listMatches(p, segments) : filterMatches(p, segments, word));
  const text = spell(p, segments, false);
  const isOneLine = segments.every(
    (segment) => (segment.kind === 'text' || segment.kind === 'wildcard') && !segment.value.includes('\n'),
  );
  steps.push(`or ${isOneLine && !/^'?-/.test(text) ? 'echo' : 'string collect -N --'} ${text}`);
  if (after) steps.push(`string collect -N -- $${after}[2..]`);
  return p.helper(steps.join('; '));
}

function check(p: Printer, word: Word, first: number, last: number): void {
  const { job } = p;
  const { parts } = word;
  job.note(
    word,
    'assumed',
    'the order of the files is taken not to matter; fish ignores case and sorts digits as numbers',
    'Where it matters, sort the names with a program.',
  );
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

const computed = (variable: string): Segment => ({ kind: 'computed', piece: { quoted: variable } });

/** The pattern is spelled more than once, so whatever runs a command is put in a variable first. */
function once(p: Printer, part: WordPart, steps: string[]): Segment {
  if (part.kind === 'text' || part.kind === 'wildcard' || part.kind === 'tilde') return part;
  const pieces = piecesOf(p, [part]);
  const [only] = pieces;
  const token = joinPieces(pieces);
  if (only !== undefined && pieces.length === 1 && !token.includes('(')) return { kind: 'computed', piece: only };
  const name = p.uniqueName('part');
  steps.push(`set -l ${name} ${token}`);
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
  for (const segment of segments) {
    if (segment.kind !== 'computed' && (segment.kind !== 'wildcard' || !matching)) run.push(segment);
    else {
      flush();
      if (segment.kind === 'computed') pieces.push(segment.piece);
      else if (pieces.at(-1) !== STAR) pieces.push(STAR);
    }
  }
  flush();
  return joinPieces(pieces);
}

/** `path` takes a pattern that matches nothing, and `string split0` then fails. */
const listMatches = (p: Printer, segments: readonly Segment[]): string =>
  `path sort -Z -- ${spell(p, segments, true)} | string split0`;

function filterMatches(p: Printer, segments: readonly Segment[], { start, end }: Word): string {
  const regex = segments.flatMap((segment): Piece[] =>
    segment.kind === 'computed'
      ? [{ bare: `(string escape --style=regex -- ${joinPieces([segment.piece])})` }]
      : regexPieces(p, makeWord([segment], start, end), false),
  );
  const file = p.helperName('file');
  const test = `string match -rq ${joinPieces(['(?s)^', ...regex, '\\z'])} -- $${file}`;
  return `for ${file} in ${spell(p, segments, true)}; ${test}; and printf '%s\\0' $${file}; end | string split0`;
}
