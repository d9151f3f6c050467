export type Helper = 'Expand-Glob' | 'Get-Slice' | 'Read-Line' | 'Read-Rest';

/** Functions that a translation defines when it needs them, each as the pieces of one line. */
export const HELPERS: Readonly<Record<Helper, readonly string[]>> = {
  // PowerShell's own matching ignores case, has no `[!a]`, sorts otherwise, and is off on Windows.
  // In the pattern, a backslash escapes every character but `.` that a regular expression would read.
  'Expand-Glob': [
    "filter Expand-Glob { $paths = ''; foreach ($step in $_ -split '(?<=/)') {",
    String.raw`$regex = $step -replace '\\.|[.*?]|\[!', { @{ '.' = '\.'; '*' = '.*'; '?' = '.'; '[!' = '[^' }["$_"] ?? "$_" };`,
    String.raw`$paths = @(foreach ($dir in $paths) { if ($step -notmatch '^(?:\\.|[^\\*?[])*[*?[]') { $dir + [regex]::Unescape($step) } else {`,
    'foreach ($entry in $(try { [IO.Directory]::GetFileSystemEntries([IO.Path]::Combine($PWD, $dir)) } catch { })) {',
    "$name = [IO.Path]::GetFileName($entry) + ($step[-1] -eq 47 ? '/' : '');",
    String.raw`if ($name -cmatch "(?s)^$regex\z" -and ($name[0] -ne 46 -or $step -match '^\\?\.')) { $dir + $name } } } }) };`,
    '[string[]]$paths = @($paths.Where({ [IO.Path]::Exists([IO.Path]::Combine($PWD, $_)) }));',
    '[Array]::Sort($paths, [StringComparer]::Ordinal); $paths.Count ? $paths : [regex]::Unescape($_) }',
  ],
  'Get-Slice': [
    'function Get-Slice($text, $from, $length) { $all = @($text.EnumerateRunes()); if ($from -lt 0) { $from += $all.Count };',
    '$end = $null -eq $length ? $all.Count : $length -lt 0 ? $all.Count + $length : [Math]::Min([long]$from + $length, $all.Count);',
    "$from -ge 0 -and $from -lt $end ? -join $all[$from..($end - 1)] : '' }",
  ],
  // One byte at a time, which leaves the rest to the next reader. A NUL marks a character that a backslash escaped.
  'Read-Line': [
    'function Read-Line($stream, $end = 10, [switch]$Raw) { $bytes = @(while (($byte = $stream.ReadByte()) -ge 0 -and $byte -ne $end) {',
    'if ($Raw -or $byte -ne 92) { if ($byte) { $byte } } elseif (($byte = $stream.ReadByte()) -gt 0 -and $byte -ne 10) { 0; $byte } });',
    '$global:LASTEXITCODE = [int]($byte -lt 0); [Text.Encoding]::UTF8.GetString([byte[]]$bytes) }',
  ],
  'Read-Rest': [
    'function Read-Rest($stream) { $reader = [IO.BinaryReader]::new($stream);',
    'while (($chunk = $reader.ReadBytes(65536)).Length) { ,$chunk } }',
  ],
};
