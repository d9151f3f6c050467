import { splits } from '../../../analysis/word-shapes.js';
import { allQuoted } from '../../../syntax/nodes.js';
import { printArithmetic } from '../../../syntax/print-arithmetic.js';
import type { Arithmetic, Braces, Operation, Parameter, Word, WordPart } from '../../../syntax/tree.js';
import { walkArithmetic } from '../../../syntax/walk.js';
import { RewrittenWords, withSingleStars } from '../rewrite/words.js';
import { rewriteOperation } from './operations.js';

/** Braces that zsh expands as bash does, when only plain text surrounds them. */
const COMMON_BRACES = /\{(?:[\w./+-]*(?:,[\w./+-]*)+|\d{1,9}\.\.\d{1,9}|[a-z]\.\.[a-z])\}/g;

export class ZshWords extends RewrittenWords {
  private readonly splitting = new Set<Parameter>();
  private readonly keptBraces = new Map<Braces, boolean>();

  override arithmetic(expression: Arithmetic): string {
    const { job, rewrite } = this;
    const operand = (part: WordPart): void => {
      if (!job.idiomatic && !job.variables.valueOfPart(part).integer) rewrite.options.add('octalzeroes');
    };
    walkArithmetic(expression, { enter: () => {}, arithmetic: (node) => this.checkArithmetic(node) });
    return printArithmetic(expression, {
      explicit: true,
      variable: (parameter) => {
        if (!job.variables.usage(parameter.name).value?.integer) operand(parameter);
        if (rewrite.isReserved(parameter.name) && job.variables.usage(parameter.name).readFromOutside)
          rewrite.checkRead(parameter);
        return this.variable(parameter.name);
      },
      expansion: (part) => {
        operand(part);
        return this.expansion(part, undefined);
      },
    });
  }

  protected split(part: Parameter): void {
    this.splitting.add(part);
  }

  protected override matchValue(part: WordPart, word: Word): void {
    super.matchValue(part, word);
    if (splits(part, this.job) && !this.job.variables.valueOfPart(part).wildcards)
      this.job.note(
        word,
        'assumed',
        'an unquoted value is taken to hold no wildcard; bash would match one against files',
        'Put the expansion in double quotes if it is one word.',
      );
  }

  /** zsh keeps the empty words that bash drops, as in `{a,}`. */
  protected override keepsBraces(braces: Braces): boolean {
    let keeps = this.keptBraces.get(braces);
    if (keeps === undefined) {
      const around = braces.source.length < 4096 ? braces.source.replace(COMMON_BRACES, '') : '{';
      keeps = /^[\w./@+:-]*$/.test(around) && (around !== '' || !/[{,][,}]/.test(braces.source));
      this.keptBraces.set(braces, keeps);
    }
    return keeps;
  }

  /** The files that match with one star, or else the word as it is written. */
  protected doubleStar(word: Word): string {
    const { job } = this;
    const fixed = word.parts.every(({ kind }) => /^(?:text|wildcard|tilde)$/.test(kind));
    if (!fixed && !job.idiomatic)
      job.warn(
        word,
        'glob',
        '`**` is written `*`, as zsh would search all folders with it; that shows if no file matches',
        'Write one `*`.',
      );
    if (!fixed || job.idiomatic) return this.value(withSingleStars(word));
    const matches = `set -- ${this.value(withSingleStars(word))}(N)`;
    return `\${(0)"$(${matches}; (($#)) || set -- ${this.value(allQuoted(word))}; print -rN -- "$@")"}`;
  }

  protected override parameter(parameter: Parameter, next: WordPart | undefined): string {
    const printed = this.unsplit(parameter, next);
    if (!this.splitting.has(parameter)) return printed;
    return printed.startsWith('${') ? printed.replace(/^\$\{(?:\([A-Z]\))?/, '$&=') : `\${=${printed.slice(1)}}`;
  }

  protected override replacement(word: Word): string {
    const quoted = allQuoted(word).parts;
    const plain = /^[\w.,:+ -]*$/.test(word.literal ?? '$');
    return plain ? (word.literal ?? '') : `"${this.interpolated(quoted, /[$`"\\]/g)}"`;
  }

  protected override operation(operation: Exclude<Operation, { kind: 'length' }>, quoted: boolean): string {
    if (operation.kind !== 'replace') return super.operation(operation, quoted);
    // A bare slash would end the pattern, and `#` or `%` would anchor it.
    const parts = operation.pattern.parts.map((part) =>
      part.kind === 'text' && /^%|\//.test(part.value) ? { ...part, quoted: true } : part,
    );
    return super.operation({ ...operation, pattern: { ...operation.pattern, parts } }, quoted);
  }

  private unsplit(parameter: Parameter, next: WordPart | undefined): string {
    const { name, operation } = parameter;
    const { job, rewrite } = this;
    if (name === 'HOSTNAME' && !job.variables.isAssigned(parameter)) {
      if (!operation) return '${HOSTNAME-$HOST}';
      job.warn(parameter, 'variable', 'bash sets `$HOSTNAME` itself, and zsh calls it `$HOST`');
    }
    // zsh hides such a variable of the environment behind its own, and still passes it on to programs.
    const { assigned, unset } = job.variables.usage(name);
    if (rewrite.isReserved(name) && !operation && !assigned && !unset && !rewrite.hasOption('nounset'))
      return `\${\${(@M)\${(@0)"$(${rewrite.env()} -0)"}:#${name}=*}#*=}`;
    return rewriteOperation(parameter, rewrite, this) ?? super.parameter(parameter, next);
  }

  private checkArithmetic(node: Arithmetic): void {
    const { job } = this;
    const target = node.kind === 'assign' || node.kind === 'step' ? node.target : undefined;
    const usage = target && job.variables.usage(target.name);
    if (
      target &&
      usage?.value?.integer === false &&
      node.kind === 'assign' &&
      !node.operator &&
      !job.variables.isAssigned(target)
    )
      job.warn(
        target,
        'arithmetic',
        `arithmetic may make \`${target.name}\` an integer for good in zsh, and the line also gives it text`,
        'Use two variables.',
      );
  }
}
