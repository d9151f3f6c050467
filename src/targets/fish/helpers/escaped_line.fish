# Copies one line, which goes on after a backslash, and fails if the input ends before the line break.
function _escaped_line
    while read -lzn1 char
        test "$char" = \n && echo && return
        if test "$char" = \\
            read -zn1 char || break
            test "$char" = \n && continue
            printf \\\\
        end
        printf %s $char
    end
    false
end
