import { readCall } from '../../../analysis/facts.js';
import type { ReadPlan } from '../../../analysis/plans/read.js';
import { holding } from '../../../analysis/risks.js';
import { runsCommands, somePart } from '../../../analysis/search.js';
import { UNKNOWN } from '../../../analysis/values.js';
import { isCommonlyExported } from '../../../analysis/variables.js';
import { shapeOf } from '../../../analysis/word-shapes.js';
import type { CallOf, Declaration, Read } from '../../../semantics/calls.js';
import { type Echo, joinWords } from '../../../semantics/echo.js';
import { ALL_SET_OPTIONS, SET_OPTIONS } from '../../../semantics/options.js';
import type { FullRead } from '../../../semantics/read-options.js';
import { allQuoted, assignmentsOf, literalWord } from '../../../syntax/nodes.js';
import { makeWord, ruledOut, text } from '../../../syntax/parts.js';
import { quoteSh } from '../../../syntax/quote.js';
import type { Assignment, SimpleCommand, Word } from '../../../syntax/tree.js';
import { walkWord } from '../../../syntax/walk.js';
import type { Job } from '../../../translation/job.js';
import { substitutes } from '../rewrite/printer.js';
import { warnEscapes } from '../rewrite/printf.js';
import { asOneWord } from '../rewrite/separators.js';
import { SimpleCommands } from '../rewrite/simple.js';
import { printfWord } from './echo.js';
import { changesShell, ECHO } from './helpers.js';
import { asAssignments, asLocal, isAlmquist, needsNoScope } from './locals.js';
import type { PosixWords } from './words.js';

/** The builtins whose errors end a POSIX shell, and whose assignments last. */
const SPECIAL = /^(?:export|unset|set|shift|exec|exit|return|break|continue|local)$/;

const ENDS_ESCAPED = holding('\\', /\s(?:\\.)+$/m);

/** Can anything look at what `read` leaves in this variable? */
function mayBeSeen(name = 'REPLY', job: Job): boolean {
  const { reads, exported } = job.variables.usage(name);
  const isOpen =
    job.context.form === 'session' || job.variables.options.allexport || job.uses.script.calls.has('builtin');
  return name !== '_' && (isOpen || reads.length > 0 || exported || isCommonlyExported(name));
}

export class PosixCommands extends SimpleCommands<PosixWords> {
  protected readonly readLetters = 'su';
  /** The function that is being printed runs in a subshell, which makes all its variables local. */
  inSubshellFunction = false;

  override print(command: SimpleCommand): string {
    if (this.job.script.plain && command.redirects.length === 0 && command.words[0]?.literal !== 'shift')
      return super.print(command);
    const { job, rewrite } = this;
    const call = readCall(command, job);
    this.checkOrder(command, call.kind === 'nothing');
    if (
      call.kind === 'function' &&
      job.status.sees({ ...command, words: call.words.slice(0, 1) }) &&
      substitutes(command)
    )
      job.warn(
        command,
        'exit-status',
        'in bash the function starts with the status of this substitution, and in dash with that of the last command',
        'Assign the substitution to a variable first.',
      );
    // Such an echo may become a subshell, before which no assignment can stand.
    if (
      call.kind === 'echo' &&
      command.assignments.length > 0 &&
      call.words.some((word) => shapeOf(word, job) !== 'one')
    ) {
      const echo = super.print({ ...command, assignments: [] });
      const acts = command.assignments.some(({ value }) =>
        somePart(value, (part) => runsCommands(part) || changesShell(part, job)),
      );
      return acts ? this.sequence([super.print({ ...command, words: [literalWord('true', command)] }), echo]) : echo;
    }
    const printed = super.print(command);
    const lasts =
      command.assignments.length > 0 &&
      (call.kind === 'function' || (SPECIAL.test(call.kind) && !/^(?:exec|exit)$/.test(call.kind)));
    // ksh93 neither exports the assignments before a function nor takes them back.
    if (lasts && (call.kind !== 'function' || !isAlmquist(this.rewrite)))
      job.warn(
        command,
        'variable',
        'in some sh these assignments outlast the command, or are not exported',
        'Use `export` inside a subshell.',
      );
    const opensFile = command.redirects.some(
      (redirect) => redirect.kind === 'file' && redirect.target.literal !== '/dev/null',
    );
    if (call.kind === 'exec' && call.words.length === 0) this.checkInherited(command);
    const mayFail =
      call.kind === 'shift' ||
      (call.kind === 'builtin' && call.name === 'shift') ||
      (call.kind === 'exec' && call.words.length === 0 && opensFile);
    if (!mayFail || job.assumes.filesOpen || lasts) return printed;
    rewrite.options.add('posixbuiltins');
    return `command ${printed}`;
  }

