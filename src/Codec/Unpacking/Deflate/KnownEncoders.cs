namespace Smz.Codec;

/// <summary>
/// Profiles of the encoders in wide use, the likelier first. They are no part of the format, since a note spells its profile out.
/// </summary>
internal static class KnownEncoders
{
    private const int Longest = DeflateToken.MaxMatch;
    private const int Window = DeflateToken.MaxDistance;

    public static MatchProfile[] Profiles { get; } =
    [
        .. Zlib(MatchHash.Three15),
        .. Zlib(MatchHash.Four15),

        // zlib-ng, which .NET uses, at levels 6, 5, 4, 3, 7, 8, 2 and 1.
        ZlibNg(16, 128, 128) with { Lazy = Longest },
        ZlibNg(16, 32, 32) with { Lazy = Longest },
        ZlibNg(12, 32, 24),
        ZlibNg(6, 16, 6),
        new(MatchHash.Four16, 8, 32, 128, 256),
        new(MatchHash.Four16, 32, 128, 258, 1024),
        new(MatchHash.Four16, 0, 0, 8, 4) { MaxInsert = 4 },
        new(MatchHash.Four16, 0, 0, 258, 1) { MaxInsert = 1, HasZlibEdges = false },

        // Go at levels 6, 9, 4 and 2.
        Go(16, 128, 128),
        Go(258, 258, 4096),
        Go(4, 16, 16),
        Go(0, 16, 8) with { MaxInsert = 5 },

        // libdeflate at levels 6, 7, 9 and 3. Encoders that weigh every parse are nearest to the third.
        Libdeflate(65, 35),
        Libdeflate(130, 100),
        Libdeflate(258, 600),
        Libdeflate(14, 12) with { Lazy = 0 },
        Libdeflate(258, 256) with { Hash = MatchHash.Three15 },

        // zlib's strategies for runs alone, and for no matches.
        new(MatchHash.Three15, 0, 0, 258, 1) { Reach = 1, HasZlibEdges = false },
        new(MatchHash.Three15, 0, 0, 258, 0),
    ];

    /// <summary>Levels 6, 9, 1, 5, 7, 8, 4, 2 and 3.</summary>
    private static IEnumerable<MatchProfile> Zlib(MatchHash hash)
    {
        MatchProfile Fast(int insert, int nice, int steps) => new(hash, 0, 0, nice, steps) { MaxInsert = insert };
        MatchProfile Slow(int good, int lazy, int nice, int steps) => new(hash, good, lazy, nice, steps) { ShortReach = 4096 };
        return
        [
            Slow(8, 16, 128, 128), Slow(32, 258, 258, 4096), Fast(4, 8, 4), Slow(8, 16, 32, 32), Slow(8, 32, 128, 256),
            Slow(32, 128, 258, 1024), Slow(4, 4, 16, 16), Fast(5, 16, 8), Fast(6, 32, 32),
        ];
    }

    private static MatchProfile ZlibNg(int insert, int nice, int steps) =>
        new(MatchHash.Four16, 0, 0, nice, steps) { Style = MatchStyle.Overlapping, MaxInsert = 16 * insert, MinLength = 4 };

    private static MatchProfile Go(int lazy, int nice, int steps) =>
        new(MatchHash.Four16, Longest, lazy, nice, steps) { MinLength = 4, Reach = Window, HasZlibEdges = false };

    private static MatchProfile Libdeflate(int nice, int steps) =>
        new(MatchHash.Four16, Longest, nice, nice, steps) { Style = MatchStyle.Priced, Reach = Window, HasZlibEdges = false };
}
