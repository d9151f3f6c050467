# The script's arguments as they were given. "pwsh FILE -a:b" would cut that one in two.
function Get-ScriptArgument($invocation, $parsed) {
    $all = [Environment]::GetCommandLineArgs()
    for ($at = 1; !$invocation.Line -and $at -lt $all.Count; $at++) {
        if ([IO.Path]::GetFileName($all[$at]) -ceq $invocation.MyCommand.Name) { return $all | Select-Object -Skip ($at + 1) }
    }
    $parsed | ForEach-Object { "$_" }
}
