import { isDecimal } from '../../../analysis/risks.js';
import { shapeOf } from '../../../analysis/word-shapes.js';
import { escapeRegex } from '../../../semantics/regex.js';
import { isName } from '../../../syntax/characters.js';
import { outlineOf } from '../../../syntax/parts.js';
import type { Condition, SimpleCommand, Span, Word } from '../../../syntax/tree.js';
import { isBashVariable } from '../../../translation/bash-state.js';
import { checkLongestMatch } from '../../../translation/regex-groups.js';
import { type Atom, concat, EMPTY, FALSE, group, NULL, type Piece, pipe, string } from '../atom.js';
import { type Code, fallible, toTest } from '../code.js';
import { requireProgram } from '../commands/programs.js';
import { compare, isEmpty, logical, negate, type Operator } from '../control/conditions.js';
import { isOn, settingOf } from '../control/options.js';
import { fromTest } from '../control/status.js';
import { isMisread } from '../guards.js';
import { helper } from '../helpers/index.js';
import { hasUnixTools, PIPE, type Scope } from '../printer.js';
import { privateKey, storageOf } from '../variables/storage.js';
import { optionalKey, readVariable } from '../variables/variables.js';
import { integerOfWord } from '../words/arithmetic.js';
import { className, escapeStep, matchTest } from '../words/patterns.js';
import { listOf, piecesOf, runsCommands, textOf } from '../words/words.js';

