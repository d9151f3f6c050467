// `${V#…}`, `${V/…}` and their like: by a history modifier where one does just that, and else by sed.

import type { Write } from '../../../analysis/places.js';
import { INTEGER, UNKNOWN } from '../../../analysis/values.js';
import { shapeOf } from '../../../analysis/word-shapes.js';
import { constantOf } from '../../../semantics/arithmetic.js';
import { isStar, outlineOf, text } from '../../../syntax/parts.js';
import type { Fallback, Operation, Parameter, Replace, Span, WordPart } from '../../../syntax/tree.js';
import type { Steps } from '../steps.js';
import { type Literal, literal, type Reference, reference, spell } from './pieces.js';
import { asRegex, asReplacement, filter, notInSet, runSed, type Script } from './sed.js';

type Edit = Exclude<Operation, Fallback>;
type Trim = Extract<Operation, { kind: 'trim' }>;

/** A history modifier, and the pattern that a value must match for it to apply. */
type Modifier = readonly [pattern: string, modifier: string];

/** Where values are taken to be plain, the modifier that needs no test before it, as in `$f:t`. */
export function bareModifier(parameter: Parameter, edit: Edit, steps: Steps): string | undefined {
  const { job } = steps;
  if (
    !job.assumes.valuesArePlain ||
    edit.kind !== 'trim' ||
    (edit.side === 'start' && outlineOf(edit.pattern) !== '*/')
  )
    return undefined;
  const suffix = edit.pattern.literal;
  // `for f in *.png` gives only names that have the suffix.
  const hasSuffix = ({ command }: Write): boolean =>
    command.kind === 'for' &&
    command.words.every((word) => shapeOf(word, job) !== 'split' && outlineOf(word).endsWith(suffix ?? ''));
  if (
    suffix !== undefined &&
    !(job.variables.isAssigned(parameter) && job.places.writesOf(parameter.name).every(hasSuffix))
  )
    return undefined;
  return trimModifier(edit, parameter, steps)?.[1];
}

/** `copy` is a helper that holds the parameter's value, and may be changed. */
export function editValue(copy: string, parameter: Parameter, edit: Edit, steps: Steps): Literal | Reference {
  const { job, flavor } = steps;
  const value = job.variables.valueOfPart(parameter);
  if (edit.kind === 'length') {
    if (flavor === 'tcsh') steps.add(`set ${copy} = $%${copy}`);
    // The `wc` of the BSDs puts blanks before the number.
    else {
      steps.add(`set ${copy} = ${filter(copy, 'wc', '-m', parameter, steps)}`);
      steps.add(`@ ${copy} = $${copy} - 1`);
    }
    return reference(copy, INTEGER);
  }
  const modifier = modifierFor(edit, parameter, steps);
  // Where a modifier finds nothing to change, bsd-csh skips the `:q` after it.
  if (modifier) steps.add(`if (x$${copy}:q =~ x${modifier[0]}) set ${copy} = $${copy}${modifier[1]}:q`);
  else if (edit.kind === 'case') changeCase(copy, edit.to, edit.all, parameter, steps);
  else runSed(copy, scriptFor(edit, parameter, steps), parameter, steps);
  return reference(copy, modifier ? value : { ...UNKNOWN, oneLine: true, oneWord: value.oneWord });
}

/** Text that means itself both in a pattern and in `:s`. */
const PLAIN = /^[\w./:=+@-]*$/;

function modifierFor(edit: Edit, at: Span, steps: Steps): Modifier | undefined {
  const { flavor } = steps;
  if (edit.kind === 'trim') return trimModifier(edit, at, steps);
  if (edit.kind === 'case' && flavor === 'tcsh' && edit.all) return ['*', edit.to === 'upper' ? ':au' : ':al'];
  if (edit.kind !== 'replace') return undefined;
  const { which } = edit;
  const [old, fresh] = [edit.pattern.literal, edit.replacement.literal];
  if (!old || fresh === undefined || !PLAIN.test(old + fresh)) return undefined;
  if (which === 'end' || (which === 'all' && flavor === 'csh')) return undefined;
  return [`${which === 'start' ? '' : '*'}${old}*`, `:${which === 'all' ? 'a' : ''}s,${old},${fresh},`];
}

function trimModifier({ side, longest, pattern }: Trim, at: Span, steps: Steps): Modifier | undefined {
  const { job, flavor } = steps;
  const fixed = pattern.literal;
  if (fixed && PLAIN.test(fixed)) {
    if (side === 'start') return [`${fixed}*`, `:s,${fixed},,`];
    // Each `:r` takes off an extension, and each `:h` a part of the path.
    if (/^\.[^/]*$/.test(fixed)) return [`*${fixed}`, ':r'.repeat(fixed.split('.').length - 1)];
    return /^\/[^/]*$/.test(fixed) ? [`*${fixed}`, ':h'] : undefined;
  }
  const spelled = pattern.parts.map((part) =>
    part.kind === 'wildcard' || (part.kind === 'text' && PLAIN.test(part.value)) ? part.value : '$',
  );
  const form = (side === 'start' ? '#' : '%').repeat(longest ? 2 : 1) + spelled.join('');
  if (form === '##*/') return ['*/*', ':t'];
  if (form === '%/*') return ['*/*', ':h'];
  if (form !== '%.*' && form !== '##*.') return undefined;
  job.warn(at, 'variable', `${flavor} looks for the dot only after the last slash, and bash in the whole value`);
  return ['*.*', form === '%.*' ? ':r' : ':e'];
}

