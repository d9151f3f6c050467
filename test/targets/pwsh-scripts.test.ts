import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { translate } from '../../src/index.js';
import { testWith } from '../support/installed.js';
import { assertAllExact } from '../support/pwsh-batch.js';
import { allowProgram, observe, runInSandbox } from '../support/sandbox.js';
import { scratch } from '../support/scratch.js';
import { programsFor, SHELLS } from '../support/shells.js';

const testInPwsh = (name, body) => testWith(test, programsFor('pwsh'), name, body);
for (const name of ['mkdir', 'ln', 'mv', 'rmdir', 'cat', 'wc', 'head', 'realpath', 'seq', 'yes', 'sort', 'stat'])
  allowProgram(name);

const LINKED = 'mkdir -p real/in; ln -s real/in link; echo inner > real/f; echo outer > f;';

testInPwsh('files are found where the system finds them', () => {
  assertAllExact([
    `${LINKED} cd link && echo z > ../f; tool >> ../g; other < ../f; tool ../* "$(< ../f)"`,
    `${LINKED} up=link/..; echo z > $up/f; echo y > link/../g; tool link/../?; echo x > none/../h; cd -P link; cd ..; tool`,
    `${LINKED} up=$(printf 'link/\\056\\056'); echo z > "$up/f"; tool | other > $up/g; { echo y; } > $up/h; echo x > no$up/i`,
    'cd sub; d=$(printf "\\055"); cd "$d" && tool; cd -- $d > /dev/null; other "$(cd "$d")"',
    'mkdir b; cd b; mv ../b ../c; tool > made; other *',
    'mkdir b; (cd b; mv ../b ../c; tool); other',
    'printf \'\\357\\273\\277id\\r\\n\' > t; tool "$(< t)" "$(printf \'\\357\\273\\277\\r\')"',
    'x=old; x=$(< none); tool "$x" $(< none) a$(printf "\\15")b "$(printf "\\x0d")"',
    'v=$(no-such -V 2>/dev/null | tool); other "$v"',
    'PATH=/nowhere; printf "%d\\n" "$#"; [ -n "$WORD" ] && echo "$WORD"; tool',
    'tool > $TWO; tool >> $UNSET; other >> $WORD; echo "$?"',
  ]);
});

testInPwsh('programs and `read` take turns at one input', () => {
  assertAllExact([
    'while read -r h; do tool "$h"; done < a.txt; other',
    'while read -r h; do cat main.c; echo "$h"; done < a.txt',
    '{ read -r first; tool "$first"; other; } <<< "$MULTI"; while read x; do tool; done < missing || other',
    'f() { while read -r h; do cat main.c; return; done < a.txt; }; f; tool',
    '(echo a; printf b) | tool; ls | while read -r l; do other "$l"; done; while read l; do tool "$l"; done < <(ls)',
    'f() { tool; other; }; f < a.txt; for i in 1 2; do while read l; do cat main.c; continue 2; done < a.txt; done; tool',
  ]);
});

testInPwsh('arrays hold what they hold in bash', () => {
  assertAllExact([
    'a=(x "y z" $TWO *.txt); a+=(""); tool "${a[@]}" ${a[@]} "${a[*]}" "p${a[@]}q" ${#a[@]} "${a[1]}" "${a[-2]}" ${#a[1]} "${a[9]-none}"',
    'a=(); tool "${a[@]}" "${a[@]:-d}" "${a[@]+set}"; a[3]=x; a[3]+=y; a[1]=; a+=(z); tool "${a[@]}" "${!a[@]}" ${#a[@]} "${a[@]:2:1}"',
    'a=(one two three); tool "${a[@]:1}" "${a[@]: -1}" "${a[@]%e}" "${a[@]/o/0}" "${a[@]^}"; (a+=(4); a[0]=5; tool "${a[@]}"); tool "${a[@]}"',
    'f() { local a=("$@"); a+=(l); g+=("${a[@]}"); }; g=(0); f 1; f "2 3"; tool "${g[@]}" "${a[@]}"; unset g; tool ${#g[@]}',
    'declare -A m=([k]=1 [K]=2 [Count]=3); m[x y]=4; m[k]+=5; (m[K]=6); tool "${m[k]}" "${m[K]}" "${m[x y]}" ${#m[@]} "${m[no]-none}"',
    'IFS=, read -ra p <<< "a,,b c,"; read -a q <<< " x\\\\ y  z "; read -ra r <<< ""; tool "${p[@]}" "${q[@]}" ${#r[@]}',
    'a=(0 1 2 3); i=1; unset "a[$i]" \'a[-1]\'; a+=(4); declare -A m=([k]=1 [l]=2); unset m[k]; tool "${a[@]}" "${!a[@]}" ${#m[@]}',
    'x=a,b; echo "$x" | { IFS=, read -r p q; tool "$q"; }; IFS=,; tool $x',
    'mapfile -t a < a.txt; printf "x\\n\\ny" > f; mapfile b < f; tool "${a[@]}" "${b[@]}"',
    '[[ v1.22 =~ ^v([0-9]+)\\.([0-9]+)(-rc)?$ ]] && tool "${BASH_REMATCH[@]}"; [[ a =~ b ]] || tool ${#BASH_REMATCH[@]}',
  ]);
});

