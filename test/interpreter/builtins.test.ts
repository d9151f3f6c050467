import { test } from 'uvu';
import { testAgainstBash } from './support.js';

testAgainstBash(
  test,
  String.raw`
echo -n a; echo -e 'b\tc\0101\x41\u00e9\q\101' -n; echo -E 'a\n'; echo -- -n; echo -nx; echo -ne 'a\cb' c; x=-n; echo $x y; echo -
printf '%s|%5s|%-5s|%.2s|%5s|%c|%%|%05s\n' a b c defg é xyz q; printf '%s %s\n' a b c; printf 'plain\n' a; printf '%d %s|\n'
printf '%d %i %5d %-5d| %05d %+d % d %.3d %5.3d %.0d|\n' 1 -2 3 4 -5 6 7 8 9 0; printf '%*d|%-*d|%.*d|%*d|\n' 3 1 3 2 3 4 -3 5
printf '%x %X %#x %o %#o %u %#x %ld %#06x\n' 255 255 255 8 8 -1 0 5 10; printf '%d ' 0x1f 010 "'a" '"é' "'" ' 5' '' +3; echo $?
for n in abc 12x 08 1.5 '5 ' 99999999999999999999 -99999999999999999999 0x; do printf '%d %u ' "$n" "$n"; echo $?; done
printf '%.2f %.0f %.0f %f %8.3f %-8.1f| %08.2f %+.1f %#.0f %.20f\n' 2.675 0.5 1.5 1e3 3.14159 2.25 -1.5 0 3 0.1; printf '%.2f ' 1.005 1.115 0.285 -0.001 .5 5.
printf '%e %E %.0e %g %g %g %g %G %#g %.3g %g %g\n' 1234.5 0.00012 9.5 100000 1000000 0.0001 0.00001 1e-10 1 999.9 0 0x1.8p1
printf '%f %5F %05f %f ' inf nan -inf 1x; echo $?
printf 'a\101\x41\0101\"\?\c\q\\\n'; printf '%b|' 'a\tb' '\101\0101' '\"' 'x\cy' z; printf '\045s\n' a; printf 'a\0b' | od -An -tx1
printf '%q ' a 'a b' '' "it's" '~x' 'a~' 'a=~' '#a' 'a#' '*?[]{},^!' $'a\nb\e' é 'a=b%+-./:@_'
printf 'a%z'; echo $?; printf 'a%'; echo $?; printf; echo $?; printf -- '-%s\n' a; printf '-x'; echo $?; printf '%5%'; echo $?
printf -v x '%03d\n' 7; p "$x"; printf -v 1x a; echo $?
t() { test "$@"; printf $?; }; t; t ''; t -n; t ! ''; t ! !; t -z ''; t a b; t = = =; t ! = a; t '(' a ')'; t a -a ''; t '' -o a; t ! a = b; t '(' -n a ')'; t a b c; t ! -f a.txt
t() { test "$@"; printf $?; }; t 1 -lt 2; t ' 1 ' -eq +1; t a -eq 1; t '' -eq 0; t 010 -eq 10; t 99999999999999999999 -gt 1; t a '<' B; t a == a; t a != a
t() { test "$@"; printf $?; }; t a = a -a b = c -o d; t ! '(' a = b ')' -a -d sub; t a = a -a; t '(' a = a; t a = a b c; t -n a -a -z; t a -o 1 -eq x; t -f a.txt -a ! -d a.txt
for o in -e -f -d -s -r -w -x -L -p -c -S -O; do for f in a.txt B.txt sub link /dev/null missing '' a.txt/; do [ $o "$f" ]; printf $?; done; done
[ a; echo $?; [ ]; echo $?; [ -t 0 ]; echo $?; echo | [ -p /dev/stdin ]; echo $?; [ -e /dev/fd/7 ]; echo $?; set -e; [ -o errexit ]; echo $?
for l in 'a b c d' '  a  ' 'a\ b c\' 'a b  c  ' '' 'a\\b' 'a b c\ '; do read x y <<< "$l"; p $? "$x" "$y"; read -r x <<< "$l"; p "$x"; read <<< "$l"; p "$REPLY"; done
for l in a:b a:b: a:b:: a::b :a 'a : b : ' 'a\:b:c' a:b:c:; do IFS=: read x y <<< "$l"; p "$x" "$y"; IFS=': ' read x y <<< "$l"; p "$x" "$y"; done
printf 'a\\\nb\nc' | { read x; p $? $x; read x; p $? $x; read x; p $? "$x"; }
printf 'a b\0c\n\0' | while IFS= read -r -d '' x; do p "$x"; done; read -d, x <<< 'a,b'; p $x; read -rp 'ask' x < a.txt; p $x
{ read x; cat; } < a.txt; cat a.txt | { read x; cat; }; read -u 3 x 3< a.txt; p $x; read x <&-; echo $?; read 1x < a.txt; echo $?; read x < sub; echo $?
cd link; pwd; pwd -P; p *; cd ..; pwd; cd -; p $OLDPWD; cd -P ..; pwd; printenv PWD OLDPWD
cd missing; echo $?; cd a.txt; echo $?; cd $TWO; echo $?; cd ''; echo $?; cd -; echo $?; cd missing/..; echo $?; cd; echo $?; unset HOME; cd; echo $?; cd -x; echo $?
cd link; cat ../d.txt; echo x > ../new; cd ../sub; p *; cd ./deep//; pwd; PWD=/; pwd; cd ..; p $OLDPWD
mkdir gone; cd gone; rmdir ../gone; cd ..; echo $?; pwd
CDPATH=sub; cd deep; pwd; cd ../..; cd sub-x; pwd
export A=$TWO B; B=2; printenv A B; export A+=x; printenv A; export -n A; printenv A; echo $? $A; export 1x C=3; echo $? $C
export $(echo A=1 B=2) "C=$TWO"; printenv A B C; x='D=a b'; export $x; printenv D; A=5 export A; echo $A; E=1 export E=2; echo $E; F=1 eval 'export F=2'; echo $F
TWO=new; printenv TWO; unset TWO; TWO=again; printenv TWO; echo $?; export N=$'a\n' Q='"$'; export | grep ' [NQ]='
A=1 B=$A printenv B; A=1 p "$A"; A=1; A+=2 printenv A; A=3 :; echo $A; f() { printenv A; A=9; }; A=4 f; echo $A; C=1 $EMPTY; echo $C
x=g; f() { local x; p "§{x-unset}"; x=l; g; p $x; }; g() { p $x; x=m; }; f; p $x; local y; echo $?
x=g; f() { local x=l; unset x; p "§{x-unset}"; }; f; g() { local x=l; h; p $x; }; h() { unset x; }; g
f() { local TWO=l; printenv TWO; local EMPTY y=$(false); echo $?; local x=1; export x; printenv x; local x; p $x; }; f; printenv x TWO
f() { local x; p "$x"; local y=$y; p $y; }; y=out; x=1 f
f() { echo f; }; unset f; f; echo $?; f() { echo f; }; f=1; unset f; f; unset -f f; f; echo $?; unset 1x; echo $?; unset -v 1x; echo $?
set -- a b c; n=2; shift $n; p "$@"; shift 2; echo $? $#; shift 0; echo $?; shift x; echo $?; shift -1; echo $?; set $TWO; p "$@"; set --; echo $#
(exit 256); echo $?; (exit -1); echo $?; (exit $TWO); echo $?; (false; exit); echo $?; x='1 2'; (exit $x); echo $?; return; echo $?
command -v cd p if cat missing; echo $?; command -v missing; echo $?; cat() { echo f; }; command cat a.txt; builtin echo b; command command echo c; command; builtin cat; echo $?
c=echo; $c a; c='cd sub'; $c; pwd; c=p; $c x; ''; echo $?; ./d.txt; echo $?; ./deep; echo $?; PATH=; sort; echo $?
exec cat a.txt; echo no
exec missing; echo no
`,
);

test.run();
