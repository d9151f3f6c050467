import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { env } from '../../src/index.js';
import { quoteSh } from '../../src/syntax/quote.js';
import { testWith } from '../support/installed.js';
import { propertyOptions } from '../support/random-lines.js';
import { scratch, writeFiles } from '../support/scratch.js';
import { nodeExe, WINDOWS_NODE, wine } from '../support/wine.js';
import { HOSTS, readEnvironment, runIn } from './support.js';

const AWKWARD = [
  ...['', ' ', '  two  blanks ', '\n', 'a\n\nb\n', '\t', 'a\rb', '\x01\x1b[0m\x7f', 'é ✓ 😀', '‘a’ “b”', '\u2028'],
  ...[
    "'",
    '"',
    '\\',
    "\\'",
    '\\\n',
    'a\\',
    '!',
    '!!',
    '\\!x',
    '^a^b',
    '#',
    'a #b',
    '-n',
    '--',
    '--%',
    '=',
    '=ls',
    '~',
    '~/x',
  ],
  ...[
    '*',
    '?',
    '[a]',
    '{a,b}',
    '{}',
    '%self',
    '%PATH%',
    '$HOME',
    '${HOME}',
    '$env.HOME',
    '1.10',
    '007',
    'a:b::c',
    'null',
  ],
  ...[
    '$(touch ran)',
    '`touch ran`',
    '(touch ran)',
    "'; touch ran; '",
    '"; touch ran; "',
    '\ntouch ran\n',
    '" & echo > ran & "',
  ],
];
const PIECES = [...' \t\n\'"\\!$`%^&|<>(){}[]*?~#;:=,-@aé'];
const VALUES = [...AWKWARD, ...fc.sample(fc.string({ unit: fc.constantFrom(...PIECES) }), propertyOptions(150))];
const NAMED = Object.fromEntries([...VALUES.map((value, index) => [`V${index}`, value]), ['SOME_PATH', ':a b::c']]);
const exporting = (named) =>
  `export ${Object.entries(named)
    .map(([name, value]) => `${name}=${quoteSh(value)}`)
    .join(' ')}`;
const FOLDER = 'a \'b" $c!d [e]*';

const WAYS = {
  source: (text) => text,
  eval: () => 'eval "`cat changes`"',
};

for (const [target, programs] of Object.entries(HOSTS))
  for (const program of Object.keys(programs))
    for (const way of target.endsWith('csh') ? ['source', 'eval'] : ['source'])
      testWith(test, ['bash', program], `${target}: ${program} takes over every value whole, by ${way}`, async () => {
        const dir = scratch();
        mkdirSync(join(dir, FOLDER));
        const line = `${exporting(NAMED)}; unset GONE; PATH=/first:$PATH; cd ${quoteSh(FOLDER)}`;
        const { text, warnings } = await env(line, { shell: target, dir, env: { GONE: '1' } });
        assert.equal(warnings, []);
        writeFiles(dir, { changes: `${text}\n` });
        const script = `${WAYS[way](text)}\n/bin/sh -c 'env -0 > seen'`;
        assert.equal(runIn(target, program, script, dir, { GONE: '1' }), { status: 0, stdout: '', stderr: '' });
        const seen = readEnvironment(readFileSync(join(dir, FOLDER, 'seen'), 'utf8'));
        assert.equal(Object.fromEntries(Object.keys(NAMED).map((name) => [name, seen[name]])), NAMED);
        assert.equal([seen.GONE, seen.PATH], [undefined, `/first:${process.env.PATH}`]);
        assert.not(existsSync(join(dir, 'ran')));
      });

testWith(
  test,
  ['bash', ...WINDOWS_NODE],
  'cmd takes over every value that it can hold, and the rest are named',
  async () => {
    const { text, warnings } = await env(`${exporting(NAMED)}; unset GONE`, { shell: 'cmd', env: { GONE: '1' } });
    const lost = Object.keys(NAMED).filter((name) => /^$|[\r\n]/.test(NAMED[name]));
    assert.equal(warnings.map(({ message }) => message.split('`')[1]).sort(), lost.sort());
    const cwd = scratch({ 'changes.bat': `${text}\r\n@${nodeExe()} -p JSON.stringify(process.env)\r\n` });
    const seen = JSON.parse(wine(['cmd', '/d', '/c', 'changes.bat'], { cwd, env: { GONE: '1' } }).stdout);
    // Wine's cmd reads a batch file in one code page from start to end.
    const held = Object.entries(NAMED).filter(([name, value]) => !lost.includes(name) && /^[\0-\x7f]*$/.test(value));
    assert.equal(
      held.map(([name]) => [name, seen[name]]),
      held,
    );
    assert.equal([seen.GONE, existsSync(join(cwd, 'ran'))], [undefined, false]);
  },
);

for (const [shell, line, name] of [
  ['fish', 'export status=1', 'status'],
  ['fish', 'export fish_function_path=/x', 'fish_function_path'],
  ['nu', 'export config=1', 'config'],
  ['nu', 'export twin=1 TWIN=1', 'twin'],
  ['zsh', 'export path=/x', 'path'],
  ['zsh', 'export USERNAME=admin', 'USERNAME'],
  ['zsh', "export HISTSIZE='path[$(touch ran)]'", 'HISTSIZE'],
  ['csh', `export LONG=${'x'.repeat(9000)}`, 'LONG'],
  ['pwsh', "export BYTES=$'\\xe9'", 'BYTES'],
  ['pwsh', 'umask 027', 'umask'],
])
  testWith(test, ['bash'], `${shell} warns of ${name}, and takes the rest`, async () => {
    const { exported, warnings } = await env(`${line}; export OTHER=1`, { shell });
    assert.ok(warnings.some(({ message }) => message.includes(name)));
    assert.equal(Object.keys(exported), name === 'twin' ? ['OTHER', 'TWIN', 'twin'] : ['OTHER']);
  });

for (const target of ['fish', 'nu', 'tcsh', 'pwsh', 'zsh'])
  testWith(
    test,
    ['bash', target],
    `${target} gets aliases that call programs, and the umask where it has one`,
    async () => {
      const line = `alias printf="printf '[%s]'" show='printf "a b"' up='cd ..'; umask 027`;
      const dir = join(scratch({ 'sub/file': '' }), 'sub');
      const { text } = await env(line, { shell: target });
      const { stdout } = runIn(target, target, `${text}\nshow 'c d'\nup\n/bin/sh -c 'ls; umask'`, dir);
      assert.match(stdout, /nu|pwsh/.test(target) ? /^\[a b\]\[c d\]sub\n/ : /^\[a b\]\[c d\]sub\n0027\n$/);
    },
  );

test.run();
