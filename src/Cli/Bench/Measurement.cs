using Smz.Codec;

namespace Smz.Cli.Bench;

/// <summary>What one compressor made of a file, or of several together. A ratio of an empty input is null.</summary>
internal readonly record struct Measurement(long Bytes, long CompressedBytes, TimeSpan CompressTime, TimeSpan DecompressTime)
{
    /// <summary>Where the bytes went, if the compressor can tell.</summary>
    public IReadOnlyList<SmzShare> Shares { get => field ?? []; init; }

    public double? BitsPerByte => Bytes == 0 ? null : 8.0 * CompressedBytes / Bytes;

    /// <summary>In millions of original bytes a second.</summary>
    public double? CompressSpeed => Speed(CompressTime);

    /// <summary>In millions of original bytes a second.</summary>
    public double? DecompressSpeed => Speed(DecompressTime);

    public static Measurement Sum(IEnumerable<Measurement> measurements) => measurements.Aggregate(
        default(Measurement),
        (sum, next) => new(
            sum.Bytes + next.Bytes,
            sum.CompressedBytes + next.CompressedBytes,
            sum.CompressTime + next.CompressTime,
            sum.DecompressTime + next.DecompressTime)
        {
            Shares = Reporting.Shares.Sum([.. sum.Shares, .. next.Shares]),
        });

    /// <summary>The figure that the literature quotes for a corpus: every file counts the same, whatever its size.</summary>
    public static double? MeanBitsPerByte(IEnumerable<Measurement> measurements) => measurements.Average(one => one.BitsPerByte);

    private double? Speed(TimeSpan time) => Bytes == 0 || time <= TimeSpan.Zero ? null : Bytes / time.TotalMicroseconds;
}
