import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { translate } from '../../src/index.js';
import { assertExact, differenceFromBash, outcomeOf } from '../support/differential.js';
import { testWith } from '../support/installed.js';
import { allowProgram } from '../support/sandbox.js';
import { programsFor } from '../support/shells.js';

for (const name of ['ln', 'mkdir', 'cat']) allowProgram(name);

const LINK = 'mkdir -p real/in; ln -s real/in link; echo inner > real/f; echo outer > f';

const EXACT = {
  'a list grows in branches and loops': `a=(x "y z"); pass && a+=(m.txt n.txt); for i in 1 2; do a+=($TWO); done
    tool "\${a[@]}" \${#a[@]} "\${a[1]}" "\${a[-1]}" "\${a[9]-none}" "\${a[*]}" "<\${a[@]}>" \${a[@]:1:2} "\${a[@]%.txt}"`,
  'a list has gaps': `a=(x); a[3]=y; a+=(z); a[-1]+=w; i=3; tool "\${!a[@]}" "\${a[@]}" \${#a[@]} "\${a[i]}" "\${a[@]:2:1}"
    b=([2]=p [0]=q); tool "\${b[@]}" "\${b[1]:=r}" "\${b[@]}"; unset b; tool "\${b[@]}" \${b[@]+"\${b[@]}"}`,
  'an element is removed': `a=(p q r s); unset 'a[-1]' a[1]; a+=(t); tool "\${!a[@]}" "\${a[@]}"
    declare -A m=([k]=1 [l]=2); k=k; unset 'm[$k]' 'm[no]'; tool \${#m[@]} "\${m[l]}"`,
  'unset brings no older value back': `WORD=two; unset WORD; tool; x=1; f() { local x=2; unset x; tool "\${x-none}"; }; f; (x=3; unset x; tool "$x")`,
  'a list is seen by functions, and by no program': `A=(1 2); f() { A+=(3); local B=(4); tool "\${B[@]}"; }; f; tool "\${A[@]}"`,
  'a record takes any key': `declare -A m=([a.b]=1 [5]=2); k='X y'; m[$k]=3; m[5]+=0; m[A.B]=4
    tool "\${m[a.b]}" "\${m[5]}" "\${m[$k]}" "\${m[no]:-none}" \${#m[@]}`,
  'read and mapfile fill lists': `IFS=', ' read -ra a <<< ' p, q,,r ,'; mapfile -t b < a.txt; mapfile c < <(words)
    tool "\${a[@]}" "\${b[@]}" "\${c[@]}"; IFS=', ' read -r x y <<< 'a,,'; tool "$x" "$y"`,
  'a last line without its end is read on request': `printf 'a\\n\\nb' | while IFS= read -r l || [ -n "$l" ]; do echo "<$l>"; done
    printf 'a\\n  ' | while read -r l || [[ -n $l ]]; do echo "<$l>"; done`,
  'a match keeps its groups': `[[ v1.2 =~ ^v([0-9])(x)?\\.(.)$ ]] && tool "\${BASH_REMATCH[@]}"; [[ a =~ b ]] || tool \${#BASH_REMATCH[@]}`,
  'the exit trap sees the status and keeps it': `x=1; trap 'tool $? $x' EXIT; x=2; fail`,
  'the exit trap runs once, from inside a function': `f() { exit 4; }; trap 'tool; exit 5' EXIT; f; other`,
  'the exit trap runs under set -eu': `set -eu; trap 'tool $?' EXIT; pass; tool "$UNSET"; other`,
  'the exit trap writes where the function that exits does': `f() { exit 3; }; trap 'echo bye' EXIT; f > out`,
  'the exit trap can be taken back': `trap tool EXIT; pass && trap - EXIT; other`,
  'locals come back after a failure': `x=out; show() { echo "$x"; }
    f() { local x=$1; [ "$1" = 2 ] || g; show; return 3; }; g() { local x=in; show; }; f 1; tool $? "$x"; WORD=two show; A=1 f 2; tool`,
  'a function starts with the status of its caller': 'f() { echo $?; }; fail; f; pass; f',
  'only a function that exits is kept out of a subshell': 'die() { exit 4; }; f() { echo a; }; x=$(f); tool "$x"; die',
  'a variable changes in blocks and closures': `n=0; for i in 1 2; do n=$((n + i)); done; tool $n
    m=a; if pass; then m=b; fi; fail || tool "$m"; k=1; pass && k=2; tool "$(other "$k")" $((n++)) $n`,
  'a variable comes out of the branches that assign it': `if fail; then v=a; l=(1); else v=b; l=(2 3); fi; tool "$v" "\${l[@]}"
    case $v in b) w=1;; *) w=2;; esac; f() { tool "$w"; }; f; (if pass; then u=1; else u=2; fi; tool $u)`,
  'a condition may start with a negative number': '[[ -1 -le 0 ]] && tool; while ((-2 > 0)); do other; done',
  'glob options': `shopt -s nullglob; tool no* *.c; shopt -s dotglob; tool *; shopt -u nullglob dotglob; tool no*; set -f; tool *`,
  'a glob that must match': 'shopt -s failglob\ntool no*\ntool *.c',
  'extended globs': `shopt -s extglob\ntool !(a).txt @(main|x).c sub/+([a-d]).*; [[ ab == *(a|b) ]] && tool; case a.c in !(*.h)) other;; esac`,
  'case is ignored on request': 'shopt -s nocasematch; [[ ABC == a* ]] && tool; case X in x) other;; esac',
  'a pattern comes from a value': `p='[!b-d]*.?'; c='a]'; case a.c in $p) tool;; esac; x=abc; tool "\${x#[$c]}" "\${x//["$c"]/_}"
    p='\\*'; [[ '*' == $p ]] && other`,
  'classes hold letters beyond ASCII': '[[ é == [[:alpha:]] ]] && tool; [[ É =~ ^[[:upper:]]$ ]] && other',
  'a bare glob is written only where it means the same': 'tool a* sub/d* m:* .h* "b "* sub/no*',
  'a path goes up from where a link leads': `${LINK}; cat < link/../f; up=../g; cd link && echo z > ../f; tool >> "$up"; tool ../*`,
  'a proxy keeps its case':
    'export no_proxy=x; env | while IFS== read -r n v; do case $n in [Nn][Oo]_*) echo "$n=$v";; esac; done',
  'test knows what its program does not':
    '[ -a a.txt ] && tool; [ -t x ] || other; x=1; [ -v x ] && [ ! -v UNSET ] && pass',
  'a checked substitution keeps a carriage return': `set -e; x=$(printf '%s\\r\\n' "$WORD"); tool "$x"; y=$(fail); other`,
  'jobs run in the background until they are waited for': `for i in 1 2; do (tool $i > out$i; exit 3) & done; { fail; other; } > both & wait; echo $?; cat out1 out2 both`,
  'pipefail gives the status of the last stage that fails': `set -o pipefail; fail | tool; echo $?; f() { echo a; return 4; }; fail | f | tool; echo $?
    x=$(fail 2>&1 | cat); echo $?; echo a | tool; echo $?; tool < missing | other || echo no; set -e; fail | pass; other`,
  'PIPESTATUS has every stage': 'false | fail | tool; echo "${PIPESTATUS[@]}"; pass | fail || echo ${PIPESTATUS[1]}',
  'the error trap runs where set -e would stop': `trap 'echo "failed $?"' ERR; fail; if fail; then tool; fi; pass && fail; (fail; tool)
    set -e; f() { fail; other; }; f`,
  'a function ends the subshell that calls it': `die() { exit "$1"; }; f() { fail || die 4; other; }; x=$(f; other); echo $?
    (f || other; other); echo $?; (die 0; other); f; other`,
  'an unset variable in a function ends only the subshell':
    'set -u; f() { tool "$UNSET"; other; }; x=$(f) || echo failed; tool',
  'a function is chosen as the script runs':
    'if fail; then f() { tool; }; else f() { other "$@"; }; fi; f a; command -v f cd',
  'a function writes to stderr': 'f() { echo a; pass > /dev/null 2>&1; return 2; }; f >&2; echo $?; f 2>&1',
  'the read that fails still assigns': `printf 'a\\nb' > f; while read -r l; do echo a; done < f; echo "<$l>"
    while read -r l || [ -n "$l" ]; do echo "$l"; done < f; echo "<$l>"`,
  'set -e follows a function into each call': `set -e; f() { fail; tool; }; if f; then other; fi; x=$(f); tool "$x"; f; other`,
  'set -e ends the caller of a function that never returns':
    'set -e; die() { fail; exit 0; }; g() { die; other; }; (g) || tool; x=$(g); g; other',
  'set -e is turned off and on': `set -e; f() { set +e; fail; rc=$?; set -e; echo $rc; }; f; if pass; then set +e; fail; set -e; fi; tool; fail; other`,
  'set -e is turned on by a branch':
    'fail; pass && set -e; fail && set -u; tool "$UNSET"; for i in 1 2; do tool; fail; other; done; other',
  'set -e is turned on for the rest of a function':
    'f() { set -e; fail; set +e; tool; }; (f; other); echo $?; f; other',
  'an assignment has the status of a substitution inside a default':
    'a=${UNSET:-$(fail)}; echo $?; a=${WORD:-$(fail)}; echo $?; set -e; b=${UNSET:-$(fail)}; other',
  'exec ends a function and a subshell': `(A=1 exec fail > out; other); echo $?; f() { exec tool; }; trap other EXIT; f; other`,
  'a function sees a variable that is assigned once':
    'x=$(pass); f() { tool "$x"; }; f; g() { tool "$y"; }; y=2; g; h() { local z; tool "${z-none}"; z=1; }; h',
  'an input file is no pattern': `echo a > '[a].txt'; for d in . sub/..; do n='[a]'; tool < "$n.txt"; done`,
  'an argument of exec is no pattern': `s='*'; exec tool "$s.$UNSET"txt`,
  'the redirects of cd do not reach its operand': 'cd "$(tool)" > /dev/null 2>&1 || other',
  'a folder that turns out to be - is printed': 'cd sub; d=-; cd "$d"; tool',
  'a tested assignment is seen by the rest of its list':
    'for i in 1; do if x=$(pass) && tool "$x"; then other; fi; done',
  'an echo that is redirected succeeds as a stage': 'set -o pipefail; echo a > out | tool; echo $?',
  'a folder is entered only by its whole name': `d=$(printf 'sub\\r' | cat); cd "$d" || other; cd sub; cd "../$WORD" || cd - > /dev/null; tool`,
  'a folder and a command are found as values': `a=$(cd sub && pwd); b=$(cd no && pwd) || echo $?; c=$(command -v nowhere); echo $? "$a$b$c"
    set -e; d=$(fail || true); tool "$d"; e=$(command -v nowhere); other`,
  'several substitutions gather their output': `f() { echo a; echo "$1"; return $2; }; tool "$(f b 1)" $(f 'c d' 0)
    x=$(f e 3); echo $? "$x"; if y=$(f g 4); then other; else echo $? "$y"; fi`,
  'a function returns early':
    'f() { for i in 1 2; do [ $i = "$1" ] && return 0; tool $i; done; fail; }; f 2; echo $?; f 3',
  'a value is cut at one character': `for v in a.b/c.d '' "$MULTI.e" /; do tool "\${v%.*}" "\${v%%.*}" "\${v#*/}" "\${v##*/}"; done`,
  'operators keep their order': `a=3 b=-4; tool $((a - (b - a))) $((a * (b + 1))) $((-a * b)) $((~a + 1)); [[ (a || '') && $WORD == "$TWO"* ]]`,
  'echo joins the arguments inside a word': `f() { echo "<$@>" x "a\${@:2}"; }; f; f '' 'p  q' r`,
  'case changes letter by letter': 'a="àÉ bß-1"; tool "${a^^} ${a,,} ${a^} ${a,}"',
  'a narrow PATH stops no builtin': `f() { echo "$1"; }; PATH=/none; x=$(f a); [ -f a.txt ] && [ $x = a ] && pwd; false`,
};

