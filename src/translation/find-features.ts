import { calleesOf } from '../analysis/computed-calls.js';
import { bindingOf } from '../analysis/definitions.js';
import { descriptorLoopOf } from '../analysis/descriptor-loops.js';
import { readCall } from '../analysis/facts.js';
import { portableWords, readsBashEscapes } from '../analysis/formats.js';
import { repeatedLocals } from '../analysis/places.js';
import { EXTENDED_GLOB, spells } from '../analysis/risks.js';
import { exitsSubshell } from '../analysis/subshell-exits.js';
import { hasGluedSubstitution, isUnquotedExpansion } from '../analysis/word-shapes.js';
import type { Call } from '../semantics/calls.js';
import { setsInertOptions } from '../semantics/calls.js';
import { assignmentsOf } from '../syntax/nodes.js';
import { arrayValueOf } from '../syntax/parts.js';
import type {
  Arithmetic,
  Assignment,
  Command,
  Pipeline,
  SimpleCommand,
  Span,
  Statement,
  WordPart,
} from '../syntax/tree.js';
import type { Visitor } from '../syntax/walk.js';
import { walk } from '../syntax/walk.js';
import { isBashVariable, readsSystemType } from './bash-state.js';
import { functionsExportedBy } from './exported-functions.js';
import type { Feature } from './features.js';
import { hazardsOfCall, hazardsOfCommand, hazardsOfJob, hazardsOfPart } from './hazards.js';
import type { Job } from './job.js';
import { isOrdinaryProgram } from './ordinary.js';
import { plainFormOf } from './plain-forms.js';
import { capturesUsage, doublesSlash, WrittenScripts, writesOwnPrefix } from './quirks.js';
import { isSourceCall, sourcesTooOften } from './sourcing.js';

export interface Occurrence {
  readonly feature: Feature;
  readonly at: Span;
}

/** Every use of a feature, in the order of the script. */
export function findFeatures(job: Job): Occurrence[] {
  const finder = new Finder(job);
  walk(job.script.body, finder);
  return finder.found;
}

class Finder implements Visitor {
  readonly found: Occurrence[] = [];
  /** With it a walk visits the literal words too, so it is set only where it can find something. */
  readonly word: Visitor['word'] = undefined;
  private readonly job: Job;
  private sources = 0;
  private readonly written = new WrittenScripts();
  /** Arithmetic has no place of its own. */
  private around: Span = { start: 0, end: 0 };

  constructor(job: Job) {
    this.job = job;
    if (job.assumes.substitutionsAreWords)
      this.word = (word) => void (hasGluedSubstitution(word) && this.add('glued-substitution', word));
  }

  statement(statement: Statement): void {
    if (statement.background)
      this.found.push({ feature: 'background', at: statement }, ...hazardsOfJob(statement, this.job));
    this.pipeline(statement.first);
    for (const { pipeline } of statement.rest) this.pipeline(pipeline);
  }

  command(command: Command): void {
    this.around = command;
    for (const hazard of hazardsOfCommand(command, this.job)) this.found.push(hazard);
    if (this.written.isRunBy(command)) this.add('bare-script', command);
    this.written.note(command, this.job);
    if (command.kind === 'simple' || command.kind === 'for')
      for (const word of command.words)
        if (word.literal === undefined && !word.assignment && doublesSlash(word, this.job))
          this.add('doubled-slash', word);
    if (isOrdinaryProgram(command)) return;
    if (functionsExportedBy(command, this.job).length > 0) this.add('exported-function', command);
    for (const redirect of command.redirects)
      if (redirect.kind === 'named' || redirect.kind === 'computed') this.add(`${redirect.kind}-descriptor`, redirect);
    if (command.kind === 'select') this.add('select', command);
    else if (command.kind === 'function' && bindingOf(command.name, this.job) !== 'top')
      this.add('inner-definition', command);
    else if (descriptorLoopOf(command, this.job)) this.add('descriptor-loop', command);
    else if (command.kind === 'case') {
      const item = command.items.find(({ terminator }) => terminator !== ';;');
      if (item) this.add('fall-through', { start: item.end, end: item.end });
    } else if (command.kind === 'simple') {
      for (const assignment of assignmentsOf(command)) this.assignment(assignment);
      this.call(command, readCall(command, this.job));
    }
    if (command.kind === 'for' || command.kind === 'select') this.scalar(command.name, command);
  }

