# What is left of a stream, as bytes for a program's input.
function Read-Rest($stream) {
    $reader = [IO.BinaryReader]::new($stream)
    while (($chunk = $reader.ReadBytes(65536)).Length) { , $chunk }
}
