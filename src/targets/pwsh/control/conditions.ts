import { shapeOf } from '../../../analysis/word-shapes.js';
import type { Call } from '../../../semantics/calls.js';
import { isName } from '../../../syntax/characters.js';
import { allQuoted } from '../../../syntax/nodes.js';
import { makeWord } from '../../../syntax/parts.js';
import type { Condition, Expansion, Span, Word, WordPart } from '../../../syntax/tree.js';
import { checkDecimal } from '../../../translation/numbers.js';
import { checkLongestMatch } from '../../../translation/regex-groups.js';
import { atom, type Code, comparison, enclosed, logical, negate, operand, operation, term } from '../code.js';
import { fullPath, here, pathParameter, providerPath, stringArgument } from '../guards.js';
import type { Printer } from '../printer.js';
import { asLong, COMPARISONS, compareNumbers } from '../words/arithmetic.js';
import { expand } from '../words/parameters.js';
import { compareText, matches, posixRegex } from '../words/patterns.js';
import { joined, stringValue } from '../words/words.js';

/** What asks for each kind of path: a class of .NET, and options of `Test-Path`. Both take a broken link for a file. */
const PATH_TESTS: ReadonlyMap<string, readonly [type: string, options: string]> = new Map([
  ['-d', ['[IO.Directory]', ' -PathType Container']],
  ['-e', ['[IO.Path]', '']],
  ['-f', ['[IO.File]', ' -PathType Leaf']],
]);

/** The inside of `[[ ]]` as a condition. */
export function condition(p: Printer, node: Condition): Code {
  const inner = (each: Condition): Code => condition(p, each);
  switch (node.kind) {
    case 'and':
    case 'or':
      return logical(node.kind, node.operands.map(inner));
    case 'not':
      return negate(inner(node.operand));
    case 'unary':
      return unary(p, node.operator, node.operand);
    case 'binary':
      return binary(p, node.operator, node.left, node.right);
  }
}

/** What PowerShell can tell of a file besides, where there is no `test` to ask. */
const FILE_TESTS: ReadonlyMap<string, string> = new Map([
  ['-s', '.Length -gt 0'],
  ['-L', '.LinkTarget -is [string]'],
  ['-h', '.LinkTarget -is [string]'],
]);

function unary(p: Printer, given: string, word: Word): Code {
  const operator = given === '-a' ? '-e' : given;
  if (operator === '-n' || operator === '-z') {
    const [only, more] = word.parts;
    const isLone = p.native && !more && only?.kind === 'parameter' && only.operation?.kind !== 'length';
    // `$null` is false too, but so is the number 0.
    const value = isLone && !p.storage.mayHoldNumber(only.name) ? expand(p, only) : stringValue(p, word);
    const filled = p.native ? value : comparison(`${enclosed(value)}.Length`, '-gt', '-eq', '0');
    return operator === '-n' ? filled : negate(filled);
  }
  const name = word.literal ?? '';
  if (operator === '-v' && isName(name) && !p.job.variables.usage(name).array) {
    const inherited = p.storage.isEnvironment(name) || p.session ? '' : ` -or $null -ne ${p.storage.inherited(name)}`;
    return operation(`$null -ne ${operand(p.storage.read(name))}${inherited}`);
  }
  const [type, options] = PATH_TESTS.get(operator) ?? [];
  if (p.native && type) return operation(`Test-Path ${pathParameter(p, word)}${options}`);
  if (p.windows && type) {
    if (word.literal) return term(`${type}::Exists(${fullPath(p, word)})`);
    const kept = p.temporary('name');
    return operation(`(${kept} = ${joined(p, word)}) -and ${type}::Exists([IO.Path]::Combine(${here(p)}, ${kept}))`);
  }
  const property = FILE_TESTS.get(operator);
  if (p.windows && property && word.literal !== '')
    return operation(
      `(Get-Item -LiteralPath ${enclosed(providerPath(p, word))} -Force -ErrorAction Ignore)${property}`,
    );
  if (/^-[voR]$/.test(operator)) refuse(p, operator, word);
  // In `$(…)`, the output of `test` would be a pipe to PowerShell.
  p.bypassesCapture ||= operator === '-t' && !p.windows;
  const inherits = operator === '-t' ? ' | Out-Default' : '';
  return askTest(p, `${operator} ${stringArgument(p, word)}${inherits}`, operator, word);
}

/** `=~`, which leaves its groups in an array if the script reads them. */
function search(p: Printer, subject: string, pattern: Word): Code {
  const regex = posixRegex(p, pattern);
  if (!p.uses.script.read.has('BASH_REMATCH')) return compareText(p, subject, 'match', regex);
  checkLongestMatch(pattern.parts, pattern, p.job, 'pwsh');
  const match = `[regex]::Match(${subject}, ${regex}${p.isOn('nocasematch') ? ", 'IgnoreCase'" : ''})`;
  const groups = `@(${match} | Where-Object Success | ForEach-Object { $_.Groups.Value })`;
  return operation(`(${p.storage.reference('BASH_REMATCH')} = ${groups}).Count -gt 0`);
}

