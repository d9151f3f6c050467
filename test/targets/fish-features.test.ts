import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { prepare } from '../../src/index.js';
import { assertExact } from '../support/differential.js';
import { testWith } from '../support/installed.js';
import { allowProgram, observe } from '../support/sandbox.js';

const EXACT = {
  arrays: [
    `a=(x 'y z' ''); a+=(w); tool "\${a[@]}" \${#a[@]} "\${a[1]}" "\${a[-1]}" \${a[@]} "\${a[*]}" "p\${a[@]}q" "\${a[9]}" \${#a[1]}`,
    'a=(x y z); for i in "${!a[@]}"; do echo "$i=${a[i]} ${a[$i]:-d}"; done; for ((i=1; i>=-1; i--)); do echo "<${a[i]}>"; done',
    'a=(ab cb db); n=1; tool "${a[@]%b}" "${a[@]^^}" "${a[@]:1:1}" "${a[@]: -2}" "${a[@]: -5}" "${a[*]:1}" "${a[@]:n:n}"',
    'a[5]=x; a[2]=y; a+=(w v); a[2]+=q; a[-1]=l; unset "a[5]"; tool "${a[@]}" "${!a[@]}" "${a[3]-none}" "${a[-2]}"',
    `declare -A m=([a]=1 ['b c']=2); m[a]+=x; k='b c'; (m[n]=1); tool "\${m[a]}" "\${m[$k]}" "\${m[n]-no}"; unset 'm[$k]'; [[ -v m[$k] ]] || tool \${#m[@]}`,
    'set -u; a=(); tool ${a[@]+"${a[@]}"} "${a[@]:-d}"; tool "${a[3]}"; other',
    'f() { local a=("$@"); a+=(e); g; tool "${a[@]}"; }; g() { a[0]=g; }; a=(o); f 1 2; tool "${a[@]}"',
    'set -e; a=($(words)); tool "${a[@]}"; b=($(fail)); other',
    'fail | pass; tool "${PIPESTATUS[@]}"; set -o pipefail; if pass | fail; then :; else exit ${PIPESTATUS[1]}; fi',
    `re='^v([0-9]+)(x)?\\.([0-9]+)$'; [[ v1.22 =~ $re ]] && tool "\${BASH_REMATCH[@]}"; [[ a =~ z(q) ]]; tool $? \${#BASH_REMATCH[@]}`,
  ],
  read: [
    `printf ' a b \\n\\nc\\\\ d\\\\\\ne f\\nlast x' > f; while read -r h; do echo "[$h]"; done < f; echo "$h"; while read a b; do echo "[$a][$b]"; done < f`,
    `printf 'a\\nb' | while IFS= read -r l || [ -n "$l" ]; do echo "[$l]"; done; words | while read -r h; do tool "$h"; done`,
    `IFS=, read -ra p <<< 'a,,b,'; tool "\${p[@]}"; IFS=', ' read -r x y <<< ' a , b c, '; tool "$x" "$y"; IFS=': ' read -r x y <<< 'a:b: '; tool "$y"`,
    `printf 'a\\0\\0b\\nc\\0d' | while IFS= read -r -d '' f; do echo "[$f]"; done; printf ' a\\nb \\n' | { read -r -d '' v; echo $? "[$v]"; }`,
    `printf 'a\\n\\n b \\nlast' > f; mapfile -t l < f; mapfile m < f; tool "\${l[@]}" "\${m[@]}"; read -p 'ok? ' q; echo $?`,
  ],
  traps: [
    `trap 'tool $?' EXIT; (exit 3); exit 4`,
    'set -e; c() { r=$?; tool $r; exit 7; }; trap c EXIT; fail; other',
    `set -e; trap fail EXIT; tool`,
    `trap tool EXIT; trap - EXIT; other`,
    `trap 'tool $?' ERR; fail; fail || pass; set -e; (exit 5); other`,
  ],
  'options and patterns': [
    ': > .c; shopt -s nullglob; tool *.z *.c; shopt -s dotglob; tool *.c sub/*; shopt -u dotglob nullglob; tool *.z; set -f; tool *.c',
    'set -e; shopt -s failglob; tool *.c; tool *.z; other',
    'set -C; tool > a.txt; pass >| main.c; other > /dev/null; set -a; A=1; tool',
    'shopt -s lastpipe nocasematch; echo v | read -r y; [[ AB == a* ]] && tool "$y"; case Q in q) other;; esac',
    'shopt -s extglob\nx=aab; tool *.@(c|h) !(*.c) +(z) "${x##+(a)}" "${x#+(a)}"; [[ ab == !(b) ]] && other',
    `p='*.py'; c=ab; x=abc; [[ a.py == $p ]] && tool "\${x#[$c]}"`,
  ],
  'what fish would drop or misread': [
    'v=$(nosuch -V 2>/dev/null | tool); other "$v"',
    'tool | other > $TWO; pass',
    'set -u; read -r z < .hidden; tool "$z"; command -v nosuch > /dev/null; other $?',
    'f() { return $((250 + 9)); }; f; tool $?; g() { n=; fail; return $n; }; g; tool $?; fail || (tool; exit 4)',
    'tool <<< a < a.txt; other < <(< a.txt)',
    'pushd sub; (popd; pushd /); dirs; popd; popd; tool $?',
    'PATH=/nowhere; printf "%d\\n" "$#"',
  ],
  'commands inside others': [
    '[[ a != b* ]] | pass; tool $?; { ((!1)); } | pass; tool $?',
    'f() { printf "[%b]" a; echo b; }; tool "$(f)"',
    'set -u; a=(); a+=c; a[3]+=d; tool "${a[@]}"',
    'set -e; if (fail; set -e; fail; tool); then other; fi',
    'f() { cd sub; cd -; }; cd .; tool "$(f)" "$OLDPWD"',
    'v=$(fail) 2>/dev/null || tool $?',
  ],
};

for (const [topic, lines] of Object.entries(EXACT))
  testWith(test, ['bash', 'fish'], `fish is exact with ${topic}`, () => {
    for (const line of lines) assertExact(line, 'fish');
  });

test('a call that comes before the definition of a renamed function is warned of', () => {
  const codes = (line) => prepare(line, { shell: 'fish' }).warnings.map(({ code }) => code);
  assert.equal([codes('true; true() { tool; }'), codes('true() { tool; }; true')], [['function'], []]);
});

const run = (line) => observe(prepare(line, { shell: 'fish --no-config', platform: 'unix' }).argv);

testWith(test, ['bash', 'fish', 'kill'], 'traps run on a signal', () => {
  allowProgram('kill');
  for (const line of [
    `trap 'echo bye' EXIT; env kill -TERM $$; echo never`,
    `trap 'echo caught' TERM; env kill -TERM $$; echo on`,
    `trap 'echo bye $?' EXIT; trap 'echo caught; exit 5' TERM; env kill -TERM $$; echo never`,
  ])
    assert.equal(run(line), observe(['bash', '-c', line]), line);
});

testWith(test, ['fish', 'seq'], "a builtin's output does not overtake a program's in a substitution", () => {
  allowProgram('seq');
  const line = 'for i in {1..60}; do x=$(seq 3000; echo end); [[ $x == *end ]] || echo overtaken; done';
  assert.is(run(line).stdout, '');
});

test.run();
