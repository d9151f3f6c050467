import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { assertExact, outcomeOf } from '../support/differential.js';
import { testWith } from '../support/installed.js';
import { programsFor } from '../support/shells.js';

const GROUP = '; echo "${BASH_REMATCH[0]}"';

// Each row has a line that would differ from bash, and its neighbour that cannot.
for (const [targets, warned, exact] of [
  ['fish nu pwsh', `[[ ab =~ (a?)(ab)? ]]${GROUP}`, `[[ v1.2 =~ ([0-9]+)(\\.[0-9]+)? ]]${GROUP}`],
  ['fish nu pwsh', `[[ ab =~ a|ab|c$ ]]${GROUP}`, `[[ ab =~ (a|ab)$ ]]${GROUP}`],
  ['zsh fish nu pwsh', 'set -u; declare -a a; echo ${#a[@]}', 'set -u; declare -a a; a+=(x); echo ${#a[@]}'],
  ['zsh fish nu pwsh', 'set -- a b c; echo "${@:1:-1}"', 'set -- a b c; echo "${@:1:2}"'],
  ['zsh fish nu pwsh', 'a=(1 2 3); n=-1; echo "${a[@]:1:n}"', 'a=(1 2 3); echo "${a[@]:1:1}"'],
  ['zsh fish nu pwsh', 'shopt -s extglob\ntool @($TWO|a.txt)', 'shopt -s extglob\ntool @("$TWO"|a.txt)'],
  ['csh', 'for i in 1; do ! { break; }; done', 'for i in 1; do { break; }; done'],
  ['pwsh', 'A=$(other) tool "$(other x)" | other', 'A=$(other) tool "$(other x)" $(other y)'],
  ['pwsh', 'tool >> build.log', 'tool >> logic.txt'],
])
  for (const target of targets.split(' '))
    testWith(test, programsFor(target), `${target} warns of ${warned}, and not of its neighbour`, () => {
      assert.is(outcomeOf(warned, target).outcome, 'warned');
      assertExact(exact, target);
    });

test('none warns where it departs from bash', () => {
  for (const line of ['trap "echo E" ERR; true | (false)', 'a=(x y); declare -n r="a[@]"; echo "$r"'])
    assert.is(outcomeOf(line, 'none').outcome, 'warned', line);
  for (const line of ['trap "echo E" ERR; true | false', 'a=(x y); declare -n r=a; echo "${r[@]}"'])
    assert.is(outcomeOf(line, 'none').outcome, 'exact', line);
});

test.run();
