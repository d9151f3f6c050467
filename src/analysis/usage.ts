// What the text of a script does with each variable, wherever and whether or not that runs.
import { type Call, classify, NO_FUNCTIONS, namesSetBy, type Readings, type ShellOptions } from '../semantics/calls.js';
import { isNameStart } from '../syntax/characters.js';
import { arrayValueOf } from '../syntax/parts.js';
import type {
  Arithmetic,
  Assignment,
  Block,
  Command,
  FunctionDefinition,
  Script,
  SimpleCommand,
  WordPart,
} from '../syntax/tree.js';
import { type Visitor, walk } from '../syntax/walk.js';
import type { Use } from './flow/flow.js';
import type { Value } from './values.js';

/** What only the flow of the script can tell of a variable. */
export interface Traced {
  readFromOutside(name: string): boolean;
  valueOfAll(name: string): Value | undefined;
}

export class Usage {
  /** By an assignment that lasts, `for`, `read` or arithmetic. */
  assigned = false;
  exported = false;
  local = false;
  unset = false;
  /** It is set for one call of a function or a builtin, as in `V=1 f`. */
  prefixed = false;
  /** Set if the script anywhere uses it as an array. */
  array: 'indexed' | 'associative' | undefined = undefined;
  readonly reads: Use[] = [];
  private readonly name: string;
  private readonly traced: Traced | undefined;

  constructor(name: string, traced: Traced | undefined) {
    this.name = name;
    this.traced = traced;
  }

  /** Some read may see the value that it had before the script. */
  get readFromOutside(): boolean {
    return this.traced?.readFromOutside(this.name) ?? false;
  }

  /** What holds for every value that the script gives it. */
  get value(): Value | undefined {
    return this.traced?.valueOfAll(this.name);
  }
}

const SETS_NOTHING: ReadonlySet<Call['kind']> = new Set([
  'program',
  'echo',
  'utility',
  'constant',
  'lookup',
  'cd',
  'exit',
  'wait',
]);

/** These change only the variables that they name. */
const SETS_BY_NAME: ReadonlySet<Call['kind']> = new Set(['nothing', 'export', 'unset', 'read', 'mapfile']);

const NO_DEFINITIONS: ReadonlyMap<string, readonly FunctionDefinition[]> = new Map();

export class Usages implements Visitor {
  /** Every definition of each function. */
  readonly definitions: ReadonlyMap<string, readonly FunctionDefinition[]>;
  readonly functions: ReadonlySet<string>;
  /** The options that some `set` or `shopt` turns on. */
  readonly options: ShellOptions = {};
  readonly byName = new Map<string, Usage>();
  /** Some substitution may give text that the script itself spells, as `$(echo a)` does. */
  capturesOwnText = false;
  private readonly readings: Readings;
  private readonly traced: Traced | undefined;
  private substitutes = false;
  private changesSome = false;
  /** It has a command that may change variables which its text does not name, as `source` and `shift` do. */
  private changesAny = false;

  constructor({ body, definesFunctions }: Script, readings: Readings = new Map(), traced?: Traced) {
    this.readings = readings;
    this.traced = traced;
    this.definitions = definesFunctions ? definitionsIn(body) : NO_DEFINITIONS;
    this.functions = definesFunctions ? new Set(this.definitions.keys()) : NO_FUNCTIONS;
    walk(body, this);
  }

  /** The script sets nothing and reads back no text of its own, so every value in it comes from outside. */
  get inert(): boolean {
    return !this.changesSome && !this.changesAny && !this.capturesOwnText;
  }

  mayChange(name: string): boolean {
    const usage = this.byName.get(name);
    return this.changesAny || (usage !== undefined && (usage.assigned || usage.unset || usage.exported));
  }

  classify(command: SimpleCommand): Call {
    return classify(command, this.functions, this.readings);
  }

