import { valueOfText } from '../../../analysis/values.js';
import { constantOf } from '../../../semantics/arithmetic.js';
import { withoutValue } from '../../../syntax/nodes.js';
import { TEST_OPERATORS } from '../../../syntax/print-arithmetic.js';
import type { Arithmetic, BinaryOperator, Expansion, Parameter, Span } from '../../../syntax/tree.js';
import { walkArithmetic } from '../../../syntax/walk.js';
import { checkDecimal, isFromEnvironment, isOwnNumber } from '../../../translation/numbers.js';
import { asPipeline, builtin, type Code, inTurn } from '../code.js';
import { mayBeNegative } from '../guards.js';
import type { Need, Printer } from '../printer.js';
import { fishName, printSet } from '../variables/storage.js';
import { joinPieces, type Piece } from './tokens.js';
import { linePiece, piecesOf } from './words.js';

type Change = Extract<Arithmetic, { kind: 'assign' }>;
type Binary = Extract<Arithmetic, { kind: 'binary' }>;

/** What stands before, between and after the operands in the language of `math`. */
const FORMS: Readonly<Partial<Record<BinaryOperator, readonly [string, string, string]>>> = {
  '+': ['', ' + ', ''],
  '-': ['', ' - ', ''],
  '*': ['', ' * ', ''],
  '%': ['', ' % ', ''],
  '**': ['pow(', ', ', ')'],
  '&': ['bitand(', ', ', ')'],
  '|': ['bitor(', ', ', ')'],
  '^': ['bitxor(', ', ', ')'],
  '<<': ['((', ') * pow(2, ', '))'],
  '>>': ['floor((', ') / pow(2, ', '))'],
};

/** `math` computes with floating point, which holds integers of this many bits. */
const EXACT_BITS = 53;

export function arithmeticPiece(p: Printer, expression: Arithmetic, at: Span): Piece {
  return p.inline(() => new Expression(p, expression, at).value(expression));
}

export const integerToken = (p: Printer, expression: Arithmetic, at: Span): string =>
  joinPieces(p, [arithmeticPiece(p, expression, at)]);

/** `(( … ))` */
export function printArithmeticCommand(p: Printer, expression: Arithmetic, at: Span, need: Need): Code {
  const printer = new Expression(p, expression, at);
  return need === 'none' ? printer.effect(expression) : printer.truth(expression);
}

class Expression {
  private readonly p: Printer;
  private readonly at: Span;

  constructor(p: Printer, whole: Arithmetic, at: Span) {
    this.p = p;
    this.at = at;
    if (p.job.variables.valueOfArithmetic(whole).bits > EXACT_BITS && constantOf(whole) === undefined)
      this.warnOfSize();
    if (readsAroundChange(whole)) this.warn('fish may read this variable after the change that follows it in bash');
  }

  value(expression: Arithmetic): Piece {
    const { p } = this;
    const constant = constantOf(expression);
    if (constant !== undefined) return `${constant}`;
    if (expression.kind === 'parentheses') return this.value(expression.inner);
    const direct = this.direct(expression);
    if (direct) return direct;
    const pieces = this.terms(expression, []);
    const [only] = pieces;
    if (only && pieces.length === 1 && !mayBeNegativeZero(expression)) return only;
    return linePiece(p, math(p, '', mayBeNegativeZero(expression) ? [...pieces, ' + 0'] : pieces));
  }

  /** The command that succeeds if the value is not zero. */
  truth(expression: Arithmetic): Code {
    if (expression.kind === 'parentheses') return this.truth(expression.inner);
    if (expression.kind === 'unary' && expression.operator === '!')
      return builtin(`not ${asPipeline(this.p, this.truth(expression.operand)).text}`);
    if (expression.kind !== 'binary') return builtin(`test ${this.token(expression)} -ne 0`);
    const { operator, left, right } = expression;
    if (operator === '&&' || operator === '||') {
      const first = this.truth(left).text;
      return {
        text: `${first} ${operator} ${this.p.lazily(() => asPipeline(this.p, this.truth(right)).text)}`,
        shape: 'chain',
      };
    }
    const comparison = TEST_OPERATORS[operator];
    return builtin(
      `test ${comparison ? `${this.token(left)} ${comparison} ${this.token(right)}` : `${this.token(expression)} -ne 0`}`,
    );
  }

  /** The commands that make its assignments. */
  effect(whole: Arithmetic): Code {
    const expression = withoutValue(whole);
    if (expression.kind === 'assign') return builtin(this.change(expression));
    if (expression.kind !== 'binary' || expression.operator !== ',') return this.truth(expression);
    return inTurn(this.p, [this.effect(expression.left), this.effect(expression.right)]);
  }

  private token(expression: Arithmetic): string {
    return joinPieces(this.p, [this.p.inline(() => this.value(expression))]);
  }

  private change({ target, value }: Change): string {
    return printSet(this.p, target.name, this.token(value), target);
  }

  /** What `math` has no operator for. */
  private direct(expression: Arithmetic): Piece | undefined {
    const { p } = this;
    if (expression.kind === 'ternary') {
      const test = this.truth(expression.condition).text;
      const [yes, no] = [expression.yes, expression.no].map((branch) => p.lazily(() => this.token(branch)));
      return linePiece(p, `${test} && echo ${yes} || echo ${no}`);
    }
    if (expression.kind === 'assign')
      return linePiece(p, `${this.change(expression)}; echo $${fishName(p, expression.target.name)}`);
    if (expression.kind === 'binary' && expression.operator === ',')
      return linePiece(p, `${this.effect(expression.left).text}; echo ${this.token(expression.right)}`);
    const isLogical =
      expression.kind === 'unary'
        ? expression.operator === '!'
        : expression.kind === 'binary' && expression.operator !== '/' && !FORMS[expression.operator];
    return isLogical ? linePiece(p, `${this.truth(expression).text} && echo 1 || echo 0`) : undefined;
  }

