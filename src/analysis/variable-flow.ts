import { type Call, classify, namesSetBy, type ShellOptions } from '../semantics/calls.js';
import { isNameStart } from '../syntax/characters.js';
import { arrayValueOf } from '../syntax/parts.js';
import type {
  Arithmetic,
  Assignment,
  Block,
  Command,
  Parameter,
  Pipeline,
  Script,
  SimpleCommand,
  Statement,
  Word,
  WordPart,
} from '../syntax/tree.js';
import {
  blocksOf,
  expressionsOf,
  type Visitor,
  walk,
  walkArithmetic,
  walkWord,
  wordsOf,
  wordsOfRedirect,
} from '../syntax/walk.js';
import { either, INTEGER, NON_EMPTY, UNKNOWN, type Value, valueOfOutput, valueOfText, valueOfWord } from './values.js';
import { isArgumentList, isUnquotedExpansion } from './word-shapes.js';

export interface Usage {
  /** By an assignment that lasts, `for`, `read` or arithmetic. */
  assigned: boolean;
  exported: boolean;
  local: boolean;
  unset: boolean;
  /** Set if the script anywhere uses it as an array. */
  array: 'indexed' | 'associative' | undefined;
  /** Some read may see the value that it had before the script. */
  readFromOutside: boolean;
  /** What holds for every value that the script gives it. */
  value: Value | undefined;
  /** Those values, if they are a few literal ones. */
  texts: string[] | undefined;
}

export const unused = (): Usage => ({
  assigned: false,
  exported: false,
  local: false,
  unset: false,
  array: undefined,
  readFromOutside: false,
  value: undefined,
  texts: [],
});

export interface Flow {
  readonly functions: Set<string>;
  readonly options: ShellOptions;
  /** `@` stands for all positional parameters. */
  readonly usages: Map<string, Usage>;
  /** For the `id` of each use of a variable: has the script certainly assigned it there? */
  readonly assignedAt: Map<number, boolean>;
  /** A builtin such as `eval` may change any variable. */
  opaque: boolean;
}

/** Walks the script in the order that it runs, and records which variables are certainly assigned where. */
export function traceFlow(script: Script): Flow {
  const flow: Flow = { functions: new Set(), options: {}, usages: new Map(), assignedAt: new Map(), opaque: false };
  if (script.definesFunctions)
    walk(script.body, { command: (command) => void (command.kind === 'function' && flow.functions.add(command.name)) });
  new Tracer(flow, script).block(script.body);
  return flow;
}

const MAX_TEXTS = 16;
const LEAVES_VARIABLES =
  /^(?:alias|unalias|cd|dirs|pushd|popd|hash|type|umask|ulimit|jobs|kill|disown|times|shopt|exit|return|break|continue|shift|exec)$/;

const literalOf = ({ append, value }: Assignment): string | undefined => (append ? undefined : value.literal);

/** The branches of an `if` or a `case` of which exactly one runs, if one always does. */
function choicesOf(command: Command): ReadonlySet<Block> {
  if (command.kind === 'if' && command.otherwise)
    return new Set([...command.branches.map(({ body }) => body), command.otherwise]);
  const isStar = ({ parts }: Word): boolean =>
    parts.length === 1 && parts[0]?.kind === 'wildcard' && parts[0].value === '*';
  const items = command.kind === 'case' ? command.items : [];
  const isTotal = items.at(-1)?.patterns.some(isStar) && items.every(({ terminator }) => terminator === ';;');
  return new Set(isTotal ? items.map(({ body }) => body) : []);
}

class Tracer {
  private readonly flow: Flow;
  private readonly script: Script;
  private knownMaps: boolean | undefined = undefined;
  private readonly assigned = new Set<string>();
  /** The names in `assigned`, oldest first, so that a branch can take its own back. */
  private readonly log: string[] = [];

  private readonly visitor: Visitor = {
    enter: (block) => this.maybe(() => this.block(block)),
    part: (part) => this.part(part),
    arithmetic: (expression) => {
      if (expression.kind === 'assign-element') this.mayAssign(expression.element.array, UNKNOWN);
      if (!('target' in expression)) return;
      this.record(expression.target);
      this.mayAssign(expression.target.name, INTEGER);
    },
  };

  constructor(flow: Flow, script: Script) {
    this.flow = flow;
    this.script = script;
  }

  block(block: Block): void {
    for (const statement of block.statements) {
      if (statement.background) this.maybe(() => this.statement(statement));
      else this.statement(statement);
    }
  }

  private statement({ first, rest }: Statement): void {
    this.pipeline(first);
    const mark = this.log.length;
    for (const [index, { operator, pipeline }] of rest.entries()) {
      // In a run of one operator each link has run before the next; where it changes, one may have been skipped.
      if (operator !== rest[index - 1]?.operator) this.rewind(mark);
      this.pipeline(pipeline);
    }
    this.rewind(mark);
  }

