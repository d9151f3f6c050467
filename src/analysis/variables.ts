import type { Block, Command, Parameter, Script, WordPart } from '../syntax/tree.js';
import { Expansions } from './expansions.js';
import type { Facts } from './facts.js';
import { ALWAYS_SET, Flow } from './flow/flow.js';
import { type Traced, Usage, Usages } from './usage.js';
import { STREAMED, textsOf, type Value } from './values.js';

const COMMONLY_EXPORTED =
  /^(?:HOME|PATH|PWD|OLDPWD|USER|LOGNAME|SHELL|TERM|LANG|LANGUAGE|LC_[A-Z]+|TZ|TMPDIR|EDITOR|VISUAL|PAGER|DISPLAY|MANPATH|LD_LIBRARY_PATH|XDG_[A-Z_]+)$/;

/** Is this variable usually in the environment, so that assigning to it reaches programs without `export`? */
export const isCommonlyExported = (name: string): boolean => COMMONLY_EXPORTED.test(name);

/** Can a target do without asking, as the line runs, whether this variable is in the environment? */
export const isTakenAsExported = (name: string, environmentIsCommon: boolean): boolean =>
  environmentIsCommon ? isCommonlyExported(name) : ALWAYS_SET.has(name);

const UNUSED = new Usage('', undefined);
const NOTHING_TRACED = new Flow();

/** What holds for each use of a variable in every run of a script. A guard is needed only where these facts fall short. */
export class Variables extends Expansions implements Traced {
  private readonly usages: Usages;
  private readonly script: Script;
  private readonly isSession: boolean;
  private outside: Map<string, boolean> | undefined = undefined;
  private knownFlow: Flow | undefined = undefined;

  constructor({ script, assumes, readings }: Facts, isSession: boolean) {
    super(assumes);
    this.usages = new Usages(script, readings, this);
    this.script = script;
    this.isSession = isSession;
  }

  /** For the plans. The script is traced when that is first needed. */
  traced(): Flow {
    if (this.knownFlow) return this.knownFlow;
    const { traceFlow } = require('./flow/index.js') as typeof import('./flow/index.js');
    this.knownFlow = traceFlow(this.script, this.usages, this.assumes, this.isSession);
    return this.knownFlow;
  }

  protected get flow(): Flow {
    return this.usages.inert ? NOTHING_TRACED : this.traced();
  }

  /** A variable that the script cannot change is from outside at every use, and needs no trace. */
  protected override flowOf(name: string): Flow {
    return this.usages.mayChange(name) ? this.traced() : NOTHING_TRACED;
  }

  protected override outputOf(body: Block): Value {
    return this.usages.capturesOwnText ? super.outputOf(body) : STREAMED;
  }

  readFromOutside(name: string): boolean {
    const flow = this.flowOf(name);
    this.outside ??= new Map();
    const known =
      this.outside.get(name) ??
      (flow.extended.has(name) || this.usage(name).reads.some((use) => flow.bindingOf(use).inherited));
    this.outside.set(name, known);
    return known;
  }

  valueOfAll(name: string): Value | undefined {
    return this.flowOf(name).written.get(name)?.value;
  }

  /** The functions that the script defines anywhere. */
  get functions(): ReadonlySet<string> {
    return this.usages.functions;
  }

  /** The options that some `set` in the script turns on. */
  get options(): Usages['options'] {
    return this.usages.options;
  }

  /** Every variable that the script reads or changes. */
  get names(): Iterable<string> {
    return this.usages.byName.keys();
  }

  /** What the whole script does with a variable. That decides where it is stored; ask of one use what it holds. */
  usage(name: string): Readonly<Usage> {
    return this.usages.byName.get(name) ?? (name === '@' ? new Usage(name, this) : UNUSED);
  }

  /** Has the script itself certainly assigned the variable by this point? */
  isAssigned(parameter: Parameter): boolean {
    const { unset, inherited } = this.flowOf(parameter.name).bindingOf(parameter);
    return !unset && !inherited && !/^\d/.test(parameter.name);
  }

  /** The same as a command starts, for a variable that the command does not name. */
  isAssignedAt(command: Command, name: string): boolean {
    const { unset, inherited } = this.flowOf(name).bindingAt(command, name);
    return !unset && !inherited;
  }

  /** Is the variable certainly set at this point? */
  isSet(parameter: Parameter): boolean {
    const { name, operation } = parameter;
    const { unset, inherited } = this.flowOf(parameter.name).bindingOf(parameter);
    if ((!unset && !inherited) || '#?$0'.includes(name)) return true;
    if (unset || (operation && 'orEmpty' in operation)) return false;
    return ALWAYS_SET.has(name) || this.assumes.variablesAreSet;
  }

  /** Every text that the part can give here, if they are few and known. */
  textsOf(part: WordPart): readonly string[] | undefined {
    return part.kind === 'text' || (part.kind === 'parameter' && !part.operation && this.isSet(part))
      ? textsOf(this.valueOfPart(part))
      : undefined;
  }

  /** What a variable holds as a command starts. */
  valueAt(command: Command, name: string): Value {
    return this.flowOf(name).bindingAt(command, name).value;
  }

  /** Can expanding this end the shell, as `${V:?}` can, and `$V` under `set -u`? */
  mayFail(part: WordPart): boolean {
    if (!('operation' in part)) return false;
    const { operation } = part;
    if (operation && 'orEmpty' in operation) return operation.kind === 'error';
    if (part.kind === 'parameter' && (part.name === '@' || part.name === '*')) return false;
    return (
      this.options.nounset === true && part.kind !== 'elements' && (part.kind !== 'parameter' || !this.isSet(part))
    );
  }
}
