import { ANY_STATE, ANY_VARIABLE, Effect } from '../../../analysis/effects.js';
import { readCall } from '../../../analysis/facts.js';
import { hasCommand, kindOf } from '../../../analysis/search.js';
import { onlyCommand } from '../../../lower/rewriting.js';
import { fileRead } from '../../../syntax/file-read.js';
import { blockOf, isLoop } from '../../../syntax/nodes.js';
import { quoteForPasting } from '../../../syntax/quote.js';
import type {
  Block,
  Command,
  ComputedDuplicate,
  FunctionDefinition,
  Pipeline,
  Redirect,
  SimpleCommand,
  Statement,
} from '../../../syntax/tree.js';
import { blocksOf, lastPipelineOf, pipelinesOf, walk, walkExpansions } from '../../../syntax/walk.js';
import type { MakeWords } from '../commands.js';
import { parenthesize, ShPrinter } from '../commands.js';
import { withoutClosing } from '../session.js';
import type { Rewrite } from './rewrite.js';
import type { SimpleCommands } from './simple.js';
import type { RewrittenWords } from './words.js';
import { endsInNegatedCall, withReturn } from './zsh-errexit.js';

/** Two ways to give a line the options that it needs of zsh. */
export interface Setup {
  /** A command that sets them from there on. */
  readonly command: string;
  /** The command that runs a quoted text under them, and then takes them back. */
  run(quoted: string): string;
}

const lastPipeline = ({ statements }: Block): Pipeline | undefined =>
  statements.length > 0 ? lastPipelineOf(statements.at(-1) as Statement) : undefined;

function hasComments(body: Block): boolean {
  let found = body.closing.length > 0;
  walk(body, {
    statement({ leading, trailing }) {
      found ||= leading.length > 0 || trailing !== undefined;
    },
    command(command) {
      found ||= blocksOf(command).some(({ closing }) => closing.length > 0);
    },
  });
  return found;
}

/** Does a word of the command itself run commands? */
export function substitutes(command: Command): boolean {
  let found = false;
  const enter = (): void => {
    found = true;
  };
  walkExpansions(command, { enter });
  return found;
}

const isMove = (redirect: Redirect): redirect is ComputedDuplicate =>
  redirect.kind === 'computed' && /^\d-$/.test(redirect.word.literal ?? '');

/** `>&3-` as `>&3 3>&-`. */
function withoutMove(redirect: Redirect): Redirect[] {
  if (!isMove(redirect)) return [redirect];
  const { fd, word, start, end } = redirect;
  const source = Number.parseInt(word.literal ?? '', 10);
  const copy: Redirect = { kind: 'duplicate', fd, source, shorthand: undefined, start, end };
  return source === fd ? [copy] : [copy, { kind: 'close', fd: source, start, end }];
}

/** Lists, pipelines and functions as both posix and zsh need them. */
export abstract class RewritingPrinter<Words extends RewrittenWords> extends ShPrinter<Words> {
  protected readonly rewrite: Rewrite;
  protected abstract readonly commands: SimpleCommands;
  /** The pipeline after which the shell or substitution that is being printed ends. */
  private final: Pipeline | undefined = undefined;
  /** The command that is all of its statement. */
  private alone: Command | undefined = undefined;
  private loops = 0;
  private inFunction = false;

  constructor(rewrite: Rewrite, makeWords: MakeWords<Words>) {
    super(rewrite.job, makeWords);
    this.rewrite = rewrite;
  }

  protected abstract setup(): Setup | undefined;

  /** All that comes before the script's own commands, given the command that sets the options if there is one. */
  protected abstract preamble(setup: readonly string[]): string[];

  override script(): string {
    const { job, layout } = this;
    const { body } = job.script;
    const { form, invoked } = job.context;
    this.final = form === 'session' ? undefined : lastPipeline(body);
    // The layout leaves the comment of a single line off a copy of the script.
    const commands = this.block({ ...body });
    const trailing = layout.multiline || invoked ? undefined : body.statements.at(-1)?.trailing;
    // At its prompt, zsh takes a `#` for an argument.
    const pastedIntoZsh = form === 'session' && this.rewrite.flavour.nativeZsh;
    const comment = trailing && !pastedIntoZsh ? ` ${trailing}` : '';
    const needsSetup =
      this.rewrite.options.size > 0 ||
      (form === 'script' && !this.rewrite.flavour.isFamily) ||
      (pastedIntoZsh && layout.multiline && hasComments(body));
    const setup = needsSetup ? this.setup() : undefined;
    const inPlace = form !== 'session' && (invoked || layout.multiline);
    const preamble = [...this.preamble(setup && inPlace ? [setup.command] : []), ...this.rewrite.prelude];
    if (form === 'script')
      return `${this.rewrite.flavour.interpreter}\n${[...preamble, this.withHereDocuments(commands)].join('\n\n')}`;
    const text = [...preamble, commands].join(layout.multiline ? '\n' : '; ');
    if (!setup || inPlace) return withoutClosing(this.withHereDocuments(text + comment), job);
    // A line that may be pasted leaves no option behind, and keeps its own changes to the shell.
    if (form === 'session' || job.effects.of(body).has(Effect.variable | ANY_STATE))
      return withoutClosing(setup.run(quoteForPasting(this.withHereDocuments(text))) + comment, job);
    return this.withHereDocuments(`(${setup.command}; ${text})${comment}`);
  }

