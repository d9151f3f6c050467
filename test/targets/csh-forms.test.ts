import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { translate } from '../../src/index.js';
import { BIN } from '../support/cli.js';
import { fixtures, outcomeOf } from '../support/differential.js';
import { testWith, which } from '../support/installed.js';
import { isComparable, propertyOptions, randomLine } from '../support/random-lines.js';
import { observe } from '../support/sandbox.js';
import { scratch, writeFiles } from '../support/scratch.js';
import { programsFor } from '../support/shells.js';

const inBoth = (name, body, programs = []) => testWith(test, [...programsFor('csh'), ...programs], name, body);
const PROGRAMS = { csh: ['tcsh', 'bsd-csh'], tcsh: ['tcsh'] };
const folder = scratch({});
const fileOf = (text) => {
  writeFiles(folder, { script: `${text}\n` });
  return join(folder, 'script');
};
const asScript = (line, options = {}) => translate(line, { shell: 'csh', platform: 'unix', as: 'script', ...options });

function assertScript(line, options = {}, codes = []) {
  const { text, warnings } = asScript(line, options);
  assert.equal(
    warnings.map(({ code }) => code),
    codes,
  );
  const wanted = observe(['bash', fileOf(line), 'first', 'b c']);
  for (const program of PROGRAMS[options.shell ?? 'csh'])
    assert.equal(observe([program, '-f', fileOf(text), 'first', 'b c']), wanted, `${program}:\n${text}`);
}

const NATIVE = [
  ['for f in *.txt; do tool "$f" "${f%.txt}.jpg"; done', ['foreach f (*.txt)', '  tool "$f" "${f:r}.jpg"', 'end']],
  [
    '# why\nif [ -z "$EMPTY" ]; then echo a; elif [ -d sub ]; then echo b; else echo c; fi\n\ntool # how',
    [
      ...['# why', 'if (! $?EMPTY) set EMPTY', 'if ("$EMPTY" == "") then', '  echo a', 'else if (-d sub) then'],
      ...['  echo b', 'else', '  echo c', 'endif', '', 'tool # how'],
    ],
  ],
  [
    'case $1 in f*|-h) tool;; *) other;; esac',
    ['switch ("$1")', '  case f*:', '  case -h:', '    tool', '    breaksw', '  default:', '    other', 'endsw'],
  ],
  [
    'for ((i = 0; i < 2; i++)); do tool $i; done',
    ['@ i = 0', 'while ($i < 2)', '  tool $i', '  @ i = ($i + 1)', 'end'],
  ],
  ['fail || { echo no; exit 4; }; tool', ['fail', 'if ($status != 0) then', '  echo no', '  exit 4', 'endif', 'tool']],
  ['set -e; x=1; pass; fail; tool', ['set x = 1', 'pass || exit $status', 'fail || exit $status', 'tool']],
];

for (const [line, lines] of NATIVE)
  inBoth(`writes csh's own blocks for ${line}`, () => {
    assert.equal(asScript(line, { idiomatic: true }).text.split('\n'), ['#!/bin/csh -f', ...lines]);
    assertScript(line, { idiomatic: true });
  });

const SCRIPTS = [
  'tool "$1" "$2" $#; for x in a b; do for y in 1 2; do [ $y = 2 ] && continue 2; tool $x$y; done; other; done; fail',
  "for x in '*' '{a,b}' '~' '' *.txt; do tool \"$x\"; fail; done",
  'i=0; while [ $i -lt 3 ]; do i=$((i+1)); [ $i = 2 ] && continue; tool $i; done; until fail; do break; done; tool $?',
  'for ((i=0; i<3; i++)); do if ((i == 1)); then continue; fi; tool $i; done',
  "for x in a.c -h '' 'a b' '*'; do case $x in *.c|-h) tool;; '') other;; 'a b') fail;; esac; case $x in '*') pass;; esac; done",
  'if fail; then :; elif tool $?; then (exit 5); fi; tool $?; if pass; then fail; fi',
  'f() { tool "$1" $?; [ "$1" = b ] && exit 4; return 2; }; for x in a b c; do fail; f $x; tool $?; done',
  'set -e\nmain() {\n  local n=$1\n  for i in 1 2; do tool "$n" $i; done\n  fail\n  tool no\n}\nmain a\ntool no',
  'x="("; y=-f; if [ "$x" = "(" ] && [ $y = -f ] && [ ! -d "$x" ]; then tool; fi; if fail; then if pass; then :; fi; [ -n a ] && echo then; fi; other',
  'pass && for x in 1 2; do tool $x; done; fail && if pass; then tool no; fi',
  'set -u; for x in 1; do tool $WORD; tool $UNSET; done; tool no',
];

for (const line of SCRIPTS)
  inBoth(`a script file is exact: ${line}`, () => {
    assertScript(line);
    assertScript(line, { shell: 'tcsh' });
  });

inBoth('a script file runs its trap wherever it exits', () =>
  assertScript("trap 'tool $?' EXIT; for x in 1 2; do [ $x = 2 ] && exit 4; done; other", {}, ['builtin']),
);