  private call(command: SimpleCommand, call: Call): void {
    const { job } = this;
    // A value may still bring an extended glob, and so the printer has to know of the option.
    const staysOn = call.kind === 'shopt' && call.options.extglob && spellsExtendedGlob(job);
    for (const feature of featuresOfCall(call)) if (feature !== 'inert-option' || !staysOn) this.add(feature, command);
    if (call.kind === 'program' && calleesOf(command, job).length > 0) this.add('computed-call', command);
    else if (call.kind === 'local' && repeatedLocals(command, job).length > 0) this.add('repeated-local', command);
    else if (call.kind === 'function' && exitsSubshell(command, job)) this.add('subshell-exit', command);
    else if (call.kind === 'read') for (const name of call.names) this.scalar(name, command);
    else if (call.kind === 'nothing')
      for (const each of command.assignments) if (!arrayValueOf(each)) this.scalar(each.name, each);
    const setsOwn = call.kind === 'nothing' || call.kind === 'function' || call.kind === 'local';
    if (setsOwn && assignmentsOf(command).some(({ name }) => name === 'IFS')) this.add('separators', command);
    if (call.kind === 'builtin' && isSourceCall(command, job) && sourcesTooOften(++this.sources, job))
      this.add('many-sources', command);
    if (writesOwnPrefix(command, call)) this.add('prefix-written', command);
    if (capturesUsage(command, call)) this.add('usage-message', command);
    for (const hazard of hazardsOfCall(command, call, job)) this.found.push(hazard);
    if ((call.kind !== 'echo' && call.kind !== 'utility') || command.program) return;
    if (portableWords(call, job)) this.add('bash-format', command);
    if (!job.script.plain && readsBashEscapes(call, job)) this.add('bash-escapes', command);
  }

  private scalar(name: string, at: Span): void {
    if (this.job.variables.usage(name).array) this.add('array-as-scalar', at);
  }

  part(part: WordPart): void {
    if (part.kind === 'arithmetic') this.around = part;
    if (part.kind === 'parameter') this.scalar(part.name, part);
    const feature =
      'quoted' in part && part.kind !== 'text' && plainFormOf(part, this.job) ? 'known-name' : this.featureOfPart(part);
    if (feature) this.add(feature, 'start' in part ? part : this.around);
    if (part.kind === 'parameter' && readsSystemType(part, this.job)) this.add('system-type', part);
    if (part.kind === 'keys') this.add('array-keys', part);
    for (const hazard of hazardsOfPart(part, this.job)) this.found.push(hazard);
  }

  arithmetic(expression: Arithmetic): void {
    if (expression.kind === 'step') this.add('arithmetic-step', this.around);
    else if (expression.kind === 'assign' && expression.operator) this.add('arithmetic-update', this.around);
    else if (expression.kind === 'assign-element') this.add('element-arithmetic', this.around);
    else if (expression.kind === 'pasted') this.add('pasted-arithmetic', expression.word);
  }

  private featureOfPart(part: WordPart): Feature | undefined {
    switch (part.kind) {
      case 'process':
        return part.operator === '>' ? 'process-output' : undefined;
      case 'element':
        if (!part.subscript.index && !this.isAssociative(part.array)) return 'pasted-arithmetic';
        return this.featureOfArray(part.array);
      case 'elements':
      case 'keys':
        return this.featureOfArray(part.array);
      case 'names':
        return 'variable-names';
      case 'indirect':
      case 'transform':
      case 'extended-glob':
        return part.kind;
      case 'text':
      case 'wildcard':
      case 'tilde':
      case 'parameter':
      case 'substitution':
      case 'arithmetic':
      // These two are found with their assignment, which has the name.
      case 'array':
      case 'element-value':
        return undefined;
    }
  }

