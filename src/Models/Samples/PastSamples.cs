using System.Numerics;
using System.Runtime.CompilerServices;

namespace Smz.Models;

/// <summary>What is remembered of a sample.</summary>
internal struct PastSample
{
    public ulong Key;
    public double Value;

    /// <summary>The value less its prediction.</summary>
    public double Error;

    /// <summary>A rough guess at the value, which is taken from it and its neighbours before they are weighted.</summary>
    public double Baseline;
}

/// <summary>The latest samples, in a ring that reaches every neighbour. Those before the first are zero.</summary>
internal struct PastSamples(Neighbourhood around, Scratch scratch)
{
    /// <summary>More than any neighbour lies beyond a whole number of rows.</summary>
    private const int Slack = 4096;

    private readonly Slab<PastSample> _ring = scratch.Take<PastSample>(Length(around));
    private int _position;

    /// <summary>The sample this many before the one that is being coded.</summary>
    public readonly ref PastSample this[int distance]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref _ring[(nint)(uint)((_position - distance) & (_ring.Length - 1))];
    }

    /// <summary>The bytes that the ring takes.</summary>
    public static long Size(Neighbourhood around) => (long)Length(around) * Unsafe.SizeOf<PastSample>();

    public void Advance() => _position++;

    private static int Length(Neighbourhood around) =>
        (int)BitOperations.RoundUpToPowerOf2((uint)((Neighbourhood.Radius * around.RowSamples) + Slack));
}
