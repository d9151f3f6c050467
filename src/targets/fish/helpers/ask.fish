# Reads a line from a terminal with the line editor, and from any other input with the command that follows.
function _ask -a prompt
    if test -t 0
        read -lP $prompt answer && printf '%s\n' "$answer"
    else
        $argv[2..]
    end
end
