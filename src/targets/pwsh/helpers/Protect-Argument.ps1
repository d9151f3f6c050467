# cmd reads the arguments of a .cmd or .bat file, and PowerShell escapes nothing for it: "a&b" would run b.
# An empty slice of %cd% follows each percent sign, so that none of them opens a variable's name.
function Protect-Argument($program, [string[]]$words) {
    if ($program.Source -notmatch '\.(?:cmd|bat)[. ]*$') { return $words }
    foreach ($word in $words) {
        if ($word -match '[\r\n]|\\"') { throw "$($program.Name) cannot be given this argument safely: $word" }
        $word -match '^[^\s"%!^&|<>()]+$' ? $word : '"' + ($word -replace '"', '""' -replace '%', '%%cd:~,%' -replace '\\+$', '$0$0') + '"'
    }
}
