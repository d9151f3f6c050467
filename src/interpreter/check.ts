// What the interpreter would lack, or do otherwise than bash, found before any of a text runs.
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { excerpt, ShellportError } from '../diagnostics/diagnostic.js';
import { Report } from '../diagnostics/report.js';
import { readSource } from '../input/source.js';
import { HOST_PLATFORM } from '../platform.js';
import { BASH_BUILTINS, shadowsProgram } from '../semantics/builtins.js';
import { isSyntaxError, type ParseOptions, parse } from '../syntax/parse.js';
import { outlineOf } from '../syntax/parts.js';
import { quoteSh } from '../syntax/quote.js';
import type { Command, Parameter, Script, SimpleCommand, Span, Statement, Word, WordPart } from '../syntax/tree.js';
import { pipelinesOf, type Visitor, walk } from '../syntax/walk.js';
import { exportedPrefixOf } from '../translation/hazards.js';
import { Job } from '../translation/job.js';
import { checkRaces } from '../translation/redirected-files.js';
import { EXPORTED_PREFIX, refuseUnsupported } from '../translation/refusals.js';
import { isBuiltinName, isNetworkPath, readArguments } from './support.js';

/** Variables of bash that we lack, or that cannot mean the same here. */
const LACKING_VARIABLE = /^(?:BASH|BASH_(?:ALIASES|ARG[CV]0?|CMDS|EXECUTION_STRING)|BASHPID|HISTCMD)$/;
/** Variables that change what bash does, and that we do not heed. */
const UNHEEDED_VARIABLE = /^(?:BASH_(?:ALIASES|ARGV0|CMDS|COMPAT)|DIRSTACK|EXECIGNORE|FUNCNEST|POSIXLY_CORRECT|TMOUT)$/;

function jobFor(script: Script, report: Report, { literal = false, fromFile = false }): Job {
  const form = fromFile ? 'script' : 'command';
  return new Job(script, {
    platform: HOST_PLATFORM,
    form,
    idiomatic: false,
    batchFile: false,
    literal,
    invoked: true,
    raw: false,
    report,
    flags: [],
    quote: quoteSh,
  });
}

export interface CheckOptions {
  readonly literal?: boolean;
  readonly strict?: boolean;
  /** `$0` is a name that the caller gives. */
  readonly fromFile?: boolean;
  /** How earlier lines have told the shell to read this one. */
  readonly syntax?: ParseOptions;
}

/** Parses a line for this machine, and refuses it unless the interpreter can run all of it. */
export function checkedScript(
  line: string,
  options: CheckOptions,
): { script: Script; warnings: readonly Diagnostic[] } {
  const { literal = false, strict, syntax } = options;
  const report = new Report();
  report.source = line;
  const script =
    syntax?.aliases || syntax?.extendedGlobs || syntax?.rawBytes
      ? parse(line, syntax)
      : readSource(line, { literal, report });
  checkScript(jobFor(script, report, options));
  const [warning] = report.warnings;
  if (strict && warning) throw new ShellportError(warning, report.source);
  return { script, warnings: report.warnings };
}

/** For text that a running shell has come upon. What it lacks is refused when that is reached, and not here. */
export function warningsAtRunTime(script: Script, isFunction: (name: string) => boolean): readonly Diagnostic[] {
  const report = new Report();
  try {
    checkInner(script, report, isFunction);
  } catch (error) {
    if (!(error instanceof ShellportError)) throw error;
  }
  return report.warnings;
}

function checkInner(script: Script, report: Report, isFunction: (name: string) => boolean): void {
  report.source = script.source;
  new Checker(jobFor(script, report, { fromFile: true }), isFunction, false).run();
}

export function checkScript(job: Job): void {
  new Checker(job, () => false, true).run();
  if (!job.script.unsupported) checkRaces(job);
}

class Checker implements Visitor {
  private readonly functions = new Set<string>();
  private readonly calls: SimpleCommand[] = [];
  private readonly jobs: Statement[] = [];
  private readonly pids: Parameter[] = [];
  /** The first subshell that ends a pipeline. */
  private pipedSubshell: Command | undefined = undefined;
  /** Words such as `a[@]`. */
  private readonly wholeArrays: Word[] = [];
  /** The name of the simple command that is being visited, or the kind of any other. */
  private inside: string | undefined = undefined;