  private pipeline({ commands }: Pipeline): void {
    for (const command of commands) {
      // A failed redirect skips its command, but not the assignments of a command without words.
      const skippable = command.redirects.length > 0 && (command.kind !== 'simple' || command.words.length > 0);
      if (commands.length > 1 || skippable || command.kind === 'subshell') this.maybe(() => this.command(command));
      else this.command(command);
    }
  }

  private command(command: Command): void {
    if (command.kind === 'simple') return void this.simple(command);
    for (const word of wordsOf(command)) walkWord(word, this.visitor);
    for (const [index, expression] of expressionsOf(command).entries()) {
      walkArithmetic(expression, this.visitor);
      if (index === 0 && (command.kind !== 'arithmetic-for' || command.initial)) this.certainArithmetic(expression);
    }
    if (command.kind === 'function') this.maybe(() => this.command(command.body));
    else if (command.kind === 'for' || command.kind === 'select')
      this.maybe(() => {
        for (const word of command.words) this.assign(command.name, this.fieldValue(word), word.literal);
        if (command.words.length === 0) this.assign(command.name, UNKNOWN);
        this.block(command.body);
      });
    else {
      const runsFirstBlock = command.kind !== 'case' && command.kind !== 'arithmetic-for';
      const choices = choicesOf(command);
      let common: string[] | undefined;
      for (const [index, block] of blocksOf(command).entries()) {
        const mark = this.log.length;
        this.block(block);
        if (index === 0 && runsFirstBlock) continue;
        const own = choices.has(block) && !this.exits(block) ? new Set(this.log.slice(mark)) : undefined;
        if (own) common = (common ?? [...own]).filter((name) => own.has(name));
        this.rewind(mark);
      }
      for (const name of common ?? []) this.markAssigned(name);
    }
  }

  private exits({ statements }: Block): boolean {
    const last = statements.at(-1);
    const [command, piped] = last?.first.commands ?? [];
    if (piped || last?.background || command?.kind !== 'simple' || command.redirects.length > 0) return false;
    return classify(command, this.flow.functions).kind === 'exit';
  }

  private simple(command: SimpleCommand): void {
    const call = classify(command, this.flow.functions);
    const { assignments } = command;
    for (const assignment of assignments) {
      walkWord(assignment.value, this.visitor);
      if (call.kind === 'nothing') this.assign(assignment.name, this.assignedValue(assignment), literalOf(assignment));
    }
    for (const word of command.words) if (word.literal === undefined) walkWord(word, this.visitor);
    for (const redirect of command.redirects)
      for (const word of wordsOfRedirect(redirect)) walkWord(word, this.visitor);
    for (const assignment of assignments) {
      // A function, and the assignments after this one, see the value.
      if (call.kind === 'function' || (call.kind !== 'nothing' && assignment !== assignments.at(-1)))
        this.widen(assignment.name, this.assignedValue(assignment), literalOf(assignment));
    }
    this.call(call);
  }

  private call(call: Call): void {
    if (call.kind === 'export' || call.kind === 'local') {
      for (const { name, assignment, variable } of call.items) {
        this.usage(name)[call.kind === 'export' ? 'exported' : 'local'] = true;
        if (assignment) this.assign(name, this.assignedValue(assignment), literalOf(assignment));
        else if (call.kind === 'local') this.usage(name).unset = true;
        else this.record(variable);
      }
    } else if (call.kind === 'unset') for (const name of call.names) this.usage(name).unset = true;
    else if (call.kind === 'read' || call.kind === 'mapfile') {
      for (const name of namesSetBy(call)) this.assign(name, UNKNOWN);
      if (call.array) this.usage(call.array).array ??= 'indexed';
    } else if (call.kind === 'function') for (const word of call.words.slice(1)) this.widen('@', this.fieldValue(word));
    else if (call.kind === 'set' || call.kind === 'shopt') {
      for (const word of (call.kind === 'set' && call.positionals) || []) this.widen('@', this.fieldValue(word));
      for (const [option, on] of Object.entries(call.options))
        if (on) this.flow.options[option as keyof ShellOptions] = true;
    } else if (call.kind === 'builtin' && call.name === 'getopts' && call.words[2]?.literal) {
      for (const name of [call.words[2].literal, 'OPTARG']) this.mayAssign(name, UNKNOWN);
      this.assign('OPTIND', INTEGER);
    } else if (call.kind === 'builtin' && !LEAVES_VARIABLES.test(call.name)) this.flow.opaque = true;
  }

  private part(part: WordPart): void {
    if ('array' in part) {
      const usage = this.usage(part.array);
      usage.array ??= 'indexed';
      usage.readFromOutside ||= !this.assigned.has(part.array);
    }
    if (part.kind !== 'parameter' || !isNameStart(part.name.charCodeAt(0))) return;
    const assigned = this.record(part);
    this.usage(part.name).readFromOutside ||= !assigned;
    if (part.operation?.kind === 'assign') this.mayAssign(part.name, this.wordValue(part.operation.word));
  }

