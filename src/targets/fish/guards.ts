import { holding, mayMatch, NEGATIVE, type Risk, spells, starting } from '../../analysis/risks.js';
import { kindOf } from '../../analysis/search.js';
import type { Value } from '../../analysis/values.js';
import { isUnquotedExpansion, shapeOf } from '../../analysis/word-shapes.js';
import type { Arithmetic, Word, WordPart } from '../../syntax/tree.js';
import { walkArithmetic } from '../../syntax/walk.js';
import { HIGHER_STREAMS } from './place.js';
import type { Printer } from './printer.js';
import { quoteFish } from './quote.js';
import { printArgument } from './words/fields.js';
import { savedStatus } from './words/parameters.js';
import type { Piece } from './words/tokens.js';
import { joinPieces } from './words/tokens.js';
import { printValue, textPiece } from './words/words.js';

// The places where fish reads a value as more than text. Each guard is left out only where the value cannot need it.
// Elsewhere fish keeps a value as it is: it expands no `~`, wildcard or brace in one, and `string` always gets `--`.

const OPTION = starting('-');
const ECHO_OPTION = starting('-', /^-[-neEs]+$/);
const ASSIGNMENT = holding('=');
const STREAM = starting('/', /^\/dev\/(?:std|fd\/)/);
const STEP_BACK = holding('.', /[^./]\.*\/+\.\.(?:\/|$)/);
const MATCH = holding('&\\');

const mayBeRead = ({ job }: Printer, value: Value, risk: Risk): boolean =>
  job.assumes.valuesArePlain ? spells(value, risk) : mayMatch(value, risk);

/** What `echo` needs before this word. fish's also takes `-s` and `--` for options. */
export function endOfOptions(p: Printer, word: Word): string {
  const { job } = p;
  if (word.literal !== undefined) return ECHO_OPTION.pattern.test(word.literal) ? ' --' : '';
  const [first] = word.parts;
  if (first?.kind === 'tilde' || (first?.kind === 'text' && /^[^- \t\n]/.test(first.value))) return '';
  const value = job.variables.valueOfWord(word);
  if (value.integer) return '';
  const splits = shapeOf(word, job) !== 'one';
  return mayBeRead(p, value, splits ? holding('-', /-/) : ECHO_OPTION) ? ' --' : '';
}

/** The name that `command -v` and `command -q` look for. */
export function printAsked(p: Printer, word: Word, token: string): string {
  return mayBeRead(p, p.job.variables.valueOfWord(word), OPTION) ? `-- ${token}` : token;
}

/** The operand of `cd` or `pushd`. bash takes the empty name for the current directory, and fish fails. */
export function printDirectory(p: Printer, target: Word, endsOptions = false): string {
  if (target.literal === '') return '.';
  const { job } = p;
  const value = job.variables.valueOfWord(target);
  const dashes = endsOptions && target.parts[0]?.kind !== 'tilde' && mayBeRead(p, value, OPTION) ? '-- ' : '';
  const token = printArgument(p, target);
  const isFilled =
    value.nonEmpty || shapeOf(target, job) !== 'one' || (job.assumes.filesOpen && !value.outlines.includes(''));
  return dashes + (isFilled ? token : `${p.helper(`string collect -N -- ${token}; or echo .`)}[-1]`);
}

/** fish's `cd` takes `a/..` out of a path without looking whether `a` exists, where bash fails. */
export const mayStepBack = ({ job }: Printer, target: Word): boolean =>
  !job.assumes.filesOpen && spells(job.variables.valueOfWord(target), STEP_BACK);

/** Can `env` start this program? It would take a name with `=` for an assignment, and one with a dash for an option. */
export function isSafeAfterEnv({ job }: Printer, name: Word): boolean {
  if (name.literal !== undefined) return /^[^-=][^=]*$/.test(name.literal);
  const value = job.variables.valueOfWord(name);
  return value.nonEmpty && shapeOf(name, job) === 'one' && !mayMatch(value, ASSIGNMENT) && !mayMatch(value, OPTION);
}

