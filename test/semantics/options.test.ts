import { spawnSync } from 'node:child_process';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { readFlags } from '../../src/semantics/options.js';
import { testWith } from '../support/installed.js';

const LETTERS = [...'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ'];

for (const name of 'alias cd command declare export hash jobs mapfile pwd read readonly shopt trap type umask unset wait'.split(
  ' ',
))
  testWith(test, ['bash'], `${name} has the letters that bash takes`, () => {
    const script = `for l in ${LETTERS.join(' ')}; do [[ $(${name} -$l 0 2>&1 >/dev/null) == *'invalid option\n'* ]] || printf $l; done`;
    const { stdout } = spawnSync('bash', ['-c', script], { input: '', encoding: 'utf8' });
    assert.is(LETTERS.filter((letter) => typeof readFlags(name, [`-${letter}`, '0']) !== 'number').join(''), stdout);
  });

test('a value may follow its letter at once, and `--` ends the options', () => {
  const { flags, operands } = readFlags('read', ['-rd:', '-p', 'x', '--', '-a']);
  assert.equal([Object.fromEntries(flags), operands], [{ r: '', d: ':', p: 'x' }, ['-a']]);
});

test.run();
