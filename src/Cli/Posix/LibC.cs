using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

// Without it, each call below needs a stub that is compiled at start-up.
[assembly: DisableRuntimeMarshalling]

namespace Smz.Cli.Posix;

/// <summary>
/// Every call that smz makes into the C library. The constants and layouts are the ones that Linux shares between x64 and
/// arm64, which is why there is no stat, O_NOFOLLOW or O_DIRECTORY here. A path is UTF-8 bytes that end in a zero.
/// </summary>
internal static unsafe partial class LibC
{
    public const int EPERM = 1, ENOENT = 2, EINTR = 4, EIO = 5, EAGAIN = 11, EACCES = 13, EBUSY = 16, EEXIST = 17, EINVAL = 22;
    public const int ENOSPC = 28, EROFS = 30, EPIPE = 32, ENOSYS = 38, EOPNOTSUPP = 95, EDQUOT = 122;
    public const int SIGPIPE = 13, SIGXFSZ = 25;
    public const nint SIG_DFL = 0, SIG_IGN = 1;
    public const int O_RDONLY = 0, O_WRONLY = 1, O_RDWR = 2, O_CREAT = 0x40, O_EXCL = 0x80, O_TRUNC = 0x200;
    public const int O_NOCTTY = 0x100, O_NONBLOCK = 0x800, O_CLOEXEC = 0x80000;
    public const int AT_FDCWD = -100, AT_SYMLINK_NOFOLLOW = 0x100, AT_EMPTY_PATH = 0x1000;
    public const int F_GETFD = 1, POLLIN = 1, POLLOUT = 4, PATH_MAX = 4096, RLIMIT_AS = 9;
    public const uint STATX_BASIC_STATS = 0x7FF, RENAME_NOREPLACE = 1, TIOCGWINSZ = 0x5413;

    /// <summary>Where the name starts in the entry that <see cref="readdir64"/> returns.</summary>
    public const int EntryNameOffset = 19;

    private const string Library = "libc";

    /// <summary>The error number of this thread's latest call.</summary>
    public static int Errno => Marshal.GetLastPInvokeError();

    /// <summary>Whether that error may stand for a lost write. A network file system can report one at any later call.</summary>
    public static bool MayHaveLostWrite => Errno is EIO or ENOSPC or EDQUOT;

    [LibraryImport(Library, SetLastError = true)]
    public static partial int open(byte[] path, int flags, uint mode);

    [LibraryImport(Library, SetLastError = true)]
    public static partial nint read(SafeFileHandle file, Span<byte> buffer, nint count);

    [LibraryImport(Library, SetLastError = true)]
    public static partial nint write(SafeFileHandle file, ReadOnlySpan<byte> buffer, nint count);

    [LibraryImport(Library, SetLastError = true)]
    public static partial long lseek(SafeFileHandle file, long offset, SeekOrigin origin);

    [LibraryImport(Library)]
    public static partial int poll(ref PollRequest request, nuint count, int timeout);

    [LibraryImport(Library)]
    public static partial int fcntl(int file, int command);

    [LibraryImport(Library, SetLastError = true)]
    public static partial int fsync(SafeFileHandle file);

    [LibraryImport(Library, SetLastError = true)]
    public static partial int close(int file);

    [LibraryImport(Library, SetLastError = true)]
    public static partial int statx(int folder, byte[] path, int flags, uint mask, out Statx status);

    [LibraryImport(Library)]
    public static partial int fchown(SafeFileHandle file, uint owner, uint group);

    [LibraryImport(Library, SetLastError = true)]
    public static partial int fchmod(SafeFileHandle file, UnixFileMode mode);

    [LibraryImport(Library, SetLastError = true)]
    public static partial int futimens(SafeFileHandle file, Timespec* accessedAndModified);

    [LibraryImport(Library)]
    public static partial UnixFileMode umask(UnixFileMode mask);

    [LibraryImport(Library, SetLastError = true)]
    public static partial int rename(byte[] from, byte[] to);

    [LibraryImport(Library, SetLastError = true)]
    public static partial int renameat2(int fromFolder, byte[] from, int toFolder, byte[] to, uint flags);

    [LibraryImport(Library, SetLastError = true)]
    public static partial int link(byte[] from, byte[] to);

    [LibraryImport(Library, SetLastError = true)]
    public static partial int unlink(byte[] path);

    [LibraryImport(Library)]
    public static partial byte* realpath(byte[] path, byte* resolved);

    [LibraryImport(Library, SetLastError = true)]
    public static partial nint opendir(byte[] path);

    [LibraryImport(Library, SetLastError = true)]
    public static partial byte* readdir64(nint folder);

    [LibraryImport(Library)]
    public static partial int closedir(nint folder);

    [LibraryImport(Library)]
    public static partial int isatty(SafeFileHandle file);

    [LibraryImport(Library)]
    public static partial int ioctl(int file, nuint request, out WindowSize size);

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
    public static partial int getrlimit(int resource, out ResourceLimit limit);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int setenv(string name, string value, int overwrite);

    [LibraryImport(Library)]
    public static partial int execv(byte[] path, nint[] arguments);

    public readonly record struct ResourceLimit(ulong Current, ulong Most);

    public readonly record struct Timespec(long Seconds, long Nanoseconds);

    public readonly record struct PollRequest(int File, short Events, short Answer = 0);

    public readonly record struct WindowSize(ushort Rows, ushort Columns, uint Pixels);

    /// <summary>The fields of struct statx that smz reads. A time's 32 bits of nanoseconds are followed by zeros.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 256)]
    public struct Statx
    {
        [FieldOffset(16)] public uint Links;
        [FieldOffset(20)] public uint Owner;
        [FieldOffset(24)] public uint Group;
        [FieldOffset(28)] public ushort Mode;
        [FieldOffset(32)] public ulong Inode;
        [FieldOffset(40)] public long Size;
        [FieldOffset(64)] public Timespec Accessed;
        [FieldOffset(96)] public Timespec Changed;
        [FieldOffset(112)] public Timespec Modified;
        [FieldOffset(136)] public ulong Device;
    }
}
