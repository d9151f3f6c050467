# ${text:from:length}, counted in characters. .NET counts UTF-16 units.
function Get-Slice($text, $from, $length) {
    $all = @($text.EnumerateRunes())
    if ($from -lt 0) { $from += $all.Count }
    $end = $null -eq $length ? $all.Count : $length -lt 0 ? $all.Count + $length : [Math]::Min([long]$from + $length, $all.Count)
    $from -ge 0 -and $from -lt $end ? -join $all[$from..($end - 1)] : ''
}
