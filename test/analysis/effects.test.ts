import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Effect } from '../../src/analysis/effects.js';
import { factsOf, lastCommand } from '../support/facts.js';

function effectsOfLast(line) {
  const facts = factsOf(line);
  const effects = facts.effects.of(lastCommand(facts));
  return [Object.keys(Effect).filter((kind) => effects.has(Effect[kind])), [...effects.variables]];
}

for (const [line, kinds, variables] of [
  ['ls -l', [], []],
  ['A=1 ls', [], []],
  ['{ a=1; cd x; }', ['variable', 'directory'], ['a']],
  ['{ (a=1); b=1 | c=1; : $(d=1); }', [], []],
  [': ${a:=1} $((n++)) ${b:?}', ['variable', 'abort'], ['a', 'n']],
  ['while read x; do break; done', ['counter'], ['x']],
  ['f() { shift; return; }; g() { cd x; }; f', [], []],
  ['f() { g; }; g() { f; exit; }; f', ['exit'], []],
  ['f() { x=2; }; c=f; $c', ['variable'], ['x']],
])
  test(line, () => assert.equal(effectsOfLast(line), [kinds, variables]));

test.run();
