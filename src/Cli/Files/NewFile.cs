using Smz.Cli.Platform;
using Smz.Cli.Reporting;
using Smz.Cli.Streams;

namespace Smz.Cli.Files;

/// <summary>What may happen to a file that is in an output's way.</summary>
internal enum Overwrite
{
    Nothing,
    Name,

    /// <summary>Its content is replaced if its name cannot be: it is a mount point, or its folder is read-only.</summary>
    NameOrContent,
}

/// <summary>An output that is a regular file. Nothing at its path changes until all of it has been written.</summary>
internal sealed class NewFile : IDisposable
{
    private readonly string _path;
    private readonly Overwrite _overwrite;
    private readonly ProtectedFiles _protected;
    private readonly PendingFile _pending;
    private readonly HashingStream? _written;
    private readonly bool _isStagedElsewhere;

    public NewFile(string path, string name, Overwrite overwrite, bool sparse, ProtectedFiles protectedFiles)
    {
        (_path, Name, _overwrite, _protected) = (path, name, overwrite, protectedFiles);
        try
        {
            _pending = new(FileSystem.FolderOf(path), name);
        }
        catch (FileException failure) when (MayWriteInto(failure))
        {
            (_pending, _isStagedElsewhere) = (new(Path.GetTempPath(), $"{name} (by way of {Path.GetTempPath()})"), true);
        }

        Stream = sparse ? SparseStream.Over(_pending.File) : _pending.File;
        if (!FileSystem.Current.ReportsLostWrites)
        {
            Stream = _written = new HashingStream(Stream);
        }
    }

    /// <summary>What messages call it.</summary>
    public string Name { get; }

    public Stream Stream { get; }

    public static FileException AlreadyExists(string name) =>
        new(name, "already exists -- not overwritten (force it with -f)", ExitCode.Warning);

    /// <summary>What has been written, from its start.</summary>
    public Stream ReadBack()
    {
        _pending.File.Position = 0;
        return _pending.File;
    }

    /// <summary>Sets the metadata, makes sure that no write was lost, and puts the file in place.</summary>
    public void Commit(Original? original, Report report)
    {
        if (_written is not null)
        {
            _pending.Reopen();
            RequireWritten(_pending.File);
        }

        if (!_isStagedElsewhere)
        {
            SetMetadata(original, report);
        }

        _pending.File.Sync();
        _pending.File.Finish();
        lock (PendingFile.Gate)
        {
            // Another job may have taken the name meanwhile, under a spelling that only the file system knows to be the same.
            _protected.RefuseOutputs(Name, FileStatus.Of(_path));
            if (_isStagedElsewhere || !TryRename())
            {
                CopyIntoPlace();
            }

            _protected.AddOutput(FileStatus.Of(_path));
        }
    }

    /// <summary>Waits until the name is on the disk too.</summary>
    public void SyncName() => FileSystem.Current.SyncName(_path);

    public void Dispose() => _pending.Dispose();

    private void SetMetadata(Original? original, Report report)
    {
        try
        {
            _pending.SetMetadata(original);
        }
        catch (FileException failure) when (failure.Fault != Fault.LostWrite)
        {
            report.Warn(failure.Message);
        }
    }

    private bool TryRename()
    {
        try
        {
            return _pending.TryRename(_path, replace: _overwrite != Overwrite.Nothing) ? true : throw AlreadyExists(Name);
        }
        catch (FileException failure) when (MayWriteInto(failure))
        {
            return false;
        }
    }

    private void CopyIntoPlace()
    {
        _pending.CopyInto(_path);
        if (_written is not null)
        {
            using OpenFile copy = FileSystem.Current.Open(_path, Purpose.Read);
            RequireWritten(copy);
        }
    }

    private void RequireWritten(OpenFile file)
    {
        if (HashingStream.HashOf(file) != _written!.Hash)
        {
            throw new FileException(Name, "cannot write: it does not read back as it was written");
        }
    }

    private bool MayWriteInto(FileException failure)
    {
        if (failure.Fault != Fault.Refused || _overwrite != Overwrite.NameOrContent)
        {
            return false;
        }

        try
        {
            FileSystem.Current.Open(_path, Purpose.Write).Dispose();
            return true;
        }
        catch (FileException)
        {
            return false;
        }
    }
}
