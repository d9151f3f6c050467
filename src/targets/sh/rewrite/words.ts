import { runsCommands, somePart } from '../../../analysis/search.js';
import { isUnquotedExpansion, shapeOf, splits } from '../../../analysis/word-shapes.js';
import { isName } from '../../../syntax/characters.js';
import { expandTilde } from '../../../syntax/nodes.js';
import { arrayValueOf, isStar, makeParameter, makeWord } from '../../../syntax/parts.js';
import { inQuotes, octal } from '../../../syntax/quote.js';
import type {
  Assignment,
  Elements,
  Expansion,
  Fallback,
  Operation,
  Parameter,
  Word,
  WordPart,
} from '../../../syntax/tree.js';
import { hasComputedSet } from '../../../translation/bash-state.js';
import { ShWords, type Surroundings } from '../words.js';
import { checkPatternValue, mayHoldExtendedGlob } from './guards.js';
import type { Rewrite } from './rewrite.js';
import { asOneWord } from './separators.js';

/** Bare text that some shell of the family reads as syntax. Blanks are bare only inside `${…}`, where they must split. */
const SPECIAL = /[^\w@%+:,./=\p{L}\p{N}\p{M} \t\n-]|(?<=^|:)=/gu;

/** No option keeps zsh from reading two stars before a slash as any number of folders. */
function recursesInZsh({ parts }: Word): boolean {
  return parts.some(
    (part, index) =>
      part.kind === 'text' && part.value.startsWith('/') && isStar(parts[index - 1]) && isStar(parts[index - 2]),
  );
}

export function withSingleStars(word: Word): Word {
  return { ...word, parts: word.parts.filter((part, index) => !isStar(part) || !isStar(word.parts[index - 1])) };
}

const withQuotedOutput = (word: Word): Word => ({
  ...word,
  parts: word.parts.map((part) => (part.kind === 'substitution' ? { ...part, quoted: true } : keptWhole(part))),
});

/** zsh splits the output in `${V:-$(tool)}` even where the result is one word, and then joins it with spaces. */
function keptWhole(part: WordPart): WordPart {
  if (!('operation' in part) || part.quoted || !part.operation || !('word' in part.operation)) return part;
  const word = withQuotedOutput(part.operation.word);
  return somePart(word, runsCommands) ? { ...part, operation: { ...part.operation, word } } : part;
}

/** Words as both posix and zsh need them. */
export abstract class RewrittenWords extends ShWords {
  protected readonly rewrite: Rewrite;
  /** Brackets around an expansion stay bare in the word that is being printed. */
  private computesSet = false;

  constructor(rewrite: Rewrite, surroundings: Surroundings) {
    super(rewrite.job, surroundings);
    this.rewrite = rewrite;
  }

  /** Makes zsh cut this expansion's value at blanks. */
  protected abstract split(part: Expansion): void;

  /** Prints a pattern in which zsh would find two stars before a slash. */
  protected abstract doubleStar(word: Word): string;

  /** Prints a pattern with `**` under `shopt -s globstar`. */
  protected abstract recursiveGlob(word: Word): string;

  override variable(name: string): string {
    return this.rewrite.variableName(name);
  }

  override argument(word: Word): string {
    if (word.assignment || word.literal !== undefined) return super.argument(word);
    this.prepareFields(word);
    if (word.parts.some((part, index) => isStar(part) && isStar(word.parts[index - 1])) && this.rewrite.has('globstar'))
      return this.recursiveGlob(word);
    return this.rewrite.flavour.nativeZsh && recursesInZsh(word) ? this.doubleStar(word) : this.asWritten(word);
  }

  override value(word: Word): string {
    return super.value(word.literal === undefined ? { ...word, parts: word.parts.map(keptWhole) } : word);
  }

  protected override operation(operation: Exclude<Operation, { kind: 'length' }>, quoted: boolean): string {
    if (operation.kind !== 'assign') return super.operation(operation, quoted);
    return super.operation({ ...operation, word: withQuotedOutput(operation.word) }, quoted);
  }

  /** In an assignment, zsh looks up the program after `:=`. */
  override assignedValue(value: Word): string {
    return value.literal?.includes(':=') ? inQuotes(value.literal) : super.assignedValue(value);
  }

