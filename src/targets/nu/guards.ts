// A value stays a value: one guard for each place where nu would read it as more than text.

import { Effect } from '../../analysis/effects.js';
import { holding, mayMatch, type Risk, spells, starting } from '../../analysis/risks.js';
import type { Value } from '../../analysis/values.js';
import { isUnquotedExpansion } from '../../analysis/word-shapes.js';
import { outlineOf } from '../../syntax/parts.js';
import type { FunctionDefinition, SimpleCommand, Span, Word, WordPart } from '../../syntax/tree.js';
import { holdsUnknownPath } from '../../translation/redirected-files.js';
import { mayGoBack, startsAtRoot } from '../shared/directories.js';
import { type Atom, concat, group, type Piece, pipe, string } from './atom.js';
import { helper } from './helpers/index.js';
import type { Sink } from './printer.js';
import { PIPE, type Scope, STDOUT } from './printer.js';
import { isBare, isValue, stringLiteral } from './quote.js';
import { isWildcard } from './words/patterns.js';
import { bareHome, fieldsOf, piecesOf } from './words/words.js';

const GOES_UP: Risk = holding('.', /(?:^|[/\0])\.\.(?:[/\0]|$)/);
const TILDE: Risk = starting('~');
const DOTS: Risk = holding('.', /(?:^|[/\0])\.{3,}(?:[/\0]|$)/);
const MATCH_SIGN: Risk = holding('&\\');

/** A value from outside counts too, unless it is taken to be plain. */
const mayHold = (value: Value, risk: Risk, { job }: Scope): boolean =>
  (job.assumes.valuesArePlain ? spells : mayMatch)(value, risk);

const isWrittenOut = ({ parts }: Word): boolean =>
  parts.every((part) => part.kind === 'text' || part.kind === 'tilde' || isWildcard(part));

const mayHoldDots = (word: Word, scope: Scope): boolean =>
  isWrittenOut(word) ? DOTS.pattern.test(outlineOf(word)) : mayHold(scope.job.variables.valueOfWord(word), DOTS, scope);

/** May the path start in a folder below one named `...`? nu puts that before the path, and then expands the whole. */
export function startsBelowDots(word: Word, { boundary, job, pass, loops, owner }: Scope): boolean {
  const mayBeThere = boundary.belowDots || (pass.placement.has('below-dots') && (loops > 0 || owner !== undefined));
  return mayBeThere && !startsAtRoot(word, job) && !outlineOf(word).startsWith('/');
}

/** Even in a value, nu reads a first `~` as the home and `...` as `../..`. */
export const mayExpand = (word: Word, scope: Scope): boolean =>
  startsBelowDots(word, scope) ||
  (word.literal === undefined && mayHoldDots(word, scope)) ||
  (!isWrittenOut(word) && mayHold(scope.job.variables.valueOfWord(word), TILDE, scope));

/** nu cuts `link/..` out of a path as text, and so does Windows itself. */
export const mayGoUp = (word: Word, { job }: Scope): boolean =>
  job.context.platform !== 'windows' &&
  (word.literal === undefined ? spells(job.variables.valueOfWord(word), GOES_UP) : GOES_UP.pattern.test(word.literal));

/** May nu's own commands take this path for another file? */
export const isMisread = (word: Word, scope: Scope): boolean =>
  mayGoUp(word, scope) || mayExpand(word, scope) || /^~|\.{3}/.test(word.literal ?? '');

/** The one file that a redirect names. One that is overwritten is guarded against a `..` from outside the script too. */
export function pathOf(word: Word, scope: Scope, use: 'read' | 'append' | 'overwrite'): string {
  const { literal } = word;
  const goesUp = mayGoUp(word, scope) || (use === 'overwrite' && holdsUnknownPath(word, scope.job));
  if (mayExpand(word, scope) || (goesUp && literal === undefined))
    return `(${helper(goesUp ? 'as-real-path' : 'as-path', scope)} ${oneWordOf(word, scope)})`;
  // nu 0.115 takes `$"…"` after `open` for a glob, unless it stands in parentheses.
  const spelled = (path: Atom): string => (use === 'read' && path.traits.interpolates ? `(${path})` : path.text);
  if (literal === undefined) return bareHome(word, scope) ?? spelled(oneWordOf(word, scope));
  const [, folder, rest = ''] = (goesUp && /^((?:.*\/)?\.\.)(\/.*)$/s.exec(literal)) || [];
  const written = writtenPath(literal, word, scope);
  return folder === undefined ? written : spelled(concat([pipe(string(guarded(folder)), 'path expand -s'), rest]));
}

/** The absolute path of a folder, with no link in it. */
export const physicalPath = (folder: Atom, scope: Scope): Atom =>
  group(`${helper('as-path', scope)} ${folder} | path expand -s`);

