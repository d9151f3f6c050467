# The system follows a symbolic link before it goes up with "..". PowerShell would only drop the name before the dots.
function Get-RealPath([string]$path) {
    $path = [IO.Path]::Combine($PWD.ProviderPath, $path)
    if ($path -notmatch '(?s)^(.*/\.\.?)(/.*)?\z') { return $path }
    $start = try { [Environment]::CurrentDirectory } catch { '/' }
    try {
        [Environment]::CurrentDirectory = $Matches[1]
        [Environment]::CurrentDirectory + $Matches[2]
    } catch { '/dev/null/no-such-folder' }
    [Environment]::CurrentDirectory = $start
}
