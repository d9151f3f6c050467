import { usageError } from '../diagnostics/diagnostic.js';
import { joinArguments } from '../syntax/quote.js';
import { type CmdOptions, isText, mergeOptions, sameOptions, show } from './options.js';
import { Runnable } from './runnable.js';

function checkedArgv(argv: unknown): readonly string[] {
  if (!Array.isArray(argv) || argv.length === 0) {
    throw usageError(`a command cannot be ${show(argv)}`, "Pass a program and its arguments, such as ['ls', '-l'].");
  }
  for (const word of argv) {
    if (!isText(word))
      throw usageError(`an argument cannot be ${show(word)}`, 'Each argument is a string without NUL.');
  }
  return Object.freeze([...argv]);
}

/** A program, its literal arguments, and its options. No shell stands between it and the system. */
export class Cmd extends Runnable implements Iterable<string> {
  readonly argv: readonly string[];
  readonly options: CmdOptions;

  constructor(argv: readonly string[], options?: CmdOptions) {
    const stage = { kind: 'stage', argv: checkedArgv(argv), options: mergeOptions(options) } as const;
    super(stage);
    this.argv = stage.argv;
    this.options = stage.options;
    Object.freeze(this);
  }

  override with(options: CmdOptions): Cmd {
    return new Cmd(this.argv, mergeOptions(this.options, options));
  }

  /** Whether the other has the same words and the same options. */
  equals(other: unknown): boolean {
    return (
      other instanceof Cmd && this.argv.join('\0') === other.argv.join('\0') && sameOptions(this.options, other.options)
    );
  }

  [Symbol.iterator](): Iterator<string> {
    return this.argv.values();
  }

  /** Its words in sh syntax, which reads back as the same words. */
  override toString(): string {
    return joinArguments(this.argv);
  }
}
