// `[[ … ]]`
import type { Condition, Word } from '../../syntax/tree.js';
import { compareFiles, testUnary } from '../builtins/file-tests.js';
import { INTEGER_TESTS } from '../builtins/test.js';
import { normalize } from '../bytes.js';
import { ArithmeticError, evaluateText } from '../expand/arithmetic.js';
import { unsplit } from '../expand/fields.js';
import { expandPieces, expandText } from '../expand/words.js';
import { Automaton } from '../match/automaton.js';
import { matchesPattern, readPattern } from '../match/pattern.js';
import { parseRegex, RegexError } from '../match/regex.js';
import { charactersOf, collation } from '../state/locale.js';
import type { ShellState } from '../state/shell.js';

const BAD_REGEX = 2;

const statusOf = (holds: boolean): number => (holds ? 0 : 1);

export async function testCondition(shell: ShellState, condition: Condition): Promise<number> {
  switch (condition.kind) {
    case 'not':
      return statusOf((await testCondition(shell, condition.operand)) !== 0);
    case 'unary':
      return statusOf(testUnary(shell, condition.operator, await expandText(shell, condition.operand)));
    case 'binary':
      return testBinary(shell, await expandText(shell, condition.left), condition.operator, condition.right);
    case 'and':
    case 'or': {
      let status = 0;
      for (const operand of condition.operands) {
        status = await testCondition(shell, operand);
        if ((status === 0) === (condition.kind === 'or')) break;
      }
      return status;
    }
  }
}

async function testBinary(shell: ShellState, left: string, operator: string, word: Word): Promise<number> {
  if (operator === '=~') return testRegex(shell, left, word);
  if (operator === '==' || operator === '!=')
    return statusOf((await testPattern(shell, left, word)) === (operator === '=='));
  const right = await expandText(shell, word);
  if (operator === '<' || operator === '>')
    return statusOf(Math.sign(collation(shell.variables)(left, right)) === (operator === '<' ? -1 : 1));
  const compare = INTEGER_TESTS.get(operator);
  if (!compare) return statusOf(compareFiles(shell, left, operator, right));
  try {
    return statusOf(compare(evaluateText(shell, left), evaluateText(shell, right)));
  } catch (error) {
    if (!(error instanceof ArithmeticError)) throw error;
    await shell.complain(error.message);
    return 1;
  }
}

async function testPattern(shell: ShellState, value: string, word: Word): Promise<boolean> {
  const parts = unsplit(await expandPieces(shell, word));
  if (parts.some((part) => part.kind === 'text' && !part.quoted && /[?*+@!]\(/.test(part.value)))
    shell.refuse('pattern', 'an extended glob in a value');
  return matchesPattern(value, readPattern(parts), shell.variables);
}

async function testRegex(shell: ShellState, value: string, word: Word): Promise<number> {
  const { variables } = shell;
  const source = unsplit(await expandPieces(shell, word)).flatMap((part) =>
    charactersOf(part.value, variables).map((character) => ({
      value: character,
      quoted: 'quoted' in part && part.quoted,
    })),
  );
  try {
    const characters = charactersOf(value, variables);
    const match = new Automaton(parseRegex(source)).search(characters);
    variables.set('BASH_REMATCH', match && normalize(characters.slice(match.start, match.end).join('')));
    return statusOf(match !== undefined);
  } catch (error) {
    if (!(error instanceof RegexError)) throw error;
    return error.lacking ? shell.refuse('pattern', error.lacking) : BAD_REGEX;
  }
}