for (const [name, line] of Object.entries(EXACT))
  testWith(test, programsFor('nu'), name, () => assertExact(line, 'nu'));

testWith(test, programsFor('nu'), 'a file stands in for each <(…)', () => {
  const line = 'cat <(tool) <(fail) a.txt | other; cat <(echo a) missing || tool $?; words | cat - <(echo b)';
  const difference = differenceFromBash(line, outcomeOf(line, 'nu').text, 'nu');
  assert.not(difference, difference);
});

test('a function that a subshell calls cannot set the exit trap', () => {
  const line = 'f() { trap a EXIT; }; x=$(f)';
  assert.throws(() => translate(line, { shell: 'nu', platform: 'unix' }), /only for the whole script/);
});

test('a warning stands at what no text can mend', () => {
  const rows = [
    ['cd .. && cat f', '..'],
    ['mkdir b; cd b; mv ../b ../c; touch f', '../b'],
    ['rmdir "$PWD"; ls', '"'],
    ['x=$(printf \'\\377\'); a "$x"', '$('],
    ['LC_ALL=C; s=μ; echo ${#s}', '${'],
    ['f() { f; }; f', 'f'],
    ['declare -A m=([a]=1); echo "${!m[@]}"', '${'],
    ['f() { a; }; trap f EXIT INT', 'trap'],
    ['A=1 $maybe', '$'],
    ['trap a EXIT; { exit 1; } > f', 'exit'],
    ['d=a/...; cd "$d"', '"'],
    ['f() { unset PATH; }; f', 'unset'],
  ];
  for (const [line, place] of rows) {
    const { warnings } = translate(line, { shell: 'nu', platform: 'unix' });
    assert.equal(
      warnings.map(({ column }) => column),
      [line.indexOf(place) + 1],
      line,
    );
  }
  for (const line of ['cd a && make && cd .. && ls', 'cd a; rm -r ../b; ls', "x=$(printf '\\303\\251')"])
    assert.equal(translate(line, { shell: 'nu', platform: 'unix' }).warnings, [], line);
});

test.run();
