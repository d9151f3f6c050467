import { holding, type Risk, spells } from '../../../analysis/risks.js';
import { hasInnerStructure, isArgumentList, shapeOf, splits } from '../../../analysis/word-shapes.js';
import { makeWord, text } from '../../../syntax/parts.js';
import type { Word, WordPart } from '../../../syntax/tree.js';
import { type Atom, after, atom, concat, FALSE, group, list, NO_ITEMS, type Piece, pipe, valueOr } from '../atom.js';
import { isOn } from '../control/options.js';
import { mayExpand, mayGoUp, physicalPath, startsBelowDots } from '../guards.js';
import { helper } from '../helpers/index.js';
import { captured, type Scope } from '../printer.js';
import { stringLiteral } from '../quote.js';
import { escapeStep, isWildcard, partsToRegex } from './patterns.js';
import { piecesOf, runsCommands, splitParts } from './words.js';

const NOT_HIDDEN = '(?!\\.)';

/** The word as written, if it is text and wildcards without sets, and the text is special in none of nu's two glob syntaxes. */
function plainPattern({ parts }: Word, plainText = /^[\w./+=@%-]*$/): string | undefined {
  const isPlain = (part: WordPart): boolean =>
    part.kind === 'wildcard' ? !part.set : part.kind === 'text' && plainText.test(part.value);
  if (!parts.every(isPlain) || !parts.some(isWildcard)) return undefined;
  return parts
    .map((part) => (part.kind === 'text' || part.kind === 'wildcard' ? part.value : ''))
    .join('')
    .replace(/\*+/g, '*');
}

const changesMatching = (scope: Scope): boolean =>
  isOn('dotglob', scope) || isOn('globstar', scope) || isOn('noglob', scope);

