import { isUnquotedExpansion, shapeOf, splits } from '../../../analysis/word-shapes.js';
import { isName } from '../../../syntax/characters.js';
import { allQuoted, expandTilde } from '../../../syntax/nodes.js';
import { makeParameter, makeWord } from '../../../syntax/parts.js';
import { inQuotes, octal } from '../../../syntax/quote.js';
import type { Assignment, Block, Parameter, Word, WordPart } from '../../../syntax/tree.js';
import { hasComputedSet } from '../../../translation/bash-state.js';
import { ShWords } from '../words.js';
import type { Rewrite } from './rewrite.js';

/** Bare text that some shell of the family reads as syntax. Blanks are bare only inside `${…}`, where they must split. */
const SPECIAL = /[^\w@%+:,./=\p{L}\p{N}\p{M} \t\n-]|(?<=^|:)=/gu;

const isStar = (part: WordPart | undefined): boolean => part?.kind === 'wildcard' && part.value === '*';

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

/** Words as both posix and zsh need them. */
export abstract class RewrittenWords extends ShWords {
  protected readonly rewrite: Rewrite;
  /** Brackets around an expansion stay bare in the word that is being printed. */
  private computesSet = false;

  constructor(rewrite: Rewrite, substitution: (body: Block) => string) {
    super(rewrite.job, substitution);
    this.rewrite = rewrite;
  }

  /** Makes zsh cut this expansion's value at blanks. */
  protected abstract split(part: Parameter): void;

  /** Prints a pattern in which zsh would find two stars before a slash. */
  protected abstract doubleStar(word: Word): string;

  override variable(name: string): string {
    return this.rewrite.variableName(name);
  }

  override argument(word: Word): string {
    if (word.assignment || word.literal !== undefined) return super.argument(word);
    this.prepareFields(word);
    return this.rewrite.flavour.nativeZsh && recursesInZsh(word) ? this.doubleStar(word) : this.value(word);
  }

  override assignment(assignment: Assignment): string {
    const { name, append, value } = assignment;
    // In an assignment, zsh looks up the program after `:=`.
    if (value.literal?.includes(':=')) return `${this.variable(name)}${append ? '+=' : '='}${inQuotes(value.literal)}`;
    return super.assignment(assignment);
  }

  /** An assignment as an operand of `env`. */
  environment(assignment: Assignment): string {
    const { name, value } = this.withoutAppend(assignment);
    return `${name}=${value.literal === '' ? '' : this.value(allQuoted(value))}`;
  }

  /** `V+=x` as `V="$V"x`. */
  withoutAppend(assignment: Assignment): Assignment {
    if (!assignment.append) return assignment;
    const { name, value, start, end } = assignment;
    const orNothing = { kind: 'default', orEmpty: false, word: makeWord([], start, end) } as const;
    const old = {
      ...makeParameter(name, assignment),
      operation: this.rewrite.hasOption('nounset') ? orNothing : undefined,
    };
    return { ...assignment, append: false, value: makeWord([old, ...value.parts], start, end) };
  }

  /** bash fails a redirect whose word gives no file name or several, and an empty name fails everywhere. */
  override target(word: Word): string {
    if (shapeOf(word, this.job) === 'one') return this.value(word);
    const { rewrite } = this;
    if (this.job.idiomatic && !word.parts.some(({ kind }) => kind === 'wildcard')) return this.value(word);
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
    if (name === '@' && parameter.quoted && operation?.kind === 'alternative')
      this.job.warn(
        parameter,
        'variable',
        'without arguments bash makes no word of this, and other shells an empty one',
        'Write `${1+"…"}`.',
      );
    if (operation?.kind === 'length' && '@*'.includes(name)) return '${#}';
    return super.parameter(parameter, next);
  }

  /** zsh also reads `$V[1]` as an index, `$V:h` as a modifier, `$#x` as a length and `$10` as one parameter. */
  protected override runsOn({ name, quoted }: Parameter, next: WordPart | undefined): boolean {
    if (next?.kind === 'wildcard') return next.set !== undefined || name === '#' || name === '$';
    if (next?.kind !== 'text' || next.quoted !== quoted) return name === '#' && next !== undefined;
    return (isName(name) ? /^(?:[\w[(]|:[A-Za-z&]|[^\0-\x7f])/ : /^[^ ,./]/).test(next.value);
  }

  /** Backslashes quote alike in every shell and place; single quotes inside a here-document do not. */
  protected override innerPattern(word: Word): string {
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
    for (const option of ['globsubst', 'shglob', 'shfileexpansion', 'nonomatch'] as const)
      this.rewrite.options.add(option);
  }

  /** An unquoted value that bash reads as a pattern. */
  protected matchValue(part: WordPart, _word: Word): void {
    if (this.job.variables.valueOfPart(part).wildcards) this.matchValues();
  }

  private needNoMatch(): void {
    if (!this.job.idiomatic) this.rewrite.options.add('nonomatch');
  }

  private preparePattern(word: Word): void {
    for (const part of word.parts) if (isUnquotedExpansion(part)) this.matchValue(part, word);
    if (hasComputedSet(word)) this.matchValues();
  }

  /** Notes what zsh needs in order to make bash's arguments of a word. */
  private prepareFields(word: Word, outermost = true): void {
    this.preparePattern(word);
    for (const part of word.parts) {
      if (part.kind === 'wildcard') this.needNoMatch();
      if (part.kind !== 'parameter' || part.quoted) continue;
      if (outermost && splits(part, this.job)) this.split(part);
      const { operation } = part;
      if (operation?.kind === 'default' || operation?.kind === 'alternative') this.prepareFields(operation.word, false);
    }
  }
}
