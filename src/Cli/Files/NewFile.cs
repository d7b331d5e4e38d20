using Smz.Cli.Posix;
using Smz.Cli.Reporting;

namespace Smz.Cli.Files;

/// <summary>An output that is a regular file. Nothing at its path changes until all of it has been written.</summary>
internal sealed class NewFile : IDisposable
{
    private readonly string _path;
    private readonly Overwrite _overwrite;
    private readonly ProtectedFiles _protected;
    private readonly PendingFile _pending;
    private readonly bool _isStagedElsewhere;

    public NewFile(string path, string name, Overwrite overwrite, ProtectedFiles protectedFiles)
    {
        (_path, _overwrite, _protected) = (path, overwrite, protectedFiles);
        try
        {
            _pending = new(FileSystem.FolderOf(path), name);
        }
        catch (FileException refusal) when (refusal.IsRefusal && overwrite == Overwrite.NameOrContent && IsWritable(path))
        {
            (_pending, _isStagedElsewhere) = (new(Path.GetTempPath(), $"{name} (by way of {Path.GetTempPath()})"), true);
        }
    }

    /// <summary>What may happen to a file that is in the way.</summary>
    public enum Overwrite
    {
        Nothing,
        Name,

        /// <summary>Its content is replaced if its name cannot be: it is a mount point, or its folder is read-only.</summary>
        NameOrContent,
    }

    public Descriptor Stream => _pending.Stream;

    public static FileException AlreadyExists(string name) =>
        new(name, "already exists -- not overwritten (force it with -f)", ExitCode.Warning);

    /// <summary>Sets the metadata, makes sure that no write was lost, and puts the file in place.</summary>
    public void Commit(FileStatus? original, Report report)
    {
        if (!_isStagedElsewhere)
        {
            SetMetadata(original, report);
        }

        Stream.Sync();
        Stream.Finish();
        lock (PendingFile.Gate)
        {
            // Another job may have taken the name meanwhile, under a spelling that only the file system knows to be the same.
            _protected.RefuseOutputs(Stream.Name, FileStatus.Of(_path));
            Place();
            _protected.AddOutput(FileStatus.Of(_path));
        }
    }

    /// <summary>Waits until the name is on the disk too.</summary>
    public void SyncName() => FileSystem.SyncEntry(_path);

    public void Dispose() => _pending.Dispose();

    private static bool IsWritable(string path)
    {
        using Descriptor? file = Descriptor.TryOpen(path, LibC.O_WRONLY, path);
        return file is not null;
    }

    private void SetMetadata(FileStatus? original, Report report)
    {
        if (original is null ? FileSystem.TrySetDefaultMode(Stream) : FileSystem.TryCopyMetadata(original, Stream))
        {
            return;
        }

        if (LibC.MayHaveLostWrite)
        {
            throw FileException.FromErrno(Stream.Name, "cannot write");
        }

        report.Warn(FileException.FromErrno(Stream.Name, "cannot set its mode and times").Message);
    }

    private void Place()
    {
        if (_isStagedElsewhere)
        {
            _pending.CopyInto(_path);
            return;
        }

        try
        {
            if (!_pending.TryRename(_path, replace: _overwrite != Overwrite.Nothing))
            {
                throw AlreadyExists(Stream.Name);
            }
        }
        catch (FileException refusal) when (refusal.IsRefusal && _overwrite == Overwrite.NameOrContent && IsWritable(_path))
        {
            _pending.CopyInto(_path);
        }
    }
}