  private assignment(assignment: Assignment): void {
    const value = arrayValueOf(assignment);
    if (!value) return;
    this.add(this.featureOfArray(assignment.name), assignment);
    if (this.isAssociative(assignment.name)) return;
    if (value.kind === 'element-value')
      this.add(value.subscript.index ? 'element-assignment' : 'pasted-arithmetic', assignment);
    else if (value.items.some(({ subscript }) => subscript)) this.add('sparse-array', assignment);
  }

  private featureOfArray(name: string): Feature {
    if (name === 'PIPESTATUS') return 'pipe-status';
    if (name === 'BASH_REMATCH') return 'regex-groups';
    return isBashVariable(name) ? 'bash-array' : this.isAssociative(name) ? 'associative-array' : 'array';
  }

  private isAssociative(name: string): boolean {
    return this.job.variables.usage(name).array === 'associative';
  }

  private pipeline(pipeline: Pipeline): void {
    if (negatesRedirectedBlock(pipeline)) this.add('negated-redirect', pipeline);
  }

  private add(feature: Feature, at: Span): void {
    this.found.push({ feature, at });
  }
}

/** Does some unquoted value, which bash may read as a pattern, hold an extended glob? */
function spellsExtendedGlob({ script, variables }: Job): boolean {
  let found = false;
  walk(script.body, {
    part(part) {
      found ||= isUnquotedExpansion(part) && spells(variables.valueOfPart(part), EXTENDED_GLOB);
    },
  });
  return found;
}

export function negatesRedirectedBlock({ negated, timed, commands }: Pipeline): boolean {
  if (!negated || timed || commands.length > 1) return false;
  const [{ kind, redirects }] = commands;
  const mayFail = redirects.some((redirect) => redirect.kind === 'file' && redirect.target.literal !== '/dev/null');
  return mayFail && kind !== 'simple' && kind !== 'subshell';
}

const NO_FEATURES: readonly Feature[] = [];

function featuresOfCall(call: Call): readonly Feature[] {
  switch (call.kind) {
    case 'break':
    case 'continue':
      return call.count > 1 ? ['far-jump'] : NO_FEATURES;
    case 'exec':
      return call.words.length === 0 ? ['lasting-redirect'] : NO_FEATURES;
    case 'set':
    case 'shopt':
      return setsInertOptions(call) ? ['inert-option'] : OPTION_FEATURES.filter((option) => call.options[option]);
    case 'read':
      return call.array ? ['array', 'read-array'] : NO_FEATURES;
    case 'mapfile':
      return ['array', 'mapfile'];
    case 'umask':
      return ['umask'];
    case 'trap':
      return call.signals.map((signal) =>
        signal === 'EXIT' ? 'exit-trap' : signal === 'ERR' ? 'error-trap' : 'signal-trap',
      );
    case 'nothing':
    case 'program':
    case 'function':
    case 'utility':
    case 'constant':
    case 'echo':
    case 'cd':
    case 'export':
    case 'local':
    case 'unset':
    case 'exit':
    case 'return':
    case 'shift':
    case 'wait':
    case 'lookup':
      return NO_FEATURES;
    case 'builtin':
      return BY_BUILTIN.filter(([names]) => names.test(call.name)).map(([, feature]) => feature);
  }
}

/** Every target takes the other options. */
const OPTION_FEATURES = [
  'xtrace',
  'allexport',
  'noglob',
  'noclobber',
  'errtrace',
  'nullglob',
  'dotglob',
  'globstar',
  'failglob',
  'nocasematch',
  'lastpipe',
  'inherit_errexit',
] as const;

/** For a builtin that has no reading of its own. */
const BY_BUILTIN: readonly (readonly [RegExp, Feature])[] = [
  [/^(?:un)?alias$/, 'alias'],
  [/^eval$/, 'eval'],
  [/^trap$/, 'trap-text'],
  [/^(?:declare|typeset|readonly|local|export)$/, 'declare'],
  [/^let$/, 'let'],
  [/^read$/, 'read-descriptor'],
  [/^printf$/, 'printf-to-variable'],
  [/^(?:type|hash|command)$/, 'probe'],
  [/^exec$/, 'exec-name'],
  [/^getopts$/, 'getopts'],
  [/^(?:pushd|popd|dirs)$/, 'directory-stack'],
  [/^shift$/, 'computed-shift'],
];
