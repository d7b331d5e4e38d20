using System.IO.Compression;
using Smz.Codec;
using Smz.Models;

namespace Smz.Cli.Bench;

/// <summary>A compressor that runs in this process.</summary>
internal sealed class LibraryCompressor(
    string name, string implementation, Action<Stream, Stream> compress, Action<Stream, Stream> decompress) : ICompressor
{
    /// <summary>Stands in for gzip where there is none. Its sizes differ a little, so it has a name of its own.</summary>
    public static LibraryCompressor DotNetGzip { get; } = new(
        "gzip -9 (.NET)",
        "the GZipStream of .NET, as no gzip is installed",
        (source, destination) =>
        {
            using GZipStream gzip = new(destination, new ZLibCompressionOptions { CompressionLevel = 9 });
            source.CopyTo(gzip);
        },
        (source, destination) =>
        {
            using GZipStream gzip = new(source, CompressionMode.Decompress);
            gzip.CopyTo(destination);
        });

    public string Name => name;

    public string Implementation => implementation;

    public string Suffix => ".compressed";

    private bool IsSmz { get; init; }

    public static LibraryCompressor ForSmz(SmzCompressionOptions options)
    {
        SmzDecompressionOptions reading =
            new() { Dictionary = options.Dictionary, MemoryLimit = options.MemoryLimit, Threads = options.Threads };
        int threads = options.Threads == 0 ? Environment.ProcessorCount : options.Threads;
        return new(
            options.Model switch
            {
                ModelKind.SequenceMemoizer => "smz --model=sm",
                ModelKind.Vpylm => "smz --model=vpylm",
                _ => $"smz -{options.Level}",
            },
            threads == 1 ? "this process, on one thread" : $"this process, on a thread per block, up to {threads}",
            (source, destination) => SmzCodec.Compress(source, destination, options),
            (source, destination) => SmzCodec.Decompress(source, destination, reading))
        {
            IsSmz = true,
        };
    }

    public void Compress(string folder) => Convert(compress, folder, Peer.Input, Peer.Input + Suffix);

    public void Decompress(string folder) => Convert(decompress, folder, Peer.Input + Suffix, Peer.Input);

    public IReadOnlyList<SmzShare> Explain(string path)
    {
        using FileStream file = File.OpenRead(path);
        return IsSmz ? SmzCodec.List(file).Shares : [];
    }

    private static void Convert(Action<Stream, Stream> convert, string folder, string from, string to)
    {
        using FileStream source = File.OpenRead(Path.Combine(folder, from));
        using FileStream destination = File.Create(Path.Combine(folder, to));
        convert(source, destination);
    }
}