testInPwsh('patterns match as they do in bash, under its options', () => {
  assertAllExact([
    'shopt -s extglob\ntool !(*.txt) @(a|main).* +([a-z]).txt *.?(c|h) @(no|ne)x sub/!(x) [[:lower:]].txt [[:digit:]]*',
    'shopt -s extglob\nx=aab.tar.gz; tool "${x##+(a)}" "${x#+(a)}" "${x%.@(gz|tar.gz)}" "${x%%.@(gz|tar.gz)}" "${x/@(a|aab)/-}" "${x//+(a)/-}"',
    'for x in foo.c fooo.c .c; do [[ $x == !(foo|b).c ]] && tool "$x"; done',
    'shopt -s nullglob; tool *.none a* $WORD*; shopt -s dotglob; tool *; shopt -u nullglob; tool *.none',
    '> sub/.h; mkdir sub/in; > sub/in/e.txt; shopt -s globstar; tool **/*.txt sub/** **/',
    'shopt -s failglob; tool *.c; tool *.none; other',
    'shopt -s nocasematch; [[ ABC == a*c && Q == q && X =~ x ]] && tool; case Y in y) other;; esac',
    'set -f; for x in *.txt; do tool "$x" *.c; done; set +f; tool *.c',
    'mkdir e "s b"; > "s b/x.c"; d="s b"; tool "$d"/*.c "$d"/?.c "$PWD"/sub/d* ~/*.c e/* "$UNSET"m*; shopt -s nullglob; tool e/* "$d"/*',
    'tool *.c sub/*.txt sub/*.none none/* *a*; for f in *; do tool "$f"; done',
  ]);
});

testInPwsh('a script ends as it does in bash', () => {
  assertAllExact([
    'trap \'tool "$?"\' EXIT; no-such; other; fail',
    'set -e; done_() { tool; }; trap done_ EXIT; f() { fail; other; }; f',
    "trap 'tool; exit 4' EXIT; (exit 5); exit 6",
    "trap 'tool' EXIT; trap - EXIT; other",
    'set -o pipefail; fail | pass; tool $?; set -e; pass | fail | pass; tool',
    'if $(exit 3); then tool; fi; $(exit 4) $(exit 5); tool $?; $(echo fail); tool $?',
    'a=(x y); IFS=:,; tool "${a[*]}"',
    'set -a; A=1; set +a; B=2; tool',
    'f() { local x=1; g; tool $x; (g; g); tool $x; }; g() { x=${x}g; for x in $x; do :; done; }; f; tool "$x"; g; tool $x',
    'n=1; for i in 1 2 3 4 5 6 7 8; do n=$((n * 1000003)); done; tool $n $(((1 << 63) - 1)) $((10#$NUM))',
  ]);
});

