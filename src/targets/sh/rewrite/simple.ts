import { readCall } from '../../../analysis/facts.js';
import { ECHO_OPTION } from '../../../analysis/spellings.js';
import { BASH_BUILTINS } from '../../../semantics/builtins.js';
import type { Call, Declaration, OtherBuiltin, Read } from '../../../semantics/calls.js';
import type { Echo } from '../../../semantics/echo.js';
import { inQuotes, quoteCommandName } from '../../../syntax/quote.js';
import type { Assignment, Parameter, SimpleCommand, Word } from '../../../syntax/tree.js';
import { type Visitor, walkWord } from '../../../syntax/walk.js';
import type { Job } from '../../../translation/job.js';
import { refuseBuiltin } from '../../../translation/refusals.js';
import { ZSH_KEYWORD } from './reserved.js';
import type { Rewrite } from './rewrite.js';
import { rewritePrintf, rewriteTest } from './utilities.js';
import type { RewrittenWords } from './words.js';

export type CallOf<Kind extends Call['kind']> = Call & { readonly kind: Kind };

/** Builtins that every shell of the family has, with options and output of its own. */
const COMMON_BUILTIN =
  /^(?:\.|alias|bg|break|cd|command|continue|eval|exit|export|fg|getopts|hash|jobs|kill|readonly|return|set|shift|source|times|trap|type|ulimit|umask|unalias|unset|wait)$/;

/** Uses of such builtins on which all shells agree. */
const COMMON_USE = /^(?:umask [0-7]{1,4}|unset -f(?: \w+)+|set [-+][aC]|hash -r)$/;

/** Simple commands, without their redirects, as both posix and zsh need them. */
export abstract class SimpleCommands {
  protected readonly job: Job;
  protected readonly rewrite: Rewrite;
  protected readonly words: RewrittenWords;

  constructor(rewrite: Rewrite, words: RewrittenWords) {
    this.job = rewrite.job;
    this.rewrite = rewrite;
    this.words = words;
  }

  /** An echo that the shell's own would get wrong. */
  protected abstract echo(call: Echo): string;
  protected abstract local(items: readonly Declaration[], command: SimpleCommand): string;
  protected abstract set(call: CallOf<'set'>, command: SimpleCommand): string;
  protected abstract directory(target: Word): string;
  protected abstract readOptions(call: Read, command: SimpleCommand): string;

