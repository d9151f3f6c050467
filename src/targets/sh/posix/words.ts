import { BEYOND_ASCII, holding, spells } from '../../../analysis/risks.js';
import type { Value } from '../../../analysis/values.js';
import { isUnquotedExpansion } from '../../../analysis/word-shapes.js';
import { isStar, outlineOf } from '../../../syntax/parts.js';
import { printArithmetic } from '../../../syntax/print-arithmetic.js';
import { inQuotes } from '../../../syntax/quote.js';
import type { Arithmetic, Assignment, Expansion, Parameter, Span, Word, WordPart } from '../../../syntax/tree.js';
import { matchesDotEntries } from '../../shared/dot-globs.js';
import type { Rewrite } from '../rewrite/rewrite.js';
import { withEarlyReads } from '../rewrite/side-effects.js';
import { skipsTrap } from '../rewrite/traps.js';
import { RewrittenWords } from '../rewrite/words.js';
import type { Surroundings } from '../words.js';
import { lowerArithmetic } from './arithmetic.js';
import { formatOf } from './echo.js';
import { Helpers } from './helpers.js';
import { namedPipe } from './named-pipes.js';
import { rewriteOperation } from './operations.js';

const ONE_BYTE = 'dash matches one byte where bash matches a character';
const BRACES_IN_VALUE = holding('{', /\{[^{},]*,[^{}]*\}|\{\w+\.\.\w+\}/);

export class PosixWords extends RewrittenWords {
  makesPipes = false;
  /** The patterns of the loops that skip what has no match. */
  readonly skipped = new Set<Word>();
  readonly helpers: Helpers;
  /** The `"${@:2}"` of a command before which the printer has put a `shift`. */
  readonly shifted = new Set<number>();

  constructor(rewrite: Rewrite, surroundings: Surroundings) {
    super(rewrite, surroundings);
    this.helpers = new Helpers(rewrite, this.layout.multiline);
  }

  override argument(word: Word): string {
    if (word.literal === undefined && !word.assignment) this.checkFields(word);
    return super.argument(word);
  }

  /** sh has no `$'…'`, and printf can write a line break everywhere but at the end. */
  override value(word: Word): string {
    const { literal } = word;
    if (!literal?.includes('\n') || literal.endsWith('\n') || !super.needsEscapes(literal)) return super.value(word);
    return `"$(${this.rewrite.builtin('printf')} ${inQuotes(formatOf(literal))})"`;
  }

  override assignment(assignment: Assignment): string {
    return super.assignment(this.withoutAppend(assignment));
  }

  override arithmetic(expression: Arithmetic, at: Span = this.rewrite.around): string {
    const { job } = this;
    if (job.variables.valueOfArithmetic(expression).bits > 31 && this.rewrite.flavour.mayBe('mksh'))
      job.warn(at, 'arithmetic', 'this may need more than 32 bits, which are all that mksh computes with');
    return printArithmetic(withEarlyReads(lowerArithmetic(expression, job, at)), {
      explicit: true,
      variable: (parameter) => {
        const { value, readFromOutside } = job.variables.usage(parameter.name);
        // What is only assigned here has no value of its own.
        if (readFromOutside || !value?.integer) this.checkInteger(parameter);
        return this.variable(parameter.name);
      },
      expansion: (part) => {
        this.checkInteger(part);
        return this.expansion(part, undefined);
      },
      // Without its leading zeros, the number is not octal.
      decimal: (part) => {
        if (part.kind !== 'parameter' || part.operation)
          return job.refuse(part, 'arithmetic', 'sh has no `10#`', 'Put the number into a variable first.');
        const name = this.variable(part.name);
        return `(\${${name}#\${${name}%%[!0]*}} + 0)`;
      },
    });
  }

  checkInteger(part: Expansion): void {
    if (this.rewrite.isDecimal(this.job.variables.valueOfPart(part))) return;
    const message =
      'sh computes as bash does only if this value is a decimal integer of 32 bits, without leading zeros';
    this.job.warn(part, 'arithmetic', message, '--idiomatic assumes that it is.');
  }

  /** dash counts and matches bytes. */
  checkCharacters(parameter: Parameter, difference = 'dash counts bytes where bash counts characters'): void {
    this.checkBytes(this.valueBefore(parameter), parameter, difference);
  }

  checkMatch(subject: Value, pattern: Word, longest = true): void {
    if (countsBytes(pattern, longest)) this.checkBytes(subject, pattern, ONE_BYTE);
  }

  private checkBytes(value: Value, at: Span, difference: string): void {
    if (spells(value, BEYOND_ASCII)) this.job.warn(at, 'variable', `${difference}, and this text is not ASCII`);
    else if (this.rewrite.risks(value, BEYOND_ASCII))
      this.job.note(at, 'assumed', `the text is taken to be ASCII; ${difference}`, 'Use bash for other text.');
  }

  private valueBefore(parameter: Parameter): Value {
    return this.job.variables.valueOfPart({ ...parameter, operation: undefined });
  }

  protected recursiveGlob(word: Word): string {
    return this.job.refuse(word, 'glob', 'sh has no `**`', 'Use `find`.');
  }

  protected matchExtendedValue(word: Word): void {
    this.job.warn(
      word,
      'pattern',
      'bash reads an extended glob in this value, and dash does not',
      'Write a `case` with each alternative.',
    );
  }

  protected split(): void {
    this.rewrite.options.add('shwordsplit');
  }

