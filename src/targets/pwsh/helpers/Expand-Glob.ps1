# Matches a pattern against files as bash does. PowerShell's own matching ignores case, and is off on Windows.
# In the pattern, a backslash escapes every character but "." that a regular expression would read.
filter Expand-Glob([switch]$Hidden, $Otherwise, $Recurse, $Locate = { [IO.Path]::Combine($PWD.ProviderPath, $args[0]) }) {
    $wild = '^(?:\\.|[^\\*?[(])*[*?[(]'
    if ($_ -notmatch $wild) { return [regex]::Unescape($_) }
    $paths = ''
    foreach ($step in $_ -replace '(?<=^\*\*/|/\*\*/)(?:\*\*/)+', ($Recurse ? '' : '$0') -split '(?<=/)') {
        $regex = $step -replace '\\.|\(\?|[.*?]|\[!', { @{ '.' = '\.'; '*' = '.*'; '?' = '.'; '[!' = '[^' }["$_"] ?? "$_" }
        $paths = @(foreach ($dir in $paths) {
            if ($step -notmatch $wild) { $dir + [regex]::Unescape($step); continue }
            if ($Recurse -and $step -match '^\*\*/?$') { & $Recurse $dir; continue }
            foreach ($entry in $(try { [IO.Directory]::GetFileSystemEntries((& $Locate $dir)) } catch { })) {
                $name = [IO.Path]::GetFileName($entry) + ($step[-1] -eq 47 ? '/' : '')
                if ($name -cmatch "(?s)^$regex\z" -and ($Hidden -or $name[0] -ne 46 -or $step -match '^\\?\.')) { $dir + $name }
            }
        })
    }
    [string[]]$paths = @($paths.Where({ $_ -and [IO.Path]::Exists((& $Locate $_)) }))
    [Array]::Sort($paths, [StringComparer]::Ordinal)
    $paths.Count ? $paths : $Otherwise ?? [regex]::Unescape($_)
}
