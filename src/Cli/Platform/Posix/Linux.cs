using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Smz.Cli.Platform.Posix;

/// <summary>
/// The calls that are made on Linux with glibc alone. The constants and layouts are the ones that x64 and arm64 share, which is
/// why there is no stat, O_NOFOLLOW or O_DIRECTORY here.
/// </summary>
internal static unsafe partial class Linux
{
    public const int O_WRONLY = 1, O_RDWR = 2, O_CREAT = 0x40, O_EXCL = 0x80, O_TRUNC = 0x200;
    public const int O_NOCTTY = 0x100, O_NONBLOCK = 0x800, O_CLOEXEC = 0x80000;
    public const int AT_FDCWD = -100, AT_SYMLINK_NOFOLLOW = 0x100, AT_EMPTY_PATH = 0x1000, RLIMIT_AS = 9;
    public const uint STATX_BASIC_STATS = 0x7FF, RENAME_NOREPLACE = 1, TIOCGWINSZ = 0x5413;

    /// <summary>Where the name starts in the entry that <see cref="readdir64"/> returns.</summary>
    public const int EntryNameOffset = 19;

    [LibraryImport(LibC.Library, SetLastError = true)]
    public static partial int statx(int folder, byte[] path, int flags, uint mask, out Statx status);

    [LibraryImport(LibC.Library, SetLastError = true)]
    public static partial int futimens(SafeFileHandle file, ReadOnlySpan<FileTime> accessedAndModified);

    [LibraryImport(LibC.Library, SetLastError = true)]
    public static partial int rename(byte[] from, byte[] to);

    [LibraryImport(LibC.Library, SetLastError = true)]
    public static partial int renameat2(int fromFolder, byte[] from, int toFolder, byte[] to, uint flags);

    [LibraryImport(LibC.Library, SetLastError = true)]
    public static partial int link(byte[] from, byte[] to);

    [LibraryImport(LibC.Library, SetLastError = true)]
    public static partial int unlink(byte[] path);

    [LibraryImport(LibC.Library, SetLastError = true)]
    public static partial int mkdir(byte[] path, UnixFileMode mode);

    [LibraryImport(LibC.Library, SetLastError = true)]
    public static partial nint opendir(byte[] path);

    [LibraryImport(LibC.Library, SetLastError = true)]
    public static partial byte* readdir64(nint folder);

    [LibraryImport(LibC.Library)]
    public static partial int closedir(nint folder);

    [LibraryImport(LibC.Library)]
    public static partial int ioctl(int file, nuint request, out WindowSize size);

    [LibraryImport(LibC.Library)]
    public static partial int getrlimit(int resource, out ResourceLimit limit);

    [LibraryImport(LibC.Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int setenv(string name, string value, int overwrite);

    [LibraryImport(LibC.Library)]
    public static partial int execv(byte[] path, nint[] arguments);

    public readonly record struct ResourceLimit(ulong Current, ulong Most);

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
        [FieldOffset(64)] public FileTime Accessed;
        [FieldOffset(96)] public FileTime Changed;
        [FieldOffset(112)] public FileTime Modified;
        [FieldOffset(136)] public ulong Device;
    }
}
