import { constantOf } from '../../../semantics/arithmetic.js';
import type { Arithmetic, Operation, Parameter, Replace } from '../../../syntax/tree.js';
import { walkArithmetic } from '../../../syntax/walk.js';
import type { Job } from '../../../translation/job.js';
import type { Rewrite } from '../rewrite/rewrite.js';
import type { ZshWords } from './words.js';

type Slice = Extract<Operation, { kind: 'slice' }>;

const isList = ({ name }: Parameter): boolean => name === '@' || name === '*';

/** Prints an expansion whose operator zsh spells otherwise than bash, and checks those that it spells alike. */
export function rewriteOperation(parameter: Parameter, rewrite: Rewrite, words: ZshWords): string | undefined {
  const { operation } = parameter;
  const { job } = rewrite;
  if (!operation || operation.kind === 'length' || 'word' in operation) return undefined;
  if (parameter.name === '*' && operation.kind !== 'slice')
    job.warn(
      parameter,
      'variable',
      'bash changes each argument of `$*`, and zsh may change their joined text',
      'Use `$@`.',
    );
  if (operation.kind === 'replace') checkReplace(parameter, operation, job);
  if (operation.kind === 'replace' || operation.kind === 'trim') return undefined;
  rewrite.checkRead(parameter);
  if (operation.kind === 'slice') return slice(parameter, operation, job, words);
  const name = words.variable(parameter.name);
  const flag = operation.to === 'upper' ? '(U)' : '(L)';
  if (operation.all) return `\${${flag}${name}}`;
  if (isList(parameter)) job.refuse(parameter, 'variable', 'zsh cannot change the first letter of each argument');
  return `\${${name}/#?/\${${flag}${name}:0:1}}`;
}

/** zsh reads a letter after the colon as a modifier, and starts at the beginning where bash finds an offset too far back. */
function slice(parameter: Parameter, { offset, length }: Slice, job: Job, words: ZshWords): string {
  const name = words.variable(parameter.name);
  const bound = (expression: Arithmetic): string => {
    const value = constantOf(expression);
    return value === undefined ? `$((${words.arithmetic(expression)}))` : `${value < 0n ? ' ' : ''}${value}`;
  };
  const from = (start: string): string => `\${${name}:${start}${length ? `:${bound(length)}` : ''}}`;
  const start = constantOf(offset);
  if (isList(parameter) && start === 0n)
    job.warn(parameter, 'variable', 'this starts with `$0`, the name of the shell');
  if (job.idiomatic || (start !== undefined && start >= 0n)) return from(bound(offset));
  if (!isRepeatable(offset)) {
    job.warn(
      parameter,
      'variable',
      'for an offset before the start of the value, bash gives nothing and zsh the value',
    );
    return from(bound(offset));
  }
  const size = isList(parameter) ? '$#' : `\${#${name}}`;
  const at = words.arithmetic(
    start === undefined && offset.kind !== 'variable' ? { kind: 'parentheses', inner: offset } : offset,
  );
  return from(`$((${at} < -${size} ? ${size} + 1 : ${at}))`);
}

function checkReplace(parameter: Parameter, { which, pattern }: Replace, job: Job): void {
  const { variables } = job;
  if ((which === 'first' || which === 'all') && !variables.valueOfWord(pattern).nonEmpty)
    job.warn(parameter, 'pattern', 'if the pattern is empty, bash replaces nothing and zsh inserts the replacement');
  else if (!variables.isSet(parameter) && pattern.parts.every((part) => part.kind === 'wildcard' && part.value === '*'))
    job.warn(parameter, 'pattern', 'if the variable is unset, bash gives nothing and zsh the replacement');
}

/** Can the expression be evaluated twice, at little cost and to the same end? */
function isRepeatable(expression: Arithmetic): boolean {
  let repeatable = true;
  walkArithmetic(expression, {
    enter: () => {
      repeatable = false;
    },
    part: (part) => {
      repeatable &&=
        part.kind === 'parameter' && part.name !== 'RANDOM' && (!part.operation || part.operation.kind === 'length');
    },
    arithmetic: ({ kind }) => {
      repeatable &&= kind !== 'assign' && kind !== 'step';
    },
  });
  return repeatable;
}
