using System.Runtime.Versioning;
using System.Security.AccessControl;
using System.Security.Principal;
using Microsoft.Win32.SafeHandles;
using Smz.Cli.Platform.Portable;

namespace Smz.Cli.Platform.Windows;

/// <summary>Files on Windows. Of a mode it knows only whether a file is read-only, and rights are access lists.</summary>
[SupportedOSPlatform("windows")]
internal sealed class WindowsFileSystem : PortableFileSystem
{
    // Virus scanners and indexers open each new file for a moment. These waits add up to four seconds.
    private const int FirstWaitMilliseconds = 8, LastWaitMilliseconds = 2048;

    private const UnixFileMode Writable = UnixFileMode.UserWrite;

    public override FileStatus? StatusOf(string path, bool followsLink)
    {
        // To open a pipe only to look at it would use up its connection.
        if (WindowsPath.IsDevice(path))
        {
            return Anonymous(FileKind.CharacterDevice);
        }

        // Cloud and deduplicated files are reparse points too, but stand for themselves.
        using SafeFileHandle entry = OpenToLook(path, Kernel32.OpenReparsePoint);
        if (entry.IsInvalid || !IsReparsePoint(entry))
        {
            return entry.IsInvalid ? null : StatusOf(entry);
        }

        if (!followsLink && new FileInfo(Spell(path)).LinkTarget is not null)
        {
            return StatusOf(entry) is { } link ? link with { Kind = FileKind.SymbolicLink } : null;
        }

        using SafeFileHandle target = OpenToLook(path, 0);
        return target.IsInvalid ? null : StatusOf(target);
    }

    public override FileStatus? StatusOf(SafeFileHandle file)
    {
        if (Kernel32.GetFileType(file) is not Kernel32.DiskType and int type)
        {
            return Anonymous(type == Kernel32.PipeType ? FileKind.Fifo : FileKind.CharacterDevice);
        }

        if (Kernel32.GetFileInformationByHandle(file, out Kernel32.FileInformation found) == 0)
        {
            return null;
        }

        FileIdentity identity = new(found.Volume, ((ulong)found.IndexHigh << 32) | found.IndexLow);
        return new(identity, found.Attributes.HasFlag(FileAttributes.Directory) ? FileKind.Folder : FileKind.Regular)
        {
            Mode = found.Attributes.HasFlag(FileAttributes.ReadOnly) ? UnixFileMode.None : Writable,
            Links = found.Links,
            Size = ((long)found.SizeHigh << 32) | found.SizeLow,
            Accessed = FileTime.From(DateTime.FromFileTimeUtc(found.Accessed)),
            Modified = FileTime.From(DateTime.FromFileTimeUtc(found.Modified)),
        };
    }

    public override string? Resolve(string path) =>
        Attempt(path, null, () => File.ResolveLinkTarget(Spell(path), returnFinalTarget: true)?.FullName ?? path);

    public override bool TryRename(string from, string to, bool replace)
    {
        try
        {
            string target = Spell(to);
            Attempt(to, "cannot create", () => Displace(replace ? target : null, () => File.Move(Spell(from), target, replace)));
            return true;
        }
        catch (FileException failure) when (failure.Fault == Fault.Exists)
        {
            return false;
        }
    }

    public override void CreateFolder(string path, UnixFileMode mode) =>
        Attempt(path, "cannot create", () => Directory.CreateDirectory(Spell(path)));

    public override void SyncName(string path)
    {
        // A folder cannot be synced here. NTFS logs the rename and the removal in their order.
    }

    public override void SetMetadata(OpenFile file, string path, Original? original) => Attempt(file.Name, MetadataFailure, () =>
    {
        SetAccess(path, original?.Path);
        if (original is { Status: var status })
        {
            SetTimes(file.Handle, status);
            if (!status.Mode.HasFlag(Writable))
            {
                File.SetAttributes(file.Handle, File.GetAttributes(file.Handle) | FileAttributes.ReadOnly);
            }
        }
    });

    protected override string Spell(string path) => WindowsPath.ToLiteral(path);

    protected override FileStream OpenStream(string spelled, Purpose purpose)
    {
        FileStream? stream = null;
        Persist(() => stream = base.OpenStream(spelled, purpose), alsoIfDenied: false);
        return stream!;
    }

    protected override FileStream CreatePrivate(string spelled)
    {
        using WindowsIdentity self = WindowsIdentity.GetCurrent();
        FileSecurity access = new();
        access.SetAccessRuleProtection(isProtected: true, preserveInheritance: false);
        access.AddAccessRule(new(self.User!, FileSystemRights.FullControl, AccessControlType.Allow));
        const FileSystemRights Rights = FileSystemRights.Read | FileSystemRights.Write;
        return new FileInfo(spelled).Create(FileMode.CreateNew, Rights, FileShare.Delete, 1, FileOptions.None, access);
    }

    protected override void Delete(string spelled) => Displace(spelled, () => File.Delete(spelled));

    private static FileStatus Anonymous(FileKind kind) => new(new(0, (ulong)Random.Shared.NextInt64()), kind);

    private static bool IsReparsePoint(SafeFileHandle entry) =>
        Kernel32.GetFileInformationByHandle(entry, out Kernel32.FileInformation found) != 0
        && found.Attributes.HasFlag(FileAttributes.ReparsePoint);

    /// <summary>Does work that removes a file, which its read-only attribute would forbid.</summary>
    private static void Displace(string? doomed, Action work)
    {
        FileInfo? readOnly = doomed is not null && new FileInfo(doomed) is { Exists: true, IsReadOnly: true } file ? file : null;
        readOnly?.IsReadOnly = false;
        try
        {
            // A file that is open elsewhere gives a rename this error too.
            Persist(work, alsoIfDenied: true);
        }
        catch
        {
            readOnly?.IsReadOnly = true;
            throw;
        }
    }

    /// <summary>Tries again for a while if another program has the file open.</summary>
    private static void Persist(Action work, bool alsoIfDenied)
    {
        for (int wait = FirstWaitMilliseconds; ; wait *= 2)
        {
            try
            {
                work();
                return;
            }
            catch (Exception e) when (wait <= LastWaitMilliseconds && (e is UnauthorizedAccessException
                ? alsoIfDenied
                : e is IOException && Kernel32.CodeOf(e) is Kernel32.SharingViolation or Kernel32.LockViolation))
            {
                Thread.Sleep(wait);
            }
        }
    }

    private SafeFileHandle OpenToLook(string path, uint flags) => Kernel32.CreateFileW(
        Spell(path), 0, FileShare.ReadWrite | FileShare.Delete, 0, Kernel32.OpenExisting, flags | Kernel32.BackupSemantics, 0);

    /// <summary>Gives a file the access list of another, or with none, lets it inherit its folder's.</summary>
    private void SetAccess(string path, string? original)
    {
        const AccessControlSections List = AccessControlSections.Access;
        try
        {
            FileSecurity access = new();
            FileSecurity? model = original is null ? null : new FileInfo(Spell(original)).GetAccessControl(List);
            access.SetSecurityDescriptorSddlForm(model?.GetSecurityDescriptorSddlForm(List) ?? "D:", List);
            new FileInfo(Spell(path)).SetAccessControl(access);
        }
        catch (Exception e) when (e is NotSupportedException or InvalidOperationException)
        {
            // FAT, for one, has no access lists.
        }
    }
}
