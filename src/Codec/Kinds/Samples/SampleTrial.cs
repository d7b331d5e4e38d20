using Smz.Models;
using Smz.Models.Recipes;

namespace Smz.Codec;

/// <summary>
/// Decides whether samples are better coded as numbers than as bytes. Palette pictures, drawings and tables of few values often
/// are not. A plain case is settled by statistics, and any other by running both models on a part of it.
/// </summary>
internal static class SampleTrial
{
    /// <summary>With fewer bytes than this, a model of their own costs more than it saves.</summary>
    private const int LeastLength = 4096;

    // Samples are plainly numbers if simple rules code them in less than their bytes' entropy, and few passages come twice.
    private const float PlainShareRepeated = 0.04f;
    private const float PlainLeastEntropy = 1;
    private const int PlainWindows = 32;

    /// <summary>A race takes one part in this many of the samples, within the two limits that follow.</summary>
    private const int RaceDivisor = 16;
    private const int ShortestRace = 8 << 10;
    private const int LongestRace = 192 << 10;
    private const int RaceLaps = 3;

    /// <summary>
    /// The byte models gain more from a longer input than a race shows, so numbers must cost less than this share.
    /// </summary>
    private const double Handicap = 0.97;

    /// <summary>And they must lead by this many bits more, since a race over blank samples shows nothing.</summary>
    private const int LeastLead = 128;

    /// <param name="samples">The samples, unfiltered, from the first byte of one.</param>
    /// <param name="layout">Their layout.</param>
    /// <param name="level">The level whose two models are compared.</param>
    public static bool NumbersWin(ReadOnlySpan<byte> samples, SampleLayout layout, int level) =>
        samples.Length >= LeastLength && (ArePlainlyNumbers(samples, layout) || NumbersWinRace(samples, layout, level));

    private static bool ArePlainlyNumbers(ReadOnlySpan<byte> samples, SampleLayout layout) =>
        ByteStatistics.Entropy(samples, layout.Width) is > PlainLeastEntropy and float entropy
        && SeriesFit.Of(samples, layout, PlainWindows).BitsPerByte < entropy
        && ByteStatistics.ShareRepeated(samples, layout) < PlainShareRepeated;

    private static bool NumbersWinRace(ReadOnlySpan<byte> samples, SampleLayout layout, int level)
    {
        // Laps are whole rows, so that the rows of one line up with those of the last.
        int periods = samples.Length / layout.Period;
        int wanted = Math.Clamp(samples.Length / RaceDivisor, ShortestRace, LongestRace) / RaceLaps;
        int lap = Math.Min(((wanted - 1) / layout.Period) + 1, periods / RaceLaps) * layout.Period;
        byte[] course = new byte[RaceLaps * lap];
        for (int i = 0; i < RaceLaps; i++)
        {
            int start = (int)((periods - (lap / layout.Period)) * (i + 1L) / (RaceLaps + 1)) * layout.Period;
            samples.Slice(Math.Min(Math.Max(start, i * lap), samples.Length - lap), lap).CopyTo(course.AsSpan(i * lap));
        }

        double asBytes = Bits(Recipe.Choose(ModelKind.Mixed, level, course), course);
        SampleFilter.Apply(course, layout, streamPosition: 0);
        double asNumbers = Bits(Recipe.For(ModelKind.Mixed, level, Content.Samples, layout.Pack()), course);
        return asNumbers < (asBytes * Handicap) - LeastLead;
    }

    private static double Bits(Recipe recipe, ReadOnlySpan<byte> course)
    {
        using ByteModel model = new(recipe, ByteModel.MinMemory);
        return model.Learn(course);
    }
}
