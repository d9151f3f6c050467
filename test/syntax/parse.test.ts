import { spawnSync } from 'node:child_process';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { translate } from '../../src/index.js';
import { parse } from '../../src/syntax/parse.js';
import { testWith } from '../support/installed.js';
import { placeOf, refusalOf } from '../support/refusal.js';
import { scratch } from '../support/scratch.js';

const bash = (...args) =>
  spawnSync('bash', args, { encoding: 'utf8', cwd: scratch(), env: { PATH: process.env.PATH, LANG: 'C.UTF-8' } });
const commandOf = (line) => parse(line).body.statements[0].first.commands[0];

for (const [line, place] of [
  ["echo 'a", 'unterminated 1:6'],
  ['echo ok\necho 😀 "a', 'unterminated 2:8'],
  ["echo $'a\\'", 'unterminated 1:6'],
  ['echo `a', 'unterminated 1:6'],
  ['echo $(a', 'unterminated 1:6'],
  ['echo ${a', 'unterminated 1:6'],
  ['echo $((1', 'unterminated 1:6'],
  ['if a; then b', 'unterminated 1:1'],
  ['{ a }', 'unterminated 1:1'],
  ['a |', 'syntax 1:4'],
  ['a && && b', 'syntax 1:6'],
  ['; a', 'syntax 1:1'],
  ['a ;; b', 'syntax 1:3'],
  ['a >', 'syntax 1:4'],
  ['a > 2>b', 'syntax 1:5'],
  ['a (b)', 'syntax 1:3'],
  ['{\nshopt -s extglob\necho @(a)\n}', 'syntax 3:7'],
  ['a | ! b', 'syntax 1:5'],
  ['()', 'syntax 1:2'],
  ['fi', 'syntax 1:1'],
  ['f() a', 'syntax 1:5'],
  ['ls @(a|b)', 'syntax 1:5'],
  ['x=(a b) |', 'syntax 1:10'],
  ['a "${x:-<(b}"', 'unterminated 1:13'],
  ['for ((a;b;c;d)); do :; done', 'syntax 1:1'],
])
  testWith(test, ['bash'], `rejects ${line}`, () => {
    assert.is.not(bash('-n', '-c', line).status, 0);
    assert.is(placeOf(refusalOf(() => parse(line))), place);
  });

for (const line of ["echo $'\\xff'", 'echo ${x/a/&}', 'coproc cat', 'coproc name { cat; }', 'cat <<END\nno end'])
  testWith(test, ['bash'], `${line} goes to bash as written, and is not supported elsewhere`, () => {
    assert.is(bash('-n', '-c', line).status, 0);
    assert.is(translate(line, { shell: 'bash' }).text, line);
    assert.is(refusalOf(() => translate(line, { shell: 'fish' })).code, 'not-supported');
  });

for (const words of [
  String.raw`a\ b 'c d' "e\"f\g" '' a#b`,
  String.raw`$'a\tb\x41\101\u00e9\cA\'\z' $'cut\0here'x $"text" $ a$ "$"`,
  'a\\\nb "c\\\nd" \'e\\\nf\'',
  '{a,b}{1,2} x{,y} {a,{b,c}d} {,z}',
  '{1..3} {3..1} {01..10..4} {-2..2..2} {-01..1} {a..e..2} {1..3..0}',
  '{} {a} {a,b {1..} {a..1} \\{a,b} "{a,b}" {a\\,b}',
  '{a}b,c} {},a} a{},b} {{a,b} {a,b}} {x{a,b}y} {a,"b c"}',
])
  testWith(test, ['bash'], `reads ${words} as bash does`, () => {
    const line = `printf '%s\\0' ${words}`;
    const read = commandOf(line).words.slice(2);
    assert.equal(
      read.map(({ literal }) => literal),
      bash('-c', line).stdout.split('\0').slice(0, -1),
    );
  });

test('tells a descriptor from an argument', () => {
  assert.equal(
    commandOf('a 2>err').redirects.map(({ fd }) => fd),
    [2],
  );
  assert.equal(
    commandOf('a 2 >err').words.map(({ literal }) => literal),
    ['a', '2'],
  );
});

test('places nodes in the source, also inside backticks and here-documents', () => {
  const line = 'a `b \\$x` <<-E\n\tone $y\n\tE';
  const { words, redirects } = commandOf(line);
  const inBackticks = words[1].parts[0].body.statements[0].first.commands[0].words[1];
  const inDocument = redirects[0].body.parts[1];
  assert.equal(
    [inBackticks, inDocument].map(({ start, end }) => line.slice(start, end)),
    ['$x', '$y'],
  );
});

test('expands braces before variables', () => {
  assert.equal(
    commandOf('a $v{1,2}')
      .words.slice(1)
      .map(({ parts }) => parts[0].name),
    ['v1', 'v2'],
  );
});

test('drops a line continuation inside a token', () => {
  assert.is(translate('i\\\nf a &\\\n& b; then c $v\\\nw; fi', { shell: 'bash' }).text, 'if a && b; then c $vw; fi');
});

test('a line that only an alias makes valid is no syntax error', () => {
  const line = "shopt -s expand_aliases; alias open='{'\nopen a; }";
  assert.is(translate(line, { shell: 'none' }).text, line);
  assert.is(refusalOf(() => translate(line, { shell: 'fish' })).code, 'not-supported');
  assert.is(refusalOf(() => parse("alias open='{'\nopen a; }")).code, 'syntax');
});

test.run();