  /** An assignment as an operand of `env`. */
  environment(assignment: Assignment): string {
    const { name, value } = this.withoutAppend(assignment);
    return `${name}=${value.literal === '' ? '' : this.value(asOneWord(value))}`;
  }

  /** `V+=x` as `V="$V"x`. */
  withoutAppend(assignment: Assignment): Assignment {
    if (!assignment.append || arrayValueOf(assignment)) return assignment;
    const { name, value, start, end } = assignment;
    const orNothing = { kind: 'default', orEmpty: false, word: makeWord([], start, end) } as const;
    const old = {
      ...makeParameter(name, assignment),
      operation: this.rewrite.mayHave('nounset') ? orNothing : undefined,
    };
    return { ...assignment, append: false, value: makeWord([old, ...value.parts], start, end) };
  }

  /** bash fails a redirect whose word gives no file name or several, and an empty name fails everywhere. */
  override target(word: Word): string {
    if (shapeOf(word, this.job) === 'one') return this.value(word);
    const { rewrite } = this;
    if (this.job.assumes.valuesAreWords && !word.parts.some(({ kind }) => kind === 'wildcard')) return this.value(word);
    return `"$(set -- ${this.argument(word)}; ${rewrite.builtin('[')} $# = 1 ] && ${rewrite.builtin('printf')} %s "$1")"`;
  }

  override pattern(word: Word): string {
    this.preparePattern(word);
    return this.asWritten(word);
  }

  /** Only bash expands a tilde inside an argument such as `PREFIX=~/local`. */
  override asWritten(word: Word): string {
    const inner = word.parts.some((part, index) => index > 0 && part.kind === 'tilde');
    const parts = inner
      ? word.parts.map((part, index) => (index > 0 && part.kind === 'tilde' ? expandTilde(part) : part))
      : word.parts;
    const outer = this.computesSet;
    this.computesSet = hasComputedSet(word);
    const printed = super.asWritten({ ...word, parts });
    this.computesSet = outer;
    return printed;
  }

  protected override keepsBraces(_braces: Word['braces']): boolean {
    return false;
  }

  protected override outsideQuotes(part: WordPart, next: WordPart | undefined): string {
    // For zsh, an unknown user is an error like a pattern without a match.
    if (part.kind === 'tilde' && part.user !== '') this.needNoMatch();
    if (part.kind !== 'text' || part.quoted) return super.outsideQuotes(part, next);
    return part.value.replace(SPECIAL, (character) =>
      this.computesSet && '[]!^'.includes(character) ? character : `\\${character}`,
    );
  }

  protected override parameter(parameter: Parameter, next: WordPart | undefined): string {
    const { name, operation } = parameter;
    this.rewrite.checkRead(parameter);
    if (operation?.kind === 'length' && '@*'.includes(name)) return '${#}';
    if (!operation || !('word' in operation) || !'@*'.includes(name)) return super.parameter(parameter, next);
    this.checkListFallback(parameter, operation, name === '@');
    // The arguments are always set, except in bash.
    if (operation.kind === 'alternative' && !operation.orEmpty) return this.braced('1', parameter);
    return super.parameter({ ...parameter, operation: { ...operation, orEmpty: true } }, next);
  }

  /** For `${@-x}`, `${a[@]+x}` and their like, which are printed as a test for emptiness or of the first item. */
  checkListFallback(part: Parameter | Elements, { kind, orEmpty, word }: Fallback, isList: boolean): void {
    const { job } = this;
    if (kind === 'alternative' && isList && part.quoted)
      job.warn(
        part,
        'variable',
        'for an empty list bash makes no word of this, and other shells an empty one',
        'Put the quotes inside the braces.',
      );
    else if (kind !== 'alternative' && !orEmpty && (kind !== 'default' || word.literal !== ''))
      job.warn(
        part,
        'variable',
        'one empty item counts as a value in bash, and as none in the translation',
        'Add the colon.',
      );
    if (!(isList && part.quoted) && this.rewrite.changesSeparators())
      job.warn(part, 'variable', 'with IFS changed, the shells differ on whether a list of empty items is empty');
  }

