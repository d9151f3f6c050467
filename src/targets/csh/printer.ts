import type { Write } from '../../analysis/places.js';
import { Readings } from '../../analysis/readings.js';
import { isLongerInBytes } from '../../syntax/bytes.js';
import type { Command, Redirect, Span } from '../../syntax/tree.js';
import type { Form, Job } from '../../translation/job.js';
import { mayReadPreviousDirectory } from '../shared/directories.js';
import {
  builtin,
  type Code,
  combine,
  fromStatus,
  isNothing,
  NOTHING,
  noneRaised,
  orTrue,
  Rank,
  subshell,
  TRUE,
} from './code.js';
import { findSharedFiles } from './commands/shared-files.js';
import { inSingleQuotes, quoteCsh } from './quote.js';

/** `csh` text has to work in bsd-csh as well as in tcsh. */
export type Flavor = 'csh' | 'tcsh';

/** bsd-csh stops at a word of 8,190 bytes or so. */
const MAX_WORD_BYTES = 8000;

/** Leaves room for a number within the 30 characters that bsd-csh allows a name. */
const MAX_LABEL_LENGTH = 22;

const START: Span = { start: 0, end: 0 };

/**
 * Joins codes. Everything is built from `;`, `&&`, `||`, parentheses and `eval`: csh's own blocks need lines of their
 * own, do not loop under `-c`, and cannot be piped or redirected.
 */
export class Printer {
  readonly job: Job;
  readonly flavor: Flavor;
  readonly form: Form;
  /** The names of the texts that are defined before the first command. */
  readonly definitions = new Map<string, string>();
  /** The text turns off csh's table of the programs on PATH. */
  unhashes = false;
  /** An `exit` may have to close the session. */
  quits = false;
  /** A pattern that matches nothing has to be passed on. */
  globs = false;
  private readonly prefix: string;
  private knownReadings: Readings | undefined = undefined;
  private keepsPrevious: boolean | undefined = undefined;
  private sharedFiles: ReadonlySet<Redirect> | undefined = undefined;
  private readonly writeTests = new Map<object, Map<string, boolean>>();
  private readonly counts = new Map<string, number>();

  /** `prefix` starts the label of each helper. */
  constructor(job: Job, flavor: Flavor, prefix = '') {
    this.prefix = prefix.replace(/\W/g, '_');
    this.job = job;
    this.flavor = flavor;
    this.form = job.context.form;
  }

  get readings(): Readings {
    this.knownReadings ??= new Readings(this.job);
    return this.knownReadings;
  }

  get trapsExit(): boolean {
    return !this.job.script.plain && this.job.uses.script.calls.has('trap');
  }

  /** Each `cd` has to set OLDPWD, which csh does not. */
  get keepsPreviousDirectory(): boolean {
    this.keepsPrevious ??= this.form === 'session' || mayReadPreviousDirectory(this.job);
    return this.keepsPrevious;
  }

  /** Does some command that changes the variable pass the test? The answer is kept, since each use asks. */
  someWrite(name: string, test: (write: Write, job: Job) => boolean): boolean {
    const known = this.writeTests.get(test) ?? new Map<string, boolean>();
    const found = known.get(name) ?? this.job.places.writesOf(name).some((write) => test(write, this.job));
    this.writeTests.set(test, known.set(name, found));
    return found;
  }

  sharesFile(redirect: Redirect, command: Command | undefined): boolean {
    const { job } = this;
    this.sharedFiles ??= findSharedFiles(job);
    // A function may run in several stages at once.
    const mayBeInStage =
      job.script.definesFunctions && job.uses.script.pipes && command && job.course.is('forked', command) !== false;
    return this.sharedFiles.has(redirect) || job.uses.script.startsJob || mayBeInStage === true;
  }

  /** A new variable that the script cannot be using. The label says what it holds. */
  fresh(label: string): string {
    const stem = (this.prefix + label).replace(/^_+/, '').replace(/\W/g, '_').slice(0, MAX_LABEL_LENGTH);
    const count = (this.counts.get(stem) ?? 0) + 1;
    this.counts.set(stem, count);
    return this.job.names.fresh(count === 1 ? `_${stem}` : `_${stem}${/\d$/.test(stem) ? '_' : ''}${count}`);
  }

  /** The same variable on every call with this label. */
  shared(label: string): string {
    return this.job.names.shared(`_${this.prefix}${label}`);
  }

  /** Quotes a literal word. */
  quote(word: string): string {
    // While csh skips a block, it counts each line that starts with `if` and ends with a bare `then`.
    if (word === 'then' && this.form === 'script') return "'then'";
    return this.isOneLine && word.includes('\n') ? this.withEscapes(word) : this.job.quote(word);
  }

  /** ``eval "`…`"`` turns each line break of the text into a blank. Only tcsh has another way to spell one. */
  get isOneLine(): boolean {
    return this.form === 'session' && this.flavor === 'tcsh';
  }

