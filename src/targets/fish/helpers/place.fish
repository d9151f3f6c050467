# Gives fish's index for one of bash's. Both count from -1 at the end, but fish from 1 at the start.
function _place -a index
    test $index -lt 0 && echo $index || math $index + 1
end
