import { constantOf } from '../../semantics/arithmetic.js';
import type { Fallback, Parameter } from '../../syntax/tree.js';
import { editedPieces } from './edits.js';
import type { Printer } from './printer.js';
import { failLine } from './subshells.js';
import { joinPieces, type Piece } from './tokens.js';
import { linePiece, piecesOf, printValue } from './values.js';
import { checkRead, fishName, printSet } from './variables.js';

export function parameterPieces(p: Printer, part: Parameter): Piece[] {
  const { operation, name } = part;
  if (operation && 'orEmpty' in operation) return fallbackPieces(p, part, operation);
  checkIsSet(p, part);
  if (!operation) return [variablePiece(p, part)];
  if (name === '@' || name === '*') {
    if (operation.kind === 'length') return [linePiece(p, 'count $argv')];
    return [{ quoted: argumentList(p, part) }];
  }
  return editedPieces(p, part, operation, joinPieces([variablePiece(p, part)]));
}

/** The variable's own value, whatever operator the expansion has. */
export function variablePiece(p: Printer, part: Parameter): Piece {
  const { name, quoted } = part;
  if (name === '#') return linePiece(p, 'count $argv');
  if (name === 'RANDOM') return linePiece(p, 'random 0 32767');
  if (name === 'HOSTNAME' && !p.job.variables.isAssigned(part))
    return linePiece(p, 'set -q HOSTNAME; and echo $HOSTNAME; or echo $hostname');
  if (name === '0') return 'fish';
  if (name === '-') return '';
  const variable = `$${name === '?' ? savedStatus(p, part) : variableOf(p, part)}`;
  const { nonEmpty, oneWord } = p.job.variables.valueOfPart(part.operation ? { ...part, operation: undefined } : part);
  // fish holds a variable whose name ends in PATH as a list, and joins it with colons only inside quotes.
  const isOneValue = nonEmpty && oneWord && !name.endsWith('PATH') && (!part.operation || p.job.idiomatic);
  return { quoted: variable, bare: isOneValue && !quoted ? variable : undefined };
}

function variableOf(p: Printer, part: Parameter): string {
  const { name } = part;
  if (name === '$') return 'fish_pid';
  if (name === '!') return 'last_pid';
  if (name === '@' || name === '*') return 'argv';
  if (/^\d/.test(name)) return `argv[${Math.min(Number(name), 2 ** 31 - 1)}]`;
  checkRead(p, part);
  return fishName(p, name);
}

function savedStatus(p: Printer, part: Parameter): string {
  const { expanding } = p;
  if (p.status === 'lost' || expanding.ranCommand)
    p.job.warn(
      part,
      'exit-status',
      'in fish the status can have changed by the time that this is read',
      'Save it in a variable right after the command.',
    );
  expanding.savedStatus ??= p.uniqueName('last');
  return expanding.savedStatus;
}

/** `"$@"`, or a slice of it. */
export function argumentList(p: Printer, part: Parameter): string {
  const { operation } = part;
  if (!operation) return '$argv';
  const offset = operation.kind === 'slice' ? constantOf(operation.offset) : undefined;
  const length =
    operation.kind === 'slice' && operation.length ? constantOf(operation.length) : Number.POSITIVE_INFINITY;
  if (offset === -1n && length !== undefined && length > 0) return '$argv[-1]';
  if (offset === undefined || offset < 1n || length === undefined || length < 1)
    p.job.refuse(part, 'variable', 'fish cannot apply this operator to all the arguments', 'Loop over "$@".');
  return `$argv[${offset}..${typeof length === 'bigint' ? offset + length - 1n : ''}]`;
}

/** The command that succeeds if the variable is set, or with `orEmpty` if it is not empty either. */
export function presenceTest(p: Printer, part: Parameter, orEmpty: boolean): string {
  if (orEmpty) return `test -n ${joinPieces([variablePiece(p, { ...part, quoted: true })])}`;
  if (/^(?:[#?$0-]|RANDOM|HOSTNAME)$/.test(part.name) || p.job.variables.isAssigned(part)) return 'true';
  const variable = variableOf(p, part);
  // A variable that a subshell has unset is an empty list.
  return `set -q ${variable}${variable.endsWith(']') ? '' : '[1]'}`;
}

function fallbackPieces(p: Printer, part: Parameter, { kind, orEmpty, word }: Fallback): Piece[] {
  const value = variablePiece(p, { ...part, quoted: true });
  const test = presenceTest(p, part, orEmpty);
  if (kind === 'error') {
    const reason =
      word.parts.length > 0 ? p.lazily(() => piecesOf(p, word.parts, false)) : ['parameter null or not set'];
    stopUnless(p, part, test, joinPieces([`${part.name}: `, ...reason]));
    return [value];
  }
  const operand = p.lazily(() => printValue(p, word.parts));
  if (kind === 'assign') {
    if (!/^[A-Za-z_]/.test(part.name)) p.job.refuse(part, 'variable', `\`$${part.name}\` cannot be assigned this way`);
    return [{ quoted: `$${p.helper(`${test}; or ${printSet(p, part.name, operand, part)}`)}` }, value];
  }
  const isLine = word.literal !== undefined && !/^-|\n/.test(word.literal);
  const write = isLine ? `echo ${operand}` : `string collect -aN -- ${operand}`;
  if (kind === 'alternative' && isLine) return [{ quoted: `$${p.helper(`${test}; and ${write}`)}` }];
  // `string collect` fails on an empty value, and `[-1]` keeps what was written last.
  const own = `string collect -aN -- ${joinPieces([value])}`;
  const commands =
    kind === 'alternative'
      ? `echo; ${test}; and ${write}`
      : orEmpty
        ? `${own}; or ${write}`
        : `${own}; ${test}; or ${write}`;
  return [{ bare: `${p.helper(commands)}[-1]` }];
}

/** `set -u` */
export function checkIsSet(p: Printer, part: Parameter): void {
  if (!p.place.scope.options.nounset || '@*'.includes(part.name)) return;
  if (p.job.variables.isSet({ ...part, operation: undefined })) return;
  stopUnless(p, part, presenceTest(p, part, false), joinPieces([`${part.name}: unbound variable`]));
}

function stopUnless(p: Printer, part: Parameter, test: string, message: string): void {
  const { lazy, ran } = p.expanding;
  const problem = `bash ends the line here if \`${part.name}\` is missing`;
  if (lazy) p.job.warn(part, 'variable', `${problem}, and fish goes on`);
  else {
    if (ran === 'command' || ran === 'hidden')
      p.job.warn(part, 'variable', `${problem}, and fish does so before it runs the substitutions to the left`);
    p.before(`${test}; or ${failLine(p, message)}`);
  }
}
