namespace Smz.Cli.Bench;

/// <summary>Where results go. Every list of results is in the order of the compressors.</summary>
internal interface IReport
{
    void Add(FileResult file);

    void Finish(IReadOnlyList<FileResult> files);
}

/// <summary>What each compressor made of one file.</summary>
internal sealed record FileResult(string Path, IReadOnlyList<Measurement> Measurements);
