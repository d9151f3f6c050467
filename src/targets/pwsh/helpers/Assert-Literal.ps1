# PowerShell reads each word of a list as a pattern again, and ignores case. Stop before a program gets other files.
filter Assert-Literal {
    $found = @(if ($_ -match '^\S*[*?[]\S*$') { try { Get-Item $_ -ErrorAction Stop } catch { } })
    if ($found -and $found.Name -cne ($_ -replace '.*/')) { throw "PowerShell would pass other files for $_" }
    $_
}
