import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { listShells } from '../../src/registry/registry.js';
import { ROOT, shellport } from '../support/cli.js';
import { scratch, writeFiles } from '../support/scratch.js';

const check = (cwd, ...args) => shellport(['check', ...args, '.'], { cwd });
const goldenIn = (folder) => readFileSync(join(folder, 'a.golden'), 'utf8');
const headingsIn = (folder) => goldenIn(folder).match(/^\[.*/gm);

/** Format 1 in full. Every later release must accept it as it is. */
const FORMAT_1 = {
  'a.sh': "ls –l 'x \n\n[y]' | wc\n",
  'a.golden': `shellport golden 1

[bash]
"ls '–l' 'x "
|
| [y]' | wc
warning lookalike 1:4 any wording will do

[msvc] windows idiomatic
refused needs-shell 3:8 and so here
`,
};

test('the fixtures match their golden files', () => {
  const { status, stdout, stderr } = check(join(ROOT, 'fixtures'));
  assert.is(status, 0, stdout + stderr);
});

test('format 1 passes, also from a checkout with CRLF', () => {
  const crlf = Object.fromEntries(
    Object.entries(FORMAT_1).map(([name, text]) => [name, text.replaceAll('\n', '\r\n')]),
  );
  for (const files of [FORMAT_1, crlf])
    assert.equal(check(scratch(files)), { status: 0, stdout: '1 same, 0 failed\n', stderr: '' });
});

test('a new golden file has every target, and passes', () => {
  const folder = scratch({ 'a.sh': "printf %s $'\\r\\n'" });
  assert.is(check(folder, '--update').status, 0);
  assert.equal(
    headingsIn(folder),
    listShells().map(({ name }) => `[${name}]`),
  );
  assert.equal([check(folder).status, readdirSync(folder)], [0, ['a.golden', 'a.sh']]);
});

test('a difference prints a diff and exits 1, and --update mends it', () => {
  const folder = scratch({ 'a.sh': 'new', 'a.golden': 'shellport golden 1\n\n[bash]\n| old\n' });
  const { status, stdout } = shellport(['check', 'a.sh'], { cwd: folder, env: { FORCE_COLOR: '1' } });
  assert.is(status, 1);
  assert.match(stdout, '\x1b[31m-| old\x1b[39m\n\x1b[32m+| new\x1b[39m');
  check(folder, '--update');
  assert.is(goldenIn(folder), 'shellport golden 1\n\n[bash]\n| new\n');
});

test('a warning that appears, moves or goes is a difference', () => {
  for (const edit of ['', 'warning lookalike 1:5', 'warning glob 1:4'])
    assert.is(check(scratch({ ...FORMAT_1, 'a.golden': FORMAT_1['a.golden'].replace(/^warning.*/m, edit) })).status, 1);
});

test('--shell picks sections, and an update keeps the others', () => {
  const folder = scratch(FORMAT_1);
  assert.equal([check(folder, '-s', 'bash').status, check(folder, '-s', 'bash', '-s', 'zsh').status], [0, 1]);
  check(folder, '--update', '-s', 'zsh', '-s', 'fish', '--idiomatic');
  assert.equal(headingsIn(folder), ['[bash]', '[msvc] windows idiomatic', '[zsh] idiomatic', '[fish] idiomatic']);
});

for (const [what, files, message] of [
  ['no fixture', { 'node_modules/a.sh': 'a' }, 'no fixture'],
  ['a missing golden file', { 'deep/a.sh': 'a' }, 'is missing'],
  ['an empty golden file', { 'a.sh': 'a', 'a.golden': '' }, 'is not a golden file'],
  ['a fixture in a legacy code page', { 'a.sh': Buffer.from([0x61, 0xe9]) }, '--encoding'],
])
  test(`${what} fails`, () => {
    const { status, stderr } = check(scratch(files));
    assert.is(status, 1);
    assert.match(stderr, message);
  });

test('a form gets a section of its own in format 2, beside those of format 1', () => {
  const folder = scratch(FORMAT_1);
  assert.is(check(folder, '--update', '--as', 'script', '--idiomatic').status, 0);
  assert.is(check(folder, '--update', '--as', 'session', '-s', 'fish').status, 0);
  assert.ok(goldenIn(folder).startsWith(FORMAT_1['a.golden'].replace('golden 1', 'golden 2')));
  assert.equal(headingsIn(folder).slice(2), ['[bash] idiomatic script', '[fish] session']);
  assert.is(check(folder).status, 0);
  writeFiles(folder, { 'a.golden': goldenIn(folder).replace('session\n', 'session\n| stale\n') });
  assert.match(check(folder).stdout, /^\[fish\] session\n-\| stale/m);
});

test('a golden file of a later format is left alone', () => {
  const folder = scratch({ 'a.sh': 'a', 'a.golden': 'shellport golden 3\n' });
  assert.equal([check(folder, '--update').status, goldenIn(folder)], [1, 'shellport golden 3\n']);
});

test.run();
