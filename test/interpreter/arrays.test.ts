import { test } from 'uvu';
import { testAgainstBash } from './support.js';

testAgainstBash(
  test,
  String.raw`
a=(x 'y z' ''); p "§{a[@]}" §{a[@]} "§{a[*]}" §{#a[@]} §{#a[1]} "§{!a[@]}" $a "§{a[-1]}" "§{a[1+0]}" "<§{a[@]}>"
a=([5]=f [2]=c d); a+=(g); a[-1]+=h; unset 'a[2]'; declare -p a; p "§{a[@]:3:2}" "§{a[@]: -1}" "§{a[@]:9}" "§{a[@]: -9}"
a[2**40]=x; a[2**62]=y; a+=(z); p "§{!a[@]}" "§{a[-2]}"; unset 'a[-1]' 'a[-1]'; a+=(w); p "§{!a[@]}"
s=text; p "§{s[0]}" "§{s[1]}" "§{s[@]}" "§{s[@]:1}" §{#s[@]} "§{!s[@]}"; s+=(b); s=c; s+=d; declare -p s
a=(a.c b.c 'c d.h'); p "§{a[@]%.c}" "§{a[@]/#/-I}" "§{a[*]^}" §{a[@]//?/x} "§{a[@]@Q}" "§{a[1]:0:1}"; IFS=:; p "§{a[*]}" "§{a[*]%.?}"; b=§{a[@]}; c=§{a[*]}; p "$b" "$c"
e=(); b=(''); c=('' ''); for w in "§{e[@]-u}" "§{b[@]-u}" "§{e[@]:-u}" "§{b[@]:-u}" "§{c[@]:-u}" "§{b[@]+s}" "§{e[@]+s}" "§{b[@]:+s}" "§{e[*]:+s}" §{e[@]+"§{e[@]}"}; do p "$w"; done
set -u; e=(); p "§{e[@]}" "§{u[@]}" §{#e[@]} §{#e[3]}; (p §{#u[@]}); (p "§{e[0]}"); (p $e); (declare -a d; p §{#d[@]}); (s=1; p §{#s[@]}); (p $((e[1]))); echo end
a=(*.txt $TWO "$TWO" {1,2} ~ [9]=* [10]=~/x); declare -p a
a=(1 2); a=(0 "§{a[@]}" 3); (a[0]=sub; p "§{a[@]}"); x=$(a+=(4); echo §{#a[@]}); p "§{a[@]}" $x
i=0; a[i++]=x; a[i++]=y; a[ i + 1 ]=z; p $i "§{!a[@]}" §{a[--i]} $i; ((a[9]=2, a[9]++, a[a[9]]=7)); declare -p a
a=(1); a[-3]=x; echo same ¶ echo $?; p "§{a[-3]}"; echo $?
declare -A m=([one]=1 [two]=2 ['a b']=3 [é]=4 ['*']=5); m[x]+=y; m+=([z]=9); unset 'm[one]'; declare -p m; p "§{!m[@]}" "§{m[@]}" §{#m[@]} "§{m[a b]}" "§{m[@]:1:2}"
declare -A m; for i in {1..3000}; do m[k$i]=$i; done; unset 'm[k7]'; echo "§{!m[@]}" | cksum
declare -A m=(a 1 b 2 c); declare -p m; m=z; p $m; m=([q]=1); p "§{m[@]@K}" "§{m[@]@k}" "§{m[@]@A}" §{m@a}
declare -A m; k='x]y $z'; m[$k]=1; (( m[$k]++ )); (( m["$k"] += 2 )); (( m['q'] = 3, m[k] = 4 )); n='1+1'; echo $(( m[$k] * $n )); declare -p m; [[ -v m[q] ]]; echo $?; unset 'm[$k]'; p "§{!m[@]}"
a=(1 '' [5]=x); for t in a 'a[1]' 'a[2]' 'a[@]' 'a[-1]' 'a[2+3]' 'u[@]'; do test -v "$t"; echo $?; done; unset 'a[@]'; declare -p a
f() { local a=("§{a[@]}" in) m; local -A m=([k]=v); declare -p a m; }; a=(out); f; declare -p a; declare -a 'b=(1 "2 3" $TWO)' c='(x)'; declare d='(x)'; declare -p b c d
declare -a a; declare -A m; declare -p a m; declare -A a; echo $?; declare -a m; echo $?; declare +a a; echo $?; declare a[3]=x 'a[1+1]=y' n[2]; declare -p a n
declare -ai a=(1+1 2*3); a+=(4-1); a[0]+=5; declare -au u=(ab); declare -p a u; readonly a; (a[0]=1; echo no); (a+=(1); echo no); unset 'a[0]'; echo $?
export a=(1 2); printenv a; B=(b c) printenv B; eval c=(1 "2 3"); declare -p c; let d=(1+2)*2; echo $d
mapfile a < a.txt; mapfile -t b < a.txt; readarray -t -s 1 -O 3 b < a.txt; printf 'x\0y\0z' | { mapfile -d '' -n 2; declare -p MAPFILE; cat; }; declare -p a b; mapfile -t -c 1 -C p c <<< $'q\nr'
IFS=, read -ra a <<< 'a,,b c,'; declare -p a; read -a a <<< ' x\ y  z '; declare -p a; read -a a < /dev/null; declare -p a; read 'a[2]' 'a[4]' <<< '1 2 3'; printf -v 'a[1]' %s x; declare -p a
false | (exit 3) | true; p "§{PIPESTATUS[@]}"; p "§{PIPESTATUS[@]}"; ! false | true; p "§{PIPESTATUS[@]}"; if false; then :; fi; p "§{PIPESTATUS[@]}"; (exit 2); p $PIPESTATUS
[[ foo-12.5 =~ ^([a-z]+)-(([0-9]+)\.([0-9]+))(x)?$ ]]; declare -p BASH_REMATCH; [[ abcd =~ (a|ab)(c|bcd)(d*) ]]; p "§{BASH_REMATCH[@]}"; [[ a=b=c =~ (.*)=(.*) ]]; p "§{BASH_REMATCH[@]}"; [[ abab =~ (a|b)* ]]; p "§{BASH_REMATCH[@]}"; [[ a =~ b ]]; p §{#BASH_REMATCH[@]}
f() { p "§{FUNCNAME[@]}" "§{BASH_SOURCE[@]}" "§{BASH_LINENO[@]}" $LINENO; }; g() { f; }; g ¶ printf '\nh() { g; caller 0; }\nh; p "$BASH_SOURCE" $FUNCNAME' > lib; . ./lib; p "§{FUNCNAME[@]}" §{#BASH_SOURCE[@]}
declare -A o=([x]=1); f() { declare o=($TWO); declare -p o; local -A m; local m=($TWO v); declare -p m; }; f; declare o=($TWO v); declare -p o; declare -A o=($TWO v); declare -p o
echo 'false | true; echo $PIPESTATUS $FUNCNAME' > s; chmod +x s; ./s; PIPESTATUS=p ./s
`,
);

test.run();
