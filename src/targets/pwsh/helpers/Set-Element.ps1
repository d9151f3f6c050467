# A copy of the array with one element set. It grows as needed, with $null in the gaps.
function Set-Element($array, [int]$index, [string]$value, [switch]$Append) {
    if ($index -lt 0) { $index += $array.Count }
    if ($index -lt 0) { [Console]::Error.WriteLine('bad array subscript'); return , $array }
    $copy = [object[]]::new([Math]::Max($array.Count, $index + 1))
    $array.CopyTo($copy, 0)
    $copy[$index] = $Append ? "$($copy[$index])$value" : $value
    , $copy
}