  /** zsh also reads `$V[1]` as an index, `$V:h` as a modifier, `$#x` as a length and `$10` as one parameter. */
  protected override runsOn({ name, quoted }: Parameter, next: WordPart | undefined): boolean {
    if (next?.kind === 'wildcard') return next.set !== undefined || name === '#' || name === '$';
    if (next?.kind !== 'text' || next.quoted !== quoted) return name === '#' && next !== undefined;
    return (isName(name) ? /^(?:[\w[(]|:[A-Za-z&]|[^\0-\x7f])/ : /^[^ ,./]/).test(next.value);
  }

  /** Backslashes quote alike in every shell and place; single quotes inside a here-document do not. */
  override innerPattern(word: Word): string {
    this.preparePattern(word);
    const { parts } = word;
    const outer = this.computesSet;
    this.computesSet = hasComputedSet(word);
    const printed = parts.map((part, index) => {
      const next = parts[index + 1];
      if (part.kind !== 'text' || !part.quoted) {
        if (part.kind !== 'text' && 'quoted' in part && part.quoted) return `"${this.outsideQuotes(part, undefined)}"`;
        return this.outsideQuotes(part, next?.kind === 'text' ? { ...next, quoted: false } : next);
      }
      if (this.needsEscapes(part.value)) return this.escaped(part.value);
      return part.value.replace(/[^\w.,\p{L}]/gu, (character) => (character === '\n' ? '"\n"' : `\\${character}`));
    });
    this.computesSet = outer;
    return printed.join('');
  }

  /** ksh93 loses track of quotes inside `"${V:-…}"`, so printf writes the characters that would need them. */
  protected override quotedOperand({ parts }: Word): string {
    const print = (part: WordPart, index: number): string =>
      part.kind === 'text'
        ? part.value.replace(/[$`\\]|['"{}]+/g, (special) =>
            '$`\\'.includes(special)
              ? `\\${special}`
              : `$(${this.rewrite.builtin('printf')} '${special.replace(/./g, octal)}')`,
          )
        : this.outsideQuotes(part, parts[index + 1]);
    return parts.map(print).join('');
  }

  /** Makes zsh read the values of expansions as patterns, with sh's wildcards alone. */
  protected matchValues(): void {
    for (const option of ['globsubst', 'nobadpattern', 'shglob', 'shfileexpansion', 'nonomatch'] as const)
      this.rewrite.options.add(option);
  }

  /** An unquoted value that bash reads as a pattern. */
  protected matchValue(part: WordPart, _word: Word): void {
    if (this.job.variables.valueOfPart(part).wildcards) this.matchValues();
  }

  private needNoMatch(): void {
    if (!this.job.assumes.globsMatch) this.rewrite.options.add('nonomatch');
  }

  /** In `[[ ]]` bash reads extended globs whatever the options. */
  protected abstract matchExtendedValue(word: Word): void;

  /** `isFields`: bash reads the word as a pattern only if it has a wildcard. */
  private preparePattern(word: Word, isFields = false): void {
    const { job } = this;
    const inner = (parts: readonly WordPart[]): WordPart[] =>
      parts.flatMap((part) => (part.kind === 'extended-glob' ? inner(part.alternatives.flat()) : part));
    const matches =
      !isFields ||
      word.parts.some(
        (part) => part.kind === 'wildcard' || (isUnquotedExpansion(part) && job.variables.valueOfPart(part).wildcards),
      );
    for (const part of inner(word.parts)) {
      if (!isUnquotedExpansion(part)) continue;
      this.matchValue(part, word);
      if (matches) checkPatternValue(part, word, this.rewrite);
      if ((!isFields || job.variables.options.extglob) && mayHoldExtendedGlob(part, job)) this.matchExtendedValue(word);
    }
    if (hasComputedSet(word)) this.matchValues();
  }

  /** Notes what zsh needs in order to make bash's arguments of a word. */
  private prepareFields(word: Word, outermost = true): void {
    this.preparePattern(word, true);
    for (const part of word.parts) {
      if (part.kind === 'wildcard' || part.kind === 'extended-glob') this.needNoMatch();
      if (part.kind === 'text' || !('quoted' in part) || part.quoted || part.kind === 'substitution') continue;
      if (outermost && (splits(part, this.job) || this.rewrite.changesSeparators())) this.split(part);
      const operation = 'operation' in part ? part.operation : undefined;
      if (operation?.kind === 'default' || operation?.kind === 'alternative') this.prepareFields(operation.word, false);
    }
  }
}
