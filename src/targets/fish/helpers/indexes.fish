# Gives bash's indexes of the items.
function _indexes
    set -l index 0
    for item in $argv
        echo $index
        set index (math $index + 1)
    end
end
