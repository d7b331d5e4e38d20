using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Smz.Codec;

/// <summary>
/// Sixteen probabilities as adjacent, non-empty slices of the integers below 2^30. Past one multiplication it is all integer
/// arithmetic, so every CPU gets the same slices. The total is fixed so that the decoder's division need not wait for the model.
/// </summary>
[InlineArray(17)]
internal struct Slices
{
    public const int TotalBits = 30;
    public const uint Total = 1 << TotalBits;

    /// <summary>A millionth under the total: rounding can make the probabilities sum to a little over one.</summary>
    private const float Scale = Total - 1024;

    // Edge n is where nibble n's slice starts, and edge 16 is the total.
    private uint _edge;

    /// <summary>The one inner edge of a guess: a right guess has the slice below it, and a wrong one the slice above.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint EdgeOfGuess(float probability) => Scaled(Vector128.CreateScalar(probability)).ToScalar() + 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(scoped ReadOnlySpan<float> probabilities)
    {
        Span<uint> edges = this;
        probabilities = probabilities[..16];
        Vector128<uint> sums = SetFour(edges[1..], probabilities, Vector128<uint>.Zero, Vector128.Create(1u, 2, 3, 4));
        sums = SetFour(edges[5..], probabilities[4..], sums, Vector128.Create(5u, 6, 7, 8));
        sums = SetFour(edges[9..], probabilities[8..], sums, Vector128.Create(9u, 10, 11, 12));
        SetFour(edges[13..], probabilities[12..], sums, Vector128.Create(13u, 14, 15, Total));
    }

    /// <summary>The nibble whose slice holds <paramref name="target"/>, which must be under the total.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int Find(uint target)
    {
        ReadOnlySpan<uint> edges = this;
        Vector128<int> targets = Vector128.Create((int)target);
        uint low = Above(edges[1..], targets) | (Above(edges[5..], targets) << 4);
        uint high = Above(edges[9..], targets) | (Above(edges[13..], targets) << 4);
        return (int)uint.TrailingZeroCount(low | (high << 8));
    }

    /// <summary>A bit for each of four edges, set if it is above the target.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Above(ReadOnlySpan<uint> edges, Vector128<int> targets) =>
        (targets - Vector128.Create(edges).AsInt32()).ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    [SuppressMessage("ApiDesign", "RS0030", Justification = "CPUs differ only on NaN and on overflow, which the clamp rules out.")]
    private static Vector128<uint> Scaled(Vector128<float> probabilities)
    {
        // Read as unsigned bits, whatever is not between zero and one is greater than one.
        Vector128<float> clamped = Vector128.Min(probabilities.AsUInt32(), Vector128<float>.One.AsUInt32()).AsSingle();
        return Vector128.ConvertToInt32Native(clamped * Scale).AsUInt32();
    }

    /// <summary>Writes four edges, and returns the running sum in every lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<uint> SetFour(
        Span<uint> edges, ReadOnlySpan<float> probabilities, Vector128<uint> before, Vector128<uint> floor)
    {
        const uint Zero = 4; // A shuffle gives zero for an index that is out of range.
        Vector128<uint> sums = Scaled(Vector128.Create(probabilities));
        sums += Vector128.Shuffle(sums, Vector128.Create(Zero, 0, 1, 2));
        sums += Vector128.Shuffle(sums, Vector128.Create(Zero, Zero, 0, 1));

        // The floor gives every nibble one unit of its own, and pushes the last edge to the total.
        Vector128<uint> capped = Vector128.Min(before + sums, Vector128.Create(Total - 16));
        Vector128.Min(capped + floor, Vector128.Create(Total)).CopyTo(edges);
        return before + Vector128.Shuffle(sums, Vector128.Create(3u));
    }
}
