# Copies one line, and fails if the input ends before the line break. fish's own `read` does not tell.
function _line
    while read -lzn1 char
        printf %s $char
        test "$char" = \n && return
    end
    false
end