  /** A pass may repeat a node, and what is said of it must then hold at every place. */
  private record({ id, name }: Parameter): boolean {
    const assigned = this.assigned.has(name);
    this.flow.assignedAt.set(id, assigned && this.flow.assignedAt.get(id) !== false);
    return assigned;
  }

  private certainArithmetic(expression: Arithmetic): void {
    if (expression.kind === 'assign') this.assign(expression.target.name, INTEGER);
    else if (expression.kind === 'binary' && expression.operator === ',') {
      this.certainArithmetic(expression.left);
      this.certainArithmetic(expression.right);
    }
  }

  /** Another variable may be assigned again further on, so only its wildcards are carried over. */
  private wordValue(word: Word): Value {
    return valueOfWord(word, (part) => {
      if (part.kind === 'arithmetic') return INTEGER;
      if (part.kind === 'substitution') return valueOfOutput(part);
      if (part.kind === 'elements' && part.operation?.kind === 'length') return INTEGER;
      if ('array' in part)
        return { ...UNKNOWN, wildcards: this.flow.usages.get(part.array)?.value?.wildcards ?? false };
      if (part.kind !== 'parameter') return 'quoted' in part ? UNKNOWN : NON_EMPTY;
      const { name, operation } = part;
      if (operation?.kind === 'length' || name === '?' || name === '#') return INTEGER;
      const fromOperand =
        operation !== undefined && 'word' in operation && valueOfText(operation.word.literal ?? '').wildcards;
      return {
        ...UNKNOWN,
        wildcards: fromOperand || (this.flow.usages.get(/^[\d*]/.test(name) ? '@' : name)?.value?.wildcards ?? false),
      };
    });
  }

  private assignedValue({ name, value, append }: Assignment): Value {
    const array = arrayValueOf({ value });
    if (array) {
      const usage = this.usage(name);
      usage.array = array.kind === 'array' && array.associative ? 'associative' : (usage.array ?? 'indexed');
      usage.readFromOutside ||= (append || array.kind !== 'array') && !this.assigned.has(name);
      const values = array.kind === 'array' ? array.items.map((item) => item.value) : [array.value];
      return { ...UNKNOWN, wildcards: values.some((word) => this.wordValue(word).wildcards) };
    }
    if (append && !this.assigned.has(name)) this.usage(name).readFromOutside = true;
    const assigned = this.wordValue(value);
    return append ? { ...UNKNOWN, wildcards: assigned.wildcards } : assigned;
  }

  /** Splitting can part a word's non-empty text from an empty quote, so only unsplit words keep that fact. */
  private fieldValue(word: Word): Value {
    const [part, other] = word.parts;
    if (part?.kind === 'keys' && !other && (part.sign === '@' || !part.quoted) && !this.hasMaps()) return INTEGER;
    const value = this.wordValue(word);
    const splits = word.parts.some((part) => isUnquotedExpansion(part) || isArgumentList(part));
    return splits ? { ...value, nonEmpty: value.oneWord && value.nonEmpty } : value;
  }

  /** A function may use an array that is declared further down. */
  private hasMaps(): boolean {
    if (this.knownMaps !== undefined) return this.knownMaps;
    let found = false;
    walk(this.script.body, {
      part(part) {
        found ||= part.kind === 'array' && part.associative;
      },
    });
    this.knownMaps = found;
    return found;
  }

  private usage(name: string): Usage {
    let usage = this.flow.usages.get(name);
    if (!usage) {
      usage = unused();
      this.flow.usages.set(name, usage);
    }
    return usage;
  }

  private widen(name: string, value: Value, text?: string): void {
    const usage = this.usage(name);
    if (text === undefined || usage.texts?.length === MAX_TEXTS) usage.texts = undefined;
    else if (!usage.texts?.includes(text)) usage.texts?.push(text);
    usage.value = usage.value ? either(usage.value, value) : value;
  }

  private mayAssign(name: string, value: Value, text?: string): void {
    this.usage(name).assigned = true;
    this.widen(name, value, text);
  }

  private assign(name: string, value: Value, text?: string): void {
    this.mayAssign(name, value, text);
    this.markAssigned(name);
  }

  private markAssigned(name: string): void {
    if (!this.assigned.has(name)) this.log.push(name);
    this.assigned.add(name);
  }

  /** Traces something that may not run, or runs in a subshell. */
  private maybe(trace: () => void): void {
    const mark = this.log.length;
    trace();
    this.rewind(mark);
  }

  private rewind(mark: number): void {
    if (mark < this.log.length) for (const name of this.log.splice(mark)) this.assigned.delete(name);
  }
}
