import { ANY_STATE, ANY_VARIABLE, Effect } from '../../../analysis/effects.js';
import { readCall } from '../../../analysis/facts.js';
import { fileRead } from '../../../syntax/file-read.js';
import { isLoop } from '../../../syntax/nodes.js';
import { quoteForPasting } from '../../../syntax/quote.js';
import type { Block, Command, FunctionDefinition, Pipeline, SimpleCommand, Statement } from '../../../syntax/tree.js';
import { lastPipelineOf, pipelinesOf, walkExpansions } from '../../../syntax/walk.js';
import { parenthesize, ShPrinter } from '../commands.js';
import type { Rewrite } from './rewrite.js';
import type { SimpleCommands } from './simple.js';
import type { RewrittenWords } from './words.js';

/** Two ways to give a line the options that it needs of zsh. */
export interface Setup {
  /** A command that sets them from there on. */
  readonly command: string;
  /** The words that run a quoted text under them, and then take them back. */
  readonly runner: string;
}

const lastPipeline = ({ statements }: Block): Pipeline | undefined =>
  statements.length > 0 ? lastPipelineOf(statements.at(-1) as Statement) : undefined;

/** Does a word of the command itself run commands? */
function substitutes(command: Command): boolean {
  let found = false;
  const enter = (): void => {
    found = true;
  };
  walkExpansions(command, { enter });
  return found;
}

/** Lists, pipelines and functions as both posix and zsh need them. */
export abstract class RewritingPrinter<Words extends RewrittenWords> extends ShPrinter<Words> {
  protected readonly rewrite: Rewrite;
  protected abstract readonly commands: SimpleCommands;
  /** The pipeline after which the shell or substitution that is being printed ends. */
  private final: Pipeline | undefined;
  private loops = 0;
  private inFunction = false;

  constructor(rewrite: Rewrite, makeWords: (substitution: (body: Block) => string) => Words) {
    super(rewrite.job, makeWords);
    this.rewrite = rewrite;
  }

  protected abstract setup(): Setup | undefined;

  /** A line that may be pasted leaves no option behind, and keeps its own changes to the shell. */
  override script(): string {
    const { body } = this.job.script;
    this.final = lastPipeline(body);
    const text = this.block(body);
    const setup = this.rewrite.options.size > 0 ? this.setup() : undefined;
    if (!setup) return this.withHereDocuments(text);
    const { invoked } = this.job.context;
    if (invoked || this.layout.multiline)
      return this.withHereDocuments(`${setup.command}${this.layout.multiline ? '\n' : '; '}${text}`);
    const trailing = body.statements.at(-1)?.trailing;
    const comment = trailing ? ` ${trailing}` : '';
    const line = text.slice(0, text.length - comment.length);
    if (this.job.effects.of(body).has(Effect.variable | ANY_STATE))
      return `${setup.runner} ${quoteForPasting(this.withHereDocuments(line))}${comment}`;
    return this.withHereDocuments(`(${setup.command}; ${line})${comment}`);
  }

  /** Only bash turns `set -e` off inside `$(…)`. */
  protected override substitution(body: Block): string {
    const input = fileRead(body);
    if (input) return this.fileText(this.redirects.print([input]));
    const { final, loops } = this;
    this.final = lastPipeline(body);
    this.loops = 0;
    const text = super.substitution(body);
    this.final = final;
    this.loops = loops;
    return this.rewrite.hasOption('errexit') && this.mayGoOn(body) ? `set +e; ${text}` : text;
  }

  /** The inside of `$(< file)`. */
  protected fileText(input: string): string {
    return input.trimStart();
  }

  /** Of `a && b &`, zsh sends only `b` to the background. */
  protected override statement(statement: Statement): string {
    if (!statement.background || statement.rest.length === 0 || !this.rewrite.flavour.nativeZsh)
      return super.statement(statement);
    return `{ ${super.statement({ ...statement, background: false })}; } &`;
  }

  protected override pipeline(pipeline: Pipeline): string {
    const { commands, negated, timed } = pipeline;
    const stages = commands.map((command, index) => {
      this.checkRedirects(command, index > 0, index < commands.length - 1);
      const text = this.stage(command, index > 0);
      return index > 0 && index === commands.length - 1 && this.leaks(command, pipeline) ? parenthesize(text) : text;
    });
    return `${timed ? 'time ' : ''}${negated ? '! ' : ''}${stages.join(' | ')}`;
  }

  /** zsh expands a stage's words before it connects the pipe, which a substitution in them may want to read. */
  protected stage(command: Command, piped: boolean): string {
    const text = this.command(command);
    return piped &&
      this.rewrite.flavour.nativeZsh &&
      !this.job.idiomatic &&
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
    const { loops, inFunction } = this;
    if (isLoop(command)) this.loops++;
    else if (command.kind === 'subshell' || command.kind === 'function') this.loops = 0;
    this.inFunction ||= command.kind === 'function';
    const text = command.kind === 'function' ? this.definition(command) : super.command(command);
    this.loops = loops;
    this.inFunction = inFunction;
    return text;
  }

  protected definition({ name, body }: FunctionDefinition): string {
    this.checkRedirects(body, false, false);
    return `${this.rewrite.functionName(name)}() ${this.command(body)}`;
  }

  protected override simple(command: SimpleCommand): string {
    const name = command.words[0]?.literal;
    if (name === 'break' || name === 'continue' || name === 'return' || name === 'local')
      this.checkPlace(command, name);
    return this.commands.print(command);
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
    return (pipeline === this.final ? effects & ~ANY_VARIABLE : effects) !== 0;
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
    if (command.program || (jumps ? this.loops > 0 : this.inFunction)) return;
    const message = `bash goes on after a \`${name}\` outside ${jumps ? 'a loop of its own shell' : 'a function'}, and ${this.rewrite.flavour.shell} may do otherwise`;
    this.job.warn(command, 'control-flow', message);
  }

  /** zsh copies a stream to every place that it is sent, the pipe too. */
  private checkRedirects({ redirects }: Command, fromPipe: boolean, toPipe: boolean): void {
    if (redirects.length === 0) return;
    const used = new Set([...(fromPipe ? [0] : []), ...(toPipe ? [1] : [])]);
    for (const redirect of redirects) {
      if (Math.max(redirect.fd, redirect.kind === 'duplicate' ? redirect.source : 0) > 9)
        this.job.refuse(
          redirect,
          'redirect',
          `${this.rewrite.flavour.shell} has descriptors only up to 9`,
          'Choose one from 3 to 9.',
        );
      if (used.has(redirect.fd)) this.rewrite.options.add('nomultios');
      used.add(redirect.fd);
    }
  }
}
