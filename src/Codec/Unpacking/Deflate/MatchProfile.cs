namespace Smz.Codec;

/// <summary>How an encoder chose among the matches at one place and the next.</summary>
internal enum MatchStyle
{
    /// <summary>A match gives way to a longer one that starts a byte later.</summary>
    Lazy,

    /// <summary>The same, but the two distances count too.</summary>
    Priced,

    /// <summary>
    /// A match gives way to the one that follows it, if that can be stretched back over all but its first byte.
    /// </summary>
    Overlapping,
}

/// <summary>What is hashed to find earlier places. It matters because a search counts collisions among its steps.</summary>
internal enum MatchHash
{
    /// <summary>Three bytes, shifted and combined, as in zlib and gzip. The others multiply four bytes.</summary>
    Zlib,
    ZlibNg,
    Chromium,

    /// <summary>As in libdeflate, and in Go at its fastest.</summary>
    Snappy,
}

/// <summary>The settings with which <see cref="TokenPredictor"/> imitates an encoder. A piece's note holds them.</summary>
/// <param name="Hash">What is hashed.</param>
/// <param name="Good">After a match this long, the search for a better one takes a quarter of the steps.</param>
/// <param name="Lazy">After a match this long, no better one is sought.</param>
/// <param name="Nice">A search stops at a match this long.</param>
/// <param name="Steps">The most earlier places that a search tries.</param>
internal sealed record MatchProfile(MatchHash Hash, int Good, int Lazy, int Nice, int Steps)
{
    /// <summary>How far short of its window's size zlib's matches stop.</summary>
    public const int ZlibMargin = 262;

    public const int MaxHashBits = 16;
    public const int MaxSteps = 4096;

    public int HashBits { get; init; } = 15;

    public MatchStyle Style { get; init; }

    /// <summary>The longest match whose inner places can be found later.</summary>
    public int MaxInsert { get; init; } = DeflateToken.MaxMatch;

    /// <summary>Whether the last place in a longer match can be found all the same.</summary>
    public bool InsertsLast { get; init; }

    public int MinLength { get; init; } = DeflateToken.MinMatch;

    /// <summary>The greatest distance.</summary>
    public int Reach { get; init; } = DeflateToken.MaxDistance - ZlibMargin;

    /// <summary>The greatest distance for a match of three bytes.</summary>
    public int ShortReach { get; init; } = 4096;

    /// <summary>
    /// Whether, as in zlib, the first byte is never matched, and only a search's first step can go the whole reach.
    /// </summary>
    public bool HasZlibEdges { get; init; } = true;

    public int HashedBytes => Hash == MatchHash.Zlib ? 3 : 4;

    /// <summary>zlib's default. A note spells out only the settings that differ from this.</summary>
    public static MatchProfile Usual { get; } = new(MatchHash.Zlib, 8, 16, 128, 128);

    private static ReadOnlySpan<int> Limits => [3, 258, 258, 258, MaxSteps, MaxHashBits, 2, 258, 1, 258, 32768, 32768, 1];

    private int[] Settings =>
    [
        (int)Hash, Good, Lazy, Nice, Steps, HashBits, (int)Style, MaxInsert, InsertsLast ? 1 : 0, MinLength, Reach, ShortReach,
        HasZlibEdges ? 1 : 0,
    ];

    public static MatchProfile Read(ref NoteReader note)
    {
        int[] settings = Usual.Settings;
        for (int i = 0, changed = note.Number((1 << settings.Length) - 1); i < settings.Length; i++)
        {
            settings[i] = (changed & (1 << i)) == 0 ? settings[i] : note.Number(Limits[i]);
        }

        return new((MatchHash)settings[0], Good: settings[1], Lazy: settings[2], Nice: settings[3], Steps: settings[4])
        {
            HashBits = settings[5],
            Style = (MatchStyle)settings[6],
            MaxInsert = settings[7],
            InsertsLast = settings[8] == 1,
            MinLength = settings[9],
            Reach = settings[10],
            ShortReach = settings[11],
            HasZlibEdges = settings[12] == 1,
        };
    }

    public void Write(GrowingBuffer notes)
    {
        (int[] settings, int[] usual, int start, int changed) = (Settings, Usual.Settings, notes.Length, 0);
        for (int i = 0; i < settings.Length; i++)
        {
            if (settings[i] != usual[i])
            {
                changed |= 1 << i;
                notes.AddNumber(settings[i]);
            }
        }

        notes.InsertNumber(start, changed);
    }
}
