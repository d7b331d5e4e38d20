using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

// Without it, each call into a system library needs a stub that is compiled at start-up.
[assembly: DisableRuntimeMarshalling]

namespace Smz.Cli.Platform.Posix;

/// <summary>
/// The calls into the C library that are alike on Linux, with any C library, and on macOS. A path is UTF-8 bytes that end in a
/// zero.
/// </summary>
internal static unsafe partial class LibC
{
    public const string Library = "libc";

    public const int EPERM = 1, ENOENT = 2, EINTR = 4, EIO = 5, EACCES = 13, EBUSY = 16, EEXIST = 17, EINVAL = 22, EFBIG = 27;
    public const int ENOSPC = 28, EROFS = 30, EPIPE = 32;
    public const int SIGPIPE = 13, SIGXFSZ = 25;
    public const nint SIG_DFL = 0, SIG_IGN = 1;
    public const int O_RDONLY = 0, F_GETFD = 1, F_GETFL = 3, POLLIN = 1, POLLOUT = 4;

    private const int LongestPath = 4096;

    public static int EAGAIN => OperatingSystem.IsLinux() ? 11 : 35;

    public static int ENAMETOOLONG => OperatingSystem.IsLinux() ? 36 : 63;

    public static int ENOSYS => OperatingSystem.IsLinux() ? 38 : 78;

    public static int ENOTSUP => OperatingSystem.IsLinux() ? 95 : 45;

    public static int EDQUOT => OperatingSystem.IsLinux() ? 122 : 69;

    public static int AppendFlag => OperatingSystem.IsLinux() ? 0x400 : 8;

    /// <summary>The error number of this thread's latest call.</summary>
    public static int Errno => Marshal.GetLastPInvokeError();

    public static (Fault Fault, string Cause) Explain(int error) => (
        error switch
        {
            ENOENT => Fault.Missing,
            EEXIST => Fault.Exists,
            EPERM or EACCES or EBUSY or EROFS => Fault.Refused,
            _ => error is EIO or ENOSPC || error == EDQUOT ? Fault.LostWrite : Fault.Other,
        },
        Marshal.GetPInvokeErrorMessage(error));

    /// <summary>The path with every symbolic link followed, or null if it leads nowhere.</summary>
    public static string? RealPath(string path)
    {
        byte* resolved = stackalloc byte[LongestPath];
        return realpath(NativeName.ToPath(path), resolved) is null ? null : NativeName.Decode(resolved);
    }

    /// <summary>The mode is a variadic argument, which only Linux passes as it does any other.</summary>
    [LibraryImport(Library, SetLastError = true)]
    public static partial int open(byte[] path, int flags, uint mode = 0);

    [LibraryImport(Library, SetLastError = true)]
    public static partial nint read(SafeFileHandle file, Span<byte> buffer, nint count);

    [LibraryImport(Library, SetLastError = true)]
    public static partial nint write(SafeFileHandle file, ReadOnlySpan<byte> buffer, nint count);

    [LibraryImport(Library, SetLastError = true)]
    public static partial nint lseek(SafeFileHandle file, nint offset, SeekOrigin origin);

    [LibraryImport(Library, SetLastError = true)]
    public static partial int ftruncate(SafeFileHandle file, nint length);

    [LibraryImport(Library)]
    public static partial int poll(ref PollRequest request, nuint count, int timeout);

    [LibraryImport(Library)]
    public static partial int fcntl(int file, int command);

    [LibraryImport(Library, SetLastError = true)]
    public static partial int fsync(SafeFileHandle file);

    [LibraryImport(Library, SetLastError = true)]
    public static partial int close(int file);

    [LibraryImport(Library)]
    public static partial int fchown(SafeFileHandle file, uint owner, uint group);

    [LibraryImport(Library, SetLastError = true)]
    public static partial int fchmod(SafeFileHandle file, UnixFileMode mode);

    [LibraryImport(Library)]
    public static partial UnixFileMode umask(UnixFileMode mask);

    [LibraryImport(Library)]
    public static partial int isatty(SafeFileHandle file);

    [LibraryImport(Library)]
    public static partial int tcgetpgrp(int file);

    [LibraryImport(Library)]
    public static partial int getpgrp();

    [LibraryImport(Library)]
    public static partial nint signal(int signal, nint handler);

    [LibraryImport(Library)]
    public static partial int raise(int signal);

    [LibraryImport(Library)]
    public static partial void _exit(int code);

    [LibraryImport(Library)]
    private static partial byte* realpath(byte[] path, byte* resolved);

    public readonly record struct PollRequest(int File, short Events, short Answer = 0);
}
