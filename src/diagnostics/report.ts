import { type Diagnostic, locate, locateAll, type Placed, type Problem, ShellportError } from './diagnostic.js';

/** Placing a warning reads the source up to it, and nobody reads more than this many. */
const MAX_WARNINGS = 100;

export interface Requirement {
  readonly version: string;
  /** What needs it, such as `$(…)`. */
  readonly what: string;
  readonly offset: number;
}

export function isOlder(version: string, than: string): boolean {
  const own = version.split('.');
  const other = than.split('.');
  for (let index = 0; index < other.length; index++) {
    const difference = Number.parseInt(own[index] ?? '0', 10) - Number(other[index]);
    if (difference !== 0) return difference < 0;
  }
  return false;
}

/** Unwinds a printer from a command that it has refused. The refusal itself is in the report. */
export class Abandoned extends ShellportError {}

/** Collects the refusals, warnings and notes of one input. */
export class Report {
  /** In the order that they were found. */
  readonly refusals: Placed[] = [];
  readonly warnings: Diagnostic[] = [];
  readonly notes: Diagnostic[] = [];
  /** The text that the warnings point into. */
  source = '';
  /** The oldest version of the shell that reads the text, if that is newer than the oldest that we write for. */
  requirement: Requirement | undefined = undefined;
  /** The offset of the first command whose text calls shellport, which must then be installed where it runs. */
  shellportCall: number | undefined = undefined;
  private seen: Set<string> | undefined = undefined;

  /** A warning with no `offset` is about the call, not about a place in the source. */
  warn(problem: Problem, offset = 0): void {
    const isTooMany = this.warnings.length >= MAX_WARNINGS && problem.code !== 'left-out';
    if (isTooMany || !this.isNew(problem, offset)) return;
    const warning = locate(problem, this.source, offset);
    const after = this.warnings.findLastIndex(
      ({ line, column }) => (line - warning.line || column - warning.column) <= 0,
    );
    this.warnings.splice(after + 1, 0, warning);
  }

  refuse(problem: Problem, offset: number): void {
    if (this.isNew(problem, offset, 'refused')) this.refusals.push({ problem, offset });
  }

  /** The first refusal that was found, with all of them in its `errors`. */
  refusal(): ShellportError {
    const { refusals, source } = this;
    const { problem, offset } = refusals[0] as Placed;
    return new ShellportError(locate(problem, source, offset), source, locateAll(refusals, source));
  }

  /** Gives a function that takes back all that is reported from now on. */
  checkpoint(): () => void {
    const warnings = this.warnings.slice();
    const noted = this.notes.length;
    const refused = this.refusals.length;
    const { requirement, shellportCall } = this;
    const seen = this.seen && [...this.seen];
    return () => {
      this.warnings.splice(0, Infinity, ...warnings);
      this.notes.length = noted;
      this.refusals.length = refused;
      Object.assign(this, { requirement, shellportCall, seen: new Set(seen) });
    };
  }

  private isNew({ message }: Problem, offset: number, kind = ''): boolean {
    this.seen ??= new Set();
    return this.seen.size < this.seen.add(`${kind}${offset} ${message}`).size;
  }

  requireVersion(requirement: Requirement): void {
    const known = this.requirement?.version;
    if (known === undefined || (known !== requirement.version && isOlder(known, requirement.version)))
      this.requirement = requirement;
  }

  /** Says each thing once, at its first place. */
  note(problem: Problem, offset = 0): void {
    if (!this.notes.some(({ message }) => message === problem.message))
      this.notes.push(locate(problem, this.source, offset));
  }
}