testInPwsh('pipes and redirects are the real ones where a relay would differ', () => {
  assertAllExact(
    [
      'yes | head -n 2; seq 99999 | { read x; tool "$x" < /dev/null; }; set -o pipefail; yes | head -n 1; echo $?',
      'f() { tool; echo "$1"; printf x; }; f a > out 2>&1; f b 2>&1 | other; x=$(f c 2>&1); other "$x"; f d >&2 2> /dev/null',
      'f() { { echo in; return 3; } 2>&1 > out; }; f; echo "$?"; for i in 1 2; do { tool; break; } &> log; done',
      'seq 50000 > big; printf a < big && echo ok > big; sort < a.txt > a.txt; e=$(printf "\\133a\\135.txt"); tool 2> "$e"',
      'w() { for i in 1 2 3; do echo $1 >> r; done; }; w a | w a; tool >> log 2>> log',
      'tool > one & pid=$!; fail & wait $!; echo $?; wait; fail | pass | fail; echo "${PIPESTATUS[*]}"',
      'echo "$WORD" | tool "$(cat)" | other; echo "${UNSET:?}" | tool; while read -r l <&3; do echo "$l"; done 3< a.txt',
      '(umask 077; > key); > open; stat -c %a key; set -C; echo a > open || tool; echo b >| open',
      'fail; { echo $?; } | cat; fail; { ls; } | { echo $?; cat; }; fail; ls | { echo $?; cat; }',
      'set -x; tool; (set +x; other); seq 99999 | printf x',
    ],
    { as: 'script' },
  );
});

testInPwsh('a reader that stops early ends as it does in bash, by the shortest way', () => {
  const ways = [
    ['Use-Pipe @(', "> $'Icon\\r'; ls | head -n 1"],
    ['Use-Pipe @(', 'x=$(yes a | cat | head -n 2); tool "$x"; fail; yes | head -n $?; yes | (exit 4)'],
    ['Use-Pipe -Pipefail', 'set -o pipefail; pipefail=2; yes | head -n $pipefail; echo $?; fail | head -n 1'],
    ['Use-Input (', 'seq 99999 > big; head -n 1 < big > out; head < none || tool; head -n 1 < big > big'],
  ];
  for (const [way, line] of ways) {
    const { text } = translate(line, { shell: 'pwsh', platform: 'unix' });
    assert.match(text, way);
    assert.not.match(text, 'Use-Stream');
  }
  assertAllExact(ways.map(([, line]) => line));
});

testInPwsh('a value stays a value', () => {
  const values = "printf '%s\\n' --% '~' '~/x' '*.txt' '[a].txt' > values; mapfile -t all < values;";
  assertAllExact([
    `${values} for v in "\${all[@]}"; do tool "$v" 'b c'; echo "$v"; done; f() { tool "$@" x; }; f "\${all[@]}"; tool $(head -n 3 values)`,
    'mkdir v=2; ln -s "$(command -v tool)" v=2/tool; t=$(printf "./v\\0752/tool"); A=1 "$t" other; $t x | head -n 1',
    's=$(seq 30000); echo "$s" > f; printf "%s\\n" "$s" >> f; g() { echo "$s"; }; g | wc -l; [ -n "$s" ] && wc -l < f',
    '# note\rtool\n#requires jq\nother',
  ]);
});

testInPwsh('`set -e` and a trap for ERR fire where they do in bash', () => {
  assertAllExact([
    'set -e; f() { fail; tool "$1"; }; f tested || other; x=$(f captured); other "$x"; f plain; other',
    'set -e; try() { set +e; fail; rc=$?; set -e; tool $rc; }; try; pass && set +e; fail; other',
    "trap 'echo caught; tool' ERR; { other; fail; pass; } > out",
    'f() { fail; echo on; }; g() { f; set -e; f; echo no; }; tool "$(g)" "$(set -e; f)" "$(f)"; set -e; tool "$(f)"; f; other',
    'pass && set -u -o pipefail; fail | pass; tool $?; tool "$UNSET"; other',
    'trap \'tool "$?"\' ERR; f() { fail; other; }; f; fail || other; set -E; f; f || other; set -e; fail; other',
  ]);
});

