import { onlyCommand } from '../../../lower/rewriting.js';
import { isStar } from '../../../syntax/parts.js';
import type { Block, Case, If } from '../../../syntax/tree.js';
import { atom } from '../atom.js';
import { type Code, safe } from '../code.js';
import { braces, inline, nested, type Scope } from '../printer.js';
import { stringLiteral } from '../quote.js';
import { matchTest } from '../words/patterns.js';
import { textOf } from '../words/words.js';
import { asCondition, logical } from './conditions.js';
import { printBlock, printCondition, statusAfterCondition } from './lists.js';
import { isOn } from './options.js';
import { ZERO } from './status.js';

const printBranch = (body: Block, scope: Scope): Code => braces(scope, () => printBlock(body, nested(scope)));

export function printIf({ branches, otherwise }: If, scope: Scope): Code {
  const texts: string[] = [];
  let fails = false;
  let { status } = scope;
  const add = (head: string, { text, fails: bodyFails }: Code): void => {
    texts.push(head + text);
    fails ||= bodyFails;
  };
  for (const { condition, body } of branches) {
    add(
      `if ${asCondition(printCondition(condition, { ...scope, status }))} `,
      printBranch(body, { ...scope, status: ZERO }),
    );
    status = statusAfterCondition(condition, scope);
  }
  if (otherwise) add('', printBranch(otherwise, { ...scope, status }));
  return { text: texts.join(' else '), fails };
}

const isOneLiner = ({ statements, closing }: Block): boolean =>
  onlyCommand(statements)?.kind === 'simple' &&
  closing.length === 0 &&
  !statements[0]?.trailing &&
  !statements[0]?.leading[0];

export function printCase({ subject, items }: Case, scope: Scope): Code {
  const { layout } = scope.pass;
  const value = textOf(subject, scope);
  let fails = false;
  const arms = braces(scope, () => {
    const texts = items.map(({ patterns, body }) => {
      const literals = patterns.flatMap(({ literal }) => (literal === undefined ? [] : stringLiteral(literal)));
      const catchesAll = patterns.every(({ parts: [only, more] }) => !more && isStar(only));
      const guard = (): string =>
        `$word if ${asCondition(
          logical(
            'or',
            patterns.map((pattern) => matchTest(atom('$word'), pattern, scope)),
          ),
        )}`;
      const head =
        literals.length === patterns.length && !isOn('nocasematch', scope)
          ? literals.join(' | ')
          : catchesAll
            ? '_'
            : guard();
      // Empty braces would be a record here.
      const print = (): Code => braces(scope, () => printBlock(body, nested(scope)), undefined, 'null');
      const branch = isOneLiner(body) ? inline(scope, print) : print();
      fails ||= branch.fails;
      return `${head} => ${branch.text}`;
    });
    return safe(texts.join(layout.separator(', ')) || '_ => null');
  });
  return { text: `match ${value} ${arms.text}`, fails };
}
