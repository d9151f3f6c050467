import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { translate } from '../../src/index.js';

const TARGETS = ['posix', 'zsh', 'fish', 'csh', 'nu', 'pwsh', 'none'];

const racesIn = (line, shell) =>
  translate(line, { shell, platform: 'unix' })
    .warnings.filter(({ message }) => message.includes('timing'))
    .map(({ column }) => column);

for (const line of ['ls * | sort > list', 'ls ./*.txt | sort >> all.txt', 'ls sub/* | sort > ./sub/list'])
  test(`warns of the race in ${line}`, () => {
    for (const shell of TARGETS) assert.equal(racesIn(line, shell), [4], shell);
  });

for (const line of [
  'ls *.c | sort > list',
  'ls * | sort > sub/list',
  'ls sub/* | sort > list',
  'ls * | sort > /dev/null',
])
  test(`sees no race in ${line}`, () => {
    for (const shell of TARGETS) assert.equal(racesIn(line, shell), [], shell);
  });

test.run();
