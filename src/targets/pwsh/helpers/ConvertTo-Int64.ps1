# Wraps around at 64 bits, as bash does. PowerShell would go over to floating point.
function ConvertTo-Int64([bigint]$number) {
    [BitConverter]::ToInt64([BitConverter]::GetBytes([ulong]($number -band [bigint][ulong]::MaxValue)))
}
