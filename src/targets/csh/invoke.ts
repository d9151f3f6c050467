import type { PrepareRequest } from '../../registry/definition.js';
import type { Context } from '../../translation/job.js';

export function invokeCsh({ program, flags, text }: PrepareRequest, { raw }: Context): string[] {
  // `true` is a program, which a new PATH may not lead to.
  const keepAlive = /\b(?:un)?set(?:env)?\s+path\b/i.test(text) ? ' && :' : ' && true';
  return [program, ...flags, '-c', !raw || endsInCommand(text) ? text + keepAlive : text];
}

/** After a comment, a here-document, `end`, a label or an operator, more text would change what the line does. */
function endsInCommand(text: string): boolean {
  return !/[\n#]|<</.test(text) && !/[;&|\\:]$/.test(text.trimEnd());
}
