import { readCall } from '../../../analysis/facts.js';
import { mayStartWithOption } from '../../../analysis/formats.js';
import { type ReadPlan, readPlanOf } from '../../../analysis/plans/read.js';
import { holding, starting } from '../../../analysis/risks.js';
import type { Value } from '../../../analysis/values.js';
import { BASH_BUILTINS } from '../../../semantics/builtins.js';
import type { Call, CallOf, Declaration, OtherBuiltin, ShellOptions } from '../../../semantics/calls.js';
import type { Echo } from '../../../semantics/echo.js';
import type { FullRead } from '../../../semantics/read-options.js';
import { fullRead } from '../../../semantics/read-options.js';
import { allQuoted } from '../../../syntax/nodes.js';
import { inQuotes, quoteCommandName } from '../../../syntax/quote.js';
import type { Assignment, Parameter, SimpleCommand, Word, WordPart } from '../../../syntax/tree.js';
import { type Visitor, walkWord } from '../../../syntax/walk.js';
import type { Job } from '../../../translation/job.js';
import { hasUsualLoop } from './getopts.js';
import { afterEnv, beforeName, enterWith, statusOperand } from './guards.js';
import { passOn } from './passed-on.js';
import { rewritePrintf } from './printf.js';
import { ZSH_KEYWORD } from './reserved.js';
import type { Rewrite } from './rewrite.js';
import { rewriteTest } from './test.js';
import { printTrap } from './traps.js';
import type { RewrittenWords } from './words.js';

const BACKSLASH = holding('\\');
const DASH = starting('-');

/** Simple commands, without their redirects, as both posix and zsh need them. */
export abstract class SimpleCommands<Words extends RewrittenWords = RewrittenWords> {
  /** Set while the command is a whole statement, so that it may become several. */
  separator: string | undefined = undefined;
  protected readonly job: Job;
  protected readonly rewrite: Rewrite;
  protected readonly words: Words;

  constructor(rewrite: Rewrite, words: Words) {
    this.job = rewrite.job;
    this.rewrite = rewrite;
    this.words = words;
  }

  /** An echo that the shell's own would get wrong. */
  protected abstract echo(call: Echo): string;
  protected abstract local(items: readonly Declaration[], command: SimpleCommand): string;
  protected abstract set(call: CallOf<'set'>, command: SimpleCommand): string;
  /** An echo whose first word may be an option. */
  protected abstract echoWithOptions(call: Echo): string;
  /** The letters of `read` that the shell has something for, beyond those that all targets know. */
  protected abstract readonly readLetters: string;
  protected abstract readOptions(call: FullRead, command: SimpleCommand): string;
  /** Mends what the shell's `read` leaves. There is no `plan` where IFS is not known. */
  protected abstract afterRead(
    read: string,
    call: FullRead,
    plan: ReadPlan | undefined,
    command: SimpleCommand,
  ): string;
  protected abstract mapfile(call: CallOf<'mapfile'>): string;
  /** The commands that give the shell these options of `shopt`. */
  protected abstract shopt(options: ShellOptions): string[];

  print(command: SimpleCommand): string {
    const call = readCall(command, this.job);
    if (call.kind === 'program') return this.program(call.words, command);
    // zsh runs `cat` for redirects that have no command.
    if (call.kind === 'nothing') return this.assignments(command.assignments) || this.rewrite.builtin('true');
    for (const assignment of call.kind === 'exec' ? [] : command.assignments) this.checkExported(assignment);
    if (call.kind === 'read') return this.read(call, command);
    const read = call.kind === 'builtin' ? fullRead(call, this.readLetters) : undefined;
    if (read) return this.read(read, command);
    if (call.kind === 'exec' && call.words.length > 0) return `exec ${this.program(call.words, command, true)}`;
    // These become several commands, and no variable changes what they do.
    const prefix = /^(?:mapfile|shopt|trap)$/.test(call.kind) ? '' : this.words.prefix(command.assignments);
    const printed = prefix + this.builtin(call, command);
    // zsh names the directory of `cd -` only when it is interactive.
    const silent =
      call.kind === 'cd' && call.previous && this.rewrite.flavour.nativeZsh && !this.job.assumes.builtinsAgree;
    return silent ? `{ ${printed} > /dev/null && ${this.rewrite.builtin('pwd')}; }` : printed;
  }

