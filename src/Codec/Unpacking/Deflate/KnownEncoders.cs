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
        .. Zlib(MatchHash.Zlib),
        .. Zlib(MatchHash.Chromium),

        // zlib-ng, which .NET uses, at levels 6, 5, 4, 3, 7, 8, 2 and 1.
        ZlibNg(0, Longest, 128, 128) with { Style = MatchStyle.Overlapping, MaxInsert = 256 },
        ZlibNg(0, Longest, 32, 32) with { Style = MatchStyle.Overlapping, MaxInsert = 256 },
        ZlibNg(0, 0, 32, 24) with { MaxInsert = 192 },
        ZlibNg(0, 0, 16, 6) with { MaxInsert = 96 },
        ZlibNg(8, 32, 128, 256),
        ZlibNg(32, 128, 258, 1024),
        ZlibNg(0, 0, 8, 4) with { MaxInsert = 4 },
        ZlibNg(0, 0, 258, 1) with { MaxInsert = 1, InsertsLast = false, HasZlibEdges = false },

        // Go at levels 6, 9, 4, 2 and 1.
        Go(16, 128, 128),
        Go(258, 258, 4096),
        Go(4, 16, 16),
        Go(0, 16, 8) with { MaxInsert = 5 },
        Go(0, 258, 1) with { MaxInsert = 1, InsertsLast = true, HashBits = 14 },

        // libdeflate at levels 6, 7, 9, 3 and 1.
        Libdeflate(65, 35),
        Libdeflate(130, 100),
        Libdeflate(258, 600),
        Libdeflate(14, 12) with { Lazy = 0 },
        Libdeflate(32, 2) with { Lazy = 0, HashBits = 15 },

        // The nearest to encoders that weigh every parse, such as zopfli and 7-Zip.
        Libdeflate(258, 1024) with { Hash = MatchHash.Zlib },
        Libdeflate(258, 1024) with { Hash = MatchHash.Zlib, Lazy = 0 },

        // zlib's strategies for runs alone, and for no matches.
        new(MatchHash.Zlib, 0, 0, 258, 1) { Reach = 1, HasZlibEdges = false },
        new(MatchHash.Zlib, 0, 0, 258, 0),
    ];

    /// <summary>Levels 6, 9, 1, 5, 7, 8, 4, 2 and 3.</summary>
    private static IEnumerable<MatchProfile> Zlib(MatchHash hash)
    {
        MatchProfile Fast(int insert, int nice, int steps) =>
            new(hash, 0, 0, nice, steps) { MaxInsert = insert, ShortReach = Window };
        MatchProfile Slow(int good, int lazy, int nice, int steps) => new(hash, good, lazy, nice, steps);
        return
        [
            Slow(8, 16, 128, 128), Slow(32, 258, 258, 4096), Fast(4, 8, 4), Slow(8, 16, 32, 32), Slow(8, 32, 128, 256),
            Slow(32, 128, 258, 1024), Slow(4, 4, 16, 16), Fast(5, 16, 8), Fast(6, 32, 32),
        ];
    }

    private static MatchProfile ZlibNg(int good, int lazy, int nice, int steps) =>
        new(MatchHash.ZlibNg, good, lazy, nice, steps) { HashBits = 16, InsertsLast = true, MinLength = 4 };

    private static MatchProfile Go(int lazy, int nice, int steps) =>
        new(MatchHash.Snappy, Longest, lazy, nice, steps) { HashBits = 16, MinLength = 4, Reach = Window, HasZlibEdges = false };

    private static MatchProfile Libdeflate(int nice, int steps) =>
        Go(nice, nice, steps) with { Style = MatchStyle.Priced, MinLength = 3, ShortReach = Window };
}
