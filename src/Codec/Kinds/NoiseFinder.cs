using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace Smz.Codec;

/// <summary>
/// Finds data that no model would shrink, such as what is compressed or encrypted already. A granule is noise if its bytes are
/// evenly spread, if its pairs of nearby bytes are too, and if it shares next to nothing with the other granules that are so.
/// </summary>
internal sealed class NoiseFinder
{
    public const int Granule = 16 << 10;

    // Two bytes of noise are equal 1 time in 256. At 17/16 of that, an ideal order-0 model would save about 0.5%, which is less
    // than a real one loses by having to learn.
    private const int EqualBytesPerSixteen = 17;

    private const int Pairs = 1 << 16;
    private const int FarthestPair = 4;
    private const int PairSample = Granule - FarthestPair;

    // Noise gives 14,493 distinct pairs in the sample, give or take 37.
    private const int MinDistinctPairs = 14_000;

    // One string of six bytes in 32 is looked up, chosen by its hash so that both ends of a repeat choose the same ones.
    // A granule with one such string in 64 repeated is left to the model.
    private const int SampleBits = 5;
    private const int MaxShared = (Granule >> SampleBits) / 64;
    private const int MaxTableBits = 20;

    private (ushort Check, ushort Granule)[] _seen = [];
    private byte[]? _marks;
    private ulong[]? _hashes;

    /// <summary>Finds which of the ordinary granules are noise.</summary>
    public void MarkNoise(ReadOnlySpan<byte> block, List<Stretch> stretches, CancellationToken cancellation)
    {
        List<int> even = [];
        for (int i = 0; i < stretches.Count; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (stretches[i] is { Kind.Role: Role.Ordinary, Length: >= Granule } && IsEven(block[stretches[i].Range]))
            {
                even.Add(i);
            }
        }

        Span<(ushort, ushort)> seen = EmptyTable(even.Count);
        int[] shared = new int[even.Count];
        for (int i = 0; i < even.Count; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            CountShared(Sample(block[stretches[even[i]].Range], _hashes ??= new ulong[2 * Granule]), (ushort)i, seen, shared);
        }

        for (int i = 0; i < even.Count; i++)
        {
            if (shared[i] <= MaxShared)
            {
                stretches[even[i]] = stretches[even[i]] with { Kind = Kind.Noise };
            }
        }
    }

    private bool IsEven(ReadOnlySpan<byte> bytes)
    {
        if (!HasEvenBytes(bytes))
        {
            return false;
        }

        Array.Clear(_marks ??= new byte[Pairs]);
        bool even = true;
        for (byte gap = 1; even && gap <= FarthestPair; gap++)
        {
            even = DistinctPairs(bytes[..PairSample], bytes.Slice(gap, PairSample), _marks, mark: gap) >= MinDistinctPairs;
        }

        return even;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool HasEvenBytes(ReadOnlySpan<byte> bytes)
    {
        Span<int> counts = stackalloc int[256];
        long equalPairs = 0;
        foreach (byte value in bytes)
        {
            equalPairs += counts[value]++;
        }

        long allPairs = (long)bytes.Length * (bytes.Length - 1) / 2;
        return equalPairs * 256 * 16 <= allPairs * EqualBytesPerSixteen;
    }

    // A byte for each pair, since setting a bit would have to read the word first.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int DistinctPairs(ReadOnlySpan<byte> firsts, ReadOnlySpan<byte> seconds, Span<byte> marks, byte mark)
    {
        marks = marks[..Pairs];
        seconds = seconds[..firsts.Length];
        for (int i = 0; i < firsts.Length; i++)
        {
            marks[(ushort)((firsts[i] << 8) | seconds[i])] = mark;
        }

        return marks.Count(mark);
    }

    /// <summary>
    /// Hashes the strings that are looked up. It does not branch on which they are, since that cannot be predicted.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Span<ulong> Sample(ReadOnlySpan<byte> bytes, Span<ulong> hashes)
    {
        int count = 0;
        for (; bytes.Length >= sizeof(ulong); bytes = bytes[1..])
        {
            ulong hash = hashes[count] = (BinaryPrimitives.ReadUInt64LittleEndian(bytes) >> 16) * 0x9E3779B97F4A7C15;
            count += (int)(((hash >> (64 - SampleBits)) - 1) >> 63);
        }

        return hashes[..count];
    }

    // A repeat counts for both of its ends: the model can predict the second only if it has read the first.
    private static void CountShared(Span<ulong> hashes, ushort granule, Span<(ushort Check, ushort Granule)> seen, int[] shared)
    {
        foreach (ulong hash in hashes)
        {
            ref (ushort Check, ushort Granule) entry = ref seen[(int)(hash >> 38) & (seen.Length - 1)];
            ushort check = (ushort)((hash >> 22) | 1);
            if (entry.Check == check)
            {
                shared[entry.Granule]++;
                shared[granule]++;
            }

            entry = (check, granule);
        }
    }

    private Span<(ushort, ushort)> EmptyTable(int granules)
    {
        uint samples = (uint)granules * (Granule >> SampleBits);
        int size = (int)Math.Min(1 << MaxTableBits, BitOperations.RoundUpToPowerOf2(2 * samples));
        if (_seen.Length < size)
        {
            _seen = new (ushort, ushort)[size];
        }

        _seen.AsSpan(0, size).Clear();
        return _seen.AsSpan(0, size);
    }
}
