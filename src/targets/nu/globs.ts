import { hasInnerStructure, isArgumentList, splits } from '../../analysis/word-shapes.js';
import { patternToRegex } from '../../semantics/regex.js';
import { makeWord, text } from '../../syntax/parts.js';
import type { Word, WordPart } from '../../syntax/tree.js';
import { type Atom, concat, type Piece, pipe, unwrap, valueOr } from './code.js';
import { ESCAPE_REGEX } from './patterns.js';
import { stringLiteral } from './quote.js';
import type { Scope } from './scope.js';
import { piecesOf, splitParts } from './words.js';

const NOT_HIDDEN = '(?!\\.)';
const isWildcard = ({ kind }: WordPart): boolean => kind === 'wildcard';

/** The word as written, if it is text and wildcards without sets, and the text is special in none of nu's two glob syntaxes. */
function plainPattern({ parts }: Word): string | undefined {
  const isPlain = (part: WordPart): boolean =>
    part.kind === 'wildcard' ? !part.set : part.kind === 'text' && /^[\w./+-]*$/.test(part.value);
  if (!parts.every(isPlain) || !parts.some(isWildcard)) return undefined;
  return parts
    .map((part) => (part.kind === 'text' || part.kind === 'wildcard' ? part.value : ''))
    .join('')
    .replace(/\*+/g, '*');
}

/** A bare glob also matches hidden files and rewrites the path, so only `--idiomatic` writes one. */
export function nativeGlob(word: Word, { job }: Scope): string | undefined {
  const pattern = job.idiomatic ? plainPattern(word) : undefined;
  return pattern?.includes('...') ? undefined : pattern;
}

/** The list that bash makes of a word with wildcards: sorted, without hidden files, or else the word itself. */
export function globOf(word: Word, scope: Scope): Atom {
  const pattern = plainPattern(word);
  const [, directory, name] =
    /^([^*?]*\/|)([^/]+)$/.exec(pattern !== undefined && pattern.length < 256 ? pattern : '') ?? [];
  if (directory === undefined || name === undefined || /\/\.*\/|^\.\./.test(directory))
    return walkDirectories(word, scope);
  const visible = /^\*(?:\.|$)/.test(name) ? `[!.]${name}` : name;
  const names = `glob '${directory.replace(/^\.\//, '')}${visible}' | path basename`;
  return pipe(
    // The directory may be a file.
    /^(?:\.\/)?$/.test(directory) ? names : valueOr(names, '[]'),
    ...(/^[*?]/.test(visible) ? ["where $it !~ '^\\.'"] : []),
    ...(directory === '' ? [] : [`each { '${directory}' + $in }`]),
    'sort',
    `default -e ['${piecesOf(word.parts, scope).join('')}']`,
  );
}

/** Cuts text at each slash, which becomes a part of its own. */
const withSlashesApart = (parts: readonly WordPart[]): WordPart[] =>
  parts.flatMap((part) =>
    part.kind === 'text' && part.value !== ''
      ? part.value
          .split(/(\/)/)
          .filter(Boolean)
          .map((piece) => text(piece, part.quoted))
      : [part],
  );

const isSlash = (part: WordPart): boolean => part.kind === 'text' && part.value === '/';

/** Lists one directory for each component with a wildcard, and matches the names with a regular expression. */
function walkDirectories(word: Word, scope: Scope): Atom {
  const { job } = scope;
  const parts = withSlashesApart(word.parts);
  const wildcardAt = parts.findIndex(isWildcard);
  const nameAt = parts.slice(0, wildcardAt).findLastIndex(isSlash) + 1;
  // A value before the wildcard may hold the last slash itself.
  const openEnded = parts.slice(nameAt, wildcardAt).some(({ kind }) => kind !== 'text');
  const headParts = parts.slice(0, openEnded ? wildcardAt : nameAt);
  const tail = parts.slice(headParts.length);
  const divides = (part: WordPart): boolean => splits(part, job) || isArgumentList(part) || hasInnerStructure(part);

  const statements: string[] = [];
  const headSplits = headParts.some(divides);
  let head: Piece = { atom: '$head' };
  if (headSplits) statements.push(`let fields = ${splitParts(headParts, scope, true)}`, 'let head = ($fields | last)');
  else if (headParts.every(({ kind }) => kind === 'text')) head = piecesOf(headParts, scope).join('');
  else statements.push(`let head = ${concat(piecesOf(headParts, scope))}`);

  const values = new Map<WordPart, Piece>();
  for (const part of tail) {
    if (part.kind === 'text' || part.kind === 'wildcard') continue;
    job.warn(
      word,
      'glob',
      'nu takes a value after a wildcard as part of one file name, even if it holds a slash or a blank',
    );
    statements.push(`let part${values.size} = ${concat(piecesOf([part], scope))}`);
    values.set(part, { atom: `$part${values.size}` });
  }
  const pieceOf = (part: WordPart): Piece =>
    values.get(part) ?? (part.kind === 'text' || part.kind === 'wildcard' ? part.value : '');

  const start = openEnded ? "($head | str replace -r '[^/]*$' '')" : concat([head]);
  const steps = stepsOf(tail, openEnded, pieceOf);
  const matches = pipe(`[${start}]`, steps.join(' | '), 'sort', `default -e [${concat([head, ...tail.map(pieceOf)])}]`);
  if (statements.length === 0) return matches;
  return `(${statements.join('; ')}; ${headSplits ? `$fields | drop | append ${matches}` : unwrap(matches)})`;
}

function stepsOf(tail: readonly WordPart[], openEnded: boolean, pieceOf: (part: WordPart) => Piece): string[] {
  const components: WordPart[][] = [[]];
  for (const part of tail) {
    if (isSlash(part)) components.push([]);
    else components.at(-1)?.push(part);
  }
  const levels: { name: WordPart[]; rest: Piece[] }[] = [];
  for (const component of components) {
    levels.at(-1)?.rest.push('/');
    if (component.some(isWildcard)) levels.push({ name: component, rest: [] });
    else for (const part of component) levels.at(-1)?.rest.push(pieceOf(part));
  }
  const steps = levels.flatMap(({ name, rest }, index) => {
    const first = name.find((part) => part.kind !== 'text' || part.value !== '');
    const lead: Piece =
      index === 0 && openEnded
        ? {
            atom: pipe(
              '$head',
              "str replace -r '(?s)^.*/' ''",
              ESCAPE_REGEX,
              `default -e ${stringLiteral(NOT_HIDDEN)}`,
            ),
          }
        : first?.kind === 'wildcard'
          ? NOT_HIDDEN
          : '';
    const regex = patternToRegex(makeWord(name, 0, 0)).map(
      (piece): Piece => (typeof piece === 'string' ? piece : { atom: pipe(concat([pieceOf(piece)]), ESCAPE_REGEX) }),
    );
    const names = `glob '*' | path basename | where $it =~ ${concat(['(?s)^', lead, ...regex, '$'])}`;
    const path = rest.length === 0 ? '$dir + $in' : `$dir + $in + ${concat(rest)}`;
    // `path join` keeps nu from reading a `~` at the start.
    return [`each {|dir| try { cd -P ('.' | path join $dir); ${names} | each { ${path} } } }`, 'flatten'];
  });
  const last = levels.at(-1)?.rest.at(-1);
  if (last === undefined) return steps;
  const exists = last === '/' ? "path expand | path type | $in == 'dir'" : 'path exists -n';
  return [...steps, `where ${valueOr(`'.' | path join $it | ${exists}`, 'false')}`];
}
