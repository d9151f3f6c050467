import type { PrepareRequest } from '../../registry/definition.js';
import type { Context } from '../../translation/job.js';

export function invokeFish({ program, flags, text }: PrepareRequest, { raw }: Context): string[] {
  return [program, ...flags, '-c', canWrap(text, raw) ? `begin; ${text}; and true; end` : text];
}

/** `and` cannot follow `&`, and a comment or a last backslash would swallow it. fish stays the parent in any case. */
function canWrap(text: string, raw: boolean): boolean {
  let end = text.length;
  while (end > 0 && ' \t\r\n;'.includes(text.charAt(end - 1))) end--;
  const last = text.charAt(end - 1);
  return last !== '&' && last !== '\\' && !(raw && text.includes('#'));
}
