import type { ShellOptions } from '../../semantics/calls.js';
import type { SimpleCommand } from '../../syntax/tree.js';
import type { Job } from '../../translation/job.js';
import { Layout } from '../shared/layout.js';
import { begin, type Code, list, sequence } from './code.js';
import { Survey } from './survey.js';

/** Who sees a command's status: nobody, only the caller of the whole line, or the line itself. */
export type Need = 'none' | 'final' | 'tested';

/** What `return` would leave here. */
export interface Scope {
  readonly kind: 'script' | 'subshell' | 'function';
  /** Its text has a `return` that stands for an exit, so it has to become a function. */
  returns: boolean;
  readonly options: ShellOptions;
}

/** Variables that have a local copy, innermost first. */
export interface Shadows {
  readonly names: ReadonlySet<string>;
  readonly outer: Shadows | undefined;
}

export const STDIN = 1;
export const STDOUT = 2;
export const STDERR = 4;
export const streamOf = (fd: number): number => 1 << Math.min(fd, 30);

/** What surrounds the command that is being printed. */
export interface Place {
  readonly scope: Scope;
  readonly shadows: Shadows | undefined;
  /** The streams that a pipe or a block around it has redirected. */
  readonly streams: number;
  readonly inFunction: boolean;
  readonly inLoop: boolean;
  readonly loopNeedsStatus: boolean;
  /** `set -e` does not apply. */
  readonly tested: boolean;
  /** It may be skipped while its scope goes on. */
  readonly conditional: boolean;
  /** Its input is known to end with a line break. */
  readonly wholeLines: boolean;
  /** It stands before `&`, which a block around it would defeat. */
  readonly background: boolean;
}

/** What expanding the words of one command has done so far. */
export class Expanding {
  /** Commands that have to run before it. */
  steps: string[] | undefined;
  /** One of them declares a local variable, which a block around the command takes away again. */
  declares = false;
  /** The substitution that sets `$status` last. `hidden` is a helper that follows one of the line's own. */
  ran: 'nothing' | 'helper' | 'command' | 'hoisted' | 'hidden' = 'nothing';
  /** The variable that stands for `$?`. */
  savedStatus: string | undefined;
  /** Inside an operand that bash may skip, from which no step can be moved out. */
  lazy = false;
  /** The status of a substitution becomes that of the command, as in `x=$(…)`. */
  wantsStatus = false;

  get ranCommand(): boolean {
    return this.ran !== 'nothing' && this.ran !== 'helper';
  }
}

/** The state of one translation, which the modules of this folder pass along. */
export class Printer {
  readonly job: Job;
  readonly layout: Layout;
  place: Place = {
    scope: { kind: 'script', returns: false, options: {} },
    shadows: undefined,
    streams: 0,
    inFunction: false,
    inLoop: false,
    loopNeedsStatus: false,
    tested: false,
    conditional: false,
    wholeLines: false,
    background: false,
  };
  expanding = new Expanding();
  /** `$status` at this point: untouched since the `start` of the line, or `lost` to a command that bash does not run. */
  status: 'start' | 'zero' | 'unknown' | 'lost' = 'start';
  /** Variables that were exported while they may have had no value, which fish cannot mark. */
  exportedAhead: Set<string> | undefined;
  /** The `read` of a `while` whose variables are local to the loop. */
  loopHeader: SimpleCommand | undefined;
  private facts: Survey | undefined;
  private serial = 0;

  constructor(job: Job) {
    this.job = job;
    this.layout = new Layout(job, NO_INDENT);
  }

  get survey(): Survey {
    this.facts ??= new Survey(this.job);
    return this.facts;
  }

  within<T>(changes: Partial<Place>, print: () => T): T {
    const { place } = this;
    // Spreading is many times slower, and this runs for every stage of a pipeline.
    this.place = {
      scope: changes.scope ?? place.scope,
      shadows: changes.shadows ?? place.shadows,
      streams: changes.streams ?? place.streams,
      inFunction: changes.inFunction ?? place.inFunction,
      inLoop: changes.inLoop ?? place.inLoop,
      loopNeedsStatus: changes.loopNeedsStatus ?? place.loopNeedsStatus,
      tested: changes.tested ?? place.tested,
      conditional: changes.conditional ?? place.conditional,
      wholeLines: changes.wholeLines ?? place.wholeLines,
      background: changes.background ?? place.background,
    };
    const result = print();
    this.place = place;
    return result;
  }

  isShadowed(name: string): boolean {
    for (let level = this.place.shadows; level; level = level.outer) if (level.names.has(name)) return true;
    return false;
  }

  /** A name for a variable or function of our own, which the line does not contain. */
  helperName(purpose: string): string {
    return this.job.names.shared(`_${purpose}`);
  }

  uniqueName(purpose: string): string {
    return this.job.names.fresh(`_${purpose}${++this.serial}`);
  }

  /** A command substitution that bash does not have. */
  helper(commands: string): string {
    const { expanding } = this;
    if (expanding.ran === 'nothing') expanding.ran = 'helper';
    else if (expanding.ran === 'command') expanding.ran = 'hidden';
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
  startCommand(): Expanding {
    const outer = this.expanding;
    this.expanding = new Expanding();
    return outer;
  }

  /** Puts the steps that the command's words asked for in front of it. */
  endCommand(code: Code, outer: Expanding): Code {
    const { steps, savedStatus, ran, declares } = this.expanding;
    this.expanding = outer;
    if (!steps && !savedStatus) return code;
    if (!steps && ran === 'nothing')
      return { ...code, text: code.text.replace(new RegExp(`${savedStatus}\\b`, 'g'), 'status') };
    const all = [...(savedStatus ? [`set -l ${savedStatus} $status`] : []), ...(steps ?? [])];
    const text = sequence([...all, code.text]);
    return declares || savedStatus ? begin(text) : list(text);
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

  /** Ends a command that succeeds in bash, and in fish leaves `$status` as it was. */
  succeed(code: Code, need: Need): Code {
    if (this.disturbed) this.status = 'unknown';
    const isRight = this.status === 'zero' || (this.status === 'start' && need === 'final');
    if (need === 'none' || isRight) return code;
    this.status = 'zero';
    return list(`${code.text}${code.text.endsWith('&') ? '' : ';'} true`);
  }
}

/** Bodies are indented once they are printed, since only then is it known which blocks go around them. */
const NO_INDENT = { indent: '' };
