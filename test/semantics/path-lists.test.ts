import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { withWindowsSeparators } from '../../src/semantics/path-lists.js';
import { translate } from '../../src/verbs/translate.js';
import { factsOf, lastCommand } from '../support/facts.js';

const spell = ({ parts }) =>
  parts.map(({ value, name, operation }) => value ?? (operation ? `{${spell(operation.word)}}` : `<${name}>`)).join('');

for (const [written, expected] of [
  ['PATH=./node_modules/.bin:$PATH', './node_modules/.bin;<PATH>'],
  ['NODE_PATH=a:b:lib', 'a;b;lib'],
  ['PYTHONPATH="C:\\x:$A:d:/y"', 'C:\\x;<A>;d:/y'],
  ["PATH='\\\\?\\C:\\x;D:\\y'", '\\\\?\\C:\\x;D:\\y'],
  ['PATH="${A}C:/x"', '<A>C;/x'],
  ['GOPATH=go${GOPATH:+:$GOPATH}', 'go{;<GOPATH>}'],
  ['URL=http://h:1', 'http://h:1'],
  ['DB_PATH=sqlite:a.db', 'sqlite:a.db'],
])
  test(`on Windows, ${written} assigns ${expected}`, () =>
    assert.is(spell(withWindowsSeparators(lastCommand(factsOf(written)).assignments[0]).value), expected));

for (const shell of ['nu', 'pwsh', 'cmd'])
  test(`${shell} joins with a semicolon on Windows, in each way to assign`, () => {
    for (const line of ['NODE_PATH=aa:bb x', 'export NODE_PATH=aa:bb', 'env -u A NODE_PATH=aa:bb x'])
      assert.match(translate(line, { shell, platform: 'windows' }).text, 'aa;bb');
    assert.match(translate('env A=1 x NODE_PATH=aa:bb', { shell, platform: 'windows' }).text, 'aa:bb');
  });

test.run();