  /** Only bash turns `set -e` off inside `$(…)`. */
  protected override substitution(body: Block, isProcess = false): string {
    const input = fileRead(body);
    if (input) return this.fileText(this.redirects.print([input], false));
    const { final, loops } = this;
    this.final = lastPipeline(body);
    this.loops = 0;
    const text = super.substitution(body);
    this.final = final;
    this.loops = loops;
    return !isProcess && this.turnsErrexitOff(body) ? `set +e; ${text}` : text;
  }

  private turnsErrexitOff(body: Block): boolean {
    const { job, rewrite } = this;
    // An outer substitution turns it off only where that matters to its own commands.
    const isOn = rewrite.mayHave('errexit') || (job.variables.options.errexit === true && this.inSubstitution);
    return isOn && this.mayGoOn(body) && !rewrite.has('inherit_errexit');
  }

  /** The inside of `$(< file)`. */
  protected fileText(input: string): string {
    return input;
  }

  /** Of `a && b &`, zsh sends only `b` to the background, and `x=1 &` it cannot parse. */
  protected override statement(statement: Statement): string {
    const [head, piped] = statement.first.commands;
    const leaves =
      statement.rest.length > 0 && !piped && head.redirects.length === 0 && kindOf(head, this.job) === 'return';
    // Under `set -e`, ksh93 and zsh take the call of a function for tested if its `return` is.
    if (leaves) return this.statement({ ...statement, rest: [] });
    const only = onlyCommand([statement]);
    this.alone = only?.redirects.length === 0 ? only : undefined;
    const [{ kind }] = statement.first.commands;
    const isWhole =
      statement.rest.length === 0 && (kind !== 'simple' || kindOf(statement.first.commands[0], this.job) !== 'nothing');
    if (this.hasZshErrexit() && !this.inCondition && endsInNegatedCall(statement, this.job))
      return `${super.statement(statement)} && ${this.rewrite.builtin('true')}`;
    if (!statement.background || isWhole || !this.rewrite.flavour.nativeZsh) return super.statement(statement);
    return `{ ${super.statement({ ...statement, background: false })}; } &`;
  }

  protected override ending(pipeline: Pipeline): string {
    return this.rewrite.endings.get(pipeline) ?? '';
  }

  protected override stageOf(pipeline: Pipeline, command: Command, index: number): string {
    const isLast = index === pipeline.commands.length - 1;
    const { around } = this.rewrite;
    this.rewrite.around = command;
    this.checkRedirects(command, index > 0, !isLast);
    const text = this.stage(command, index > 0);
    const leaks = index > 0 && isLast && this.leaks(command, pipeline);
    this.rewrite.around = around;
    return leaks ? parenthesize(text) : text;
  }

  /** zsh expands a stage's words before it connects the pipe, which a substitution in them may want to read. */
  protected stage(command: Command, piped: boolean): string {
    const text = this.command(command);
    return piped &&
      this.rewrite.flavour.nativeZsh &&
      !this.job.assumes.builtinsAgree &&
      !this.job.script.plain &&
      substitutes(command)
      ? `{ ${text}; }`
      : text;
  }

  protected override command(command: Command): string {
    if (
      command.kind === 'simple' &&
      command.words.length === 0 &&
      command.assignments.length > 0 &&
      command.redirects.length > 0
    )
      return this.redirectedAssignments(command);
    if (command.redirects.some(isMove))
      return this.command({ ...command, redirects: command.redirects.flatMap(withoutMove) });
    const { loops, inFunction } = this;
    if (isLoop(command)) this.loops++;
    else if (command.kind === 'subshell' || command.kind === 'function') this.loops = 0;
    this.inFunction ||= command.kind === 'function';
    const text = command.kind === 'function' ? this.definition(command) : super.command(command);
    this.loops = loops;
    this.inFunction = inFunction;
    return text;
  }

  private hasZshErrexit(): boolean {
    return !this.job.script.plain && this.job.variables.options.errexit === true && this.rewrite.flavour.mayBe('zsh');
  }

