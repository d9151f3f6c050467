// The operators of bash that POSIX lacks, from those that it has.

import { constantOf } from '../../../semantics/arithmetic.js';
import { allQuoted } from '../../../syntax/nodes.js';
import type { Operation, Parameter, Replace } from '../../../syntax/tree.js';
import type { Rewrite } from '../rewrite/rewrite.js';
import type { PosixWords } from './words.js';

type Slice = Extract<Operation, { kind: 'slice' }>;

/** A slice is spelled with one `?` for each character. */
const MAX_OFFSET = 64n;

export function rewriteOperation(
  parameter: Parameter,
  operation: Extract<Operation, { kind: 'replace' | 'slice' | 'case' }>,
  rewrite: Rewrite,
  words: PosixWords,
): string {
  const { job } = rewrite;
  if (operation.kind === 'case')
    return job.refuse(parameter, 'variable', 'sh cannot change the case of letters', 'Pipe the text through `tr`.');
  const printed =
    operation.kind === 'slice'
      ? slice(parameter, operation, rewrite, words)
      : replace(parameter, operation, rewrite, words);
  const { oneWord } = job.variables.valueOfPart(parameter);
  if (printed.startsWith('$(') && !oneWord && !job.idiomatic)
    job.warn(
      parameter,
      'variable',
      'sh lacks this operator, and the `$(…)` in its place drops line breaks at the end of the result',
    );
  return printed;
}

function slice(parameter: Parameter, { offset, length }: Slice, rewrite: Rewrite, words: PosixWords): string {
  const name = words.variable(parameter.name);
  const from = constantOf(offset);
  const count = length && constantOf(length);
  const isSmall = (value: bigint | undefined): value is bigint =>
    value !== undefined && value >= -MAX_OFFSET && value <= MAX_OFFSET;
  if (!isSmall(from) || (length && (!isSmall(count) || (count < 0n && from !== 0n))))
    return rewrite.job.refuse(
      parameter,
      'variable',
      `sh can cut a value only at fixed places up to ${MAX_OFFSET}`,
      'Use `cut`.',
    );
  words.checkCharacters(parameter);
  const any = (number: bigint): string => '?'.repeat(Math.abs(Number(number)));
  if (count !== undefined && count < 0n) return `\${${name}%${any(count)}}`;
  // A value that is too short is left whole by the inner trim, and so emptied by the outer one.
  const end = `\${${name}#"\${${name}%${any(from)}}"}`;
  if (from < 0n && count === undefined) return end;
  const printf = rewrite.builtin('printf');
  const rest = from < 0n ? end : from === 0n ? `\${${name}}` : `\${${name}#${any(from)}}`;
  const head =
    count === undefined
      ? `${printf} %s "${rest}"`
      : `set -- "${rest}"; case $1 in (${any(count)}?*) set -- "\${1%"\${1#${any(count)}}"}";; esac; ${printf} %s "$1"`;
  return from > 0n ? `$(case \${${name}} in (${any(from)}*) ${head};; esac)` : `$(${head})`;
}

/** In the substitution, `$1` is the text that is left, `$2` the replacement, and `$3` the text that is done. */
function replace(
  parameter: Parameter,
  { which, pattern, replacement }: Replace,
  rewrite: Rewrite,
  words: PosixWords,
): string {
  const { job } = rewrite;
  const fixed = pattern.parts.every((part) => part.kind === 'text' || (part.kind === 'wildcard' && part.value !== '*'));
  const anchored = which === 'start' || which === 'end';
  if (!fixed || (!anchored && pattern.literal === ''))
    job.refuse(parameter, 'pattern', 'sh can replace only a pattern without `*` and expansions', 'Use `sed`.');
  const printf = rewrite.builtin('printf');
  const match = words.innerPattern({
    ...pattern,
    parts: pattern.parts.map((part) => (part.kind === 'text' ? { ...part, quoted: true } : part)),
  });
  const start = `set -- "\${${words.variable(parameter.name)}}" ${words.value(allQuoted(replacement))}`;
  const once = (label: string, result: string): string =>
    `$(${start}; case $1 in (${label}) set -- "${result}";; esac; ${printf} %s "$1")`;
  if (which === 'start') return once(`${match}*`, `$2\${1#${match}}`);
  if (which === 'end') return once(`*${match}`, `\${1%${match}}$2`);
  if (which === 'first') return once(`*${match}*`, `\${1%%${match}*}$2\${1#*${match}}`);
  const step = `set -- "\${1#*${match}}" "$2" "$3\${1%%${match}*}$2"`;
  return `$(${start} ''; while case $1 in (*${match}*) ;; (*) break;; esac; do ${step}; done; ${printf} %s "$3$1")`;
}
