import { ShellportError } from '../diagnostics/diagnostic.js';
import { MAX_NESTING } from '../diagnostics/limits.js';
import { checkText } from './check-text.js';
import { LineReader } from './lines.js';
import { parseWholeText } from './lists.js';
import { Findings, Reader, UnfinishedError } from './reader.js';
import type { Script } from './tree.js';

export interface ParseOptions {
  /** `shopt -s extglob` is on from the start. */
  readonly extendedGlobs?: boolean;
  /** Aliases are at work from the start. */
  readonly aliases?: boolean;
  /** The text is a value of the interpreter, where a lone surrogate stands for a byte. */
  readonly rawBytes?: boolean;
  /** The text is a piece of this source, as that of an `eval` is, and its nodes get the offsets that `origin` gives. */
  readonly within?: { readonly source: string; readonly origin: (position: number) => number };
}

/** Throws a `ShellportError` where `bash -n` fails. */
export function parse(text: string, options?: ParseOptions): Script {
  checkText(options?.rawBytes ? text.toWellFormed() : text);
  const source = options?.within?.source ?? text;
  const findings = findingsFor(source, options);
  try {
    return findings.script(parseWholeText(new Reader(text, findings, options?.within?.origin)));
  } catch (error) {
    const mayBeAlias = findings.expandsAliases || options?.aliases;
    const script = mayBeAlias && !options?.within && isSyntaxError(error) && parseUpToAlias(text, options);
    if (script) return script;
    if (error instanceof UnfinishedError && isUnfinished(`${text}\n`, options))
      throw new UnfinishedError({ ...error.toJSON(), incomplete: true }, source, error.closer);
    throw error;
  }
}

function findingsFor(source: string, options: ParseOptions | undefined): Findings {
  const findings = new Findings(source);
  if (options?.extendedGlobs) findings.extendedGlobsFrom = findings.extendedWordsFrom = 0;
  return findings;
}

/** With a line break after it, `ls |` still waits for more, and `cat >` is wrong for good. */
function isUnfinished(text: string, options: ParseOptions | undefined): boolean {
  const findings = findingsFor(text, options);
  try {
    parseWholeText(new Reader(text, findings));
    return false;
  } catch (error) {
    return error instanceof UnfinishedError;
  }
}

export const isSyntaxError = (error: unknown): boolean =>
  error instanceof ShellportError && (error.code === 'syntax' || error.code === 'unterminated');

/** The lines before the first that cannot be read, if aliases may be at work by then: `alias open='{'`. */
function parseUpToAlias(text: string, options: ParseOptions | undefined): Script | undefined {
  const lines = new LineReader(text, 0);
  try {
    while (lines.next({ extendedGlobs: true, aliases: undefined }));
    return undefined;
  } catch (error) {
    if (!isSyntaxError(error)) throw error;
  }
  const unread = lines.position;
  const findings = findingsFor(text, options);
  const body = parseWholeText(new Reader(text.slice(0, unread), findings));
  if (!findings.expandsAliases && !options?.aliases) return undefined;
  const what = 'a line that is valid only once its aliases are replaced';
  if (findings.unsupported?.interpreted !== false)
    findings.unsupported = { what, start: unread, end: text.length, interpreted: true, unread };
  return findings.script(body);
}

export interface Unfinished {
  readonly script: Script;
  /** What was appended to close the open constructs, innermost first. */
  readonly closers: readonly string[];
}

/** Parses a line that is still being typed, by closing whatever it left open. */
export function parseUnfinished(source: string): Unfinished {
  const closers: string[] = [];
  for (;;) {
    try {
      return { script: parse(source + closers.join('')), closers };
    } catch (error) {
      if (!(error instanceof UnfinishedError) || closers.length > MAX_NESTING) throw error;
      closers.push(error.closer);
    }
  }
}
