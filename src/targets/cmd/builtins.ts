import { isCommonlyExported } from '../../analysis/variables.js';
import type { CallOf } from '../../semantics/calls.js';
import type { Echo } from '../../semantics/echo.js';
import { makeParameter, makeWord } from '../../syntax/parts.js';
import type { Assignment, Parameter, SimpleCommand, Span, Word } from '../../syntax/tree.js';
import type { Job } from '../../translation/job.js';
import { join, type Printed, reference, type Scope, single } from './scope.js';
import { isText, OTHER_SHELLS, type Piece, type Words } from './words.js';

/** Writes nothing, and sets the status to 0. */
export const TRUE: Printed = { ...single('type nul'), resetsStatus: true };

/** Prints what bash does itself, with cmd's own commands. */
export class Builtins {
  private readonly job: Job;
  private readonly words: Words;

  constructor(job: Job, words: Words) {
    this.job = job;
    this.words = words;
  }

  /** `captured`: a file or a program gets the bytes, and not a person. */
  echo({ words, newline, escapes }: Echo, at: SimpleCommand, scope: Scope, captured: boolean): string {
    if (!newline || escapes)
      this.job.refuse(at, 'builtin', `cmd's \`echo\` has no \`${newline ? '-e' : '-n'}\``, OTHER_SHELLS);
    const message = "cmd's `echo` writes in the console's code page, and ends the line with CRLF";
    if (captured) this.job.warn(at, 'builtin', message, OTHER_SHELLS);
    else this.job.note(at, 'assumed', message, 'Use --shell none where the bytes matter.');

    const pieces = words.flatMap((word, index): Piece[] => [index > 0 ? ' ' : '', ...this.words.field(word)]);
    const uncertain = pieces.findIndex((piece) => !isText(piece));
    const [start = ''] = pieces
      .slice(0, uncertain < 0 ? undefined : uncertain)
      .join('')
      .split('\0', 1);
    // After a blank these would be settings, or ask for help.
    const lead = /^\/\?/.test(start.trim()) ? ':' : /^(?:o|on|of|off|\/)?$/i.test(start.trim()) ? ';' : ' ';
    if (uncertain < 0) {
      const said = pieces.join('');
      // Before `>`, a lone digit would name a stream.
      const isStream = at.redirects.length > 0 && /[\s,;=&|()"]\d$/.test(lead + said);
      return `echo${lead}${isStream ? `${scope.escape(said).slice(0, -1)}^${said.at(-1)}` : scope.escape(said)}`;
    }
    if (lead === ' ') return `echo ${scope.escape(reference(this.words.collect(pieces, scope)))}`;
    return `echo${scope.escape(reference(this.words.collect([lead, ...pieces], scope)))}`;
  }

  cd({ target, previous, physical }: CallOf<'cd'>, at: Span, scope: Scope): Printed {
    if (previous || physical)
      this.job.refuse(at, 'builtin', `cmd's \`cd\` has no \`${previous ? '-' : '-P'}\``, 'Name the directory.');
    if (target?.literal === '') return single('cd .');
    if (/^[/\\]{2}/.test(target?.literal ?? ''))
      this.job.warn(at, 'builtin', 'cmd cannot work in a network path', 'Map it to a drive.');
    return single(`cd /d ${scope.escape(target ? this.words.path(target, scope) : `"${this.words.home(at)}"`)}`);
  }

  exit(status: Word | undefined, at: Span, scope: Scope): Printed {
    if (status?.literal === undefined)
      this.job.refuse(status ?? at, 'exit-status', "cmd's `exit` needs a fixed status", 'Write a number.');
    if (this.job.context.form === 'session')
      this.job.warn(at, 'exit-status', '`exit` closes the cmd that this is pasted into', 'Drop it, or write `false`.');
    return single(`exit ${scope.batchFile ? '/b ' : ''}${BigInt.asUintN(8, BigInt(status.literal))}`);
  }

  /** `early` takes the value before any assignment of the command is made. `exported`: a program is to see it. */
  assign(assignment: Assignment, scope: Scope, { early = false, exported = false } = {}): Printed {
    const { name, start, end } = assignment;
    const old: Parameter = makeParameter(name, { start, end });
    const value = assignment.append ? makeWord([old, ...assignment.value.parts], start, end) : assignment.value;
    const pieces = [`${name}=`, ...this.words.pieces(value)];
    const direct = pieces.every(isText) && (!early || value.literal !== undefined);
    const set = single(
      `set ${scope.escape(`"${direct ? pieces.join('') : reference(this.words.collect(pieces, scope))}"`)}`,
    );
    if (value.parts.length > 0 && this.job.variables.valueOfWord(value).nonEmpty) return set;
    if (exported || this.job.variables.usage(name).exported || isCommonlyExported(name))
      this.job.warn(assignment, 'variable', 'cmd has no empty variables: an empty value unsets it', OTHER_SHELLS);
    return alwaysSucceeding(set);
  }

  unset(name: string): Printed {
    return alwaysSucceeding(single(`set "${name}="`));
  }
}

/** Removing a variable that is not there counts as a failure. */
const alwaysSucceeding = (set: Printed): Printed => join(set, '&', TRUE);
