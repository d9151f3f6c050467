import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { translate } from '../../src/index.js';

for (const shell of ['fish', 'nu', 'pwsh'])
  test(`${shell} is warned of a number that bash may read otherwise`, () => {
    const isWarned = (line) => translate(line, { shell }).warnings.some(({ code }) => code === 'arithmetic');
    for (const line of ['echo $(($(date +%m) + 1))', 'n=010; echo $((n + 1))', 'a=(x y); echo "${a[$key]}"'])
      assert.ok(isWarned(line), line);
    for (const line of ['n=10; echo $((n + 1))', 'a=(x y); for i in 0 1; do echo "${a[$i]}"; done'])
      assert.not(isWarned(line), line);
  });

test.run();