const NUMERIC: ReadonlyMap<string, Operator> = new Map([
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
export function conditionTest(condition: Condition, at: Span, scope: Scope): Atom {
  switch (condition.kind) {
    case 'and':
    case 'or':
      return logical(
        condition.kind,
        condition.operands.map((operand) => conditionTest(operand, at, scope)),
      );
    case 'not':
      return negate(conditionTest(condition.operand, at, scope));
    case 'unary':
      return unaryTest(condition.operator, condition.operand, scope);
    case 'binary':
      return binaryTest(condition.operator, condition.left, condition.right, scope);
  }
}

const FILE_TYPES: Readonly<Record<string, string>> = { '-f': 'file', '-d': 'dir' };

function unaryTest(operator: string, operand: Word, scope: Scope): Atom {
  if (/^-[vRo]$/.test(operator))
    return operator === '-v' ? isSetTest(operand, scope) : refuseQuestion(operator, operand, scope);
  if (operator === '-n' || operator === '-z') return emptinessTest(operand, operator === '-z', scope);
  const text = textOf(operand, scope);
  if (operator === '-t' && !/^\d*$/.test(operand.literal ?? '')) return FALSE;
  // nu's own commands cut `..` out as text, expand `~`, and fail on a path through a file or a closed folder.
  const isNearby = /^\w[\w.+-]*$|^\.\w[\w.-]*$/.test(operand.literal ?? '');
  const isPlain = (scope.job.assumes.valuesArePlain || isNearby) && !isMisread(operand, scope);
  if (isPlain && (operator === '-e' || operator === '-a')) return pipe(text, 'path exists');
  const type = FILE_TYPES[operator];
  if (isPlain && type) return compare(pipe(text, 'path expand', 'path type'), '==', string(type));
  return fileTest(operator === '-a' ? '-e' : operator, text, operand, scope);
}

/** Whoever asks whether a variable is empty expects that it may be unset, whatever else is assumed. */
function emptinessTest(operand: Word, empty: boolean, scope: Scope): Atom {
  const [part, more] = operand.parts;
  const isLone =
    !more &&
    part?.kind === 'parameter' &&
    !part.operation &&
    isName(part.name) &&
    settingOf('nounset', scope) === false;
  const reading = isLone ? readVariable(part.name, scope.job.variables.isAssigned(part), part, scope) : undefined;
  const value = reading?.value ?? textOf(operand, scope);
  return value.traits.nullable ? isEmpty(value.traits.nullable, empty) : compare(value, empty ? '==' : '!=', EMPTY);
}

const refuseQuestion = (operator: string, at: Span, { job }: Scope): never =>
  job.refuse(at, 'builtin', `\`${operator}\` asks about bash itself, which nu cannot answer`);

function isSetTest(operand: Word, scope: Scope): Atom {
  const name = operand.literal ?? '';
  if (!isName(name) || isBashVariable(name)) return refuseQuestion('-v', operand, scope);
  const { assigned, local } = scope.job.variables.usage(name);
  // The analysis sees no read here, so it has kept the variable out of `$env` if it could.
  if (assigned || local) scope.pass.placement.move(name, 'env');
  return compare(optionalKey(storageOf(name, scope) === 'private' ? privateKey(name, scope) : name, scope), '!=', NULL);
}

/** What the helper `sh-test` does not know. */
const BEYOND_HELPER = /^-(?:[bcgkpStuGNO]|nt|ot|ef)$|^[<>]$/;

function fileTest(operator: string, path: Atom, at: Span, scope: Scope): Atom {
  if (!hasUnixTools(scope) && !BEYOND_HELPER.test(operator))
    return group(`${helper('sh-test', scope)} '${operator}' ${path}`);
  return programTest(`${operator} ${path}`, at, scope);
}

function programTest(operands: string, at: Span, scope: Scope): Atom {
  requireProgram('test', at, scope);
  return toTest(fallible(`^test ${operands}`));
}

function binaryTest(operator: string, left: Word, right: Word, scope: Scope): Atom {
  const numeric = NUMERIC.get(operator);
  if (numeric) return compare(integerOfWord(left, scope), numeric, integerOfWord(right, scope));
  const subject = textOf(left, scope);
  if (operator === '==') return matchTest(subject, right, scope);
  if (operator === '!=') return negate(matchTest(subject, right, scope));
  if (operator === '=~') return regexTest(subject, right, scope);
  if (operator === '<' || operator === '>') return compare(subject, operator, textOf(right, scope));
  return programTest(`${subject} ${operator} ${textOf(right, scope)}`, left, scope);
}

function regexTest(subject: Atom, word: Word, scope: Scope): Atom {
  const { job } = scope;
  const regex = regularExpression(word, scope);
  if (!job.uses.script.read.has('BASH_REMATCH') && job.context.form !== 'session') return compare(subject, '=~', regex);
  if (job.uses.script.read.has('BASH_REMATCH')) checkLongestMatch(word.parts, word, job, 'nu');
  scope.boundary.mutates = true;
  return group(`${helper('regex-match', scope)} ${subject} ${regex}`);
}

function regularExpression(word: Word, scope: Scope): Atom {
  const pieces = word.parts.map((part): Piece => {
    const quoted = 'quoted' in part && part.quoted;
    if (!quoted && (part.kind !== 'text' || UNLIKE_POSIX.test(part.value) || /\[[^\]]*&&/.test(outlineOf(word))))
      scope.job.warn(
        word,
        'pattern',
        "nu's regular expressions read backslashes, nested brackets and some repeats otherwise than POSIX's",
      );
    if (part.kind === 'text')
      return quoted
        ? escapeRegex(part.value)
        : part.value.replace(/\[:(\w+):\]/g, (_, name: string) => className(name));
    const atom = concat(piecesOf([part], scope));
    return quoted ? pipe(atom, escapeStep(scope)) : atom;
  });
  return concat([isOn('nocasematch', scope) ? '(?si)' : '(?s)', ...pieces]);
}

/** `test` and `[` without a program, where that is as exact and as short, or where there is none. */
export function nativeTest(command: SimpleCommand, words: readonly Word[], scope: Scope): Code | undefined {
  const name = words[0]?.literal;
  if (name !== 'test' && (name !== '[' || words.at(-1)?.literal !== ']')) return undefined;
  const { job } = scope;
  const operands = words.slice(1, name === '[' ? -1 : undefined);
  const onlyHidesErrors = command.redirects.every(
    (redirect) => redirect.kind === 'file' && redirect.target.literal === '/dev/null',
  );
  const isAlone = onlyHidesErrors && command.assignments.length === 0 && scope.streams.out !== PIPE;
  const test = isAlone && operands.every((word) => shapeOf(word, job) === 'one') ? testOf(operands, scope) : undefined;
  if (test !== undefined) return fromTest(test, scope);
  const texts = operands.map(({ literal }) => literal ?? '');
  const [first = '', second = ''] = texts;
  if (operands.length === 2 && /^-[vRo]$/.test(first)) refuseQuestion(first, command, scope);
  if (operands.length === 3 && /^[<>]$/.test(second))
    job.warn(command, 'builtin', 'not every `test` program knows `<` and `>`', 'Put the operands in double quotes.');
  // Where a test starts, `-a` asks for a file in bash alone.
  else if (
    texts.some((text, index) => text === '-a' && (index === 0 || /^(?:-a|-o|!|\()$/.test(texts[index - 1] ?? '')))
  )
    job.warn(command, 'builtin', 'the program `test` reads `-a` only as "and"', 'Write `-e` to ask for a file.');
  if (hasUnixTools(scope) || !isAlone || texts.some((text) => BEYOND_HELPER.test(text) || text === '('))
    return undefined;
  return fromTest(group(`${helper('sh-test', scope)} ...${listOf(operands, scope)}`), scope);
}

const UNARY = /^-[abcdefghknoprstuvwxzGLNORS]$/;

/** Up to four operands are read by their number, as POSIX says. Missing where the program does it better. */
function testOf(operands: readonly Word[], scope: Scope): Atom | undefined {
  const { job } = scope;
  const [first, second, third] = operands;
  if (!first || operands.length > 4) return first ? undefined : FALSE;
  if (!second) return unaryTest('-n', first, scope);
  const operator = second.literal ?? '';
  if (third && operands.length === 3) {
    const same = operator === '=' ? '==' : operator;
    if (same === '==' || same === '!=' || same === '<' || same === '>')
      return compare(textOf(first, scope), same, textOf(third, scope));
    if (operator === '-a' || operator === '-o')
      return [first, third].some(runsCommands)
        ? undefined
        : logical(operator === '-a' ? 'and' : 'or', [unaryTest('-n', first, scope), unaryTest('-n', third, scope)]);
    const isNumber = (word: Word): boolean =>
      job.variables.valueOfWord(word).integer ||
      (job.assumes.valuesArePlain && isDecimal(job.variables.valueOfWord(word)));
    if (NUMERIC.has(operator))
      return isNumber(first) && isNumber(third) ? binaryTest(operator, first, third, scope) : undefined;
    if (second.literal === undefined || /^-(?:nt|ot|ef)$/.test(operator)) return undefined;
  }
  if (first.literal === '!') {
    const test = testOf(operands.slice(1), scope);
    return test && negate(test);
  }
  const unary = first.literal ?? '';
  if (third || !UNARY.test(unary)) return undefined;
  // The program is shorter than an exact question about a file in nu.
  const isProgram = hasUnixTools(scope) && !job.assumes.builtinsAgree && !/^-[anotvzR]$/.test(unary);
  return isProgram ? undefined : unaryTest(unary, second, scope);
}
