// The places where PowerShell reads a value as more than text, each with its one guard: an argument, a list of them,
// a path for .NET, a path for a cmdlet or `>`, and a comment. A program's name is guarded in `commands/programs.ts`.

import { holding, mayBe, mayMatch, type Risk, spells } from '../../analysis/risks.js';
import { shapeOf } from '../../analysis/word-shapes.js';
import { outlineOf } from '../../syntax/parts.js';
import type { FileRedirect, Word } from '../../syntax/tree.js';
import type { Job } from '../../translation/job.js';
import { holdsUnknownPath } from '../../translation/redirected-files.js';
import { atom, type Code, enclosed, operand, operation, quoted, term, variable } from './code.js';
import type { Printer } from './printer.js';
import { hasControl, upsetsNesting } from './quote.js';
import { nativeGlob } from './words/globs.js';
import { fields, hasWildcard, joined, piecesOf, stringValue, template } from './words/words.js';

const TILDE = holding('~');
const WILDCARD = holding('*?[]`');
const DRIVE = holding('~:', /^~|^[^/]*:/);

export const mayHold = (p: Printer, word: Word, risk: Risk): boolean =>
  (p.assumes.valuesArePlain ? spells : mayMatch)(p.job.variables.valueOfWord(word), risk);

/** Would a cmdlet or `2>` match this path against files? */
export const mayBePattern = (p: Printer, word: Word): boolean => mayHold(p, word, WILDCARD);

function mayStopParsing(p: Printer, word: Word): boolean {
  const value = p.job.variables.valueOfWord(word);
  return !isAbsolute(p, word) && mayBe(value, '--%') && (!p.assumes.valuesArePlain || spells(value, holding('%')));
}

/** The word as arguments of a program. */
export function argument(p: Printer, word: Word): string {
  const { literal } = word;
  // The command may be a function, which would get `010` as the number 10.
  if (p.session && literal !== undefined && /^(?:\+|-?0\d|-0$)/.test(literal)) return p.string(literal);
  if (literal !== undefined)
    return hasControl(literal) || (p.place.nested && upsetsNesting(literal)) ? p.string(literal) : p.job.quote(literal);
  const shape = shapeOf(word, p.job);
  if (shape === 'one' || (p.isOn('noglob') && shape === 'glob')) return stringArgument(p, word);
  return (shape === 'glob' ? nativeGlob(p, word) : undefined) ?? listArgument(p, word);
}

/** Even in quotes, `--%` changes how the arguments after it are read. On Unix an argument ends at a NUL. */
export function stringArgument(p: Printer, word: Word): string {
  if (!mayStopParsing(p, word)) return joined(p, word);
  if (p.windows) {
    p.mayPassTilde = true;
    return `@(${joined(p, word)})`;
  }
  // A function of an earlier line would see the NUL.
  if (p.session)
    return template(p, [operation(`${p.within({ nested: true }, () => joined(p, word))} -replace '^--%$', "$&\`0"`)]);
  return template(p, [...piecesOf(p, word), '\0']);
}

/** PowerShell reads each member of an array again, for a `~` and on Unix for wildcards. With a NUL it matches no file. */
function listArgument(p: Printer, word: Word): string {
  const words = fields(p, word);
  const splits = shapeOf(word, p.job) === 'split';
  // `rm -r *` must not reach the home directory by a file named `~`, whatever is assumed.
  const tilde = mayHold(p, word, TILDE) || (p.native && outlineOf(word) === '*');
  const pattern = !p.windows && !splits && mayHold(p, word, WILDCARD);
  p.mayPassTilde ||= tilde && p.windows;
  if (p.windows || !(tilde || pattern)) return enclosed(words);
  const members =
    shapeOf(word, p.job) === 'glob' || hasWildcard(word) ? `@(${words})` : splits ? words : operand(words);
  return `(${members} -replace '${pattern ? '(?s)(^~|[*?[]).*' : '^~.*'}', "$&\`0*")`;
}

const ABSOLUTE = /^(?:[\\/]|[A-Za-z]:[\\/])/;
/** A step `..` in a path. */
const DOTS = holding('.', /(?:^|[/\0])\.\.(?:$|[/\0])/);

export const spellsDots = (job: Job, word: Word): boolean => spells(job.variables.valueOfWord(word), DOTS);

/** On a network share, `$PWD` as text starts with the name of its provider. */
export const here = (p: Printer): Code => (p.windows ? atom('$PWD.ProviderPath') : variable('$PWD'));

