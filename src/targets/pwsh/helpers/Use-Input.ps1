# Runs the block with a handle as its real input, which it may leave unread. It takes the handle over.
function Use-Input($_handle, $_block) {
    end {
        if (!$_handle) { $global:LASTEXITCODE = 1; return }
        $_libc = Get-Libc
        $_saved = $_libc::SystemNative_Dup(0)
        $null = $_libc::dup2($_handle.DangerousGetHandle(), 0), $_handle.Close()
        & $_block
    }
    clean { if ($_handle) { $null = $_libc::dup2($_saved, 0), $_libc::close($_saved) } }
}
