import { spawnSync } from 'node:child_process';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { prepare, quote, split, translate } from '../../src/index.js';
import { listShells } from '../../src/registry/registry.js';
import { outcomeOf } from '../support/differential.js';
import { testWith } from '../support/installed.js';
import { propertyOptions } from '../support/random-lines.js';
import { placeOf, refusalOf } from '../support/refusal.js';

for (const [shell, ...start] of [
  ['posix', 'sh', '-c'],
  ['dash', 'dash', '-c'],
  ['busybox sh', 'busybox', 'sh', '-c'],
  ['busybox', 'busybox', 'sh', '-c'],
  ['-zsh', 'zsh', '-c'],
  ['bash-5.2', 'bash-5.2', '-c'],
  ['ksh93', 'ksh93', '-c'],
  ['nushell', 'nu', '-c'],
  ['NU.EXE', 'NU.EXE', '-c'],
  ['/opt/bin/bash --norc', '/opt/bin/bash', '--norc', '-c'],
  ['/opt/my tools/bash', '/opt/my tools/bash', '-c'],
  ['/opt/my\\ tools/bash -l', '/opt/my tools/bash', '-l', '-c'],
  ["'/opt/my tools/bash' -o posix", '/opt/my tools/bash', '-o', 'posix', '-c'],
  ['bash --rcfile $HOME/*.rc', 'bash', '--rcfile', '$HOME/*.rc', '-c'],
  ['/bin/busybox sh', '/bin/busybox', 'sh', '-c'],
  ['/usr/bin/env fish', '/usr/bin/env', 'fish', '-c'],
  ['C:\\Program Files\\nu\\nu.exe', 'C:\\Program Files\\nu\\nu.exe', '-c'],
  ['C:\\Program Files (x86)\\nu\\nu.exe -n', 'C:\\Program Files (x86)\\nu\\nu.exe', '-n', '-c'],
  ['"C:\\Program Files\\nu\\nu.exe" -n', 'C:\\Program Files\\nu\\nu.exe', '-n', '-c'],
])
  test(`the shell ${shell} starts ${start.join(' ')}`, () => {
    const { argv, warnings } = prepare('tool', { shell, platform: 'unix' });
    assert.equal([argv.slice(0, -1), warnings], [start, []]);
  });

test('an unknown shell is POSIX with a warning, and an error where nothing can warn', () => {
  const { argv, warnings } = prepare('ls', { shell: 'fsih' });
  assert.equal(argv, ['fsih', '-c', 'ls && true']);
  assert.equal(
    warnings.map(({ code, hint }) => [code, hint]),
    [['unknown-shell', 'Did you mean `fish`?']],
  );
  assert.is(refusalOf(() => prepare('ls', { shell: 'fsih', strict: true })).code, 'unknown-shell');
  assert.is(refusalOf(() => quote('a', { shell: 'fsih' })).code, 'unknown-shell');
});

for (const name of ['constructor', '__proto__', 'toString'])
  test(`${name} is a name like any other`, () => {
    assert.is(prepare('ls', { shell: name }).warnings[0].code, 'unknown-shell');
    for (const { name: shell } of listShells()) {
      const like = (line) => outcomeOf(line.replaceAll('NAME', 'ordinary'), shell).outcome;
      for (const line of ['NAME a', 'NAME=1; a "$NAME"', 'NAME() { a; }; NAME'])
        assert.is(outcomeOf(line.replaceAll('NAME', name), shell).outcome, like(line), `${shell}: ${line}`);
    }
  });

for (const [input, options, place] of [
  ['', {}, 'empty-command 1:1'],
  [' \n# nothing\n', {}, 'empty-command 1:1'],
  [' ', { raw: true }, 'empty-command 1:1'],
  [[], {}, 'empty-command 1:1'],
  ['a\0b', {}, 'nul-byte 1:2'],
  ['a\0b', { raw: true }, 'nul-byte 1:2'],
  ['a \ud800', {}, 'encoding 1:3'],
  [7, {}, 'invalid-input 1:1'],
  [['a', null], {}, 'invalid-input 1:1'],
  [['a'], { raw: true }, 'usage 1:1'],
  ['a', { stirct: true }, 'usage 1:1'],
  ['a', { platform: 'linux' }, 'usage 1:1'],
  ['a', { outer: 'fsih' }, 'usage 1:1'],
  ['a', { shell: 'bash | cat' }, 'usage 1:1'],
])
  test(`refuses ${JSON.stringify([input, options])}`, () => {
    assert.is(placeOf(refusalOf(() => prepare(input, { shell: 'bash', ...options }))), place);
  });

test('raw text is passed on untouched', () => {
  assert.is(translate('echo (date) "', { shell: 'fish', raw: true }).text, 'echo (date) "');
});

for (const outer of ['posix', 'fish', 'csh', 'nu', 'zsh'])
  testWith(test, [outer === 'posix' ? 'sh' : outer, 'bash'], `an invocation can be pasted into ${outer}`, () => {
    const { text } = prepare(String.raw`printf '%s\n' "it's" '$a \\ !b'`, { shell: 'bash', outer, platform: 'unix' });
    assert.is(
      spawnSync(outer === 'posix' ? 'sh' : outer, ['-c', text], { encoding: 'utf8' }).stdout,
      "it's\n$a \\\\ !b\n",
    );
  });

test('split removes quotes and expands nothing', () => {
  assert.equal(split(`A=1 ls "a b"c\\ d '' $x "\${y:-z}" $(b c) *.txt {1,2} ~ # note`), [
    'A=1',
    'ls',
    'a bc d',
    '',
    '$x',
    '${y:-z}',
    '$(b c)',
    '*.txt',
    '{1,2}',
    '~',
  ]);
});

for (const [line, column] of [
  ['a | b', 3],
  ['a > f', 3],
  ['a && b', 3],
  ['a; b', 4],
  ['a &', 3],
  ['(a)', 1],
])
  test(`split refuses ${line}`, () => assert.is(placeOf(refusalOf(() => split(line))), `not-simple 1:${column}`));

test('split is the inverse of quote', () => {
  const word = fc.string({
    unit: fc.oneof(
      fc.constantFrom(...' \t\n\'"\\`$!#&()*,:;<=>?[]^{|}~a'),
      fc.string({ unit: 'grapheme', minLength: 1, maxLength: 1 }),
    ),
  });
  const property = fc.property(fc.array(word), (words) => {
    assert.equal(split(`tool ${quote(words, { shell: 'posix' })}`), ['tool', ...words]);
  });
  fc.assert(property, propertyOptions(500));
});

test.run();
