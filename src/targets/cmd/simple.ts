import { readCall } from '../../analysis/facts.js';
import { excerpt } from '../../diagnostics/diagnostic.js';
import type { Call } from '../../semantics/calls.js';
import type { SimpleCommand, Word } from '../../syntax/tree.js';
import { wordsOf } from '../../syntax/walk.js';
import type { Job } from '../../translation/job.js';
import { refuseBuiltin } from '../../translation/refusals.js';
import { OWN_CMD } from '../../windows/cmd-escapes.js';
import { Builtins, TRUE } from './builtins.js';
import { hasVariable } from './needs.js';
import { Programs } from './programs.js';
import { capturesOutput, printRedirects } from './redirects.js';
import { BINDS, join, type Printed, type Scope, single } from './scope.js';
import { OTHER_SHELLS, type Words } from './words.js';

type Builtin = Exclude<Call, { kind: 'program' | 'builtin' }>;

/** Where a command stands. */
export interface Place {
  readonly scope: Scope;
  /** Does the shell end after it if it succeeds, and if it fails? */
  readonly endsOnSuccess: boolean;
  readonly endsOnFailure: boolean;
  /** Its output goes to a file or a pipe. */
  readonly captured: boolean;
}

export const DELAYED_ESCAPE =
  'where cmd reads variables, `!` and `^` need an escape that a batch file can undo and Wine does not know';

const inTurn = (steps: readonly Printed[]): Printed =>
  steps.length === 0 ? TRUE : steps.reduce((left, right) => join(left, '&', right));

/** Prints a simple command for the shell that it is given to. */
export class SimpleCommands {
  private readonly job: Job;
  private readonly words: Words;
  private readonly builtins: Builtins;
  private readonly programs: Programs;

  constructor(job: Job, words: Words) {
    this.job = job;
    this.words = words;
    this.builtins = new Builtins(job, words);
    this.programs = new Programs(job, words);
  }

  /** With literal arguments, what cmd's builtins cannot do is left to the program of that name. */
  read(command: SimpleCommand): Call {
    const call = readCall(command, this.job);
    if (call.kind === 'utility' && !command.program) {
      const message = `bash has \`${call.name}\` built in, and Windows has no such program unless one is installed`;
      this.job.warn(command, 'builtin', message, 'Use --shell none.');
    }
    if (call.kind === 'utility') return { kind: 'program', words: call.words };
    const hasNoBuiltinHere = call.kind === 'builtin' || (call.kind === 'echo' && (!call.newline || call.escapes));
    return command.program && hasNoBuiltinHere ? { kind: 'program', words: command.words } : call;
  }

  print(command: SimpleCommand, call: Call, place: Place): Printed {
    const { scope } = place;
    const [assignment] = command.assignments;
    if (scope.delayed) this.checkExclamations(command);
    if (call.kind === 'program') return this.program(command, call.words, scope);
    if (call.kind === 'builtin') refuseBuiltin(call, this.job, 'cmd');
    if (assignment && call.kind !== 'nothing')
      this.job.refuse(assignment, 'variable', 'cmd cannot set a variable for one builtin alone', 'Drop it.');
    const printed = scope.prepared(this.builtin(command, call, place));
    // `echo` and `set` leave the status of an earlier command as it is.
    const keepsStatus = call.kind === 'echo' || call.kind === 'export' || call.kind === 'nothing';
    const stale = keepsStatus && place.endsOnSuccess && scope.mayHaveFailed && !printed.resetsStatus;
    return stale ? join(printed, printed.binds === BINDS.command ? '&&' : '&', TRUE) : printed;
  }

  private checkExclamations(command: SimpleCommand): void {
    const words = wordsOf(command);
    const special = words.some(hasVariable) ? /[!^]/ : /!/;
    const word = words.find(({ parts }) => parts.some((part) => part.kind === 'text' && special.test(part.value)));
    if (word) this.job.warn(word, 'quoting', DELAYED_ESCAPE, OTHER_SHELLS);
  }

  private program(command: SimpleCommand, words: readonly Word[], scope: Scope): Printed {
    const assigned = new Set(command.assignments.map(({ name }) => name));
    const call = this.programs.call(words, scope, assigned);
    const redirects = this.redirects(command, scope);
    const [redirect] = command.redirects.filter(
      (each) => each.kind === 'file' && each.target.parts.some((part) => 'name' in part && assigned.has(part.name)),
    );
    if (redirect) this.job.refuse(redirect, 'redirect', 'the command sets a variable that its redirect reads');
    for (const assignment of command.assignments)
      scope.prepare(this.builtins.assign(assignment, scope, { exported: true }));
    return scope.prepared(single([call, ...redirects].join(' ')));
  }

  private builtin(command: SimpleCommand, call: Builtin, { scope, captured }: Place): Printed {
    const redirected = (text: string): Printed => single([text, ...this.redirects(command, scope)].join(' '));
    if (call.kind === 'echo') {
      const echo = this.builtins.echo(call, command, scope, captured || capturesOutput(command.redirects));
      // A blank before `>` would be written.
      return single(echo + this.redirects(command, scope).join(''), true);
    }
    if (call.kind === 'cd') return redirected(this.builtins.cd(call, command, scope).text);
    if (call.kind === 'constant' || (call.kind === 'nothing' && command.assignments.length === 0)) {
      // The operands are not used, but may hold what has to be refused.
      for (const word of command.words) this.words.pieces(word);
      return redirected(call.kind === 'constant' && !call.succeeds ? `${OWN_CMD} /d /c exit 1` : TRUE.text);
    }
    const [redirect] = command.redirects;
    if (redirect) this.job.refuse(redirect, 'redirect', 'cmd cannot redirect this builtin', 'Drop the redirect.');
    return this.changeOfState(command, call, scope);
  }

  private changeOfState(
    command: SimpleCommand,
    call: Exclude<Builtin, { kind: 'echo' | 'cd' }>,
    scope: Scope,
  ): Printed {
    switch (call.kind) {
      case 'nothing':
        return inTurn(command.assignments.map((each) => scope.prepared(this.builtins.assign(each, scope))));
      case 'export': {
        const assignments = call.items.flatMap(({ assignment }) => assignment ?? []);
        return inTurn(assignments.map((each, index) => this.builtins.assign(each, scope, { early: index > 0 })));
      }
      case 'unset':
        return inTurn(call.names.map((name) => this.builtins.unset(name)));
      case 'exit':
        return this.builtins.exit(call.status, command, scope);
      case 'set':
        return this.job.refuse(command, 'shell-option', 'cmd has no such settings', 'For `set -e`, join with `&&`.');
      case 'local':
      case 'function':
      case 'read':
      case 'return':
      case 'break':
      case 'continue':
      case 'shift':
      case 'umask':
      case 'wait':
      case 'exec':
      case 'lookup':
      case 'utility':
      case 'constant': {
        const name = excerpt(command.words[0]?.literal ?? '');
        return this.job.refuse(command, 'builtin', `cmd has nothing that means the same as ${name}`);
      }
      case 'shopt':
      case 'mapfile':
      case 'trap':
        return this.job.refuse(command, 'builtin', `cmd has nothing that means the same as \`${call.kind}\``);
    }
  }

  private redirects({ redirects }: SimpleCommand, scope: Scope): string[] {
    return printRedirects(redirects, scope, this.words, this.job);
  }
}
