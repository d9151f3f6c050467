# Sets an element of an array with gaps, whose indexes stand in order in a second list. An empty index appends.
function _insert -S -a _values _indexes _index _value
    set -q $_indexes || set -g $_indexes
    set -q $_values || set -g $_values
    set -l _known -1 $$_indexes
    if string match -qr '^(-|$)' -- $_index
        set _index (math "$_known[-1] + 1 $_index")
    end
    if not contains -- $_index $_known
        set -l _place (count $_known)
        while test $_known[$_place] -gt $_index
            set {$_indexes}[$_place] $_known[$_place]
            set {$_values}[$_place] $$_values[1][(math $_place - 1)]
            set _place (math $_place - 1)
        end
        set {$_indexes}[$_place] $_index
    end
    set {$_values}[(contains -i -- $_index $$_indexes)] $_value
end
