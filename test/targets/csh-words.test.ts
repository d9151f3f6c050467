import { spawnSync } from 'node:child_process';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { prepare, translate } from '../../src/index.js';
import { assertExact } from '../support/differential.js';
import { testWith } from '../support/installed.js';
import { propertyOptions } from '../support/random-lines.js';
import { addProgram, observe } from '../support/sandbox.js';
import { programsFor, SHELLS } from '../support/shells.js';

const OPTIONS = { shell: 'csh', platform: 'unix' };
const inBoth = (name, body) => testWith(test, programsFor('csh'), name, body);

const piece = fc.constantFrom(...' \t\n\r\'"\\`$!#%&()*,-./:;<=>?@[]^{|}~a1é日😀', '{}', '!!', '\\!', '! ', '$x');
const words = fc.array(fc.string({ unit: piece, maxLength: 6 }), { minLength: 1, maxLength: 25 });
const forSh = (word) => `'${word.replaceAll("'", "'\\''")}'`;

function assertPrints(text, expected) {
  for (const [program, ...flags] of SHELLS.csh) {
    const { stdout } = spawnSync(program, [...flags, text], {
      encoding: 'utf8',
      env: { ...process.env, LC_ALL: 'C.UTF-8' },
    });
    assert.equal(stdout.split('\0').slice(0, -1), expected, `${program} -c ${text}`);
  }
}

inBoth('any word arrives byte for byte', () => {
  const property = fc.property(words, (list) =>
    assertPrints(translate(['printf', '%s\\0', ...list], OPTIONS).text, list),
  );
  fc.assert(property, propertyOptions(40));
});

inBoth('any word survives a variable, a loop and an eval inside an eval', () => {
  const property = fc.property(words, (list) => {
    const line = `if true; then for x in ${list.map(forSh).join(' ')}; do y=$x; printf '%s\\0' "$y"; done; else :; fi`;
    assertPrints(translate(line, OPTIONS).text, list);
  });
  fc.assert(property, propertyOptions(15));
});

test('a word that needs no quotes gets none', () => {
  const plain = ['-k2', 'a=b', 'x@y:/z', '50%', '{}', 'a~', 'é'];
  assert.is(translate(['tool', ...plain], OPTIONS).text, `tool ${plain.join(' ')}`);
});

inBoth('no builtin, label or job captures the name of a program', () => {
  const names = [
    'time',
    'nice',
    'nohup',
    'which',
    'where',
    'login',
    'end',
    'foreach',
    'setenv',
    'ls-F',
    '@',

    'x:',
    '=1',
  ];
  for (const name of names) addProgram(name);
  assertExact(names.map((name) => `${forSh(name)} a`).join(' && '), 'csh');
});

test('the invocation keeps the shell alive', () => {
  assert.is(prepare('ls -l', OPTIONS).text, "csh -c 'ls -l && true'");
  assert.equal(prepare('ls', { ...OPTIONS, shell: 'tcsh' }).argv, ['tcsh', '-c', 'ls && true']);
  assert.equal(prepare('ls', { ...OPTIONS, shell: 'bsd-csh' }).argv, ['bsd-csh', '-c', 'ls && true']);
});

inBoth('`&& true` changes nothing in a translated line', () => {
  for (const line of [
    'pass || fail',
    'tool # why',
    'fail || exit 3',
    'tool <<END\na\nEND',
    'x=1\nfail',
    'cd sub; exit 4; tool',
  ])
    for (const [program, ...flags] of SHELLS.csh)
      assert.equal(observe([program, ...flags, prepare(line, OPTIONS).argv[2]]), observe(['bash', '-c', line]), line);
});

inBoth('`&& true` changes nothing in raw text', () => {
  const texts = [
    'fail',
    'fail;',
    'tool # why',
    'tool << E\na\nE',
    'if (1) then\nfail\nendif',
    'exit 3',
    'setenv PATH /none; echo a',
  ];
  for (const text of texts)
    for (const shell of SHELLS.csh)
      assert.equal(
        observe([...shell, prepare(text, { ...OPTIONS, raw: true }).argv[2]]),
        observe([...shell, text]),
        text,
      );
  assert.is(prepare('tool &', { ...OPTIONS, raw: true }).argv[2], 'tool &');
});

test.run();
