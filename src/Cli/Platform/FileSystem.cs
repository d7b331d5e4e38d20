using Microsoft.Win32.SafeHandles;
using Smz.Cli.Platform.Portable;
using Smz.Cli.Platform.Posix;
using Smz.Cli.Platform.Windows;

namespace Smz.Cli.Platform;

/// <summary>
/// All that smz asks of files. One implementation calls Linux directly, and the other is built on .NET's file API. A failure is
/// a <see cref="FileException"/>.
/// </summary>
internal abstract class FileSystem
{
    /// <summary>Set this variable to run on Linux what other systems run.</summary>
    public const string PortableVariable = "SMZ_PORTABLE_FILES";

    public const string MetadataFailure = "cannot set its mode and times";

    public static FileSystem Current { get; } =
        OperatingSystem.IsWindows() ? new WindowsFileSystem()
        : !LinuxFileSystem.IsSupported || Environment.GetEnvironmentVariable(PortableVariable) is [_, ..] ? new UnixFileSystem()
        : new LinuxFileSystem();

    /// <summary>Whether syncing and closing a file tell of every lost write. If not, it has to be read back.</summary>
    public abstract bool ReportsLostWrites { get; }

    /// <summary>The start of a path up to and including its last separator, which is empty for a bare name.</summary>
    public static string FolderOf(string path) => path[..^Path.GetFileName(path).Length];

    public static string Join(string folder, string name) => FolderOf(folder) == folder ? folder + name : Path.Join(folder, name);

    /// <summary>Null on failure, with the reason for <see cref="FileException.FromSystem"/>.</summary>
    public abstract FileStatus? StatusOf(string path, bool followsLink);

    /// <inheritdoc cref="StatusOf(string, bool)"/>
    public abstract FileStatus? StatusOf(SafeFileHandle file);

    /// <summary>The path with every symbolic link followed, or null if it leads nowhere.</summary>
    public abstract string? Resolve(string path);

    /// <summary>The names in a folder, sorted, so that a run does not depend on the order on the disk.</summary>
    public IEnumerable<string> List(string folder) => ReadFolder(folder).Order(StringComparer.Ordinal);

    /// <summary>Opens a file. Messages call it <paramref name="name"/>, if that is given.</summary>
    public abstract OpenFile Open(string path, Purpose purpose, string? name = null);

    /// <summary>Renames a file in one step. False if <paramref name="to"/> exists and may not be replaced.</summary>
    public abstract bool TryRename(string from, string to, bool replace);

    public abstract void Remove(string path);

    /// <summary>Makes a folder, unless there is one, with no more rights than <paramref name="mode"/>.</summary>
    public abstract void CreateFolder(string path, UnixFileMode mode);

    /// <summary>Waits until the entry for this path is on the disk.</summary>
    public abstract void SyncName(string path);

    /// <summary>Gives a private file the times and rights of another, or with none, the rights of any new file.</summary>
    public abstract void SetMetadata(OpenFile file, string path, Original? original);

    /// <summary>For cleaning up, when a failure could change nothing.</summary>
    public void Discard(string path)
    {
        try
        {
            Remove(path);
        }
        catch (FileException)
        {
            // It is gone already, or has to stay.
        }
    }

    protected abstract IEnumerable<string> ReadFolder(string folder);

    /// <summary>For where a rename cannot refuse to replace: takes the name with an empty file, and replaces that.</summary>
    protected bool TryClaimAndRename(string from, string to)
    {
        try
        {
            Open(to, Purpose.Create).Dispose();
        }
        catch (FileException failure) when (failure.Fault == Fault.Exists)
        {
            return false;
        }

        try
        {
            return TryRename(from, to, replace: true);
        }
        catch (FileException)
        {
            Discard(to);
            throw;
        }
    }
}

/// <summary>What a file is opened for.</summary>
internal enum Purpose
{
    Read,

    /// <summary>To read a regular file. Where the system allows, a FIFO is not waited for, and writers are kept out.</summary>
    ReadRegular,

    /// <summary>To write to a file or device that exists.</summary>
    Write,

    /// <summary>To write a file that exists anew, from empty.</summary>
    Rewrite,

    /// <summary>To read and write a file that exists.</summary>
    Update,

    /// <summary>To read and write a new file that only its owner can open.</summary>
    Create,
}

/// <summary>A file whose metadata an output takes.</summary>
internal sealed record Original(string Path, FileStatus Status);
