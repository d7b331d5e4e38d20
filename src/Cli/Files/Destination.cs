using Smz.Cli.Platform;
using Smz.Cli.Reporting;

namespace Smz.Cli.Files;

/// <summary>An open output: a new file, a device, or standard output.</summary>
internal sealed class Destination : IDisposable
{
    private readonly OpenFile? _device;

    private Destination(string name, Stream stream, bool isTerminal, NewFile? file = null, OpenFile? device = null) =>
        (Name, Stream, IsTerminal, File, _device) = (name, stream, isTerminal, file, device);

    /// <summary>What messages call it.</summary>
    public string Name { get; }

    public Stream Stream { get; }

    public bool IsTerminal { get; }

    /// <summary>The file, if it is of our own making. Only that can be read back, dropped, or take its source's place.</summary>
    public NewFile? File { get; }

    /// <summary>Standard output, reached through <paramref name="stream"/>.</summary>
    public static Destination Standard(Stream stream) =>
        new(StandardStreams.OutputName, stream, StandardStreams.Output.IsTerminal);

    public static Destination Of(OpenFile device) => new(device.Name, device, device.IsTerminal, device: device);

    public static Destination Of(NewFile file) => new(file.Name, file.Stream, isTerminal: false, file);

    /// <summary>Completes the output, and fails if any of it was lost. Standard output stays open for the next job.</summary>
    /// <param name="original">The file whose mode, times and owner a new file takes, if any.</param>
    /// <param name="report">Where to warn if the file system cannot store those.</param>
    public void Commit(Original? original, Report report)
    {
        File?.Commit(original, report);
        _device?.Sync();
        _device?.Finish();
    }

    /// <summary>Removes the source that this new file stands in for.</summary>
    public void Replace(Source source)
    {
        if (File is null)
        {
            throw new FileException(Name, "is a stream or a device -- the source is kept", ExitCode.Warning);
        }

        // Sync the folder first: otherwise a power cut can keep the removal and lose the rename.
        File.SyncName();
        source.Remove();
    }

    public void Dispose()
    {
        File?.Dispose();
        _device?.Dispose();
    }
}
