import type { ShellOptions } from '../../semantics/calls.js';
import type { Command, SimpleCommand, Span, WordPart } from '../../syntax/tree.js';
import type { Form, Job } from '../../translation/job.js';
import { Layout } from '../shared/layout.js';
import { begin, type Code, list, sequence, TRUE } from './code.js';
import { findSwitched } from './control/errexit.js';
import type { Traps } from './control/traps.js';
import { findTraps } from './control/traps.js';
import type { Helper } from './helpers/index.js';
import { changedPlace, type Place, topPlace } from './place.js';
import { inQuotes, withQuotedBreaks } from './quote.js';
import { Holdings } from './variables/holdings.js';
import { SINCE } from './versions.js';
import { Expanding } from './words/expanding.js';

/** Who sees a command's status: nobody, a test of whether it is 0, only the caller of the whole line, or the line itself. */
export type Need = 'none' | 'truth' | 'final' | 'tested';

/** The state of one translation, which the modules of this folder pass along. */
export class Printer {
  readonly job: Job;
  readonly layout: Layout;
  readonly form: Form;
  /** The text is a file or goes to a prompt, where people read it. */
  readonly isKept: boolean;
  /** Each command gets a line of its own. */
  tall: boolean;
  /** The command that is being printed. */
  at: Span = START;
  /** How many command substitutions have been printed. */
  substitutions = 0;
  /** The helper functions that the text calls, by their names in it. */
  helpers: Map<string, Helper> | undefined = undefined;
  /** Where the statuses of the latest pipeline are: saved in `PIPESTATUS`, or in `$status` if it had one stage. */
  stages: 'saved' | 'one' | undefined = undefined;
  place = topPlace();
  expanding = new Expanding();
  /** `$status` at this point: untouched since the `start` of the line, or `lost` to a command that bash does not run. */
  status: 'start' | 'zero' | 'unknown' | 'lost' = 'start';
  /** Variables that were exported while they may have had no value, which fish cannot mark. */
  exportedAhead: Set<string> | undefined = undefined;
  /** Each background job is one program. */
  jobsAreSimple: boolean | undefined = undefined;
  /** The files that redirects have written so far. */
  filled: Set<string | undefined> | undefined = undefined;
  /** The substitutions that are taken to give one word. */
  singleWords: Set<WordPart> | undefined = undefined;
  /** The `read` of a `while` whose variables are local to the loop. */
  loopHeader: SimpleCommand | undefined = undefined;
  /** The script reads `PIPESTATUS`. */
  readonly readsStages: boolean;
  /** A command that `set -e` checks, and whose failure ends the scope around it. */
  fatal: Command | undefined = undefined;
  private knownHoldings: Holdings | undefined = undefined;
  private knownSwitched: ReturnType<typeof findSwitched> | undefined = undefined;
  private knownTraps: Traps | undefined = undefined;
  private isInline = false;
  private serial = 0;

  constructor(job: Job) {
    this.job = job;
    this.layout = new Layout(job, NO_INDENT);
    this.form = job.context.form;
    this.readsStages = !job.script.plain && job.variables.usage('PIPESTATUS').array !== undefined;
    this.isKept = this.form !== 'command';
    this.tall = this.layout.multiline;
    if (this.form === 'session' && !job.assumes.programsSucceed) this.status = 'unknown';
  }

  get holdings(): Holdings {
    this.knownHoldings ??= new Holdings(this.job);
    return this.knownHoldings;
  }

  get traps(): Traps {
    this.knownTraps ??= findTraps(this.job);
    return this.knownTraps;
  }

  get switched(): ReturnType<typeof findSwitched> {
    this.knownSwitched ??= findSwitched(this);
    return this.knownSwitched;
  }

  /** Is this option of bash on here? One that only the run can tell counts as on, with a warning. */
  isOn(name: keyof ShellOptions, site: Command | undefined = this.expanding.site): boolean {
    const on = site !== undefined && this.job.settings.option(name, site);
    if (on !== undefined) return on;
    const message = `in bash \`${name}\` is on in only some runs of this command, and in fish in all`;
    this.job.warn(site ?? this.at, 'shell-option', message, 'Set it once, at the start.');
    return true;
  }

  /** Prints one statement. After a refusal inside it, the walk goes on from where it stood. */
  attempt(print: () => Code): Code {
    const { place, expanding, tall, isInline } = this;
    const { multiline } = this.layout;
    const code = this.job.attempt<Code | undefined>(print, undefined);
    if (code) return code;
    Object.assign(this, { place, expanding, tall, isInline });
    this.layout.multiline = multiline;
    return TRUE;
  }

  within<T>(changes: Partial<Place>, print: () => T): T {
    const { place } = this;
    this.place = changedPlace(place, changes);
    const result = print();
    this.place = place;
    return result;
  }