  constructor(
    private readonly job: Job,
    private readonly isKnownFunction: (name: string) => boolean,
    /** The text is the whole line, and none of it has run. */
    private readonly whole: boolean,
  ) {}

  run(): void {
    const { script } = this.job;
    if (!script.unsupported?.interpreted) refuseUnsupported(script);
    walk(script.body, this);
    for (const command of this.calls) this.call(command);
    if (this.whole && this.jobs.length > 0) this.background();
  }

  statement(statement: Statement): void {
    if (statement.background) this.jobs.push(statement);
    const pipelines = pipelinesOf(statement);
    const timed = pipelines.find((pipeline) => pipeline.timed);
    if (timed) this.job.warn(timed, 'builtin', '`time` reports the real time alone here, without user and sys');
    for (const { commands } of pipelines) {
      const last = commands.at(-1);
      if (commands.length > 1 && last?.kind === 'subshell') this.pipedSubshell ??= last;
    }
  }

  command(command: Command): void {
    this.inside = command.kind === 'simple' ? command.words[0]?.literal : command.kind;
    for (const redirect of command.redirects)
      if (redirect.kind === 'file' && isNetworkPath(outlineOf(redirect.target)))
        this.job.refuse(
          redirect,
          'redirect',
          'only bash itself connects to the network through a redirect',
          'Use a program such as nc.',
        );
    if (command.kind === 'function') this.functions.add(command.name);
    if (command.kind !== 'simple') return;
    this.calls.push(command);
    for (const assignment of command.words.length === 0
      ? command.assignments
      : command.words.map((word) => word.assignment))
      if (assignment && UNHEEDED_VARIABLE.test(assignment.name))
        this.job.warn(
          assignment,
          'variable',
          `assigning \`${assignment.name}\` has a meaning in bash that it lacks here`,
        );
  }

  word(word: Word): void {
    const { parts, literal } = word;
    if (outlineOf(word).endsWith('[@]')) this.wholeArrays.push(word);
    if (
      literal?.startsWith('~') &&
      /^~[-+]?\d+(?:\/|$)/.test(literal) &&
      this.calls.some(({ words }) => words[0]?.literal === 'pushd')
    )
      this.job.warn(
        word,
        'not-supported',
        'bash reads this as an entry of the directory stack',
        'Write `${DIRSTACK[n]}`.',
      );
    if (literal !== undefined || !this.whole) return;
    // bash joins and splits `${@%x}` and its like by rules that change with IFS, and with what else the word holds.
    const parameters = parts.filter((part) => part.kind === 'parameter');
    const list = parameters.find(
      ({ name, operation }) => /[@*]/.test(name) && operation && operation.kind !== 'length',
    );
    if (list && (parameters.length > 1 || this.job.variables.usage('IFS').assigned))
      this.job.warn(
        list,
        'word-splitting',
        'beside another parameter, or with IFS changed, bash can part these words otherwise',
        'Loop over "$@", and change one word at a time.',
      );
  }