  protected definition({ name, body: written }: FunctionDefinition): string {
    const body = this.hasZshErrexit() ? withReturn(written, this.job) : written;
    this.rewrite.around = written;
    this.checkRedirects(body, false, false);
    // zsh expands the redirects of a definition with the caller's arguments.
    const isLate = this.rewrite.flavour.nativeZsh && body.redirects.length > 0 && this.job.uses.of(body).read.has('@');
    const { start, end } = body;
    const whole: Command = isLate ? { kind: 'group', body: blockOf(body), redirects: [], start, end } : body;
    const { pending } = this.redirects;
    const text = `${this.rewrite.functionName(name)}() ${this.command(whole)}`;
    // zsh defines a function before it has read a here-document that follows the line, and then prints garbage.
    const waits = this.redirects.pending !== pending && !this.layout.multiline && this.rewrite.flavour.mayBe('zsh');
    return waits ? `{ ${text}${this.layout.lineBreak()}}` : text;
  }

  protected override simple(command: SimpleCommand): string {
    const name = command.words[0]?.literal;
    if (name === 'break' || name === 'continue' || name === 'return' || name === 'local')
      this.checkPlace(command, name);
    const { separator } = this.commands;
    // A line break would bring out the here-documents that are waiting.
    this.commands.separator =
      this.alone === command && this.redirects.pending === '' ? this.layout.separator() : undefined;
    const text = this.commands.print(command);
    this.commands.separator = separator;
    return text;
  }

  /** Is the command the last that its shell runs, so that nothing sees the variables that it sets? */
  protected isFinal(command: Command): boolean {
    return this.final?.commands.at(-1) === command;
  }

  /** bash assigns first, and whatever becomes of the redirects. The others redirect first. */
  private redirectedAssignments(command: SimpleCommand): string {
    const assignments = { ...command, redirects: [] };
    const redirects = command.redirects.filter((redirect) =>
      redirect.kind === 'file' ? redirect.target.literal !== '/dev/null' : redirect.kind !== 'duplicate',
    );
    if (redirects.length === 0) return this.command(assignments);
    if (substitutes(assignments))
      this.job.warn(
        command,
        'exit-status',
        'the redirects become a command of their own, which hides the status of the substitution',
        'Put them inside the `$(…)`.',
      );
    return `{ ${this.command(assignments)}; ${this.command({ ...command, assignments: [], redirects })}; }`;
  }

  /** ksh and zsh run the last stage of a pipeline in the shell itself. */
  private leaks(command: Command, pipeline: Pipeline): boolean {
    const effects = this.job.effects.of(command).kinds;
    return (pipeline === this.final ? effects & ~ANY_VARIABLE : effects) !== 0 && !this.rewrite.has('lastpipe');
  }

  /** Could anything in the block run after a command that has failed? */
  private mayGoOn({ statements }: Block): boolean {
    const [statement] = statements;
    if (!statement || statements.length > 1) return statements.length > 1;
    const runsMore = (command: Command): boolean =>
      command.kind !== 'simple' || /^(?:function|builtin)$/.test(readCall(command, this.job).kind);
    return pipelinesOf(statement).some(({ commands }) => commands.some(runsMore));
  }

  private checkPlace(command: SimpleCommand, name: string): void {
    const jumps = name === 'break' || name === 'continue';
    const endsSourcedFile = name === 'return' && this.job.context.form === 'session';
    if (command.program || endsSourcedFile || (jumps ? this.loops > 0 : this.inFunction)) return;
    const message = `bash goes on after a \`${name}\` outside ${jumps ? 'a loop of its own shell' : 'a function'}, and ${this.rewrite.flavour.shell} may do otherwise`;
    this.job.warn(command, 'control-flow', message);
  }

  /** zsh copies a stream to every place that it is sent, the pipe too. */
  private checkRedirects(command: Command, fromPipe: boolean, toPipe: boolean): void {
    const { redirects } = command;
    if (redirects.length === 0) return;
    const used = new Set([...(fromPipe ? [0] : []), ...(toPipe ? [1] : [])]);
    for (const redirect of redirects) {
      if (redirect.kind === 'named') continue;
      if (Math.max(redirect.fd, redirect.kind === 'duplicate' ? redirect.source : 0) > 9)
        this.job.refuse(
          redirect,
          'redirect',
          `${this.rewrite.flavour.shell} has descriptors only up to 9`,
          'Choose one from 3 to 9.',
        );
      if (redirect.kind === 'file' && redirect.operator === '>>' && this.rewrite.mayHave('noclobber'))
        this.rewrite.options.add('appendcreate');
      const closesOutput = redirect.kind === 'close' && redirect.fd === 1;
      if (closesOutput && this.rewrite.flavour.nativeZsh && hasCommand(command, this.job, 'echo'))
        this.job.warn(redirect, 'redirect', "bash's `echo` fails where its output is closed, and zsh's does not");
      if (used.has(redirect.fd)) this.rewrite.options.add('nomultios');
      used.add(redirect.fd);
    }
  }
}
