using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Smz.Cli.Platform.Windows;

/// <summary>Every call that smz makes into Windows.</summary>
internal static partial class Kernel32
{
    public const int FileNotFound = 2, PathNotFound = 3, AccessDenied = 5, WriteProtected = 19;
    public const int SharingViolation = 32, LockViolation = 33, HandleDiskFull = 39, FileExists = 80, BrokenPipe = 109;
    public const int DiskFull = 112, InvalidName = 123, AlreadyExists = 183, NoData = 232, PipeNotConnected = 233;
    public const uint OpenExisting = 3, BackupSemantics = 0x0200_0000, OpenReparsePoint = 0x0020_0000;
    public const int DiskType = 1, PipeType = 3, FirstStandardHandle = -10;

    private const string Library = "kernel32";
    private const uint SetSparse = 0x900C4;

    public static int LastError => Marshal.GetLastPInvokeError();

    /// <summary>The commonest errors are worded as on other systems, so that one manual serves all.</summary>
    public static (Fault Fault, string Cause) Explain(int error) => error switch
    {
        FileNotFound => (Fault.Missing, "No such file or directory"),
        PathNotFound => (Fault.Other, "No such file or directory"),
        InvalidName => (Fault.Other, "No such file, or not a valid name"),
        FileExists or AlreadyExists => (Fault.Exists, "File exists"),
        AccessDenied or WriteProtected => (Fault.Refused, "Permission denied"),
        SharingViolation or LockViolation => (Fault.Other, "Another program is using it"),
        DiskFull or HandleDiskFull => (Fault.LostWrite, "No space left on device"),
        _ => (Fault.Other, Marshal.GetPInvokeErrorMessage(error).TrimEnd('.', '\r', '\n')),
    };

    /// <summary>The error that .NET made this exception from.</summary>
    public static int CodeOf(Exception failure) => failure.HResult & 0xFFFF;

    public static bool IsConsole(SafeFileHandle file) => GetConsoleMode(file, out _) != 0;

    public static bool TryMakeSparse(SafeFileHandle file) => DeviceIoControl(file, SetSparse, 0, 0, 0, 0, out _, 0) != 0;

    [LibraryImport(Library, SetLastError = true, StringMarshalling = StringMarshalling.Utf16)]
    public static partial SafeFileHandle CreateFileW(
        string path, uint access, FileShare share, nint security, uint disposition, uint flags, nint template);

    [LibraryImport(Library, SetLastError = true)]
    public static partial int GetFileInformationByHandle(SafeFileHandle file, out FileInformation information);

    [LibraryImport(Library)]
    public static partial int GetFileType(SafeFileHandle file);

    [LibraryImport(Library)]
    public static partial nint GetStdHandle(int which);

    [LibraryImport(Library, SetLastError = true)]
    public static partial int ReadFile(SafeFileHandle file, Span<byte> buffer, int count, out int read, nint unused);

    [LibraryImport(Library, SetLastError = true)]
    public static partial int WriteFile(SafeFileHandle file, ReadOnlySpan<byte> bytes, int count, out int written, nint unused);

    [LibraryImport(Library, SetLastError = true)]
    public static partial int WriteConsoleW(SafeFileHandle file, ReadOnlySpan<char> text, int count, out int done, nint unused);

    [LibraryImport(Library, SetLastError = true)]
    public static partial int SetFilePointerEx(SafeFileHandle file, long offset, out long position, SeekOrigin origin);

    [LibraryImport(Library)]
    private static partial int GetConsoleMode(SafeFileHandle file, out uint mode);

    [LibraryImport(Library)]
    private static partial int DeviceIoControl(
        SafeFileHandle file, uint code, nint input, int inputSize, nint output, int outputSize, out int returned, nint unused);

    [StructLayout(LayoutKind.Sequential, Pack = 4)]
    public readonly record struct FileInformation(
        FileAttributes Attributes,
        long Created,
        long Accessed,
        long Modified,
        uint Volume,
        uint SizeHigh,
        uint SizeLow,
        uint Links,
        uint IndexHigh,
        uint IndexLow);
}
