# While $_xtrace is on, tells of each program that starts, and of its line. Set-PSDebug would write to stdout.
function Start-Trace {
    $ExecutionContext.InvokeCommand.PostCommandLookupAction = {
        if ($script:_xtrace -and ($args[1].Command.CommandType -in 'Application', 'Alias' -or $args[0] -in 'Start-Program', 'Use-Pipe')) {
            [Console]::Error.WriteLine("+ $($args[0]): $((Get-PSCallStack)[1].Position.Text)")
        }
    }
}
