import { spawnSync } from 'node:child_process';
import fc from 'fast-check';
import * as assert from 'uvu/assert';
import { translate } from '../../src/index.js';
import { assertExact, differenceFromBash } from '../support/differential.js';
import { testWith } from '../support/installed.js';
import { propertyOptions } from '../support/random-lines.js';
import { placeOf, refusalOf } from '../support/refusal.js';
import { addProgram } from '../support/sandbox.js';
import { scratch } from '../support/scratch.js';
import { programsFor, SHELLS } from '../support/shells.js';

const PIECES = [...' \t\n\r\x1b\'"\\`$!#%&()*,-./:;<=>?@[]^{|}~+a1é日😀\u00a0\u2028', '..', '$HOME', 'and', '\\n'];

export const awkwardWord = fc.array(fc.constantFrom(...PIECES), { maxLength: 6 }).map((pieces) => pieces.join(''));

/** The arguments that printf gets when a shell runs this text, which calls it with the format `%s\0`. */
export function printedBy([program, ...flags], text) {
  const home = scratch({ a: '' });
  const env = { PATH: process.env.PATH, HOME: home, LANG: 'C.UTF-8', TERM: 'dumb' };
  return spawnSync(program, [...flags, text], { cwd: home, env, encoding: 'utf8' })
    .stdout.split('\0')
    .slice(0, -1);
}

export function testQuoting(test, target, shells = SHELLS[target], runs = 10) {
  testWith(test, [...new Set(shells.map(([program]) => program))], `${target} passes on any words`, () => {
    const property = fc.property(fc.array(awkwardWord, { minLength: 40, maxLength: 40 }), (words) => {
      const { text } = translate(['env', 'printf', '%s\\0', ...words], { shell: target });
      for (const shell of shells) assert.equal(printedBy(shell, text), words, `${shell[0]}: ${text}`);
    });
    fc.assert(property, { ...propertyOptions(runs), includeErrorInReport: true, endOnFailure: true });
  });
}

export function testProgramNames(test, target, names) {
  testWith(test, programsFor(target), `${target} starts programs that a builtin or keyword shadows`, () => {
    for (const name of names) addProgram(name);
    const line = names.map((name) => `env -- '${name}' x`).join('; ');
    const text = names.map((name) => translate([name, 'x'], { shell: target }).text).join('; ');
    const difference = differenceFromBash(line, text, target);
    assert.not(difference, difference);
  });
}

export function testExactLines(test, target, lines) {
  for (const line of lines)
    testWith(test, programsFor(target), `${target} runs ${line}`, () => assertExact(line, target));
}

/** Rows are a line and its text. */
export function testTexts(test, target, rows, options = {}) {
  for (const [line, text = line] of rows)
    test(`${target} writes ${line} ${Object.keys(options)}`, () =>
      assert.is(translate(line, { shell: target, ...options }).text, text));
}

/** Rows are a line and the `code line:column` of its one warning. Some real shell must bear the warning out. */
export function testWarnings(test, target, rows) {
  for (const [line, place] of rows)
    testWith(test, programsFor(target), `${target} warns of ${line}`, () => {
      const { text, warnings } = translate(line, { shell: target });
      assert.equal(warnings.map(placeOf), [place]);
      assert.match(warnings[0].hint, '--fallback');
      assert.ok(differenceFromBash(line, text, target), 'no shell differs');
    });
}

export function testRefusals(test, target, rows) {
  for (const [line, place] of rows)
    test(`${target} refuses ${line}`, () => {
      const error = refusalOf(() => translate(line, { shell: target }));
      assert.is(placeOf(error), place);
      assert.match(error.hint, '--fallback');
    });
}

/** One line for each row. `#{` stands for `${`, and ` ⏎ ` for a line break. */
export const linesOf = (strings) =>
  strings.raw[0]
    .replaceAll('#{', '${')
    .trim()
    .split('\n')
    .map((line) => line.replaceAll(' ⏎ ', '\n'));

