import { test } from 'uvu';
import { testAgainstBash } from './support.js';

testAgainstBash(
  test,
  String.raw`
for i in 1 2 3; do for j in a b; do [ $j = b ] && continue 2; [ $i = 3 ] && break 9; p $i$j; done; done; p $i; break; echo $?
for i in 1 2; do (break; echo in); break | cat; x=$(break; echo no); p $i "$x"; f() { break; }; f; { break; echo stage; } | cat; done
for i in 1 2; do while :; do n=0; break $n; done; echo no; done; echo $?
false; for i in; do :; done; echo $?; i=0; until [ $i = 2 ]; do i=$((i+1)); false; done; echo $?; while break; do echo no; done
for ((i = 0; i < 4; i++)); do ((i % 2)) && continue; p $i; done; for ((;;)); do break; done; for ((i = 1/0;;)); do :; done; echo $?; ((1/0)); echo $?
f() { return 3; echo no; }; f; echo $?; g() { for i in 1; do (return 4); echo $?; false; return; done; }; g; echo $?; h() { echo $# $1; set -- z; } > out; set -- q; h a b; cat out; p "$@"
f() { [ $1 -lt 200 ] && f $(($1 + 1)) || echo $1; }; f 0
set -e; false && true; ! true; if false; then :; fi; false | true; { false && true; }; while false; do :; done; echo ok; (false && true); echo no
set -e; f() { false; echo in; }; f || echo no; ! f; x=$(false; echo sub); p $x; (f) && echo and; f; echo no
set -e; f() { false && true; }; f; echo no
set -e; x=$(exit 3); echo no
set -e; p $(exit 3); export x=$(exit 3); ((0)); echo no
set -e; { false; echo no; } | cat; echo ok; true | false; echo no
set -e; { :; } < missing; echo no
! { :; } < missing; echo $?; ! : < missing; echo $?; ! (:) < missing; echo $?
set -u; ( ! : $U ); echo $?; ( ! { : $U; } ); echo $?; ( ! : $U && : ); echo $?; x=$(! : $U); echo $?; ( ! exit 3 ); echo $?
set -e; f() { false; echo in; }; ( ! f ); echo $?; ( ! f ) || echo no; ( ! true ); echo no
set -e; ! { :; } < missing; [[ a == b ]]; echo no
(set -e; false; echo in) || echo no; ! (set -e; false; echo negated); x=$(set -e; false; echo no); echo $?
f() { cat & wait; }; g() { cat | cat & wait; }; echo text > in; f < in; echo between; g < in
set -e; { false; echo no; } & wait; echo ok; cat <(false; echo no); ! { false; echo stage; } | cat
set -o pipefail; (exit 2) | (exit 3) | true; echo $?; yes | head -1; echo $?; while :; do echo y; done | head -1; echo $?; ! false | true; echo $?
x=1 | true; cd sub | true; exit 3 | true; echo a | read y; p "$x" "$y"; pwd
sh -c 'kill -9 $$'; echo $?; sh -c 'kill -TERM $$' | cat; echo $?
echo a > f; echo b >> f; cat 0<> f; echo c 1<> f; cat f; echo d >| f; cat < f > g 2>&1; cat g; > f; cat f
echo a > $TWO; echo $?; echo a > $EMPTY; echo $?; echo a > ''; echo $?; echo a > sub; echo $?; echo a > *.md; cat é.md; echo a > *.txt; echo $?; x=1 < missing; echo $? $x
exec 3> f; echo a >&3; sh -c 'echo b >&3'; exec 3>&-; echo c >&3; echo $?; cat f; echo d >&-; echo $?; { exec 4< a.txt; } 5> g; cat <&4; echo 7>&7
{ echo out; echo err >&2; } 3>&1 1>&2 2>&3 | cat; { echo a > /dev/stderr; } 2>&1 | cat; echo b | cat < /dev/stdin; echo c | cat /dev/stdin; echo d 3>&1 > /dev/fd/3
exec 3< missing; echo $?; exec > f; echo hidden; (exec >&-; echo no); exec >> g; cat f
echo a > /dev/full; echo $?
i=0; cat <<< $((i++)); echo $i; : <<< $((i++)); echo $i; cat < §{UNSET?}; echo $?; A=1 cat <<< "[$A]"; A=f echo x > "§{A}g"; p *g
cat <<E; cat <<'F' | cat ¶ $TWO \$ "q" $(echo s) ~ * ¶ E ¶ $TWO ¶ F
x=$(seq 50000); cat <<< "$x" | tail -1; true <<< "$x"; head -1 <<< "$x"; echo "$x" | { read a; read b; p $b; }
cat <(echo a) <(echo b); echo <(:) <(:); while read x; do p $x; done < <(seq 2); f() { cat $1; }; f <(echo c); head -1 <(while :; do echo y; done)
echo a | tee >(cat > f) > /dev/null | cat; echo b > >(tr b c); wait $!
echo a > >(sleep 0.1; cat); wait; echo end
(exit 3) & wait $!; echo $?; sh -c 'exit 4' & a=$!; true & wait $a; echo $?; false & wait; echo $?; wait 1; echo $?; x=1 & wait; p "$x"; wait x; echo $?
sleep 30 & kill $!; wait $!; echo $?; while :; do :; done & kill -9 $!; wait $!; echo $?; kill -0 $!; echo $?; kill -NO 1; echo $?; kill; echo $?
sh -c 'echo $$ > f' & wait; [ $! = $(cat f) ]; echo $?; echo a | { cat & wait; }; { cat & wait; } < a.txt
mkfifo q; cat < q & echo through > q; wait
x=$( (sleep 0.1; echo late) & echo early); p $x
`,
);

test.run();
