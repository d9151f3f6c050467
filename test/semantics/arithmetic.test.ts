import { spawnSync } from 'node:child_process';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { constantOf } from '../../src/semantics/arithmetic.js';
import { factsOf, lastCommand } from '../support/facts.js';
import { testWith } from '../support/installed.js';

const fold = (text) => constantOf(lastCommand(factsOf(`((${text}))`)).expression);

testWith(test, ['bash'], 'a constant has the value that bash computes, and none where bash fails', () => {
  for (const text of [
    '-7 / 2',
    '-7 % 3',
    '1 << 63',
    '1 << 65',
    '3 ** 50',
    '~5 & 0xff',
    '!(2 > 1), 4',
    '1 / 0',
    '2 ** -1',
  ])
    assert.is(
      `${fold(text) ?? ''}`,
      spawnSync('bash', ['-c', `printf %s $((${text}))`], { encoding: 'utf8' }).stdout,
      text,
    );
});

test('a variable is no constant', () => assert.is(fold('n + 1'), undefined));

test.run();
