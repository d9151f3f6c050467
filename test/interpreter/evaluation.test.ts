import { test } from 'uvu';
import { testAgainstBash } from './support.js';

testAgainstBash(
  test,
  String.raw`
eval 'a=1;' 'echo $a'; eval; echo $?; false; eval 'echo $?'; eval 'if'; echo $?; for i in 1 2; do eval break; echo no; done; f() { eval 'return 3'; echo no; }; f; echo $?; eval 'echo $((1/0)); echo no'; echo $?; eval 'exit 4'
echo 'p "$@"; v=1; return 5; echo no' > lib; set -- a; . ./lib; echo $? $v; source lib b c; p "$@"; echo 'set -- z' > s; . ./s q; p "$@"; . ./missing; echo $?; . ./sub; echo $?; . <(echo echo pipe); . /dev/stdin <<< 'echo in'; cp lib sub/x; PATH=sub:$PATH . x
shopt -s expand_aliases; alias e='echo one ' w=word l='e x; e' loop='for i in 1 2; do' ls='ls -d'; e same ¶ e w w; l w; A=1 e; \e; ls sub; echo $(e) ´e´; f() { e; }; unalias e ¶ f; e; loop echo $i; done; alias; type w; command -v w
alias e='echo no' ¶ e; echo $?; alias e nope; echo $?; shopt -s expand_aliases; alias a=b b=a n= c='#' ¶ a; echo $?; n echo hi; c echo no ¶ eval 'e in eval'; unalias -a; alias
trap 'echo bye $?' EXIT; (echo sub); x=$(trap 'echo in' EXIT; echo a); p "$x"; (trap); trap -p EXIT; exit 3
f() { local x=1; trap 'echo $x >&3; echo hidden; exit 7' EXIT; exit 1; }; exec 3>&1; f > /dev/null
set -e; trap 'echo $?; false; echo no' EXIT; (exit 4); echo no
trap 'echo err $? $LINENO "$BASH_COMMAND"' ERR; false ¶ f() { false; true; }; f; false || true; ! true; (false); true | false; [[ a == b ]]; x=$(false); g() { return 2; }; g; set -E; f; (false; true); echo $(false); trap - ERR; false
set -e; trap 'echo err' ERR; trap 'echo exit' EXIT; if false; then :; fi; { false; }; echo no
f() { trap 'echo returned' RETURN; echo in; }; g() { :; }; f; g; trap - RETURN; trap '' INT; trap 'a b' 15 usr1; trap; trap 2 15; trap USR1; trap; trap x NOPE; echo $?
(trap 'echo got; exit 3' TERM; sleep 5 > /dev/null & s=$!; trap 'kill $s' EXIT; echo > ready; wait) & until [ -e ready ]; do sleep 0.01; done; kill $!; wait $!; echo $?
trap 'echo usr $?' USR1; kill -USR1 $$; echo after; trap '' TERM; sh -c 'kill $$; echo survived'; kill -l 9 130 TERM
set -- -ab -c x -dy -z -- rest; while getopts abc:d: o; do p $o "§{OPTARG-none}" $OPTIND; done; p $o $OPTIND; OPTIND=1; getopts :c: o -c; p $o $OPTARG; OPTIND=1; getopts :a o -x; p $o $OPTARG; f() { local OPTIND; getopts q o; p $o; }; f -q; f -q
HOME=$PWD; pushd sub; pushd deep; dirs -v; pushd; pushd +2; dirs -l +1; popd +1; popd; p "§{DIRSTACK[@]}"; popd; echo $?; pushd nope; echo $?; pushd -n ..; dirs -c; dirs
f() { :; }; type f if cd cat; type -t f if cd cat nope; echo $?; type -p cd cat; type -P echo; type -a echo; command -V cd; hash cat; hash -t cat; cat /dev/null; hash; type cat; hash -r; hash nope; echo $?; command -p cat a.txt
umask 027; umask; umask -S; : > f; mkdir d; (umask u=rwx,g-r,o+x; umask -p); umask 8; echo $?; ls -ld f d | cut -c1-10; (ulimit -n 99; ulimit -n; sh -c 'ulimit -n')
sleep 5 & sleep 6 & jobs; jobs -p | wc -l; kill %1; wait %1; echo $?; kill %?6; wait $!; echo $? ¶ (exit 3) & wait -n; echo $?; wait -n; echo $?; (exit 4) & wait -n -p id; [ $id = $! ]; echo $?; wait $!; echo $?; true & disown; jobs
select x in a 'b c'; do p "$x" "$REPLY"; done <<< $'2\n\n9'; echo $?; select x in a; do break; done <<< 1; echo $? $x
for v in a b c; do case $v in a) echo 1;& b) echo 2;;& [ab]) echo 3;; *) echo 4;& esac; done
exec {fd}> f {g}< a.txt; echo $fd $g >&$fd; read -u $g l; exec {fd}>&-; echo x >&$fd; echo $? $l; cat f - <&$g; exec 5>&1 6>&5-; echo no >&5; echo six >&6; t=out; echo both >&$t; cat out
set -C; echo a > f; echo b > f; echo $?; echo c >| f; echo d > /dev/null; echo e &> f; echo g >> f; cat f
{ read -n 2 a; read -N 3 b; read -d , c; read -n 9 d; read -rs e; read -n 0 f; cat; } <<< $'éab\nc d,e\\\nf\ng\\\nrest'; p "$a" "$b" "$c" "$d" "$e"; read -t 0 < a.txt; echo $?; { printf par; sleep 0.5; } | { read -t 0.2 x; echo $? $x; }
{ read a; cat; } < a.txt; cat a.txt | { read a; cat; }; { read a; head -c 3; read b; p "$b"; } < a.txt; seq 3 | while read a; do read b; p $a $b; done; { read -t 0; cat; } < <(cat a.txt); while read a; do cat; done < <(seq 3)
x=$(echo a; /bin/echo b; echo c > /dev/stdout; { echo d; } & wait); p "$x"; x=$(echo a >&2 2>&1; [ -p /dev/stdout ] && echo pipe); p "$x"; cat /dev/fd/3 3<<< three; cat < <(< a.txt)
shopt -s lastpipe; echo a b | read x y; p $x $y; shopt -s inherit_errexit; set -e; x=$(false; echo no) || echo $x; x=$(false; echo no); echo no
shopt -s nullglob; p *.none x; shopt -s dotglob; p *; shopt -u dotglob; shopt -s nocaseglob; p b*; GLOBIGNORE='*.txt:sub*'; p *; unset GLOBIGNORE; shopt -s failglob; p *.none; echo same ¶ echo $?
shopt -s globstar; p **; p **/; p **/*.txt; p sub/**; p sub/**/; p **/**/e.txt; p ./**/e.txt; p s**
shopt -s extglob ¶ p !(*.txt) @(a|B).txt +([a-z]).* sub?(-x)/!(deep) @(.hidden|x) *(*) !(x)n @(none|"a b") §{u:-@(a|b).txt}; v='@(a|B).*'; p $v "$v"; x=aabbc; p §{x##+(a)} §{x%%*(b)c} §{x//+(b)/-} §{x/!(a*)/-} §{x//?(z)/-}; case ab in !(a|b)) echo y;; esac
v='+(a|b)'; [[ abba == $v ]]; echo $?; [[ ab == !(a*) ]]; echo $?; [[ '' == !(a) ]]; echo $?; case a in $v) echo no;; esac; shopt -s nocasematch; [[ AB == a[b] && AB =~ ^ab$ ]]; echo $?; case A in a) echo y;; esac; x=Ab; p §{x/a/-} §{x#a}
printf 'a=(1 2); echo §{a[1]} $0 $1 "$TWO" "$v"; exit 3' > s; chmod +x s; v=1; ./s arg; echo $?; /bin/echo $'\xff\n' | od -c; V=$'\xfe' printenv V | od -c; (exec -a name sh -c 'echo $0')
export TZ=Asia/Tokyo; printf '%(%F %T %z %a %j %-d)T|%8(%y)T|%.2Q\n' 86400 0 'a b'; compgen -W 'ab ac b' -- a; zz=1; compgen -v zz; compgen -A function
exec 2>&1; PS4='<$v> '; v=1; set -x; a='b c' echo "d e" ''; x=$(echo y); [[ a == b ]]; (( 1 )); for i in 1; do :; done; case a in a) esac
mkdir b; cd b; mv ../b ../c; mkdir ../b; touch made; : > too; pwd -P; ls ../c; rm made too; rmdir ../c; /bin/echo still; cd ..; pwd
shopt -s expand_aliases; alias open='{' quote='echo "' blank='p ' none= ¶ open echo a; }; quote b"; blank none none
shopt -s expand_aliases; alias e='echo ' x=X ¶ e "q" \r x x; e q x; e "q" >&1 x; e "q"; echo x
declare -A m; for k in "it's" ']' '$(echo no)'; do [[ -v m[$k] ]]; echo $?; m[$k]=1; [[ -v m[$k] ]]; echo $?; unset "m[$k]"; echo §{#m[@]}; unset m["$k"]; echo §{#m[@]}; done; q='\w $TWO \101'; p "§{q@P}" ~root {Z..a}
export zz=1 b=2; f() { local -x l=3 m=4 TWO; A=5 B=6 env; }; { f; env; } | grep -v SHLVL
`,
);

test.run();
