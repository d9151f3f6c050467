import { ShellportError } from '../diagnostics/diagnostic.js';
import type { CmdOptions } from '../process/options.js';
import type { Context } from '../translation/job.js';
import type { Layer, ParentShell, PrepareRequest, TranslateRequest } from './definition.js';

/** One layer of a definition over the shell that it extends. */
export class Shell {
  /** The definition that this layer is from. */
  readonly name: string;
  readonly quote: (word: string) => string;
  private readonly layer: Layer;
  private readonly parent: Shell | undefined;

  constructor(name: string, layer: Layer, parent: Shell | undefined) {
    this.name = name;
    this.layer = layer;
    this.parent = parent;
    const inherited = parent?.quote ?? ((): never => this.lacks('quote'));
    const outsideCall = (): never => this.fail('calls more than parent.quote from its quote', 'Quote the word alone.');
    const view: ParentShell = { quote: inherited, translate: outsideCall, prepare: outsideCall };
    this.quote = layer.quote ? (word) => this.checkText('quote', layer.quote?.(word, view)) : inherited;
  }

  get program(): string | undefined {
    return this.layer.program ?? this.parent?.program;
  }

  /** The process options of each layer, the parent's first. */
  get options(): CmdOptions[] {
    return [...(this.parent?.options ?? []), ...(this.layer.options ? [this.layer.options] : [])];
  }

  /** Does shellport run the text itself? Not once a definition prepares an invocation of its own. */
  get interprets(): boolean {
    return (this.layer.prepare ? this.layer.interprets : this.parent?.interprets) ?? false;
  }

  /** Is this the definition of that name, or one that extends it? */
  descendsFrom(name: string): boolean {
    return this.name === name || (this.parent?.descendsFrom(name) ?? false);
  }

  recognize(line: string): string | undefined {
    return this.layer.recognize ? this.layer.recognize(line) : this.parent?.recognize(line);
  }

  translate(request: TranslateRequest, context: Context): string {
    if (!this.layer.translate) return this.parentFor('translate').translate(request, context);
    return this.checkText('translate', this.layer.translate(request, this.view(context), context));
  }

  prepare(request: PrepareRequest, context: Context): string[] {
    if (!this.layer.prepare) return this.parentFor('prepare').prepare(request, context);
    const argv: unknown = this.layer.prepare(request, this.view(context), context);
    if (Array.isArray(argv) && argv.length > 0 && argv.every((word) => typeof word === 'string')) return argv;
    return this.fail('returned no list of strings from prepare', 'Return the program and its arguments.');
  }

  private view(context: Context): ParentShell {
    return {
      quote: (word) => this.parentFor('quote').quote(word),
      translate: (request) => this.parentFor('translate').translate(request, context),
      prepare: (request) => this.parentFor('prepare').prepare(request, context),
    };
  }

  private parentFor(part: string): Shell {
    return this.parent ?? this.lacks(part);
  }

  private checkText(part: string, result: unknown): string {
    return typeof result === 'string' ? result : this.fail(`returned no string from ${part}`, 'Return the text.');
  }

  private lacks(part: string): never {
    return this.fail(
      `has no ${part} to use or inherit`,
      `Give it \`${part}\`, or \`extends\` with the name of a shell.`,
    );
  }

  private fail(what: string, hint: string): never {
    throw definitionError(this.name, what, hint);
  }
}

export function definitionError(name: string, what: string, hint: string): ShellportError {
  return new ShellportError({ code: 'shell-definition', message: `the shell \`${name}\` ${what}`, hint });
}
