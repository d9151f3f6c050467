import type { Value } from '../../../analysis/values.js';
import { INTEGER, textsOf } from '../../../analysis/values.js';
import { constantOf } from '../../../semantics/arithmetic.js';
import { ruledOut } from '../../../syntax/parts.js';
import type { Arithmetic, BinaryOperator, Expansion, Parameter, Span } from '../../../syntax/tree.js';
import { isNothing, stateChange } from '../code.js';
import type { Steps } from '../steps.js';
import { assign, plainVariable } from '../variables/storage.js';
import { type Literal, literal, type Reference, reference, spell, valueOfPiece } from './pieces.js';
import { expandPart } from './words.js';

/** An operand of `@`. */
export interface Term {
  readonly text: string;
  /** No value is further from 0 than this; Infinity where that is not known. */
  readonly magnitude: number;
  /** A comparison without its parentheses. */
  readonly bare?: string;
}

const MAX_32_BITS = 2 ** 31 - 1;

export function expandArithmetic(expression: Arithmetic, at: Span, steps: Steps): Literal | Reference {
  if (expression.kind === 'number') return literal(`${expression.value}`);
  const calculator = new Calculator(at, steps);
  return reference(calculator.store(calculator.term(expression)), INTEGER);
}

/** The expression as csh reads it, after steps for its assignments. */
export const printExpression = (expression: Arithmetic, at: Span, steps: Steps): Term =>
  new Calculator(at, steps).term(expression);

function magnitudeOf(value: Value): number {
  const texts = value.integer ? textsOf(value) : undefined;
  if (texts) return Math.max(...texts.map((text) => Math.abs(Number(text))));
  return value.bits > 31 ? 2 ** value.bits : Infinity;
}

/** Every operation gets parentheses, since older shells group `a - b - c` to the right. */
class Calculator {
  private readonly at: Span;
  private readonly steps: Steps;

  constructor(at: Span, steps: Steps) {
    this.at = at;
    this.steps = steps;
  }

  store({ text }: Term, label = 'number'): string {
    const name = this.steps.helper(label);
    this.steps.add(`@ ${name} = ${text}`);
    return name;
  }

  term(expression: Arithmetic): Term {
    switch (expression.kind) {
      case 'number':
        return this.checked(`${expression.value}`, Math.abs(Number(expression.value)));
      case 'variable':
        return this.operand(expression.parameter);
      case 'expansion': {
        const { text, magnitude } = this.operand(expression.part, expression.decimal);
        // csh reads `08` as eight in a sum, but `==` compares texts.
        return { text: expression.decimal ? `(0 + ${text})` : text, magnitude };
      }
      case 'parentheses':
        return this.term(expression.inner);
      case 'unary': {
        const { text, magnitude } = this.term(expression.operand);
        const { operator } = expression;
        return { text: operator === '+' ? text : `(${operator === '-' ? '0 -' : operator} ${text})`, magnitude };
      }
      case 'binary':
        return this.binary(expression.operator, expression.left, expression.right);
      case 'ternary':
        return this.choose(
          this.term(expression.condition),
          () => this.term(expression.yes),
          () => this.term(expression.no),
        );
      case 'assign':
        return this.assign(expression.target, this.term(expression.value));
      case 'element':
        return this.operand(expression.element);
      case 'step':
      case 'assign-element':
      case 'pasted':
        return ruledOut(expression);
    }
  }

  private operand(part: Expansion, decimal = false): Term {
    const { job, flavor } = this.steps;
    const piece = expandPart(part, this.steps);
    if (!decimal && !valueOfPiece(piece).integer && !job.assumes.valuesArePlain)
      job.warn(
        this.at,
        'arithmetic',
        `${flavor} needs a decimal number here, where bash also takes a name, an expression or octal`,
      );
    const small =
      (part.kind === 'parameter' && '?#'.includes(part.name)) ||
      ('operation' in part && part.operation?.kind === 'length');
    const magnitude = small ? 2 ** 15 : magnitudeOf(job.variables.valueOfPart(part));
    if (flavor === 'csh' && magnitude === Infinity)
      job.note(
        this.at,
        'assumed',
        'numbers are taken to fit in 32 bits, which is all that bsd-csh has',
        'Use --shell tcsh for larger ones.',
      );
    return this.checked(spell([piece], this.steps), magnitude);
  }