const SCRIPTS = [
  'f() { tool "${@: -1}" "${@:$#-1:1}"; }; f a b "c d"; n=1; ls | while read -r n; do :; done; other "$n"',
  'set -e; bye() { echo bye; tool; }; trap bye EXIT; other; exit 4',
  'die() { exit 3; }; (die) || tool; pass && die; other',
  'x=$(echo a; echo); tool "$x"; d="s b"; mkdir "$d"; > "$d/x.c"; tool "$d"/*.c; cd sub; mv d.txt ./~; other *; rc=5; exit $rc',
  'if pass; then tool "a \\"$WORD\\"\n  b\n\nc" \'d\n\te\nf\'; fi',
  'set -e; has() { fail; }; has || tool; if fail; then other; fi; fail || true; x=$(pwd); is() { [ "$1" = a ]; }; is a; is b; other',
  'f() { echo b; echo a; }; f | sort; printf "a b\\n" | while read -r x y; do echo "$y$x"; done; tool *; for f in "$PWD"/sub/*; do tool "$f"; done',
  'make_all() {\n  tool "-j$(other)" "$1"\n}\n\nfor f in *.txt sub/*.txt; do make_all "${f%.txt}"; done',
  'for f in sub/*.txt; do tool "$f" "${WORD:1:2}"; done; for f in *.txt; do tool "$f"; done; tool $(words) "$(pwd)"/x',
  'if [ -z "$UNSET" ] && [ -f a.txt ] && [ ! -d a.txt ] && [ "$WORD" = one ] && [ $NUM -gt 3 ]; then echo "a $WORD" >> out; fi',
  'command -v tool >/dev/null 2>&1 || { echo "need it" >&2; exit 1; }; command -v none >/dev/null || other',
  'while read -r h; do echo "<$h>"; done < a.txt; case $WORD in two|three) tool;; o*) other;; *) fail;; esac',
  'printf "%s\\n" " a\\\\\\ b " c | while read l; do echo "<$l>"; done',
  'x=$(cat a.txt); echo "$x"; (cd sub; tool); tool; [ "$WORD" = two ]',
];

testInPwsh('a script file does what the script does, with and without --idiomatic', () => {
  assertAllExact(SCRIPTS, { as: 'script' });
  assertAllExact(SCRIPTS, { as: 'script', idiomatic: true });
});

testInPwsh('under --idiomatic, a trap for EXIT sees the failure that `set -e` stops at', () => {
  assertAllExact(['set -e; trap \'echo "bye $?"\' EXIT; fail; other'], { as: 'script', idiomatic: true });
});

testInPwsh(
  'a script file does without the aliases and options of the session that runs it, and traces to stderr',
  () => {
    const line = 'fail; tool "$1"; set -x; other';
    const file = `${scratch({ 'run.ps1': translate(line, { shell: 'pwsh', platform: 'unix', as: 'script' }).text })}/run.ps1`;
    const profile = `Set-StrictMode -Version 3; $ErrorActionPreference = 'Stop'; $PSNativeCommandUseErrorActionPreference = $true
    function tool { 'mine' }; Set-Alias other Get-Date`;
    const { stdout, stderr } = runInSandbox([...SHELLS.pwsh[0], `${profile}; ${file}`]);
    assert.is(stdout, 'fail-out\ntool-out\nother-out\n');
    assert.match(stderr, /^fail-err\ntool-err\n\+ other: /);
  },
);

testInPwsh('a script file gets its arguments whole, and knows its own name', () => {
  const { text } = translate('tool "$@"; other "${0##*/}"; fail', { shell: 'pwsh', platform: 'unix', as: 'script' });
  const file = `${scratch({ 'run.ps1': text })}/run.ps1`;
  const { calls, status } = observe([...SHELLS.pwsh[0].slice(0, -1), '-File', file, '-a:b', '', '--k:$true', 'x y']);
  assert.equal(
    calls.map((call) => call.replace(/ in .*/s, '')),
    ['fail', 'other [run.ps1]', 'tool [-a:b] [] [--k:$true] [x y]'],
  );
  assert.is(status, 3);
});

test('--idiomatic writes a script as a user of PowerShell would', () => {
  for (const [line, text] of [
    ['make -j$(nproc)', 'make "-j$(nproc)"'],
    ['docker run -v "$(pwd)":/app -u $(id -u):$(id -g) img', 'docker run -v "${PWD}:/app" -u "$(id -u):$(id -g)" img'],
    ['for f in *.png; do gzip "$f"; done', 'foreach ($f in Get-ChildItem *.png -Name) {\n    gzip "$f"\n}'],
    ['while IFS= read -r h; do ping "$h"; done < hosts', 'foreach ($h in Get-Content hosts) {\n    ping "$h"\n}'],
    ['n=$(nproc)', '$n = "$(nproc)"'],
    ["for i in 1; do awk '{\n  print\n}'; done", "foreach ($i in '1') {\n    awk '{\n  print\n}'\n}"],
    ['if [ -z "$CI" ]; then echo local; fi', "if (!$env:CI) {\n    echo 'local'\n}"],
  ]) {
    const options = { shell: 'pwsh', platform: 'unix', as: 'script', idiomatic: true };
    assert.is(translate(line, options).text.trimEnd(), `#!/usr/bin/env pwsh\n${text}`);
  }
});

test.run();
