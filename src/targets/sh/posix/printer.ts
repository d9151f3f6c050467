import { Effect, OWN_TO_FUNCTION } from '../../../analysis/effects.js';
import { hasCommand, kindOf } from '../../../analysis/search.js';
import { onlyCommand } from '../../../lower/rewriting.js';
import { fileRead } from '../../../syntax/file-read.js';
import { allQuoted, blockOf, pipelineOf, statementOf } from '../../../syntax/nodes.js';
import { makeWord, text } from '../../../syntax/parts.js';
import type {
  Arithmetic,
  ArithmeticFor,
  Block,
  Command,
  CompoundCommand,
  FunctionDefinition,
  Pipeline,
  Redirect,
} from '../../../syntax/tree.js';
import type { Job } from '../../../translation/job.js';
import { parenthesize } from '../commands.js';
import { RESTATE_STATUS, uncheckedByOldBash } from '../old-errexit.js';
import { checkScript } from '../rewrite/checks.js';
import { RewritingPrinter, type Setup, substitutes } from '../rewrite/printer.js';
import { Rewrite } from '../rewrite/rewrite.js';
import { withShift } from './argument-slices.js';
import { stepBack } from './arithmetic.js';
import { PosixConditions } from './conditions.js';
import { printfWord } from './echo.js';
import { posixFlavour } from './flavour.js';
import { lookupsThatShow } from './lookups.js';
import { skippingUnmatched } from './null-globs.js';
import { PosixCommands } from './simple.js';
import { PosixWords } from './words.js';

const EMULATE_SH: Setup = {
  command: '[ -z "${ZSH_VERSION-}" ] || emulate sh',
  // zsh splits the output of `$(…)` even where it splits no variable.
  run: (quoted) => `$([ "\${ZSH_VERSION-}" ] && echo emulate sh -c || echo eval) ${quoted}`,
};

/** The same for text that reads the status of an earlier line, which a `case` leaves as it is. */
const EMULATE_SH_WITH_STATUS: Setup = {
  ...EMULATE_SH,
  run: (quoted) => `case \${ZSH_VERSION-} in '') eval ${quoted};; *) emulate sh -c ${quoted};; esac`,
};

/** Variables that bash sets itself, and that mean the same in every sh. zsh's own IFS also holds NUL. */
const PROVIDED = ['OPTIND', 'PPID'];

export class PosixPrinter extends RewritingPrinter<PosixWords> {
  protected readonly commands: PosixCommands;
  private lookups: ReadonlySet<Command> | undefined = undefined;

  constructor(job: Job) {
    const rewrite = new Rewrite(job, posixFlavour(job));
    super(rewrite, (surroundings) => new PosixWords(rewrite, surroundings));
    this.commands = new PosixCommands(rewrite, this.words);
    for (const [pipeline, kind] of rewrite.flavour.mayBe('bash') ? uncheckedByOldBash(job) : [])
      if (kind === 'subshell') rewrite.endings.set(pipeline, RESTATE_STATUS);
    checkScript(rewrite, rewrite.flavour.nativeZsh ? PROVIDED : [...PROVIDED, 'IFS']);
  }

  protected setup(): Setup | undefined {
    const { job } = this;
    if (!this.rewrite.flavour.nativeZsh) return undefined;
    return job.context.form === 'session' && job.status.sees(job.script.body) ? EMULATE_SH_WITH_STATUS : EMULATE_SH;
  }

  protected preamble(setup: readonly string[]): string[] {
    return [...setup, ...this.words.helpers.definitions(this.layout.multiline)];
  }

  /** An `echo` of several fields is printed as a subshell too. */
  private mayBeRedirectedSubshell({ statements }: Block): boolean {
    const only = onlyCommand(statements);
    if (!only || this.job.effects.of(only).kinds !== 0) return false;
    if (only.redirects.length === 0) return only.kind === 'group' && this.mayBeRedirectedSubshell(only.body);
    return only.kind === 'subshell' || only.kind === 'group' || kindOf(only, this.job) === 'echo';
  }

  /** Only bash, ksh and zsh read a file with `$(< file)`. */
  protected override fileText(input: string): string {
    if (this.job.assumes.builtinsAgree) return `cat ${input}`;
    const printf = this.rewrite.builtin('printf');
    return `{ while IFS= ${this.rewrite.builtin('read')} -r REPLY; do ${printf} '%s\\n' "$REPLY"; done; ${printf} %s "$REPLY"; } ${input}`;
  }

  /** `set -e` is off in a condition, so there a plain `!` can negate a call of grep. */
  protected override condition(block: Block): string {
    const test = onlyCommand(block.statements);
    const inner = test?.kind === 'test' && test.condition.kind === 'not' ? test.condition.operand : undefined;
    if (test?.kind !== 'test' || inner?.kind !== 'binary' || inner.operator !== '=~') return super.condition(block);
    return super.condition(blockOf(statementOf(pipelineOf({ ...test, condition: inner }, true))));
  }