  protected echo(call: Echo): string {
    const { job, rewrite } = this;
    if (call.escapes) warnEscapes(call.words, rewrite);
    if (call.words.every((word) => shapeOf(word, job) === 'one'))
      return printfWord(joinWords(call.words.map(allQuoted)), call, rewrite, this.words);
    const name = `print_${call.escapes ? 'escaped' : 'words'}${call.newline ? '' : '_only'}`;
    const isolated = job.variables.usage('IFS').assigned || job.context.form === 'session';
    const format = `${call.escapes ? '%b' : '%s'}${call.newline ? '\\n' : ''}`;
    const print = `printf ${quoteSh(format)} ${job.variables.options.nounset ? '"${*-}"' : '"$*"'}`;
    const body = isolated ? ["IFS=' '", print] : [print];
    return this.words.helpers.call({ name, body, isolated }, call.words, this.words.arguments(call.words));
  }

  /** The program `echo` is no way out: that of macOS has no `-e`, and stops at a `\c`. */
  protected echoWithOptions({ words, newline, escapes }: Echo): string {
    warnEscapes(words, this.rewrite);
    return this.words.helpers.call(
      ECHO,
      words,
      `${newline ? '' : '-n '}${escapes ? '-e ' : ''}${this.words.arguments(words)}`,
    );
  }

  protected local(items: readonly Declaration[], command: SimpleCommand): string {
    const { rewrite } = this;
    return this.inSubshellFunction || needsNoScope(items, rewrite)
      ? asAssignments(items, command, rewrite, this.words)
      : asLocal(items, command, rewrite, (item) => this.declarations([item]));
  }

  protected set({ options, positionals }: CallOf<'set'>): string {
    const flags = (on: boolean): string =>
      ALL_SET_OPTIONS.map((option) => (options[option] === on && option !== 'errtrace' ? SET_OPTIONS[option] : ''))
        .join('')
        .replace(/^./, on ? ' -$&' : ' +$&');
    const set = this.call(`set${flags(true)}${flags(false)}${positionals ? ' --' : ''}`, positionals ?? []);
    if (options.pipefail === undefined) return set === 'set' ? this.rewrite.builtin('true') : set;
    const pipefail = `set ${options.pipefail ? '-' : '+'}o pipefail`;
    const guarded = `if (${pipefail}) 2> /dev/null; then ${pipefail}; fi`;
    return this.sequence(set === 'set' ? [guarded] : [set, guarded]);
  }

  protected override directory(target: Word, physical: boolean): string {
    const { job } = this;
    const checked = physical || job.assumes.filesOpen ? undefined : this.throughExisting(target);
    if (checked) return checked;
    if (target.literal === '') return '.';
    if (target.literal !== undefined || job.assumes.valuesAreWords) return this.words.argument(target);
    if (shapeOf(target, job) !== 'one')
      job.warn(
        target,
        'builtin',
        'if this gives several words, bash fails while dash goes to the first',
        'Put it in double quotes.',
      );
    else if (!job.variables.valueOfWord(target).nonEmpty) return this.orCurrent(target);
    return this.words.argument(target);
  }

  protected readOptions({ delimiter }: Read, command: SimpleCommand): string {
    if (delimiter !== '\n')
      this.job.refuse(
        command,
        'builtin',
        'the `read` of sh reads only up to a line break',
        'Use `xargs` or `find -exec`.',
      );
    return '';
  }

