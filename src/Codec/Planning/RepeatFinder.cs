using System.Runtime.CompilerServices;

namespace Smz.Codec;

/// <summary>
/// Finds long repeats, runs among them. It remembers a rolling hash at one place in every <see cref="Spacing"/> and looks it
/// up at every place, so its table stays in the cache, and a long repeat cannot miss all the places remembered.
/// </summary>
internal sealed class RepeatFinder
{
    /// <summary>The model codes a shorter repeat in fewer bytes than a copy costs in headers and in lost context.</summary>
    public const int MinLength = 64 << 10;

    private const int Spacing = 4 << 10;
    private const int TableBits = 14;

    // Twice an odd number, so a byte has left the hash after 64 more.
    private const ulong Multiplier = 0x9E3779B97F4A7C16;
    private const int Window = 64;

    private (uint Check, int End)[]? _table;

    public void Reset() => _table.AsSpan().Clear();

    /// <summary>The copies that lie in <paramref name="block"/> from <paramref name="start"/> on, in order.</summary>
    public List<Stretch> Find(ReadOnlySpan<byte> block, int start, CancellationToken cancellation)
    {
        List<Stretch> copies = [];
        if (block.Length - start < MinLength)
        {
            return copies;
        }

        _table ??= new (uint, int)[1 << TableBits];
        ulong hash = 0;
        int quietUntil = start;
        for (int end = start; Scan(block, ref end, ref hash, quietUntil, cancellation) is > 0 and int distance;)
        {
            int ahead = block[end..].CommonPrefixLength(block[(end - distance)..]);
            int behind = MatchBackwards(block, end, distance, Math.Max(start, distance));
            if (ahead + behind >= MinLength)
            {
                copies.Add(new(ChunkKind.Copy, end - behind, behind + ahead, distance));
                start = end += ahead;
            }
            else
            {
                // Resting in proportion to the work just wasted keeps the time linear on input that is full of near misses.
                quietUntil = end + ahead + (behind / 8);
            }
        }

        return copies;
    }

    private static int MatchBackwards(ReadOnlySpan<byte> block, int end, int distance, int floor)
    {
        int start = end;
        while (start > floor && block[start - 1] == block[start - 1 - distance])
        {
            start--;
        }

        return end - start;
    }

    /// <summary>
    /// Moves <paramref name="end"/> to the next place whose hash is remembered, and returns how far back, or else 0.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Scan(ReadOnlySpan<byte> block, ref int end, ref ulong hash, int quietUntil, CancellationToken cancellation)
    {
        (uint Check, int End)[] table = _table!;
        ulong rolling = hash;
        for (int place = end + 1; place <= block.Length; place++)
        {
            rolling = (rolling + block[place - 1] + 1) * Multiplier;
            ref (uint Check, int End) entry = ref table[rolling >> (64 - TableBits)];
            (uint check, int earlier) = entry;
            if ((uint)place % Spacing == Window)
            {
                cancellation.ThrowIfCancellationRequested();
                entry = ((uint)(rolling >> 18), place);
            }

            if (check == (uint)(rolling >> 18) && earlier > 0 && place > quietUntil)
            {
                (end, hash) = (place, rolling);
                return place - earlier;
            }
        }

        return 0;
    }
}
