# Sets an element of an associative array, whose values and keys stand in two lists.
function _put -S -a _values _keys _key _value
    set -q $_keys || set -g $_keys
    set -q $_values || set -g $_values
    contains -- $_key $$_keys || set -a $_keys $_key
    set {$_values}[(contains -i -- $_key $$_keys)] $_value
end
