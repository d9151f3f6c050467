import { shapeOf } from '../../analysis/word-shapes.js';
import { makeWord } from '../../syntax/parts.js';
import type { Condition, Span, Word } from '../../syntax/tree.js';
import { checkInteger } from './arithmetic.js';
import { expand } from './expansions.js';
import { fullPath } from './paths.js';
import { matches, posixRegex } from './patterns.js';
import type { Printer } from './printer.js';
import { negate } from './steps.js';
import { joined } from './words.js';

const NUMERIC = /^-(?:eq|ne|lt|le|gt|ge)$/;

/** The tests that .NET answers as bash does. It takes a broken link, a device and a pipe for files. */
const PATH_TESTS: ReadonlyMap<string, string> = new Map([
  ['-d', '[IO.Directory]'],
  ['-e', '[IO.Path]'],
  ['-f', '[IO.File]'],
]);

/** The inside of `[[ ]]` as a condition. */
export function condition(p: Printer, node: Condition): string {
  switch (node.kind) {
    case 'and':
    case 'or':
      return node.operands.map((inner) => `(${condition(p, inner)})`).join(` -${node.kind} `);
    case 'not':
      return negate(condition(p, node.operand));
    case 'unary':
      return unary(p, node.operator, node.operand);
    case 'binary':
      return binary(p, node.operator, node.left, node.right);
  }
}

function unary(p: Printer, operator: string, word: Word): string {
  if (operator === '-n' || operator === '-z') return `${joined(p, word)}.Length ${operator === '-n' ? '-gt' : '-eq'} 0`;
  if (operator === '-v' && /^[A-Za-z_]\w*$/.test(word.literal ?? '') && !p.storage.isChanged(word.literal ?? ''))
    return `$null -ne $env:${word.literal}`;
  const type = PATH_TESTS.get(operator);
  if (p.windows && type) {
    const name = p.temporary('name');
    if (word.literal) return `${type}::Exists(${fullPath(p, word)})`;
    return `(${name} = ${joined(p, word)}) -and ${type}::Exists([IO.Path]::Combine($PWD, ${name}))`;
  }
  if (/^-[voR]$/.test(operator)) refuse(p, operator, word);
  return askTest(p, `${operator === '-a' ? '-e' : operator} ${joined(p, word)}`, operator, word);
}

function binary(p: Printer, operator: string, left: Word, right: Word): string {
  if (NUMERIC.test(operator)) return `${number(p, left)} ${operator} ${number(p, right)}`;
  const subject = joined(p, left);
  if (operator === '=~') return `${subject} -cmatch ${posixRegex(p, right)}`;
  if (operator === '<' || operator === '>')
    return `[string]::CompareOrdinal(${subject}, ${joined(p, right)}) ${operator === '<' ? '-lt' : '-gt'} 0`;
  if (operator !== '==' && operator !== '!=')
    return askTest(p, `${subject} ${operator} ${joined(p, right)}`, operator, left);
  // `-ceq` compares by culture, which skips some characters.
  const isText = right.parts.every((part) => part.kind === 'text' || ('quoted' in part && part.quoted));
  const same = isText ? `${subject}.Equals(${joined(p, right)})` : matches(p, subject, [right]);
  return operator === '==' ? same : negate(same);
}

function number(p: Printer, word: Word): string {
  const [only] = word.parts;
  if (/^(?:0|-?[1-9]\d{0,17})$/.test(word.literal ?? '')) return `${word.literal}`;
  if (
    word.parts.length > 1 ||
    (only?.kind !== 'parameter' && only?.kind !== 'substitution' && only?.kind !== 'arithmetic')
  )
    p.job.refuse(word, 'arithmetic', 'pwsh can compare only a decimal integer or one expansion here', 'Use `$((…))`.');
  checkInteger(p, only);
  return `[long](${expand(p, only)})`;
}

function askTest(p: Printer, operands: string, operator: string, at: Span): string {
  if (p.windows) refuse(p, operator, at);
  return `$(test ${operands}; $?)`;
}

function refuse(p: Printer, operator: string, at: Span): never {
  p.job.refuse(
    at,
    'builtin',
    `the test \`${operator}\` cannot be translated for pwsh${p.windows ? ' on Windows' : ''}`,
  );
}

/** The operands of `test` as a condition, for Windows, which has no such program. */
export function readTest(p: Printer, operands: readonly Word[], at: Span): Condition {
  const split = operands.find((word) => shapeOf(word, p.job) !== 'one');
  if (split) p.job.refuse(split, 'word-splitting', 'on Windows, each operand of a test must be one word', 'Quote it.');
  const quoted = ({ parts, start, end }: Word): Word =>
    makeWord(
      parts.map((part) => ('quoted' in part ? { ...part, quoted: true } : part)),
      start,
      end,
    );
  const [first = makeWord([], at.start, at.end), second, third] = operands;
  const operator = second?.literal === '=' ? '==' : (second?.literal ?? '');
  if (!second) return { kind: 'unary', operator: '-n', operand: first };
  if (third && operands.length === 3 && (NUMERIC.test(operator) || /^(?:[=!]=|[<>])$/.test(operator)))
    return { kind: 'binary', operator, left: first, right: quoted(third) };
  if (first.literal === '!' && operands.length <= 4)
    return { kind: 'not', operand: readTest(p, operands.slice(1), at) };
  if (!third && /^-[a-zA-Z]$/.test(first.literal ?? ''))
    return { kind: 'unary', operator: `${first.literal}`, operand: second };
  p.job.refuse(
    at,
    'builtin',
    'Windows has no `test` program for these operands',
    'Use `[[ ]]`, or join tests with `&&`.',
  );
}
