import type { Span } from '../../syntax/tree.js';
import type { Job } from '../../translation/job.js';
import { builtin, type Code, combine, fromStatus, NOTHING, noneRaised, program, Rank, subshell } from './code.js';
import { quoteCsh } from './quote.js';
import { type Survey, surveyScript } from './survey.js';

/** `csh` text has to work in bsd-csh as well as in tcsh. */
export type Flavor = 'csh' | 'tcsh';

/** bsd-csh stops at a word of 8,190 bytes or so. */
const MAX_WORD_BYTES = 8000;

/**
 * Joins codes. Everything is built from `;`, `&&`, `||`, parentheses and `eval`: csh's own blocks need lines of their
 * own, do not loop under `-c`, and cannot be piped or redirected.
 */
export class Printer {
  readonly job: Job;
  readonly flavor: Flavor;
  /** The names of the texts that are defined before the first command. */
  readonly definitions = new Map<string, string>();
  /** The text turns off csh's table of the programs on PATH. */
  unhashes = false;
  private surveyed: Survey | undefined;
  private helpers = 0;

  constructor(job: Job, flavor: Flavor) {
    this.job = job;
    this.flavor = flavor;
  }

  get survey(): Survey {
    this.surveyed ??= surveyScript(this.job.script);
    return this.surveyed;
  }

  /** A variable that the script cannot be using. Without a label, it is a new one. */
  helper(label = `${++this.helpers}`): string {
    return this.job.names.shared(`_${label}`);
  }

  checkLength(word: string, at: Span = { start: 0, end: 0 }): void {
    if (this.flavor === 'csh' && word.length > MAX_WORD_BYTES / 3 && Buffer.byteLength(word) > MAX_WORD_BYTES)
      this.job.warn(at, 'too-long', 'bsd-csh cannot read a word of more than about 8,000 bytes', 'Use --shell tcsh.');
  }

  /** Keeps a text in a variable, and returns the word that expands to it. */
  define(text: string, label?: string): string {
    let name = this.definitions.get(text);
    if (!name) {
      name = this.helper(label);
      this.definitions.set(text, name);
      this.checkLength(text);
    }
    return `$${name}:q`;
  }

  /** A word whose value is this text. Quoting triples the quotes, so a text that has been through it twice is defined apart. */
  embed(text: string): string {
    if (text.includes("\\'")) return this.define(text);
    this.checkLength(text);
    return quoteCsh(text);
  }

  /** One command that runs the code in the current shell. */
  evaluate(code: Code): Code {
    return { ...combine(`eval ${this.embed(code.text)}`, Rank.command, [code]), builtin: true };
  }

  /** Makes the code bind at least as tightly as `rank`. */
  group(code: Code, rank: Rank): Code {
    if (code.text === '') return program('true');
    if (code.rank <= rank) return code;
    return code.changesState ? this.evaluate(code) : subshell(code);
  }

  /** Runs the code if a csh expression is true, and else succeeds. */
  when(expression: string, code: Code): Code {
    const direct = code.rank === Rank.command && (code.safeToExpand || /^[\w ./=-]+$/.test(code.text));
    const { text } = direct ? code : this.evaluate(code);
    return { ...combine(`if (${expression}) ${text}`, Rank.command, [code]), builtin: true };
  }

  unlessJumped(flags: readonly string[], code: Code): Code {
    return flags.length === 0 || code.text === '' ? code : this.when(noneRaised(flags), code);
  }

  /** One after the other, until one jumps. */
  sequence(codes: readonly Code[]): Code {
    const jumps = new Set<string>();
    return list(
      codes.map((code) => {
        const guarded = this.unlessJumped([...jumps], code);
        for (const flag of code.jumps) jumps.add(flag);
        return guarded;
      }),
    );
  }

  /** `left && right` or `left || right`, grouped to the left as in sh. */
  chain(left: Code, operator: '&&' | '||', right: Code): Code {
    const rank = operator === '&&' ? Rank.and : Rank.or;
    const first = this.leftOperand(left, rank);
    const second = this.group(this.unlessJumped(left.jumps, right), rank);
    const text = `${first.text} ${operator} ${second.text}`;
    if (first.rank !== Rank.list) return combine(text, rank, [first, second]);
    return { ...combine(text, Rank.list, [first, second]), lastRank: rank };
  }

  /** A long chain must not nest, so after one pair of parentheses the status is carried over a `;`. */
  private leftOperand(code: Code, rank: Rank): Code {
    if (code.text === '' || (code.lastRank ?? code.rank) <= rank) return this.group(code, Rank.list);
    if (code.rank === Rank.or && !code.changesState && !code.text.startsWith('((')) return subshell(code);
    return list([code, fromStatus('$status')]);
  }

  negate(code: Code): Code {
    if (code.changesState) return list([code, fromStatus('$status == 0')]);
    return subshell(list([code.inner ?? code, builtin('exit $status == 0')]));
  }
}

/** One after the other, whether one jumps or not. */
export function list(codes: readonly Code[], separator = '; '): Code {
  const members = codes.filter(({ text }) => text !== '');
  const last = members.at(-1);
  if (!last || members.length === 1) return last ?? NOTHING;
  // Unlike `join`, `+` does not copy, which keeps a long chain linear.
  const text = members.map((code) => code.text).reduce((left, right) => left + separator + right);
  return { ...combine(text, Rank.list, members), lastRank: last.lastRank ?? last.rank };
}
