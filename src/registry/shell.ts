import { ShellportError } from '../diagnostics/diagnostic.js';
import type { CmdOptions } from '../process/options.js';
import type { ParentShell } from './definition.js';
import type { Layer } from './layer.js';

/** One layer of a definition over the shell that it extends. What needs a printer is in `lines.ts`. */
export class Shell {
  /** The definition that this layer is from. */
  readonly name: string;
  readonly quote: (word: string) => string;
  readonly layer: Layer;
  readonly parent: Shell | undefined;

  constructor(name: string, layer: Layer, parent: Shell | undefined) {
    this.name = name;
    this.layer = layer;
    this.parent = parent;
    const inherited = parent?.quote ?? ((): never => this.lacks('quote'));
    const outsideCall = (): never => this.fail('calls more than parent.quote from its quote', 'Quote the word alone.');
    const view: ParentShell = { quote: inherited, translate: outsideCall, prepare: outsideCall };
    const { quote } = layer;
    this.quote = quote ? (word) => this.checkText('quote', quote.call(layer, word, view)) : inherited;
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
    return (this.layer.prepare || this.layer.dialect ? this.layer.interprets : this.parent?.interprets) ?? false;
  }

  /** Is this the definition of that name, or one that extends it? */
  descendsFrom(name: string): boolean {
    return this.name === name || (this.parent?.descendsFrom(name) ?? false);
  }

  parentFor(part: string): Shell {
    return this.parent ?? this.lacks(part);
  }

  checkText(part: string, result: unknown): string {
    return typeof result === 'string' ? result : this.fail(`returned no string from ${part}`, 'Return the text.');
  }

  private lacks(part: string): never {
    return this.fail(
      `has no ${part} to use or inherit`,
      `Give it \`${part}\`, or \`extends\` with the name of a shell.`,
    );
  }

  fail(what: string, hint: string): never {
    throw definitionError(this.name, what, hint);
  }
}

export function definitionError(name: string, what: string, hint: string): ShellportError {
  return new ShellportError({ code: 'shell-definition', message: `the shell \`${name}\` ${what}`, hint });
}
