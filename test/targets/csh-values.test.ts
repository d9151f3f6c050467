import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { translate } from '../../src/index.js';
import { assertExact, differenceFromBash } from '../support/differential.js';
import { testWith } from '../support/installed.js';
import { allowProgram } from '../support/sandbox.js';
import { programsFor } from '../support/shells.js';

const UTILITIES = ['sed', 'awk', 'grep', 'tr', 'wc', 'cat', 'seq'];
const forCsh = (line, shell = 'csh') => translate(line, { shell, platform: 'unix' });

function inBoth(name, body) {
  testWith(test, [...programsFor('csh'), ...UTILITIES], name, () => {
    for (const utility of UTILITIES) allowProgram(utility);
    body();
  });
}

const EXACT = [
  'a=(x "y z" *.txt); a+=(w); i=1; tool "${a[@]}" ${a[@]} ${#a[@]} "${a[-1]}" "${a[9]}" "${a[i+1]}" "${a[@]:1:2}"',
  'a=(); tool "${a[@]}" "${a[0]-unset}"; c=(""); tool "${c[0]-unset}" "${c[0]:-empty}"; b+=(1 2); tool "${b[*]}" "${b[@]:5}"',
  'f() { local -a l=(1 2); l+=(3); tool "${l[@]}" "${@:2}" "${*:-none}"; }; f a b c; f',
  'f=a.tar.gz; d=sha256:ab; tool "${f%.tar.gz}" "${d#sha256:}"',
  'printf "a  b\\n  c \\t d  e \\n" | while read -r x y; do echo "<$x><$y>"; done',
  'while read -r x; do echo "<$x>"; done < <(seq 2); read -r a b <<< " 1  2  3"; read -ra w <<< "p  q"; tool "$a" "$b" "${w[@]}"',
  "IFS=$'\\n'; for x in $(printf 'a b\\nc\\n'); do tool $x; done",
  'mapfile -t lines < <(seq 3); tool "${lines[@]}"',
  'set -e; for x in 1; do tool; done < a.txt; for x in 1; do echo a; done > no/dir; tool no',
  'tool >> log 2>> log; { echo a; echo b >> new; echo c; } >> new',
  'shopt -s nullglob; tool *.none *.txt; set -f; tool *; set +f; set -a; A=1; tool',
  'set -e; shopt -s failglob; tool *.txt; tool *.none; other',
  'pushd sub; pushd .. > /dev/null; dirs; popd; tool; popd; popd || tool; pushd missing || other',
  '[ -z "$(printf "\\n\\n")" ] && tool; x=$(words); tool $x; [ -n "$(words)" ] && other',
  '[ -a a.txt ] && [ a == a ] && [ -a = -a ] && tool *.txt {}',
  "echo -n $TWO 'a\\c'; echo -e $TWO 'b\\tc' ''; echo -n \"$MULTI\" $TWO; echo $TWO 'a\\c'",
];

for (const line of EXACT) inBoth(`is exact: ${line}`, () => assertExact(line, 'csh'));

/** Each is warned of for what it needs or cannot see, and does what bash does on these values. */
const ALIKE = [
  ['x=a/b.tar.gz; tool "${x#*/}" "${x%%.*}" "${x#*ta}" "${x#*zz}" "${x%a*}" "${x##*[ab]}" "${x#?}" "${x%%*}"', /`sed`/],
  [
    'x="a b*c/d"; p="b*"; e=; tool "${x// /_}" "${x//\\//-}" "${x/#a/\\&}" "${x/%d}" "${x/"$p"/"$x"}" "${x//$e/z}"',
    /`sed`/,
  ],
  ['x=abcdé; tool "${x:2:2}" "${x::1}" "${x: -2}" "${x: -9}" "${x:1:-1}" "${x:9}"', /`sed`/],
  ['x="aB cd"; tool "${x^^}" "${x,,}" "${x^}"', /`awk`/],
  ['tool ${#TWO} ${#EMPTY}', /`wc`/],
  ['r="^[0-9]+$"; [[ 12 =~ $r ]] && tool; [[ abc =~ a"."c ]] || other; [[ abc =~ ^a(b|c)+$ ]]', /`grep`/],
  ['IFS=, read -r a b c <<< "1,,3,4"; IFS=: read -r d e <<< "x:y:"; tool "$a" "$b" "$c" "$d" "$e"', /`sed`/],
  ['x="a b,c"; IFS=,; tool $x', /empty fields/],
  ['a=(x y); a[0]=p; a[2]=q; a[1]+=r; tool "${a[@]}"', /no gaps/],
  ["trap 'tool $?' EXIT; fail || exit 4; other", /signal/],
  ['set -e; f() { tool; exit 7; }; trap f EXIT; cd missing; other', /signal/],
  ['set -e; f() { fail && tool; }; trap f EXIT; exit 0', /signal/],
  ["trap 'tool' EXIT; trap - EXIT; fail", /signal/],
];

