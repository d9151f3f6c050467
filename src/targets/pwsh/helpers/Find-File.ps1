# The names in a folder that match, in bash's order, or else the pattern. PowerShell's own matching ignores case.
function Find-File($pattern, $folder, $Otherwise = $pattern) {
    $names = try { [IO.DirectoryInfo]::new([IO.Path]::Combine($PWD.ProviderPath, $folder)).GetFileSystemInfos().Name } catch { }
    [string[]]$names = @($names) -clike $pattern -notlike '.*'
    [Array]::Sort($names, [StringComparer]::Ordinal)
    ($names ? $names : $Otherwise).ForEach({ "$folder$_" })
}