  protected builtin(call: Exclude<Call, { kind: 'program' | 'nothing' | 'read' }>, command: SimpleCommand): string {
    const { rewrite, job } = this;
    switch (call.kind) {
      case 'function':
        return this.call(this.name(rewrite.functionName(call.name)), call.words.slice(1));
      case 'utility':
        return this.utility(call);
      case 'constant': {
        // A failed redirect or an assignment has more effect on the special builtin `:`.
        const bare = command.words[0]?.literal === ':' && command.redirects.length + command.assignments.length === 0;
        return this.call(bare ? ':' : rewrite.builtin(`${call.succeeds}`), call.operands);
      }
      case 'echo':
        return this.anyEcho(call);
      case 'cd': {
        const cd = `${rewrite.builtin('cd')}${call.physical ? ' -P' : ''}`;
        if (call.previous) return `${cd} -`;
        if (!call.target) return cd;
        return `${enterWith(cd, call.target, call, rewrite)}${this.directory(call.target, call.physical)}`;
      }
      case 'export':
        for (const item of call.items) this.checkExported(item);
        return `export ${this.declarations(call.items)}`;
      case 'local':
        return this.local(call.items, command);
      case 'unset':
        return call.names.length > 0 ? this.unset(call.names) : rewrite.builtin('true');
      case 'set':
        return this.set(call, command);
      case 'exit':
      case 'return':
        return call.status ? `${call.kind} ${statusOperand(call.status, call.kind, job, this.words)}` : call.kind;
      case 'break':
      case 'continue':
      case 'shift':
        return call.count === 1 ? call.kind : `${call.kind} ${call.count}`;
      case 'wait':
        return this.call(rewrite.builtin('wait'), call.operands);
      case 'umask':
        return this.call(rewrite.builtin('umask'), [call.mask]);
      case 'exec':
        return 'exec';
      case 'lookup': {
        const { literal } = call.name;
        if (literal !== undefined && rewrite.isFunction(literal))
          return `command -v ${job.quote(rewrite.functionName(literal))}`;
        if (literal !== undefined && (rewrite.flavour.shadowsProgram(literal) || BASH_BUILTINS.has(literal)))
          job.warn(
            call.name,
            'builtin',
            `\`${literal}\` is a builtin in only some of these shells, so the answer can differ`,
          );
        return this.call('command -v', [call.name]);
      }
      case 'builtin':
        return this.other(call);
      case 'shopt':
        return this.sequence(this.shopt(call.options));
      case 'mapfile':
        return this.mapfile(call);
      case 'trap':
        return this.sequence(printTrap(call, rewrite));
    }
  }

  protected directory(target: Word, _physical: boolean): string {
    return this.words.argument(target);
  }

  /** These commands as one. */
  protected sequence(commands: readonly string[]): string {
    if (commands.length < 2) return commands[0] ?? this.rewrite.builtin('true');
    return this.separator ? commands.join(this.separator) : `{ ${commands.join('; ')}; }`;
  }

  protected assignments(assignments: readonly Assignment[]): string {
    return this.words.prefix(assignments).trimEnd();
  }

  protected unset(names: readonly string[]): string {
    // Without `-v`, some shells remove a function of that name.
    const flag = names.some((name) => this.rewrite.isFunction(name)) ? '-v ' : '';
    return `unset ${flag}${names.map((name) => this.words.variable(name)).join(' ')}`;
  }

  protected other(call: OtherBuiltin): string {
    const [, count, extra] = call.words;
    if (call.name === 'getopts' && count && extra?.literal && hasUsualLoop(this.job))
      return `${this.call('getopts', [count])} ${this.words.variable(extra.literal)}`;
    if (call.name === 'shift' && count && !extra && this.rewrite.isInteger(count)) return this.call('shift', [count]);
    return passOn(call, this.rewrite, (head, operands) => this.call(head, operands));
  }

  protected call(head: string, operands: readonly Word[]): string {
    return this.words.call(head, operands);
  }

  protected declarations(items: readonly Declaration[]): string {
    return items
      .map(({ name, assignment }) => (assignment ? this.declaration(assignment) : this.words.variable(name)))
      .join(' ');
  }

  protected declaration(assignment: Assignment): string {
    return this.words.assignment(this.words.withoutAppend(assignment));
  }

  private name(name: string): string {
    return ZSH_KEYWORD.test(name) ? inQuotes(name) : quoteCommandName(name, (text) => this.job.quote(text));
  }

  /** `exec` takes no assignments before its program, and in zsh it also runs builtins and functions. */
  private program(words: readonly Word[], command: SimpleCommand, replacesShell = false): string {
    const { rewrite } = this;
    const name = words[0]?.literal;
    const passesAll = replacesShell || this.failsInChild(command.assignments);
    const kept = passesAll ? [] : command.assignments.filter((assignment) => !this.isReserved(assignment));
    const passed = command.assignments.filter((assignment) => passesAll || this.isReserved(assignment));
    const shadowed =
      name !== undefined &&
      (BASH_BUILTINS.has(name) || rewrite.flavour.shadowsProgram(name) || rewrite.isFunction(name));
    let printed = this.words.prefix(kept, words[0]);
    if (shadowed || passed.length > 0) {
      printed += `${rewrite.env()} ${name?.startsWith('-') ? '-- ' : ''}`;
      for (const assignment of passed) printed += `${this.words.environment(assignment)} `;
      printed += afterEnv(words[0] as Word, rewrite);
    } else if (words !== command.words && name === undefined && !replacesShell) printed += 'command ';
    if (name === undefined)
      return printed + beforeName(words, command.redirects.length > 0, rewrite) + this.words.arguments(words);
    return this.call(printed + this.name(name), words.slice(1));
  }