  private binary(operator: BinaryOperator, leftSide: Arithmetic, rightSide: Arithmetic): Term {
    const { job, flavor } = this.steps;
    const left = this.term(leftSide);
    if (operator === ',') return this.term(rightSide);
    if (operator === '&&' || operator === '||') return this.logical(operator, left, rightSide);
    if (operator === '**') return this.power(left, constantOf(rightSide));
    const right = this.term(rightSide);
    if ((operator === '/' || operator === '%') && !constantOf(rightSide))
      job.warn(this.at, 'arithmetic', `after a division by zero bash gives up the line, and ${flavor} may go on`);
    const text = `(${left.text} ${operator} ${right.text})`;
    if (operator === '*' || operator === '<<') {
      const factor = operator === '*' ? right.magnitude : 2 ** right.magnitude;
      return this.checked(text, Math.min(left.magnitude * factor || 0, Number.MAX_VALUE));
    }
    if (/^[-+&|^]$/.test(operator)) return this.checked(text, left.magnitude + right.magnitude);
    if (/^(?:\/|%|>>)$/.test(operator)) return { text, magnitude: left.magnitude };
    return { text, magnitude: 1, bare: `${left.text} ${operator} ${right.text}` };
  }

  private logical(operator: '&&' | '||', left: Term, rightSide: Arithmetic): Term {
    let right = left;
    const effects = this.steps.branch(() => {
      right = this.term(rightSide);
    });
    if (isNothing(effects)) return { text: `(${left.text} ${operator} ${right.text})`, magnitude: 1 };
    const first = this.store(left, 'left');
    const second = this.steps.helper('right');
    this.steps.add(`set ${second} = 0`);
    const evaluate = this.steps.branch(() => {
      this.steps.add(effects);
      this.steps.add(`@ ${second} = ${right.text}`);
    });
    this.steps.add(this.steps.printer.when(`$${first} ${operator === '&&' ? '!=' : '=='} 0`, evaluate));
    return { text: `($${first} ${operator} $${second})`, magnitude: 1 };
  }

  private choose(condition: Term, ...sides: [yes: () => Term, no: () => Term]): Term {
    const test = this.store(condition, 'condition');
    const result = this.steps.helper('choice');
    let magnitude = 0;
    for (const [index, side] of sides.entries()) {
      const branch = this.steps.branch(() => {
        const term = side();
        magnitude = Math.max(magnitude, term.magnitude);
        this.steps.add(`@ ${result} = ${term.text}`);
      });
      this.steps.add(this.steps.printer.when(`$${test} ${index === 0 ? '!=' : '=='} 0`, branch));
    }
    return { text: `$${result}`, magnitude };
  }

  private power(base: Term, exponent: bigint | undefined): Term {
    const { job, flavor } = this.steps;
    if (exponent === undefined || exponent < 0n || exponent > 99n)
      job.refuse(this.at, 'arithmetic', `${flavor} has no \`**\``, 'Make the exponent a small number.');
    const product = `(1${` * $${this.store(base, 'base')}`.repeat(Number(exponent))})`;
    return this.checked(product, Math.min(base.magnitude ** Number(exponent), Number.MAX_VALUE));
  }

  private assign({ name }: Parameter, value: Term): Term {
    const own = plainVariable(name, this.steps.place);
    if (own && !this.steps.place.changing.has(name)) {
      this.steps.add(stateChange(`@ ${own} = ${value.text}`));
      return { text: `$${own}`, magnitude: value.magnitude };
    }
    const text = `$${this.store(value, `new_${name}`)}`;
    this.steps.add(assign(name, text, this.steps));
    return { text, magnitude: value.magnitude };
  }

  private checked(text: string, magnitude: number): Term {
    const { job, flavor } = this.steps;
    if (flavor === 'csh' && magnitude > MAX_32_BITS && magnitude !== Infinity)
      job.warn(
        this.at,
        'arithmetic',
        'this number may not fit in 32 bits, which is all that bsd-csh has',
        'Use --shell tcsh.',
      );
    return { text, magnitude };
  }
}
