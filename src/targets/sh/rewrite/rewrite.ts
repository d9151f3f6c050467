import { DEFAULT_SEPARATORS } from '../../../analysis/flow/flow.js';
import { holding, mayMatch, type Risk, spells } from '../../../analysis/risks.js';
import { someCommand } from '../../../analysis/search.js';
import type { Value } from '../../../analysis/values.js';
import type { ShellOptions } from '../../../semantics/calls.js';
import { emptyCommand } from '../../../syntax/lists.js';
import type { Command, Parameter, Pipeline, Span, Word } from '../../../syntax/tree.js';
import type { Job } from '../../../translation/job.js';
import { isGetopts } from './getopts.js';

/** zsh's options that bring it in line with bash, one difference each. */
export type ZshOption =
  | 'appendcreate'
  | 'bashrematch'
  | 'globsubst'
  | 'kshglob'
  | 'nobadpattern'
  | 'nobareglobqual'
  | 'nomultios'
  | 'nonomatch'
  | 'octalzeroes'
  | 'posixargzero'
  | 'posixbuiltins'
  | 'posixcd'
  | 'posixtraps'
  | 'shfileexpansion'
  | 'shglob'
  | 'shnullcmd'
  | 'shwordsplit'
  | 'typesetsilent'
  | 'typesettounset';

export type Member = 'bash' | 'busybox' | 'dash' | 'ksh' | 'mksh' | 'yash' | 'zsh';

/** The shells that a text is for, and the names that they keep for themselves. */
export interface Flavour {
  /** How messages name it. */
  readonly shell: string;
  /** It stands for several shells, and not for zsh alone. */
  readonly isFamily: boolean;
  /** The text may reach a zsh that does not emulate sh. */
  readonly nativeZsh: boolean;
  /** The first line of a script file. */
  readonly interpreter: string;

  mayBe(shell: Member): boolean;
  shadowsProgram(name: string): boolean;
  allowsFunction(name: string): boolean;
  reservesVariable(name: string): boolean;
  holdsIntegers(name: string): boolean;
  presetsVariable(name: string): boolean;
}

const NO_DECIMAL = { ...holding(''), signs: -1, pattern: /^(?!(?:0|-?[1-9\0][\d\0]*)?$)/ };

/** One script on its way into a shell that is close to bash: what its printers share. */
export class Rewrite {
  readonly job: Job;
  readonly flavour: Flavour;
  /** What the text needs of zsh. */
  readonly options = new Set<ZshOption>();
  /** The commands and functions that the text needs before the script's own. */
  readonly prelude = new Set<string>();
  /** What has to follow a pipeline, or a trap's call of a function, for `set -e` to act on it as in bash. */
  readonly endings = new Map<Pipeline | string, string>();
  /** The innermost command that is being printed. The plans are asked about it. */
  around: Command;

  constructor(job: Job, flavour: Flavour) {
    this.job = job;
    this.flavour = flavour;
    this.around = emptyCommand(0);
  }

  /** May the option be on at the command that is being printed? */
  mayHave(option: keyof ShellOptions): boolean {
    return this.job.settings.option(option, this.around) !== false;
  }

  /** For an option of `shopt` that has no counterpart, and so decides how the command is printed. */
  has(option: 'globstar' | 'inherit_errexit' | 'lastpipe'): boolean {
    const on = this.job.settings.option(option, this.around);
    const message = `${this.flavour.shell} has no \`${option}\`, and only the run can tell whether it is on here`;
    if (on === undefined) this.job.warn(this.around, 'shell-option', message, 'Set it at the top of the script.');
    return on !== false;
  }

  separators(): string | undefined {
    return this.job.settings.separators(this.around);
  }

  changesSeparators(): boolean {
    return this.separators() !== DEFAULT_SEPARATORS;
  }

  /** Can the value be such a text, as far as the assumptions allow? */
  risks(value: Value, risk: Risk): boolean {
    return this.job.assumes.valuesArePlain ? spells(value, risk) : mayMatch(value, risk);
  }

  /** Does every shell's arithmetic read the value as bash's does? */
  isDecimal(value: Value): boolean {
    return value.integer || (this.job.assumes.valuesArePlain && !spells(value, NO_DECIMAL));
  }

  isFunction(name: string): boolean {
    return this.job.script.definesFunctions && this.job.variables.functions.has(name);
  }

  isInteger(word: Word): boolean {
    return this.job.variables.valueOfWord(word).integer;
  }

  /** A builtin that the rewriting itself calls, which a function of the script must not capture. */
  builtin(name: string): string {
    if (!this.isFunction(name)) return name;
    if (!this.flavour.isFamily) return `builtin ${name}`;
    this.options.add('posixbuiltins');
    return `command ${name}`;
  }

  /** The word that starts a program past any builtin. */
  env(): string {
    const { job, around } = this;
    if (!job.script.plain && job.settings.narrowsPath(around, true))
      job.warn(around, 'variable', 'the translation calls `env`, which PATH may not hold here', 'Keep `$PATH` in it.');
    return this.isFunction('env') ? 'command env' : 'env';
  }

  functionName(name: string): string {
    if (this.flavour.allowsFunction(name)) return name;
    const wanted = name.replace(/\W/g, '_').replace(/^\d/, '_$&');
    return this.job.names.shared(wanted === name ? `${name}_` : wanted, `function ${name}`);
  }

  /** Would the shell do more with this variable than hold the values that the script gives it? */
  isReserved(name: string): boolean {
    const { job, flavour } = this;
    if (flavour.reservesVariable(name)) return true;
    // The shell watches OPTIND for its own `getopts`, and zsh gives each function a new one.
    if (name === 'OPTIND')
      return (
        flavour.nativeZsh &&
        job.variables.usage(name).assigned &&
        !someCommand(job.script.body, (each) => isGetopts(each, job))
      );
    return flavour.holdsIntegers(name) && job.variables.usage(name).value?.integer === false;
  }

  variableName(name: string): string {
    if (!this.isReserved(name)) return name;
    // Where only some of the shells reserve the name, the others can still share it with the environment.
    const { exported, readFromOutside } = this.job.variables.usage(name);
    const shared = exported || (readFromOutside && this.job.context.form !== 'session' && name !== 'OPTIND');
    return this.flavour.isFamily && shared ? name : this.job.names.shared(`${name}_`);
  }

  /** Warns where a variable's value comes from outside, and the shell puts its own in the way. */
  checkRead(parameter: Parameter): void {
    const { name } = parameter;
    const { flavour, job } = this;
    const reserved = this.isReserved(name);
    if (!reserved && !flavour.presetsVariable(name) && !flavour.holdsIntegers(name)) return;
    // In a session an earlier line has assigned it, under the same new name.
    if (job.variables.isAssigned(parameter) || name === 'OPTIND' || (reserved && job.context.form === 'session'))
      return;
    if (reserved) this.warnReserved(parameter, name, 'a value from the environment is lost');
    else
      job.warn(
        parameter,
        'variable',
        `${this.reservers()} may set \`$${name}\` itself where bash leaves it unset`,
        'Choose another name.',
      );
  }

  private reservers(): string {
    return (['zsh', 'ksh'] as const).filter(this.flavour.mayBe).join(' or ') || this.flavour.shell;
  }

  warnReserved(at: Span, name: string, outcome: string): void {
    const message = `\`${name}\` is special in ${this.reservers()}, so there ${outcome}`;
    this.job.warn(at, 'variable', message, 'Choose another name.');
  }
}