  protected doubleStar(word: Word): string {
    this.job.warn(word, 'glob', 'bash reads `**` as `*`, while zsh searches all folders with it', 'Write one `*`.');
    return this.asWritten(word);
  }

  protected override needsEscapes(): boolean {
    return false;
  }

  protected override outsideQuotes(part: WordPart, next: WordPart | undefined): string {
    if (part.kind === 'process') {
      this.makesPipes = true;
      return namedPipe(part, this.substitution(part.body, true), this.rewrite);
    }
    if (
      part.kind === 'tilde' &&
      !/^(?:root)?$/.test(part.user) &&
      next &&
      this.rewrite.flavour.mayBe('busybox') &&
      !this.job.assumes.builtinsAgree
    )
      this.job.warn(part, 'tilde', 'if there is no such user, BusyBox drops the rest of the word');
    // dash and mksh know only `!` for a set's negation.
    const negated = part.kind === 'wildcard' && part.value.startsWith('[^');
    return super.outsideQuotes(negated ? { ...part, value: part.value.replace('^', '!') } : part, next);
  }

  protected override expansion(part: Expansion, next: WordPart | undefined): string {
    return part.kind === 'arithmetic' ? `$((${this.arithmetic(part.expression, part)}))` : super.expansion(part, next);
  }

  protected override parameter(parameter: Parameter, next: WordPart | undefined): string {
    const { name, operation } = parameter;
    const isList = name === '@' || name === '*';
    if (this.shifted.has(parameter.id)) return `$${name}`;
    if (skipsTrap(parameter, this.rewrite)) return `\${${this.variable(name)}?}`;
    // ksh93 would keep an empty last argument.
    if (name === '@' && !parameter.quoted && !operation && !this.job.assumes.valuesAreWords)
      return super.parameter({ ...parameter, name: '*' }, next);
    if (operation?.kind === 'length' && !isList) this.checkCharacters(parameter);
    if (!operation || operation.kind === 'length' || 'word' in operation) return super.parameter(parameter, next);
    if (isList)
      this.job.refuse(
        parameter,
        'variable',
        'sh can change a list only by `shift`, in a command that needs no other argument',
        'Use a `for` loop.',
      );
    if ('pattern' in operation)
      this.checkMatch(this.valueBefore(parameter), operation.pattern, operation.kind !== 'trim' || operation.longest);
    if (operation.kind === 'trim') return super.parameter(parameter, next);
    this.rewrite.checkRead(parameter);
    return rewriteOperation(parameter, operation, this.rewrite, this);
  }

  private checkFields(word: Word): void {
    const { job } = this;
    const { parts } = word;
    const { mayBe } = this.rewrite.flavour;
    if (
      (mayBe('ksh') || mayBe('mksh')) &&
      parts.some((part) => isUnquotedExpansion(part) && spells(job.variables.valueOfPart(part), BRACES_IN_VALUE))
    )
      job.warn(
        word,
        'word-splitting',
        'ksh expands braces in an unquoted value, and the line spells one that has some',
        'Put the expansion in double quotes.',
      );
    if (mayBe('ksh') && parts.some(fallsBackToEmpty))
      job.warn(
        word,
        'word-splitting',
        'bash makes an empty argument of these quotes, and ksh93 none',
        'Put the whole expansion in double quotes.',
      );
    if (!parts.some(({ kind }) => kind === 'wildcard')) return;
    // The `?` of a URL could match only below a folder such as `http:`.
    if (!job.assumes.valuesArePlain && countsBytes(word, true) && !outlineOf(word).includes('://'))
      job.warn(word, 'glob', `in a file's name that is not ASCII, ${ONE_BYTE}`);
    if (job.assumes.globsMatch) return;
    if (this.rewrite.mayHave('nullglob') && !this.skipped.has(word))
      job.warn(
        word,
        'glob',
        'sh has no `nullglob`, and passes this pattern on if nothing matches',
        'Loop over it with `for`.',
      );
    if (parts.some((part) => part.kind === 'wildcard' && part.value.startsWith('[^')))
      job.warn(
        word,
        'glob',
        '`[^` is written `[!` for dash; that shows if no file matches',
        'Write `[!`, or put the word in quotes if it is text.',
      );
    if (matchesDotEntries(word))
      job.warn(word, 'glob', 'in dash this also matches `.` or `..`, which bash leaves out', 'Write `.[!.]*`.');
  }
}

/** Does the pattern tell a byte from a character? `?*` and `[!.]*` do not, where the star takes all that it can. */
function countsBytes({ parts }: Word, longest: boolean): boolean {
  const open = parts.filter((part) => part.kind === 'wildcard' && (part.value === '?' || part.set?.negated));
  const isAbsorbed = (index: number): boolean =>
    longest && open.length === 1 && (isStar(parts[index - 1]) || isStar(parts[index + 1]));
  const isWide = (part: WordPart): boolean =>
    part.kind === 'wildcard' && /\[:(?!x?digit|space|blank)|[^\0-\x7f]/.test(part.value);
  return parts.some((part, index) => isWide(part) || (open.includes(part) && !isAbsorbed(index)));
}

/** `${V:-""}` */
function fallsBackToEmpty(part: WordPart): boolean {
  const word =
    part.kind === 'parameter' && !part.quoted && part.operation && 'word' in part.operation && part.operation.word;
  return word ? word.literal === '' && word.parts.length > 0 : false;
}
