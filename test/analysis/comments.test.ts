import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { ShellportError, translate } from '../../src/index.js';
import { fixtures } from '../support/differential.js';
import { propertyOptions, randomLine } from '../support/random-lines.js';

const BAIT = [
  '99999999999',
  'é',
  'continue',
  'return',
  'a | b',
  'PATH=/x',
  'c=cd',
  '"~',
  '_dir _1',
  '$(x)',
  '\\r',
  'OLDPWD',
  ' 3 ',
  '(such as ksh)',
  '; and x',
  '$env:A',
  '`',
  "'",
  '* > f',
];
const comment = fc.array(fc.constantFrom(...BAIT), { minLength: 1, maxLength: 6 }).map((words) => words.join(' '));
const oneLiners = fixtures.map(({ line }) => line).filter((line) => !/\n|#/.test(line));

function answer(line, shell) {
  try {
    const { warnings, notes } = translate(line, { shell, platform: 'unix' });
    return { warnings, notes };
  } catch (error) {
    if (error instanceof ShellportError) return error.toJSON();
    throw error;
  }
}

for (const shell of ['posix', 'zsh', 'fish', 'csh', 'tcsh', 'nu', 'pwsh', 'cmd', 'none'])
  test(`a comment changes no outcome or warning in ${shell}`, () => {
    const lines = fc.oneof(
      randomLine.filter((line) => !line.includes('\n')),
      fc.constantFrom(...oneLiners),
    );
    const property = fc.property(lines, comment, (line, text) =>
      assert.equal(answer(`${line} # ${text}`, shell), answer(line, shell)),
    );
    fc.assert(property, { ...propertyOptions(300), includeErrorInReport: true });
  });

test.run();
