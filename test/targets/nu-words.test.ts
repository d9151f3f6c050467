import { spawnSync } from 'node:child_process';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { prepare, quote, translate } from '../../src/index.js';
import { joinArguments } from '../../src/syntax/quote.js';
import { shellport } from '../support/cli.js';
import { assertExact } from '../support/differential.js';
import { testWith } from '../support/installed.js';
import { propertyOptions } from '../support/random-lines.js';
import { addProgram } from '../support/sandbox.js';
import { scratch } from '../support/scratch.js';
import { programsFor, SHELLS } from '../support/shells.js';

const options = { shell: 'nu', platform: 'unix' };
const withNu = (name, body) => testWith(test, programsFor('nu'), name, body);

const piece = fc.constantFrom(...' \t\n\r\x1b\'"`\\$#~*?.=+-/^!@,:;|&<>()[]{}ro1é😀', '...', 'r#', 'o>', 'null');
const word = fc.array(piece, { maxLength: 5 }).map((pieces) => pieces.join(''));

function assertArrives(text, words) {
  for (const [program, ...flags] of SHELLS.nu) {
    const { stdout, stderr } = spawnSync(program, [...flags, text], { encoding: 'utf8', cwd: scratch({ o: '' }) });
    assert.equal(stdout.split('\0').slice(0, -1), words, `${text}\n${stderr}`);
  }
}

withNu('literal words arrive as arguments, in lists and inside strings', () => {
  const property = fc.property(fc.array(word, { minLength: 1, maxLength: 60, size: 'max' }), (words) => {
    const call = joinArguments(['printf', '%s\\0', ...words]);
    const joined = words.map((text) => `"$e"${joinArguments(['x', text]).slice(2)}`).join(' ');
    const line = `${call}; e=; ( ${call}; for w in ${joined}; do printf '%s\\0' "$w"; done )`;
    assertArrives(translate(line, options).text, [...words, ...words, ...words]);
  });
  fc.assert(property, propertyOptions(8));
});

test('a word gets quotes only where nu would read it otherwise', () => {
  const words = ['-k2', 'a=b', '007', 'a#b', 'é', '{}', '', '=', '...', '~', '*.c', 'dir#x', "it's", 'a\nb'];
  assert.is(quote(words, options), `-k2 a=b 007 a#b é {} '' '=' '...' '~' '*.c' 'dir#x' "it's" "a\\nb"`);
});

withNu('no command or keyword of nu captures a program', () => {
  const names = ['where', 'def', 'print', 'try', 'null', '10', '^x', 'o>', 'r#'];
  for (const name of names) addProgram(name);
  assertExact(names.map((name) => joinArguments([name, 'x'])).join(' && '), 'nu');
  assert.is(translate(['let', 'x'], options).text, '^let x');
});

test('the invocation turns pipefail off only for a pipeline, and a bare translation says so', () => {
  assert.equal(prepare('ls -l', options).argv, ['nu', '-c', '^ls -l']);
  assert.equal(prepare('ls | wc', { ...options, shell: 'nushell' }).argv, [
    'nu',
    '--experimental-options',
    '[pipefail=false]',
    '-c',
    '^ls | ^wc',
  ]);
  assert.equal(
    translate('ls | wc', options).notes.map(({ code }) => code),
    ['shell-flag'],
  );
});

const isTakenAsRaw = (line, more = {}) =>
  prepare(line, { ...options, ...more }).notes.some(({ code }) => code === 'raw');

test("a line that pipes into a command only nu has is taken as nu's own", () => {
  for (const line of [
    'ls | sort-by name',
    'ls | where size > 1kb',
    '[1 2] | each {|n| $n }',
    'open a |\n  to json',
    "'a' | str trim",
  ])
    assert.ok(isTakenAsRaw(line), line);
  assert.not(isTakenAsRaw('ls | sort-by name', { raw: false }));
  assert.is(translate('ls | sort-by name', options).text, '^ls | ^sort-by name');
});

test('any other line is translated', () => {
  const lines = [
    'ls | sort | uniq',
    'ls | last',
    'ls | split -l 2',
    'ls | first.sh',
    'a || get x',
    "echo 'a | get b' \\| get # | get",
    'case $x in a|all) ls;; esac',
    'cat <<END\na | get b\nEND',
    'first() { head -1; }; ls | first',
  ];
  for (const line of lines) assert.not(isTakenAsRaw(line), line);
});

withNu('run gives a pipeline of nu to nu, and keeps the status of a program', () => {
  const cwd = scratch({ b: '', a: '' });
  assert.is(shellport(['run', '-s', 'nu', 'ls | sort-by name | get name | first'], { cwd }).stdout, 'a\n');
  assert.is(shellport(['run', '-s', 'nu', "false | sh -c 'exit 3'"]).status, 3);
});

test.run();