function binary(p: Printer, operator: string, left: Word, right: Word): Code {
  if (COMPARISONS.includes(operator)) return compareNumbers(number(p, left), operator, number(p, right));
  if (operator.startsWith('-'))
    return askTest(p, `${stringArgument(p, left)} ${operator} ${stringArgument(p, right)}`, operator, left);
  if (right.literal === '' && /^[=!]=$/.test(operator)) return unary(p, operator === '==' ? '-z' : '-n', left);
  const subject = enclosed(stringValue(p, left));
  if (operator === '=~') return search(p, subject, right);
  const other = (): string => enclosed(stringValue(p, right));
  if (operator === '<' || operator === '>')
    return compareNumbers(`[string]::CompareOrdinal(${subject}, ${other()})`, operator === '<' ? '-lt' : '-gt', '0');
  const isText = right.parts.every((part) => part.kind === 'text' || ('quoted' in part && part.quoted));
  // `-ceq` compares by culture, which skips some characters.
  const equals = (): Code =>
    p.native ? compareText(p, subject, 'eq', other()) : atom(`${subject}.Equals(${other()})`);
  const same = isText && !p.isOn('nocasematch') ? equals() : matches(p, subject, [right]);
  return operator === '==' ? same : negate(same);
}

function number(p: Printer, word: Word): string {
  const [only] = word.parts;
  if (/^(?:0|-?[1-9]\d{0,17})$/.test(word.literal ?? '')) return `${word.literal}`;
  if (!isNumber(word) || !only || !isExpansion(only))
    p.job.refuse(word, 'arithmetic', 'pwsh can compare only a decimal integer or one expansion here', 'Use `$((…))`.');
  checkDecimal(only, p.job, 'pwsh');
  const value = expand(p, only);
  return only.kind === 'parameter' && /^[#?]$/.test(only.name) && !only.operation ? value.text : asLong(value).text;
}

const isExpansion = (part: WordPart): part is Expansion => part.kind !== 'text' && 'quoted' in part;

const isNumber = ({ parts, literal }: Word): boolean =>
  /^(?:0|-?[1-9]\d{0,17})$/.test(literal ?? '') || (parts.length === 1 && parts.every(isExpansion));

function askTest(p: Printer, operands: string, operator: string, at: Span): Code {
  if (p.windows) refuse(p, operator, at);
  return atom(`$(${p.throws ? `try { test ${operands} } catch { }` : `test ${operands}`}; $?)`);
}

function refuse(p: Printer, operator: string, at: Span): never {
  p.job.refuse(
    at,
    'builtin',
    `the test \`${operator}\` cannot be translated for pwsh${p.windows ? ' on Windows' : ''}`,
  );
}

/** `test` or `[` as a condition, if its operands are few and certain enough to be read beforehand. */
export function nativeTest(p: Printer, { name, words }: Call & { kind: 'utility' }): Condition | undefined {
  if (name !== 'test' && (name !== '[' || words.at(-1)?.literal !== ']')) return undefined;
  const operands = words.slice(1, name === '[' ? -1 : undefined);
  if (p.isOn('nocasematch') || operands.some((word) => shapeOf(word, p.job) !== 'one')) return undefined;
  return readTest(p, operands);
}

function readTest(p: Printer, operands: readonly Word[]): Condition | undefined {
  const [first = makeWord([], 0, 0), second, third] = operands;
  const operator = second?.literal === '=' ? '==' : (second?.literal ?? '');
  if (!second) return { kind: 'unary', operator: '-n', operand: first };
  if (third && operands.length === 3) {
    const compares = COMPARISONS.includes(operator)
      ? isNumber(first) && isNumber(third)
      : /^(?:[=!]=|[<>])$/.test(operator);
    if (compares) return { kind: 'binary', operator, left: first, right: allQuoted(third) };
  }
  const inner = first.literal === '!' && operands.length <= 4 ? readTest(p, operands.slice(1)) : undefined;
  if (inner) return { kind: 'not', operand: inner };
  const known = p.windows ? /^-[a-zA-Z]$/ : /^-[nzdefhLrswx]$/;
  return !third && known.test(first.literal ?? '')
    ? { kind: 'unary', operator: `${first.literal}`, operand: second }
    : undefined;
}

export function refuseTest(p: Printer, words: readonly Word[], at: Span): never {
  const split = words.find((word) => shapeOf(word, p.job) !== 'one');
  if (split) p.job.refuse(split, 'word-splitting', 'on Windows, each operand of a test must be one word', 'Quote it.');
  p.job.refuse(
    at,
    'builtin',
    'Windows has no `test` program for these operands',
    'Use `[[ ]]`, or join tests with `&&`.',
  );
}

/** Is it about strings alone? Files and numbers are left to the program `test`, which reads them as bash does. */
export function comparesText(node: Condition): boolean {
  if (node.kind === 'not') return comparesText(node.operand);
  return 'operator' in node && /^(?:-[nz]|[=!]=)$/.test(node.operator);
}
