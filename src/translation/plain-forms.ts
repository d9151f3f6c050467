import { makeParameter } from '../syntax/parts.js';
import type { Expansion } from '../syntax/tree.js';
import type { Job } from './job.js';

/** The plain expansion that means the same as this one, if there is one. */
export function plainFormOf(part: Expansion, { variables, context }: Job): Expansion | undefined {
  if (part.kind === 'indirect') {
    const [name = '', other] = variables.textsOf(part.holder) ?? [];
    return other === undefined && /^(?:[A-Za-z_]\w*|[1-9]\d{0,3}|[@*#?])$/.test(name)
      ? makeParameter(name, part, part.quoted, part.operation)
      : undefined;
  }
  if (part.kind === 'transform' && 'UuL'.includes(part.letter)) {
    const { subject, letter, quoted, start, end } = part;
    return {
      ...subject,
      quoted,
      start,
      end,
      operation: { kind: 'case', to: letter === 'L' ? 'lower' : 'upper', all: letter !== 'u' },
    };
  }
  const isSource =
    part.kind === 'parameter'
      ? part.name === 'BASH_SOURCE'
      : part.kind === 'element' && part.array === 'BASH_SOURCE' && part.subscript.key.literal === '0';
  return isSource && context.form === 'script' && 'operation' in part
    ? makeParameter('0', part, part.quoted, part.operation)
    : undefined;
}
