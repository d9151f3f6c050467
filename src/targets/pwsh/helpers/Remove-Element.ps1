# A copy of the array with a gap at the index. Gaps at its end go, so that the next element is added where bash adds it.
function Remove-Element($array, [int]$index) {
    $copy = [Collections.ArrayList]::new($array)
    if ($index -lt $copy.Count -and $index -ge -$copy.Count) { $copy[$index] = $null }
    while ($copy.Count -and $null -eq $copy[-1]) { $copy.RemoveAt($copy.Count - 1) }
    , $copy.ToArray()
}
