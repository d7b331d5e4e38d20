using System.Runtime.InteropServices;

namespace Smz.Cli.Posix;

/// <summary>
/// Operations on names and metadata. Paths go to the kernel as given: .NET would shorten link/../x to x, another file.
/// </summary>
internal static unsafe class FileSystem
{
    private const UnixFileMode GroupBits = UnixFileMode.GroupRead | UnixFileMode.GroupWrite | UnixFileMode.GroupExecute;
    private const UnixFileMode ReadAndWriteForAll = (UnixFileMode)0b110_110_110;
    private const uint Unchanged = uint.MaxValue;

    /// <summary>The start of a path up to and including its last slash, which is empty for a bare name.</summary>
    public static string FolderOf(string path) => path[..(path.LastIndexOf('/') + 1)];

    /// <summary>The path with every symbolic link followed, or null if it leads nowhere.</summary>
    public static string? Resolve(string path)
    {
        byte* resolved = stackalloc byte[LibC.PATH_MAX];
        return LibC.realpath(NativeName.ToPath(path), resolved) is null ? null : Decode(resolved);
    }

    /// <summary>The names in a folder, sorted, so that a run does not depend on the order on the disk.</summary>
    public static List<string> List(string path)
    {
        nint folder = LibC.opendir(NativeName.ToPath(path));
        if (folder == 0)
        {
            throw FileException.FromErrno(path);
        }

        List<string> names = [];
        for (byte* entry; (entry = LibC.readdir64(folder)) is not null;)
        {
            names.Add(Decode(entry + LibC.EntryNameOffset));
        }

        bool complete = LibC.Errno == 0;
        _ = LibC.closedir(folder);
        names.RemoveAll(name => name is "." or "..");
        names.Sort(StringComparer.Ordinal);
        return complete ? names : throw FileException.FromErrno(path, "cannot read");
    }

    /// <summary>Renames a file in one step, over any other of that name.</summary>
    public static void Rename(string from, string to)
    {
        if (LibC.rename(NativeName.ToPath(from), NativeName.ToPath(to)) != 0)
        {
            throw FileException.FromErrno(to, "cannot create");
        }
    }

    /// <summary>Renames a file. False if <paramref name="to"/> exists, however lately it has appeared.</summary>
    public static bool TryRenameToNew(string from, string to)
    {
        byte[] source = NativeName.ToPath(from), target = NativeName.ToPath(to);
        if (LibC.renameat2(LibC.AT_FDCWD, source, LibC.AT_FDCWD, target, LibC.RENAME_NOREPLACE) == 0)
        {
            return true;
        }

        // Some file systems, NFS for one, cannot refuse to replace. But they can refuse a link.
        if (MayTryAnotherWay(to) && LibC.link(source, target) == 0)
        {
            TryRemove(from);
            return true;
        }

        return MayTryAnotherWay(to) && TryClaimAndRename(from, to);
    }

    /// <summary>False on failure, with the reason in <see cref="LibC.Errno"/>.</summary>
    public static bool TryRemove(string path) => LibC.unlink(NativeName.ToPath(path)) == 0;

    /// <summary>Waits until the entry for this path is on the disk. A folder that we may not read cannot be synced.</summary>
    public static void SyncEntry(string path)
    {
        using Descriptor? folder = Descriptor.TryOpen(FolderOf(path) + ".", LibC.O_RDONLY, path);
        if (folder is null && LibC.Errno != LibC.EACCES)
        {
            throw FileException.FromErrno(path, "cannot sync its folder");
        }

        folder?.Sync();
    }

    /// <summary>Gives a file the times and mode of another, and its owner and group where that is allowed.</summary>
    /// <returns>False on failure, with the reason in <see cref="LibC.Errno"/>.</returns>
    public static bool TryCopyMetadata(FileStatus from, Descriptor to)
    {
        const UnixFileMode SetIdBits = UnixFileMode.SetUser | UnixFileMode.SetGroup;
        LibC.Timespec* times = stackalloc[] { from.Accessed, from.Modified };
        UnixFileMode mode = from.Mode;
        if (LibC.fchown(to.Handle, Unchanged, from.Group) != 0)
        {
            // The group's rights would go to another group, so that one gets no more than everybody had.
            UnixFileMode rightsOfOthers = (UnixFileMode)((int)mode << 3) & GroupBits;
            mode &= ~(UnixFileMode.SetGroup | (GroupBits & ~rightsOfOthers));
        }

        // The owner comes last: a process may have the right to give a file away, and none to change it afterwards.
        int failure = LibC.futimens(to.Handle, times) == 0 ? 0 : LibC.Errno;
        failure = LibC.fchmod(to.Handle, mode & ~SetIdBits) == 0 ? failure : LibC.Errno;
        if (LibC.fchown(to.Handle, from.Owner, Unchanged) != 0)
        {
            mode &= ~UnixFileMode.SetUser;
        }

        // A change of owner clears these bits.
        failure = (mode & SetIdBits) == 0 || LibC.fchmod(to.Handle, mode) == 0 ? failure : LibC.Errno;
        Marshal.SetLastPInvokeError(failure);
        return failure == 0;
    }

    /// <summary>Gives a file the mode that a shell's redirection would have given it.</summary>
    /// <returns>False on failure, with the reason in <see cref="LibC.Errno"/>.</returns>
    public static bool TrySetDefaultMode(Descriptor file)
    {
        // The mask can only be read by setting it.
        UnixFileMode mask = LibC.umask(ReadAndWriteForAll);
        _ = LibC.umask(mask);
        return LibC.fchmod(file.Handle, ReadAndWriteForAll & ~mask) == 0;
    }

    private static bool MayTryAnotherWay(string to) =>
        LibC.MayHaveLostWrite ? throw FileException.FromErrno(to, "cannot create") : LibC.Errno != LibC.EEXIST;

    /// <summary>For a file system with no links either: takes the name with an empty file, and replaces that.</summary>
    private static bool TryClaimAndRename(string from, string to)
    {
        using Descriptor? claim = Descriptor.TryOpen(to, LibC.O_WRONLY | LibC.O_CREAT | LibC.O_EXCL, to);
        if (claim is null)
        {
            return LibC.Errno == LibC.EEXIST ? false : throw FileException.FromErrno(to, "cannot create");
        }

        try
        {
            claim.Finish();
            Rename(from, to);
            return true;
        }
        catch (FileException)
        {
            TryRemove(to);
            throw;
        }
    }

    private static string Decode(byte* name) => NativeName.Decode(MemoryMarshal.CreateReadOnlySpanFromNullTerminated(name));
}