/** `cd`, which cuts `..` out as text in bash too, unless it is `cd -P`. `home` stands in for no word. */
export function enterFolder(word: Word, physical: boolean, home: Atom, out: Sink, scope: Scope): string {
  // bash fails on `missing/..`, and nu does not look.
  const passes = !scope.job.assumes.filesOpen && /[^/.]\.*\/+\.\.(?:\/|$)/.test(outlineOf(word));
  const goesBack = mayGoBack(word, scope.job);
  if (!mayExpand(word, scope) && !goesBack && !(physical ? mayGoUp(word, scope) : passes)) {
    const path = word.literal === undefined ? bareHome(word, scope) : writtenPath(word.literal, word, scope);
    return `${physical ? 'cd -P' : 'cd'} ${path ?? oneWordOf(word, scope, home)}`;
  }
  const folder = oneWordOf(word, scope, home);
  if (mayHoldDots(word, scope) && scope.job.context.platform !== 'windows') {
    if (spells(scope.job.variables.valueOfWord(word), DOTS))
      scope.job.warn(word, 'builtin', 'nu 0.108 cannot open files while it is below a folder named `...`');
    scope.boundary.belowDots = true;
    if (scope.loops > 0 || scope.boundary.kind !== 'subshell') scope.pass.placement.require('below-dots');
  }
  const isQuiet = goesBack && (scope.inSubstitution || out !== STDOUT);
  if (goesBack && (physical || isQuiet) && scope.job.variables.valueOfWord(word).outlines.includes('-'))
    scope.job.warn(word, 'builtin', 'nu cannot follow this `cd` if the value is `-`', 'Write `cd -` itself.');
  return `${helper('enter', scope)}${isQuiet ? ' --quiet' : ''} ${physical ? physicalPath(folder, scope) : folder}`;
}

/** `cd -` */
export const goBack = (physical: boolean, scope: Scope): string =>
  `${physical ? 'cd -P' : scope.boundary.belowDots ? helper('enter', scope) : 'cd'} $env.OLDPWD`;

/** A function starts in the folder of its caller, and may leave it in another. */
export function shareFolder({ body }: FunctionDefinition, { boundary, job, pass }: Scope): void {
  if (boundary.belowDots) pass.placement.require('below-dots');
  boundary.belowDots ||= pass.placement.has('below-dots') && job.effects.of(body).has(Effect.directory);
}

/** nu expands `~` in a path even in quotes, and `cd -` goes back. */
const guarded = (path: string): string => (/^[~-]/.test(path) ? `./${path}` : path);

function writtenPath(literal: string, at: Span, { job }: Scope): string {
  if (DOTS.pattern.test(literal)) job.warn(at, 'quoting', 'in a path nu reads `...` as `../..`, even in quotes');
  const path = guarded(literal);
  return isBare(path) && /^[A-Za-z./][\w./-]*$/.test(path) && !isValue(path) ? path : stringLiteral(path);
}

/** With no word or several the value is null, on which nu fails as bash does. */
function oneWordOf(word: Word, scope: Scope, none?: Atom): Atom {
  const { atom, many } = fieldsOf(word, scope, none === undefined);
  const others = none === undefined ? '' : `, [] => ${none}, _ => { error make -u {msg: 'too many arguments'} }`;
  return many ? group(`match ${atom} { [$word] => $word${others} }`) : atom;
}

/** In an unquoted replacement, bash puts the matched text in place of `&`, and a backslash protects that. */
export const mayQuoteMatch = (part: WordPart, scope: Scope): boolean =>
  isUnquotedExpansion(part) && mayHold(scope.job.variables.valueOfPart(part), MATCH_SIGN, scope);

/** Such a replacement for `str replace -r`. */
export function replacementOf({ parts }: Word, scope: Scope): Atom {
  const pieces = parts.flatMap((part): Piece[] => {
    if (part.kind === 'text') return [part.value.replace(/[\\&]/g, '\\$&')];
    const value = piecesOf([part], scope);
    return isUnquotedExpansion(part) ? value : [pipe(concat(value), "str replace -ar '[\\\\&]' '\\$0'")];
  });
  return pipe(concat(pieces), helper('as-replacement', scope));
}

/** `env` takes a first word with `=` for a setting, and one with a dash for an option. */
export const fitsEnv = ({ literal }: Word): boolean => literal !== undefined && !/^-|=/.test(literal);

/** nu reads `{ a:b` as the start of a record. Only a lone list of programs is certain to stand outside of all braces. */
export function mayStartBraces({ redirects }: SimpleCommand, { job, frame, needsStatus, streams }: Scope): boolean {
  if (frame.parent || !needsStatus || streams.out === PIPE || redirects.length > 0) return true;
  return !job.script.plain && (job.uses.script.calls.size > 1 || job.context.form === 'script');
}