function changeCase(copy: string, to: 'upper' | 'lower', all: boolean, at: Span, steps: Steps): void {
  const changed = all ? `to${to}($0)` : `to${to}(substr($0, 1, 1)) substr($0, 2)`;
  steps.add(`set ${copy} = (${filter(copy, 'awk', `'{ print ${changed} }'`, at, steps)})`);
}

function scriptFor(edit: Trim | Replace | Extract<Edit, { kind: 'slice' }>, at: Span, steps: Steps): Script {
  if (edit.kind === 'slice') return sliceScript(edit, at, steps);
  if (edit.kind === 'replace') {
    const { which, pattern, replacement } = edit;
    const regex = asRegex(pattern.parts, at, steps);
    const anchored = [literal(which === 'start' ? '^' : ''), ...regex, literal(which === 'end' ? '$' : '')];
    // An empty pattern matches nothing in bash, and stands for the last one in sed.
    if (
      regex.every((piece) => piece.kind === 'reference' || piece.text === '') &&
      (which === 'first' || which === 'all')
    ) {
      const fallback = steps.keep('pattern', spell(regex, steps));
      steps.add(`if (x$${fallback}:q == x) set ${fallback} = '\\n'`);
      anchored.splice(0, anchored.length, reference(fallback, { ...UNKNOWN, oneLine: true }));
    }
    return [
      literal('s/'),
      ...anchored,
      literal('/'),
      ...asReplacement(replacement, steps),
      literal(which === 'all' ? '/g' : '/'),
    ];
  }
  const { side, longest, pattern } = edit;
  const [first, ...rest] = pattern.parts;
  const sought = side === 'start' && !longest && isStar(first) && rest.length > 0 && !rest.some(isStar);
  // `G` adds a line break, which is moved to the end of the first match, and then goes with all before it.
  if (sought && (rest.length > 1 || rest[0]?.kind !== 'text' || rest[0].value.length > 1))
    return [
      literal('G;s/'),
      ...asRegex(rest, at, steps),
      literal('\\(.*\\)\\(\\n\\)/\\2\\1\\2/;s/.*\\n\\(.*\\n\\)/\\1/;s/\\n//'),
    ];
  if (side === 'start')
    return [
      literal('s/^'),
      ...(longest ? asRegex(pattern.parts, at, steps) : shortestStart(pattern.parts, at, steps)),
      literal('//'),
    ];
  const regex = asRegex(pattern.parts, at, steps);
  return longest ? [literal('s/'), ...regex, literal('$//')] : [literal('s/^\\(.*\\)'), ...regex, literal('$/\\1/')];
}

/** sed's `*` takes all that it can. One that a single character follows can be told to stop at that. */
function shortestStart(given: readonly WordPart[], at: Span, steps: Steps): Script {
  const { job, flavor } = steps;
  const parts = given
    .slice(0, given.findLastIndex((part) => !isStar(part)) + 1)
    .flatMap((part): WordPart[] =>
      part.kind === 'text' ? [...part.value].map((character) => text(character, true)) : [part],
    );
  return parts.flatMap((part, index) => {
    if (!isStar(part)) return asRegex([part], at, steps);
    const [next, after] = parts.slice(index + 1, index + 3);
    const others = next && (!after || isStar(after)) ? notInSet(next) : undefined;
    return others === undefined
      ? job.refuse(
          at,
          'variable',
          `neither ${flavor} nor sed can find the shortest match of this pattern`,
          'Use `##`, or one character after the `*`.',
        )
      : [literal(others)];
  });
}

/** What POSIX promises of a count in a regular expression. */
const MAX_COUNT = 255n;

function sliceScript({ offset, length }: Extract<Edit, { kind: 'slice' }>, at: Span, { job, flavor }: Steps): Script {
  const [start = 0n, count] = [offset, length].map((expression) => {
    const value = expression && constantOf(expression);
    if (expression && (value === undefined || value > MAX_COUNT || value < -MAX_COUNT))
      job.refuse(
        at,
        'variable',
        `${flavor} can slice a value only by small numbers that are written out`,
        'Pipe the value through cut.',
      );
    return value;
  });
  const commands = [];
  if (start > 0n) commands.push(`s/^.\\{0,${start}\\}//`);
  if (start < 0n) commands.push(`/.\\{${-start}\\}/!s/.*//`, `s/.*\\(.\\{${-start}\\}\\)$/\\1/`);
  if (count !== undefined) commands.push(count < 0n ? `s/.\\{${-count}\\}$//` : `s/^\\(.\\{0,${count}\\}\\).*/\\1/`);
  return [literal(commands.join(';'))];
}
