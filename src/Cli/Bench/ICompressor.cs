using Smz.Codec;

namespace Smz.Cli.Bench;

/// <summary>A compressor under measurement. All of them work from file to file, so they do the same input and output.</summary>
internal interface ICompressor
{
    string Name { get; }

    /// <summary>What really runs: a command line or a library.</summary>
    string Implementation { get; }

    /// <summary>What <see cref="Compress"/> adds to the file's name.</summary>
    string Suffix { get; }

    /// <summary>Compresses the file named <see cref="Peer.Input"/> in this folder, and keeps it.</summary>
    void Compress(string folder);

    /// <summary>Restores the file named <see cref="Peer.Input"/> in this folder.</summary>
    void Decompress(string folder);

    /// <summary>Where the bytes of a compressed file went. Only smz can tell.</summary>
    IReadOnlyList<SmzShare> Explain(string path) => [];
}
