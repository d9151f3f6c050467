import {
  hasInnerStructure,
  isArgumentList,
  isUnquotedExpansion,
  shapeOf,
  splits,
} from '../../../analysis/word-shapes.js';
import { ruledOut } from '../../../syntax/parts.js';
import type { Tilde, Word, WordPart } from '../../../syntax/tree.js';
import { walkWord } from '../../../syntax/walk.js';
import type { Piece } from '../atom.js';
import { type Atom, atom, concat, hasNoItems, join, list, NO_ITEMS, pipe, pipeWhole, string } from '../atom.js';
import { isOn } from '../control/options.js';
import { sharedHelper } from '../helpers/index.js';
import type { Scope } from '../printer.js';
import { stringLiteral } from '../quote.js';
import { keysOf } from '../variables/arrays.js';
import { valueOfVariable } from '../variables/variables.js';
import { arithmeticText } from './arithmetic.js';
import { globOf, nativeGlob } from './globs.js';
import { argumentListOf, chooseFallback, joined, parameterText } from './parameters.js';
import { hasWildcard } from './patterns.js';
import { isPlainCapture, readOutput, substitutionText } from './substitutions.js';

const BLANKS = "'[ \\t\\n]'";

/** No argument holds NUL, so these can mark where a word splits, and a field that stays even if it is empty. */
const SPLIT = '\0s';
const KEEP = '\0k';

/** A string, or with `many` a list of them. */
export interface Fields {
  readonly atom: Atom;
  readonly many: boolean;
}

/** The string that a word gives where bash neither splits it nor matches files. */
export const textOf = ({ parts }: Word, scope: Scope): Atom => concat(piecesOf(parts, scope));

/** `staysWhole`: nothing is piped onto the result. The pieces of a longer string always do. */
export function piecesOf(parts: readonly WordPart[], scope: Scope, staysWhole = false): Piece[] {
  const whole = staysWhole || parts.filter((part) => part.kind !== 'text' || part.value !== '').length > 1;
  return parts.map((part) => pieceOf(part, scope, whole));
}

function pieceOf(part: WordPart, scope: Scope, staysWhole = false): Piece {
  switch (part.kind) {
    case 'text':
    case 'wildcard':
      return part.value;
    case 'tilde':
      return homeOf(part, scope);
    case 'parameter':
    case 'element':
    case 'elements':
      return parameterText(part, scope);
    case 'keys':
      return joined(keysOf(part, scope));
    case 'substitution':
      return scope.keepingStatus?.(part) ?? substitutionText(part, scope, staysWhole);
    case 'arithmetic':
      return arithmeticText(part.expression, part, scope);
    case 'process': {
      const index = scope.processes?.indexOf(part) ?? -1;
      if (index >= 0) return atom(`$files.${index}`);
      return scope.job.refuse(
        part,
        'substitution',
        "nu can give `<(…)` a file only among a program's arguments",
        'Use a pipe or a temporary file.',
      );
    }
    case 'extended-glob': {
      const choices = part.alternatives.map((parts) => piecesOf(parts, scope));
      return choices.flat().every((piece) => typeof piece === 'string')
        ? `${part.operator}(${choices.map((pieces) => pieces.join('')).join('|')})`
        : concat([`${part.operator}(`, ...choices.flatMap((pieces, n) => [n > 0 ? '|' : '', ...pieces]), ')']);
    }
    case 'names':
    case 'indirect':
    case 'transform':
    case 'array':
    case 'element-value':
      return ruledOut(part);
  }
}

function homeOf(tilde: Tilde, scope: Scope): Atom {
  if (tilde.user === '') {
    const unset = !scope.job.script.plain && scope.job.variables.usage('HOME').unset;
    if (unset) scope.job.warn(tilde, 'tilde', "with HOME unset, bash finds the user's home for `~`, and nu does not");
    return unset || scope.job.context.platform === 'windows'
      ? valueOfVariable('HOME', tilde, scope)
      : atom('$env.HOME');
  }
  scope.job.warn(tilde, 'tilde', `if there is no user \`${tilde.user}\`, nu guesses a home and bash keeps the text`);
  return pipe(string(`~${tilde.user}`), 'path expand -n');
}

