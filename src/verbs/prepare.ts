import { errorAt } from '../diagnostics/diagnostic.js';
import { MAX_OUTPUT_LENGTH, OUTPUT_TOO_LARGE } from '../diagnostics/limits.js';
import { printInvocation } from '../registry/outer.js';
import type { ScriptFile } from '../translation/job.js';
import type { Input, PrepareOptions, TranslateOptions } from './options.js';
import { remarksOn, type Translated, type Translation, translateFor } from './translate.js';

export interface Invocation extends Translation {
  /** The program and its arguments. `text` is the same, quoted for the outer shell. */
  readonly argv: readonly string[];
}

/** Returns the invocation that runs the line in the target, or throws a `ShellportError`. */
export function prepare(input: Input, options: PrepareOptions = {}): Invocation {
  const prepared = prepareFor(input, options);
  const { argv, line, target, context } = prepared;
  const text = printInvocation(argv, target, options.outer, context);
  if (text.length > MAX_OUTPUT_LENGTH) throw errorAt(OUTPUT_TOO_LARGE, line, 0);
  return { text, argv, ...remarksOn(prepared) };
}

/** @internal */
export function prepareFor(
  input: Input,
  options: TranslateOptions,
  scriptFile?: ScriptFile,
): Translated & { readonly argv: string[] } {
  const translated = translateFor(input, options, true, scriptFile);
  const { line, text, target, context } = translated;
  const request = {
    line,
    text,
    program: target.program,
    flags: [...target.flags, ...context.flags],
    platform: context.platform,
  };
  return { ...translated, argv: target.shell.prepare(request, context) };
}
