import { spawnSync } from 'node:child_process';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { failsQuietly, isChecked } from '../../src/analysis/errexit.js';
import { factsOf, lastStatement } from '../support/facts.js';
import { testWith } from '../support/installed.js';

const FAILING = [
  'false',
  'true | false',
  '(false)',
  '[[ a == b ]]',
  '((0))',
  '! true',
  '{ ! true; }',
  '(! true)',
  'false && true',
  'for i in 1; do false && true; done',
  'if true; then ! true; fi',
];

for (const line of FAILING)
  testWith(test, ['bash'], `set -e; ${line}`, () => {
    const goesOn = spawnSync('bash', ['-c', `set -e; ${line}; exit 0`]).status === 0;
    const statement = lastStatement(factsOf(line));
    assert.is(failsQuietly(statement), goesOn);
    if (statement.rest.length === 0) assert.is(isChecked(statement.first), !goesOn);
  });

test.run();