/** Its last name starts with text, and nu would not tidy its folders. */
const SAME_WHEN_BARE = /^(?:(?!\.{1,2}\/)[^/*?]+\/)*(?:[^/*?.]|\.[^/*?.])[^/]*$/;

/** A pattern for one extension, which few hidden files match.  */
const BY_EXTENSION = /^(?:(?!\.{1,2}\/)[^/*?]+\/)*\*\.\w[^/]*$/;

/** A bare glob also matches hidden files and rewrites the path, so it is written only where that does not show. */
export function nativeGlob(word: Word, scope: Scope): string | undefined {
  const pattern = plainPattern(word, /^[\w./+=@%:-]*$/);
  if (pattern === undefined || pattern.includes('...') || /^-?=|^[+/]=/.test(pattern)) return undefined;
  if (changesMatching(scope) || isOn('nullglob', scope) || isOn('failglob', scope) || startsBelowDots(word, scope))
    return undefined;
  // An option such as `--filter=./packages/*` names no file, and stays as it is in both shells.
  if (
    scope.job.assumes.valuesArePlain &&
    /^--?\w[\w-]*=/.test(pattern) &&
    pattern === piecesOf(word.parts, scope).join('')
  )
    return pattern;
  if (scope.job.assumes.globsMatch && BY_EXTENSION.test(pattern)) return pattern;
  const isSame = SAME_WHEN_BARE.test(pattern) && pattern === piecesOf(word.parts, scope).join('');
  return isSame && scope.job.context.platform !== 'windows' ? pattern : undefined;
}

/** The step for a glob that matches nothing. */
function ifNoMatch(word: Word, written: Atom, scope: Scope): string[] {
  const { job } = scope;
  if (!isOn('failglob', scope)) return isOn('nullglob', scope) ? [] : [`default -e [${written}]`];
  const { statements } = job.script.body;
  const index = statements.findIndex(({ first, rest }) => {
    const [command, piped] = first.commands;
    return rest.length === 0 && !piped && command.kind === 'simple' && command.words.includes(word);
  });
  if (index < 0 || statements[index + 1]?.startsLine === false)
    job.warn(word, 'glob', 'with no match bash drops the rest of the line or block, and nu only this command');
  return [`if ($in | is-empty) { error make -u {msg: 'no file matches'} } else { $in }`];
}

/** The list that bash makes of a word with wildcards: sorted, without hidden files, or else the word itself. */
export function globOf(word: Word, scope: Scope): Atom {
  const pattern = changesMatching(scope) ? undefined : plainPattern(word);
  const [, directory, name] =
    /^([^*?]*\/|)([^/]+)$/.exec(pattern !== undefined && pattern.length < 256 ? pattern : '') ?? [];
  if (directory === undefined || name === undefined || /\/\.*\/|^\.\./.test(directory))
    return inPlainFolder(word, scope) ?? walkDirectories(word, scope);
  const listsAsWritten = !/^[./]|^-|\/\./.test(directory + name) && scope.job.context.platform !== 'windows';
  const start = startsBelowDots(word, scope) ? `cd (${helper('as-path', scope)} '.'); ` : '';
  if (scope.job.assumes.programsSucceed && listsAsWritten && !start && !isOn('nullglob', scope))
    return atom(`(ls -D ${directory}${name}).name`);
  const visible = /^\*(?:\.|$)/.test(name) ? `[!.]${name}` : name;
  const listing = `glob '${directory.replace(/^\.\//, '')}${visible}' | path basename`;
  const names = start ? `do { ${start}${listing} }` : listing;
  return pipe(
    // The directory may be a file.
    /^(?:\.\/)?$/.test(directory) ? group(names) : valueOr(names, NO_ITEMS),
    ...(/^[*?]/.test(visible) ? ["where $it !~ '^\\.'"] : []),
    ...(directory === '' ? [] : [`each { '${directory}' + $in }`]),
    'sort',
    ...ifNoMatch(word, concat(piecesOf(word.parts, scope)), scope),
  );
}

/** `"$dir"/*.c`, where the folder holds nothing that nu's `glob` would read as a pattern. */
function inPlainFolder(word: Word, scope: Scope): Atom | undefined {
  const { job } = scope;
  const parts = withSlashesApart(word.parts);
  const cut = parts.findLastIndex(isSlash) + 1;
  const [folder, last] = [parts.slice(0, cut), parts.slice(cut)].map((some) =>
    makeWord(some, word.start, word.end),
  ) as [Word, Word];
  const name = changesMatching(scope) ? undefined : plainPattern(last);
  const isPlain = job.assumes.valuesArePlain && shapeOf(folder, job) === 'one' && !runsCommands(folder);
  if (!name || !isPlain || startsBelowDots(word, scope) || spells(job.variables.valueOfWord(folder), GLOB_SYNTAX))
    return undefined;
  const path = piecesOf(folder.parts, captured(scope));
  const found = group(`glob ${concat([...path, name.replace(/^\*(?=\.|$)/, '[!.]*')])}`);
  const named = `each { ${concat([...path, atom('$in')])} }`;
  return pipe(found, 'path basename', 'sort', named, ...ifNoMatch(word, concat([...path, name]), scope));
}

const GLOB_SYNTAX: Risk = holding('*?[{(<$:!,\\~.', /[*?[\]{}()<>$:!,\\]|^~|\.\./);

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
  let head: Piece = atom('$head');
  if (headSplits) statements.push(`let fields = ${splitParts(headParts, scope, true)}`, 'let head = ($fields | last)');
  else if (headParts.every(({ kind }) => kind === 'text')) head = piecesOf(headParts, scope).join('');
  else statements.push(`let head = ${concat(piecesOf(headParts, scope))}`);

  const values = new Map<WordPart, Piece>();
  for (const part of tail) {
    if (part.kind === 'text' || isWildcard(part)) continue;
    job.warn(
      word,
      'glob',
      'nu takes a value after a wildcard as part of one file name, even if it holds a slash or a blank',
    );
    statements.push(`let part${values.size} = ${concat(piecesOf([part], scope))}`);
    values.set(part, atom(`$part${values.size}`));
  }
  const pieceOf = (part: WordPart): Piece => values.get(part) ?? piecesOf([part], captured(scope))[0] ?? '';

  const start = openEnded ? group("$head | str replace -r '[^/]*$' ''") : concat([head]);
  const isHere = head === '' && !startsBelowDots(word, scope) && !isOn('globstar', scope) && !tail.some(isSlash);
  const found = isHere
    ? group(namesMatching(tail, hiddenGuard(tail, scope), pieceOf, word, scope))
    : pipe(list([start.text]), ...stepsOf(tail, openEnded, pieceOf, word, scope));
  const matches = pipe(found, 'sort', ...ifNoMatch(word, concat([head, ...tail.map(pieceOf)]), scope));
  return after(statements, headSplits ? group(`$fields | drop | append ${matches}`) : matches);
}

/** Only a name that is written with its dot matches a hidden file. */
function hiddenGuard(name: readonly WordPart[], scope: Scope): string {
  const first = name.find((part) => part.kind !== 'text' || part.value !== '');
  return first && isWildcard(first) && !namesHidden(first) && !isOn('dotglob', scope) ? NOT_HIDDEN : '';
}

/** The names in the current folder that match. */
function namesMatching(
  name: readonly WordPart[],
  lead: Piece,
  pieceOf: (part: WordPart) => Piece,
  word: Word,
  scope: Scope,
): string {
  const regex = partsToRegex(name, word, scope, (part) => concat([pieceOf(part)]));
  return `glob '*' | path basename | where $it =~ ${concat(['(?s)^', lead, ...regex, '$'])}`;
}

/** The `cd` into `$dir`. `path join` keeps nu from reading a `~` at the start. */
function entering(word: Word, scope: Scope): string {
  const goesUp = mayGoUp(word, scope);
  if (!mayExpand(word, scope)) return `cd -P ('.' | path join $dir${goesUp ? ' | path expand -s' : ''})`;
  // `-P` would follow the link that stands in for a folder `...`.
  return `cd (${helper('as-path', scope)} ${goesUp ? physicalPath(atom('$dir'), scope) : '$dir'})`;
}

function stepsOf(
  tail: readonly WordPart[],
  openEnded: boolean,
  pieceOf: (part: WordPart) => Piece,
  word: Word,
  scope: Scope,
): string[] {
  const globstar = isOn('globstar', scope);
  const notHidden = isOn('dotglob', scope) ? '' : NOT_HIDDEN;
  const folder = entering(word, scope);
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
  return levels.flatMap(({ name, rest }, index) => {
    const ending = index === levels.length - 1 ? rest.at(-1) : undefined;
    const exists = ending === '/' ? "path expand -s | path type | $in == 'dir'" : 'path exists -n';
    const existing = (path: string): string[] =>
      ending === undefined ? [] : [`where ${valueOr(`$env.PWD | path join ${path} | ${exists}`, FALSE)}`];
    const isAnyDepth = name.length === 2 && name.every((part) => part.kind === 'wildcard' && part.value === '*');
    if (globstar && isAnyDepth && !(index === 0 && openEnded))
      return [...anyDepth(folder, rest, word, scope), ...existing('$it')];
    const lead: Piece =
      index === 0 && openEnded
        ? pipe(
            atom('$head'),
            "str replace -r '(?s)^.*/' ''",
            escapeStep(scope),
            `default -e ${stringLiteral(notHidden)}`,
          )
        : hiddenGuard(name, scope);
    const paths = pipe(
      group(namesMatching(name, lead, pieceOf, word, scope)),
      ...existing(`($it + ${concat(rest)})`),
      `each { $dir + $in${rest.length === 0 ? '' : ` + ${concat(rest)}`} }`,
    );
    return [`each {|dir| try { ${folder}; ${paths.bare} } }`, 'flatten'];
  });
}

/** `@(.a|b)` matches a hidden file by its first choice. The others then have to start with text. */
const namesHidden = (part: WordPart): boolean =>
  part.kind === 'extended-glob' &&
  part.operator !== '!' &&
  part.alternatives.some(([first]) => first?.kind === 'text' && first.value.startsWith('.'));

/** `**` under `globstar`: the folder itself, and all that lies below it. */
function anyDepth(folder: string, rest: readonly Piece[], word: Word, scope: Scope): string[] {
  scope.job.warn(word, 'glob', 'bash and nu follow symlinks to folders differently under `**`');
  const visible = isOn('dotglob', scope) ? '' : " | where $it !~ '(^|/)\\.'";
  const [slash, ...after] = rest;
  const below = `glob ${slash ? '-F ' : ''}'*/**' | append (glob ${slash ? '-F ' : ''}'*') | uniq | path relative-to $env.PWD${visible}`;
  const paths = slash ? `${below} | each { $in + '/' } | prepend ''` : `${below} | prepend ''`;
  return [
    `each {|dir| try { ${folder}; ${paths} | each { $dir + $in${after.length > 0 ? ` + ${concat(after)}` : ''} } } }`,
    'flatten',
    ...(slash ? [] : ['compact -e']),
  ];
}
