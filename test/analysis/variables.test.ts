import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Origin } from '../../src/analysis/values.js';
import { factsOf, lastCommand } from '../support/facts.js';

function askAtEnd(line) {
  const facts = factsOf(`${line}; echo $v`);
  const [part] = lastCommand(facts).words[1].parts;
  return [facts.variables.isAssigned(part), facts.variables.textsOf(part)];
}

for (const [line, texts] of [
  ['v=1', ['1']],
  ['if a; then v=1; elif b; then v=2; else v=3; fi', ['1', '2', '3']],
  ['if a; then v=1; else exit 1; fi', ['1']],
  ['case $x in a) v=1 ;; *) v=2 ;; esac', ['1', '2']],
])
  test(`v is assigned after ${line}`, () => assert.equal(askAtEnd(line), [true, texts]));

for (const line of [
  'a && v=1',
  '(v=1)',
  'if a; then v=1; fi',
  'if a; then v=1; else w=1; fi',
  'case $x in a) v=1 ;; esac',
  'if a; then v=1; else v=2; fi < f',
  'v=1; . ./f',
])
  test(`v may be unset after ${line}`, () => assert.equal(askAtEnd(line), [false, undefined]));

test("a program's output can have any length, whatever else the script does", () => {
  for (const before of ['', 'v=1; ', 'w=$(echo a); ']) {
    const facts = factsOf(`${before}tool "$(cat f)"`);
    assert.ok(facts.variables.valueOfWord(lastCommand(facts).words[1]).origins & Origin.stream, before);
  }
});

test.run();
