using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Smz.Cli.Platform.Posix;

/// <summary>Files by Linux's own calls. Paths go to the kernel as given, and may be any bytes.</summary>
internal sealed unsafe class LinuxFileSystem : FileSystem
{
    /// <summary>Whether this is x64 or arm64 with glibc 2.28 or later, the first to have statx.</summary>
    public static bool IsSupported { get; } = OperatingSystem.IsLinux()
        && RuntimeInformation.ProcessArchitecture is Architecture.X64 or Architecture.Arm64
        && HasFunction("gnu_get_libc_version") && HasFunction("statx");

    public override bool ReportsLostWrites => true;

    public override FileStatus? StatusOf(string path, bool followsLink) =>
        Query(Linux.AT_FDCWD, path, followsLink ? 0 : Linux.AT_SYMLINK_NOFOLLOW);

    public override FileStatus? StatusOf(SafeFileHandle file) => Query((int)file.DangerousGetHandle(), "", Linux.AT_EMPTY_PATH);

    public override string? Resolve(string path) => LibC.RealPath(path);

    public override OpenFile Open(string path, Purpose purpose, string? name = null)
    {
        int flags = Linux.O_CLOEXEC | Linux.O_NOCTTY | purpose switch
        {
            Purpose.Read => LibC.O_RDONLY,
            Purpose.ReadRegular => LibC.O_RDONLY | Linux.O_NONBLOCK,
            Purpose.Write => Linux.O_WRONLY,
            Purpose.Rewrite => Linux.O_WRONLY | Linux.O_TRUNC,
            Purpose.Update => Linux.O_RDWR,
            _ => Linux.O_RDWR | Linux.O_CREAT | Linux.O_EXCL,
        };
        int number;
        do
        {
            number = LibC.open(NativeName.ToPath(path), flags, (uint)Permissions.Private);
        }
        while (number < 0 && LibC.Errno == LibC.EINTR);

        return number >= 0
            ? new Descriptor(number, name ?? path)
            : throw FileException.FromSystem(name ?? path, purpose == Purpose.Create ? "cannot create" : null);
    }

    public override bool TryRename(string from, string to, bool replace)
    {
        byte[] source = NativeName.ToPath(from), target = NativeName.ToPath(to);
        if (replace)
        {
            return Linux.rename(source, target) == 0 ? true : throw FileException.FromSystem(to, "cannot create");
        }

        if (Linux.renameat2(Linux.AT_FDCWD, source, Linux.AT_FDCWD, target, Linux.RENAME_NOREPLACE) == 0)
        {
            return true;
        }

        // Some file systems, NFS for one, cannot refuse to replace. Most of them can refuse a link.
        if (!MayTryAnotherWay(to))
        {
            return false;
        }

        if (Linux.link(source, target) == 0)
        {
            Discard(from);
            return true;
        }

        return MayTryAnotherWay(to) && TryClaimAndRename(from, to);
    }

    public override void Remove(string path)
    {
        if (Linux.unlink(NativeName.ToPath(path)) != 0)
        {
            throw FileException.FromSystem(path, "cannot remove");
        }
    }

    public override void CreateFolder(string path, UnixFileMode mode)
    {
        if (Linux.mkdir(NativeName.ToPath(path), mode) != 0 && LibC.Errno != LibC.EEXIST)
        {
            throw FileException.FromSystem(path, "cannot create");
        }
    }

    public override void SyncName(string path) => Descriptor.SyncFolderOf(path);

    public override void SetMetadata(OpenFile file, string path, Original? original)
    {
        if (original is { Status: var status } && Linux.futimens(file.Handle, [status.Accessed, status.Modified]) != 0)
        {
            throw FileException.FromSystem(file.Name, MetadataFailure);
        }

        Permissions.Set(file, original?.Status);
    }

    protected override IEnumerable<string> ReadFolder(string folder)
    {
        nint reader = Linux.opendir(NativeName.ToPath(folder));
        if (reader == 0)
        {
            throw FileException.FromSystem(folder);
        }

        List<string> names = [];
        for (byte* entry; (entry = Linux.readdir64(reader)) is not null;)
        {
            names.Add(NativeName.Decode(entry + Linux.EntryNameOffset));
        }

        int error = LibC.Errno;
        _ = Linux.closedir(reader);
        names.RemoveAll(name => name is "." or "..");
        return error == 0 ? names : throw FileException.FromCode(error, folder, "cannot read");
    }

    private static bool HasFunction(string name) => NativeLibrary.TryGetExport(NativeLibrary.GetMainProgramHandle(), name, out _);

    private static bool MayTryAnotherWay(string to)
    {
        FileException failure = FileException.FromSystem(to, "cannot create");
        return failure.Fault == Fault.LostWrite ? throw failure : failure.Fault != Fault.Exists;
    }

    private static FileStatus? Query(int folder, string path, int flags) =>
        Linux.statx(folder, NativeName.ToPath(path), flags, Linux.STATX_BASIC_STATS, out Linux.Statx status) != 0
            ? null
            : new(new(status.Device, status.Inode), (FileKind)(status.Mode >> 12))
            {
                Mode = (UnixFileMode)(status.Mode & 0xFFF),
                Links = status.Links,
                Owner = status.Owner,
                Group = status.Group,
                Size = status.Size,
                Accessed = status.Accessed,
                Modified = status.Modified,
                Changed = status.Changed,
            };
}
