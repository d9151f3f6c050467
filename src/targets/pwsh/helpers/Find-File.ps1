# The names in a folder that match, in bash's order, or else the pattern. PowerShell's own matching ignores case.
function Find-File($pattern, $folder) {
    $entries = @(try { [IO.Directory]::GetFileSystemEntries("$($PWD.ProviderPath)/$folder") } catch { })
    [string[]]$names = @($entries.ForEach({ [IO.Path]::GetFileName($_) }) -clike $pattern -notlike '.*')
    [Array]::Sort($names, [StringComparer]::Ordinal)
    ($names ? $names : $pattern).ForEach({ "$folder$_" })
}
