import { test } from 'uvu';
import { testFixtures } from '../support/differential.js';
import { testRandomLines } from '../support/random-lines.js';

testFixtures(test, 'nu');
testRandomLines(test, 'nu', 25);

test.run();
