# ${array[@]:from:count}. A negative start counts from the end, and $null is a gap.
function Select-Element($array, $from, $count = $array.Count) {
    if ($from -lt 0) { $from += $array.Count }
    if ($from -ge 0 -and $from -lt $array.Count) { $array[$from..($array.Count - 1)] -ne $null | Select-Object -First $count }
}
