using System.Runtime.CompilerServices;
using Smz.Models.Numerics;

namespace Smz.Models;

/// <summary>
/// The contexts under which the <see cref="Ledger"/> counts, the most useful first. Each is the channel and the exact values of a
/// few neighbours, to which the mixer adds the sample's nibbles so far.
/// </summary>
internal readonly struct SampleContexts(Neighbourhood around)
{
    private readonly int[][] _distances =
    [
        [],
        [1, 2],
        [around.West, around.North, 1],
        [around.North],
        [around.West, around.North, around.NorthWest, around.NorthEast, 2 * around.West, 2 * around.North, 1, 2],
        [1],
    ];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Hashed(int context, int channel, in PastSamples past)
    {
        ulong hash = Hash.Add((ulong)context << 32, (uint)channel);
        foreach (int distance in _distances[context])
        {
            hash = Hash.Add(hash + past[distance].Key, 0);
        }

        return hash;
    }
}
