namespace Smz.Cli.Platform.Posix;

/// <summary>Sets the mode, owner and group of a new file.</summary>
internal static class Permissions
{
    public const UnixFileMode Private = UnixFileMode.UserRead | UnixFileMode.UserWrite;

    private const UnixFileMode GroupBits = UnixFileMode.GroupRead | UnixFileMode.GroupWrite | UnixFileMode.GroupExecute;
    private const UnixFileMode SetIdBits = UnixFileMode.SetUser | UnixFileMode.SetGroup;
    private const UnixFileMode ReadAndWriteForAll = (UnixFileMode)0b110_110_110;
    private const uint Unchanged = uint.MaxValue;

    /// <summary>To those of another file as far as that is allowed, or with none, to what a shell's redirection gives.</summary>
    public static void Set(OpenFile file, FileStatus? original)
    {
        if (original is not null)
        {
            Copy(original, file);
            return;
        }

        // The mask can only be read by setting it.
        UnixFileMode mask = LibC.umask(ReadAndWriteForAll) & (UnixFileMode)0b111_111_111;
        _ = LibC.umask(mask);
        SetMode(file, ReadAndWriteForAll & ~mask);
    }

    private static void Copy(FileStatus from, OpenFile to)
    {
        UnixFileMode mode = from.Mode;
        if (LibC.fchown(to.Handle, Unchanged, from.Group) != 0)
        {
            // The group's rights would go to another group, so that one gets no more than everybody had.
            UnixFileMode rightsOfOthers = (UnixFileMode)((int)mode << 3) & GroupBits;
            mode &= ~(UnixFileMode.SetGroup | (GroupBits & ~rightsOfOthers));
        }

        // The owner comes last: a process may have the right to give a file away, and none to change it afterwards.
        SetMode(to, mode & ~SetIdBits);
        if (LibC.fchown(to.Handle, from.Owner, Unchanged) != 0)
        {
            mode &= ~UnixFileMode.SetUser;
        }

        // A change of owner would have cleared these bits.
        if ((mode & SetIdBits) != 0)
        {
            SetMode(to, mode);
        }
    }

    private static void SetMode(OpenFile file, UnixFileMode mode)
    {
        if (LibC.fchmod(file.Handle, mode) != 0)
        {
            throw FileException.FromSystem(file.Name, FileSystem.MetadataFailure);
        }
    }
}
