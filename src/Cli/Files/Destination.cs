using Smz.Cli.Posix;
using Smz.Cli.Reporting;

namespace Smz.Cli.Files;

/// <summary>An open output: a new file, a device, or standard output.</summary>
internal sealed class Destination : IDisposable
{
    private readonly NewFile? _file;
    private readonly Descriptor? _device;

    /// <summary>Standard output, reached through <paramref name="stream"/>.</summary>
    public Destination(Stream stream) =>
        (Name, Stream, IsTerminal) = (StandardStreams.OutputName, stream, StandardStreams.OutputIsTerminal);

    public Destination(Descriptor device) => (Name, Stream, IsTerminal, _device) = (device.Name, device, device.IsTerminal, device);

    public Destination(string name, NewFile file) => (Name, Stream, _file) = (name, file.Stream, file);

    /// <summary>What messages call it.</summary>
    public string Name { get; }

    public Stream Stream { get; }

    public bool IsTerminal { get; }

    /// <summary>Whether this is a file of our own making, which can be read back and can take its source's place.</summary>
    public bool IsNewFile => _file is not null;

    /// <summary>Completes the output, and fails if any of it was lost. Standard output stays open for the next job.</summary>
    /// <param name="original">The file whose mode, times and owner a new file takes, if any.</param>
    /// <param name="report">Where to warn if the file system cannot store those.</param>
    public void Commit(FileStatus? original, Report report)
    {
        _file?.Commit(original, report);
        _device?.Sync();
        _device?.Finish();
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

    public void Dispose()
    {
        _file?.Dispose();
        _device?.Dispose();
    }
}