  /** Appends the expression in the language of `math`. */
  private terms(expression: Arithmetic, pieces: Piece[]): Piece[] {
    const constant = constantOf(expression);
    if (constant !== undefined && valueOfText(`${constant}`).bits > EXACT_BITS) this.warnOfSize();
    const whole = constant === undefined ? this.direct(expression) : `${constant}`;
    if (whole) pieces.push(whole);
    else if (expression.kind === 'variable') this.operand(expression.parameter, pieces);
    else if (expression.kind === 'expansion' && expression.decimal)
      pieces.push('(0', ...piecesOf(this.p, [expression.part]), ')');
    else if (expression.kind === 'expansion') this.operand(expression.part, pieces);
    else if (expression.kind === 'element') this.operand(expression.element, pieces);
    else if (expression.kind === 'binary') this.binary(expression, pieces);
    else if (expression.kind === 'parentheses') this.around('(', expression.inner, ')', pieces);
    else if (expression.kind === 'unary') {
      const { operator, operand } = expression;
      if (operator === '+') this.terms(operand, pieces);
      else this.around(operator === '-' ? '-(' : '(-1 - ', operand, ')', pieces);
    }
    return pieces;
  }

  private around(before: string, expression: Arithmetic, after: string, pieces: Piece[]): void {
    pieces.push(before);
    this.terms(expression, pieces).push(after);
  }

  private binary({ operator, left, right }: Binary, pieces: Piece[]): void {
    const { assumes } = this.p.job;
    const isSigned = (operand: Arithmetic): boolean => mayBeNegative(this.p, operand);
    if ((operator === '/' || operator === '%') && !constantOf(right) && !assumes.valuesArePlain)
      this.warn('a division by zero ends the line in bash, and fish goes on');
    if ((operator === '**' || operator === '<<') && constantOf(right) === undefined) this.warnOfSize();
    if (operator === '**' && isSigned(right)) this.warn('a negative exponent ends the line in bash, and fish goes on');
    if ('&|^'.includes(operator) && (isSigned(left) || isSigned(right)))
      this.warn('fish 4 takes a negative operand of `&`, `|` or `^` for 0');
    const form = FORMS[operator];
    // Only a result can be cut to an integer, so each division is a `math` of its own.
    const target = form ? pieces : [];
    const [before, between, after] = form ?? ['', ' / ', ''];
    this.around(before, left, between, target);
    this.around('', right, after, target);
    if (!form) pieces.push(linePiece(this.p, math(this.p, ' -s0', target)));
  }

  private operand(part: Expansion | Parameter, pieces: Piece[]): void {
    const { job } = this.p;
    const value = piecesOf(this.p, [part]);
    const known = job.variables.valueOfPart(part);
    // `math` computes with a fraction or `pi`, where other shells fail.
    checkDecimal(part, job, 'fish', part.kind === 'substitution' || isFromEnvironment(part, job));
    if (known.integer || known.nonEmpty || isOwnNumber(part)) return void pieces.push(...value);
    // An empty value counts as 0.
    pieces.push('(0', ...value, ')');
  }

  private warnOfSize(): void {
    this.warn('fish computes exactly only up to 2^53, and bash with 64 bits');
  }

  private warn(message: string): void {
    this.p.job.warn(this.at, 'arithmetic', message);
  }
}

function math(p: Printer, options: string, given: readonly Piece[]): string {
  const pieces = given.filter((piece) => piece !== '');
  const [first] = pieces;
  return `math${options}${typeof first === 'string' && first.startsWith('-') ? ' --' : ''} ${joinPieces(p, pieces)}`;
}

/** Floating point has a zero with a sign, which `math` prints. */
function mayBeNegativeZero(expression: Arithmetic): boolean {
  if (constantOf(expression) !== undefined) return false;
  if (expression.kind === 'parentheses') return mayBeNegativeZero(expression.inner);
  if (expression.kind === 'unary')
    return expression.operator === '-' || (expression.operator === '+' && mayBeNegativeZero(expression.operand));
  if (expression.kind !== 'binary') return false;
  const { operator, left, right } = expression;
  if (operator === '+' || operator === '-') return !constantOf(right) && mayBeNegativeZero(left);
  if (operator === '*') return (constantOf(right) ?? 0n) <= 0n || mayBeNegativeZero(left);
  return ['/', '%', '**', '<<', '>>'].includes(operator);
}

/** `n + n++`: fish runs the substitutions of a token before it reads its variables. */
function readsAroundChange(whole: Arithmetic): boolean {
  if (whole.kind === 'binary' && whole.operator === ',')
    return readsAroundChange(whole.left) || readsAroundChange(whole.right);
  const read = new Set<string>();
  let found = false;
  walkArithmetic(whole, {
    part: (part) => void (part.kind === 'parameter' && read.add(part.name)),
    arithmetic(inner) {
      found ||= 'target' in inner && read.has(inner.target.name);
    },
  });
  return found;
}
