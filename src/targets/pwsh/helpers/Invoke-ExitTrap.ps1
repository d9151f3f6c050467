# Calls what "trap NAME EXIT" has named, once. The status stays unless that function exits.
function Invoke-ExitTrap {
    $handler, $script:_onExit, $_status = $script:_onExit, $null, $LASTEXITCODE
    if ($handler) { :shell do { & $handler; $global:LASTEXITCODE = $_status } while ($false) }
}
