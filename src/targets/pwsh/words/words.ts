import { hasInnerStructure, isArgumentList, shapeOf, splits } from '../../../analysis/word-shapes.js';
import { makeWord } from '../../../syntax/parts.js';
import type { Keys, Word, WordPart } from '../../../syntax/tree.js';
import { atom, type Code, enclosed, operand, operation, type Piece, quoted, stringOperation, term } from '../code.js';
import type { Printer } from '../printer.js';
import { interpolated } from '../quote.js';
import { isOneLine } from './captured-lines.js';
import { escapeGlob, expandGlob, globPieces, matchFiles } from './globs.js';
import { argumentList, expand, isMissing, type Named } from './parameters.js';
import { capturedLines, nativeCapture } from './substitutions.js';

const BLANKS = String.raw`'[ \t\n]'`;
/** `-ne ''` would compare by culture, and drop a word of control characters too. */
const NOT_EMPTY = "-like '?*'";
/** Stands for quotes until a word is split, so that an empty field with them stays. It is no character of Unicode. */
const QUOTES = term('[char]0xFFFF');

/** Prints code that may be put inside `"$(…)"`. */
export const embedded = (p: Printer, print: () => Code): Code => p.within({ nested: true }, print);

/** A string in quotes. As an argument, only that form is safe from PowerShell's own wildcards and `~`. */
export function template(p: Printer, pieces: readonly Piece[]): string {
  const outline = pieces.map((piece) => (typeof piece === 'string' ? piece : '$')).join('');
  if (pieces.every((piece) => typeof piece === 'string')) return p.string(outline);
  return interpolated(pieces, p.place.nested, p.keepsBreaks(outline));
}

export function pieceOf(p: Printer, part: WordPart): Piece {
  return part.kind === 'text' || part.kind === 'wildcard' ? part.value : embedded(p, () => expand(p, part));
}

/** The pieces of a word. In a longer one, `--idiomatic` may take a substitution for one word. */
export function piecesOf(p: Printer, { parts }: Word): Piece[] {
  return parts.map((part) =>
    part.kind === 'substitution' && p.native && (parts.length > 1 || isOneLine(p, part))
      ? embedded(p, () => nativeCapture(p, part) ?? expand(p, part))
      : pieceOf(p, part),
  );
}

/** The word as one string, neither split nor matched against files. */
export function joined(p: Printer, word: Word): string {
  return template(p, word.literal === undefined ? piecesOf(p, word) : [word.literal]);
}

/** The same where no program gets it, so that a lone expansion which gives a string needs no quotes. */
export function stringValue(p: Printer, word: Word): Code {
  const [only, more] = word.parts;
  if (!only || more || only.kind === 'text' || only.kind === 'wildcard') return quoted(joined(p, word));
  if (only.kind === 'substitution' && !p.expanded.has(only.body))
    return p.native && isOneLine(p, only) ? quoted(joined(p, word)) : expand(p, only);
  const value = embedded(p, () => expand(p, only));
  return value.isString ? value : quoted(template(p, [value]));
}

/** An array of all the strings that these words give. */
export function list(p: Printer, words: readonly Word[]): string {
  const single = words.every((word) => shapeOf(word, p.job) === 'one');
  const items = words.map((word) => (single ? operand(fields(p, word)) : fields(p, word).text));
  return `@(${items.join(single ? ', ' : '; ')})`;
}

/** An expression or a pipeline that gives the strings which bash makes of the word. */
export function fields(p: Printer, word: Word): Code {
  const [first] = word.parts;
  switch (shapeOf(word, p.job)) {
    case 'one':
      return stringValue(p, word);
    case 'list':
      return first && isList(first) ? argumentList(p, first) : atom('@()');
    case 'split': {
      const lone = first?.kind === 'substitution' && word.parts.length === 1 ? first : undefined;
      if (lone && p.native) return operation(`-split @(${nativeCapture(p, lone) ?? expand(p, lone)}) -ne ''`);
      if (p.native) return operation(`-split ${operand(stringValue(p, word))}`);
      const lines = lone && !p.expanded.has(lone.body) ? capturedLines(p, lone) : undefined;
      return operation(`${lines ?? operand(stringValue(p, word))} -split ${BLANKS} ${NOT_EMPTY}`);
    }
    case 'glob':
      return p.isOn('noglob') ? quoted(joined(p, word)) : operation(matchFiles(p, word));
    case 'mixed': {
      const globs = hasWildcard(word) && !p.isOn('noglob');
      const split = `${marked(p, word, globs)} -split '\\0' ${NOT_EMPTY} -replace '\\uFFFF'`;
      return operation(globs ? expandGlob(p, split, word) : split);
    }
  }
}

const isList = (part: WordPart): part is Named | Keys =>
  (part.kind === 'parameter' || part.kind === 'elements' || part.kind === 'keys') && isArgumentList(part);

export function hasWildcard({ parts }: Word): boolean {
  return parts.some((part) => {
    const inner = innerWord(part);
    return part.kind === 'wildcard' || part.kind === 'extended-glob' || (inner !== undefined && hasWildcard(inner));
  });
}

function innerWord(part: WordPart): Word | undefined {
  const fallback = 'operation' in part && hasInnerStructure(part) ? part.operation : undefined;
  return fallback && 'word' in fallback ? fallback.word : undefined;
}

const escapedFor = (globs: boolean, code: string): string => (globs ? `[regex]::Escape(${code})` : code);

/** One string of the whole word, with a NUL wherever bash would part it. No value can hold one. */
function marked(p: Printer, word: Word, globs: boolean): string {
  const pieces = word.parts.flatMap((part): Piece[] => {
    const inner = innerWord(part);
    const value = (): string => operand(stringValue(p, makeWord([part], word.start, word.end)));
    if ((part.kind === 'parameter' || part.kind === 'element' || part.kind === 'elements') && inner) {
      const choice = embedded(p, () => {
        const [given, missing] = [marked(p, inner, globs), operand(isMissing(p, part))];
        if (part.operation?.kind === 'alternative') return stringOperation(`${missing} ? '' : ${given}`);
        const own = marked(p, makeWord([{ ...part, operation: undefined }], 0, 0), globs);
        return stringOperation(`${missing} ? ${given} : ${own}`);
      });
      return part.quoted ? [QUOTES, choice] : [choice];
    }
    if (isList(part)) {
      const each = `[char]0xFFFF + ${escapedFor(globs, '$_')}`;
      return [
        embedded(p, () => stringOperation(`${enclosed(argumentList(p, part))}.ForEach({ ${each} }) -join [char]0`)),
      ];
    }
    if (splits(part, p.job)) {
      const cut = (): string => `${value()} -replace ${BLANKS}, [char]0`;
      return [embedded(p, () => stringOperation(escapedFor(globs, globs ? `(${cut()})` : cut())))];
    }
    if (part.kind === 'text' && !part.quoted) {
      const cut = part.value.replace(/[ \t\n]/g, '\0');
      return [globs ? escapeGlob(cut) : cut];
    }
    const own = globs ? globPieces(p, part, word) : [pieceOf(p, part)];
    const mayBeEmpty = part.kind === 'text' ? part.value === '' : 'quoted' in part && part.quoted;
    return mayBeEmpty ? [QUOTES, ...own] : own;
  });
  return template(p, pieces);
}
