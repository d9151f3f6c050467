import { test } from 'uvu';
import { testFixtures } from '../support/differential.js';
import { testRandomLines } from '../support/random-lines.js';

testFixtures(test, 'bash');
testRandomLines(test, 'bash', 50);

test.run();