  protected override pipeline(pipeline: Pipeline): string {
    const unread = pipeline.commands.slice(0, -1).find(bypassesPipe);
    if (unread && this.rewrite.flavour.mayBe('ksh') && !this.job.assumes.stagesSucceed)
      this.job.warn(
        unread,
        'pipeline',
        'ksh93 may not wait for a stage that writes nothing into its pipe',
        'Use `;` in place of the `|`.',
      );
    const early = pipeline.commands.slice(0, -1).find((command) => this.failsPipeline(command));
    if (early)
      this.job.warn(
        early,
        'shell-option',
        'dash before 0.5.13 has no `pipefail`, so there a failure of this stage is not seen',
      );
    if (!pipeline.timed) return super.pipeline(pipeline);
    const [command] = pipeline.commands;
    if (pipeline.negated || command.kind !== 'simple' || command.assignments.length > 0)
      this.job.refuse(pipeline, 'pipeline', 'in dash `time` is a program, which can only time another program');
    this.job.warn(
      pipeline,
      'pipeline',
      'in dash `time` is a program, which must be installed and times only the first program after it',
    );
    return super.pipeline(pipeline);
  }

  private failsPipeline(stage: Command): boolean {
    const { job } = this;
    if (job.assumes.stagesSucceed || !this.rewrite.flavour.mayBe('dash')) return false;
    return job.settings.option('pipefail', stage) !== false && kindOf(stage, job) !== 'echo';
  }

  /** The text is exact, but `bash -c` would be much shorter. */
  get makesPipes(): boolean {
    return this.words.makesPipes;
  }

  /** A here-string or `< <(…)` becomes a pipe, which keeps the command on its line. */
  protected override stage(command: Command, piped: boolean): string {
    const [input, ...others] = command.redirects.filter(
      (redirect) => redirect.fd === 0 || (redirect.kind === 'duplicate' && redirect.source === 0),
    );
    const feed = input?.fd === 0 && others.length === 0 && this.fitsPipe(command) ? this.feed(input) : undefined;
    if (feed === undefined) return super.stage(command, piped);
    const rest = this.command({ ...command, redirects: command.redirects.filter((redirect) => redirect !== input) });
    return piped ? `{ ${feed} | ${rest}; }` : `${feed} | ${rest}`;
  }

  protected override command(command: Command): string {
    const needsRewriting = (redirect: Redirect): boolean =>
      redirect.kind === 'here-string' || (redirect.kind === 'duplicate' && redirect.shorthand === '&>');
    for (const redirect of command.redirects) this.checkDescriptor(redirect);
    const plain = command.redirects.some(needsRewriting)
      ? { ...command, redirects: command.redirects.map(plainRedirect) }
      : command;
    const text = withShift(plain, this.job, this.words.shifted, (inner) => super.command(inner));
    if (this.job.assumes.builtinsAgree || kindOf(command, this.job) !== 'lookup') return text;
    this.lookups ??= lookupsThatShow(this.job);
    return this.lookups.has(this.rewrite.around) ? `{ ${text} || ${this.rewrite.builtin('false')}; }` : text;
  }

  private checkDescriptor(redirect: Redirect): void {
    if (redirect.kind !== 'computed' || /^\d-$/.test(redirect.word.literal ?? '')) return;
    const [part, other] = redirect.word.parts;
    const isDigit = part && !other && this.job.variables.textsOf(part)?.every((text) => /^[\d-]$/.test(text));
    if (!isDigit && !this.job.assumes.valuesArePlain)
      this.job.warn(
        redirect,
        'redirect',
        'dash ends unless this is one digit or `-`, where bash also takes a file or a higher number',
      );
  }

  /** ksh93 has no `local`, but a subshell does as well for a function that changes nothing else. */
  protected override definition(definition: FunctionDefinition): string {
    const { body } = definition;
    const effects = this.job.effects.of(body).kinds;
    const isolated = (effects & Effect.local) !== 0 && (effects & ~OWN_TO_FUNCTION) === 0;
    const outer = this.commands.inSubshellFunction;
    this.commands.inSubshellFunction = isolated || body.kind === 'subshell';
    const inner = body.kind === 'group' ? body.body : blockOf({ ...body, redirects: [] });
    const isBraced = body.kind === 'group' || body.kind === 'subshell';
    const printed = super.definition(
      isBraced && !isolated
        ? definition
        : {
            ...definition,
            body: {
              kind: isolated ? 'subshell' : 'group',
              body: inner,
              redirects: body.redirects,
              start: body.start,
              end: body.end,
            },
          },
    );
    this.commands.inSubshellFunction = outer;
    return printed;
  }

