import { readCall } from '../../analysis/facts.js';
import { holding, mayMatch } from '../../analysis/risks.js';
import { isTakenAsExported } from '../../analysis/variables.js';
import { excerpt } from '../../diagnostics/diagnostic.js';
import type { Assignment, Parameter, SimpleCommand, Span, WordPart } from '../../syntax/tree.js';
import { walk } from '../../syntax/walk.js';
import { checkBashVariables, checkUnquotedValues } from '../../translation/bash-state.js';
import type { Job } from '../../translation/job.js';
import { systemNamesake } from '../../windows/variables.js';

/** cmd computes these where the environment lacks them. */
const COMPUTED = /^(?:cd|cmdcmdline|cmdextversion|date|errorlevel|highestnumanodenumber|random|time)$/i;

const AWKWARD = holding('"!\\', /["!]|\\$/);

export const isHome = (part: WordPart): boolean =>
  part.kind === 'tilde' || (part.kind === 'parameter' && part.name === 'HOME' && !part.operation);

/** Warns where cmd's variables differ from bash's, and knows which values are harmless between quotes. */
export class CmdVariables {
  private readonly job: Job;
  private readonly spellings = new Map<string, string>();
  private readonly assigned = new Set<string>();

  constructor(job: Job) {
    this.job = job;
    checkBashVariables(job, 'cmd');
    checkUnquotedValues(job, 'cmd');
    const unexported: Assignment[] = [];
    // In a session, a later line may start one.
    let startsProgram = job.context.form === 'session';
    walk(job.script.body, {
      part: (part) => void (part.kind === 'parameter' && this.checkName(part.name, part)),
      command: (command) => {
        if (command.kind !== 'simple') return;
        const kind = this.checkCommand(command);
        if (kind === 'nothing') for (const assignment of command.assignments) unexported.push(assignment);
        startsProgram ||= kind === 'program';
      },
    });
    if (startsProgram) for (const assignment of unexported) this.checkExported(assignment);
  }

  /** cmd has no empty variables, and leaves a reference to an unset one as it is written. */
  isDefined(part: Parameter): boolean {
    return this.job.variables.isSet(part) && this.job.variables.valueOfPart(part).nonEmpty;
  }

  /** Is it unset for bash, where cmd would read a variable of the system's, as `TMP` for `$tmp`? */
  isOnlyNamesake(part: Parameter): boolean {
    const { name } = part;
    if (name === name.toUpperCase() || this.job.variables.isAssigned(part)) return false;
    const namesake = systemNamesake(name);
    if (namesake === undefined) {
      const message = `cmd ignores case, so the environment is taken to have ${excerpt(name)} in no other spelling`;
      this.job.note(part, 'assumed', message, 'With --shell none, names keep their case.');
    } else if (this.assigned.has(name) || this.job.context.form === 'session')
      this.job.refuse(
        part,
        'variable',
        `cmd reads Windows' own \`${namesake}\` where \`${name}\` is unset`,
        'Rename it.',
      );
    return namesake !== undefined;
  }

  /** Is the value known to hold no quote, and not to end with a backslash? */
  isHarmless(part: Parameter): boolean {
    return this.job.variables.isAssigned(part) && !mayMatch(this.job.variables.valueOfPart(part), AWKWARD);
  }

  private checkCommand(command: SimpleCommand): string {
    const call = readCall(command, this.job);
    const declared = call.kind === 'export' ? call.items.flatMap(({ assignment }) => assignment ?? []) : [];
    for (const assignment of [...command.assignments, ...declared]) this.checkAssignment(assignment);
    if (call.kind === 'unset')
      for (const name of call.names) {
        this.checkName(name, command);
        this.checkChange(name, command);
      }
    return call.kind;
  }

  private checkAssignment(assignment: Assignment): void {
    const { name } = assignment;
    this.checkName(name, assignment);
    this.checkChange(name, assignment);
    if (name === 'HOME' || name === 'PWD')
      this.job.warn(assignment, 'variable', `the line sets ${name}, and cmd keeps that directory under another name`);
  }

  private checkChange(name: string, at: Span): void {
    this.assigned.add(name);
    const namesake = systemNamesake(name);
    if (namesake) this.job.warn(at, 'variable', `in cmd this changes Windows' own \`${namesake}\` too`, 'Rename it.');
  }

  private checkExported(assignment: Assignment): void {
    const { name } = assignment;
    if (this.job.variables.usage(name).exported || isTakenAsExported(name, this.job.assumes.environmentIsCommon))
      return;
    const message = `cmd passes every variable on to programs, and bash keeps ${excerpt(name)} to itself`;
    this.job.warn(assignment, 'variable', message, 'Write `export` before it if they may see it.');
  }

  private checkName(name: string, at: Span): void {
    const other = this.spellings.get(name.toUpperCase()) ?? name;
    this.spellings.set(name.toUpperCase(), other);
    if (other !== name)
      this.job.warn(at, 'variable', `${excerpt(other)} and ${excerpt(name)} are one variable in cmd`, 'Rename one.');
    if (COMPUTED.test(name) && name !== 'RANDOM')
      this.job.warn(at, 'variable', `cmd has a value of its own for \`${name}\``, 'Choose another name.');
  }
}
