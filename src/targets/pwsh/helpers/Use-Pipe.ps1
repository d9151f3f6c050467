# Runs the block with a real pipe from a program. PowerShell's own "|" hangs once the reader has stopped.
# The program must not inherit that .NET ignores SIGPIPE.
function Use-Pipe([string[]]$_words, $_reader, [Alias('Pipefail')][switch]$_pipefail) {
    $_start = [Diagnostics.ProcessStartInfo]::new((Get-Command env -CommandType Application, Alias)[0].Definition, $_words)
    $_start.WorkingDirectory, $_start.RedirectStandardOutput = $PWD, $true
    $_handler = (Get-Libc)::signal(13, 0)
    $_writer = [Diagnostics.Process]::Start($_start)
    $null = (Get-Libc)::signal(13, $_handler)
    Use-Input $_writer.StandardOutput.BaseStream.SafePipeHandle $_reader
    $_writer.WaitForExit()
    if ($_pipefail -and !$LASTEXITCODE) { $global:LASTEXITCODE = $_writer.ExitCode }
}
