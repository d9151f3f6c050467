import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { factsOf } from '../support/facts.js';

const spellingsOf = (line) => factsOf(line).spellings;

test('a comment spells nothing', () => {
  const spellings = spellingsOf('x=2; echo $((x * 7)) # PATH=/x c=cd 99999 é');
  assert.equal([spellings.largestNumber, spellings.narrowedPath, spellings.builtinNames], [7, undefined, []]);
  assert.not(spellings.hasText(/é/));
});

test('PATH is narrowed unless it keeps itself or /usr/bin', () => {
  for (const line of ['PATH=/x', 'export PATH=/x', 'unset PATH']) assert.ok(spellingsOf(line).narrowedPath, line);
  for (const line of ['PATH=/x:$PATH', 'PATH+=:/x', 'PATH=/usr/bin', 'PATH=/x ls'])
    assert.not(spellingsOf(line).narrowedPath, line);
  assert.ok(spellingsOf('PATH=/x ls').narrowedPrefix);
});

test('a value can name a builtin', () =>
  assert.equal(spellingsOf('a="cd x"; for b in exit ls; do :; done; echo unset').builtinNames, ['cd', 'exit']));

test.run();
