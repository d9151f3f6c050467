import { test } from 'uvu';
import { testFixtures } from '../support/differential.js';
import { testRandomLines } from '../support/random-lines.js';

testFixtures(test, 'csh');
testRandomLines(test, 'csh', 40);
testRandomLines(test, 'tcsh', 20);

test.run();
