# Reads one byte at a time, which leaves the rest to the next reader. A NUL marks a character that a backslash escaped.
function Read-Line($stream, $end = 10, [switch]$Raw) {
    $bytes = @(while (($byte = $stream.ReadByte()) -ge 0 -and $byte -ne $end) {
        if ($Raw -or $byte -ne 92) { if ($byte) { $byte } } elseif (($byte = $stream.ReadByte()) -gt 0 -and $byte -ne 10) { 0; $byte }
    })
    $global:LASTEXITCODE = [int]($byte -lt 0)
    [Text.Encoding]::UTF8.GetString([byte[]]$bytes)
}
