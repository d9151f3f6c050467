/**
 * What a piece of fish is made of, which decides where it can stand without `begin … end` around it.
 * - `program`, `builtin` and `block` are one stage of a pipeline. A call of a function counts as a block.
 * - `chain` has `&&` or `||` at its top, and `list` has `;`.
 */
export type Shape = 'program' | 'builtin' | 'block' | 'pipeline' | 'chain' | 'list';

export interface Code {
  readonly text: string;
  readonly shape: Shape;
  /** For a pipeline: fish runs one of its stages itself. */
  readonly hasBlock?: boolean;
}

export const builtin = (text: string): Code => ({ text, shape: 'builtin' });
export const block = (text: string): Code => ({ text, shape: 'block' });
export const list = (text: string): Code => ({ text, shape: 'list' });

export const TRUE = builtin('true');
/** A command that is needed only where something has to stand. */
export const NOTHING = builtin('true');

const INDENT = '    ';

/** Quoted text never holds a raw line break, so every one of them can be indented. */
export const indent = (body: string): string => INDENT + body.replaceAll('\n', `\n${INDENT}`);

/** `head` and its body, up to where the next keyword stands. */
export function clause(head: string, body: string, multiline = body.includes('\n')): string {
  return multiline ? `${head}\n${indent(body)}\n` : `${head}; ${body}; `;
}

export const begin = (body: string): Code => block(`${clause('begin', body)}end`);

/** Steps that run in turn, on lines of their own if one of them has several. */
export function sequence(steps: readonly string[]): string {
  return steps.join(steps.some((step) => step.includes('\n')) ? '\n' : '; ');
}

export function asStage(code: Code): Code {
  return code.shape === 'program' || code.shape === 'builtin' || code.shape === 'block' ? code : begin(code.text);
}

export const asPipeline = (code: Code): Code => (code.shape === 'pipeline' ? code : asStage(code));
export const asChain = (code: Code): Code => (code.shape === 'list' ? begin(code.text) : code);

/** A missing program or a bad redirect target is no mere failure to fish: it drops the rest of the chain, and a `not`. */
export function mayAbort({ shape, text }: Code): boolean {
  return shape !== 'builtin' || /[(<>]/.test(text);
}

/** `hopeful` takes every program to be there. */
export function negate(code: Code, hopeful: boolean): Code {
  if (!mayAbort(code)) return builtin(`not ${code.text}`);
  if (hopeful) return { text: `not ${asPipeline(code).text}`, shape: 'pipeline' };
  return block(`not ${(code.shape === 'block' && !code.text.startsWith('not ') ? code : begin(code.text)).text}`);
}

/** fish has no command that sets a status, but a sourced `exit` ends only its own file. */
export const withStatus = (status: string): string => `echo exit ${status} | source`;
