using System.Runtime.InteropServices;
using System.Runtime.Versioning;
using Microsoft.Win32.SafeHandles;
using Smz.Cli.Platform.Posix;

namespace Smz.Cli.Platform.Portable;

/// <summary>
/// For macOS, and Linux with musl or on another CPU. .NET's public API cannot tell a device from a file, nor two names of one
/// file from two files, and each system lays out its stat differently. So this asks the runtime's own native library, whose
/// answer has one layout everywhere.
/// </summary>
[UnsupportedOSPlatform("windows")]
internal sealed partial class UnixFileSystem : PortableFileSystem
{
    private const string Runtime = "libSystem.Native";

    public override FileStatus? StatusOf(string path, bool followsLink) =>
        (followsLink ? Stat(NativeName.ToPath(path), out Status status) : LStat(NativeName.ToPath(path), out status)) == 0
            ? status.Convert()
            : null;

    public override FileStatus? StatusOf(SafeFileHandle file) => FStat(file, out Status status) == 0 ? status.Convert() : null;

    public override string? Resolve(string path) => LibC.RealPath(path);

    // .NET's move only looks before it replaces.
    public override bool TryRename(string from, string to, bool replace)
    {
        if (replace)
        {
            Attempt(to, "cannot create", () => File.Move(Spell(from), Spell(to), overwrite: true));
        }

        return replace || TryClaimAndRename(from, to);
    }

    public override void CreateFolder(string path, UnixFileMode mode) =>
        Attempt(path, "cannot create", () => Directory.CreateDirectory(Spell(path), mode));

    public override void SyncName(string path) => Descriptor.SyncFolderOf(path);

    public override void SetMetadata(OpenFile file, string path, Original? original)
    {
        if (original is not null)
        {
            Attempt(file.Name, MetadataFailure, () => SetTimes(file.Handle, original.Status));
        }

        Permissions.Set(file, original?.Status);
    }

    protected override FileStream CreatePrivate(string spelled) => new(spelled, new FileStreamOptions
    {
        Mode = FileMode.CreateNew,
        Access = FileAccess.ReadWrite,
        BufferSize = 0,
        UnixCreateMode = Permissions.Private,
    });

    /// <summary>.NET would shorten link/../x to x, and change bytes that are not UTF-8. Either may name another file.</summary>
    protected override string Spell(string path)
    {
        int afterDots = $"/{path}/".LastIndexOf("/../", StringComparison.Ordinal) is >= 0 and int dots ? dots + 2 : 0;
        string spelled = afterDots == 0
            ? path
            : (Resolve(path[..afterDots]) ?? throw new DirectoryNotFoundException()) + path[afterDots..];
        return NativeName.Escape(spelled, controls: false) == spelled
            ? spelled
            : throw new FileException(path, "the name is not UTF-8, which smz needs on this system");
    }

    [LibraryImport(Runtime, EntryPoint = "SystemNative_Stat", SetLastError = true)]
    private static partial int Stat(byte[] path, out Status status);

    [LibraryImport(Runtime, EntryPoint = "SystemNative_LStat", SetLastError = true)]
    private static partial int LStat(byte[] path, out Status status);

    [LibraryImport(Runtime, EntryPoint = "SystemNative_FStat", SetLastError = true)]
    private static partial int FStat(SafeFileHandle file, out Status status);

    /// <summary>The fields that smz reads. A test compares them with what Linux says.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 256)]
    private struct Status
    {
        [FieldOffset(4)] public int Mode;
        [FieldOffset(8)] public uint Owner;
        [FieldOffset(12)] public uint Group;
        [FieldOffset(16)] public long Size;
        [FieldOffset(24)] public FileTime Accessed;
        [FieldOffset(40)] public FileTime Modified;
        [FieldOffset(56)] public FileTime Changed;
        [FieldOffset(88)] public ulong Device;
        [FieldOffset(104)] public ulong Inode;

        public readonly FileStatus Convert() => new(new(Device, Inode), (FileKind)((Mode >> 12) & 0xF))
        {
            Mode = (UnixFileMode)(Mode & 0xFFF),
            Owner = Owner,
            Group = Group,
            Size = Size,
            Accessed = Accessed,
            Modified = Modified,
            Changed = Changed,
        };
    }
}
