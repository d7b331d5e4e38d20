namespace Smz.Cli.Bench;

/// <summary>Where results go. Every list of results is in the order of the compressors.</summary>
internal interface IResultWriter
{
    void Add(FileResult file);

    void Finish(IReadOnlyList<FileResult> files);
}

/// <summary>What each compressor made of one file.</summary>
internal sealed record FileResult(string Path, IReadOnlyList<Measurement> Measurements)
{
    public long Bytes => Measurements[0].Bytes;
}
