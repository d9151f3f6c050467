import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { translate } from '../../src/index.js';
import { assertExact, testFixtures } from '../support/differential.js';
import { testRandomLines } from '../support/random-lines.js';

testFixtures(test, 'bash');
testRandomLines(test, 'bash', 50);

test('an alias counts from the same line on', () =>
  assertExact('f() {\nshopt -s expand_aliases; alias tool=other\n}\nf; tool\ntool', 'bash'));

test('a line number is warned of where lines can move', () => {
  const codes = (line) => translate(line, { shell: 'bash' }).warnings.map(({ code }) => code);
  assert.equal([codes('echo $LINENO'), codes('a; b\necho $LINENO')], [[], ['variable']]);
});

test.run();