/** `~/notes` as it is, where nu would neither tidy the path nor use another home. */
export function bareHome({ parts: [first, rest, more] }: Word, { job }: Scope): string | undefined {
  if (first?.kind !== 'tilde' || first.user !== '' || more || (rest && rest.kind !== 'text')) return undefined;
  const path = rest?.value ?? '';
  if (!/^(?:\/[\w./-]*[\w-])?$/.test(path) || /\/\.*\//.test(path)) return undefined;
  const usage = job.script.plain ? undefined : job.variables.usage('HOME');
  return usage?.assigned || usage?.unset ? undefined : `~${path}`;
}

/** What may not come back as it was written once nu has read it as a value. */
const READ_AS_VALUE = /^(?!-?[1-9]\d{0,8}$)[-+]?\.?\d|^(?:null|nan|-?inf(?:inity)?)$/i;

/** Who gets a word: a program, perhaps a function of an earlier line, or a helper that passes it on. */
export type Callee = 'program' | 'function' | 'helper';

/** A word as it stands among a call's arguments. */
export function argumentOf(word: Word, scope: Scope, callee: Callee): string {
  const { literal } = word;
  // A function gets `007` as a number, and `~` and a glob as they are.
  if (literal !== undefined)
    return callee !== 'program' && READ_AS_VALUE.test(literal) ? stringLiteral(literal) : scope.job.quote(literal);
  const expands = callee === 'program' || (callee === 'function' && scope.job.assumes.globsMatch);
  const native = expands ? (bareHome(word, scope) ?? nativeGlob(word, scope)) : undefined;
  if (native) return native;
  const { atom, many } = fieldsOf(word, scope);
  return hasNoItems(atom) ? '' : `${many ? '...' : ''}${atom}`;
}

export function listOf(words: readonly Word[], scope: Scope): Atom {
  const all = words.map((word) => fieldsOf(word, scope));
  if (all.length === 1 && all[0]?.many) return all[0].atom;
  return list(all.map(({ atom, many }) => `${many ? '...' : ''}${atom}`));
}

/** `required`: no word at all is an error, so an unset variable needs no guard. */
export function fieldsOf(word: Word, scope: Scope, required = false): Fields {
  const shape = shapeOf(word, scope.job);
  const [first] = word.parts;
  const isProcessId =
    word.parts.length === 1 && first?.kind === 'parameter' && first.name === 'PPID' && !first.operation;
  if (shape === 'one' || (isProcessId && !scope.job.variables.usage('PPID').assigned))
    return { atom: concat(piecesOf(word.parts, scope, true)), many: false };
  if (hasWildcard(word) && !isOn('noglob', scope)) return { atom: globOf(word, scope), many: true };
  if (shape === 'glob') return { atom: textOf(word, scope), many: false };
  if (shape === 'list' && first) return { atom: wholeList(first, scope), many: true };
  if (shape === 'mixed') return { atom: splitParts(word.parts, scope), many: true };
  return { atom: splitWhole(word, scope, required), many: true };
}

function splitWhole(word: Word, scope: Scope, required: boolean): Atom {
  const [only, more] = word.parts;
  const { job } = scope;
  const splitter = sharedHelper('split-fields', scope);
  if (!more && only?.kind === 'substitution') {
    // `split row` would drop the carriage return of a stream's last line.
    const collecting = job.assumes.programsSucceed && isPlainCapture(only.body, scope) ? '' : 'str join | collect | ';
    const reading = splitter ?? `${collecting}split row -r ${BLANKS} | compact -e`;
    return readOutput(only, reading, NO_ITEMS, scope);
  }
  const text = textOf(word, scope);
  if (text.traits.constant === '') return NO_ITEMS;
  const { nullable } = text.traits;
  if (splitter) return pipe(nullable ?? text, splitter);
  // `split row` fails on null.
  return pipeWhole((required && nullable) || text, `split row -r ${BLANKS}`, 'compact -e');
}

function wholeList(part: WordPart, scope: Scope): Atom {
  if (part.kind === 'keys') return keysOf(part, scope);
  return part.kind === 'parameter' || part.kind === 'elements' ? argumentListOf(part, scope) : ruledOut(part);
}

/** The fields of parts that split in any way. With `keepsLast` there is always a last one, for what follows to join. */
export function splitParts(parts: readonly WordPart[], scope: Scope, keepsLast = false): Atom {
  const marked = concat([...markParts(parts, scope), keepsLast ? KEEP : '']);
  return pipeWhole(
    marked,
    `split row ${stringLiteral(SPLIT)}`,
    'compact -e',
    `str replace -a ${stringLiteral(KEEP)} ''`,
  );
}

/** `inner` text stands inside `${V:-…}`, where unquoted blanks split. */
function markParts(parts: readonly WordPart[], scope: Scope, inner = false): Piece[] {
  const markBlanks = (atom: Atom): Atom => pipe(atom, `str replace -ar ${BLANKS} ${stringLiteral(SPLIT)}`);
  return parts.flatMap((part): Piece[] => {
    if (part.kind === 'text')
      return [part.quoted ? part.value || KEEP : inner ? part.value.replace(/[ \t\n]+/g, SPLIT) : part.value];
    if (isArgumentList(part))
      return [join(pipe(wholeList(part, scope), `each { ${stringLiteral(KEEP)} + $in }`), string(SPLIT))];
    if (part.kind !== 'indirect' && 'operation' in part && hasInnerStructure(part)) {
      const operand = (word: Word): Atom => {
        if (word.parts.some(({ kind }) => kind === 'wildcard'))
          scope.job.warn(part, 'glob', 'bash matches the wildcards in here against files, and nu does not');
        return concat(markParts(word.parts, scope, true));
      };
      return [part.quoted ? KEEP : '', chooseFallback(part, scope, operand, part.quoted ? undefined : markBlanks)];
    }
    const piece = pieceOf(part, scope);
    if (typeof piece !== 'string' && splits(part, scope.job)) return [markBlanks(piece)];
    return isUnquotedExpansion(part) ? [piece] : [KEEP, piece];
  });
}

/** Does expanding the word start a program, or change a variable? */
export function runsCommands(word: Word): boolean {
  if (word.literal !== undefined) return false;
  let found = false;
  const note = (): void => {
    found = true;
  };
  walkWord(word, {
    enter: note,
    part: (part) => void ('operation' in part && /^(?:assign|error)$/.test(part.operation?.kind ?? '') && note()),
    arithmetic: ({ kind }) => void ((kind === 'assign' || kind === 'assign-element') && note()),
  });
  return found;
}
