import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { translate } from '../../src/index.js';
import { assertExact, differenceFromBash } from '../support/differential.js';
import { testWith } from '../support/installed.js';
import { allowProgram, observe } from '../support/sandbox.js';
import { scratch } from '../support/scratch.js';
import { programsFor } from '../support/shells.js';

const UTILITIES = ['ln', 'mkdir', 'wc'];
const forCsh = (line, options = {}) => translate(line, { shell: 'csh', platform: 'unix', ...options });

function inBoth(name, body) {
  testWith(test, [...programsFor('csh'), ...UTILITIES], name, () => {
    for (const utility of UTILITIES) allowProgram(utility);
    body();
  });
}

const EXACT = {
  'a name with `=` is still the program': 't=a=b; A=old; A=1 B=$A "$t" tool "$A"; A=2 a\\=b other; tool',
  'a missing directory is no variable':
    'd=home; cd "$d" || other; mkdir +1 ./-x; cd +1 && cd .. && d=-x && cd -- "$d"; tool',
  'a value of `-` leads back': 'd=-; cd "$d" || other; cd sub; cd "$d"; tool; cd -- "$d" > log; tool',
  'a trace stays out of files and pipes': 'set -x; tool > log 2>&1; tool 2>&1 | other; fail; other $?; set +x',
  '`..` leads back through a link':
    'mkdir -p sub/in; ln -s sub/in link; d=link; cd "$d"/../sub && tool; cd no/.. || other',
  'text beyond ASCII matches': 'mkdir "é b"; echo > "é b/x.c"; tool "é b"/*.c',
  'a lone quote is the number 0': "printf %d \\'",
  'a base before a value': 'm=08; tool $((10#$m + 1)) $((10#$m == 8))',
  '`set -e` is turned off and on in a branch': 'set -e; if pass; then set +e; fail; set -e; fi; tool; fail; other',
  'a function sets an option': 'f() { set -e; tool; }; fail; f; fail; other',
  'one function, with and without `set -e`': 'f() { fail; tool; }; f; set -e; x=$(f); f || other; f; other no',
  'an option that changes nothing is not asked for': 'pass && set -o pipefail; tool',
  "a function sees its caller's local":
    'g() { tool "$v"; v=g; }; f() { local v=f; g; tool "$v"; }; v=top; f; other "$v"; g',
  'a local in a loop': 'f() { for i in 1 2; do local v=$i; tool "$v"; done; }; f',
  'a function is defined in a branch': 'if fail; then f() { tool; }; else f() { other; }; fi; f',
};

for (const [name, line] of Object.entries(EXACT)) inBoth(name, () => assertExact(line, 'csh'));

inBoth('tcsh writes a value that no program could take as an argument', () => {
  const long = `s='-n\\\\c'; for i in ${'x '.repeat(15)}; do s=$s$s; done`;
  assertExact(`${long}; echo "<$s" | wc -c; printf '%s\\n' "$s" | wc -c; wc -c <<< "$s"`, 'tcsh');
});

inBoth('/dev/stdin is the input of a script file, and not its text', () => {
  const line =
    'wc -l < /dev/stdin; f=${2:-/dev/stdin}; echo a b | wc -w < "$f"; echo a | { wc -c < "$f"; wc -l < "$1"; }';
  const folder = scratch({ 'a.sh': line, 'a.csh': `${forCsh(line, { as: 'script' }).text}\n` });
  const wanted = observe(['bash', join(folder, 'a.sh'), 'a.txt']);
  for (const program of ['tcsh', 'bsd-csh'])
    assert.equal(observe([program, '-f', join(folder, 'a.csh'), 'a.txt']), wanted);
});

/** Each line does differ from bash. */
const WARNED = [
  ['mkdir é; echo > é/a.c; d=é; tool "$d"/*.c', /beyond ASCII/],
  [`d=$'a\\n\\nb'; mkdir "$d"; tool "$(cd "$d" && pwd)"`, /empty lines/],
  ['f() { tool $?; }; f "$(fail; echo a; exit 4)"', /status of the substitution/],
  ['cd sub; d=-P; cd "$d"; tool', /as an option/],
];

for (const [line, message] of WARNED)
  inBoth(`warns of ${line}`, () => {
    const { text, warnings } = forCsh(line);
    assert.match(warnings.map((warning) => warning.message).join(), message);
    assert.ok(differenceFromBash(line, text, 'csh'));
  });

inBoth('`tcsh -n` takes a script that joins the lines of an output', () => {
  const folder = scratch({ 'a.csh': `${forCsh('x=$(tool); other "$x"', { as: 'script' }).text}\n` });
  assert.is(spawnSync('tcsh', ['-f', '-n', join(folder, 'a.csh')]).status, 0);
});

test('a function that runs in two stages creates its file before it appends', () =>
  assert.match(forCsh('w() { tool >> log; }; w | w').text, 'true >> log &&'));

test('every refused statement is listed', () =>
  assert.throws(
    () => forCsh('tool 3> a\nf() { tool <(other); }\nf\necho $!'),
    ({ errors }) => errors.map(({ line }) => line).join() === '1,2,4',
  ));

test('a chain of `elif` grows with its length', () => {
  const lengthOf = (count) =>
    forCsh(`if a; then b; ${'elif c; then d; '.repeat(count)}fi`, { as: 'script' }).text.length;
  assert.ok(lengthOf(200) < 2.2 * lengthOf(100));
});

test.run();
