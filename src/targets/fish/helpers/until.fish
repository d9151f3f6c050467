# Copies the input up to a character, or up to NUL, and ends the copy with NUL. It fails if the input ends first.
function _until -a delimiter
    while read -lzn1 char
        test "$char" = $delimiter && printf '\0' && return
        printf %s $char
    end
    false
end