  private withEscapes(word: string): string {
    this.job.requireVersion(START, '6.24', "`$'\\n'`");
    return word
      .split('\n')
      .map((line) => line && inSingleQuotes(line))
      .join("$'\\n'");
  }

  checkLength(word: string, at: Span = START): void {
    if (this.flavor === 'csh' && isLongerInBytes(word, MAX_WORD_BYTES))
      this.job.warn(at, 'too-long', 'bsd-csh cannot read a word of more than about 8,000 bytes', 'Use --shell tcsh.');
  }

  /** Keeps a text in a variable, and returns the word that expands to it. */
  define(text: string, label = 'commands'): string {
    let name = this.definitions.get(text);
    if (!name) {
      name = this.fresh(label);
      this.definitions.set(text, name);
      this.checkLength(text);
    }
    return `$${name}:q`;
  }

  /** A word whose value is this text. Quoting triples the quotes, so a text that has been through it twice is defined apart. */
  embed(text: string, label?: string): string {
    if (text.includes(this.form === 'script' ? "\\'\\'" : "\\'")) return this.define(text, label);
    this.checkLength(text);
    return quoteCsh(text);
  }

  /** One command that runs the code in the current shell. */
  evaluate(code: Code): Code {
    return { ...combine(`eval ${this.embed(code.text)}`, Rank.command, [code]), builtin: true };
  }

  /** Makes the code bind at least as tightly as `rank`. */
  group(code: Code, rank: Rank): Code {
    if (code.rank <= rank) return orTrue(code);
    return code.changesState ? this.evaluate(code) : subshell(code);
  }

  /** Runs the code if a csh expression is true, and else succeeds. */
  when(expression: string, code: Code): Code {
    const direct = code.rank === Rank.command && code.safeToExpand;
    const { text } = direct ? code : this.evaluate(code);
    const shape = { kind: 'when', expression, body: code } as const;
    return { ...combine(`if (${expression}) ${text}`, Rank.command, [code]), builtin: true, prefixed: true, shape };
  }

  unlessJumped(flags: readonly string[], code: Code): Code {
    return flags.length === 0 || isNothing(code) ? code : this.when(noneRaised(flags), code);
  }

  /** One after the other, until one jumps. */
  sequence(codes: readonly Code[]): Code {
    const jumps = new Set<string>();
    const whole = list(
      codes.map((code) => {
        const guarded = this.unlessJumped([...jumps], code);
        for (const flag of code.jumps) jumps.add(flag);
        return guarded;
      }),
    );
    const members = codes.filter((code) => !isNothing(code));
    return members.length > 1 ? { ...whole, shape: { kind: 'list', members } } : whole;
  }

  /** `left && right` or `left || right`, grouped to the left as in sh. */
  chain(left: Code, operator: '&&' | '||', right: Code): Code {
    const rank = operator === '&&' ? Rank.and : Rank.or;
    const first = this.leftOperand(left, rank);
    const second = this.group(this.unlessJumped(left.jumps, right), rank);
    const shape = { kind: 'chain', left, operator, right } as const;
    const whole = {
      ...combine(`${first.text} ${operator} ${second.text}`, rank, [first, second]),
      regrouped: first.regrouped,
      shape,
    };
    return first.rank === Rank.list ? { ...whole, rank: Rank.list, lastRank: rank } : whole;
  }

  /** Each runs if those before it have succeeded. */
  all([first = TRUE, ...rest]: readonly Code[]): Code {
    return rest.reduce((left, right) => this.chain(left, '&&', right), first);
  }

  /** A long chain must not nest, so after one pair of parentheses the status is carried over a `;`. */
  private leftOperand(code: Code, rank: Rank): Code {
    if ((code.lastRank ?? code.rank) <= rank) return this.group(code, Rank.list);
    if (code.rank === Rank.or && !code.changesState && !code.regrouped) return { ...subshell(code), regrouped: true };
    return list([code, fromStatus('$status')]);
  }

  negate(code: Code): Code {
    const negated = code.changesState
      ? list([code, fromStatus('$status == 0')])
      : subshell(list([code.inner ?? code, builtin('exit $status == 0')]));
    return { ...negated, shape: { kind: 'not', operand: code } };
  }
}

/** One after the other, whether one jumps or not. */
export function list(codes: readonly Code[], separator = '; '): Code {
  const members = codes.filter((code) => !isNothing(code));
  const last = members.at(-1);
  if (!last || members.length === 1) return last ?? NOTHING;
  // Unlike `join`, `+` does not copy, which keeps a long chain linear.
  const text = members.map((code) => code.text).reduce((left, right) => left + separator + right);
  const whole = { ...combine(text, Rank.list, members), lastRank: last.lastRank ?? last.rank };
  // Members that go on after a jump have to stay on one line.
  return members.some((code) => code !== last && code.jumps.length > 0)
    ? whole
    : { ...whole, shape: { kind: 'list', members } };
}
