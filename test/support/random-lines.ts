import fc from 'fast-check';
import { differenceFromBash, outcomeOf } from './differential.js';
import { testWith } from './installed.js';
import { programsFor } from './shells.js';

const pick = fc.constantFrom;
/** A template whose holes are arbitraries. */
export const shape = (strings, ...holes) => fc.tuple(...holes).map((values) => String.raw({ raw: strings }, ...values));
export const several = (item, separator, maxLength) =>
  fc.array(item, { minLength: 1, maxLength }).map((items) => items.join(separator));

const variable = pick('WORD', 'TWO', 'EMPTY', 'UNSET', 'MULTI', 'NUM', 'ODD', 'A', 'x');
const assignable = pick('A', 'B', 'x');
const text = pick(
  'a',
  'b.c',
  '-k2',
  "'p q'",
  '"it\'s"',
  "''",
  '\\$',
  "'\\n'",
  "'!x'",
  '"#"',
  '\\;',
  'é',
  '%s',
  '{1,2}',
  "$'\\t'",
);
const operator = pick(':-d', '-d', ':-$WORD', ':+y', ':?', ':=n', '#t', '%s', '##*o', '%%o*', '/o/0', '//o/0', ':1:2');
const arithmetic = shape`$((${pick('1', '7', 'NUM', '-9')} ${pick('+', '-', '*', '/', '%', '<', '==')} ${pick('2', '3', '(1 + 4)')}))`;
const program = pick('tool', 'other', 'pass', 'fail', 'words');
const redirect = pick(
  '> out',
  '>> a.txt',
  '< a.txt',
  '2> err',
  '2>&1',
  '>&2',
  '> /dev/null',
  '2>/dev/null',
  '&> both',
  '> out 2>&1',
  '2>&1 > out',
  '< missing',
  '<<< "$TWO"',
  '> "$WORD.log"',
);
const check = pick(
  '[ -f a.txt ]',
  '[ -z "$UNSET" ]',
  'test "$WORD" = no',
  '[[ $TWO == t* ]]',
  '[[ -n $EMPTY || -d sub ]]',
  '(( 2 > 1 ))',
  'true',
  'false',
);

/** Stages of a pipeline run at once, so lines in which they could share a file or a stream in any order are left out. */
const { list } = fc.letrec((tie) => {
  const nested = (simple, ...deeper) =>
    fc.oneof(
      { depthIdentifier: 'line', maxDepth: 3, depthSize: 'small' },
      { arbitrary: simple, weight: 2 * deeper.length },
      ...deeper.map((arbitrary) => ({ arbitrary, weight: 1 })),
    );
  const expansion = nested(
    fc.oneof(shape`\${${variable}}`, shape`\${${variable}${operator}}`, arithmetic, shape`\${#${variable}}`),
    shape`$( ${tie('list')})`,
  );
  const piece = fc.oneof(text, expansion, shape`"${expansion}"`, shape`"<${expansion}> ${expansion}"`);
  const word = fc.oneof(
    { arbitrary: several(piece, '', 2), weight: 5 },
    { arbitrary: pick('*.txt', 'sub/*', '*.none', '?.txt', '~/x', '"$?"'), weight: 1 },
  );
  const value = fc.oneof(pick('1', 'v', "'p q'", "''"), shape`"${expansion}"`);
  const call = shape`${program} ${several(word, ' ', 2)}`;
  const simple = fc.oneof(
    program,
    call,
    shape`${call} ${redirect}`,
    shape`${assignable}=${value} ${call}`,
    shape`${pick('', 'export ')}${assignable}=${value}`,
    shape`echo ${pick('x', '-n x')} ${word}`,
    check,
    pick('cd sub', 'cd missing', 'unset A', 'exit 3', 'unset WORD', 'exit', 'export A', ':'),
    pick('x=$(< a.txt)', 'read -r x A < a.txt', 'set -- a "b c"', 'tool "$@" $# "$1"', 'x+=y', '(( x = 4 ))', 'pwd'),
    shape`printf '<%s>' ${word}`,
  );
  const compound = [
    shape`{ ${tie('list')}; }${pick('', ' > group', ' 2>&1')}`,
    shape`( ${tie('list')} )${pick('', ' >> group')}`,
    shape`if ${tie('list')}; then ${tie('list')}; ${fc.oneof(fc.constant(''), shape`else ${tie('list')}; `)}fi`,
    shape`for x in ${several(word, ' ', 2)}; do ${tie('list')}; done`,
    shape`case ${pick('"$WORD"', '$TWO', '"$UNSET"')} in o*|x) ${tie('list')};; ${pick('*', "''", '?wo*')}) ${tie('list')};; esac`,
    shape`if ${tie('list')}; then tool; elif ${tie('list')}; then other; fi`,
    shape`for y in 1 2; do ${tie('list')} ${pick('&&', '||')} ${pick('break', 'continue')}; other "$y"; done`,
    shape`{ n=0; ${pick('while [ $n -lt 2 ]', 'until (( n > 1 ))')}; do n=$((n + 1)); ${tie('list')}; done; }`,
    shape`{ g() { local A=${value}; ${tie('list')} ${pick('&&', '||')} ${pick('return', 'return 3')}; tool "$A"; }; g; }`,
    shape`${program} | while read -r x; do ${tie('list')}; done`,
    shape`{ f() { ${tie('list')}; tool "$1" "$@"; }; f ${word}; }`,
  ];
  const command = nested(simple, ...compound);
  const stage = shape`${program} ${text}`;
  const pipeline = fc.oneof(
    { arbitrary: command, weight: 6 },
    { arbitrary: shape`! ${command}`, weight: 1 },
    { arbitrary: shape`${stage} | ${stage}`, weight: 1 },
    { arbitrary: shape`${command} | ${stage}`, weight: 1 },
  );
  return {
    list: fc
      .tuple(pipeline, fc.array(shape`${pick('; ', ' && ', ' || ')}${pipeline}`, { maxLength: 2 }))
      .map(([first, rest]) => first + rest.join('')),
  };
});

/** Nested lines over the sandbox's programs, variables and files. */
export const randomLine = shape`${fc.oneof({ arbitrary: fc.constant(''), weight: 8 }, { arbitrary: pick('set -e; ', 'set -u; ', 'set -o pipefail; '), weight: 1 })}${list}`;

/**
 * Is the outcome the same in every run, and in every shell? Each has its own words for an error, which a redirect can
 * turn into output.
 */
export function isComparable(line) {
  const writesTwice = /(group|out|a\.txt|both|\.log).*\1/.test(line) && / \| /.test(line);
  const showsErrors = /2>&1|2> err|&>/.test(line) && /missing|set -u|cd sub/.test(line);
  return !writesTwice && !showsErrors;
}

/** `RUNS` and `SEED` make a property test long, or another one. */
export const propertyOptions = (runs) => ({
  seed: Number(process.env.SEED ?? 1),
  numRuns: Number(process.env.RUNS ?? runs),
});

/** Adds a test that random lines which the target calls exact behave as in bash. A failure is shrunk. */
export function testRandomLines(test, target, runs) {
  testWith(test, programsFor(target), `${target} runs random lines as bash does`, () => {
    const property = fc.property(randomLine, (line) => {
      const { outcome, text } = outcomeOf(line, target);
      fc.pre(outcome === 'exact' && isComparable(line));
      const difference = differenceFromBash(line, text, target);
      if (difference) throw new Error(difference);
    });
    fc.assert(property, { ...propertyOptions(runs), includeErrorInReport: true });
  });
}