  part(part: WordPart): void {
    const { job } = this;
    if (part.kind !== 'parameter' && part.kind !== 'element' && part.kind !== 'elements') return;
    const name = part.kind === 'parameter' ? part.name : part.array;
    const isTested = /^(?:\[|test|case|arithmetic-command)$/.test(this.inside ?? '');
    if (LACKING_VARIABLE.test(name) || (name.startsWith('BASH_VERS') && !isTested && this.whole))
      job.warn(
        part,
        'variable',
        `bash sets \`$${name}\` itself, and the target none has no variable that means the same`,
      );
    if (part.kind !== 'parameter') return;
    if (name === '!' && this.inside !== 'wait' && this.inside !== 'kill') this.pids.push(part);
    if (job.context.form !== 'script' && !job.context.scriptFile && !isTested && this.mayReachShellName(part))
      job.warn(part, 'variable', "this can reach `$0`, which is shellport's name and not bash's");
  }

  /** `$0`, `${@:0}`, or `${@: -1}` in a line that has no parameters. */
  private mayReachShellName({ name, operation }: Parameter): boolean {
    if (operation?.kind !== 'slice' || (name !== '@' && name !== '*')) return name === '0';
    const { offset } = operation;
    return offset.kind === 'number' ? offset.value === 0n : this.job.variables.usage('@').value === undefined;
  }

  private isFunction(name = ''): boolean {
    return this.functions.has(name) || this.isKnownFunction(name);
  }

  private call(command: SimpleCommand): void {
    let { words } = command;
    if (this.isFunction(words[0]?.literal)) {
      const prefix = exportedPrefixOf(command, this.job);
      if (prefix) this.job.warn(prefix, 'variable', EXPORTED_PREFIX, 'Assign it before the call.');
      return;
    }
    while (/^(?:command|builtin)$/.test(words[0]?.literal ?? '') && BASH_BUILTINS.has(words[1]?.literal ?? ''))
      words = words.slice(1);
    const [first, ...args] = words;
    const name = first?.literal ?? '';
    if (!first || !BASH_BUILTINS.has(name) || (command.program && shadowsProgram(name))) return;
    if (!isBuiltinName(name)) this.job.refuse(first, 'builtin', `the target none lacks bash's builtin \`${name}\``);
    const reading = readArguments(name, args.map(outlineOf));
    if ('obstacle' in reading) {
      if (reading.obstacle === 'invalid') return;
      const culprit = args[reading.index];
      const operand = culprit ? excerpt(this.job.script.source.slice(culprit.start, culprit.end)) : 'no operand';
      this.job.refuse(culprit ?? command, 'builtin', `\`${name}\` with ${operand} is not supported without a shell`);
    }
    if (name === 'set' && reading.operands.join(' ').includes('-o posix'))
      this.job.warn(
        command,
        'shell-option',
        'bash\'s POSIX mode has rules for rare corners, such as quotes inside `"${…}"`, that do not hold here',
      );
    if (name === 'trap' && reading.operands.includes('ERR') && this.pipedSubshell)
      this.job.warn(
        this.pipedSubshell,
        'builtin',
        'if this fails, bash runs the ERR trap twice, and the target none once',
        'Use `{ …; }`.',
      );
    const isReference = /^(?:declare|typeset|local)$/.test(name) && /^-\w*n/.test(args[0]?.literal ?? '');
    for (const word of isReference ? this.wholeArrays : [])
      this.job.warn(
        word,
        'variable',
        'a name reference to this gives one word here, and in bash one for each element',
        'Refer to the array by its name alone.',
      );
    const texts = name === 'eval' ? reading.operands : name === 'trap' ? reading.operands.slice(0, -1).slice(0, 1) : [];
    if (this.whole && args[0] && texts.length > 0 && !texts.some((text) => text.includes('\0')))
      this.text(texts.join(' '), args[0]);
  }

  /** Text that is known now is refused now. A syntax error in it is bash's to fail on, when it runs. */
  private text(text: string, at: Span): void {
    try {
      checkInner(parse(text, { extendedGlobs: true, rawBytes: true }), new Report(), (name) => this.isFunction(name));
    } catch (error) {
      if (!(error instanceof ShellportError)) throw error;
      if (!isSyntaxError(error)) this.job.refuse(at, error.code, error.message);
    }
  }

  private background(): void {
    const { job } = this;
    const startsProgramsAlone = ({ first, rest }: Statement): boolean =>
      rest.length === 0 &&
      first.commands.every((each) => each.kind === 'simple' && !this.isFunction(each.words[0]?.literal));
    const shellCode = this.jobs.find((statement) => !startsProgramsAlone(statement));
    const holdsUp = job.context.platform === 'windows' ? this.jobs[0] : shellCode;
    if (holdsUp && !this.calls.some(({ words }) => words[0]?.literal === 'wait'))
      job.warn(
        holdsUp,
        'background',
        'shellport stays until this job ends, where bash would leave it running',
        'End the line with `wait`.',
      );
    for (const pid of shellCode ? this.pids : [])
      job.warn(pid, 'background', 'a job of shell code has no process, so only `wait` and `kill` know its `$!`');
  }
}
