import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { pipelinesOf, walk } from '../../src/syntax/walk.js';
import { factsOf } from '../support/facts.js';

function readIn(line) {
  const { script, status } = factsOf(line);
  const read = [];
  walk(script.body, {
    statement: (statement) => read.push(...pipelinesOf(statement).filter((each) => status.isRead(each))),
  });
  return read.map(({ start, end }) => line.slice(start, end));
}

for (const [line, read] of [
  ['a; b; echo $?', ['b']],
  ['a; exit', ['a']],
  ['a; exit 1', []],
  ['a && b || echo $?', ['b']],
  ['a; x=$(b; echo $?)', ['b']],
  ['a; { echo $?; }', ['a']],
  ['if a; then echo $?; elif b; then :; else echo $?; fi', ['b']],
  ['f() { return; }; a; f', ['a']],
])
  test(line, () => assert.equal(readIn(line), read));

test.run();