  command(command: Command): void {
    if (command.redirects.length > 0) this.changesAny ||= command.redirects.some(({ kind }) => kind === 'named');
    if (command.kind === 'simple') return void this.simple(command);
    this.changesAny ||= command.kind === 'function' || command.kind === 'test' || command.kind === 'select';
    if (command.kind === 'for' || command.kind === 'select') this.assign(command.name);
  }

  part(part: WordPart): void {
    if (part.kind === 'substitution') this.substitutes = true;
    else if (part.kind === 'indirect') this.changesAny ||= part.operation?.kind === 'assign';
    else if (part.kind === 'parameter' && isNameStart(part.name.charCodeAt(0))) this.read(part, part.name);
    else if ('array' in part) this.read(part, part.array).array ??= 'indexed';
  }

  arithmetic(node: Arithmetic): void {
    if ('target' in node) this.assign(node.target.name);
    else if (node.kind === 'assign-element') this.assign(node.element.array);
  }

  private read(use: Use, name: string): Usage {
    const usage = this.of(name);
    usage.reads.push(use);
    if (use.kind !== 'keys' && use.operation?.kind === 'assign') this.assign(name);
    return usage;
  }

  of(name: string): Usage {
    let usage = this.byName.get(name);
    if (!usage) {
      usage = new Usage(name, this.traced);
      this.byName.set(name, usage);
    }
    return usage;
  }

  private simple(command: SimpleCommand): void {
    const call = this.classify(command);
    const { kind } = call;
    const setsByName = SETS_BY_NAME.has(kind);
    this.changesSome ||= setsByName;
    // The first of several assignments before a program is seen by the next, and a computed name may be a builtin's.
    this.changesAny ||= setsByName
      ? kind !== 'nothing' && command.assignments.length > 0
      : !SETS_NOTHING.has(kind) || command.assignments.length > 1 || (kind === 'program' && !call.words[0]?.literal);
    // Only what follows the start of a substitution can stand inside it.
    this.capturesOwnText ||= this.substitutes && (kind !== 'program' || !call.words[0]?.literal);
    for (const assignment of command.assignments)
      if (call.kind === 'nothing') this.assignment(assignment);
      else if (call.kind === 'function' || call.kind === 'builtin') this.of(assignment.name).prefixed = true;
    this.call(call);
  }

  private call(call: Call): void {
    if (call.kind === 'export' || call.kind === 'local')
      for (const { name, assignment } of call.items) {
        this.of(name)[call.kind === 'export' ? 'exported' : 'local'] = true;
        if (assignment) this.assignment(assignment);
        else if (call.kind === 'local') this.of(name).unset = true;
      }
    else if (call.kind === 'unset') for (const name of call.names) this.of(name).unset = true;
    else if (call.kind === 'read' || call.kind === 'mapfile') {
      for (const name of namesSetBy(call)) this.assign(name);
      if (call.array) this.of(call.array).array ??= 'indexed';
    } else if (call.kind === 'set' || call.kind === 'shopt') {
      for (const [option, on] of Object.entries(call.options)) if (on) this.options[option as keyof ShellOptions] = on;
    } else if (call.kind === 'builtin' && call.name === 'getopts' && call.words[2]?.literal)
      for (const name of [call.words[2].literal, 'OPTARG', 'OPTIND']) this.assign(name);
  }

  private assignment(assignment: Assignment): void {
    const usage = this.assign(assignment.name);
    const array = arrayValueOf(assignment);
    if (array) usage.array = array.kind === 'array' && array.associative ? 'associative' : (usage.array ?? 'indexed');
  }

  private assign(name: string): Usage {
    const usage = this.of(name);
    usage.assigned = true;
    this.changesSome = true;
    return usage;
  }
}

function definitionsIn(body: Block): Map<string, FunctionDefinition[]> {
  const definitions = new Map<string, FunctionDefinition[]>();
  walk(body, {
    command(command) {
      if (command.kind !== 'function') return;
      if (!definitions.has(command.name)) definitions.set(command.name, []);
      definitions.get(command.name)?.push(command);
    },
  });
  return definitions;
}
