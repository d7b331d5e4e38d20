using Smz.Cli.Posix;
using Smz.Cli.Reporting;

namespace Smz.Cli.Files;

/// <summary>An open output, and the rules for what may be written to and what may be replaced.</summary>
internal sealed class Destination : IDisposable
{
    private readonly PendingFile? _file;
    private readonly IDisposable? _owned;
    private readonly bool _force;

    private Destination(string name, Stream stream, bool isTerminal, IDisposable? owned = null) =>
        (Name, Stream, IsTerminal, _owned) = (name, stream, isTerminal, owned);

    private Destination(string name, PendingFile file, bool force)
        : this(name, file.Stream, isTerminal: false, owned: file) => (_file, _force) = (file, force);

    /// <summary>What messages call it.</summary>
    public string Name { get; }

    public Stream Stream { get; }

    public bool IsTerminal { get; }

    /// <summary>Whether this is a file of our own making, which can be read back and can take its source's place.</summary>
    public bool IsNewFile => _file is not null;

    /// <summary>Standard output, reached through <paramref name="stream"/>.</summary>
    public static Destination Standard(Stream stream, IEnumerable<FileStatus?> inputs)
    {
        RefuseInputs(StandardStreams.OutputName, StandardStreams.OutputStatus, inputs);
        return new(StandardStreams.OutputName, stream, StandardStreams.OutputIsTerminal);
    }

    /// <summary>The path given to -o. Links are followed, and a device or a FIFO is written to and stays what it is.</summary>
    public static Destination Chosen(string path, bool force, IEnumerable<FileStatus?> inputs)
    {
        FileStatus? existing = FileStatus.Of(path);
        RefuseInputs(path, existing, inputs);
        if (existing is null)
        {
            return Create(path, path, force);
        }

        if (existing.Identity == StandardStreams.OutputStatus?.Identity)
        {
            return Standard(StandardStreams.Output, []);
        }

        if (existing.Kind is FileKind.Regular or FileKind.Folder)
        {
            return Create(FileSystem.Resolve(path) ?? path, path, force);
        }

        if (existing.Kind == FileKind.BlockDevice && !force)
        {
            throw AlreadyExists(path);
        }

        Descriptor device = Descriptor.Open(path, LibC.O_WRONLY);
        return new(path, device, device.IsTerminal, owned: device);
    }

    /// <summary>A path made from the input's. The user did not choose it, so a link there is never written through.</summary>
    public static Destination Beside(string path, bool force, IEnumerable<FileStatus?> inputs)
    {
        RefuseInputs(path, FileStatus.Of(path), inputs);
        return Create(path, path, force);
    }

    /// <summary>Completes a new file: sets its metadata, syncs it, and puts it in place.</summary>
    /// <param name="original">The file whose mode, times and owner it takes, if any.</param>
    /// <param name="report">Where to warn if the file system cannot store those.</param>
    public void Commit(FileStatus? original, Report report)
    {
        if (_file is null)
        {
            return;
        }

        if (!(original is null ? FileSystem.TrySetDefaultMode(_file.Stream) : FileSystem.TryCopyMetadata(original, _file.Stream)))
        {
            report.Warn(FileException.FromErrno(Name, "cannot set its mode and times").Message);
        }

        if (!_file.TryCommit(replace: _force))
        {
            throw AlreadyExists(Name);
        }
    }

    /// <summary>Removes the source that this new file stands in for.</summary>
    public void Replace(Source source)
    {
        if (_file is null)
        {
            throw new FileException(Name, "is a stream or a device -- the source is kept", ExitCode.Warning);
        }

        // Sync the folder first: otherwise a power cut can keep the removal and lose the rename.
        _file.SyncName();
        source.Remove();
    }

    public void Dispose() => _owned?.Dispose();

    private static Destination Create(string path, string name, bool force)
    {
        FileStatus? existing = FileStatus.OfEntry(path);
        if (existing is null && LibC.Errno != LibC.ENOENT)
        {
            throw FileException.FromErrno(name, "cannot create");
        }

        return existing?.Kind switch
        {
            FileKind.Regular or FileKind.SymbolicLink when !force => throw AlreadyExists(name),
            FileKind.Regular or FileKind.SymbolicLink or null => new(name, new PendingFile(path, name), force),
            FileKind.Folder => throw new FileException(name, "is a directory -- not overwritten"),
            _ => throw new FileException(name, "is not a regular file -- not overwritten"),
        };
    }

    private static void RefuseInputs(string name, FileStatus? output, IEnumerable<FileStatus?> inputs)
    {
        if (output is not null && inputs.Any(output.SharesDataWith))
        {
            throw new FileException(name, "is the same file as the input -- not overwritten");
        }
    }

    private static FileException AlreadyExists(string name) =>
        new(name, "already exists -- not overwritten (force it with -f)", ExitCode.Warning);
}
