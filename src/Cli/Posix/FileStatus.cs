namespace Smz.Cli.Posix;

/// <summary>What a file is, numbered as in the top four bits of its mode.</summary>
internal enum FileKind
{
    Fifo = 1,
    CharacterDevice = 2,
    Folder = 4,
    BlockDevice = 6,
    Regular = 8,
    SymbolicLink = 10,
    Socket = 12,
}

/// <summary>Tells one file from all others, whichever path leads to it.</summary>
internal sealed record FileIdentity(ulong Device, ulong Inode);

/// <summary>A file's metadata at one moment.</summary>
internal sealed class FileStatus
{
    private readonly LibC.Statx _status;

    private FileStatus(in LibC.Statx status) => _status = status;

    public FileIdentity Identity => new(_status.Device, _status.Inode);

    public FileKind Kind => (FileKind)(_status.Mode >> 12);

    public bool IsRegular => Kind == FileKind.Regular;

    public UnixFileMode Mode => (UnixFileMode)(_status.Mode & 0xFFF);

    public uint Links => _status.Links;

    public uint Owner => _status.Owner;

    public uint Group => _status.Group;

    public long Size => _status.Size;

    public LibC.Timespec Accessed => _status.Accessed;

    public LibC.Timespec Modified => _status.Modified;

    /// <summary>The file that a path leads to, or null with the reason in <see cref="LibC.Errno"/>.</summary>
    public static FileStatus? Of(string path) => Query(LibC.AT_FDCWD, path, 0);

    /// <summary>As <see cref="Of(string)"/>, but a symbolic link is described itself.</summary>
    public static FileStatus? OfEntry(string path) => Query(LibC.AT_FDCWD, path, LibC.AT_SYMLINK_NOFOLLOW);

    public static FileStatus? Of(int descriptor) => Query(descriptor, "", LibC.AT_EMPTY_PATH);

    /// <summary>Whether both are one file that holds data. Reading and writing one terminal or socket harms nothing.</summary>
    public bool SharesDataWith(FileStatus? other) =>
        Kind is FileKind.Regular or FileKind.BlockDevice or FileKind.Fifo && Identity == other?.Identity;

    /// <summary>
    /// The time of the last status change is compared too, because a writer can set the modification time back.
    /// </summary>
    public bool IsUnchangedSince(FileStatus earlier) =>
        Identity == earlier.Identity && Size == earlier.Size
        && IsSame(Modified, earlier.Modified) && IsSame(_status.Changed, earlier._status.Changed);

    private static bool IsSame(LibC.Timespec a, LibC.Timespec b) => a.Seconds == b.Seconds && a.Nanoseconds == b.Nanoseconds;

    private static FileStatus? Query(int folder, string path, int flags) =>
        LibC.statx(folder, NativeName.ToPath(path), flags, LibC.STATX_BASIC_STATS, out LibC.Statx status) == 0
            ? new(status)
            : null;
}
