using Smz.Models;
using Smz.Models.Numerics;

namespace Smz.Codec;

/// <summary>
/// Finds numbers that have no header, by reading a few windows in every way and seeing which is easiest to predict. It settles the
/// width, byte order and phase, then the type, then the channels, then the rows. Longer inputs are given more windows.
/// </summary>
internal static class SampleFinder
{
    private const int LeastLength = 4096;
    private const int BytesPerWindow = 32 << 10;
    private const int FewestWindows = 4;
    private const int MostWindows = 48;
    private const int WindowLength = 48;

    /// <summary>A less common reading must cost less than this share of the best so far.</summary>
    private const float Hurdle = 0.995f;

    /// <summary>More channels choose their rules more freely, so they gain a little by chance.</summary>
    private const float ChannelHurdle = 0.975f;

    /// <summary>Numbers must cost less than this share of what their bytes would, each taken alone.</summary>
    private const float MostOfEntropy = 0.97f;

    /// <summary>The layout that the bytes seem to have, or null. The offset is less than a sample.</summary>
    public static SampleRegion? Find(ReadOnlySpan<byte> bytes)
    {
        if (bytes.Length < LeastLength)
        {
            return null;
        }

        int windows = Math.Clamp(bytes.Length / BytesPerWindow, FewestWindows, MostWindows);
        (SampleLayout layout, int phase) = FindWords(bytes, windows);
        bytes = bytes[phase..];
        SeriesFit fit = new(float.MaxValue, IsSmooth: false);
        foreach (SampleType type in TypesOf(layout.Width))
        {
            Consider(bytes, layout with { Type = type }, windows, Hurdle, ref layout, ref fit);
        }

        // Channels that are much alike pass for one, so try the usual counts too.
        int likeliest = layout.Channels;
        fit = fit with { BitsPerByte = float.MaxValue };
        for (int channels = 1; channels <= SampleLayout.MaxChannels; channels++)
        {
            if (channels <= 4 || likeliest % channels == 0)
            {
                Consider(bytes, layout with { Channels = channels }, windows, ChannelHurdle, ref layout, ref fit);
            }
        }

        if (fit.BitsPerByte >= Entropy(bytes) * MostOfEntropy)
        {
            return null;
        }

        layout = layout with { RowLength = RowFinder.Find(bytes, layout, fit.IsSmooth) * layout.Period };
        return new SampleRegion(phase, bytes.Length - (bytes.Length % layout.Width), layout);
    }

    /// <summary>The bits per byte of coding each byte by its frequency alone.</summary>
    public static float Entropy(ReadOnlySpan<byte> bytes)
    {
        const int Runs = 32, RunLength = 120;
        Span<int> counts = stackalloc int[256];
        for (long run = 0; run < Runs; run++)
        {
            foreach (byte value in bytes.Slice((int)((bytes.Length - RunLength) * run / (Runs - 1)), RunLength))
            {
                counts[value]++;
            }
        }

        double bits = 0;
        foreach (int count in counts)
        {
            bits += count == 0 ? 0 : count * Portable.Log2((double)Runs * RunLength / count);
        }

        return (float)(bits / (Runs * RunLength));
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

    private static void Consider(
        ReadOnlySpan<byte> bytes, SampleLayout candidate, int windows, float hurdle, ref SampleLayout best, ref SeriesFit bestFit)
    {
        SeriesFit fit = SeriesFit.Of(bytes, candidate, windows);
        if (fit.BitsPerByte < bestFit.BitsPerByte * hurdle)
        {
            (best, bestFit) = (candidate, fit);
        }
    }

    /// <summary>The width, byte order, phase and distance at which words, as integers, differ least.</summary>
    private static (SampleLayout Layout, int Phase) FindWords(ReadOnlySpan<byte> bytes, int windows)
    {
        (SampleLayout best, int bestPhase, float least) = (new(SampleType.UInt8, false, 1, 0), 0, float.MaxValue);
        foreach (int width in (ReadOnlySpan<int>)[1, 2, 4, 8, 3])
        {
            for (int way = 0; way < (width == 1 ? 1 : 2 * width); way++)
            {
                SampleLayout layout = new(TypesOf(width)[0], IsBigEndian: way >= width, Channels: 1, RowLength: 0);
                (int distance, float cost) = NearestAlike(bytes, way % width, layout, windows);
                if (cost < least * Hurdle)
                {
                    (best, bestPhase, least) = (layout with { Channels = distance }, way % width, cost);
                }
            }
        }

        return (best, bestPhase);
    }

    private static (int Distance, float BitsPerByte) NearestAlike(ReadOnlySpan<byte> bytes, int phase, SampleLayout layout, int windows)
    {
        const int Lead = SampleLayout.MaxChannels, WidestWord = 8, CommonPeriod = 24;
        int width = layout.Width;
        Span<float> costs = stackalloc float[Lead];
        Span<long> words = stackalloc long[Lead + WindowLength];
        SampleReader samples = new(bytes[phase..], layout);
        for (long window = 0; window < windows; window++)
        {
            // Every reading looks at the same places, or it would be the places that were compared.
            long room = bytes.Length - ((words.Length + 2) * WidestWord);
            int start = (int)(room * ((2 * window) + 1) / (2 * windows)) / CommonPeriod * CommonPeriod / width;
            for (int i = 0; i < words.Length; i++)
            {
                words[i] = (long)samples.Bits(start + i) << (64 - (8 * width));
            }

            for (int distance = 1; distance <= Lead; distance++)
            {
                float cost = 0;
                for (int i = Lead; i < words.Length; i++)
                {
                    cost += SampleReader.Cost((words[i] - words[i - distance]) >> (64 - (8 * width)));
                }

                costs[distance - 1] += cost;
            }
        }

        int best = 0;
        for (int i = 1; i < Lead; i++)
        {
            best = costs[i] < costs[best] * Hurdle ? i : best;
        }

        return (best + 1, costs[best] / (windows * WindowLength * width));
    }
}
