import type { Uses } from '../../analysis/uses.js';
import type { ShellOptions } from '../../semantics/calls.js';
import type { Word } from '../../syntax/tree.js';
import type { Job } from '../../translation/job.js';
import { Layout } from '../shared/layout.js';
import type { Helper } from './helpers.js';
import { stringLiteral } from './quote.js';
import { STANDARD_STREAMS, type Streams } from './streams.js';
import { Storage } from './variables.js';

export interface Loop {
  /** Given once a `break 2` or its like names this loop. */
  label: string | undefined;
  readonly keepsStatus: boolean;
}

/** Where in the script the printer stands. */
export interface Place {
  readonly streams: Streams;
  /** The loops that `break` can reach. */
  readonly loops: readonly Loop[];
  /** How many loops stand around this place, those outside a subshell too. */
  readonly depth: number;
  /** The nearest thing that `return` and `exit` would end. A subshell learns here whether one of them did. */
  readonly frame: { readonly kind: 'script' | 'function' | 'subshell'; exits: boolean };
  readonly inFunction: boolean;
  /** The command runs exactly once whenever its frame gets this far, so a `set` here holds for all that follows. */
  readonly certain: boolean;
  /** The status is asked about, which turns `set -e` off. */
  readonly tested: boolean;
  /** The code may end up inside `"$(…)"`. */
  readonly nested: boolean;
  /** The text of a pipeline around this place is written more than once. */
  readonly repeated: boolean;
  /** The command is a stage of a pipeline of PowerShell, or stands in the words of one. */
  readonly piped: boolean;
}

/** The state that all parts of the printer share. */
export class Printer {
  readonly job: Job;
  readonly layout: Layout;
  readonly windows: boolean;
  readonly uses: Uses;
  /** The names of the script's functions, lower-cased: PowerShell would call one in place of a program. */
  readonly functionNames: ReadonlySet<string>;
  readonly helpers = new Set<Helper>();
  /** The variables that hold expansions which had to run before their command, by where each starts. */
  readonly expanded = new Map<number, string>();
  /** The same for the targets of redirects, as full paths. */
  readonly resolved = new Map<Word, string>();
  readonly temporaries: string[] = [];
  /** Variables that name files which the command being printed must remove when it ends. */
  scratchFiles: string[] = [];
  /** The command being printed is only assignments, so its status is that of its last substitution. */
  keepsSubstitutionStatus = false;
  options: ShellOptions = {};
  /** Some function ends the shell, which then has to be a labelled block as every such subshell is. */
  functionsExit = false;
  /** An expansion may give a program the word `~`, as `rm -r *` does for a file of that name. */
  mayPassTilde = false;
  place: Place = {
    streams: STANDARD_STREAMS,
    loops: [],
    depth: 0,
    frame: { kind: 'script', exits: false },
    inFunction: false,
    certain: true,
    tested: false,
    nested: false,
    repeated: false,
    piped: false,
  };
  private knownStorage: Storage | undefined;

  constructor(job: Job) {
    this.job = job;
    this.layout = new Layout(job, { indent: '    ' });
    this.windows = job.context.platform === 'windows';
    this.uses = job.uses;
    this.functionNames = new Set([...this.uses.functions.keys()].map((name) => name.toLowerCase()));
  }

  get storage(): Storage {
    this.knownStorage ??= new Storage(this.job, this.uses);
    return this.knownStorage;
  }

  within<T>(change: Partial<Place>, print: () => T): T {
    const { place } = this;
    this.place = { ...place, ...change };
    const result = print();
    this.place = place;
    return result;
  }

  /** A variable of the translation's own. */
  temporary(purpose: string): string {
    const name = this.job.names.fresh(`_${purpose}${this.temporaries.length + 1}`);
    this.temporaries.push(name);
    return `$${name}`;
  }

  helper(name: Helper): string {
    this.helpers.add(name);
    return name;
  }

  string(text: string): string {
    return stringLiteral(text, this.place.nested);
  }

  /** A body in braces, on lines of its own if the script has several. */
  body(print: () => string): string {
    const text = this.layout.nested(() => this.within({ certain: false }, print), ' ', ' ');
    return text.trim() === '' ? '{ }' : `{${text}}`;
  }

  /** Joins statements as the layout does. */
  lines(...texts: readonly string[]): string {
    return texts.filter((text) => text !== '').join(this.layout.separator());
  }
}