inBoth('backquotes that read their input do not hang a later stage', () =>
  assertScript('tool | other $(pass) | pass', { idiomatic: true }),
);

inBoth('lines that a program prints become a foreach', () => {
  const line = 'printf "a\\nb c\\n" | while read -r x; do echo "<$x>"; done';
  assert.match(asScript(line, { idiomatic: true }).text, /^foreach x \(/m);
  assertScript(line, { idiomatic: true });
});

inBoth('the fixtures on control flow are exact as script files', () => {
  const chosen = fixtures.filter(
    ({ name, line }) => name.startsWith('control/') && outcomeOf(line, 'csh', { as: 'script' }).outcome === 'exact',
  );
  assert.ok(chosen.length > 5);
  for (const { line } of chosen) assertScript(line);
});

inBoth('random lines are exact as script files', () => {
  const property = fc.property(randomLine, (line) => {
    fc.pre(outcomeOf(line, 'csh', { as: 'script' }).outcome === 'exact' && isComparable(line));
    assertScript(line);
  });
  fc.assert(property, { ...propertyOptions(25), includeErrorInReport: true });
});

const inSession = (line, shell) => translate(line, { shell, platform: 'unix', as: 'session' }).text;

/** Each line is translated alone, and all run in one shell. */
function assertSession(lines) {
  const wanted = observe(['bash', '-O', 'expand_aliases', fileOf(lines.join('\n'))]);
  for (const [shell, programs] of Object.entries(PROGRAMS)) {
    const text = lines.map((line) => inSession(line, shell)).join('\n');
    for (const program of programs)
      assert.equal(observe([program, '-f', fileOf(text)]), wanted, `${program}:\n${text}`);
  }
}

const SESSIONS = [
  [
    'dir=/srv',
    'tool "$dir/out"',
    'export MODE=dev',
    'MODE=prod',
    'A=abc',
    'export A',
    'tool',
    'unset A dir',
    'tool "$dir"',
  ],
  ['fail', 'tool $?', 'cd missing', 'tool $?', 'cd sub', 'cd -'],
  [
    "alias ls='ls -l'",
    'ls "a b"',
    'f() { for x in "$1" "$2"; do tool "$(echo $x)"; done; B=1; return 3; }',
    'f a "b c" || tool $? $B',
  ],
  ['a=(x "y z")', 'a+=(w)', 'tool "${a[@]}"'],
  ['pass || exit 4; tool', 'fail || exit 5; tool no', 'tool no'],
];

for (const lines of SESSIONS) inBoth(`lines share a shell: ${lines.join(' / ')}`, () => assertSession(lines));

test('a session is told that the variables of a redirected loop do not last', () => {
  const { warnings } = translate('while read -r x; do tool; done < <(seq 2)', {
    shell: 'csh',
    platform: 'unix',
    as: 'session',
  });
  assert.equal(
    warnings.map(({ code }) => code),
    ['redirect'],
  );
});

inBoth('a session keeps its options, and gets no helper', () => {
  const text = inSession('for x in *.none; do y=$(date); done; set -e; fail; tool', 'csh');
  for (const program of PROGRAMS.csh)
    for (const before of ['', 'set nonomatch']) {
      const names = observe([program, '-f', fileOf(`${before}\n${text}\nset`)]).stdout.match(/^\w+(?=\t|$)/gm);
      assert.ok(names.includes('x'));
      assert.equal(
        names.filter((name) => /^_.|nonomatch/.test(name)),
        before ? ['nonomatch'] : [],
      );
    }
});

inBoth('tcsh evaluates the backquoted translation of a file with comments and line breaks', () => {
  const script =
    '# it\'s first\nA="one\ntwo!" # second\nexport A\nfor x in 1 2; do\n  # third\n  tool "$x" "$(printf "a\\nb\\n")"\ndone';
  const { text, requires } = translate(script, { shell: 'tcsh', platform: 'unix', as: 'session' });
  assert.match(JSON.stringify(requires), '6.24');
  assert.equal(observe(['tcsh', '-fc', `eval "\`${which('cat')} ${fileOf(text)}\`"`]), observe(['bash', '-c', script]));
}, ['cat']);

inBoth('a sourced file and a computed eval bring their variables and directory back', () => {
  symlinkSync(BIN, join(folder, 'shellport'));
  const line = `PATH=$PATH:${folder}:${process.env.PATH}; given=in; echo 'export A="$given 1"; got=2; cd sub' > e.sh; . ./e.sh && tool "$got"; eval "$(echo false)"; tool $?`;
  const { text, warnings } = translate(line, { shell: 'csh', platform: 'unix' });
  assert.match(warnings[0].message, 'shellport env');
  // The sandbox's `rm` is a stand-in, which records the removal of the file of changes.
  const withoutRemoval = (seen) => ({
    ...seen,
    calls: seen.calls.filter((call) => !call.startsWith('rm ')),
    stdout: seen.stdout.replaceAll('rm-out\n', ''),
    stderr: [],
  });
  for (const program of PROGRAMS.csh)
    assert.equal(withoutRemoval(observe([program, '-fc', text])), withoutRemoval(observe(['bash', '-c', line])));
}, ['mktemp']);

test.run();