  protected afterRead(
    read: string,
    { raw, names, silent }: FullRead,
    plan: ReadPlan | undefined,
    at: SimpleCommand,
  ): string {
    const { job } = this;
    if (plan?.signs !== '' && names.length > 0 && names.at(-1) !== '_' && this.rewrite.flavour.nativeZsh)
      job.warn(
        at,
        'word-splitting',
        'if the last field ends in a separator, zsh keeps that, where the other shells drop it',
        'Name one more variable, such as `_`.',
      );
    const input = at.redirects.findLast(({ fd }) => fd === 0);
    const given = input?.kind === 'here-string' ? input.word : input?.kind === 'here-document' ? input.body : undefined;
    const text = given ? job.variables.valueOfWord(given) : UNKNOWN;
    if (!raw && plan?.blanks !== '' && mayBeSeen(names.at(-1), job) && this.rewrite.risks(text, ENDS_ESCAPED))
      job.warn(at, 'builtin', 'dash drops a last word in which every character has a backslash before it', 'Add `-r`.');
    if (!silent) return read;
    const terminal = (setting: string): string => `${this.rewrite.builtin('[')} ! -t 0 ] || command -p stty ${setting}`;
    const restore = terminal('echo');
    return `{ ${terminal('-echo')}; if ${read}; then ${restore}; else ${restore}; ${this.rewrite.builtin('false')}; fi; }`;
  }

  protected mapfile(call: CallOf<'mapfile'>): string {
    return ruledOut(call);
  }

  /** The table has warned of, or refused, each option that matters. */
  protected shopt(): string[] {
    return [];
  }

  /** yash splits the operands of `export` as it does any others. */
  protected override declaration(assignment: Assignment): string {
    return this.words.assignment({ ...assignment, value: asOneWord(assignment.value) });
  }

  /** dash cuts `a/..` out of a path as text, where bash fails if `a` is missing. So the rest is added only if it is there. */
  private throughExisting(target: Word): string | undefined {
    const { job, rewrite, words } = this;
    const last = target.parts.at(-1);
    const [, before = '', rest] = last?.kind === 'text' ? (/^(.*?)(\/\.\.(?:\/.*)?)$/s.exec(last.value) ?? []) : [];
    const folder = makeWord(
      [...target.parts.slice(0, -1), ...(before ? [text(before, true)] : [])],
      target.start,
      target.end,
    );
    if (!rest || /^[./]*$/.test(folder.literal ?? 'x') || shapeOf(target, job) !== 'one') return undefined;
    const [test, printf, printed] = [rewrite.builtin('['), rewrite.builtin('printf'), words.argument(folder)];
    if (!somePart(folder, (part) => runsCommands(part) || part.kind === 'arithmetic'))
      return `${printed}"$(${test} ! -d ${printed}/ ] || ${printf} %s ${job.quote(rest)})"`;
    return `"$(set -- ${printed}; ${printf} %s "$1"; ${test} ! -d "$1/" ] || ${printf} %s ${job.quote(rest)})"`;
  }

  /** For bash an empty directory name is the current one, and for ksh93 an error. */
  private orCurrent(target: Word): string {
    const [part, ...others] = target.parts.filter((piece) => piece.kind !== 'text');
    if (part?.kind === 'parameter' && !part.operation && others.length === 0 && !this.rewrite.mayHave('nounset'))
      return `"\${${this.words.variable(part.name)}:-.}"`;
    return `"$(set -- ${this.words.argument(target)}; ${this.rewrite.builtin('printf')} %s "\${1:-.}")"`;
  }

  /** The shells differ on what a word sees of the earlier words of its command. */
  private checkOrder(command: SimpleCommand, onlyAssigns: boolean): void {
    const assigned = new Set<string>();
    let substituted = false;
    const check = (word: Word): void =>
      walkWord(word, {
        enter: () => {
          substituted = true;
        },
        part: (part) => {
          if (part.kind !== 'parameter') return;
          if (part.name === '?' && substituted)
            this.job.warn(
              part,
              'exit-status',
              'in bash this is the status of the substitution before it, and in dash that of the last command',
              'Save `$?` in a variable first.',
            );
          if (assigned.has(part.name))
            this.job.warn(
              part,
              'variable',
              `the shells differ on whether this sees the assignment to \`${part.name}\` before it`,
              'Assign it in a command of its own.',
            );
        },
      });
    for (const word of command.words) if (word.literal === undefined && !word.assignment) check(word);
    for (const { name, value } of assignmentsOf(command)) {
      check(value);
      if (!onlyAssigns) assigned.add(name);
    }
  }

  private checkInherited({ redirects }: SimpleCommand): void {
    for (const redirect of isAlmquist(this.rewrite) ? [] : redirects)
      if (redirect.fd > 2 && redirect.kind !== 'close')
        this.job.warn(
          redirect,
          'redirect',
          'ksh does not pass a descriptor that `exec` opens on to programs',
          'Repeat the redirect on the program.',
        );
  }
}
