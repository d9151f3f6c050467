# Joins blocks by real pipes. PowerShell's own "|" hangs once a reader has stopped. Each block only starts a program,
# apart from the one that runs in this shell, last. With no such one, nothing is waited for.
function Invoke-Pipeline($_stages, $_inShell = $_stages.Count - 1) {
    $_pipes = @(foreach ($_n in 2..$_stages.Count) { [IO.Pipes.AnonymousPipeServerStream]::new('Out') })
    $_results = @($LASTEXITCODE) * $_stages.Count
    foreach ($_n in (0..$_pipes.Count -ne $_inShell) + (@($_inShell) -ge 0)) {
        $global:LASTEXITCODE = $_results[$_n]
        . Use-Stream 0 ($_n ? $_pipes[$_n - 1].ClientSafePipeHandle : 0) {
            if ($_pipes[$_n]) { . Use-Stream 1 $_pipes[$_n].SafePipeHandle { & $_stages[$_n] } } else { & $_stages[$_n] }
        }
        $_results[$_n] = $LASTEXITCODE
    }
    if ($_inShell -ge 0) { $global:LASTEXITCODE = ($global:_statuses = $_results | Wait-Program)[-1] }
}