/** The file of a redirect. fish opens it itself, so that `/dev/stdout` is its own stream and not the command's. */
export function printTarget(p: Printer, target: Word, streams: number): string {
  const { job } = p;
  if (target.literal === undefined && streams & ~HIGHER_STREAMS && spells(job.variables.valueOfWord(target), STREAM))
    job.warn(
      target,
      'redirect',
      "if this names a standard stream, fish opens the shell's own and not the block's",
      'Write `>&1` or `>&2`.',
    );
  return printArgument(p, target);
}

/** bash keeps the last 8 bits of a status, and the last status if the word gives nothing. fish does neither. */
export function printStatus(p: Printer, word: Word): string {
  const { job } = p;
  const token = printArgument(p, word);
  if (isByte(p, word)) return token;
  const value = job.variables.valueOfWord(word);
  const mayVanish = shapeOf(word, job) === 'split' && !value.nonEmpty;
  const given = mayVanish ? `${p.helper(`string collect -- ${token} $${savedStatus(p, word)}`)}[1]` : token;
  const isPlain =
    job.assumes.valuesArePlain && value.bits <= 8 && !spells(value, NEGATIVE) && word.parts[0]?.kind !== 'arithmetic';
  return isPlain ? given : p.helper(`math \\(${given} % 256 + 256\\) % 256`);
}

/** `$?`, a small number, or a variable that gets nothing else. */
function isByte({ job, holdings }: Printer, { parts: [part, other] }: Word): boolean {
  const isSmall = (text: string): boolean => /^\d{1,3}$/.test(text) && Number(text) < 256;
  const isStatus = (each: WordPart | undefined): boolean =>
    each?.kind === 'parameter'
      ? each.name === '?' && !each.operation
      : each?.kind === 'element' && each.array === 'PIPESTATUS';
  if (!part || other) return false;
  if (isStatus(part) || job.variables.textsOf(part)?.every(isSmall)) return true;
  if (part.kind !== 'parameter' || part.operation || !job.variables.isAssigned(part)) return false;
  return holdings.everyWrite('byte', part.name, ({ assignment, command }) => {
    if (!assignment) return kindOf(command, job) === 'local';
    const { literal, parts } = assignment.value;
    return !assignment.append && (literal === undefined ? parts.length === 1 && isStatus(parts[0]) : isSmall(literal));
  });
}

/** In an unquoted value that replaces a match, bash takes `&` for the match, and a backslash for an escape. */
export function namesMatch(p: Printer, part: WordPart): boolean {
  return isUnquotedExpansion(part) && mayBeRead(p, p.job.variables.valueOfPart(part), MATCH);
}

const AS_TEXT = [String.raw`[\\$]`, '$0$0'].map(quoteFish).join(' ');
/** bash's `\&` and `\\` mean the same to fish, any other sign is doubled, and a bare `&` becomes `${0}`. */
const WITH_MATCH = [String.raw`(\\[\\&])|([\\$])|(&)`, '$1$2$2${3:+$$\\{0\\}}'].map(quoteFish).join(' ');

/** The replacement for `string replace -r`, which gives `$` and the backslash meanings of its own. */
export function printReplacement(p: Printer, { parts }: Word): string {
  const pieces = parts.map((part): Piece => {
    if (part.kind === 'text') return part.value.replace(/[\\$]/g, '$&$&');
    const edit = namesMatch(p, part) ? WITH_MATCH : AS_TEXT;
    return textPiece(
      p,
      `string replace -ra ${edit} -- ${printValue(p, [part])}`,
      p.job.variables.valueOfPart(part).oneLine,
    );
  });
  return joinPieces(p, pieces);
}

/** An index, an offset and the operands of `&` and `**` mean something else to fish if they are negative. */
export function mayBeNegative(p: Printer, expression: Arithmetic): boolean {
  const { variables } = p.job;
  let may = spells(variables.valueOfArithmetic(expression), NEGATIVE);
  const check = (part: WordPart): void => {
    const value = variables.valueOfPart(part);
    may ||= !value.integer && mayBeRead(p, value, NEGATIVE);
  };
  walkArithmetic(expression, { enter: () => undefined, part: check });
  return may;
}
