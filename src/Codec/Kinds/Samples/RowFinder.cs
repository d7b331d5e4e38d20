using System.Numerics;
using Smz.Models;

namespace Smz.Codec;

/// <summary>
/// Finds the length of a grid's rows, as the distance at which a prediction from the left errs in the same direction again.
/// Only the errors' signs are kept, so one instruction compares 64 of them.
/// </summary>
internal static class RowFinder
{
    private const int ShortestRow = 16;
    private const int LongestRow = 16384;
    private const int FewestRows = 16;
    private const int PixelsPerWindow = 8192;
    private const int MostWindows = 12;
    private const int WindowWords = 12;
    private const int WordBits = 64;

    /// <summary>The agreement must be this many standard deviations of chance.</summary>
    private const int LeastSignificance = 6;

    /// <summary>It must be this many times that at any distance near its half, where a tone disagrees as strongly.</summary>
    private const float LeastLead = 1.6f;

    /// <summary>Multiples of a row agree too, so the shortest peak within this share of the best is taken.</summary>
    private const float NearlyBest = 0.8f;

    /// <summary>Slanting patterns can move the peak by this much.</summary>
    private const int Leeway = 2;

    // The row above must save this many bits a sample, on some scattered probes.
    private const float LeastGain = 0.02f;
    private const float MostGain = 8;
    private const int SamplesPerProbe = 32;
    private const int MostProbes = 4096;

    /// <summary>The pixels in a row, or 0 if the samples are a series.</summary>
    /// <param name="bytes">The samples.</param>
    /// <param name="layout">Their layout as a series.</param>
    /// <param name="isSmooth">Whether to predict by the slope, and not by the last value.</param>
    public static int Find(ReadOnlySpan<byte> bytes, SampleLayout layout, bool isSmooth)
    {
        SampleReader samples = new(bytes, layout);
        int pixels = samples.Count / layout.Channels;
        int longest = Math.Min(Math.Min(pixels / FewestRows, LongestRow), SampleLayout.MaxRowLength / layout.Period);
        int leadWords = (longest / WordBits) + 1;
        int length = ((leadWords + WindowWords) * WordBits) + 2;
        if (longest <= ShortestRow || length >= pixels)
        {
            return 0;
        }

        int[] agreement = new int[longest + 1];
        (ulong[] rises, ulong[] falls) = (new ulong[leadWords + WindowWords + 1], new ulong[leadWords + WindowWords + 1]);
        int windows = Math.Clamp(pixels / PixelsPerWindow, 3, MostWindows);
        for (int window = 0; window < windows; window++)
        {
            int start = samples.WindowStart(window, windows, length * layout.Channels) / layout.Channels * layout.Channels;
            ReadSigns(samples, start, layout.Channels, isSmooth, rises, falls);
            Compare(rises, falls, leadWords, agreement);
        }

        int peak = Peak(agreement);
        return peak == 0 ? 0 : Settle(samples, layout.Channels, Math.Min(peak, longest - Leeway));
    }

    /// <summary>Of the lengths near the peak, the one whose row above helps most to predict, or 0 if none does.</summary>
    private static int Settle(SampleReader samples, int channels, int peak)
    {
        int reach = (peak + Leeway + 1) * channels;
        int probes = Math.Min(samples.Count / SamplesPerProbe, MostProbes);
        (int best, float most) = (0, LeastGain * probes);
        for (int row = peak - Leeway; row <= peak + Leeway; row++)
        {
            (float byMean, float byPlane) = (0, 0);
            for (int probe = 0; probe < probes; probe++)
            {
                int here = reach + samples.WindowStart(probe, probes, reach);
                (double west, double north) = (samples.Value(here - channels), samples.Value(here - (row * channels)));
                (double rise, double least) = (samples.Value(here) - west, samples.Step(here) / 2);
                double northWest = samples.Value(here - ((row + 1) * channels));
                byMean += Gain(rise, rise - ((north - west) / 2), least);
                byPlane += Gain(rise, rise - (north - northWest), least);
            }

            (best, most) = Math.Max(byMean, byPlane) > most ? (row, Math.Max(byMean, byPlane)) : (best, most);
        }

        return best;
    }

    /// <summary>The bits saved by having the second error and not the first, limited so that no outlier decides.</summary>
    private static float Gain(double without, double with, double least) =>
        Math.Clamp(SampleReader.Log2(Math.Abs(without) + least) - SampleReader.Log2(Math.Abs(with) + least), -MostGain, MostGain);

    private static void ReadSigns(
        SampleReader samples, int start, int channels, bool isSmooth, Span<ulong> rises, Span<ulong> falls)
    {
        double last = samples.Value(start += channels);
        double slope = last - samples.Value(start - channels);
        for (int word = 0; word < rises.Length - 1; word++)
        {
            (ulong up, ulong down) = (0, 0);
            for (int bit = 0; bit < WordBits; bit++)
            {
                double value = samples.Value(start += channels);
                double error = value - last - (isSmooth ? slope : 0);
                (up, down) = (up | ((error > 0 ? 1UL : 0) << bit), down | ((error < 0 ? 1UL : 0) << bit));
                (last, slope) = (value, value - last);
            }

            (rises[word], falls[word]) = (up, down);
        }
    }

    /// <summary>
    /// For each distance, adds the signs in the window that are the same that far back, less those that differ.
    /// </summary>
    private static void Compare(ReadOnlySpan<ulong> rises, ReadOnlySpan<ulong> falls, int leadWords, Span<int> agreement)
    {
        for (int distance = 0; distance < agreement.Length; distance++)
        {
            (int first, int shift) = Math.DivRem((leadWords * WordBits) - distance, WordBits);
            int sum = 0;
            for (int word = 0; word < WindowWords; word++)
            {
                // In two steps, because a shift by 64 is a shift by nothing.
                ulong rose = (rises[first + word] >> shift) | (rises[first + word + 1] << 1 << (WordBits - 1 - shift));
                ulong fell = (falls[first + word] >> shift) | (falls[first + word + 1] << 1 << (WordBits - 1 - shift));
                (ulong up, ulong down) = (rises[leadWords + word], falls[leadWords + word]);
                sum += BitOperations.PopCount((up & rose) | (down & fell)) - BitOperations.PopCount((up & fell) | (down & rose));
            }

            agreement[distance] += sum;
        }
    }

    private static int Peak(ReadOnlySpan<int> agreement)
    {
        // Smooth samples agree with their own neighbours, so the search starts where that has died away.
        int first = 1;
        while (first < agreement.Length - 1 && (first < ShortestRow || agreement[first] < agreement[first - 1]))
        {
            first++;
        }

        int best = 0;
        foreach (int count in agreement[first..])
        {
            best = Math.Max(best, count);
        }

        if (best <= LeastSignificance * Math.Sqrt(agreement[0]))
        {
            return 0;
        }

        int row = first;
        while (agreement[row] < best * NearlyBest)
        {
            row++;
        }

        // Patterns that run aslant make lesser peaks beside the true one.
        for (int near = row + 1, end = Math.Min(row + (row / 4), agreement.Length); near < end; near++)
        {
            row = agreement[near] > agreement[row] ? near : row;
        }

        foreach (int count in agreement[(row / 4)..(3 * row / 4)])
        {
            if (Math.Abs(count) * LeastLead > agreement[row])
            {
                return 0;
            }
        }

        return row;
    }
}
