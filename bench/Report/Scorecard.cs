using Smz.Codec;
using Smz.Models;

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

    /// <summary>A card for each run of levels that choose the same memory, and the same recipe for every file.</summary>
    public static Scorecard[] OfLevels(Run run) =>
    [
        .. Enumerable.Range(SmzCompressionOptions.MinLevel, SmzCompressionOptions.MaxLevel)
            .GroupBy(level => (
                Recipe.DefaultMemory(ModelKind.Mixed, level),
                string.Join(' ', Files(run).Select(file => Recipe.Choose(ModelKind.Mixed, level, file.Bytes).Id))))
            .Select(levels => Of(run, run.Smz($"-{Representative(levels)}")) with
            {
                Name = levels.Count() == 1 ? $"smz -{levels.First()}" : $"smz -{levels.First()} to -{levels.Last()}",
            }),
    ];

    // The levels with targets are measured anyway.
    private static int Representative(IEnumerable<int> levels) =>
        levels.FirstOrDefault(level => level is 1 or 6 or 9, levels.First());
}
