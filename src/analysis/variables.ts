import type { Parameter, Script, Word, WordPart } from '../syntax/tree.js';
import {
  either,
  INTEGER,
  NON_EMPTY,
  ONE_WORD,
  UNKNOWN,
  type Value,
  valueOfOutput,
  valueOfText,
  valueOfWord,
} from './values.js';
import { type Flow, traceFlow, type Usage, unused } from './variable-flow.js';

/** Set in every shell that a user starts. */
const ALWAYS_SET: ReadonlySet<string> = new Set(['HOME', 'PATH', 'PWD']);

const COMMONLY_EXPORTED =
  /^(?:HOME|PATH|PWD|OLDPWD|USER|LOGNAME|SHELL|TERM|LANG|LANGUAGE|LC_[A-Z]+|TZ|TMPDIR|EDITOR|VISUAL|PAGER|DISPLAY|MANPATH|LD_LIBRARY_PATH|XDG_[A-Z_]+)$/;

/** Is this variable usually in the environment, so that assigning to it reaches programs without `export`? */
export const isCommonlyExported = (name: string): boolean => COMMONLY_EXPORTED.test(name);

/** Can a target do without asking, as the line runs, whether this variable is in the environment? */
export const isTakenAsExported = (name: string, idiomatic: boolean): boolean =>
  idiomatic ? isCommonlyExported(name) : ALWAYS_SET.has(name);

const UNUSED = unused();

/** What can be known of a script's variables without running it. A guard is needed only where these facts fall short. */
export class Variables {
  private readonly flow: Flow;
  private readonly idiomatic: boolean;

  constructor(flow: Flow, idiomatic: boolean) {
    this.flow = flow;
    this.idiomatic = idiomatic;
  }

  /** The functions that the script defines anywhere. */
  get functions(): ReadonlySet<string> {
    return this.flow.functions;
  }

  /** The options that some `set` in the script turns on. */
  get options(): Flow['options'] {
    return this.flow.options;
  }

  /** Every variable that the script reads or changes. */
  get names(): Iterable<string> {
    return this.flow.usages.keys();
  }

  /** What the whole script does with a variable. */
  usage(name: string): Readonly<Usage> {
    return this.flow.usages.get(name) ?? UNUSED;
  }

  /** Has the script itself certainly assigned the variable by this point? */
  isAssigned({ name, id }: Parameter): boolean {
    return !this.flow.opaque && !this.usage(name).unset && this.flow.assignedAt.get(id) === true;
  }

  /** Is the variable certainly set at this point? `--idiomatic` assumes so, unless the expansion itself asks. */
  isSet(parameter: Parameter): boolean {
    const { name, operation } = parameter;
    if (this.isAssigned(parameter) || '#?$0'.includes(name)) return true;
    if (this.usage(name).unset || (operation && 'orEmpty' in operation)) return false;
    return ALWAYS_SET.has(name) || this.idiomatic;
  }

  /** Every text that the part can give here, if they are few and known. */
  textsOf(part: WordPart): readonly string[] | undefined {
    if (part.kind === 'text') return [part.value];
    return part.kind === 'parameter' && !part.operation && this.isAssigned(part)
      ? this.usage(part.name).texts
      : undefined;
  }

  /** Can expanding this end the shell, as `${V:?}` can, and `$V` under `set -u`? */
  mayFail(part: WordPart): boolean {
    if (!('operation' in part)) return false;
    const { operation } = part;
    if (operation && 'orEmpty' in operation) return operation.kind === 'error';
    return (
      this.options.nounset === true && part.kind !== 'elements' && (part.kind !== 'parameter' || !this.isSet(part))
    );
  }

  /** What is certain of the text that a part expands to, before any splitting. */
  readonly valueOfPart = (part: WordPart): Value => {
    switch (part.kind) {
      case 'text':
        return valueOfText(part.value);
      case 'parameter':
        return this.valueOfExpansion(part);
      case 'substitution':
        return valueOfOutput(part);
      case 'arithmetic':
        return INTEGER;
      case 'process':
        return ONE_WORD;
      case 'tilde':
      case 'wildcard':
      case 'extended-glob':
        return NON_EMPTY;
      case 'element':
      case 'elements': {
        if (part.operation?.kind === 'length') return INTEGER;
        const wildcards = this.usage(part.array).value?.wildcards ?? false;
        return { ...(this.idiomatic && part.kind === 'element' && !part.operation ? ONE_WORD : UNKNOWN), wildcards };
      }
      case 'keys':
      case 'names':
      case 'indirect':
      case 'transform':
      case 'array':
      case 'element-value':
        return UNKNOWN;
    }
  };

  valueOfWord(word: Word): Value {
    return valueOfWord(word, this.valueOfPart);
  }

  private valueOfExpansion(parameter: Parameter): Value {
    const { operation } = parameter;
    const value = this.valueOfVariable(parameter);
    switch (operation?.kind) {
      case undefined:
      case 'case':
        return value;
      case 'length':
        return INTEGER;
      case 'error':
        return { ...value, nonEmpty: value.nonEmpty || operation.orEmpty };
      case 'default':
      case 'assign':
        return either({ ...value, nonEmpty: value.nonEmpty || operation.orEmpty }, this.valueOfWord(operation.word));
      case 'alternative':
        return { ...this.valueOfWord(operation.word), nonEmpty: false, integer: false };
      case 'trim':
      case 'replace':
      case 'slice': {
        const changed = operation.kind === 'replace' ? either(value, this.valueOfWord(operation.replacement)) : value;
        return { ...changed, nonEmpty: this.idiomatic && changed.oneWord, integer: false };
      }
    }
  }

  private valueOfVariable(parameter: Parameter): Value {
    const { name } = parameter;
    if ('#?$'.includes(name)) return INTEGER;
    const assigned = this.usage(/^[\d*]/.test(name) ? '@' : name).value;
    const wildcards = assigned?.wildcards ?? false;
    if (name === '@' || name === '*') return { ...UNKNOWN, wildcards };
    const known = this.isAssigned(parameter) ? assigned : undefined;
    // What the script itself spells goes before what `--idiomatic` assumes.
    const isNoWord = this.usage(name).texts?.some((text) => !/^\S+$/.test(text)) ?? false;
    if (this.idiomatic && !isNoWord) return { ...ONE_WORD, integer: known?.integer ?? false, wildcards };
    if (name === '!') return { ...UNKNOWN, oneWord: true };
    return known ?? { ...UNKNOWN, nonEmpty: !assigned && ALWAYS_SET.has(name) && this.isSet(parameter), wildcards };
  }
}

export const analyzeVariables = (script: Script, idiomatic: boolean): Variables =>
  new Variables(traceFlow(script), idiomatic);