  /** Prints on one line, as inside a word. */
  inline<T>(print: () => T): T {
    const { tall, isInline } = this;
    this.tall = false;
    this.isInline = true;
    const result = this.layout.inline(print);
    this.tall = tall;
    this.isInline = isInline;
    return result;
  }

  /** Does this word or command go on a new line, as the user had it? */
  continues(node: Span): boolean {
    return !this.isInline && this.layout.continues(node);
  }

  /** Quotes a literal argument. */
  quote(text: string): string {
    return this.keepsBreaks(text) ? inQuotes(withQuotedBreaks(text)) : this.job.quote(text);
  }

  /** In a file or at a prompt, a text of several lines reads best as it was written. */
  keepsBreaks(text: string): boolean {
    if (this.form === 'command' || !text.includes('\n')) return false;
    return /[^\n]/.test(text) && (this.tall || !this.layout.multiline) && this.job.script.multiline;
  }

  /** fish 3.3 lacks `what`. */
  needsRecentFish(what: keyof typeof SINCE): void {
    this.job.requireVersion(this.at, SINCE[what], what);
  }

  isShadowed(name: string): boolean {
    for (let level = this.place.shadows; level; level = level.outer) if (level.names.has(name)) return true;
    return false;
  }

  /** A name for a variable or function of our own, which the line does not contain. */
  helperName(purpose: string): string {
    // A plain script has no variable or function whose name could be taken.
    return this.job.script.plain ? `_${purpose}` : this.job.names.shared(`_${purpose}`);
  }

  uniqueName(purpose: string): string {
    return this.job.names.fresh(`_${purpose}${++this.serial}`);
  }

  /** A command substitution that bash does not have. */
  helper(commands: string): string {
    this.substitutions++;
    this.expanding.ranHelper();
    return `(${commands})`;
  }

  /** Adds a step before the command that is being printed. */
  before(step: string): void {
    this.expanding.steps ??= [];
    this.expanding.steps.push(step);
  }

  /** Adds a step that keeps something in a local variable. */
  declare(step: string): void {
    this.expanding.declares = true;
    this.before(step);
  }

  /** Starts a command, and returns what `endCommand` needs. */
  startCommand(command?: Command): Expanding {
    const outer = this.expanding;
    this.expanding = new Expanding(command, outer);
    if (command) this.at = command;
    return outer;
  }

  /** Puts the steps that the command's words asked for in front of it. */
  endCommand(code: Code, outer: Expanding): Code {
    const { steps, savedStatus, ran, declares } = this.expanding;
    this.expanding = outer;
    if (!steps && !savedStatus)
      return ran !== 'nothing' && code.shape === 'builtin'
        ? { text: code.text, shape: 'builtin', fallible: true }
        : code;
    const all = [...(savedStatus ? [`set -l ${savedStatus} $status`] : []), ...(steps ?? [])];
    const text = sequence(this, [...all, code.text]);
    const hides = (declares || savedStatus) && this.form !== 'script' && !this.place.owner;
    return hides ? begin(this, text) : { text, shape: 'list', detached: code.detached === true };
  }

  /** Prints something whose words may ask for steps before it. */
  command(print: () => Code): Code {
    const outer = this.startCommand();
    return this.endCommand(print(), outer);
  }

  /** Prints an operand that bash expands only in some cases. */
  lazily<T>(print: () => T): T {
    const { expanding } = this;
    const { lazy } = expanding;
    expanding.lazy = true;
    const result = print();
    expanding.lazy = lazy;
    return result;
  }

  /** Have the command's words run anything that changes `$status`? */
  get disturbed(): boolean {
    return this.expanding.ran !== 'nothing' || this.expanding.steps !== undefined;
  }

  /** `$status` once the words of `for` or `case` are expanded. In bash too it is that of the last substitution. */
  get statusAfterWords(): Printer['status'] {
    if (this.expanding.ran === 'command') return 'unknown';
    if (this.disturbed || this.status === 'lost') return 'lost';
    return this.isKept && this.status === 'zero' ? 'zero' : 'unknown';
  }

  /** Ends a command that succeeds in bash, and in fish leaves `$status` as it was. */
  succeed(code: Code, need: Need): Code {
    if (this.disturbed && !(this.job.assumes.programsSucceed && this.expanding.ran === 'command'))
      this.status = 'unknown';
    const isRight = this.status === 'zero' || (this.status === 'start' && need === 'final');
    if (need === 'none' || isRight) return code;
    this.status = 'zero';
    return list(`${code.text}${this.separatorAfter(code)}true`);
  }

  separatorAfter({ detached }: Code): string {
    return this.tall ? '\n' : detached ? ' ' : '; ';
  }
}

/** Bodies are indented once they are printed, since only then is it known which blocks go around them. */
const NO_INDENT = { indent: '', continuation: '\\' };

const START: Span = { start: 0, end: 0 };