  protected override compound(command: CompoundCommand): string {
    if (command.kind === 'test' || command.kind === 'arithmetic-command') {
      const test =
        command.kind === 'test'
          ? new PosixConditions(this.rewrite, this.words).command(command.condition)
          : this.isTrue(command.expression, command);
      // In bash the redirects also hold for the substitutions in the test.
      return command.redirects.length > 0 && substitutes(command) ? `{ ${test}; }` : test;
    }
    if (command.kind === 'case')
      for (const pattern of command.items.flatMap(({ patterns }) => patterns))
        this.words.checkMatch(this.job.variables.valueOfWord(command.subject), pattern);
    const skipping = command.kind === 'for' ? skippingUnmatched(command, this.rewrite) : undefined;
    for (const word of skipping?.words ?? []) this.words.skipped.add(word);
    if (skipping) return super.compound(skipping);
    // In `{ (a) > f; } < g`, dash puts the outer redirects in place of the subshell's.
    if (command.kind === 'group' && command.redirects.length > 0 && this.mayBeRedirectedSubshell(command.body))
      return super.compound({ ...command, kind: 'subshell' });
    return command.kind === 'arithmetic-for' ? this.countingLoop(command) : super.compound(command);
  }

  private isTrue(expression: Arithmetic, at: Command): string {
    return `${this.rewrite.builtin('[')} $((${this.words.arithmetic(expression, at)})) -ne 0 ]`;
  }

  /** The step is part of the condition, so that `continue` reaches it and the loop keeps its body's status. */
  private countingLoop(loop: ArithmeticFor): string {
    const { initial, condition, step, body } = loop;
    const evaluate = (expression: Arithmetic): string => `: $((${this.words.arithmetic(expression, loop)}))`;
    const start = initial ? `${evaluate(initial)}; ` : '';
    const test = condition ? this.isTrue(condition, loop) : ':';
    const printed = this.body(body);
    if (this.job.status.sees(body))
      this.job.warn(
        loop,
        'exit-status',
        'sh has no `for ((…))`, and the test in its place changes the `$?` that the body starts with',
      );
    if (!step) return `{ ${start}while ${test}; do${printed}done; }`;
    const ahead = stepBack(loop);
    if (ahead) return `{ ${evaluate(ahead)}; while ${evaluate(step)}; ${test}; do${printed}done; }`;
    if (hasCommand(body, this.job, 'continue'))
      this.job.refuse(
        loop,
        'control-flow',
        'sh has no `for ((…))`, and `continue` would skip this step',
        'Write a `while` loop.',
      );
    this.job.warn(
      loop,
      'exit-status',
      'sh has no `for ((…))`, and the `while` in its place succeeds even if its body fails',
    );
    return `{ ${start}while ${test}; do${printed}${evaluate(step)}; done; }`;
  }

  private fitsPipe(command: Command): boolean {
    // In bash the command's own substitutions run before its input is redirected.
    if (command.kind === 'simple' && substitutes({ ...command, redirects: [] })) return false;
    const effects = this.job.effects.of(command).kinds;
    return (
      !this.rewrite.mayHave('pipefail') &&
      (this.isFinal(command) ? effects & ~(Effect.counter | Effect.local) : effects) === 0
    );
  }

  /** The command that writes what this redirect gives. */
  private feed(input: Redirect): string | undefined {
    if (input.kind === 'here-string')
      return printfWord(input.word, { newline: true, escapes: false }, this.rewrite, this.words);
    const [part, other] = input.kind === 'file' && input.operator === '<' ? input.target.parts : [];
    if (part?.kind !== 'process' || part.operator !== '<' || other) return undefined;
    const [statement, next] = part.body.statements;
    const isPipeline =
      statement && !next && statement.rest.length === 0 && !statement.background && !statement.first.negated;
    if (fileRead(part.body)) return undefined;
    if (!statement || this.job.uses.of(part.body).hasHereText) return undefined;
    const commands = this.substitution(part.body, true);
    return isPipeline ? commands : parenthesize(commands);
  }
}

/** Does the stage close its end of the pipe at once? */
function bypassesPipe({ redirects }: Command): boolean {
  const moved = redirects.find(
    (redirect) => redirect.fd === 1 || (redirect.kind === 'duplicate' && redirect.source === 1),
  );
  return moved?.fd === 1;
}

function plainRedirect(redirect: Redirect): Redirect {
  if (redirect.kind === 'duplicate') return { ...redirect, shorthand: undefined };
  if (redirect.kind !== 'here-string') return redirect;
  const { fd, word, start, end } = redirect;
  const body = allQuoted(makeWord([...word.parts, text('\n', true)], start, end));
  return { kind: 'here-document', fd, delimiter: 'END', body, start, end };
}
