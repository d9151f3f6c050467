# Gives the place of a key among the keys that follow it, or the first place after them.
function _find -a key
    contains -i -- $argv $key
end