/** Lines on which the shells of the family part from bash, and that both posix and zsh translate exactly. */
export const TRAPS = linesOf`
tool | other $(pass) "$(words)"
path=1 status=2 A=3 tool; for path in a b; do tool $path; done; USER_ID=a LINES=b; tool $USER_ID $LINES
x=-n; echo $x a
echo -e "a\tb\x41\e[0m%s"; echo -e 'a\0b\xff'; echo -e 'a\cb'; echo -n -; echo -; echo $TWO *.c; echo $'a\nb' ~ "$ODD"
tool "#{UNSET:-'a' \"b\" {c\} \$}" $'a\nb' x$'\n'"$WORD"
tool > $TWO; other > $UNSET; pass > *.c; tool < *.txt; tool >> *.none
tool > a > b; other < a.txt < main.c; tool | other < a.txt; tool 2>&1 > /dev/null | other
> a; < missing; x=1 > no/b; y=$(fail) 2> /dev/null; : < missing; tool $x "$(< a.txt)"
read -r a b <<< "$TWO x"; tool "$a" "$b"; other <<< $TWO | pass; pass | tool <<< ~/x
while read -r l; do tool "$l" < /dev/null; done < <(words)
x=a; x+=$TWO; export A=$x x+=c B=~/y:~/z; tool "$x" A=~/x B=~root/x ~nobody-here
f() { local a=$1 b WORD=2; b=$(fail); tool "$a$b"; return 3; }; a=0; f x; tool $? $a
my-f() { tool "$@"; }; my-f a; r() { tool r; }; r; ls() { command ls -l; }; ls; printf() { tool; }; echo "$ODD"
[[ $TWO == t*s && ! $WORD != "one" || -e x ]] && tool a; [[ $WORD != o* ]] || tool b; [[ -v WORD && ! -v UNSET ]] && tool c
set -e; x=$(fail; tool a); other "$x"; [[ -z $WORD && -n $WORD ]]; tool no
p='o*'; [[ $WORD == $p ]] && tool a; [[ $WORD == "$p" ]] || tool b; tool #{WORD#$p} "#{WORD%"$p"}" $(echo '*.c')
[ "$WORD" == one ] && tool a; [ -n $TWO ] || tool b; [ "$EMPTY" -eq 0 ] || tool c; [ a.txt -nt none ] && [ -a a.txt ] && tool d
printf '\x41\e\u00e9\"\q%s\n' a; printf '%d\n' "$WORD"; tool $?; printf '%5s|%b\n' é 'a\101'
n=1; tool $((n++)) $((++n)) $((n--, n + 1)) $((2 ** 5)) $((n ** 2)) $((1 << 2 + 1)) $((3 & 1 == 1)) $((0x10 + 010))
for ((i = 0; i < 4; i++)); do ((i == 1)) && continue; tool $i; fail; done; other $? $i
x=abcdef; tool #{x:2} #{x:1:2} #{x: -2} #{x: -9} #{x:9} #{x:0:-1} #{x: -3:2} "#{x//[b-d]/_}" "#{x/#a/Z}" "#{x/%f}" #{x/c/}
x='a(b|c)<1>#^~'; tool "#{x#a(b|c)}" "#{x%#^~}" #{x%%<*} "#{ODD#it\'s }"
tool {1..$NUM} a[$WORD =$WORD ^$WORD #{EMPTY}=ls {,a} x{,a} {01..03} {a,b}* {a,{b,c}}; x=a:=ls; tool $x
set -- a 'b c'; tool "$#x" "$10" $1:h $@ "$*" "$WORDé" $WORD[e]; shift 3 || tool $#
tool #{WORD:+-o "$TWO"} #{UNSET:-*.c} #{UNSET:-~} #{1+"$@"} #{x:=a b} "$x"; c=a; tool [$c].txt
cd "$EMPTY"; tool; cd "$(true)"; cd sub && cd -; tool *.c
words | read -r x; pass | exit 3; tool $? "$x"; f() { x=1; }; pass | f; x=2 && y=3 & wait; tool "$x"
exec < missing || tool a; (exit -1); tool $?; A=1 exec echo 'a\nb'
read < a.txt; tool "$REPLY"; read -rp 'x: ' a < a.txt; tool "$a" *.c # comment
f() { tool #{@+set} "#{*+set}" "#{@-}" $@; }; f; f a ''
n=08; z=0; tool $((10#$n + 1)) $((2 * 10#$z)); m=1; tool $((m + m++)); [[ 1+1 -eq 2 && -0x1 -lt 0 && ']]' ]] && tool
set -e; trap 'tool bye' EXIT; f() { fail; }; f; tool no
f() { trap 'tool bye' EXIT; }; f; tool first; trap 'tool term' TERM; kill $$; tool last
fd=2; tool >&$fd; { echo a >&3-; } 3> log; read -ru 4 l 4< a.txt; tool "$l"
f() { OPTIND=1; while getopts ab: o; do tool $o; done; shift $((OPTIND - 1)); tool "$@"; }; f -ab x +y; f -a z
x=a; [[ a.b =~ "$x" ]] && tool a; x=.; [[ ab =~ "$x" ]] || tool b; [[ $(tool) ]] 2> log
set -- a b; [[ $@ == 'a b' ]] && other <<< "$@"; export A="$@"; status="$@" tool; set --; tool "$@"''
f() { tool <<E ⏎ hello ⏎ E ⏎ }; f
set -e; g() { { fail; }; }; f() { g && tool a; }; f; tool no
/bin/mkdir -- -x +1; for d in [-+]*; do (cd -- "$d" && tool); done; d=$(/bin/echo +1); cd "$d" && tool
f() { return "$(/bin/echo 300)"; }; f; tool $?; g() { return $1; }; g -1; tool $?; fail; g; tool $?; n=-2; exit $n
{lo,hi}=0; {lo,hi}=$WORD; tool "$lo"; echo x | { out=$("$@" 2>&1); tool "$out"; }
/bin/mkdir v=2; /bin/cp /bin/echo v=2; t=$(/bin/echo ./v=2/echo); A=1 exec "$t" pass ran
set -eu; trap 'tool bye' EXIT; f() { tool "$WORD" "$UNSET"; }; f; tool no
command -v missing; tool $?; x=$(command -v missing)
set -e; while read -r l; do x=$x$l; done < <(echo a; fail; echo b); tool "$x"
n=0; while read -r l; do n=$((n + 1)); tool "$l"; done < <(other; words); tool $n
shopt -s nullglob; for f in *.none *.c; do tool "$f"; done; for g in *.none; do fail; done
for o in -e -En -ne -x; do echo $o 'a\tb' -n; done
f() { local a=$1 b; b=$(fail); g; r=$a$b; }; g() { local c=2; r=$c; }; f x; tool "$r"
read -rs l < a.txt; tool $? "$l"; read -rs l < /dev/null; tool $?
x=#{UNSET:-$(words)}; export A=#{UNSET:-#{EMPTY:-$(words)}}; : #{y:=$(words)}; tool "$x" "$y" #{UNSET:-$(words)}
set -e; f() { return 4 || tool; }; f; tool no
set -e; trap 'fail && tool' EXIT; other
set -e; trap 'fail; tool' EXIT; other
cd "$WORD/.." || tool a; cd "$(echo sub)"/../sub && tool b; cd "$(pass)"/../.. || tool c
x='a b c'; tool "#{x/ */}" "#{x//a* /-}"
f() { echo "$1" a; }; f -n; f -; f b
set -C; tool >> log; tool >> log; set -f; tool *.c; set +f; tool *.c; printf '%d\n' \'
`;
