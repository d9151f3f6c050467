# An Sh.Input makes a file the input of PowerShell itself until Close(), so that programs and "read" take turns at it.
function Add-InputType {
    Add-Type -Namespace Sh -Name Input -MemberDefinition (
        '[DllImport("libc")] static extern int open(string path, int flags);' +
        '[DllImport("libc")] static extern nint read(int fd, out byte into, nint count);' +
        '[DllImport("libc")] static extern int dup(int fd);' +
        '[DllImport("libc")] static extern int dup2(int fd, int to);' +
        '[DllImport("libc")] static extern int close(int fd);' +
        'int saved;' +
        'public Input(string path) { int fd = open(path, 0);' +
        'if (fd < 0) throw new System.IO.IOException("cannot open " + path); saved = dup(0); dup2(fd, 0); close(fd); }' +
        'public int ReadByte() => read(0, out byte next, 1) == 1 ? next : -1;' +
        'public void Close() { dup2(saved, 0); close(saved); }'
    )
}
