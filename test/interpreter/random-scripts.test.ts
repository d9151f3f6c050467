import fc from 'fast-check';
import { test } from 'uvu';
import { testOnLinux } from '../support/processes.js';
import { propertyOptions } from '../support/random-lines.js';
import { randomScript } from '../support/random-scripts.js';
import { assertAsBash } from './support.js';

testOnLinux(
  test,
  'random scripts of arrays, references and declarations print what bash prints',
  () =>
    fc.assert(fc.asyncProperty(randomScript, assertAsBash), { ...propertyOptions(150), includeErrorInReport: true }),
  ['bash'],
);

test.run();
