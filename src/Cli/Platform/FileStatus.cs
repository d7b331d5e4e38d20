namespace Smz.Cli.Platform;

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

/// <summary>A moment, counted from the start of 1970 and laid out as the C library's.</summary>
internal readonly record struct FileTime(long Seconds, long Nanoseconds)
{
    public static FileTime From(DateTime time)
    {
        (long seconds, long ticks) = long.DivRem((time - DateTime.UnixEpoch).Ticks, TimeSpan.TicksPerSecond);
        return new(seconds, ticks * TimeSpan.NanosecondsPerTick);
    }

    public DateTime ToDateTime() =>
        DateTime.UnixEpoch.AddTicks((Seconds * TimeSpan.TicksPerSecond) + (Nanoseconds / TimeSpan.NanosecondsPerTick));
}

/// <summary>A file's metadata at one moment. What a system does not tell keeps its default.</summary>
internal sealed record FileStatus(FileIdentity Identity, FileKind Kind)
{
    public bool IsRegular => Kind == FileKind.Regular;

    public UnixFileMode Mode { get; init; }

    public uint Links { get; init; } = 1;

    public uint Owner { get; init; }

    public uint Group { get; init; }

    public long Size { get; init; }

    public FileTime Accessed { get; init; }

    public FileTime Modified { get; init; }

    /// <summary>The last change of the content or the metadata. Unlike <see cref="Modified"/>, it cannot be set back.</summary>
    public FileTime Changed { get; init; }

    /// <summary>The file that a path leads to, or null with the reason for <see cref="FileException.FromSystem"/>.</summary>
    public static FileStatus? Of(string path) => FileSystem.Current.StatusOf(path, followsLink: true);

    /// <summary>As <see cref="Of"/>, but a symbolic link is described itself.</summary>
    public static FileStatus? OfEntry(string path) => FileSystem.Current.StatusOf(path, followsLink: false);

    /// <summary>Whether both are one file that holds data. Reading and writing one terminal or socket harms nothing.</summary>
    public bool SharesDataWith(FileStatus? other) =>
        Kind is FileKind.Regular or FileKind.BlockDevice or FileKind.Fifo && Identity == other?.Identity;

    public bool IsUnchangedSince(FileStatus earlier) =>
        Identity == earlier.Identity && Size == earlier.Size && Modified == earlier.Modified && Changed == earlier.Changed;
}
