using System.Runtime.CompilerServices;
using Smz.Models.Numerics;

namespace Smz.Models;

/// <summary>
/// The contexts under which the <see cref="Ledger"/> counts, the most useful first. Each is the channel, the exact values of a
/// few neighbours, and the sample's own nibbles so far.
/// </summary>
internal readonly struct SampleContexts
{
    private const int LeastWideBits = 24;

    private readonly Context[] _contexts;

    public SampleContexts(Neighbourhood around, NumberLine line)
    {
        (int west, int north) = (around.West, around.North);

        // Wide samples seldom repeat in pairs, but they are often narrower ones in disguise, whose low bits the exponent gives.
        Context byExponent = new([], KeyMask: ulong.MaxValue << line.MantissaBits);
        _contexts =
        [
            new([]),
            line.Bits >= LeastWideBits ? byExponent : new([1, 2]),
            new([west, north, 1]),
            new([north]),
            new([west, north, around.NorthWest, around.NorthEast, 2 * west, 2 * north, 1, 2]),
            new([1]),
        ];
    }

    /// <summary>The bits of the sample's own key that a context takes in.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong KeyMask(int context) => _contexts[context].KeyMask;

    /// <summary>A hash of all the rest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Hashed(int context, int channel, in PastSamples past)
    {
        ulong hash = Hash.Add((ulong)context << 32, (uint)channel);
        foreach (int distance in _contexts[context].Distances)
        {
            hash = Hash.Add(hash + past[distance].Key, 0);
        }

        return hash;
    }

    private readonly record struct Context(int[] Distances, ulong KeyMask = ulong.MaxValue);
}
