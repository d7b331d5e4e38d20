using Smz.Codec;

namespace Smz.Report;

/// <summary>One program's results on the three sets. Only those on silesia were timed alone.</summary>
internal sealed record Scorecard(string Name, Result Calgary, Result Silesia, Result Everyday)
{
    public double PeakMiB => Math.Max(Silesia.PeakMiB, Math.Max(Calgary.PeakMiB, Everyday.PeakMiB));

    public long[] FileSizes => [.. Result.Join([Calgary, Silesia, Everyday]).Files.Select(file => file.CompressedBytes)];

    public static IEnumerable<Input> Files(Run run) => [.. run.Inputs.Calgary, .. run.Inputs.Silesia, .. run.Inputs.Everyday];

    public static Scorecard Of(Run run, Peer program) => new(
        program.Name,
        run.MeasureSizes(program, run.Inputs.Calgary),
        run.Measure(program, run.Inputs.Silesia),
        run.MeasureSizes(program, run.Inputs.Everyday));

    public static Scorecard[] OfLevels(Run run) =>
    [
        .. Enumerable.Range(SmzCompressionOptions.MinLevel, SmzCompressionOptions.MaxLevel)
            .Select(level => Of(run, run.Smz($"-{level}"))),
    ];
}
