import type { Assumptions } from '../../analysis/assumptions.js';
import type { Uses } from '../../analysis/uses.js';
import type { ShellOptions } from '../../semantics/calls.js';
import type { Block, Command, FunctionDefinition, Pipeline, Redirect, Word, WordPart } from '../../syntax/tree.js';
import type { Job } from '../../translation/job.js';
import { Layout } from '../shared/layout.js';
import { surveyDirectory } from './builtins/directory.js';
import { findVaryingOptions } from './builtins/options.js';
import { findOpenedDescriptors } from './commands/descriptors.js';
import { findAskedFunctions, findPipedFunctions } from './control/functions.js';
import { trappedSignals } from './control/traps.js';
import { asComment } from './guards.js';
import { type Helper, laidOut, neededBy, onOneLine } from './helpers/index.js';
import { type Place, startOf } from './place.js';
import { stringLiteral } from './quote.js';
import { Storage } from './variables/storage.js';

const INDENT = '    ';

function once<T>(find: () => T): () => T {
  let found: T | undefined;
  return () => (found ??= find());
}

/** The state that all parts of the printer share. */
export class Printer {
  readonly job: Job;
  readonly layout: Layout;
  readonly windows: boolean;
  readonly session: boolean;
  readonly assumes: Assumptions;
  /** The strongest assumptions hold, under which PowerShell's own forms do. */
  readonly native: boolean;
  /** `set -e` is PowerShell's own: a program or a cmdlet that fails throws. */
  readonly throws: boolean;
  readonly trapped: ReadonlySet<string>;
  readonly uses: Uses;
  /** The names of the script's functions, lower-cased: PowerShell would call one in place of a program. */
  readonly functionNames: ReadonlySet<string>;
  helpers = new Set<Helper>();
  /** The variables that hold expansions which had to run before their command, by `identityOf`. */
  expanded: ReadonlyMap<unknown, string> = new Map();
  /** The variables that hold the targets of redirects, as full paths. */
  readonly resolved = new Map<Word, string>();
  /** The parts that name a file after `<`. */
  readonly inputs = new Set<WordPart>();
  readonly temporaries: string[] = [];
  /** Variables that name files which the command being printed must remove when it ends. */
  scratchFiles: string[] = [];
  /** The command being printed is only assignments, so its status is that of its last substitution. */
  keepsSubstitutionStatus = false;
  /** PowerShell's own pipes and redirects would not do for what has just been printed. */
  fellShort = false;
  /** The nodes of which that is known. */
  readonly needDescriptors = new Set<Command | Pipeline | Block | Redirect>();
  /** What has just been printed writes to descriptor 1 itself, past PowerShell's own capture. */
  bypassesCapture = false;
  /** The functions that have been printed, each with whether it does so. */
  readonly bypassers = new Map<FunctionDefinition, boolean>();
  /** The whole text is a labelled block, as a subshell that exits is, and `exit` only leaves that block. */
  exitsByBreak = false;
  /** On Windows, text beyond ASCII may pass through the console's code page. */
  needsUtf8 = false;
  /** A program's bytes go through a pipe or into a file, which older versions would read as text. */
  passesBytes = false;
  /** On Windows, an expansion may give a program the word `~`, as `rm -r *` does for a file of that name. */
  mayPassTilde = false;
  place: Place = startOf(undefined);
  /** The functions whose status something looks at. */
  readonly askedFunctions = once(() => findAskedFunctions(this));
  readonly pipedFunctions = once(() => findPipedFunctions(this));
  /** The options that are kept in a variable, since at some command only the run can tell whether they are on. */
  readonly varyingOptions = once(() => findVaryingOptions(this));
  readonly directory = once(() => surveyDirectory(this.job));
  /** The descriptors that some redirect of the script sets. */
  readonly openedDescriptors = once(() => findOpenedDescriptors(this.job));
  private knownStorage: Storage | undefined = undefined;

  constructor(job: Job) {
    this.job = job;
    this.layout = new Layout(job, { indent: INDENT, comment: asComment, continuation: '`' });
    this.windows = job.context.platform === 'windows';
    this.session = job.context.form === 'session';
    this.assumes = job.assumes;
    this.native = job.assumes.programsSucceed;
    this.trapped = trappedSignals(job);
    this.throws = this.native && !this.trapped.has('ERR') && !this.session && job.variables.options.errexit === true;
    this.uses = job.uses;
    this.functionNames = new Set([...this.uses.functions.keys()].map((name) => name.toLowerCase()));
  }

  get storage(): Storage {
    this.knownStorage ??= new Storage(this);
    return this.knownStorage;
  }

  /** Braces around text that is already printed. No string in it has a raw line break. */
  braced(text: string, mayEndInComment = false): string {
    if (!text.includes('\n') && !mayEndInComment) return text === '' ? '{ }' : `{ ${text} }`;
    return `{${this.layout.nested(() => text.replace(/\n(?=.)/g, `\n${INDENT}`), ' ', ' ')}}`;
  }

  /** Nothing if only the run can tell. */
  option(name: keyof ShellOptions): boolean | undefined {
    const { command } = this.place;
    return command ? this.job.settings.option(name, command) : false;
  }

  /** For an option that decides how a command is printed. */
  isOn(name: keyof ShellOptions): boolean {
    const on = this.option(name);
    if (on === undefined && this.place.command) {
      const message = `bash may run this with or without ${name}, and pwsh always runs it with`;
      this.job.warn(this.place.command, 'shell-option', message, 'Set the option at the top of the script.');
    }
    return on ?? true;
  }

  within<T>(change: Partial<Place>, print: () => T): T {
    const { place } = this;
    this.place = { ...place, ...change };
    try {
      return print();
    } finally {
      this.place = place;
    }
  }

  /** A variable of the translation's own. */
  temporary(purpose: string): string {
    const name = this.job.names.fresh(`_${purpose}`);
    this.temporaries.push(name);
    return `$${name}`;
  }

  helper(name: Helper): string {
    for (const needed of neededBy(name)) this.helpers.add(needed);
    return name;
  }

  string(text: string): string {
    return stringLiteral(text, this.place.nested, this.keepsBreaks(text));
  }

  /** A text of several lines stays so in a script that people will read. */
  keepsBreaks(text: string): boolean {
    return this.native && !this.session && !this.place.nested && text.trim().split('\n').length > 2;
  }

  /** A body in braces, on lines of its own if the script has several. */
  body(print: () => string): string {
    const text = this.layout.nested(print, ' ', ' ');
    return text.trim() === '' ? '{ }' : `{${text}}`;
  }

  get spreadsHelpers(): boolean {
    return !this.job.context.invoked && this.layout.multiline && !this.session;
  }

  /** The definitions of the helpers that have been asked for. */
  definitions(): string[] {
    const inFile = this.job.context.form === 'script';
    return [...this.helpers].map((name) => (this.spreadsHelpers ? laidOut(name, inFile) : onOneLine(name)));
  }

  /** Joins statements as the layout does. */
  lines(...texts: readonly string[]): string {
    return texts.filter((text) => text !== '').join(this.layout.separator());
  }
}