for (const [line, message] of ALIKE)
  inBoth(`does as bash: ${line}`, () => {
    const { text, warnings } = forCsh(line);
    assert.match(warnings[0].message, message);
    assert.is(differenceFromBash(line, text, 'csh'), undefined);
  });

/** Each line does differ from bash. */
const WARNED = [
  ['c=abc; [[ b == [$c] ]]', /set of characters/],
  ['p="@(a|b)"; [[ a == $p ]]', /as a pattern/],
  ['a=("$EMPTY" x); tool "${a[@]}"', /empty elements/],
  ['test -o nounset; tool $?', /`-o`/],
  ['test -t x; tool $?', /`-t`/],
  ['missing; [ $? = 127 ]', /status 1/],
  ['x=$(printf "a\\n\\nb"); tool "$x"', /empty lines/],
  ['tool "${MULTI#?}"', /line by line/],
];

for (const [line, message] of WARNED)
  inBoth(`warns of ${line}`, () => {
    const { text, warnings } = forCsh(line);
    assert.match(warnings[0].message, message);
    assert.ok(differenceFromBash(line, text, 'csh'));
  });

inBoth('tcsh changes case by itself', () => assertExact('x="aB é"; tool "${x^^}" "${x,,}"', 'tcsh'));

inBoth("without `anyerror`, a stage still has its own commands' statuses", () => {
  for (const line of [
    'fail | tool $TWO; tool $?; pass | fail; tool $?',
    'fail | { x=$(fail) || tool $?; } && other',
    'f() { x=$(fail); }; pass | f; tool $?',
    'fail | (set -o pipefail; fail | pass); tool $?',
    'fail | for x in 1 2; do fail || tool $?; done; tool $?',
    'fail | tool <<< a; tool $?',
  ])
    assertExact(line, 'tcsh');
});

test('a writer that ignores SIGPIPE needs only the short guard', () =>
  assert.is(forCsh('curl -fsSL URL | sh').text, '(curl -fsSL URL; exit 0) | sh'));

test('bsd-csh never ends backquotes with a pipeline, whose last program it would now and then not find', () => {
  assert.match(forCsh('x=$(a | wc -l)').text, '| wc -l; exit $status)');
  assert.match(forCsh('x=${y#?}').text, '; exit $status)');
});

test('no `echo` program gets an option or a backslash', () => {
  for (const line of ['echo -n $x', 'echo -e $x', "echo $x 'a\\c'", "x='a\\c'; echo $x"])
    assert.not.match(forCsh(line).text, 'echo');
});

test('only output that can have an empty line is warned of', () => {
  const warns = (command) => forCsh(`x=$(${command}); tool "$x"`).warnings.length > 0;
  const quiet = ['git rev-parse HEAD', 'tool | head -n 1 | cut -d " " -f 2', 'seq 3 | sort', 'tool | grep "a b"'];
  const loud = [
    'tool',
    'grep a f -A2',
    'date | grep "" f',
    'date | sed s/a/b/ f',
    'base64 -d',
    'ls *.c',
    'jq -r .a',
    'find . | cut -c9',
  ];
  assert.equal(quiet.filter(warns), []);
  assert.equal(loud.filter(warns), loud);
});

test('helpers are named for what they hold', () =>
  assert.not.match(forCsh('for x in $y; do if a; then z=$(b); else echo "${z:-$((x + 1))}"; fi; done').text, /\b_\d/));

test('the lost status of a substitution in an array is warned of where it is seen', () => {
  const codes = (line) => forCsh(line).warnings.map(({ code }) => code);
  assert.equal([codes('a=($(tool))'), codes('a=($(tool)); other')], [['exit-status'], []]);
});

test.run();
