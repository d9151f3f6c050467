# Gives the items after the first two that bash's `${a[@]:offset:length}` picks. An empty length takes all the rest.
function _slice -a offset length
    set -e argv[1..2]
    test $offset -lt 0 && set offset (math (count $argv) + $offset)
    test $offset -lt 0 -o "$length" = 0 && return
    set -l last (test -n "$length" && math $offset + $length)
    string collect -N -- $argv[(math $offset + 1)"..$last"]
end
