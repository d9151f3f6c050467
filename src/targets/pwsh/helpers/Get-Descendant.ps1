# What "**" and "**/" match in a folder. Expand-Glob calls it, and lends it $step, $Hidden and $Locate.
function Get-Descendant($dir, [switch]$Inner) {
    $folders = $step -eq '**/'
    if ($folders -or !$Inner) { $dir }
    foreach ($entry in $(try { [IO.DirectoryInfo]::new((& $Locate $dir)).GetFileSystemInfos() } catch { })) {
        if (!$Hidden -and $entry.Name[0] -eq 46) { continue }
        if (!$folders) { $dir + $entry.Name }
        if ($entry -isnot [IO.DirectoryInfo]) { continue }
        if (!$entry.LinkTarget) { Get-Descendant "$dir$($entry.Name)/" -Inner } elseif ($folders) { "$dir$($entry.Name)/" }
    }
}
