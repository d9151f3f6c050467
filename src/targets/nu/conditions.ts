import { shapeOf } from '../../analysis/word-shapes.js';
import { escapeRegex } from '../../semantics/regex.js';
import type { Condition, SimpleCommand, Span, Word } from '../../syntax/tree.js';
import { integerOfWord } from './arithmetic.js';
import { type Code, concat, fallible, fromTest, not, type Piece, pipe, toTest } from './code.js';
import { ESCAPE_REGEX, matchTest } from './patterns.js';
import { PIPE, type Scope } from './scope.js';
import { piecesOf, textOf } from './words.js';

const NUMERIC: ReadonlyMap<string, string> = new Map([
  ['-eq', '=='],
  ['-ne', '!='],
  ['-lt', '<'],
  ['-le', '<='],
  ['-gt', '>'],
  ['-ge', '>='],
]);

/** Where nu's regular expressions part from POSIX's: escapes, nested sets, `(?`, and repeats without an operand. */
const UNLIKE_POSIX = /\\|\[[^\]]{0,99}(?:\[(?!:)|&&|--|~~)|\[\^?\]|[(|^][?*+{]|^[?*+{]|[?*+}][?+]|\{(?!\d)/;

/** `[[ … ]]` as an operand. */
export function conditionTest(condition: Condition, at: Span, scope: Scope): string {
  switch (condition.kind) {
    case 'and':
    case 'or':
      return `(${condition.operands.map((operand) => conditionTest(operand, at, scope)).join(` ${condition.kind} `)})`;
    case 'not':
      return not(conditionTest(condition.operand, at, scope));
    case 'unary':
      return unaryTest(condition.operator, condition.operand, scope);
    case 'binary':
      return binaryTest(condition.operator, condition.left, condition.right, scope);
  }
}

function unaryTest(operator: string, operand: Word, scope: Scope): string {
  if (/^-[vRo]$/.test(operator))
    scope.job.refuse(operand, 'builtin', `\`${operator}\` asks about bash itself, which nu cannot answer`);
  const text = textOf(operand, scope);
  if (operator === '-n' || operator === '-z') return `(${text} ${operator === '-n' ? '!=' : '=='} '')`;
  return toTest(fallible(`^test ${operator === '-a' ? '-e' : operator} ${text}`));
}

function binaryTest(operator: string, left: Word, right: Word, scope: Scope): string {
  const numeric = NUMERIC.get(operator);
  if (numeric) return `(${integerOfWord(left, scope)} ${numeric} ${integerOfWord(right, scope)})`;
  const subject = textOf(left, scope);
  if (operator === '==') return matchTest(subject, right, scope);
  if (operator === '!=') return not(matchTest(subject, right, scope));
  if (operator === '=~') return `(${subject} =~ ${regularExpression(right, scope)})`;
  if (operator === '<' || operator === '>') return `(${subject} ${operator} ${textOf(right, scope)})`;
  return toTest(fallible(`^test ${subject} ${operator} ${textOf(right, scope)}`));
}

function regularExpression(word: Word, scope: Scope): string {
  const pieces = word.parts.map((part): Piece => {
    const quoted = 'quoted' in part && part.quoted;
    if (!quoted && (part.kind !== 'text' || UNLIKE_POSIX.test(part.value)))
      scope.job.warn(
        word,
        'pattern',
        "nu's regular expressions read backslashes, nested brackets and some repeats otherwise than POSIX's",
      );
    if (part.kind === 'text') return quoted ? escapeRegex(part.value) : part.value;
    const atom = concat(piecesOf([part], scope));
    return { atom: quoted ? pipe(atom, ESCAPE_REGEX) : atom };
  });
  return concat(['(?s)', ...pieces]);
}

/** `test` and `[` on strings, and on what is certainly a number, need no program. */
export function nativeTest(command: SimpleCommand, words: readonly Word[], scope: Scope): Code | undefined {
  const name = words[0]?.literal;
  if (name !== 'test' && (name !== '[' || words.at(-1)?.literal !== ']')) return undefined;
  const { job } = scope;
  const operands = words.slice(1, name === '[' ? -1 : undefined);
  const [first, second, third] = operands;
  if (operands.length === 2 && /^-[vRo]$/.test(first?.literal ?? '') && second)
    unaryTest(first?.literal ?? '', second, scope);
  if (
    operands.length === 3 &&
    /^[<>]$/.test(second?.literal ?? '') &&
    !operands.every((word) => shapeOf(word, job) === 'one')
  )
    job.warn(command, 'builtin', 'not every `test` program knows `<` and `>`', 'Put the operands in double quotes.');
  if (!first || !second || operands.length > 3 || command.redirects.length + command.assignments.length > 0)
    return undefined;
  if (scope.streams.out === PIPE || !operands.every((word) => shapeOf(word, job) === 'one')) return undefined;
  if (!third)
    return /^-[nz]$/.test(first.literal ?? '') ? fromTest(unaryTest(first.literal ?? '', second, scope)) : undefined;
  const operator = second.literal ?? '';
  if (/^(?:==?|!=|<|>)$/.test(operator))
    return fromTest(`(${textOf(first, scope)} ${operator === '=' ? '==' : operator} ${textOf(third, scope)})`);
  const isNumber = (word: Word): boolean => job.variables.valueOfWord(word).integer;
  return NUMERIC.has(operator) && isNumber(first) && isNumber(third)
    ? fromTest(binaryTest(operator, first, third, scope))
    : undefined;
}
