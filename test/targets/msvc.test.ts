import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { prepare, quote, split, translate } from '../../src/index.js';
import { testWith } from '../support/installed.js';
import { refusalOf } from '../support/refusal.js';
import { argumentsSeen, awkwardWord, launch, PROBE } from '../support/windows-probe.js';

const MSVC = { shell: 'msvc', platform: 'windows' };
const FROM = { from: 'msvc' };
const runs = (count) => ({ seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? count) });
const words = fc.array(awkwardWord('\n', '\r', '\v'), { maxLength: 40, size: 'max' });

test('split gives the examples of Microsoft\'s "Parsing C command-line arguments"', () => {
  for (const [line, ...args] of [
    ['"a b c" d e', 'a b c', 'd', 'e'],
    [String.raw`"ab\"c" "\\" d`, 'ab"c', '\\', 'd'],
    [String.raw`a\\\b d"e f"g h`, String.raw`a\\\b`, 'de fg', 'h'],
    [String.raw`a\\\"b c d`, String.raw`a\"b`, 'c', 'd'],
    [String.raw`a\\\\"b c" d e`, String.raw`a\\b c`, 'd', 'e'],
    ['a"b"" c d', 'ab" c d'],
  ])
    assert.equal(split(`tool ${line}`, FROM), ['tool', ...args]);
});

test("in the program's name a backslash is no escape", () => {
  assert.is(translate(['C:\\my dir\\', 'C:\\my dir\\'], MSVC).text, String.raw`"C:\my dir\" "C:\my dir\\"`);
  assert.equal(split(String.raw`"C:\my dir\" "a\" b"`, FROM), ['C:\\my dir\\', 'a" b']);
  assert.is(refusalOf(() => translate(['a"b'], MSVC)).code, 'program-name');
});

test('a word that needs no quotes gets none', () => {
  assert.is(quote(['C:\\dir\\', 'a&b', '%x%', '', '*.c'], MSVC), String.raw`C:\dir\ a&b %x% "" "*.c"`);
});

test('split is the inverse of translate', () => {
  const name = awkwardWord().map((word) => word.replaceAll('"', ''));
  const property = fc.property(name, words, (program, args) =>
    assert.equal(split(translate([program, ...args], MSVC).text, FROM), [program, ...args]),
  );
  fc.assert(property, runs(300));
});

testWith(test, PROBE, 'literal words reach a C program', () => {
  const property = fc.property(words, (args) =>
    assert.equal(argumentsSeen(launch(prepare(['probe', 'first', ...args], MSVC).text)), [['first', ...args]]),
  );
  fc.assert(property, runs(8));
});

testWith(test, PROBE, 'split reads any line as a C runtime does', () => {
  const text = fc.string({ unit: fc.constantFrom(...'""\\\\  \t\nab'), maxLength: 400, size: 'max' });
  const property = fc.property(text, (rest) =>
    assert.equal(argumentsSeen(launch(`probe first ${rest}`)), [split(`probe first ${rest}`, FROM).slice(1)]),
  );
  fc.assert(property, runs(12));
});

test('a Windows command line goes to any target', () => {
  const { text } = translate(String.raw`C:\bin\app.exe "a b" 5\" $x`, { ...FROM, shell: 'bash', platform: 'unix' });
  assert.is(text, String.raw`'C:\bin\app.exe' 'a b' '5"' '$x'`);
});

test('what needs a shell is refused at its place, with the shells that could run it', () => {
  for (const [line, column] of [
    ['a | b', 5],
    ['a && b', 6],
    ['a; b', 4],
    ['a &', 1],
    ['! a', 1],
    ['(a)', 1],
    ['a x$V', 4],
    ['a *.c', 3],
    ['a ~', 3],
    ['a $(b)', 3],
    ['a > f', 3],
    ['V=1 a', 1],
    ['cd x', 1],
  ]) {
    const error = refusalOf(() => translate(line, MSVC));
    assert.equal([error.code, error.column], ['needs-shell', column], line);
    assert.match(error.hint, /cmd.*pwsh.*none/);
  }
});

test('an argument that a batch file would read as syntax gets a warning', () => {
  const columns = (line) => translate(line, MSVC).warnings.map(({ column }) => column);
  assert.equal([columns("x.CMD a 'b&c'"), columns("x.cmd 'a b'"), columns("x.exe 'b&c'")], [[9], [], []]);
});

test("a line over CreateProcess's limit is refused", () => {
  assert.is(translate(['a', 'b'.repeat(32_764)], MSVC).text.length, 32_766);
  assert.is(refusalOf(() => translate(['a', 'b'.repeat(32_765)], MSVC)).code, 'too-long');
});

test.run();
