import { test } from 'uvu';
import { testAgainstBash } from './support.js';

testAgainstBash(
  test,
  String.raw`
declare -i n=2+3; n+=4; n='n*2'; declare -l l=AbC; declare -u u=é; u+=x; declare -c c=hELLO; declare -rx r=$'a\n"b'; declare e; declare -p n l u c r e; declare +i n; n+=1; echo $n; declare -p nope; echo $?
readonly r=1; r=2; echo same ¶ echo $? $r; unset r; echo $?; declare r=3; echo $?; export r=4; echo $?; read r <<< x; echo $?; for r in 1; do echo no; done; echo $?; r=5 echo runs; ((r=1)); echo $?; f() { local r=6; echo $? $r; }; f
set -e; readonly r=1; if r=2; then :; fi ¶ echo no
x=g; f() { local x; p "§{x-unset}"; x=l; g; p "$x"; declare -g x=new y=1; declare z=2; local -p; }; g() { unset x; p "$x"; }; f; p $x $y "$z"
f() { local x; echo $x; printenv x; }; x=pre f; x=1 eval 'x=2; y=3'; p "$x" $y; a=1 export a; b=2 readonly b; c=3 declare c; p "$a" "$b" "$c"; A=1 B=$A printenv B; A=1; A+=2 printenv A
export X=1; f() { local X=2; printenv X; export -n X; printenv X; }; f; declare +x X; printenv X; set -a; n=1; read m <<< 2; for k in 3; do :; done; ((j=4)); set +a; o=5; printenv n m k j o
set -a; declare v; declare -a w; f() { declare l; declare -g g; declare -p l; }; f; declare -p v w g; (( $'1' )); echo $?
eval 'echo $LINENO ¶ echo $LINENO'; echo a 'b ¶ c' $LINENO ¶ x=" ¶ $LINENO"; p $x
x=1; declare -n r=x; r=2; r+=3; p $x $r §{!r}; declare -p r; unset r; p "§{x-gone}"; r=4; p $x; unset -n r; p "§{r-gone}"; declare -n s; s=x; p $s; declare +n s; p $s; [[ -R r ]]; echo $?
f() { local -n out=$1; out=(a b); out+=(c); out[0]=z; p §{#out[@]} "§{!out[@]}"; }; f list; declare -p list; declare -n e='list[1]'; e=q; p $e "§{list[@]}"; declare -n v; for v in a b; do v=1; done; p $a $b
declare -n a=b b=a; p "$a"; declare -n c=c; echo $?; declare -n d='1x'; echo $?; declare -p d; f() { local -n x=x; x=2; p "$x"; }; x=1; f; p $x
x=y; y='a b'; a=(1 '2 3'); set -- q r; for n in x 'a[1]' 'a[@]' 'a[*]' 2 @ '#' u; do p "§{!n}" "§{!n:-d}" "§{!n#?}"; done; p §{!#} "§{!x@Q}"; n=; (p §{!n}); (p §{!nope}); n=z; : §{!n:=5}; p $z
Z1=1 Z2= Za=(1); declare Z3; p "§{!Z@}" "§{!Z*}" §{!Zq*}
x="it's"$'\t'; y='a\tb'; declare -ir n=1; p "§{x@Q}" "§{y@Q}" "§{y@E}" "§{x@U}" "§{x@u}" "§{n@A}" "§{y@A}" "§{n@a}" "§{u@Q}" "§{EMPTY@Q}"; set -- a 'b c'; p "§{@@Q}" "§{*@A}"
x='abc ABC'; p "§{x^^[ab]}" "§{x,,B}" "§{x~}" "§{x~~}" "§{x/b/<&>}" "§{x/b/\&}" "§{x:1?1:0:2}" "§{u-'$x'}" "§{u-"a\b"}" $'\xff'x | od -c
a='x y' b=(1) c=$'\n' d=; declare -A e=([k]=v); set | grep '^[a-e]='; export a; export -p | grep ' a='; readonly b; readonly | grep ' b='; declare -A | grep ' e='
let a=1 'b = a + 1' c=0; echo $? $a $b; let 'd=1/0'; echo $?; x='1+2'; echo $((x*2)) $(($x*2)) $((10#08)) $((16#$a)); o=+; echo $((1 $o 2)); n=a; (($n++)); echo $a
echo $((2**53+1)) $((9007199254740991+2)) $((-2**63/-1)) $((3037000500*3037000500)) $((-7/2)) $((-7%2)) $((0*-1)) $((1<<40|1)) $((~0)) $((2**62*2-1))
set -eu; t='a b'; if :; then n=$((t - 1)); fi ¶ echo no
echo §{x!}; echo same ¶ echo next $?; if false; then echo §{(%):-%x}; fi; echo §{1=x} ¶ for 1 in a; do :; done; echo $?; echo a > {b,c}; echo $?; ! ! (exit 3); echo $?; !; echo $?
RANDOM=7; echo $RANDOM $RANDOM; SECONDS=50; echo $((SECONDS / 10)); : a b; echo $_ $- $BASH_SUBSHELL $(echo $BASH_SUBSHELL) $OPTIND $SHELLOPTS; (UID=1; echo no)
f() { local -; set -f; echo *.md; }; f; echo *.md; set -o | head -3; set +o | tail -2; shopt -p nullglob; shopt -q extglob; echo $?; shopt -so pipefail; shopt -o pipefail; set -z; echo $?; set - a b; echo $#
f() { local a=(1  2) b; if a; then b; elif c; then d; else e; fi; for i in a{1,2} "b"; do x & y; done >f 2>&1; while a; b; do c | d && ! e; done; case $x in a|b) x;; c) ;& *) y; z;;& esac; (a; b); [[ a = b && ( -n x || ! y ) ]]; (( x+1 )); for ((i=0;i<1;i++)); do :; done; cat <<E >&2 3>>y <<<a &>z 4<&- {v}>f ¶ a $x ¶ E ¶ g() ( x ); for x; do :; done; a & }; declare -f f; declare -F; declare -F f nope; echo $?
f() { echo "in $1"; cat <<-'E' ¶ 	$x ¶ 	E ¶ }; export -f f; bash -c 'f child'; eval "$(declare -f f | sed s/in/again/)"; f 1; readonly -f f; f() { :; }; echo $?; unset -f f; echo $?
`,
);

test.run();
