using Smz.Models;

namespace Smz.Codec;

/// <summary>
/// Finds numbers that have no header, by reading a few windows in every way and seeing which is easiest to predict. It settles
/// each width's byte order and phase, channels and type, then the width, then the rows. Longer inputs are given more windows.
/// </summary>
internal static class SampleFinder
{
    private const int LeastLength = 4096;
    private const int BytesPerWindow = 16 << 10;
    private const int FewestWindows = 3;
    private const int MostWindows = 40;

    /// <summary>A less common reading must cost less than this share of the best so far.</summary>
    private const float Hurdle = 0.998f;

    /// <summary>More channels choose their rules more freely, so they must save this many bits a sample.</summary>
    private const float ChannelLead = 0.15f;

    /// <summary>
    /// Floats read as integers are nearly as smooth, and their NaNs less costly, so integers need a clear lead.
    /// </summary>
    private const float FloatHurdle = 0.9f;

    /// <summary>A width is not looked into if its words cost this many times what the best width's do.</summary>
    private const float OutOfTheRunning = 1.15f;

    /// <summary>Numbers must cost less than this many times what their bytes would, each taken alone.</summary>
    private const float MostOfEntropy = 1.03f;

    /// <summary>
    /// Single bytes with no rows and more channels than this are taken for records, which have a model of their own.
    /// </summary>
    private const int MostByteChannels = 2;

    private static ReadOnlySpan<int> Widths => [8, 4, 2, 1, 3];

    /// <summary>The layout that the bytes seem to have, or null. The offset is less than a sample.</summary>
    public static SampleRegion? Find(ReadOnlySpan<byte> bytes)
    {
        if (bytes.Length < LeastLength)
        {
            return null;
        }

        int windows = Math.Clamp(bytes.Length / BytesPerWindow, FewestWindows, MostWindows);
        Reading best = BestSeries(bytes, windows);
        (SampleLayout layout, int phase) = (best.Layout, best.Phase);
        bytes = bytes[phase..];
        if (best.Fit.BitsPerByte >= ByteStatistics.Entropy(bytes, layout.Width) * MostOfEntropy)
        {
            return null;
        }

        layout = layout with { RowLength = RowFinder.Find(bytes, layout, best.Fit.IsSmooth) * layout.Period };
        return layout is { Width: 1, RowLength: 0, Channels: > MostByteChannels }
            ? null
            : new SampleRegion(phase, bytes.Length - (bytes.Length % layout.Width), layout);
    }

    /// <summary>The types of a width, the most common first.</summary>
    private static ReadOnlySpan<SampleType> TypesOf(int width) => width switch
    {
        1 => [SampleType.UInt8, SampleType.Int8],
        2 => [SampleType.Int16, SampleType.UInt16, SampleType.Float16, SampleType.BFloat16],
        3 => [SampleType.Int24, SampleType.UInt24],
        4 => [SampleType.Float32, SampleType.Int32, SampleType.UInt32],
        _ => [SampleType.Float64],
    };

    private static Reading BestSeries(ReadOnlySpan<byte> bytes, int windows)
    {
        Span<Reading> words = stackalloc Reading[2 * Widths.Length];
        float least = float.MaxValue;
        for (int i = 0; i < words.Length; i++)
        {
            words[i] = BestWords(bytes, Widths[i / 2], isBigEndian: i % 2 == 1, windows);
            least = Math.Min(least, words[i].Fit.BitsPerByte);
        }

        Reading best = Reading.Worst;
        foreach (Reading word in words)
        {
            if (word.Fit.BitsPerByte <= least * OutOfTheRunning)
            {
                best = best.Or(BestType(bytes, BestChannels(bytes, word, windows), windows), Hurdle);
            }
        }

        return best;
    }

    private static Reading BestType(ReadOnlySpan<byte> bytes, Reading best, int windows)
    {
        foreach (SampleType type in TypesOf(best.Layout.Width)[1..])
        {
            Reading other = Reading.Of(bytes, best.Layout with { Type = type }, best.Phase, windows);
            best = best.Or(other, best.Layout.Type == SampleType.Float32 ? FloatHurdle : Hurdle);
        }

        return best;
    }

    /// <summary>Channels that are much alike pass for one, so the usual counts are tried beside the one found.</summary>
    private static Reading BestChannels(ReadOnlySpan<byte> bytes, Reading found, int windows)
    {
        const int MostUsual = 4;
        Reading best = Reading.Worst;
        for (int channels = 1; channels <= SampleLayout.MaxChannels; channels++)
        {
            if (channels <= MostUsual || found.Layout.Channels % channels == 0)
            {
                Reading other = Reading.Of(bytes, found.Layout with { Channels = channels }, found.Phase, windows);
                best = other.Fit.BitsPerByte < best.Fit.BitsPerByte - (ChannelLead / found.Layout.Width) ? other : best;
            }
        }

        return best;
    }

    /// <summary>The phase and distance at which words, as integers, differ least.</summary>
    private static Reading BestWords(ReadOnlySpan<byte> bytes, int width, bool isBigEndian, int windows)
    {
        Reading best = Reading.Worst;
        for (int phase = 0; phase < width && !(isBigEndian && width == 1); phase++)
        {
            best = best.Or(NearestAlike(bytes, new(TypesOf(width)[0], isBigEndian, 1, 0), phase, windows), hurdle: 1);
        }

        return best;
    }

    private static Reading NearestAlike(ReadOnlySpan<byte> bytes, SampleLayout layout, int phase, int windows)
    {
        const int Lead = SampleLayout.MaxChannels;
        const float BitsOfShape = 2.44f; // The entropy of a Laplace distribution less the mean logarithm of its size.
        (int width, int spare) = (layout.Width, 64 - (8 * layout.Width));
        Span<float> costs = stackalloc float[Lead];
        Span<long> words = stackalloc long[Lead + (SampleReader.WindowBytes / width)];
        SampleReader samples = new(bytes[phase..], layout);
        for (int window = 0; window < windows; window++)
        {
            int start = samples.CommonStart(window, windows) - Lead;
            for (int i = 0; i < words.Length; i++)
            {
                words[i] = (long)samples.Bits(start + i) << spare;
            }

            for (int distance = 1; distance <= Lead; distance++)
            {
                float cost = 0;
                for (int i = Lead; i < words.Length; i++)
                {
                    cost += BitsOfShape + SampleReader.Log2(Math.Abs((double)((words[i] - words[i - distance]) >> spare)) + 0.25);
                }

                costs[distance - 1] += cost;
            }
        }

        int best = 0;
        for (int i = 1; i < Lead; i++)
        {
            best = costs[i] < costs[best] * Hurdle ? i : best;
        }

        SeriesFit fit = new(costs[best] / (windows * SampleReader.WindowBytes), IsSmooth: false);
        return new(layout with { Channels = best + 1 }, phase, fit);
    }

    /// <summary>One way to read the bytes, and how well it does.</summary>
    private readonly record struct Reading(SampleLayout Layout, int Phase, SeriesFit Fit)
    {
        public static Reading Worst => new(default, 0, new(float.MaxValue, IsSmooth: false));

        public static Reading Of(ReadOnlySpan<byte> bytes, SampleLayout layout, int phase, int windows) =>
            new(layout, phase, SeriesFit.Of(bytes[phase..], layout, windows));

        public Reading Or(Reading other, float hurdle) => other.Fit.BitsPerByte < Fit.BitsPerByte * hurdle ? other : this;
    }
}
