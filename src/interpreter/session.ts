import { type Diagnostic, type ShellportError, usageError } from '../diagnostics/diagnostic.js';
import { environmentFor } from '../process/environment.js';
import { type CmdOptions, isRecord, mergeOptions, show } from '../process/options.js';
import { checkedScript } from './check.js';
import type { Memory } from './state/memory.js';

const engine = () => require('./session-engine.js') as typeof import('./session-engine.js');

export interface LineOptions extends Pick<CmdOptions, 'timeout' | 'grace' | 'signal' | 'cpus' | 'windowsHide'> {
  /** Refuse a line that would be warned of. */
  readonly strict?: boolean;
}

/** Where the session starts, and the options of every line in it. */
export interface SessionOptions extends LineOptions, Pick<CmdOptions, 'dir' | 'env' | 'inheritEnv' | 'replaceEnv'> {}

export interface LineResult {
  readonly status: number;
  /** Where and how the line could differ from bash. */
  readonly warnings: readonly Diagnostic[];
}

const LINE_OPTIONS = ['strict', 'timeout', 'grace', 'signal', 'cpus', 'windowsHide'];
const SESSION_OPTIONS = [...LINE_OPTIONS, 'dir', 'env', 'inheritEnv', 'replaceEnv'];

function readOptions(
  given: SessionOptions,
  known: readonly string[],
): [options: CmdOptions, strict: boolean | undefined] {
  if (!isRecord(given as unknown)) throw usageError(`the options cannot be ${show(given)}`, 'Pass an object.');
  const unknown = Object.keys(given).find((name) => !known.includes(name));
  if (unknown !== undefined)
    throw usageError(`there is no option ${show(unknown)} here`, `The options are ${known.join(', ')}.`);
  const { strict, ...options } = given;
  if (strict !== undefined && typeof strict !== 'boolean')
    throw usageError(`the option strict cannot be ${show(strict)}`, 'Give it true or false.');
  return [mergeOptions(options), strict];
}

/** Runs line after line without a shell. It keeps a directory, variables and functions, and leaves the process's alone. */
export class Session {
  readonly #memory: Memory;
  readonly #options: CmdOptions;
  readonly #strict: boolean | undefined;
  #queue: Promise<unknown> = Promise.resolve();

  constructor(options: SessionOptions = {}) {
    [this.#options, this.#strict] = readOptions(options, SESSION_OPTIONS);
    this.#memory = engine().startMemory(environmentFor(this.#options), this.#options.dir);
  }

  /** The working directory, as `pwd` prints it. */
  get dir(): string {
    return this.#memory.directory.logical;
  }

  /** A variable's value, such as that of `OLDPWD`. */
  variable(name: string): string | undefined {
    return this.#memory.variables.get(name);
  }

  /** Runs a line on this process's standard streams. A status other than 0 is a result, and a refusal an error. */
  run(line: string, options: LineOptions = {}): Promise<LineResult> {
    return this.#enqueue(line, options, false).then(({ status, warnings }) => ({ status, warnings }));
  }

  /** Like `run`, and gives what the line wrote to standard output. */
  read(line: string, options: LineOptions = {}): Promise<LineResult & { readonly stdout: string }> {
    return this.#enqueue(line, options, true);
  }

  async #enqueue(line: string, given: LineOptions, captures: boolean): Promise<LineResult & { stdout: string }> {
    const [options, strict = this.#strict] = readOptions(given, LINE_OPTIONS);
    if (typeof line !== 'string') throw usageError(`the line cannot be ${show(line)}`, 'Give it as a string.');
    const merged = mergeOptions(this.#options, options);
    const turn = this.#queue.then(async () => {
      const { extglob, expand_aliases } = this.#memory.options;
      const checked = checkedScript(line, { strict, syntax: { extendedGlobs: extglob, aliases: expand_aliases } });
      const warnings = [...checked.warnings];
      const warn = (warning: ShellportError): void => {
        if (strict) throw warning;
        warnings.push(warning.toJSON());
      };
      return { ...(await engine().runInSession(checked.script, this.#memory, merged, captures, warn)), warnings };
    });
    this.#queue = turn.catch(() => {});
    return turn;
  }
}
