import { MAX_NESTING, NESTED_TOO_DEEP } from '../diagnostics/limits.js';
import { subscriptOf } from './arrays.js';
import { END } from './characters.js';
import { parseInteger } from './integers.js';
import { makeParameter, makeWord, pushPart, text } from './parts.js';
import { readQuoteOrExpansion } from './quotes.js';
import type { Reader } from './reader.js';
import type { Arithmetic, BinaryOperator, Element, Expansion, Parameter, WordPart } from './tree.js';

const LEVELS = [',', '', '', '||', '&&', '|', '^', '&', '== !=', '< <= > >=', '<< >>', '+ -', '* / %', '**'];
const ASSIGNMENT = 1;
const TERNARY = 2;

/** How tightly each operator binds in bash; higher is tighter. */
export const PRECEDENCE: ReadonlyMap<string, number> = new Map(
  LEVELS.flatMap((operators, level) => (operators === '' ? [] : operators.split(' ').map((sign) => [sign, level]))),
);

const TOKEN = /\d[\w#@]*|[A-Za-z_]\w*\[?|\+\+|--|\*\*|&&|\|\||(?:<<|>>|[-+*/%&|^<>=!])=?|[ \t\n]+|./gs;
const ZERO: Arithmetic = { kind: 'number', value: 0n };

/** If `((` stands here and is closed by `))`, the position of that; -1 if it opens two subshells. */
export function arithmeticEnd(reader: Reader): number {
  const from = reader.match('((');
  if (from < 0) return -1;
  let depth = 0;
  let quote = '';
  for (let position = from; position < reader.text.length; position++) {
    const character = reader.text[position];
    if (character === '\\' && quote !== "'") position++;
    else if (quote !== '') quote = character === quote ? '' : quote;
    else if (character === "'" || character === '"' || character === '`') quote = character;
    else if (character === '(') depth++;
    else if (character === ')' && depth-- === 0)
      return reader.text[reader.pastContinuations(position + 1)] === ')' ? position : -1;
  }
  return reader.text.length;
}

/** Reads the text of an expression, and its `closer`. */
export function readArithmeticParts(reader: Reader, closer: '))' | ']' | ';', start: number): WordPart[] {
  const [open, close] = closer === ']' ? '[]' : '()';
  const parts: WordPart[] = [];
  reader.enter();
  let brackets = 0;
  for (let depth = 0; depth > 0 || !reader.eat(closer); ) {
    if (reader.peek() === END) reader.unterminated('this arithmetic', start, depth > 0 ? ')' : closer);
    const character = reader.text.charAt(reader.position);
    const dropsQuotes =
      character === "'" ||
      reader.sees("$'") ||
      (character === '\\' && !reader.text.startsWith('\\\n', reader.position));
    // Outside a subscript bash keeps these, and then fails on them.
    if (dropsQuotes && brackets <= 0) {
      reader.corner('a quote or backslash in arithmetic', start);
      pushPart(parts, text(character, false));
    }
    if (readQuoteOrExpansion(reader, parts)) continue;
    brackets += character === '[' ? 1 : character === ']' ? -1 : 0;
    if (character === open) depth++;
    else if (character === close && depth-- === 0) reader.expected(`\`${closer}\``, closer);
    pushPart(parts, text(character, false));
    reader.position++;
  }
  reader.leave();
  return parts;
}

export function readArithmetic(reader: Reader, closer: '))' | ']', start: number): Arithmetic {
  return parseArithmetic(reader, readArithmeticParts(reader, closer, start), start);
}

/** bash checks arithmetic only when it runs, so what cannot be read here is no syntax error. */
export function parseArithmetic(reader: Reader, parts: readonly WordPart[], start: number): Arithmetic {
  const { expression, whole } = parseArithmeticPrefix(reader, parts, start);
  return expression && whole ? expression : { kind: 'pasted', word: makeWord(parts, start, reader.offset()) };
}

/** The expression that the text starts with, if it does, and whether that is all of it. */
export function parseArithmeticPrefix(
  reader: Reader,
  parts: readonly WordPart[],
  start: number,
): { expression: Arithmetic | undefined; whole: boolean } {
  const tokens = tokenize(reader, parts, start);
  if (tokens.length === 0) return { expression: ZERO, whole: true };
  const parser = new ExpressionParser(reader, tokens, start);
  const expression = parser.expression(0, reader.findings.depth);
  return { expression: parser.failed ? undefined : expression, whole: tokens.length === 0 };
}

type Token = string | Expansion | { readonly kind: 'subscripted'; readonly element: Element };

/** `a[…]` is one token, since the text in its brackets may be a key and no expression. */
function tokenize(reader: Reader, parts: readonly WordPart[], start: number): Token[] {
  const tokens: Token[] = [];
  let key: WordPart[] = [];
  let array = '';
  let openedInQuotes = false;
  let depth = 0;
  for (const part of parts) {
    if (part.kind !== 'text') {
      if (depth > 0) key.push(part);
      else tokens.push('quoted' in part ? part : '\\');
      continue;
    }
    // In `A['x]']` the quoted bracket belongs to the key.
    if (depth > 0 && part.quoted && !openedInQuotes) {
      pushPart(key, part);
      continue;
    }
    for (const token of part.value.match(TOKEN) ?? []) {
      const opens = token.endsWith('[') && (depth > 0 || token !== '[');
      if (opens && depth++ === 0) [array, key, openedInQuotes] = [token.slice(0, -1), [], part.quoted];
      else if (depth === 0) {
        if (!/^[ \t\n]/.test(token)) tokens.push(token);
      } else if (token !== ']' || --depth > 0) pushPart(key, text(token, part.quoted));
      else {
        const end = reader.offset();
        reader.enter();
        const subscript = subscriptOf(reader, makeWord(key, start, end));
        reader.leave();
        const element: Element = { kind: 'element', array, subscript, quoted: true, operation: undefined, start, end };
        tokens.push(key.length > 0 ? { kind: 'subscripted', element } : '\\');
      }
    }
  }
  return depth > 0 ? ['\\'] : tokens;
}

class ExpressionParser {
  private readonly reader: Reader;
  private readonly tokens: Token[];
  private readonly start: number;
  failed = false;

  constructor(reader: Reader, tokens: Token[], start: number) {
    this.reader = reader;
    this.tokens = tokens.reverse();
    this.start = start;
  }

  /** Each link of a chain counts as a level, since the tree gets that much deeper. */
  expression(minimum: number, outerDepth: number): Arithmetic {
    let left = this.operand(outerDepth);
    for (let depth = outerDepth + 1; !this.failed; depth++) {
      // After an operand that cannot be stepped, `--` is a minus and a sign.
      if (this.eat('++')) this.tokens.push('+', '+');
      if (this.eat('--')) this.tokens.push('-', '-');
      const sign = this.sign();
      const level = PRECEDENCE.get(sign);
      if (level !== undefined && level >= minimum) {
        this.tokens.pop();
        const right = this.expression(sign === '**' ? level : level + 1, depth);
        left = { kind: 'binary', operator: sign as BinaryOperator, left, right };
      } else if (minimum <= TERNARY && this.eat('?')) {
        const yes = this.expression(0, depth);
        this.require(':');
        left = { kind: 'ternary', condition: left, yes, no: this.expression(TERNARY, depth) };
      } else if (
        minimum <= ASSIGNMENT &&
        (left.kind === 'variable' || left.kind === 'element') &&
        /^(?:<<|>>|[-+*/%&|^])?=$/.test(sign)
      ) {
        this.tokens.pop();
        const operator = sign === '=' ? undefined : (sign.slice(0, -1) as BinaryOperator);
        const value = this.expression(ASSIGNMENT, depth);
        left =
          left.kind === 'variable'
            ? { kind: 'assign', target: left.parameter, operator, value }
            : { kind: 'assign-element', element: left.element, operator, value, postfix: false };
      } else break;
    }
    return left;
  }

  private operand(depth: number): Arithmetic {
    if (depth > MAX_NESTING) this.reader.fail(NESTED_TOO_DEEP, this.start);
    const token = this.tokens.pop() ?? '';
    if (typeof token !== 'string') {
      if (token.kind !== 'subscripted') return { kind: 'expansion', part: { ...token, quoted: true } };
      const operator = this.stepSign();
      return operator ? stepOf(token.element, operator, true) : { kind: 'element', element: token.element };
    }
    if (token === '(') {
      const inner = this.expression(0, depth + 1);
      this.require(')');
      return { kind: 'parentheses', inner };
    }
    if (token === '++' || token === '--') {
      const next = this.tokens.at(-1);
      if (typeof next === 'object' && next.kind === 'subscripted' && this.tokens.pop())
        return stepOf(next.element, token, false);
      const name = this.sign();
      if (/^[A-Za-z_]/.test(name) && this.eat(name))
        return { kind: 'step', target: this.variable(name), operator: token, prefix: true };
      // `--$n` steps whatever variable the value names.
      this.failed ||= name === '';
      this.tokens.push(token.charAt(0), token.charAt(0));
      return this.operand(depth);
    }
    if (token === '+' || token === '-' || token === '!' || token === '~')
      return { kind: 'unary', operator: token, operand: this.operand(depth + 1) };
    if (/^[A-Za-z_]/.test(token)) {
      const operator = this.stepSign();
      const parameter = this.variable(token);
      return operator ? { kind: 'step', target: parameter, operator, prefix: false } : { kind: 'variable', parameter };
    }
    const value = parseInteger(token);
    this.failed ||= value === undefined;
    return { kind: 'number', value: value ?? 0n };
  }

  private stepSign(): '++' | '--' | undefined {
    return this.eat('++') ? '++' : this.eat('--') ? '--' : undefined;
  }

  private variable(name: string): Parameter {
    return makeParameter(name, { start: this.start, end: this.reader.offset() });
  }

  private sign(): string {
    const token = this.tokens.at(-1);
    return typeof token === 'string' ? token : '';
  }

  private eat(token: string): boolean {
    return this.sign() === token && this.tokens.pop() !== undefined;
  }

  private require(token: string): void {
    if (!this.eat(token)) this.failed = true;
  }
}

function stepOf(element: Element, sign: '++' | '--', postfix: boolean): Arithmetic {
  return {
    kind: 'assign-element',
    element,
    operator: sign === '++' ? '+' : '-',
    value: { kind: 'number', value: 1n },
    postfix,
  };
}
