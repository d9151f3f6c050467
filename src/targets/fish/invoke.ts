import type { PrepareRequest } from '../../registry/definition.js';
import type { Context } from '../../translation/job.js';
import { stopIfOlder } from './versions.js';

export function invokeFish({ program, flags, text }: PrepareRequest, { raw, report }: Context): string[] {
  const check = report.requirement ? `${stopIfOlder({ tall: false }, report.requirement)}; ` : '';
  return [program, ...flags, '-c', check + (canWrap(text, raw) ? `begin; ${text}; and true; end` : text)];
}

/** `and` cannot follow `&`, and a comment or a last backslash would swallow it. fish stays the parent in any case. */
function canWrap(text: string, raw: boolean): boolean {
  let end = text.length;
  while (end > 0 && ' \t\r\n;'.includes(text.charAt(end - 1))) end--;
  const last = text.charAt(end - 1);
  return last !== '&' && last !== '\\' && !(raw && text.includes('#'));
}