  /** zsh expands `A=${B:?} tool` in the child, where a failure does not end the line. Arguments of `env` do. */
  private failsInChild(assignments: readonly Assignment[]): boolean {
    const { job } = this;
    if (!this.rewrite.flavour.mayBe('zsh')) return false;
    let failing: Parameter | undefined;
    const visitor: Visitor = {
      enter: () => {},
      part(part) {
        if (part.kind === 'parameter' && job.variables.mayFail(part)) failing ??= part;
      },
    };
    for (const { value } of assignments) walkWord(value, visitor);
    if (failing && assignments.length > 1)
      job.warn(failing, 'variable', 'if this fails, bash ends the line and zsh only the command', 'Assign it earlier.');
    return failing !== undefined && assignments.length === 1;
  }

  private isReserved({ name, value }: Assignment): boolean {
    return (
      this.rewrite.isReserved(name) || (this.rewrite.flavour.holdsIntegers(name) && !this.rewrite.isInteger(value))
    );
  }

  private checkExported(item: Declaration | Assignment): void {
    if (this.rewrite.isReserved(item.name)) this.rewrite.warnReserved(item, item.name, 'programs do not get it');
  }

  private utility({ name, words }: CallOf<'utility'>): string {
    const { rewrite } = this;
    const written = words.slice(1);
    if (name === 'pwd' || name === 'kill') {
      if (name === 'kill' && /^-[lL]/.test(written[0]?.literal ?? ''))
        this.job.warn(written[0] as Word, 'builtin', 'each shell lists the signals in a form of its own');
      return this.call(rewrite.builtin(name), written);
    }
    const { operands, needsProgram } =
      name === 'printf' ? rewritePrintf(written, rewrite) : rewriteTest(written, rewrite, name === '[');
    const head = needsProgram ? `${rewrite.env()} ${name}` : rewrite.builtin(name);
    // Before a blank, `!` needs no quotes.
    const negated = name !== 'printf' && operands.length > 1 && operands[0]?.literal === '!' && !operands[0].braces;
    return negated ? this.call(`${head} !`, operands.slice(1)) : this.call(head, operands);
  }

  /** The shells' own echo agree as long as they meet no backslash and no option. */
  private anyEcho(call: Echo): string {
    const { job, rewrite } = this;
    const [first] = call.words;
    if (mayStartWithOption(call, job)) return this.echoWithOptions(call);
    const { known, more } = job.variables.fieldsOf(
      call.words.slice(0, first?.literal === undefined ? undefined : 0),
      ' ',
    );
    const start = known[0] ?? more;
    const isPlain = (value: Value): boolean => !value.wildcards && !rewrite.risks(value, BACKSLASH);
    const harmless = (part: WordPart): boolean =>
      part.kind === 'text' ? !/[\\\0-\x1f]/.test(part.value) : isPlain(job.variables.valueOfPart(part));
    const mayBeOption = start ? !start.integer && rewrite.risks(start, DASH) : /^-[neE]*$/.test(first?.literal ?? '');
    const plain =
      call.newline && !call.escapes && !mayBeOption && call.words.every(({ parts }) => parts.every(harmless));
    return plain ? this.call(rewrite.builtin('echo'), call.words) : this.echo(call);
  }

  private read(call: FullRead, command: SimpleCommand): string {
    const { rewrite } = this;
    const names = (call.array ? [call.array] : call.names).map((name) => this.words.variable(name)).join(' ');
    const plain = `${this.words.prefix(command.assignments)}${names ? '' : 'IFS= '}${rewrite.builtin('read')}${call.raw ? ' -r' : ''}${this.readOptions(call, command)} ${names || 'REPLY'}`;
    const read = this.afterRead(plain, call, readPlanOf(command, call, this.job), command);
    const input = call.descriptor ? ` <&${this.words.value(allQuoted(call.descriptor))}` : '';
    if (!call.prompt) return input && command.redirects.length > 0 ? `{ ${read}${input}; }` : read + input;
    const prompted = `{ ${rewrite.builtin('[')} -t 0 ] && ${rewrite.builtin('printf')} %s ${this.words.argument(call.prompt)} >&2; ${read}; }`;
    return input ? `{ ${prompted}${input}; }` : prompted;
  }
}
