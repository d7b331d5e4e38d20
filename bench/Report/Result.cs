namespace Smz.Report;

/// <summary>The round trips of some inputs through one program.</summary>
/// <param name="Files">A measurement for each input.</param>
/// <param name="PeakMiB">The largest resident size of any of the processes.</param>
internal sealed record Result(IReadOnlyList<Measurement> Files, double PeakMiB)
{
    public long Bytes => Total.Bytes;

    public long CompressedBytes => Total.CompressedBytes;

    public double MeanBitsPerByte => Measurement.MeanBitsPerByte(Files) ?? double.NaN;

    public double CompressSpeed => Total.CompressSpeed ?? double.NaN;

    public double DecompressSpeed => Total.DecompressSpeed ?? double.NaN;

    /// <summary>The cells for compressing, decompressing and peak memory, with which most tables end.</summary>
    public string[] CostCells =>
    [
        Format.Number(CompressSpeed, Format.Speed),
        Format.Number(DecompressSpeed, Format.Speed),
        Format.Number(PeakMiB, Format.Memory),
    ];

    public static string[] CostHeadings => ["compress", "decompress", "peak memory"];

    private Measurement Total => Measurement.Sum(Files);

    /// <summary>How many times as fast as the baseline it compresses, and decompresses.</summary>
    public string[] SpeedsAgainst(Result baseline) =>
    [
        Format.Number(CompressSpeed / baseline.CompressSpeed, Format.Times),
        Format.Number(DecompressSpeed / baseline.DecompressSpeed, Format.Times),
    ];

    public static Result Join(IReadOnlyList<Result> parts) =>
        new([.. parts.SelectMany(part => part.Files)], parts.Max(part => part.PeakMiB));
}
