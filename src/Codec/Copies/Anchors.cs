using System.Runtime.CompilerServices;

namespace Smz.Codec;

/// <summary>A place that is chosen by the bytes before it, so that both ends of a repeat choose the same ones.</summary>
/// <param name="End">Where those bytes end.</param>
/// <param name="Hash">Their hash.</param>
internal readonly record struct Anchor(int End, ulong Hash);

/// <summary>Picks about one place in 64 as an anchor, by a rolling hash.</summary>
internal struct Anchors
{
    /// <summary>The bytes that an anchor stands for: each has left the hash after this many more.</summary>
    public const int Length = 32;

    /// <summary>The bytes that are looked through at a time.</summary>
    public const int Slice = 4096;

    public const int MostInSlice = (Slice / LeastGap) + 1;

    // In a run every place could be an anchor.
    private const int LeastGap = 16;
    private const int RarityBits = 6;
    private const ulong Multiplier = 0x9E3779B97F4A7C15;

    private ulong _rolling;
    private int _allowedFrom;

    /// <summary>Finds the anchors in the slice that starts at <paramref name="start"/>, and returns how many.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Find(ReadOnlySpan<byte> bytes, int start, Span<Anchor> found)
    {
        (ulong rolling, int allowedFrom, int count) = (_rolling, Math.Max(_allowedFrom, Length), 0);
        int end = start;
        foreach (byte value in bytes[start..Math.Min(bytes.Length, start + Slice)])
        {
            end++;
            rolling = (rolling << (64 / Length)) + ((value + 1ul) * Multiplier);
            if (rolling >> (64 - RarityBits) == 0 && end >= allowedFrom)
            {
                ulong hash = (rolling ^ (rolling >> 29)) * Multiplier;
                found[count++] = new(end, hash ^ (hash >> 32));
                allowedFrom = end + LeastGap;
            }
        }

        (_rolling, _allowedFrom) = (rolling, allowedFrom);
        return count;
    }
}
