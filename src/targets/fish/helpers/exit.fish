# `exit` that may run in a trap. fish lets no handler of an event choose its status, so a new fish ends in its place.
function _exit -a code
    set -q _trapped || exit $code
    echo exit $code | source
    emit fish_exit
    exec $__fish_bin_dir/fish -Nc "exit $code"
end
