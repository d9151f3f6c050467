import { spawnSync } from 'node:child_process';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { prepare, quote, translate } from '../../src/index.js';
import { assertExact, testFixtures } from '../support/differential.js';
import { testWith } from '../support/installed.js';
import { propertyOptions, testRandomLines } from '../support/random-lines.js';
import { addProgram, observe } from '../support/sandbox.js';

const FISH = { shell: 'fish', platform: 'unix' };
const withFish = (name, body) => testWith(test, ['bash', 'fish'], name, body);
const run = (line, options) => observe(prepare(line, { ...FISH, shell: 'fish --no-config', ...options }).argv);

testFixtures(test, 'fish');
testRandomLines(test, 'fish', 80);

withFish('quoted words arrive unchanged', () => {
  const unit = fc.constantFrom(...' \t\n\r\'"\\$!#%&()*,-;<=>?[]^{|}~aé😀\u00a0\x1b', '%self', '{}', '\\\\');
  const words = fc.array(fc.string({ unit, maxLength: 6 }), { minLength: 100, maxLength: 100 });
  const property = fc.property(words, (sent) => {
    const text = `printf '%s\\0' ${quote(sent, FISH)}`;
    const env = { PATH: process.env.PATH, LANG: 'C.UTF-8' };
    const { stdout } = spawnSync('fish', ['--no-config', '-c', text], { encoding: 'utf8', env });
    assert.equal(stdout.split('\0').slice(0, -1), sent);
    assert.not.match(text, /[\n\r]/);
  });
  fc.assert(property, propertyOptions(10));
});

withFish("fish's keywords, builtins and functions do not capture a program", () => {
  const names = ['and', 'begin', 'end', 'not', 'switch', 'count', 'math', 'path', 'random', 'status', 'string', 'll'];
  names.push('contains', 'isatty', 'fish_prompt', '_', '-x');
  for (const name of names) addProgram(name);
  assertExact(`true; ${names.map((name) => `${name} x`).join('; ')}; tool | count y`, 'fish');
});

test('the invocation keeps fish as the parent', () => {
  assert.is(prepare('ls -l', FISH).text, "fish -c 'begin; ls -l; and true; end'");
});

withFish('the invocation does not change what a line does', () => {
  assert.is(run('fail # why').status, 3);
  assert.is(run('tool &').stdout, 'tool-out\n');
  for (const line of ['fail # why', 'fail;', 'fail\n', 'tool \\\n# why\nfail; fail', 'pass > out &; wait; fail'])
    assert.is(run(line, { raw: true }).status, 3, line);
  for (const line of ['tool &', 'tool & # why', 'tool &;\n'])
    assert.is(run(line, { raw: true }).stdout, 'tool-out\n', line);
});

withFish('a pasted line leaves nothing behind, and does not depend on the last status', () => {
  const state = 'echo (set -n | string match -v -r "^(status|pipestatus|_)\\$") (functions -an | count) $PWD';
  for (const line of [
    'set -e; fail; tool',
    '(cd sub; x=1; exit 3); pass | while read -r y; do other "$(tool)"; done',
    'fail; tool $WORD/?.txt "$?"; case $WORD in ?ne) pass;; esac',
  ]) {
    const script = `${state}; begin; ${translate(line, FISH).text}; end > /dev/null; ${state}`;
    const [before, after] = observe(['fish', '--no-config', '-c', script]).stdout.split('\n');
    assert.is(after, before, line);
  }
  const text = `false; ${translate('export A=1 && tool', FISH).text}`;
  assert.is(observe(['fish', '--no-config', '-c', text]).stdout, 'tool-out\n');
});

const EXACT = {
  'a status that fish would keep': [
    'fail; x=1',
    'fail; unset Q',
    'fail; for x in $EMPTY; do tool; done',
    'fail; case x in y) tool;; esac',
    'for x in a b; do fail || continue; done',
    'fail; tool $WORD $?; fail; case $? in 3) tool $?;; esac',
    'if pass; then { tool > out & } || other; fi; wait',
  ],
  'a missing program or file': [
    'nosuch || tool; ! nosuch && other; if nosuch || tool; then other; fi; until nosuch; do pass; break; done',
    './nosuch | tool; ./nosuch > out; ./nosuch $(other); tool "$(./nosuch)"',
    '{ pwd; echo a; } | other > no/dir; tool > one 2> $TWO; sub/ || pass',
    '$UNSET; $UNSET tool a; "$UNSET" || other; $UNSET > out; $(echo tool) a | other',
  ],
  scopes: [
    'A=1 B=$A tool "$A" > "out$A"; status=1 other; export A=1 B=$A; pass',
    'export A; tool; A=2; tool; (unset WORD; A=3; other); (WORD=x; pass); tool',
    'f() { local x=1; g; tool "$x"; }; g() { tool "$x"; x=2; }; x=0; f; tool "$x"',
    'f() { x=2; cd sub; }; x=1; (f); y=$(f); tool $x',
    'for x in a b; do for x in c; do :; done; tool $x; done; other $x',
    'ls() { command ls -l "$@"; }; ls x',
  ],
  words: [
    `set -- a '' 'b c'; tool "x$@y" "$*" $@ "\${@:2}" "\${@: -1}" "\${4-e}" \${1+"$@"} "\${@:-z}"`,
    `d='x sub'; tool $d/*.txt *.t$TWO ~/?.txt $(echo sub)/[d]* \${UNSET:-*.c} x\${WORD:+"a b"}y`,
    'x=$\'a\\n\'; tool "${x%b}" "${x:-d}" "${x/a/b}" "${x^^}" "${x:0:2}" "${x#*q}"',
    'x=\'a*b\\c\'; tool "${x#"a*"}" "${x/?/$ODD}" "${x//*/z}" "${x/$UNSET/q}" "${x: -9}" "${x: -3:2}"',
    'n=-7; tool $((n / 8)) $((n % 7)) $((~n)) $((n >> 1)) $((n ? 1 : 2)) $((10 * n / 3)) $((n++)) $n',
    `tool "$WORD"[1] "$(other)"[1] "\${WORD}é" "a\\\\$WORD\\\\" $'\\r'"$WORD" '~'"$EMPTY"`,
  ],
  builtins: [
    'echo -s a; echo --; echo -nx; x=-n; echo $x a; printf -- "%s\\n" a; printf "%5s|%d\\n" é x',
    '[ -z $UNSET ] && tool; [ 1.5 -lt 2 ] || other; [ "$WORD" == one ] && pass; case -h in -h) tool h;; esac',
    `read -r a b <<< ' x  y z '; tool "$a" "$b"; IFS=, read -r a b <<< '1,2,'; tool "$a" "$b"`,
    'cd "$UNSET"; tool; cd -P sub; (cd ..); cd -; other',
    'set -eo pipefail; x=$(fail; tool); ! pass; fail && tool; fail | pass; other',
    'set -e; { tool; } < missing; other',
    'set -u; (tool $UNSET); other; x=$(tool $UNSET); pass "${UNSET:-}" "$@"',
  ],
};

for (const [topic, lines] of Object.entries(EXACT))
  withFish(`fish is exact with ${topic}`, () => {
    for (const line of lines) assertExact(line, 'fish');
  });

test.run();