/** May a `..` in this path come after a symbolic link? */
export function leavesLink(p: Printer, word: Word): boolean {
  if (p.windows || p.assumes.valuesArePlain) return false;
  const outline = outlineOf(word);
  // Text that is not shown can afford to doubt every value.
  if (!spellsDots(p.job, word)) return p.job.context.invoked && outline.includes('\0');
  return outline.includes('\0') || DOTS.pattern.test(outline.replace(/^(?:\.\.?\/)*/, '')) || p.directory().mayBeLinked;
}

/** .NET resolves a relative path in the directory where PowerShell started, not in its current one. */
export function fullPath(p: Printer, word: Word): Code {
  const resolved = p.resolved.get(word);
  if (resolved) return variable(resolved);
  return leavesLink(p, word)
    ? atom(`(${p.helper('Get-RealPath')} ${enclosed(oneName(p, word))})`)
    : logicalPath(p, word);
}

/** A path from outside the script may have a `..` after a link too. Only a file that is overwritten is worth the guard. */
export function overwrittenPath(p: Printer, { operator, target: word }: FileRedirect): Code | undefined {
  const isGuarded = p.resolved.has(word) || leavesLink(p, word);
  if (operator === '<' || operator === '>>' || isGuarded || !holdsUnknownPath(word, p.job)) return undefined;
  return atom(`(${logicalPath(p, word)} -replace '(?s).*/\\.\\.(?=/)', { (realpath "$_") ?? [char]0 })`);
}

export const redirectPath = (p: Printer, file: FileRedirect): Code =>
  overwrittenPath(p, file) ?? fullPath(p, file.target);

export function logicalPath(p: Printer, word: Word): Code {
  if (isAbsolute(p, word)) return atom(enclosed(oneName(p, word)));
  if (word.literal === undefined) return term(`[IO.Path]::Combine(${here(p)}, ${oneName(p, word)})`);
  return quoted(template(p, [here(p), `/${word.literal}`]));
}

/** bash fails unless there is one word. No file has a NUL in its name, and no name at all leaves the directory. */
export function oneName(p: Printer, word: Word): Code {
  const shape = shapeOf(word, p.job);
  if (shape === 'one') return quoted(joined(p, word));
  return operation(`${shape === 'split' ? fields(p, word) : `(${fields(p, word)})`} -join [char]0`);
}

/** A full path that may be used twice, and what must run before. */
export function resolveOnce(p: Printer, file: FileRedirect): { before: string; path: string } {
  const path = redirectPath(p, file).text;
  const word = file.target;
  if (word.literal !== undefined) return { before: '', path };
  const kept = p.temporary('path');
  p.resolved.set(word, kept);
  return { before: `${kept} = ${path}`, path: kept };
}

export function checkBackslash(p: Printer, word: Word): void {
  if (!p.windows && spells(p.job.variables.valueOfWord(word), holding('\\')))
    p.job.warn(word, 'redirect', 'pwsh reads a backslash in this path as a slash', 'Choose a name without one.');
}

/** A path for `>` or a cmdlet, which would read `a:b` as a drive and a quoted `~` as the home directory. */
export function providerPath(p: Printer, word: Word, dots: 'logical' | 'physical' = 'physical'): Code {
  checkBackslash(p, word);
  if (p.resolved.has(word) || (dots === 'physical' && leavesLink(p, word))) return fullPath(p, word);
  const { literal } = word;
  if (literal !== undefined) {
    const path = !isAbsolute(p, word) && /^(?:~|[^/]*:)/.test(literal) ? `./${literal}` : literal;
    return atom(/^[A-Za-z_./][\w./-]*$/.test(path) ? path : p.string(path));
  }
  const trusted = (isAbsolute(p, word) || !mayHold(p, word, DRIVE)) && shapeOf(word, p.job) === 'one';
  return trusted ? (p.native ? stringValue(p, word) : quoted(joined(p, word))) : logicalPath(p, word);
}

/** The same as the first argument of a cmdlet. */
export const pathParameter = (p: Printer, word: Word): string =>
  `${mayBePattern(p, word) ? '-LiteralPath ' : ''}${enclosed(providerPath(p, word))}`;

function isAbsolute(p: Printer, { parts: [first] }: Word): boolean {
  if (first?.kind === 'text') return p.windows ? ABSOLUTE.test(first.value) : first.value.startsWith('/');
  if (first?.kind === 'parameter')
    return /^(?:HOME|PWD)$/.test(first.name) && !first.operation && !p.storage.isChanged(first.name);
  return first?.kind === 'tilde' && first.user === '';
}

/** PowerShell obeys `#requires`, and takes all that follows the start of a signature for its text. */
export const asComment = (text: string): string =>
  text.replace(/^#(?=requires)/i, '# ').replace(/^#(?=\s*sig\s*#)/i, '##');
