# Makes a file the input of PowerShell itself until Close(), so that programs and "read" take turns at it.
# .NET has no dup2, and Add-Type would take seconds to compile a call of it.
function Use-Input($file) {
    $libc = 'Sh.Libc' -as [type]
    if (!$libc) {
        $assembly = [Reflection.Emit.AssemblyBuilder]::DefineDynamicAssembly([Reflection.AssemblyName]'Sh', 'Run')
        $type = $assembly.DefineDynamicModule('Sh').DefineType('Sh.Libc', 'Public')
        foreach ($call in @{ dup = [int]; dup2 = [int], [int]; close = [int]; read = [int], [byte[]], [IntPtr] }.GetEnumerator()) {
            $type.DefinePInvokeMethod($call.Key, 'libc', 'Public, Static', 'Standard', [int], [type[]]$call.Value, 'Cdecl', 'Ansi').SetImplementationFlags('PreserveSig')
        }
        $libc = $type.CreateType()
    }
    $turns = [pscustomobject]@{ Libc = $libc; Saved = $libc::dup(0); Byte = [byte[]]::new(1) }
    $null = $libc::dup2([int]$file.SafeFileHandle.DangerousGetHandle(), 0)
    $file.Close()
    $turns | Add-Member ScriptMethod ReadByte { $this.Libc::read(0, $this.Byte, 1) -eq 1 ? [int]$this.Byte[0] : -1 }
    $turns | Add-Member ScriptMethod Close { $null = $this.Libc::dup2($this.Saved, 0), $this.Libc::close($this.Saved) } -PassThru
}
