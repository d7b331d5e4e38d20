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
    public static uint EdgeOfGuess(float probability) => Scaled(Vector256.CreateScalarUnsafe(probability)).ToScalar() + 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(scoped ReadOnlySpan<float> probabilities)
    {
        Span<uint> edges = this;
        probabilities = probabilities[..16];
        Vector256<uint> lower = RunningSums(Scaled(Vector256.Create(probabilities)));
        Vector256<uint> upper = RunningSums(Scaled(Vector256.Create(probabilities[8..])));
        upper += Vector256.Shuffle(lower, Vector256.Create(7u));
        Edges(lower, Vector256.Create(1u, 2, 3, 4, 5, 6, 7, 8)).CopyTo(edges[1..]);
        Edges(upper, Vector256.Create(9u, 10, 11, 12, 13, 14, 15, Total)).CopyTo(edges[9..]);
    }

    /// <summary>The nibble whose slice holds <paramref name="target"/>, which must be under the total.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int Find(uint target)
    {
        ReadOnlySpan<uint> edges = this;
        Vector256<int> targets = Vector256.Create((int)target);
        return (int)uint.TrailingZeroCount(Above(edges[1..], targets) | (Above(edges[9..], targets) << 8));
    }

    /// <summary>A bit for each of eight edges, set if it is above the target.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Above(ReadOnlySpan<uint> edges, Vector256<int> targets) =>
        (targets - Vector256.Create(edges).AsInt32()).ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    [SuppressMessage("ApiDesign", "RS0030", Justification = "CPUs differ only on NaN and overflow, which the clamp rules out.")]
    private static Vector256<uint> Scaled(Vector256<float> probabilities)
    {
        // Read as unsigned bits, whatever is not between zero and one is greater than one.
        Vector256<float> clamped = Vector256.Min(probabilities.AsUInt32(), Vector256<float>.One.AsUInt32()).AsSingle();
        return Vector256.ConvertToInt32Native(clamped * Scale).AsUInt32();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<uint> RunningSums(Vector256<uint> values)
    {
        const uint Zero = 8; // A shuffle gives zero for an index that is out of range.
        values += (values.AsUInt64() << 32).AsUInt32();
        values += Vector256.Shuffle(values, Vector256.Create(Zero, Zero, 1, 1, Zero, Zero, 5, 5));
        return values + Vector256.Shuffle(values, Vector256.Create(Zero, Zero, Zero, Zero, 3, 3, 3, 3));
    }

    /// <summary>The floor gives every nibble one unit of its own, and pushes the last edge to the total.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<uint> Edges(Vector256<uint> sums, Vector256<uint> floor) =>
        Vector256.Min(Vector256.Min(sums, Vector256.Create(Total - 16)) + floor, Vector256.Create(Total));
}