  print(command: SimpleCommand): string {
    const call = readCall(command, this.job);
    if (call.kind === 'program') return this.program(call.words, command);
    // zsh runs `cat` for redirects that have no command.
    if (call.kind === 'nothing') return this.prefix(command.assignments).trimEnd() || this.rewrite.builtin('true');
    for (const assignment of call.kind === 'exec' ? [] : command.assignments) this.checkExported(assignment);
    if (call.kind === 'read') return this.read(call, command);
    if (call.kind === 'exec' && call.words.length > 0) return `exec ${this.program(call.words, command, true)}`;
    const printed = this.prefix(command.assignments) + this.builtin(call, command);
    // zsh names the directory of `cd -` only when it is interactive.
    const silent = call.kind === 'cd' && call.previous && this.rewrite.flavour.nativeZsh && !this.job.idiomatic;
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
        return call.target ? `${cd} ${this.directory(call.target)}` : cd;
      }
      case 'export':
        for (const item of call.items) this.checkExported(item);
        return `export ${this.declarations(call.items)}`;
      case 'local':
        return this.local(call.items, command);
      case 'unset':
        return call.names.length > 0
          ? `unset ${call.names.map((name) => this.words.variable(name)).join(' ')}`
          : rewrite.builtin('true');
      case 'set':
        return this.set(call, command);
      case 'exit':
      case 'return': {
        const { literal } = call.status ?? {};
        if (literal !== undefined) return `${call.kind} ${BigInt.asUintN(8, BigInt(literal))}`;
        return this.call(call.kind, call.status ? [call.status] : []);
      }
      case 'break':
      case 'continue':
      case 'shift':
        return call.count === 1 ? call.kind : `${call.kind} ${call.count}`;
      case 'wait':
        return this.call(rewrite.builtin('wait'), call.operands);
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
      case 'mapfile':
      case 'trap':
        return this.other({ kind: 'builtin', name: call.kind, words: command.words, culprit: undefined });
    }
  }

  protected call(head: string, operands: readonly Word[]): string {
    return operands.length === 0 ? head : `${head} ${this.words.arguments(operands).join(' ')}`;
  }

  protected declarations(items: readonly Declaration[]): string {
    return items
      .map(({ name, assignment }) => (assignment ? this.declaration(assignment) : this.words.variable(name)))
      .join(' ');
  }

  protected declaration(assignment: Assignment): string {
    return this.words.assignment(this.words.withoutAppend(assignment));
  }

  /** Does the shell have a builtin like this one of bash? */
  protected hasBuiltin(name: string): boolean {
    return COMMON_BUILTIN.test(name);
  }

  private prefix(assignments: readonly Assignment[]): string {
    return assignments.map((assignment) => `${this.words.assignment(assignment)} `).join('');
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
    let printed = this.prefix(kept);
    if (shadowed || passed.length > 0) {
      printed += `${rewrite.env()} ${name?.startsWith('-') ? '-- ' : ''}`;
      for (const assignment of passed) printed += `${this.words.environment(assignment)} `;
    } else if (words !== command.words && name === undefined && !replacesShell) printed += 'command ';
    if (name === undefined || words[0]?.braces) return printed + this.words.arguments(words).join(' ');
    return this.call(printed + this.name(name), words.slice(1));
  }

  /** zsh expands `A=${B:?} tool` in the child, where a failure does not end the line. Arguments of `env` do. */
  private failsInChild(assignments: readonly Assignment[]): boolean {
    const { job } = this;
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
    const computed = first !== undefined && first.literal === undefined && first.parts[0]?.kind !== 'text';
    if (computed && !job.script.plain && job.spellings.hasValue(ECHO_OPTION))
      return this.call(`${rewrite.env()} echo${call.newline ? '' : ' -n'}${call.escapes ? ' -e' : ''}`, call.words);
    const harmless = ({ parts }: Word): boolean =>
      parts.every((part) =>
        part.kind === 'text'
          ? !/[\\\0-\x1f]/.test(part.value)
          : job.idiomatic || (part.kind !== 'wildcard' && job.variables.valueOfPart(part).integer),
      );
    const plain =
      call.newline && !call.escapes && !/^-[neE]*$/.test(first?.literal ?? 'x') && call.words.every(harmless);
    return plain ? this.call(rewrite.builtin('echo'), call.words) : this.echo(call);
  }

  private read(call: Read, command: SimpleCommand): string {
    const { rewrite } = this;
    const names = call.names.map((name) => this.words.variable(name)).join(' ');
    const read = `${this.prefix(command.assignments)}${names ? '' : 'IFS= '}${rewrite.builtin('read')}${call.raw ? ' -r' : ''}${this.readOptions(call, command)} ${names || 'REPLY'}`;
    if (!call.prompt) return read;
    return `{ ${rewrite.builtin('[')} -t 0 ] && ${rewrite.builtin('printf')} %s ${this.words.argument(call.prompt)} >&2; ${read}; }`;
  }

  private other(call: OtherBuiltin): string {
    const { job, rewrite } = this;
    const { shell } = rewrite.flavour;
    const [first, ...operands] = call.words;
    if (!first || !this.hasBuiltin(call.name)) refuseBuiltin(call, job, shell);
    const spelled = call.words.map(({ literal }) => literal ?? '$');
    if (call.name === 'unset' && COMMON_USE.test(spelled.join(' ')))
      return `unset -f ${spelled
        .slice(2)
        .map((name) => rewrite.functionName(name))
        .join(' ')}`;
    const runsText = /^(?:\.|source|eval|trap|alias)$/.test(call.name);
    if (!COMMON_USE.test(spelled.join(' ')))
      job.warn(
        call.culprit ?? first,
        'builtin',
        runsText
          ? `the commands that \`${call.name}\` runs are not translated, and ${shell} reads them as its own`
          : `this \`${call.name}\` is passed on as it is, and that of ${shell} differs from bash's in its options, errors and output`,
      );
    if (call.name !== 'source' && call.name !== '.') return this.call(rewrite.builtin(call.name), operands);
    // Only bash looks for the file in the current directory.
    return this.call('.', operands).replace(/^\. (?=[\w.-]+(?: |$))/, '. ./');
  }
}
